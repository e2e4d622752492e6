//! A timer's registers, and the state that its driver shares with its interrupt handler.

use core::cell::{Cell, RefCell};
use core::task::Waker;

use critical_section::{CriticalSection, Mutex};

use super::Config;
use crate::chip::Peripheral;
use crate::cpu::{self, chip_static};
use crate::pac::{self, timer0::RegisterBlock};

/// A timer that programs may use: [`pac::Timer0`] to [`pac::Timer4`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a free timer",
    note = "use TIMER0 to TIMER4: TIMER5 drives the counter that `time` reads"
)]
pub trait Instance: Peripheral + HasChannel {}

pub trait HasChannel {
    const CHANNEL: Channel;
}

macro_rules! channels {
    ($($Timer:ident),*) => {
        #[derive(Clone, Copy)]
        pub enum Channel {
            $($Timer),*
        }

        const CHANNELS: usize = [$(Channel::$Timer),*].len();

        impl Channel {
            fn registers(self) -> &'static RegisterBlock {
                // SAFETY: the PAC's own pointer, and only the timer's owner and its handler get here.
                unsafe { &*match self { $(Self::$Timer => pac::$Timer::ptr()),* } }
            }
        }

        $(
            impl Instance for pac::$Timer {}

            impl HasChannel for pac::$Timer {
                const CHANNEL: Channel = Channel::$Timer;
            }
        )*
    };
}

channels!(Timer0, Timer1, Timer2, Timer3, Timer4);

pub(super) struct Shared {
    /// Since they were last taken.
    pub expirations: Cell<u32>,
    pub handler: Cell<Option<fn()>>,
    pub waker: RefCell<Option<Waker>>,
}

chip_static!(fn shared() -> &'static Mutex<[Shared; CHANNELS]> = Mutex::new([const {
    Shared { expirations: Cell::new(0), handler: Cell::new(None), waker: RefCell::new(None) }
}; _]));

impl Channel {
    pub(super) fn shared(self, cs: CriticalSection<'_>) -> &Shared {
        &shared().borrow(cs)[self as usize]
    }

    /// The timer must be stopped, as the manual asks for any change.
    pub(super) fn start(self, config: Config, cycles: u64) {
        let is_periodic = matches!(config, Config::Periodic(_));
        // The reload takes a cycle of its own.
        let count = cycles - u64::from(is_periodic);
        let timer = self.registers();
        timer.load_count0().write(|w| w.count().set(count as u32));
        timer
            .load_count1()
            .write(|w| w.count().set((count >> 32) as u32));
        for is_enabled in [false, true] {
            timer.control().write(|w| {
                w.int_enable().set_bit().enable().bit(is_enabled);
                if is_periodic {
                    w.mode().free_running()
                } else {
                    w.mode().one_shot()
                }
            });
        }
    }

    pub(super) fn stop(self) {
        cpu::critical(|cs| {
            self.registers().control().reset();
            self.collect(cs);
            self.shared(cs).expirations.set(0);
        });
    }

    /// Moves an expiry from the hardware into the count. Returns whether there was one.
    pub(super) fn collect(self, cs: CriticalSection<'_>) -> bool {
        let status = self.registers().int_status();
        let has_expired = status.read().pending().bit_is_set();
        if has_expired {
            status.write(|w| w.pending().clear_bit_by_one());
            let expirations = &self.shared(cs).expirations;
            expirations.update(|count| count.saturating_add(1));
        }
        has_expired
    }

    pub(super) fn count(self) -> u64 {
        let timer = self.registers();
        let high = || timer.current_value1().read().count().bits();
        let low = || timer.current_value0().read().count().bits();
        let (before, mut rest, after) = (high(), low(), high());
        if before != after {
            // The low word has just wrapped, and will not do so again for minutes.
            rest = low();
        }
        u64::from(after) << 32 | u64::from(rest)
    }

    pub(super) fn on_interrupt(self) {
        let due = cpu::critical(|cs| {
            let shared = self.shared(cs);
            self.collect(cs)
                .then(|| (shared.handler.get(), shared.waker.take()))
        });
        let (handler, waker) = due.unwrap_or_default();
        if let Some(handler) = handler {
            handler();
        }
        if let Some(waker) = waker {
            waker.wake();
        }
    }
}
