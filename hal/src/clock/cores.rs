//! The cores' rate.

use super::apply::apply;
use super::limits::{self, MAX_DEBUG_HZ};
use super::pll::Dividers;
use super::pll_state::{pll_mode, pll_rate};
use super::setting::Setting;
use super::tree::Rate;
use super::{Clock, ClockError, Clocks, Pll, retune};

/// The most that the divider between the cores' mux and the cores can be.
const MAX_DIVIDER: u32 = 32;
/// The cores' AXI port runs at half their rate, at every rate that Linux and U-Boot set.
const AXI_DIVIDER: u16 = 2;
/// The values of the cores' mux.
const ON_APLL: u8 = 0;
const ON_GPLL_DIV2: u8 = 1;

/// What is known of the voltage on the cores' supply, which the chip can neither set nor measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CoreSupply {
    /// It is as the boot loader left it. That allows the rate at which the loader left the cores,
    /// and always 600 MHz.
    Loader,
    /// Your program has set the board's regulator to at least this, and it has settled.
    ///
    /// | up to | millivolts |
    /// |---|---|
    /// | 600 MHz | 950 |
    /// | 696 MHz | 975 |
    /// | 816 MHz | 1,075 |
    /// | 1,008 MHz | 1,200 |
    /// | 1,200 MHz | 1,325 |
    Millivolts(u16),
}

impl Clocks {
    /// Runs the cores from APLL at `hz`, and returns the rate they have: `hz`, or at most 2 Hz less.
    ///
    /// Their AXI port gets half that rate, and the debug bus at most 204 MHz. Those dividers rise
    /// before the cores speed up and fall after they slow down. While APLL locks, which takes about
    /// a millisecond, the cores run from GPLL/2, or from the crystal if GPLL is not at speed.
    /// [`time`](crate::time) is not affected.
    ///
    /// Raise the voltage before the rate, and lower it after.
    ///
    /// ```no_run
    /// # use rk3128_hal::clock::{Clocks, CoreSupply};
    /// # let mut clocks = Clocks::new(rk3128_hal::pac::Peripherals::take().unwrap().cru);
    /// clocks.set_core_rate(408_000_000, CoreSupply::Loader)?;
    /// // Once the regulator gives 1.2 V:
    /// clocks.set_core_rate(1_008_000_000, CoreSupply::Millivolts(1_200))?;
    /// # Ok::<(), rk3128_hal::clock::ClockError>(())
    /// ```
    ///
    /// # Errors
    /// - [`ClockError::NeedsVoltage`] if `supply` does not bear the rate, [`ClockError::TooFast`]
    ///   above 1.2 GHz, and [`ClockError::TooSlow`] below 383 kHz. Nothing has changed.
    /// - [`ClockError::Pll`] if APLL does not lock. The cores stay on GPLL/2 or the crystal.
    pub fn set_core_rate(&mut self, hz: u32, supply: CoreSupply) -> Result<u32, ClockError> {
        let proven_hz = limits::proven_core_hz();
        if supply != CoreSupply::Loader || hz > proven_hz {
            let millivolts = limits::millivolts_for(hz)?;
            if !matches!(supply, CoreSupply::Millivolts(given) if given >= millivolts) {
                return Err(ClockError::NeedsVoltage { hz, millivolts });
            }
        }
        let target = Target::new(hz)?;
        let buses = [
            (Clock::Armcore, AXI_DIVIDER),
            (Clock::PclkDbg, debug_divider(hz)),
        ];
        let buses = buses.map(|(clock, divider)| Setting {
            divider,
            ..Setting::read(clock)
        });
        for bus in buses {
            if bus.divider > Setting::read(bus.clock).divider {
                bus.write_divider();
            }
        }
        if !pll_mode(Pll::Apll).is_at_speed() || pll_rate(Pll::Apll) != target.apll.hz() {
            leave_apll(hz, target.divider);
            retune::retune(Pll::Apll, target.apll)?;
        }
        switch(ON_APLL, target.divider);
        for bus in buses {
            apply(&[bus], None);
        }
        Ok(target.hz())
    }
}

/// The settings that make a rate of the cores.
pub(super) struct Target {
    apll: Dividers,
    divider: u16,
}

impl Target {
    pub fn new(hz: u32) -> Result<Self, ClockError> {
        let min_hz = Pll::MIN_HZ.div_ceil(MAX_DIVIDER);
        if hz < min_hz {
            let clock = Clock::Cores;
            return Err(ClockError::TooSlow { clock, min_hz });
        }
        let divider = Pll::MIN_HZ.div_ceil(hz);
        Ok(Self {
            apll: retune::at_most(hz * divider)?,
            divider: divider as u16,
        })
    }

    pub fn hz(&self) -> u32 {
        self.apll.hz() / u32::from(self.divider)
    }
}

/// The least even divider that keeps the debug bus within its limit, as Linux sets it.
fn debug_divider(hz: u32) -> u16 {
    2 * hz.div_ceil(2 * MAX_DEBUG_HZ) as u16
}

/// Makes the cores ready for APLL to change: on GPLL/2, no faster than they are or will be, or
/// else behind at least their coming divider.
fn leave_apll(coming_hz: u32, coming_divider: u16) {
    let most_hz = Rate::of(Clock::Cores, &[]).hz().max(coming_hz);
    let divider = Rate::of(Clock::GpllDiv2, &[]).hz().div_ceil(most_hz);
    let now = Setting::read(Clock::Cores);
    if pll_mode(Pll::Gpll).is_at_speed() && (1..=MAX_DIVIDER).contains(&divider) {
        switch(ON_GPLL_DIV2, divider as u16);
    } else {
        switch(now.input, now.divider.max(coming_divider));
    }
}

fn switch(input: u8, divider: u16) {
    let setting = Setting {
        clock: Clock::Cores,
        input,
        multiplier: 1,
        divider,
    };
    apply(&[setting], None);
}
