//! The same work through each driver, on UART1. This HAL sets up clock and pins for all three,
//! since the other two know nothing of them.

use core::mem;
use core::num::NonZeroUsize;

use bench_support::checkpoint;
use dw_apb_uart::DW8250;
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::Uart;
use uart_16550::backend::MmioBackend;
use uart_16550::{BaudRate, Config, Uart16550};

use crate::Stream;
use crate::protocol::{BAUD, Driver, HALF_FIFO, SHORT, byte_at};

const BASE: usize = 0x2006_4000;
const CLOCK: u32 = 16 * BAUD;

static MESSAGE: [u8; SHORT] = {
    let mut message = [0; SHORT];
    let mut position = 0;
    while position < SHORT {
        message[position] = byte_at(position);
        position += 1;
    }
    message
};

pub fn send(driver: Driver, mut uart: Uart<Uart1>) {
    fn measure(send: impl FnOnce()) {
        checkpoint(0);
        send();
        checkpoint(0);
    }
    match driver {
        Driver::Hal => measure(|| uart.write_all(&MESSAGE).unwrap()),
        Driver::Uart16550 => {
            let mut uart = uart_16550(uart);
            measure(|| uart.send_bytes_exact(&MESSAGE));
        }
        Driver::DwApbUart => {
            let mut uart = dw_apb_uart(uart);
            measure(|| MESSAGE.iter().for_each(|&byte| uart.putchar(byte)));
        }
    }
}

/// The HAL has to find out how much there is. The other two are asked for just that much, which
/// saves them a last look.
pub fn receive(driver: Driver, mut uart: Uart<Uart1>) {
    fn measure(mut read: impl FnMut(&mut [u8; 64]) -> usize) -> ! {
        let (mut stream, mut buffer) = (Stream::default(), [0; 64]);
        loop {
            checkpoint(stream.received);
            stream.take(Ok(read(&mut buffer)), &buffer);
        }
    }
    match driver {
        Driver::Hal => measure(|buffer| uart.read(buffer).unwrap()),
        Driver::Uart16550 => {
            let mut uart = uart_16550(uart);
            measure(|buffer| uart.receive_bytes(&mut buffer[..HALF_FIFO]))
        }
        Driver::DwApbUart => {
            let mut uart = dw_apb_uart(uart);
            measure(|buffer| {
                buffer[..HALF_FIFO].fill_with(|| uart.getchar().unwrap());
                HALF_FIFO
            })
        }
    }
}

fn uart_16550(ours: Uart<Uart1>) -> Uart16550<MmioBackend> {
    mem::forget(ours);
    let base = NonZeroUsize::new(BASE).unwrap();
    // SAFETY: UART1's registers are four bytes apart, and its only other driver is gone.
    let mut uart = unsafe { Uart16550::new_mmio_from_address(base, 4) }.unwrap();
    let config = Config {
        frequency: CLOCK,
        baud_rate: BaudRate::Custom(BAUD),
        ..Config::default()
    };
    uart.init(config).unwrap();
    uart
}

fn dw_apb_uart(ours: Uart<Uart1>) -> DW8250 {
    mem::forget(ours);
    let mut uart = DW8250::new(BASE);
    uart.init_with_baud_clk(BAUD, CLOCK);
    uart
}
