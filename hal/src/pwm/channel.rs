//! The four channels, and their registers.

use core::cell::Cell;
use core::time::Duration;

use critical_section::Mutex;

use super::config::{Polarity, Timing};
use crate::chip::Block;
use crate::clock::{self, Clocks};
use crate::cpu::{self, chip_static};
use crate::gpio::signal;
use crate::pac;
use crate::time::{self, Delay, Instant};

/// One of [`Channel0`] to [`Channel3`].
pub trait Instance: sealed::Indexed + Send + 'static {
    /// The signal that its pin must carry.
    type Signal: signal::Signal;
}

mod sealed {
    pub trait Indexed {
        const INDEX: usize;
    }
}

macro_rules! channels {
    ($($field:ident: $Channel:ident = $index:literal, $Signal:ident, $pin:literal;)*) => {
        /// The right to use each channel.
        #[derive(Debug)]
        pub struct Channels {
            $(#[doc = concat!("The channel on ", $pin, ".")] pub $field: $Channel,)*
        }

        impl Channels {
            /// Splits the block into its channels. It touches no register.
            pub fn new(_: pac::Pwm) -> Self {
                Self { $($field: $Channel(())),* }
            }
        }

        $(
            #[doc = concat!("The right to use the channel on ", $pin, ".")]
            #[derive(Debug)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $Channel(());

            impl Instance for $Channel {
                type Signal = signal::$Signal;
            }

            impl sealed::Indexed for $Channel {
                const INDEX: usize = $index;
            }
        )*
    };
}

channels! {
    channel0: Channel0 = 0, Pwm0, "GPIO0_D2";
    channel1: Channel1 = 1, Pwm1, "GPIO0_D3";
    channel2: Channel2 = 2, Pwm2, "GPIO0_D4";
    channel3: Channel3 = 3, Pwm3, "GPIO3_D2";
}

impl Channels {
    /// Joins the channels into the block again.
    pub fn free(self) -> pac::Pwm {
        // SAFETY: `new` consumed the block, and all four of its channels are here.
        unsafe { pac::Pwm::steal() }
    }
}

// The block's clock is in use while any channel is open.
chip_static!(fn open_outputs() -> &'static Mutex<Cell<u8>> = Mutex::new(Cell::new(0)));

fn count_outputs(change: impl FnOnce(u8) -> u8) {
    cpu::critical(|cs| {
        let count = open_outputs().borrow(cs);
        count.update(change);
        clock::set_driven(Block::Pwm, count.get() > 0);
    });
}

/// A channel whose clock runs.
#[derive(Debug)]
pub(super) struct Output {
    index: usize,
    hz: u32,
    /// When the hardware will have taken over all that was written to it.
    settled: Instant,
}

impl Output {
    /// The rate that the channels count at.
    pub fn rate(clocks: &Clocks) -> u32 {
        clocks.ungated_rate(Block::Pwm.clock())
    }

    /// The rate must not be 0.
    pub fn open(index: usize, clocks: &mut Clocks) -> Self {
        clocks.open(Block::Pwm);
        count_outputs(|count| count + 1);
        Self {
            index,
            hz: Self::rate(clocks),
            settled: Instant::now(),
        }
    }

    fn registers(&self) -> &pac::pwm::Ch {
        // SAFETY: the PAC's own pointer, and each channel has one owner.
        unsafe { &*pac::Pwm::PTR }.ch(self.index)
    }

    pub fn hz(&self) -> u32 {
        self.hz
    }

    pub fn is_running(&self) -> bool {
        self.registers().ctrl().read().pwm_en().bit_is_set()
    }

    pub fn timing(&self) -> Timing {
        let channel = self.registers();
        Timing {
            period: channel.period_hpr().read().bits(),
            pulse: channel.duty_lpr().read().bits(),
        }
    }

    /// A period may end between the two stores, so their order keeps the pulse within its period.
    pub fn set_timing(&mut self, new: Timing) {
        let (channel, old) = (self.registers(), self.timing());
        let period = channel.period_hpr();
        // A handler between the stores would leave a wrong duty cycle for as long as it runs.
        cpu::masked(|| {
            if new.period > old.period {
                period.write(|w| w.period_hpr().set(new.period));
            }
            channel.duty_lpr().write(|w| w.duty_lpr().set(new.pulse));
            if new.period < old.period {
                period.write(|w| w.period_hpr().set(new.period));
            }
        });
        if self.is_running() {
            cpu::finish_stores();
            // A cycle more covers the rate's rounding. A period between the stores is the longer.
            let counts = u64::from(old.period.max(new.period)) + 1;
            self.settled = self.settled.max(Instant::now() + self.time_of(counts));
        }
    }

    /// This driver never divides the clock, but a boot loader may have.
    fn time_of(&self, counts: u64) -> Duration {
        let control = self.registers().ctrl().read();
        let scale = match control.scale().bits() {
            _ if control.clk_sel().is_prescaled() => 1,
            0 => 512,
            scale => 2 * u64::from(scale),
        };
        let cycles = (counts * scale) << control.prescale().bits();
        time::of_cycles(cycles, self.hz)
    }

    /// Makes the channel run so. `connect` is called while the pin's level is defined.
    pub fn run(&mut self, polarity: Polarity, timing: Timing, connect: impl FnOnce()) {
        let control = self.registers().ctrl().read();
        let runs_alike = control.pwm_en().bit_is_set()
            && control.pwm_mode().is_continuous()
            && control.output_mode().is_left()
            && control.clk_sel().is_prescaled()
            && control.prescale().bits() == 0
            && control.duty_pol().is_high() == (polarity == Polarity::ActiveHigh)
            && control.inactive_pol().is_low() == (polarity == Polarity::ActiveHigh);
        if runs_alike {
            self.set_timing(timing);
            connect();
        } else {
            self.rest(polarity, timing);
            cpu::finish_stores();
            connect();
            cpu::finish_stores();
            self.registers().ctrl().modify(|_, w| w.pwm_en().set_bit());
        }
    }

    /// Leaves the channel stopped at the idle level of `polarity`, and ready to start.
    pub fn rest(&mut self, polarity: Polarity, timing: Timing) {
        self.stop();
        self.registers().ctrl().write(|w| {
            w.pwm_mode().continuous();
            match polarity {
                Polarity::ActiveHigh => w.duty_pol().high().inactive_pol().low(),
                Polarity::ActiveLow => w.duty_pol().low().inactive_pol().high(),
            }
        });
        self.set_timing(timing);
    }

    /// Clearing the enable bit would cut a pulse short, so the pulses are ended first.
    pub fn stop(&mut self) {
        let control = self.registers().ctrl().read();
        if control.pwm_en().bit_is_set() && control.pwm_mode().is_continuous() {
            let period = self.timing().period;
            self.set_timing(Timing { period, pulse: 0 });
            Delay::new().delay(self.settled - Instant::now());
        }
        self.registers()
            .ctrl()
            .modify(|_, w| w.pwm_en().clear_bit());
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.stop();
        count_outputs(|count| count - 1);
    }
}
