//! Runs the current core, and deals with what stops it.

use std::time::Duration;

use rk3128_sim::CoreTimer;

use super::activity::Activity;
use super::bus::Lines;
use super::engine::{Cp15, Engine, Exit, PC, cpsr};
use super::hooks::{Context, Stray};
use super::{Cluster, Event};

impl Cluster {
    /// Runs whole blocks, until `instructions` have run or the chip needs a look.
    pub(super) fn run_blocks(&mut self, instructions: u64) -> Option<Event> {
        let allowance = self.context.bus.allowance();
        let budget = instructions.clamp(1, allowance.into()) as u32;
        self.execute(|engine, context| engine.run(context, budget))
    }

    /// Runs at most `instructions`, and at most one block.
    pub(super) fn run_part(&mut self, instructions: u8) -> Option<Event> {
        let pc = self.engine.r(PC);
        let is_breakpoint = self.context.breakpoints.contains(&pc);
        let is_leaving = self.context.current().leaving.take() == Some(pc);
        if is_breakpoint && !is_leaving {
            return self.after(Exit::Breakpoint);
        }
        let was_watched =
            std::mem::take(&mut self.context.current().is_leaving_watch) && is_leaving;
        self.execute(|engine, context| {
            if is_breakpoint || was_watched {
                // An interrupt now would bring the core back here, to be reported a second time.
                engine.set_lines(false, false);
            }
            context.watchpoints.is_suspended = was_watched;
            let exit = engine.run_part(context, instructions);
            context.watchpoints.is_suspended = false;
            exit
        })
    }

    fn execute(&mut self, run: impl FnOnce(&mut Engine, &mut Context) -> Exit) -> Option<Event> {
        let (engine, context) = (&mut self.engine, &mut self.context);
        let lines = context.bus.lines(engine.core());
        engine.set_lines(lines.irq, lines.fiq);
        context.run_start = engine.executed();
        let exit = run(engine, context);
        context.bus.catch_up(engine);
        context.bus.look();

        let executed = engine.executed() - context.run_start;
        context.current().instructions += executed;
        context.current().polling.executed(executed);
        self.turn.length = self.turn.length.saturating_sub(executed);
        self.after(exit)
    }

    fn after(&mut self, exit: Exit) -> Option<Event> {
        let is_awaiting_event = std::mem::take(&mut self.context.is_awaiting_event);
        if matches!(exit, Exit::Breakpoint | Exit::Watched) {
            self.context.current().leaving = Some(self.engine.r(PC));
        }
        match exit {
            Exit::BudgetSpent => None,
            Exit::Sleep => self.sleep(),
            Exit::Yield => {
                if is_awaiting_event {
                    self.await_event();
                }
                self.turn.end();
                None
            }
            Exit::Breakpoint => Some(Event::Breakpoint),
            Exit::Watched => {
                let (watchpoint, address) = self.context.watched.take()?;
                self.context.current().is_leaving_watch = true;
                Some(Event::Watched(watchpoint, address))
            }
            Exit::Refused => self.context.stray.take().map(Event::Stray),
            Exit::NoCode(address) => Some(Event::Stray(Stray::Jump(address))),
            Exit::Raised(exception) => Some(Event::Raised(exception)),
        }
    }

    fn sleep(&mut self) -> Option<Event> {
        if !self.context.bus.lines(self.engine.core()).is_any_high() {
            self.context.current().activity = Activity::Asleep;
            return Some(Event::Sleep);
        }
        // It goes straight on. A loop that does so is a spin, which each report would interrupt.
        let registers = Some(self.engine.registers());
        let last = &mut self.sleepless[self.engine.core().index()];
        (std::mem::replace(last, registers) != registers).then_some(Event::Sleep)
    }

    fn await_event(&mut self) {
        if std::mem::take(&mut self.context.current().event) {
            return;
        }
        let cpsr = self.engine.cpsr();
        self.context.current().activity = Activity::AwaitingEvent {
            wakes_on: Lines {
                irq: cpsr & cpsr::IRQ_MASKED == 0,
                fiq: cpsr & cpsr::FIQ_MASKED == 0,
            },
            alarm: self.next_in_event_stream(),
        };
    }

    /// CNTKCTL can make an event of each rise, or each fall, of one bit of the virtual count.
    fn next_in_event_stream(&self) -> Option<Duration> {
        const ENABLE: u32 = 1 << 2;
        const ON_FALL: u32 = 1 << 3;
        let (control, chip) = (self.engine.cp15(Cp15::CNTKCTL), &self.context.bus.chip);
        if control & ENABLE == 0 || !chip.is_counter_running() {
            return None;
        }
        let bit = 1u64 << (control >> 4 & 0xF);
        let phase = if control & ON_FALL == 0 { bit } else { 0 };
        let count = chip
            .core(self.engine.core())
            .timer_count(CoreTimer::Virtual);
        let ticks = 2 * bit - count.wrapping_sub(phase) % (2 * bit);
        // Three ticks take 125 ns.
        Some(chip.now() + Duration::from_nanos((ticks * 125).div_ceil(3)))
    }
}
