//! Three embassy tasks at once: one ticks, one reads the EEPROM at 0x50 on I2C0, and one prints
//! their news on UART2. The core sleeps whenever all three wait.
//!
//! The EEPROM is only read. It needs two address bytes, as the emulator's 24C256 has.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::fmt::Write;

use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Duration, Instant, Ticker, Timer};
use heapless::String;
use rk3128_hal::clock::Clocks;
use rk3128_hal::embassy;
use rk3128_hal::gpio::Pins;
use rk3128_hal::i2c::{self, I2c};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{I2c0, Peripherals, Uart2};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{self, Uart, Wiring};
use static_cell::ConstStaticCell;

const EEPROM: u8 = 0x50;
const BLOCKS: u8 = 3;
const TICKS: u8 = 8;

enum News {
    Tick(u8),
    Block { number: u8, sum: u32 },
    Failure(i2c::Error),
}

static NEWS: Channel<CriticalSectionRawMutex, News, 4> = Channel::new();
static TX_RING: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; _]);
static RX_RING: ConstStaticCell<[u8; 64]> = ConstStaticCell::new([0; _]);

#[embassy_executor::task]
async fn tick() {
    let mut ticker = Ticker::every(Duration::from_millis(10));
    for number in 1..=TICKS {
        ticker.next().await;
        NEWS.send(News::Tick(number)).await;
    }
}

/// A block takes 24 ms at 100 kHz, so ticks come while it is on its way.
#[embassy_executor::task]
async fn read(mut i2c: I2c<I2c0, i2c::Async>) {
    let mut block = [0; 256];
    for number in 0..BLOCKS {
        let news = match i2c.write_read(EEPROM, &[number, 0], &mut block).await {
            Ok(()) => {
                let sum = block.iter().copied().map(u32::from).sum();
                News::Block { number, sum }
            }
            Err(error) => News::Failure(error),
        };
        NEWS.send(news).await;
        Timer::after_millis(1).await;
    }
}

#[embassy_executor::task]
async fn print(mut uart: Uart<Uart2, uart::Async>) {
    let start = Instant::now();
    let (mut verdict, mut code) = ("PASS\r\n", ExitCode::Success);
    for _ in 0..TICKS + BLOCKS {
        let news = NEWS.receive().await;
        let mut line = String::<128>::new();
        write!(line, "{:2} ms: ", start.elapsed().as_millis()).unwrap();
        match news {
            News::Tick(number) => write!(line, "tick {number}\r\n"),
            News::Block { number, sum } => write!(line, "block {number} adds up to {sum}\r\n"),
            News::Failure(error) => {
                (verdict, code) = ("FAIL\r\n", ExitCode::Failure);
                write!(line, "{error}\r\n")
            }
        }
        .unwrap();
        uart.write_all(line.as_bytes()).await.unwrap();
    }
    uart.write_all(verdict.as_bytes()).await.unwrap();
    uart.flush().await.unwrap();
    exit(code)
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut gic = Gic::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let uart = Uart::new(dp.uart2, wiring, &mut clocks, uart::Config::default()).unwrap();
    let binding = uart.bind(&mut gic).unwrap();
    let uart = uart.into_async(binding, TX_RING.take(), RX_RING.take());

    let (scl, sda) = (pins.gpio0_a0, pins.gpio0_a1);
    let i2c = I2c::new(dp.i2c0, scl, sda, &mut clocks, i2c::Config::default()).unwrap();
    let mut i2c = i2c.into_async();
    i2c.bind(&mut gic).unwrap();

    embassy::run(|spawner| {
        spawner.spawn(tick().unwrap());
        spawner.spawn(read(i2c).unwrap());
        spawner.spawn(print(uart).unwrap());
    })
}
