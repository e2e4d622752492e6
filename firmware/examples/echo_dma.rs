//! `echo` with two DMA channels in place of the UART's interrupt.
#![no_std]
#![no_main]

use rk3128_hal::cache::Aligned;
use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::{Dma, RingBuffer};
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::entry;
use rk3128_hal::uart::{Config, Uart, Wiring};
use static_cell::ConstStaticCell;

static TX_RING: ConstStaticCell<Aligned<[u8; 4096]>> = ConstStaticCell::new(Aligned([0; _]));
static RX_RING: ConstStaticCell<RingBuffer<4096>> = ConstStaticCell::new(RingBuffer::new());

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    // With the interrupt controller set up, the driver sleeps where it would poll.
    let _gic = Gic::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let mut dma = Dma::new(dp.dmac, &mut clocks).unwrap();

    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let uart = Uart::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();
    let tx = (dma.channel().unwrap(), TX_RING.take());
    let rx = (dma.channel().unwrap(), RX_RING.take());
    let mut uart = uart.into_dma(tx, rx).unwrap();

    uart.write_all(b"RK3128 DMA echo\r\n").unwrap();
    let mut buffer = [0; 1024];
    loop {
        // A line error is skipped: the bytes around it come through by themselves.
        if let Ok(count) = uart.read(&mut buffer) {
            uart.write_all(&buffer[..count]).unwrap();
        }
    }
}
