//! The DMA controller (chapter 8), an Arm PL330.
//!
//! The manual gives the encoding of one instruction. The others are Arm's, and Linux's driver runs
//! on them. All events share the first interrupt, and the second reports faults.

mod channel;
mod decode;
mod execute;
mod findings;
mod registers;
mod shared;
mod transfer;

use self::channel::{Channel, State};
use self::decode::{Instruction, LONGEST};
use self::findings::{DmaFinding, Fault, Thread, Trouble};
pub(crate) use self::registers::SPECS;
use self::registers::*;
use self::shared::{Shared, after};
use crate::context::Context;
use crate::device::{Device, Target};
use crate::obstacle::{Obstacle, Wait};
use crate::options::DmaBuild;
use crate::time::{NEVER, Picos};

const EVENT_INTERRUPT: usize = 0;
const ABORT_INTERRUPT: usize = 1;

/// From a write to DBGCMD until its instruction takes effect.
const DEBUG_CYCLES: u32 = 8;
/// From DMAGO until the first line of the program has been fetched.
const START_CYCLES: u32 = 32;
/// The bit in FTRD for an instruction that came through DBGINST0.
const FROM_DEBUG: u32 = 1 << 30;

pub(crate) struct Dmac {
    shared: Shared,
    channels: [Channel; 8],
    manager_fault: Option<Fault>,
    /// DBGINST0 and DBGINST1.
    debug_words: [u32; 2],
    /// The debug instruction that is under way, and when it takes effect.
    command: Option<([u32; 2], Picos)>,
    is_clocked: bool,
}

impl Dmac {
    pub fn new() -> Self {
        Self {
            shared: Shared {
                build: Build::of(DmaBuild::default()),
                interrupt_enables: 0,
                events: 0,
                taken_events: 0,
                latched_requests: 0,
                watchdog_only_interrupts: false,
                is_locked_up: false,
                lines_of_others: 0,
                are_others_starved: false,
            },
            channels: std::array::from_fn(|number| Channel {
                number: number as u8,
                ..Channel::default()
            }),
            manager_fault: None,
            debug_words: [0; 2],
            command: None,
            is_clocked: false,
        }
    }

    /// Whether a running program is paced by the request line.
    pub fn serves(&self, line: u8) -> bool {
        self.channels
            .iter()
            .any(|channel| channel.line == Some(line))
    }

    fn faulting_channels(&self) -> u32 {
        let bit = |channel: &Channel| u32::from(channel.fault().is_some()) << channel.number;
        self.channels.iter().map(bit).sum()
    }

    /// Only DMAGO, DMASEV and DMAKILL may come through the debug registers.
    fn execute_command(&mut self, [first, second]: [u32; 2], context: &mut Context) {
        let mut bytes = [0; LONGEST];
        bytes[..2].copy_from_slice(&first.to_le_bytes()[2..]);
        bytes[2..].copy_from_slice(&second.to_le_bytes());
        let undefined = Fault::Undefined { opcode: bytes[0] };
        let instruction = decode::decode(bytes);
        if first & 1 == 1 {
            let channel = &mut self.channels[first as usize >> 8 & 7];
            let outcome = match instruction {
                Some(Instruction::Kill) => {
                    self.shared.is_locked_up = false;
                    return channel.finish(State::Killing);
                }
                Some(Instruction::SendEvent(event)) => {
                    self.shared.send_event(event, channel.is_non_secure)
                }
                _ => Err(undefined),
            };
            if let Err(fault) = outcome {
                channel.report(Trouble::Fault(fault), context);
                channel.finish(State::Faulting(fault));
            }
            return;
        }
        let outcome = match instruction {
            Some(Instruction::Kill) => return self.manager_fault = None,
            _ if self.manager_fault.is_some() => return,
            Some(Instruction::Go {
                channel,
                is_non_secure,
                address,
            }) => self.start(channel, is_non_secure, address, context),
            Some(Instruction::SendEvent(event)) => self
                .shared
                .send_event(event, self.shared.build.is_manager_non_secure),
            _ => Err(undefined),
        };
        if let Err(fault) = outcome {
            context.report(
                index(DSR),
                DmaFinding(Thread::Manager, Trouble::Fault(fault)),
            );
            self.manager_fault = Some(fault);
        }
    }

    fn start(
        &mut self,
        number: u8,
        is_non_secure: bool,
        address: u32,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let (build, channel) = (self.shared.build, &mut self.channels[usize::from(number)]);
        if number >= build.channels {
            return Err(Fault::NoSuch {
                what: "channel",
                number,
            });
        } else if build.is_manager_non_secure && !is_non_secure {
            return Err(Fault::SecureChannel);
        } else if channel.state == State::Stopped {
            channel.start(address, is_non_secure, after(START_CYCLES, context));
        } else {
            channel.report(Trouble::StartedTwice, context);
        }
        Ok(())
    }

    fn run_channels(&mut self, context: &mut Context) {
        // An event that one channel sends may release another that has had its turn.
        loop {
            let events = self.shared.events;
            for number in 0..self.channels.len() {
                if self.channels[number].state == State::Stopped {
                    continue;
                }
                let holders = self.channels.iter().filter(|other| {
                    usize::from(other.number) != number && !other.loaded.is_empty()
                });
                self.shared.lines_of_others = holders.clone().map(Channel::lines).sum();
                self.shared.are_others_starved =
                    holders.clone().all(|other| other.starved_since.is_some());
                self.channels[number].run(&mut self.shared, context);
            }
            if self.shared.events == events {
                break;
            }
        }
        self.shared.events &= !std::mem::take(&mut self.shared.taken_events);
    }
}

