//! Setting muxes, dividers and fractions.

use super::apply::apply;
use super::plan::MIN_FRACTION_RATIO;
use super::search::{self, Settings};
use super::setting::Setting;
use super::tree::{Rate, path};
use super::{Clock, ClockError, Clocks, CoreSupply, Pll, User, cores, limits, retune};
use crate::chip::Block;
use crate::chip::node::{Input, Scale};

impl Clocks {
    /// Runs a clock at the highest rate that is not above `hz`, and returns that rate.
    ///
    /// It sets the clock's own mux and divider, and those of the parents that exist for this
    /// clock, such as the divider and fraction ahead of an I2S. Clocks that share such a parent
    /// move too: an AXI bus takes its AHB and APB buses along, and [`Clock::SclkI2s1`] takes
    /// [`Clock::I2sOut`]. It changes no PLL and no bus for a peripheral's sake, and never moves a
    /// clock to a pin or to the USB PHY. A clock that ran runs on, and one that was gated stays so.
    ///
    /// A PLL is set as by [`set_cpll`](Self::set_cpll), and the cores as by
    /// [`set_core_rate`](Self::set_core_rate) with [`CoreSupply::Loader`].
    ///
    /// ```no_run
    /// # use rk3128_hal::clock::{Clock, Clocks};
    /// # let mut clocks = Clocks::new(rk3128_hal::pac::Peripherals::take().unwrap().cru);
    /// let hz = clocks.set_rate(Clock::SclkI2s0, 12_288_000)?;
    /// # Ok::<(), rk3128_hal::clock::ClockError>(())
    /// ```
    ///
    /// # Errors
    /// Nothing has changed after these:
    /// - [`ClockError::TooSlow`] if every setting is faster than `hz`.
    /// - [`ClockError::NoSource`] if no parent has a known rate.
    /// - [`ClockError::InUse`] if a [`User`] counts on a rate that would move.
    /// - [`ClockError::TooFast`] if a bus would exceed its limit.
    pub fn set_rate(&mut self, clock: Clock, hz: u32) -> Result<u32, ClockError> {
        match (clock, Pll::of_clock(clock)) {
            (Clock::Cores, _) => self.set_core_rate(hz, CoreSupply::Loader),
            (_, Some(pll)) => Ok(self.set_pll(pll, retune::at_most(hz)?)?),
            _ => set(self, clock, hz, None),
        }
    }

    /// The rate that [`set_rate`](Self::set_rate) would aim for. It changes nothing, and does not
    /// ask whether the change is allowed.
    ///
    /// # Errors
    /// [`ClockError::TooSlow`], [`ClockError::NoSource`], or for a PLL [`ClockError::Pll`].
    pub fn best_rate(&self, clock: Clock, hz: u32) -> Result<u32, ClockError> {
        match (clock, Pll::of_clock(clock)) {
            (Clock::Cores, _) => Ok(cores::Target::new(hz)?.hz()),
            (_, Some(_)) => Ok(retune::at_most(hz)?.hz()),
            _ => Ok(choose(clock, hz)?.1.hz()),
        }
    }

    /// Sets a clock's mux, and returns the rate that the clock then has with its gates open.
    ///
    /// A clock that ran runs on: the gates above its new parent are opened. A PLL's parents are
    /// [`Clock::Clk24m`], which puts it in slow mode, and [`Clock::Xin24m`], which takes it out.
    ///
    /// # Errors
    /// Nothing has changed after these:
    /// - [`ClockError::NotAParent`] unless `parent` is one of [`Clock::parents`].
    /// - [`ClockError::NoSource`] if the clock would come from a PLL that is stopped.
    /// - [`ClockError::InUse`], [`ClockError::TooFast`] or [`ClockError::NeedsVoltage`].
    pub fn set_parent(&mut self, clock: Clock, parent: Clock) -> Result<u32, ClockError> {
        let input = (0..)
            .zip(clock.parents())
            .find(|&(_, &other)| other == parent);
        let (input, _) = input.ok_or(ClockError::NotAParent { clock, parent })?;
        let setting = Setting {
            input,
            ..Setting::read(clock)
        };
        let is_from_pin = path(parent).any(|above| matches!(above.node().input, Input::Pin));
        if !is_from_pin && Rate::of(clock, &[setting]).cycles == 0 {
            return Err(ClockError::NoSource(clock));
        }
        change(clock, &[setting], None)
    }

