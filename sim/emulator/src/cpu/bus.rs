//! Keeps the chip's time in step with the instructions that the cores execute.

use std::time::Duration;

use rk3128_sim::{Chip, Core};

use super::engine::Engine;

pub const NANOS_PER_INSTRUCTION: u64 = 10;
/// Long enough for a 24 MHz counter to move between any two reads.
const COUNTER_READ: Duration = Duration::from_nanos(50);

/// One core's interrupt inputs.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Lines {
    pub irq: bool,
    pub fiq: bool,
}

impl Lines {
    pub fn is_any_high(self) -> bool {
        self.irq || self.fiq
    }
}

/// A loop that keeps reading the counter.
#[derive(Default)]
struct Delay {
    /// The reading instruction's address, and the instructions in a lap.
    lap: (u32, u64),
    last_read: u64,
    so_far: Duration,
}

pub struct Bus {
    pub chip: Chip,
    pub deadline: Duration,
    /// How many cores are running. They run in turn here and at once on the chip, so each
    /// instruction takes that much less of the chip's time.
    pub running: u64,
    /// How many instructions the chip's time includes.
    accounted: u64,
    /// What the division by `running` has left over.
    spare_nanos: u64,
    /// The IRQ and FIQ lines, a bit for each core.
    lines: [u8; 2],
    delay: Delay,
}

impl Bus {
    pub fn new(chip: Chip) -> Self {
        // Waits are recognised here, from the processor's state.
        chip.set_spin_limit(None);
        chip.allow_global_resets();
        Self {
            chip,
            deadline: Duration::ZERO,
            running: 1,
            accounted: 0,
            spare_nanos: 0,
            lines: [0; 2],
            delay: Delay::default(),
        }
    }

    pub fn is_past_deadline(&self) -> bool {
        self.chip.now() >= self.deadline
    }

    /// As of the last [`Self::look`].
    pub fn lines(&self, core: Core) -> Lines {
        let [irq, fiq] = self.lines.map(|lines| lines >> core.index() & 1 == 1);
        Lines { irq, fiq }
    }

    /// Reads the interrupt lines, and tells whether any has risen.
    pub fn look(&mut self) -> bool {
        let now = [self.chip.irq_lines(), self.chip.fiq_lines()];
        let before = std::mem::replace(&mut self.lines, now);
        now[0] & !before[0] | now[1] & !before[1] != 0
    }

    /// Lets the time pass that the instructions so far have taken.
    pub fn catch_up(&mut self, engine: &Engine) {
        // An instruction that was undone may have been counted already.
        let instructions = engine.executed().saturating_sub(self.accounted);
        if instructions > 0 {
            let nanos = instructions * NANOS_PER_INSTRUCTION + self.spare_nanos;
            self.accounted += instructions;
            self.spare_nanos = nanos % self.running;
            self.chip
                .advance(Duration::from_nanos(nanos / self.running));
        }
    }

    /// How many instructions can run before the chip does something, or the deadline comes.
    pub fn allowance(&self) -> u32 {
        let nanos = self.time_to_next_stop().as_nanos();
        let nanos = u32::try_from(nanos).unwrap_or(u32::MAX);
        let instructions = (u64::from(nanos) * self.running).div_ceil(NANOS_PER_INSTRUCTION);
        (instructions as u32).max(1)
    }

    /// Within a run, after anything that may have changed the chip.
    pub fn steer(&mut self, engine: &Engine) {
        let needs_attention = self.look() || self.chip.has_events();
        let lines = self.lines(engine.core());
        engine.set_lines(lines.irq, lines.fiq);
        engine.limit(if needs_attention { 0 } else { self.allowance() });
    }

    /// Lets the time pass that reading the counter takes.
    ///
    /// Each lap of a delay loop takes a further 1/1024 of the delay so far, but never passes an
    /// event. A second then takes thousands of laps, and ends at most 0.1% late.
    pub fn pay_for_counter(&mut self, engine: &Engine, pc: u32) {
        let executed = engine.executed();
        let lap = (pc, executed.saturating_sub(self.delay.last_read));
        if lap != self.delay.lap || self.running > 1 {
            self.end_delay();
        }
        self.catch_up(engine);
        let span = COUNTER_READ + self.time_to_next_stop().min(self.delay.so_far / 1024);
        self.delay = Delay {
            lap,
            last_read: executed,
            so_far: self.delay.so_far + span,
        };
        self.chip.advance(span);
        self.steer(engine);
    }

    /// The program has done something other than wait for the counter.
    pub fn end_delay(&mut self) {
        self.delay.so_far = Duration::ZERO;
    }

    /// Lets time pass until the chip's next event, `alarm` or the deadline, but no more than
    /// `stride`. Returns false, with no time passed, if there is neither an event nor an alarm.
    pub fn skip(&mut self, alarm: Option<Duration>, stride: Option<Duration>) -> bool {
        let Some(next) = self.chip.next_event().into_iter().chain(alarm).min() else {
            return false;
        };
        let now = self.chip.now();
        // Times are rounded up, so an event that seems due may be a fraction ahead.
        let span = next.saturating_sub(now).max(Duration::from_nanos(1));
        let span = span.min(self.deadline.saturating_sub(now));
        self.chip.advance(span.min(stride.unwrap_or(span)));
        self.look();
        true
    }

    fn time_to_next_stop(&self) -> Duration {
        let next = self.chip.next_event().unwrap_or(Duration::MAX);
        next.min(self.deadline).saturating_sub(self.chip.now())
    }
}
