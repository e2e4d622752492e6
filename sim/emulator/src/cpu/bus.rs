//! Keeps the model's time in step with the instructions, and carries their accesses.

use std::time::Duration;

use rk3128_sim::{Chip, Diagnostic, Port, Width};

use super::decode::TimerRegister;
use super::timer::Timers;

const NANOS_PER_INSTRUCTION: u64 = 10;
/// Instructions between two looks at the model, unless the program makes an access.
const BATCH: u64 = 64;
/// Long enough for a 24 MHz counter to move between any two reads.
const COUNTER_READ: Duration = Duration::from_nanos(50);

pub struct Bus {
    chip: Chip,
    timers: Timers,
    instructions: u64,
    /// How many of the instructions the model's time includes.
    accounted: u64,
    deadline: Duration,
    next_look: u64,
    irq_line: bool,
    /// The addresses read since `start_noting_reads`, and what each held when it was last read.
    reads: Vec<(u32, Option<u32>)>,
    /// The IRQ line at `start_noting_reads`.
    noted_irq_line: bool,
    delay: Delay,
}

/// A loop that keeps reading the counter.
#[derive(Default)]
struct Delay {
    /// The reading instruction's address, and the instructions in a lap.
    lap: (u32, u64),
    last_read: u64,
    so_far: Duration,
}

impl Bus {
    pub fn new(chip: Chip, secure: bool) -> Self {
        // Waits are recognised here, from the processor's state.
        chip.set_spin_limit(None);
        Self {
            chip,
            timers: Timers::new(secure),
            instructions: 0,
            accounted: 0,
            deadline: Duration::ZERO,
            next_look: 0,
            irq_line: false,
            reads: Vec::new(),
            noted_irq_line: false,
            delay: Delay::default(),
        }
    }

    pub fn instructions(&self) -> u64 {
        self.instructions
    }

    /// Counts an instruction, and now and then tells that the deadline has passed.
    #[inline]
    pub fn count_instruction_and_check_deadline(&mut self) -> bool {
        let is_due = self.instructions >= self.next_look;
        let is_late = is_due && {
            self.next_look = self.instructions + BATCH;
            self.catch_up();
            self.is_past_deadline()
        };
        self.instructions += 1;
        is_late
    }

    pub fn uncount_instruction(&mut self) {
        self.instructions = self.instructions.saturating_sub(1);
    }

    pub fn set_deadline(&mut self, deadline: Duration) {
        self.deadline = deadline;
        self.look();
    }

    pub fn is_past_deadline(&self) -> bool {
        self.chip.now() >= self.deadline
    }

    #[inline]
    pub fn irq_line(&self) -> bool {
        self.irq_line
    }

    pub fn catch_up(&mut self) {
        self.account();
        self.look();
    }

    pub fn read(&mut self, address: u32, size: usize) -> Result<u32, Diagnostic> {
        const MOST_POLLED: usize = 16;
        self.account();
        let read = (address, self.peek(address & !3));
        match self.reads.iter().position(|&(noted, _)| noted == address) {
            Some(index) => self.reads[index] = read,
            None if self.reads.len() < MOST_POLLED => self.reads.push(read),
            None => {}
        }
        let value = self.chip.try_read(address, width(size));
        self.look();
        value
    }

    pub fn write(&mut self, address: u32, size: usize, value: u32) -> Result<(), Diagnostic> {
        self.delay.so_far = Duration::ZERO;
        self.account();
        let outcome = self.chip.try_write(address, width(size), value);
        self.look();
        outcome
    }

    pub fn peek(&self, address: u32) -> Option<u32> {
        let is_register = self.chip.register_at(address).is_some();
        is_register.then(|| self.chip.peek(address))
    }

    pub fn start_noting_reads(&mut self) {
        self.reads.clear();
        self.noted_irq_line = self.irq_line;
    }

    /// The addresses that a loop polls; `None` if its next lap will see something new.
    pub fn noted_reads(&self) -> Option<Vec<u32>> {
        let is_as_seen = |&(address, seen): &(u32, _)| self.peek(address & !3) == seen;
        (self.irq_line == self.noted_irq_line && self.reads.iter().all(is_as_seen))
            .then(|| self.reads.iter().map(|&(address, _)| address).collect())
    }

    /// Each lap of a delay loop takes a further 1/1024 of the delay so far, but never passes an
    /// event. A second then takes thousands of laps, and ends at most 0.1% late.
    pub fn read_timer(&mut self, register: TimerRegister, pc: u32) -> u64 {
        let lap = (pc, self.instructions.saturating_sub(self.delay.last_read));
        if lap != self.delay.lap {
            self.delay.so_far = Duration::ZERO;
        }
        self.account();
        let extra = (self.delay.so_far / 1024).min(self.time_to_deadline());
        let span = COUNTER_READ
            + self
                .time_to_next_event()
                .map_or(extra, |next| next.min(extra));
        self.delay = Delay {
            lap,
            last_read: self.instructions,
            so_far: self.delay.so_far + span,
        };
        self.pass(span);
        self.timers.read(register, self.chip.peek_counter())
    }

    pub fn write_timer(&mut self, register: TimerRegister, value: u64) {
        self.account();
        self.timers.write(register, value, self.chip.peek_counter());
        self.look();
    }

    /// Lets time pass until the IRQ line or one of `polled` changes, or the deadline comes.
    /// Returns false if nothing is left that could change them.
    pub fn wait_for_change(&mut self, polled: &[u32]) -> bool {
        let view = |bus: &Self| -> (bool, Vec<_>) {
            let values = polled.iter().map(|address| bus.peek(address & !3));
            (bus.irq_line, values.collect())
        };
        let before = view(self);
        while let Some(span) = self.time_to_next_event() {
            self.pass(span.min(self.time_to_deadline()));
            if self.is_past_deadline() || view(self) != before {
                return true;
            }
        }
        false
    }

    fn time_to_next_event(&self) -> Option<Duration> {
        let next = self.chip.next_event();
        let chip = next.map(|time| time.saturating_sub(self.chip.now()));
        let timers = self.timers.time_to_next(&self.chip);
        // Times are rounded up, so an event that seems due may be a fraction ahead.
        let soonest = chip.into_iter().chain(timers).min()?;
        Some(soonest.max(Duration::from_nanos(1)))
    }

    fn time_to_deadline(&self) -> Duration {
        self.deadline.saturating_sub(self.chip.now())
    }

    fn account(&mut self) {
        if self.instructions > self.accounted {
            let nanos = (self.instructions - self.accounted) * NANOS_PER_INSTRUCTION;
            self.accounted = self.instructions;
            self.chip.advance(Duration::from_nanos(nanos));
        }
    }

    fn pass(&mut self, span: Duration) {
        self.chip.advance(span);
        self.look();
    }

    fn look(&mut self) {
        self.timers.drive(&self.chip);
        self.irq_line = self.chip.irq_pending();
    }
}

/// Whether reading `address` takes a byte from a UART, which is progress however alike the bytes.
pub fn is_receive_buffer(address: u32) -> bool {
    let offsets = Port::ALL.map(|port| address.wrapping_sub(port.base()));
    offsets
        .iter()
        .any(|offset| matches!(offset, 0 | 0x30..0x70))
}

fn width(size: usize) -> Width {
    match size {
        1 => Width::Byte,
        2 => Width::HalfWord,
        _ => Width::Word,
    }
}
