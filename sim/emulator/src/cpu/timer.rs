//! The architected timer's two comparators. They belong to the core; the counter is the chip's.

use std::time::Duration;

use rk3128_sim::Chip;

use super::decode::{Timer, TimerRegister};

const ENABLE: u64 = 1 << 0;
const MASKED: u64 = 1 << 1;
const DUE: u64 = 1 << 2;

/// TIMER5's control register, whose bit 0 lets the counter run.
const COUNTER_CONTROL: u32 = 0x2004_40B0;

#[derive(Default)]
struct Comparator {
    interrupt: u16,
    control: u64,
    compare: u64,
    asserted: bool,
}

pub struct Timers([Comparator; 2]);

impl Timers {
    pub fn new(secure: bool) -> Self {
        let interrupts = [if secure { 29 } else { 30 }, 27];
        Self(interrupts.map(|interrupt| Comparator {
            interrupt,
            ..Comparator::default()
        }))
    }

    pub fn read(&self, register: TimerRegister, count: u64) -> u64 {
        let of = |timer: Timer| &self.0[timer as usize];
        match register {
            TimerRegister::Count(_) => count,
            TimerRegister::Compare(timer) => of(timer).compare,
            TimerRegister::Remaining(timer) => of(timer).compare.wrapping_sub(count),
            TimerRegister::Control(timer) => {
                let &Comparator {
                    control, compare, ..
                } = of(timer);
                let is_due = control & ENABLE != 0 && count >= compare;
                control | if is_due { DUE } else { 0 }
            }
        }
    }

    pub fn write(&mut self, register: TimerRegister, value: u64, count: u64) {
        match register {
            TimerRegister::Count(_) => {}
            TimerRegister::Compare(timer) => self.0[timer as usize].compare = value,
            TimerRegister::Remaining(timer) => {
                self.0[timer as usize].compare = count.wrapping_add_signed((value as i32).into());
            }
            TimerRegister::Control(timer) => {
                self.0[timer as usize].control = value & (ENABLE | MASKED);
            }
        }
    }

    /// Brings the GIC's inputs up to date.
    pub fn drive(&mut self, chip: &Chip) {
        for timer in &mut self.0 {
            let asserted = timer.control == ENABLE && chip.peek_counter() >= timer.compare;
            if asserted != timer.asserted {
                timer.asserted = asserted;
                chip.drive_interrupt(timer.interrupt, asserted);
            }
        }
    }

    /// How long until a comparator is next due. One that is parked years ahead never is.
    pub fn time_to_next(&self, chip: &Chip) -> Option<Duration> {
        const NEVER: u64 = 24_000_000 * 3600 * 24 * 100;
        let enabled = self.0.iter().filter(|timer| timer.control & ENABLE != 0);
        let left = enabled.map(|timer| timer.compare.saturating_sub(chip.peek_counter()));
        let ticks = left.filter(|ticks| (1..NEVER).contains(ticks)).min()?;
        let is_counting = chip.peek(COUNTER_CONTROL) & 1 == 1;
        is_counting.then(|| Duration::from_nanos((ticks * 125).div_ceil(3)))
    }
}
