//! Gives the cores their turns, and skips the time in which all of them wait.

use std::time::Duration;

use rk3128_sim::{Core, Event as ChipEvent, ResetCause};

use super::activity::Activity;
use super::engine::{PC, cpsr};
use super::hooks::Context;
use super::{Cluster, Event, Wait};

/// A register that changes faster than this never seems to stand still while it is polled.
const SHORTEST_STRIDE: Duration = Duration::from_micros(4);

/// A debugger's single step.
pub struct Step {
    core: Core,
    has_executed: bool,
}

impl Cluster {
    /// Sets when [`Self::run`] gives up, and whether it stops once the current core has executed
    /// an instruction. The chip may have been changed since the last call.
    pub fn prepare(&mut self, deadline: Duration, is_step: bool) {
        self.context.bus.deadline = deadline;
        self.context.bus.look();
        self.step = is_step.then(|| {
            self.disturb(false);
            let core = self.current();
            // A step that begins asleep is over as soon as the core wakes.
            let has_executed = *self.activity(core) != Activity::Running;
            Step { core, has_executed }
        });
    }

    /// Runs the cores in turn until something happens.
    pub fn run(&mut self) -> Event {
        self.apply_breakpoints();
        loop {
            if let Some(cause) = self.follow_chip() {
                return Event::Reset(cause);
            }
            let ready = self.wake();
            let stepping = self.step.as_ref().map(|step| step.core);
            let event = match stepping.filter(|core| ready[core.index()]) {
                Some(core) => self.take_step(core),
                None if ready == [false; 4] => Some(Event::AllWait),
                None if self.context.bus.is_past_deadline() => Some(Event::Deadline),
                None => self.take_turn(ready),
            };
            if let Some(event) = event {
                return event;
            }
        }
    }

    /// After [`Event::AllWait`], lets time pass until a core may have something to do.
    pub fn skip_wait(&mut self) -> Wait {
        let alarms = self.context.cores.iter().map(|core| match core.activity {
            Activity::AwaitingEvent { alarm, .. } => alarm,
            _ => None,
        });
        let alarm = alarms.flatten().min();
        let polls = |core| self.activity(core).polled().next().is_some();
        let (is_polling, start) = (Core::ALL.into_iter().any(polls), self.now());
        loop {
            // A slow counter moves with no event, so what is polled is looked at in between too.
            let stride = is_polling.then(|| SHORTEST_STRIDE.max((self.now() - start) / 8));
            if !self.context.bus.skip(alarm, stride) {
                return Wait::Endless;
            } else if self.context.bus.chip.has_events() || self.wake() != [false; 4] {
                return Wait::Over;
            } else if self.context.bus.is_past_deadline() {
                return Wait::Deadline;
            }
        }
    }

    /// Acts on what the chip, and the cores through it, have done to the cores.
    fn follow_chip(&mut self) -> Option<ResetCause> {
        if self.context.bus.chip.has_events() {
            for event in self.context.bus.chip.take_events() {
                let cores = &mut self.context.cores;
                match event {
                    ChipEvent::RamWritten(range) => {
                        self.engine.forget_code(range);
                        self.doubt_spins();
                    }
                    ChipEvent::CoreHeld(core) => cores[core.index()].activity = Activity::Held,
                    ChipEvent::CoreReleased(core) => cores[core.index()].activity = Activity::InRom,
                    ChipEvent::GlobalReset(cause) => return Some(cause),
                    _ => {}
                }
            }
        }
        if let Some(entry) = self.context.rom_entry.take() {
            self.leave_rom(entry);
        }
        None
    }

    /// Ends the waits that are over, and tells which cores need a turn.
    fn wake(&mut self) -> [bool; 4] {
        let Context { cores, bus, .. } = &mut self.context;
        Core::ALL.map(|core| {
            let state = &mut cores[core.index()];
            state.activity.wake(core, &mut state.event, bus)
        })
    }

    fn give_engine_to(&mut self, core: Core) {
        self.engine.switch(core);
        if std::mem::replace(&mut self.context.running, core) != core {
            // Another core has run, and may have written to what this one's monitor watches.
            self.engine.clear_exclusive();
        }
    }

    fn take_step(&mut self, core: Core) -> Option<Event> {
        self.give_engine_to(core);
        let has_executed = std::mem::replace(&mut self.step.as_mut()?.has_executed, true);
        if has_executed && self.engine.cpsr() & cpsr::IF_THEN == 0 {
            self.context.current().leaving = Some(self.engine.r(PC));
            return Some(Event::Stepped);
        }
        self.doubt_spins();
        let event = self.run_part(1);
        self.step.as_mut()?.has_executed =
            has_executed || !matches!(event, Some(Event::Breakpoint));
        event
    }

    fn take_turn(&mut self, ready: [bool; 4]) -> Option<Event> {
        let cores = &self.context.cores;
        let count = |is: fn(&Activity) -> bool| cores.iter().filter(|c| is(&c.activity)).count();
        let running = count(|activity| *activity == Activity::Running);
        let spinning = count(|activity| matches!(activity, Activity::Spinning(_)));
        self.context.bus.running = running.max(1) as u64;

        let is_alone = running == 1 && spinning == 0;
        if !ready[self.turn.core.index()] || !is_alone && self.turn.is_over() {
            self.turn = self.turns.next(ready, self.turn.core);
            if running == 1 {
                self.turn.stretch();
            }
        }
        self.give_engine_to(self.turn.core);

        let core = self.context.current();
        let until_look = core.polling.until_look();
        if let Activity::Spinning(spin) = &core.activity {
            let lap = spin.lap;
            self.turn.end();
            return self.check_spin(lap);
        } else if core.leaving.is_some() {
            self.doubt_spins();
            return self.run_part(1);
        } else if until_look == 0 {
            return self.look_for_spin();
        }
        self.doubt_spins();
        if is_alone {
            self.run_blocks(until_look)
        } else if self.turn.length > 0 {
            self.run_blocks(until_look.min(self.turn.length))
        } else {
            let tail = std::mem::take(&mut self.turn.tail);
            self.run_part(tail)
        }
    }
}
