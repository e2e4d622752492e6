//! The exceptions that a core has taken and not come back from.

use crate::cpu::{Activity, CoreRegisters, Exception, History, SP, cpsr};

/// More than any program nests. Beyond it, exceptions are being left by some other way.
const DEEPEST: usize = 16;
/// A vector that parks the core gets there within this many instructions.
const PLACEHOLDER: u64 = 4;

#[derive(Debug, Clone, Copy)]
pub struct Taken {
    pub exception: Exception,
    /// As the exception found them, with the PC at the instruction that raised it.
    pub interrupted: CoreRegisters,
    pub handler_mode: u32,
    /// For a call, the instruction after it.
    pub resumes_at: Option<u32>,
    pub history: History,
}

#[derive(Default)]
pub struct Handlers {
    /// The outermost comes first.
    taken: Vec<Taken>,
    seen: History,
}

impl Handlers {
    pub fn enter(&mut self, taken: Taken) {
        self.follow(taken.history);
        if self.taken.len() == DEEPEST {
            self.taken.remove(DEEPEST / 2);
        }
        self.taken.push(taken);
    }

    pub fn leave_all(&mut self) {
        self.taken.clear();
    }

    /// Ends a call whose handler has come back to `pc` by a plain branch.
    pub fn return_to(&mut self, pc: u32) {
        self.taken.pop_if(|taken| taken.resumes_at == Some(pc));
    }

    /// Takes account of returns and resets, and tells whether any exception is left.
    pub fn follow(&mut self, now: History) -> bool {
        let before = std::mem::replace(&mut self.seen, now);
        let depth = match now.starts == before.starts {
            true => (self.taken.len() as u64)
                .saturating_sub(now.exception_returns - before.exception_returns),
            false => 0,
        };
        self.taken.truncate(depth as usize);
        !self.taken.is_empty()
    }

    /// The first fault that a core with these registers is still handling.
    pub fn fault(&self, now: &CoreRegisters) -> Option<&Taken> {
        let mut faults = self.taken.iter().filter(|taken| taken.exception.is_fault());
        faults.find(|taken| !taken.is_abandoned(now))
    }

    pub fn last(&self) -> Option<Taken> {
        self.taken.last().copied()
    }

    /// The first fault, whatever the core has done since.
    pub fn first_fault(&self) -> Option<&Taken> {
        self.taken.iter().find(|taken| taken.exception.is_fault())
    }

    /// The call or interrupt in whose handler a waiting core is parked. A handler that sleeps, or
    /// polls, may be a system call that waits for input.
    pub fn parked_in(&self, now: &CoreRegisters, activity: &Activity) -> Option<&Taken> {
        let taken = self.taken.last()?;
        let is_masked = now.cpsr & cpsr::IRQ_MASKED != 0;
        let is_inside = !taken.is_abandoned(now);
        let is_parked = match activity {
            Activity::Asleep => self.seen.instructions - taken.history.instructions <= PLACEHOLDER,
            _ => activity.polled().next().is_none(),
        };
        (is_masked && is_inside && is_parked).then_some(taken)
    }
}

impl Taken {
    /// Whether the program has carried on without a return, as `longjmp` does. A handler that
    /// changes mode only for its stack keeps interrupts masked, and unwinds no stack.
    fn is_abandoned(&self, now: &CoreRegisters) -> bool {
        let (mode, sp) = (now.cpsr & cpsr::MODE, usize::from(SP));
        let has_unwound =
            mode == self.interrupted.cpsr & cpsr::MODE && now.r[sp] > self.interrupted.r[sp];
        mode != self.handler_mode && (now.cpsr & cpsr::IRQ_MASKED == 0 || has_unwound)
    }
}
