//! One GPIO bank (chapter 34).

use crate::device::{Context, Device, NEVER, Picos, SECOND, Target};
use crate::register::registers;

registers! {
    0x00 SWPORTA_DR: Plain, 0xffff_ffff, 0;
    0x04 SWPORTA_DDR: Plain, 0xffff_ffff, 0;
    0x30 INTEN: Plain, 0xffff_ffff, 0;
    0x34 INTMASK: Plain, 0xffff_ffff, 0;
    0x38 INTTYPE_LEVEL: Plain, 0xffff_ffff, 0;
    0x3c INT_POLARITY: Plain, 0xffff_ffff, 0;
    0x40 INT_STATUS: ReadOnly, 0, 0;
    0x44 INT_RAWSTATUS: ReadOnly, 0, 0;
    0x48 DEBOUNCE: Plain, 0xffff_ffff, 0;
    0x4c PORTA_EOI: Plain, 0, 0;
    0x50 EXT_PORTA: ReadOnly, 0, 0;
    0x60 LS_SYNC: Plain, 0x1, 0;
}

/// Later GPIO blocks have a version here. Drivers tell this one by its zero, which section 34.3.2
/// promises.
pub(crate) const VACANT: &[u32] = &[0x78];
/// How many cycles of the bus clock a debounced input must be steady for.
const DEBOUNCE_CYCLES: f64 = 2.0;

#[derive(Default)]
pub(crate) struct Bank {
    values: [u32; SPECS.len()],
    /// The inputs as the interrupt logic sees them, behind the debouncer.
    seen: u32,
    /// The inputs that it was watching when it saw them.
    watched: u32,
    /// When each debounced input that differs from `seen` will have been steady for long enough.
    steady_at: [Option<Picos>; 32],
    latched_edges: u32,
}

impl Bank {
    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    /// The interrupt inputs that are at their active level.
    fn active(&self) -> u32 {
        !(self.seen ^ self.get(Reg::INT_POLARITY))
            & self.get(Reg::INTEN)
            & !self.get(Reg::SWPORTA_DDR)
    }

    fn raw_status(&self) -> u32 {
        self.latched_edges | self.active() & !self.get(Reg::INTTYPE_LEVEL)
    }

    fn status(&self) -> u32 {
        self.raw_status() & !self.get(Reg::INTMASK)
    }

    /// The inputs whose new level the debouncer still holds back.
    fn bouncing(&mut self, levels: u32, context: &Context) -> u32 {
        let (now, hertz) = (context.now(), context.clock_rate());
        let debounced = self.get(Reg::DEBOUNCE) & self.watched;
        let mut bouncing = 0;
        for (n, steady_at) in self.steady_at.iter_mut().enumerate() {
            let bit = 1 << n & debounced;
            if bit != 0 && steady_at.take_if(|time| *time <= now).is_some() {
                // It lasted, even if it ends at this very moment.
                self.seen ^= bit;
            }
            let differs = (levels ^ self.seen) & bit != 0;
            let span = || (DEBOUNCE_CYCLES * SECOND as f64 / hertz) as Picos;
            *steady_at = (differs && hertz > 0.0)
                .then(|| steady_at.unwrap_or_else(|| now.saturating_add(span())));
            bouncing |= u32::from(differs) << n;
        }
        bouncing
    }

    fn watch(&mut self, context: &mut Context) {
        let (levels, before) = (context.pin_levels(), self.seen);
        let bouncing = self.bouncing(levels, context);
        self.seen = self.seen & bouncing | levels & !bouncing;
        let changed = (before ^ self.seen) & self.watched;
        if changed != 0 {
            context.note_progress();
        }
        // Edges are found on the bus clock.
        if !context.is_bus_gated() {
            self.latched_edges |= changed & self.get(Reg::INTTYPE_LEVEL) & self.active();
        }
        self.watched = self.get(Reg::INTEN);
    }
}

impl Device for Bank {
    fn peek(&self, target: Target, context: &Context) -> u32 {
        let outputs = self.get(Reg::SWPORTA_DDR);
        match Reg::ALL[target.register] {
            Reg::EXT_PORTA => context.pin_levels() & !outputs | self.get(Reg::SWPORTA_DR) & outputs,
            Reg::INT_RAWSTATUS => self.raw_status(),
            Reg::INT_STATUS => self.status(),
            reg => self.get(reg),
        }
    }

    fn write(&mut self, target: Target, value: u32, _: &mut Context) {
        self.values[target.register] = SPECS[target.register].merge(0, value);
        match Reg::ALL[target.register] {
            Reg::PORTA_EOI => self.latched_edges &= !value,
            Reg::INTEN => self.latched_edges &= value,
            _ => {}
        }
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        if self.watched | self.get(Reg::INTEN) != 0 {
            self.watch(context);
        }
        context.listen(self.watched);
        context.drive_all(self.get(Reg::SWPORTA_DDR), self.get(Reg::SWPORTA_DR));
        context.set_interrupt(0, self.status() != 0);
    }

    fn next_event(&self) -> Picos {
        self.steady_at.into_iter().flatten().min().unwrap_or(NEVER)
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        let remedy = if self.status() & self.latched_edges != 0 {
            "clear the edge by writing its bit to PORTA_EOI"
        } else {
            "mask the pin in INTMASK until its level has changed"
        };
        Some((Reg::INT_STATUS as usize, remedy))
    }
}
