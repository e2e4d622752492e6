//! `echo` as a task on embassy-executor.
#![no_std]
#![no_main]

use rk3128_hal::clock::Clocks;
use rk3128_hal::embassy;
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Peripherals, Uart2};
use rk3128_hal::rt::entry;
use rk3128_hal::uart::{Async, Config, Uart, Wiring};
use static_cell::ConstStaticCell;

static TX_RING: ConstStaticCell<[u8; 1024]> = ConstStaticCell::new([0; _]);
static RX_RING: ConstStaticCell<[u8; 1024]> = ConstStaticCell::new([0; _]);

#[embassy_executor::task]
async fn echo(mut uart: Uart<Uart2, Async>) {
    uart.write_all(b"RK3128 async echo\r\n").await.unwrap();
    let mut buffer = [0; 64];
    loop {
        // A line error is skipped: the bytes around it come through by themselves.
        if let Ok(count) = uart.read(&mut buffer).await {
            uart.write_all(&buffer[..count]).await.unwrap();
        }
    }
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut gic = Gic::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let uart = Uart::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();
    let binding = uart.bind(&mut gic).unwrap();
    let uart = uart.into_async(binding, TX_RING.take(), RX_RING.take());

    embassy::run(|spawner| spawner.spawn(echo(uart).unwrap()))
}
