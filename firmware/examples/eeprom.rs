//! Writes a page of the EEPROM at 0x50 on I2C0, reads it back, and restores what was there.
//!
//! It needs a 24C128 or a larger part, which has two address bytes and pages of at least 64 bytes.
//! The emulator has a 24C256.
#![no_std]
#![no_main]

use core::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::i2c::{Config, Error, I2c, Operation};
use rk3128_hal::pac::{I2c0, Peripherals};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::time::Instant;
use rk3128_hal::{console, println};

const EEPROM: u8 = 0x50;
const PLACE: [u8; 2] = 0x0140_u16.to_be_bytes();
const TEXT: &Page = b"This page of 64 bytes went to the EEPROM in one I2C transaction.";
/// Twice the longest write cycle.
const PATIENCE: Duration = Duration::from_millis(10);

type Page = [u8; 64];

#[entry]
fn main() -> ! {
    console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let config = Config::default().with_frequency(400_000);
    let mut i2c = I2c::new(dp.i2c0, pins.gpio0_a0, pins.gpio0_a1, &mut clocks, config).unwrap();
    println!("I2C0 runs at {} Hz", i2c.frequency());

    match check(&mut i2c) {
        Ok(true) => {
            println!("PASS");
            exit(ExitCode::Success)
        }
        Ok(false) => println!("FAIL: the EEPROM did not keep the page; is it write-protected?"),
        Err(error) => println!("FAIL: {error}"),
    }
    exit(ExitCode::Failure)
}

fn check(i2c: &mut I2c<I2c0>) -> Result<bool, Error> {
    // A reset in the middle of a read can leave the EEPROM holding SDA.
    i2c.recover_bus()?;
    let old = read_page(i2c)?;
    write_page(i2c, TEXT)?;
    let new = read_page(i2c)?;
    println!("read back: {}", new.escape_ascii());
    write_page(i2c, &old)?;
    Ok(new == *TEXT && read_page(i2c)? == old)
}

fn read_page(i2c: &mut I2c<I2c0>) -> Result<Page, Error> {
    let mut page = [0; _];
    i2c.write_read(EEPROM, &PLACE, &mut page)?;
    Ok(page)
}

fn write_page(i2c: &mut I2c<I2c0>, page: &Page) -> Result<(), Error> {
    i2c.transaction(
        EEPROM,
        &mut [Operation::Write(&PLACE), Operation::Write(page)],
    )?;
    // The EEPROM ignores its address until it has stored the page.
    let start = Instant::now();
    loop {
        match i2c.write(EEPROM, &[]) {
            Err(Error::AddressNack) if start.elapsed() < PATIENCE => {}
            outcome => return outcome,
        }
    }
}
