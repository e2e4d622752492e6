//! The six timers (chapter 35), and the architected counter that TIMER5 feeds.
//!
//! The manual does not mention that link. U-Boot starts TIMER5 to make the counter run.

use tock_registers::register_bitfields;

use crate::device::{Context, Device, Target};
use crate::register::registers;
use crate::time::{self, NEVER, Picos};

registers! {
    0x00 LOAD_COUNT0: Plain, 0xffff_ffff, 0;
    0x04 LOAD_COUNT1: Plain, 0xffff_ffff, 0;
    0x08 CURRENT_VALUE0: ReadOnly, 0, 0;
    0x0c CURRENT_VALUE1: ReadOnly, 0, 0;
    0x10 CONTROLREG: Plain, 0x7, 0, CONTROLREG;
    0x18 INTSTATUS: Plain, 0, 0;
}

register_bitfields! {
    u32,
    pub CONTROLREG [
        enable OFFSET(0) NUMBITS(1) [],
        user_defined_count OFFSET(1) NUMBITS(1) [],
        interrupt_unmasked OFFSET(2) NUMBITS(1) [],
    ],
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Timer {
    values: [u32; SPECS.len()],
    gated: bool,
    /// The crystal's cycle count at the last change, and the timer's own cycles up to then.
    since: u64,
    cycles_before: u64,
    /// The timer's cycle count when it was enabled, and the value that it loaded then.
    enabled_at: u64,
    loaded: u64,
    /// The timer's cycle count when it next reaches zero with its interrupt armed.
    expiry: Option<u128>,
    interrupt: bool,
    /// What the architected counter is ahead of the cycles that the timer has had.
    count_offset: u64,
}

impl Timer {
    fn control(&self) -> u32 {
        self.values[Reg::CONTROLREG as usize]
    }

    pub fn is_running(&self) -> bool {
        CONTROLREG::enable.is_set(self.control()) && !self.gated
    }

    /// How many clock cycles the timer has ever had.
    fn cycles(&self, now: Picos) -> u64 {
        self.cycles_before
            + if self.is_running() {
                time::crystal_cycles(now) - self.since
            } else {
                0
            }
    }

    fn current(&self, now: Picos) -> u64 {
        let elapsed = self.cycles(now) - self.enabled_at;
        if CONTROLREG::user_defined_count.is_set(self.control()) {
            self.loaded.saturating_sub(elapsed)
        } else {
            self.loaded
                - self
                    .loaded
                    .checked_add(1)
                    .map_or(elapsed, |period| elapsed % period)
        }
    }

    /// The architected counter, if this is the timer that feeds it.
    pub fn count(&self, now: Picos) -> u64 {
        self.cycles(now).wrapping_add(self.count_offset)
    }

    pub fn set_count(&mut self, now: Picos, count: u64) {
        self.count_offset = count.wrapping_sub(self.cycles(now));
    }

    fn checkpoint(&mut self, now: Picos) {
        self.cycles_before = self.cycles(now);
        self.since = time::crystal_cycles(now);
    }
}

impl Device for Timer {
    fn peek(&self, target: Target, context: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::CURRENT_VALUE0 => self.current(context.now()) as u32,
            Reg::CURRENT_VALUE1 => (self.current(context.now()) >> 32) as u32,
            Reg::INTSTATUS => self.interrupt.into(),
            reg => self.values[reg as usize],
        }
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let (now, reg) = (context.now(), Reg::ALL[target.register]);
        self.checkpoint(now);
        let old = self.control();
        self.values[reg as usize] = SPECS[reg as usize].merge(0, value);
        let enabled = CONTROLREG::enable.is_set(self.control() & !old);
        if enabled {
            let [low, high] =
                [Reg::LOAD_COUNT0, Reg::LOAD_COUNT1].map(|reg| self.values[reg as usize]);
            self.loaded = u64::from(high) << 32 | u64::from(low);
            self.enabled_at = self.cycles_before;
        }
        self.interrupt &= !(reg == Reg::INTSTATUS && value & 1 == 1);

        let armed = CONTROLREG::interrupt_unmasked.is_set(self.control()) && !self.interrupt;
        let left = match self.current(now) {
            0 if enabled => Some(1),
            0 if CONTROLREG::user_defined_count.is_set(self.control()) => None,
            0 => Some(u128::from(self.loaded) + 1),
            left => Some(left.into()),
        };
        self.expiry = left
            .filter(|_| armed)
            .map(|left| u128::from(self.cycles_before) + left);
        context.activity().restart_wait();
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        if self.next_event() <= context.now() {
            self.expiry = None;
            self.interrupt = true;
            context.note_progress();
        }
        self.checkpoint(context.now());
        self.gated = context.clock_rate() == 0.0;
        context.set_interrupt(0, self.interrupt);
    }

    fn next_event(&self) -> Picos {
        let expiry = self.expiry.filter(|_| self.is_running());
        expiry.map_or(NEVER, |expiry| {
            time::crystal_span(
                expiry.saturating_sub(self.cycles_before.into()) + u128::from(self.since),
            )
        })
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some((
            Reg::INTSTATUS as usize,
            "clear the timer's interrupt by writing 1 to INTSTATUS",
        ))
    }
}
