//! A channel's thread: it fetches instructions from memory and executes them.

use super::channel::{Channel, Next, State};
use super::decode::{self, Burst, Instruction, LONGEST, Request, Side};
use super::findings::{Fault, Trouble};
use super::registers::BUS_WIDTH;
use super::shared::{Shared, after};
use crate::context::Context;

/// The manager and the channels take turns.
const INSTRUCTION_CYCLES: u32 = 2;
/// From a request to the next instruction.
const REQUEST_CYCLES: u32 = 6;
/// Instructions that need no bus are executed together, up to this many.
const RUN: u32 = 64;

impl Channel {
    pub fn run(&mut self, shared: &mut Shared, context: &mut Context) {
        let outcome = self.complete_stores(shared, context).and_then(|()| {
            self.resume(shared, context);
            self.execute_due(shared, context)
        });
        if let Err(fault) = outcome {
            self.report(Trouble::Fault(fault), context);
            self.stores.clear();
            self.finish(State::Faulting(fault));
        }
        self.resume(shared, context);
    }

    /// Ends a wait whose cause has gone.
    fn resume(&mut self, shared: &mut Shared, context: &Context) {
        let cycles = match self.state {
            State::Killing | State::Completing if self.stores.is_empty() => {
                self.state = State::Stopped;
                return;
            }
            State::AtBarrier if self.stores.is_empty() => 0,
            State::AwaitsEvent(event) if shared.take_event(event) => INSTRUCTION_CYCLES,
            State::AwaitsRequest(line)
                if shared.is_requested(line, context)
                    && self.stores.iter().all(|store| store.acknowledges.is_none()) =>
            {
                self.serving = Some(line);
                REQUEST_CYCLES
            }
            _ => return,
        };
        self.is_endless &= self.state == State::AtBarrier;
        self.state = State::Executing;
        self.ready_at = self.ready_at.max(after(cycles, context));
    }

    fn execute_due(&mut self, shared: &mut Shared, context: &mut Context) -> Result<(), Fault> {
        if self.state != State::Executing || self.ready_at > context.now() {
            return Ok(());
        }
        let mut cycles = 0;
        for _ in 0..RUN {
            let (instruction, length) = self.fetch(context)?;
            cycles += INSTRUCTION_CYCLES;
            let at = self.pc;
            let next = self.execute(instruction, length, shared, context)?;
            if let Next::Retry(_) = next {
                self.pc = at;
            }
            if let Next::After(wait) | Next::Retry(wait) = next {
                cycles += wait;
                break;
            }
            if self.state != State::Executing {
                break;
            }
        }
        self.ready_at = after(cycles, context);
        Ok(())
    }

    fn fetch(&self, context: &mut Context) -> Result<(Instruction, u32), Fault> {
        let mut bytes = [0; LONGEST];
        if context.read_ram(self.pc, &mut bytes).is_err() {
            // A short instruction may be the last in its memory.
            let mut read =
                |bytes: &mut [u8]| context.read_ram(self.pc, bytes).or(Err(Fault::Fetch));
            read(&mut bytes[..1])?;
            let length = decode::length(bytes[0]);
            read(&mut bytes[..length])?;
        }
        let (opcode, length) = (bytes[0], decode::length(bytes[0]));
        if context.fabric.cache.is_dirty(self.pc, length) {
            self.report(Trouble::StaleProgram, context);
        }
        let instruction = decode::decode(bytes).ok_or(Fault::Undefined { opcode })?;
        match instruction {
            Instruction::Go { .. } => Err(Fault::Undefined { opcode }),
            _ => Ok((instruction, length as u32)),
        }
    }