    /// Sets a clock's own integer divider, and returns the rate that the clock then has with its
    /// gates open.
    ///
    /// # Errors
    /// Nothing has changed after these:
    /// - [`ClockError::NoDivider`] or [`ClockError::Divider`] if the clock cannot divide so.
    /// - [`ClockError::InUse`], [`ClockError::TooFast`] or [`ClockError::NeedsVoltage`].
    pub fn set_divider(&mut self, clock: Clock, divider: u16) -> Result<u32, ClockError> {
        let scale = clock.node().scale;
        let max = scale
            .dividers()
            .last()
            .ok_or(ClockError::NoDivider(clock))?;
        if !scale.dividers().any(|other| other == divider) {
            return Err(ClockError::Divider { clock, max });
        }
        change(
            clock,
            &[Setting {
                divider,
                ..Setting::read(clock)
            }],
            None,
        )
    }

    /// Sets a fractional divider, such as [`Clock::I2s0Frac`], and returns the rate that it then
    /// has with its gates open.
    ///
    /// # Errors
    /// Nothing has changed after these:
    /// - [`ClockError::NoFraction`] for any other clock.
    /// - [`ClockError::Fraction`] if the fraction is 0 or greater than 1/20.
    /// - [`ClockError::InUse`].
    pub fn set_fraction(
        &mut self,
        clock: Clock,
        numerator: u16,
        denominator: u16,
    ) -> Result<u32, ClockError> {
        if !matches!(clock.node().scale, Scale::Fraction(_)) {
            return Err(ClockError::NoFraction(clock));
        }
        if numerator == 0 || u32::from(denominator) < MIN_FRACTION_RATIO * u32::from(numerator) {
            return Err(ClockError::Fraction);
        }
        let setting = Setting {
            clock,
            input: 0,
            multiplier: numerator,
            divider: denominator,
        };
        change(clock, &[setting], None)
    }
}

/// [`Clocks::set_rate`] for a clock below the PLLs, on behalf of the driver of `owner`.
pub(super) fn set(
    _: &mut Clocks,
    clock: Clock,
    hz: u32,
    owner: Option<Block>,
) -> Result<u32, ClockError> {
    change(clock, &choose(clock, hz)?.0, owner)
}

/// The best settings, which are none if the clock has the best rate already.
fn choose(clock: Clock, hz: u32) -> Result<(Settings, Rate), ClockError> {
    let now = Rate::of(clock, &[]);
    let is_fixed = matches!(
        (clock.node().input, clock.node().scale),
        (Input::Oscillator(_), _) | (_, Scale::Tap(_))
    );
    if is_fixed && now.cycles != 0 {
        return match now.exceeds(hz) {
            true => Err(ClockError::TooSlow {
                clock,
                min_hz: now.cycles.div_ceil(now.seconds) as u32,
            }),
            false => Ok((Settings::new(), now)),
        };
    }
    let (settings, rate) = search::best(clock, hz)?;
    let is_there = rate.compare(now).is_eq();
    Ok((if is_there { Settings::new() } else { settings }, rate))
}

/// Makes the `planned` settings of `clock` and its parents, unless that would break something.
fn change(clock: Clock, planned: &[Setting], owner: Option<Block>) -> Result<u32, ClockError> {
    let moves = |&clock: &Clock| Setting::among(planned, clock) != Setting::read(clock);
    for user in User::present(owner) {
        if let Some(clock) = user.timed_by().and_then(|timed| path(timed).find(moves)) {
            return Err(ClockError::InUse { clock, user });
        }
    }
    limits::check(planned)?;
    apply(planned, owner);
    Ok(Rate::of(clock, &[]).hz())
}
