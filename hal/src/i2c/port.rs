//! The four masters, and what each shares with its interrupt handler.

use core::cell::Cell;
use core::task::Waker;

use critical_section::{CriticalSection, Mutex};

use crate::chip::Peripheral;
use crate::cpu::{self, chip_static};
use crate::gpio::signal::{self, Signal};
use crate::pac::{self, i2c0::RegisterBlock};

/// One of the PAC's four I2C masters.
pub trait Instance: Peripheral + sealed::Instance {
    /// Its clock signal.
    type Scl: Signal;
    /// Its data signal.
    type Sda: Signal;
}

mod sealed {
    pub trait Instance {
        const NUMBER: u8;
    }
}

macro_rules! instances {
    ($($number:literal: $I2c:ident, $Scl:ident, $Sda:ident;)*) => {$(
        impl Instance for pac::$I2c {
            type Scl = signal::$Scl;
            type Sda = signal::$Sda;
        }

        impl sealed::Instance for pac::$I2c {
            const NUMBER: u8 = $number;
        }
    )*};
}

instances! {
    0: I2c0, I2c0Scl, I2c0Sda;
    1: I2c1, I2c1Scl, I2c1Sda;
    2: I2c2, I2c2Scl, I2c2Sda;
    3: I2c3, I2c3Scl, I2c3Sda;
}

/// What the hardware has finished.
#[derive(Clone, Copy)]
pub(super) struct Events {
    pub nack: bool,
    pub bytes: bool,
    pub stop: bool,
}

impl Events {
    const NONE: Self = Self {
        nack: false,
        bytes: false,
        stop: false,
    };
}

struct Shared {
    events: Cell<Events>,
    waker: Cell<Option<Waker>>,
}

chip_static!(fn ports() -> &'static Mutex<[Shared; 4]> = Mutex::new(
    [const { Shared { events: Cell::new(Events::NONE), waker: Cell::new(None) } }; 4]
));

/// A master by its number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Port(u8);

impl Port {
    pub fn of<I: Instance>() -> Self {
        Self(I::NUMBER)
    }

    pub fn registers(self) -> &'static RegisterBlock {
        let block = match self.0 {
            0 => pac::I2c0::ptr(),
            1 => pac::I2c1::ptr(),
            2 => pac::I2c2::ptr(),
            _ => pac::I2c3::ptr(),
        };
        // SAFETY: the PAC's own pointer, and only the master's owner and its handler get here.
        unsafe { &*block }
    }

    fn shared(self, cs: CriticalSection<'_>) -> &Shared {
        &ports().borrow(cs)[usize::from(self.0)]
    }

    /// Lets each of the [`Events`] interrupt.
    pub fn listen(self) {
        self.registers().ien().write(|w| {
            w.mbtfien().set_bit().mbrfien().set_bit();
            w.nakrcvien().set_bit().stopien().set_bit()
        });
    }

    /// Moves the hardware's flags to where [`events`](Self::events) finds them.
    pub fn collect(self) {
        cpu::critical(|cs| {
            let flags = self.registers().ipd().read();
            let nack = flags.nakrcvipd().bit();
            let bytes = flags.mbtfipd().bit() || flags.mbrfipd().bit();
            let stop = flags.stopipd().bit();
            if nack || bytes || stop {
                self.registers().ipd().write(|w| {
                    // SAFETY: a one clears its flag, and these are the flags that were read.
                    unsafe { w.bits(flags.bits()) }
                });
                self.shared(cs).events.update(|old| Events {
                    nack: old.nack || nack,
                    bytes: old.bytes || bytes,
                    stop: old.stop || stop,
                });
            }
        });
    }

    /// The events so far. The next interrupt wakes `waker`.
    pub fn events(self, waker: Option<&Waker>) -> Events {
        // A waker is foreign code, so it is cloned and dropped outside the lock.
        let waker = waker.cloned();
        let (events, _old) = cpu::critical(|cs| {
            let shared = self.shared(cs);
            (shared.events.get(), shared.waker.replace(waker))
        });
        events
    }

    pub fn forget_events(self) {
        cpu::critical(|cs| self.shared(cs).events.set(Events::NONE));
    }
}

pub(super) fn on_interrupt<I: Instance>() {
    let port = Port::of::<I>();
    port.collect();
    if let Some(waker) = cpu::critical(|cs| port.shared(cs).waker.take()) {
        waker.wake();
    }
}
