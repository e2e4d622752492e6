//! The watchdog (chapter 37), a DesignWare APB watchdog.
//!
//! The manual shows its enable bit as read-write. Linux's driver, which stops it only through its
//! reset line, shows that the bit cannot be cleared.

use tock_registers::register_bitfields;

use crate::context::Context;
use crate::cycles::Cycles;
use crate::device::{Device, Target};
use crate::diagnostic::{Finding, Mistake};
use crate::event::ResetCause;
use crate::register::registers;
use crate::time::{NEVER, Picos};

registers! {
    0x00 CR: Plain, 0x1f, 0x0a, CR;
    0x04 TORR: Plain, 0xf, 0;
    0x08 CCVR: ReadOnly, 0, 0;
    0x0c CRR: Plain, 0, 0;
    0x10 STAT: ReadOnly, 0, 0;
    0x14 EOI: ReadOnly, 0, 0;
}

register_bitfields! {
    u32,
    CR [
        wdt_en OFFSET(0) NUMBITS(1) [],
        resp_mode OFFSET(1) NUMBITS(1) [],
        rst_pulse_length OFFSET(2) NUMBITS(3) [],
    ],
}

/// The DesignWare block's parameters, which Linux reads and the manual leaves out.
pub(crate) const VACANT: &[u32] = &[0xe4, 0xe8, 0xec, 0xf0, 0xf4, 0xf8, 0xfc];

const RESTART_KEY: u32 = 0x76;

pub(crate) struct Watchdog {
    control: u32,
    range: u32,
    /// The range at the last restart, which is the one that counts.
    loaded_range: u32,
    /// The bus's cycles while enabled, and the one at which the counter was last loaded.
    cycles: Cycles,
    loaded_at: u64,
    is_interrupting: bool,
}

impl Default for Watchdog {
    fn default() -> Self {
        Self {
            control: SPECS[Reg::CR as usize].reset,
            range: 0,
            loaded_range: 0,
            cycles: Cycles::default(),
            loaded_at: 0,
            is_interrupting: false,
        }
    }
}

impl Watchdog {
    fn is_enabled(&self) -> bool {
        CR::wdt_en.is_set(self.control)
    }

    /// The cycle at which the counter reaches zero.
    fn expiry(&self) -> u64 {
        self.loaded_at + (0x1_0000 << self.loaded_range) - 1
    }
}

impl Device for Watchdog {
    fn peek(&self, target: Target, context: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::CR => self.control,
            Reg::TORR => self.range,
            Reg::CCVR if self.is_enabled() => {
                self.expiry().saturating_sub(self.cycles.at(context.now())) as u32
            }
            Reg::STAT => self.is_interrupting.into(),
            Reg::CCVR | Reg::CRR | Reg::EOI => 0,
        }
    }

    fn after_read(&mut self, target: Target, _: &mut Context) -> bool {
        Reg::ALL[target.register] == Reg::EOI && std::mem::take(&mut self.is_interrupting)
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let merged = SPECS[target.register].merge(0, value);
        match Reg::ALL[target.register] {
            Reg::CR => {
                if self.is_enabled() && !CR::wdt_en.is_set(value) {
                    context.report(target.register, Misuse::Disabled);
                }
                self.control = merged | self.control & CR::wdt_en::SET.value;
            }
            Reg::TORR => self.range = merged,
            _ if value & 0xff == RESTART_KEY => {
                self.loaded_at = self.cycles.at(context.now());
                (self.loaded_range, self.is_interrupting) = (self.range, false);
            }
            _ => context.report(target.register, Misuse::WrongKey(value)),
        }
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        let hertz = if self.is_enabled() {
            context.bus_clock_rate()
        } else {
            0.0
        };
        self.cycles.set_rate(context.now(), hertz);
        if self.cycles.at(context.now()) >= self.expiry() {
            if self.loaded_range < self.range {
                context.report(Reg::TORR as usize, Misuse::NotRestarted);
            }
            if self.is_interrupting || !CR::resp_mode.is_set(self.control) {
                context.reset_chip(Reg::CR as usize, ResetCause::Watchdog);
            }
            self.is_interrupting = CR::resp_mode.is_set(self.control);
            (self.loaded_at, self.loaded_range) = (self.expiry() + 1, self.range);
        }
        context.set_interrupt(0, self.is_interrupting);
    }

    fn next_event(&self) -> Picos {
        if self.is_enabled() {
            self.cycles.time_of(self.expiry())
        } else {
            NEVER
        }
    }

    fn is_endless(&self) -> bool {
        true
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some((Reg::STAT as usize, "write 0x76 to CRR, or read EOI"))
    }
}

enum Misuse {
    Disabled,
    WrongKey(u32),
    NotRestarted,
}

impl Finding for Misuse {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Disabled | Self::WrongKey(_) => Mistake::IgnoredAccess,
            Self::NotRestarted => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::Disabled => "wdt_en was written as 0, but a running watchdog cannot be disabled".into(),
            Self::WrongKey(value) => format!("{value:#x} does not restart the counter"),
            Self::NotRestarted => "the watchdog ran out early, because a new time-out counts only from the next restart".into(),
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::Disabled => "pulse its reset, bit 6 of CRU.SOFTRST5_CON",
            Self::WrongKey(_) => "write 0x76",
            Self::NotRestarted => "write 0x76 to CRR after changing TORR",
        }
        .into()
    }
}
