//! Gates and resets.

use core::time::Duration;

use super::tree::{is_open, parent, path};
use super::{Clock, ClockError, Clocks, Reset, User};
use crate::chip::Block;
use crate::cpu;
use crate::time::Delay;

/// Nine cycles of the slowest clock that a divider makes of the crystal.
const RESET_TIME: Duration = Duration::from_micros(100);

impl Clocks {
    /// Opens a clock's gate, and those of all its parents.
    pub fn enable(&mut self, clock: Clock) {
        enable(clock);
    }

    /// Closes a clock's gate, and those of the parents that then feed nothing.
    ///
    /// All the clocks that derive from it stop too. A clock that has no gate of its own, such as a
    /// UART's, is stopped at its parents' gates.
    ///
    /// # Errors
    /// Nothing has changed after either:
    /// - [`ClockError::InUse`] if a [`User`] needs the clock.
    /// - [`ClockError::NoGate`] if no gate stops this clock alone.
    pub fn disable(&mut self, clock: Clock) -> Result<(), ClockError> {
        if let Some(user) = user_of(clock, None) {
            return Err(ClockError::InUse { clock, user });
        }
        let idle_parents = path(clock).skip(1).take_while(|&above| {
            above.node().is_relay && !feeds_besides(above, clock) && user_of(above, None).is_none()
        });
        let mut gates = ([clock].into_iter().chain(idle_parents))
            .filter_map(|clock| clock.node().gate)
            .peekable();
        gates.peek().ok_or(ClockError::NoGate(clock))?;
        gates.for_each(|gate| gate.write(1));
        cpu::finish_stores();
        Ok(())
    }

    /// Whether a reset is asserted.
    pub fn is_reset_asserted(&self, reset: Reset) -> bool {
        reset.field().read() == 1
    }

    /// Holds a block in reset.
    ///
    /// # Errors
    /// [`ClockError::ResetInUse`] if a [`User`] needs the block. Nothing has changed.
    pub fn assert_reset(&mut self, reset: Reset) -> Result<(), ClockError> {
        check_resets(&[reset], None)?;
        write_resets(&[reset], true);
        Ok(())
    }

    /// Lets a block out of reset.
    pub fn release_reset(&mut self, reset: Reset) {
        write_resets(&[reset], false);
    }

    /// Holds a block in reset for 100 µs, and lets it out. Its clocks should run meanwhile.
    ///
    /// # Errors
    /// As for [`assert_reset`](Self::assert_reset).
    pub fn pulse_reset(&mut self, reset: Reset) -> Result<(), ClockError> {
        pulse(&[reset], None)
    }
}

/// Opens the gates from the source down.
pub(super) fn enable(clock: Clock) {
    if let Some(parent) = parent(clock) {
        enable(parent);
    }
    if let Some(gate) = clock.node().gate.filter(|_| !is_open(clock)) {
        gate.write(0);
        cpu::finish_stores();
    }
}

/// The first user, other than the driver of `except`, that `clock` must run for.
pub(super) fn user_of(clock: Clock, except: Option<Block>) -> Option<User> {
    User::present(except).find(|user| user.runs_from(clock))
}

/// Whether `relay` reaches a block through open gates, other than by way of `stopped`.
fn feeds_besides(relay: Clock, stopped: Clock) -> bool {
    let mut children = (Clock::TREE.iter().copied())
        .filter(|&child| child.parents().contains(&relay) && parent(child) == Some(relay));
    children.any(|child| {
        child != stopped
            && is_open(child)
            && (!child.node().is_relay || feeds_besides(child, stopped))
    })
}

/// Pulses `resets` together, unless a user other than the driver of `except` needs one.
pub(super) fn pulse(resets: &[Reset], except: Option<Block>) -> Result<(), ClockError> {
    check_resets(resets, except)?;
    write_resets(resets, true);
    Delay::new().delay(RESET_TIME);
    write_resets(resets, false);
    Ok(())
}

fn check_resets(resets: &[Reset], except: Option<Block>) -> Result<(), ClockError> {
    for &reset in resets {
        let needs_it = |user: &User| user.depends_on().any(|it| it.resets.contains(&reset));
        if let Some(user) = User::present(except).find(needs_it) {
            return Err(ClockError::ResetInUse { reset, user });
        }
    }
    Ok(())
}

/// Asserts or releases resets, whoever needs their blocks.
pub(crate) fn write_resets(resets: &[Reset], asserted: bool) {
    for reset in resets {
        reset.field().write(asserted.into());
    }
    cpu::finish_stores();
}