    fn execute(
        &mut self,
        instruction: Instruction,
        length: u32,
        shared: &mut Shared,
        context: &mut Context,
    ) -> Result<Next, Fault> {
        let is_meant = |only_for: Option<Request>| only_for.is_none_or(|kind| kind == self.request);
        let mut target = self.pc.wrapping_add(length);
        let (mut next, lanes) = (Next::Go, self.lanes());
        match instruction {
            Instruction::Nop | Instruction::ReadBarrier | Instruction::Go { .. } => {}
            Instruction::End => {
                if let bytes @ 1.. = self.loaded.len() {
                    self.report(Trouble::LeftOver { bytes }, context);
                }
                self.finish(State::Completing);
            }
            Instruction::Kill => self.finish(State::Killing),
            Instruction::WriteBarrier => self.state = State::AtBarrier,
            Instruction::Move { only_for, .. } if !is_meant(only_for) => {}
            Instruction::Move {
                side, acknowledges, ..
            } => {
                if let Some(line) = acknowledges {
                    shared.check_request(line, self.is_non_secure)?;
                }
                next = match side {
                    Side::Source => self.load(acknowledges, shared, context)?,
                    Side::Destination => self.store(acknowledges, context)?,
                };
            }
            Instruction::StoreZero => next = self.store_zero(context)?,
            Instruction::Loop { counter, repeats } => self.counters[counter] = repeats,
            Instruction::LoopEnd { only_for, .. } if !is_meant(only_for) => {}
            Instruction::LoopEnd {
                counter: Some(counter),
                ..
            } if self.counters[counter] == 0 => {}
            Instruction::LoopEnd { counter, back, .. } => {
                match counter {
                    Some(counter) => self.counters[counter] -= 1,
                    None => self.is_endless = true,
                }
                target = self.pc.wrapping_sub(back.into());
            }
            Instruction::SetAddress(side, address) => self.addresses[side as usize] = address,
            Instruction::AddToAddress(side, amount) => {
                let address = &mut self.addresses[side as usize];
                *address = address.wrapping_add(amount);
            }
            Instruction::SetControl(control) => self.set_control(control)?,
            Instruction::WaitForPeripheral(line, kind) => {
                shared.check_request(line, self.is_non_secure)?;
                self.wait_for_peripheral(line, kind, context);
            }
            Instruction::FlushPeripheral(line) => {
                shared.check_request(line, self.is_non_secure)?;
                self.report(Trouble::Flush, context);
            }
            Instruction::SendEvent(event) => {
                shared.send_event(event, self.is_non_secure)?;
                // The interrupt is seen before the next instruction has had its effect.
                next = Next::After(0);
            }
            Instruction::WaitForEvent(event) => {
                shared.check_event(event, self.is_non_secure)?;
                self.state = State::AwaitsEvent(event);
            }
        }
        if !matches!(
            instruction,
            Instruction::Move { .. } | Instruction::StoreZero
        ) && let bytes @ 1.. = self.loaded.len()
            && self.lanes() != lanes
        {
            self.report(Trouble::Discarded { bytes }, context);
            self.loaded.clear();
        }
        self.pc = target;
        Ok(next)
    }

    /// What decides the places of loaded bytes in the data buffer, which are those of their store.
    fn lanes(&self) -> (usize, Option<usize>, usize) {
        let burst = Burst::of(self.control, Side::Destination);
        let lane = self.addresses[Side::Destination as usize] as usize % BUS_WIDTH;
        let fixed_size = (!burst.increments).then_some(burst.size);
        (lane, fixed_size, decode::swap_size(self.control))
    }

    fn set_control(&mut self, control: u32) -> Result<(), Fault> {
        let sides = [Side::Source, Side::Destination].map(|side| Burst::of(control, side));
        if sides.iter().any(|side| side.size > BUS_WIDTH) || decode::swap_size(control) > BUS_WIDTH
        {
            return Err(Fault::BeatTooWide);
        }
        if self.is_non_secure && !sides.iter().all(|side| side.is_non_secure) {
            return Err(Fault::SecureAccess);
        }
        self.control = control & 0x7fff_ffff;
        Ok(())
    }

    fn wait_for_peripheral(&mut self, line: u8, kind: Option<Request>, context: &mut Context) {
        if self.serving.take() == Some(line) {
            self.report(Trouble::NotAcknowledged(line), context);
        }
        self.line = Some(line);
        self.lets_peripheral_choose = kind.is_none();
        self.request = kind.unwrap_or(Request::Burst);
        self.state = State::AwaitsRequest(line);
        if self.request == Request::Single {
            self.report(Trouble::SingleRequest(line), context);
            self.state = State::AwaitsSingleRequest(line);
        }
    }
}
