//! A UART that hears only itself, worked through its registers.
//!
//! Every wait is for a time, never for a flag: the flags are what is in doubt, and reading some of
//! them clears them.

use core::marker::PhantomData;
use core::time::Duration;

use rk3128_hal::pac::uart0::RegisterBlock;
use rk3128_hal::pac::{Uart0, Uart1, Uart2};
use rk3128_hal::time::Delay;
use rk3128_hal::uart::{Instance, Port, Uart};

/// More than any of the FIFOs should hold.
pub const FLOOD: u32 = 80;

/// The longest frame, and a margin.
pub const FRAME_BITS: u32 = 16;

pub struct Loopback<'a> {
    pub uart: &'static RegisterBlock,
    pub depth: u32,
    pub has_tx_pin: bool,
    bit: Duration,
    driver: PhantomData<&'a mut ()>,
}

impl<'a> Loopback<'a> {
    pub fn registers(port: Port) -> &'static RegisterBlock {
        let blocks = [Uart0::ptr(), Uart1::ptr(), Uart2::ptr()];
        // SAFETY: the block is always there, and all access to it is volatile.
        unsafe { &*blocks[port.index()] }
    }

    /// With empty FIFOs and no flag set. `Uart::reset` puts the driver's settings back.
    pub fn new<U: Instance>(driver: &'a mut Uart<U>, has_tx_pin: bool) -> Self {
        let looped = Self {
            uart: Self::registers(U::PORT),
            depth: U::PORT.fifo_depth() as u32,
            has_tx_pin,
            bit: Duration::from_secs(1) / driver.config().baudrate().max(1),
            driver: PhantomData,
        };
        looped.uart.mcr().write(|w| w.loopback().set_bit());
        looped.uart.ier().reset();
        looped.wait(2 * FRAME_BITS);
        looped.clear();
        looped
    }

    /// Empties the FIFOs, leaves them on, and clears the flags.
    pub fn clear(&self) {
        self.uart.fcr().reset();
        self.uart.fcr().write(|w| w.fifo_en().set_bit());
        self.wait(1);
        self.drain();
        self.uart.lsr().read();
        self.uart.usr().read();
    }

    pub fn wait(&self, bits: u32) {
        Delay::new().delay(self.bit * bits);
    }

    pub fn write(&self) {
        self.uart.thr().write(|w| w.data_output().set(0x55));
    }

    /// Returns when the last of `count` bytes has come back.
    pub fn send(&self, count: u32) {
        for _ in 0..count {
            self.write();
            self.wait(FRAME_BITS);
        }
    }

    pub fn has_input(&self) -> bool {
        self.uart.lsr().read().data_ready().bit()
    }

    /// Reads all that waits, and returns how much that was.
    pub fn drain(&self) -> u32 {
        let mut count = 0;
        while count < FLOOD && self.has_input() {
            self.uart.rbr().read();
            count += 1;
        }
        count
    }
}
