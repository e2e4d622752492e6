//! Reads the ID of a NOR flash on SPI, then programs and reads a page by DMA, at up to 24 MHz.
//!
//! It uses the flash's last sector only if that is erased, and erases it again, so nothing is lost.
//! The flash is on GPIO1_B0 to B3, where the emulator has a W25Q80.
#![no_std]
#![no_main]

use core::time::Duration;

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_bus::spi::ExclusiveDevice;
use rk3128_hal::cache::Aligned;
use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::{Dma, Pipe};
use rk3128_hal::gpio::{Output, PinState, Pins};
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::spi::{Config, Spi, Wiring};
use rk3128_hal::time::{Delay, Instant};
use rk3128_hal::{console, println};
use static_cell::ConstStaticCell;

const READ_ID: u8 = 0x9f;
const READ_STATUS: u8 = 0x05;
const WRITE_ENABLE: u8 = 0x06;
const READ: u8 = 0x03;
const PROGRAM: u8 = 0x02;
const ERASE_SECTOR: u8 = 0x20;
const SECTOR: usize = 4096;
/// Well beyond the longest erase of a sector.
const PATIENCE: Duration = Duration::from_secs(2);
const TEXT: &[u8] = b"These bytes went to the flash by DMA, and came back by DMA.";

static BUFFERS: ConstStaticCell<[Aligned<[u8; SECTOR]>; 2]> =
    ConstStaticCell::new([const { Aligned([0; SECTOR]) }; 2]);

type Outcome<T = ()> = Result<T, &'static str>;

#[entry]
fn main() -> ! {
    console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let select = Output::new(pins.gpio1_b3, PinState::High);
    let wiring = Wiring::new(pins.gpio1_b0)
        .with_txd(pins.gpio1_b1)
        .with_rxd(pins.gpio1_b2);
    let config = Config::default().with_frequency(24_000_000);
    let mut spi = Spi::new(dp.spi, wiring, &mut clocks, config).unwrap();
    println!("SPI runs at {} Hz", spi.frequency());

    let mut dma = Dma::new(dp.dmac, &mut clocks).unwrap();
    let [tx, rx] = BUFFERS
        .take()
        .each_mut()
        .map(|buffer| Pipe::new(dma.channel().unwrap(), buffer));
    spi.set_dma(tx, rx);

    match check(&mut Flash(
        ExclusiveDevice::new(spi, select, Delay::new()).unwrap(),
    )) {
        Ok(()) => {
            println!("PASS");
            exit(ExitCode::Success)
        }
        Err(cause) => {
            println!("FAIL: {cause}");
            exit(ExitCode::Failure)
        }
    }
}

fn check(flash: &mut Flash<impl SpiDevice>) -> Outcome {
    let mut id = [0; 3];
    flash.ask(&[READ_ID], &mut id)?;
    println!("JEDEC ID: {id:02x?}");
    // The last byte is the size's logarithm. Three address bytes reach 16 MiB.
    if !(16..=24).contains(&id[2]) {
        return Err("no flash of 64 KiB to 16 MiB answers");
    }
    let address = (1 << id[2]) - SECTOR as u32;

    let mut sector = [0; SECTOR];
    let is_erased = |bytes: &[u8]| bytes.iter().all(|&byte| byte == 0xff);
    flash.ask(&command(READ, address), &mut sector)?;
    if !is_erased(&sector) {
        return Err("the last sector holds data, and is left alone");
    }

    flash.change(&command(PROGRAM, address), TEXT)?;
    let page = &mut sector[..TEXT.len()];
    flash.ask(&command(READ, address), page)?;
    println!("read back: {}", page.escape_ascii());
    let was_kept = page == TEXT;

    flash.change(&command(ERASE_SECTOR, address), &[])?;
    flash.ask(&command(READ, address), &mut sector)?;
    match (was_kept, is_erased(&sector)) {
        (true, true) => Ok(()),
        (false, _) => Err("the flash did not keep the page; is it write-protected?"),
        (_, false) => Err("the sector was not erased again"),
    }
}

fn command(opcode: u8, address: u32) -> [u8; 4] {
    (u32::from(opcode) << 24 | address).to_be_bytes()
}

struct Flash<D>(D);

impl<D: SpiDevice> Flash<D> {
    fn run(&mut self, operations: &mut [Operation<'_, u8>]) -> Outcome {
        self.0.transaction(operations).map_err(|error| {
            println!("{error:?}");
            "the bus failed"
        })
    }

    fn ask(&mut self, command: &[u8], answer: &mut [u8]) -> Outcome {
        self.run(&mut [Operation::Write(command), Operation::Read(answer)])
    }

    /// Programs or erases, and waits until that is done.
    fn change(&mut self, command: &[u8], data: &[u8]) -> Outcome {
        self.run(&mut [Operation::Write(&[WRITE_ENABLE])])?;
        self.run(&mut [Operation::Write(command), Operation::Write(data)])?;
        let (start, mut status) = (Instant::now(), [0]);
        while start.elapsed() < PATIENCE {
            Delay::new().delay(Duration::from_millis(1));
            self.ask(&[READ_STATUS], &mut status)?;
            if status[0] & 1 == 0 {
                return Ok(());
            }
        }
        Err("the flash stays busy")
    }
}