impl Device for Dmac {
    fn peek(&self, target: Target, context: &Context) -> u32 {
        let (spec, build) = (
            &SPECS[target.register],
            Build::of(context.options().dma_build),
        );
        let channel = |first: u32, stride: u32| {
            let offset = spec.offset - first;
            (
                &self.channels[(offset / stride) as usize],
                (offset % stride / 4) as usize,
            )
        };
        match spec.offset {
            DSR => {
                u32::from(build.is_manager_non_secure) << 9 | self.manager_fault.map_or(0, |_| 15)
            }
            INTEN => self.shared.interrupt_enables,
            EVENT_RIS => self.shared.events,
            INTMIS => self.shared.interrupts(),
            FSRD => self.manager_fault.is_some().into(),
            FSRC => self.faulting_channels(),
            FTRD => self
                .manager_fault
                .map_or(0, |fault| fault.bit() | FROM_DEBUG),
            FTR..CSR => channel(FTR, 4).0.fault().map_or(0, Fault::bit),
            CSR..SAR => {
                let (channel, word) = channel(CSR, 8);
                [channel.status(), channel.pc][word]
            }
            SAR..DBGSTATUS => {
                let (channel, word) = channel(SAR, 0x20);
                let ([source, destination], [first, second]) =
                    (channel.addresses, channel.counters);
                [
                    source,
                    destination,
                    channel.control,
                    first.into(),
                    second.into(),
                ][word]
            }
            DBGSTATUS => self.command.is_some().into(),
            CR0 => build.cr0(),
            CR3 => build.non_secure_events,
            CR4 => build.non_secure_requests,
            CRD => build.crd(),
            WD => self.shared.watchdog_only_interrupts.into(),
            _ => spec.reset,
        }
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        match SPECS[target.register].offset {
            INTEN => {
                let build = Build::of(context.options().dma_build);
                self.shared.interrupt_enables = value & build.event_mask();
            }
            INTCLR => self.shared.events &= !(value & self.shared.interrupt_enables),
            DBGCMD if self.command.is_some() => {
                context.report(
                    target.register,
                    DmaFinding(Thread::Manager, Trouble::StillBusy),
                );
            }
            DBGCMD if value & 3 == 0 => {
                self.command = Some((self.debug_words, after(DEBUG_CYCLES, context)));
            }
            DBGINST0 => self.debug_words[0] = value,
            DBGINST1 => self.debug_words[1] = value,
            WD => self.shared.watchdog_only_interrupts = value & 1 == 1,
            _ => {}
        }
    }

    fn reset(&mut self) {
        *self = Self::new();
    }

    fn update(&mut self, context: &mut Context) {
        self.shared.build = Build::of(context.options().dma_build);
        self.is_clocked = context.clock_rate() > 0.0;
        let latches = context.options().latched_dma_requests;
        if self.is_clocked {
            if let Some((words, _)) = self.command.take_if(|&mut (_, due)| due <= context.now()) {
                self.execute_command(words, context);
            }
            self.run_channels(context);
            self.shared.latched_requests |= if latches { context.dma_requests() } else { 0 };
        }
        let awaits_request = |channel: &Channel| matches!(channel.state, State::AwaitsRequest(_));
        context.listen_to_dma_requests(latches || self.channels.iter().any(awaits_request));
        context.set_interrupt(EVENT_INTERRUPT, self.shared.interrupts() != 0);
        let has_fault = self.manager_fault.is_some() || self.faulting_channels() != 0;
        context.set_interrupt(ABORT_INTERRUPT, has_fault || self.shared.is_locked_up);
    }

    fn next_event(&self) -> Picos {
        let events = self.channels.iter().map(Channel::next_event);
        let events = events.chain(self.command.map(|(_, due)| due));
        events.min().filter(|_| self.is_clocked).unwrap_or(NEVER)
    }

    fn is_endless(&self) -> bool {
        let mut busy = self
            .channels
            .iter()
            .filter(|channel| channel.next_event() != NEVER);
        self.command.is_none()
            && busy.all(|channel| {
                channel.is_endless || channel.starved_since.is_some() && self.shared.is_locked_up
            })
    }

    fn obstacles(&self, _: Wait, _: &Context) -> Vec<Obstacle> {
        let of_channels = self.channels.iter().filter_map(|channel| {
            Some(channel.finding(match channel.state {
                State::Faulting(fault) => Trouble::Fault(fault),
                State::AwaitsRequest(line) => Trouble::AwaitsRequest(line),
                State::AwaitsSingleRequest(line) => Trouble::SingleRequest(line),
                State::AwaitsEvent(event) => Trouble::AwaitsEvent(event),
                _ => return None,
            }))
        });
        let of_manager = self
            .manager_fault
            .map(|fault| DmaFinding(Thread::Manager, Trouble::Fault(fault)));
        let obstacle = |finding: DmaFinding| match finding.1 {
            Trouble::AwaitsRequest(_) => Obstacle::NoDmaRequest(Box::new(finding)),
            _ => Obstacle::other(finding),
        };
        of_channels.chain(of_manager).map(obstacle).collect()
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some(match self.shared.interrupts() {
            0 => (
                index(FSRC),
                "send DMAKILL to each thread that FSRC or FSRD shows as faulting",
            ),
            _ => (index(INTMIS), "write the bits of INTMIS to INTCLR"),
        })
    }
}
