//! What a core is doing, and what would end its wait.

use std::time::Duration;

use rk3128_sim::{Core, Master};

use super::bus::{Bus, Lines};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Activity {
    /// The CRU holds it in reset.
    Held,
    /// It waits in the boot ROM to be started.
    InRom,
    Running,
    /// In `wfi`.
    Asleep,
    /// In `wfe`.
    AwaitingEvent {
        /// The interrupts that are not masked.
        wakes_on: Lines,
        /// When the timer's event stream next sends one.
        alarm: Option<Duration>,
    },
    /// It goes round a loop that changes nothing, so the laps are skipped.
    Spinning(Spin),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Spin {
    /// The instructions after which everything repeats.
    pub lap: u64,
    /// The registers that the loop reads, and what each holds.
    pub polled: Vec<(u32, Option<u32>)>,
    pub lines: Lines,
    /// RAM may have changed since the last lap.
    pub is_in_doubt: bool,
}

impl Spin {
    /// Whether the registers and the interrupt lines are still as the loop saw them.
    pub fn sees_the_same(&self, core: Core, bus: &Bus) -> bool {
        let peek = |address: u32| bus.chip.peek_as(Master::Core(core), address & !3);
        self.lines == bus.lines(core) && self.polled.iter().all(|&(at, seen)| peek(at) == seen)
    }
}

impl Activity {
    /// Whether it has left the boot ROM.
    pub fn is_started(&self) -> bool {
        !matches!(self, Self::Held | Self::InRom)
    }

    /// The addresses of the registers that it keeps reading.
    pub fn polled(&self) -> impl Iterator<Item = u32> {
        let polled = match self {
            Self::Spinning(spin) => spin.polled.as_slice(),
            _ => &[],
        };
        polled.iter().map(|&(address, _)| address)
    }

    /// Ends the wait if it is over, which takes the `event`. Tells whether the core needs a turn.
    pub fn wake(&mut self, core: Core, event: &mut bool, bus: &Bus) -> bool {
        let lines = bus.lines(core);
        let is_over = match self {
            Self::Held | Self::InRom => false,
            Self::Running => return true,
            Self::Asleep => lines.is_any_high(),
            Self::AwaitingEvent { wakes_on, alarm } => {
                std::mem::take(event)
                    || wakes_on.irq && lines.irq
                    || wakes_on.fiq && lines.fiq
                    || alarm.is_some_and(|alarm| bus.chip.now() >= alarm)
            }
            Self::Spinning(spin) if spin.sees_the_same(core, bus) => return spin.is_in_doubt,
            Self::Spinning(_) => true,
        };
        if is_over {
            *self = Self::Running;
        }
        is_over
    }
}
