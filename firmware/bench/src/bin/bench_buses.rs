//! The I2C and SPI jobs of `cargo xtask bench`, each blocking and then async.
//!
//! The host stops the program at each `checkpoint`, before and after each job.
#![no_std]
#![no_main]

use bench_support::{block_on, checkpoint};
use rk3128_hal::cache::Aligned;
use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::{Dma, Pipe};
use rk3128_hal::gpio::{Output, PinState, Pins};
use rk3128_hal::i2c::{self, I2c};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{I2c0, Peripherals};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::spi::{self, Spi, Wiring};
use static_cell::ConstStaticCell;

const EEPROM: u8 = 0x50;
const READ_FROM_THE_START: [u8; 4] = [0x03, 0, 0, 0];
const SECTOR: usize = 4096;
const FLASH_READS: [usize; 2] = [31, SECTOR];

static BUFFERS: ConstStaticCell<[Aligned<[u8; SECTOR]>; 2]> =
    ConstStaticCell::new([const { Aligned([0; SECTOR]) }; 2]);

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut gic = Gic::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let config = i2c::Config::new().with_frequency(400_000);
    let i2c = I2c::new(dp.i2c0, pins.gpio0_a0, pins.gpio0_a1, &mut clocks, config).unwrap();
    use_eeprom(i2c, &mut gic);

    let select = Output::new(pins.gpio0_b6, PinState::High);
    let wiring = Wiring::new(pins.gpio0_b1)
        .with_txd(pins.gpio0_b3)
        .with_rxd(pins.gpio0_b5);
    let config = spi::Config::new().with_frequency(24_000_000);
    let mut spi = Spi::new(dp.spi, wiring, &mut clocks, config).unwrap();
    let mut dma = Dma::new(dp.dmac, &mut clocks).unwrap();
    let buffers = BUFFERS.take().each_mut();
    let [tx, rx] = buffers.map(|buffer| Pipe::new(dma.channel().unwrap(), buffer));
    spi.set_dma(tx, rx);
    read_flash(spi, select, &mut gic);

    exit(ExitCode::Success)
}

fn use_eeprom(mut i2c: I2c<I2c0>, gic: &mut Gic) {
    // Two address bytes, and then 0 to 63.
    let page: [u8; 66] = core::array::from_fn(|at| at.saturating_sub(2) as u8);
    let mut reads = [[0; 1024]; 2];
    job(|| i2c.write(EEPROM, &page)).unwrap();
    job(|| i2c.write_read(EEPROM, &[0, 0], &mut reads[0])).unwrap();

    let mut i2c = i2c.into_async();
    i2c.bind(gic).unwrap();
    job(|| block_on(i2c.write(EEPROM, &page))).unwrap();
    job(|| block_on(i2c.write_read(EEPROM, &[0, 0], &mut reads[1]))).unwrap();

    assert!(reads.iter().all(|read| read.starts_with(&page[2..])));
}

fn read_flash(mut spi: Spi, mut select: Output, gic: &mut Gic) {
    let mut each_read = |read: &mut dyn FnMut(&mut [u8]) -> Result<(), spi::Error>| {
        for length in FLASH_READS {
            let bytes = &mut [0; SECTOR][..length];
            job(|| {
                select.set_low();
                read(bytes).unwrap();
                select.set_high();
            });
            // The host has filled the flash with the low byte of each address.
            assert!(bytes.iter().enumerate().all(|(at, &byte)| byte == at as u8));
        }
    };
    each_read(&mut |bytes| {
        spi.write(&READ_FROM_THE_START)?;
        spi.read(bytes)
    });

    let mut spi = spi.into_async();
    spi.bind(gic).unwrap();
    each_read(&mut |bytes| {
        block_on(async {
            spi.write(&READ_FROM_THE_START).await?;
            spi.read(bytes).await
        })
    });
}

fn job<T>(work: impl FnOnce() -> T) -> T {
    checkpoint(0);
    let outcome = work();
    checkpoint(0);
    outcome
}
