//! Turns the commands in the registers into STARTs, bytes and STOPs.

use std::collections::VecDeque;

use super::findings::{Holdup, Misuse, Stalled};
use super::lines::{Dividers, Lines, SCL, SDA};
use super::registers::{BUFFER, CLKDIV, CON, IPD, Mode, Reg, SPECS, valid_bytes};
use crate::device::{Context, Device, Target};
use crate::obstacle::{Obstacle, Wait};
use crate::pin::Level;
use crate::time::Picos;

/// The limits of fast mode, which is the manual's fastest.
const MOST_HERTZ: f64 = 400_000.0;
const LEAST_LOW_MICROS: f64 = 1.3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Job {
    Start,
    Stop,
    /// A byte of MRXADDR or MRXRADDR.
    Address(u8),
    RepeatedStart,
    Send(usize),
    Receive {
        index: usize,
        acknowledges: bool,
    },
    AllSent,
    AllReceived,
}

impl Job {
    /// Whether a count brought it about.
    fn is_of_load(self) -> bool {
        !matches!(self, Self::Start | Self::Stop)
    }
}

/// What the bus has seen since the master last took it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Started,
    InMessage,
    /// The master has acknowledged a byte, so the device sends the next.
    DeviceSends,
    Halted,
}

pub(crate) struct Controller {
    values: [u32; SPECS.len()],
    sent: [u8; BUFFER],
    received: [u8; BUFFER],
    /// The first is on the lines if `is_playing`.
    jobs: VecDeque<Job>,
    is_playing: bool,
    phase: Phase,
    lines: Lines,
}

impl Controller {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|index| SPECS[index].reset),
            sent: [0; BUFFER],
            received: [0; BUFFER],
            jobs: VecDeque::new(),
            is_playing: false,
            phase: Phase::Idle,
            lines: Lines::default(),
        }
    }

    fn value(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    fn dividers(&self) -> Dividers {
        let [low, high] = [CLKDIV::clkdivl, CLKDIV::clkdivh]
            .map(|field| u64::from(field.read(self.value(Reg::CLKDIV))) + 1);
        Dividers { low, high }
    }

    fn control(&mut self, con: u32, context: &mut Context) {
        let commands = [(CON::start, Job::Start), (CON::stop, Job::Stop)];
        self.values[Reg::CON as usize] = con & !(CON::start::SET + CON::stop::SET).mask();
        if CON::i2c_en.is_set(con) {
            for (bit, job) in commands {
                if bit.is_set(con) && !self.jobs.contains(&job) {
                    self.jobs.push_back(job);
                }
            }
            return;
        }
        if commands.iter().any(|(bit, _)| bit.is_set(con)) {
            context.report(Reg::CON as usize, Misuse::Disabled);
        } else if self.is_playing && !self.lines.is_stretched() {
            context.report(Reg::CON as usize, Misuse::Cut);
        }
        self.jobs.clear();
        self.lines.release();
        (self.is_playing, self.phase) = (false, Phase::Idle);
    }

    /// Takes the write of a count. An error means that it is ignored.
    fn load(&mut self, reg: Reg, count: usize, context: &mut Context) -> Result<(), Misuse> {
        let con = self.value(Reg::CON);
        let mode = Mode::of(con);
        if (reg, count) == (Reg::MTXCNT, 0) {
            return Ok(());
        } else if !CON::i2c_en.is_set(con) {
            return Err(Misuse::Disabled);
        } else if (reg == Reg::MTXCNT) != (mode == Mode::Transmit) {
            return Err(Misuse::WrongMode);
        } else if count > BUFFER {
            return Err(Misuse::TooLong(count));
        } else if self.jobs.iter().any(|job| job.is_of_load()) {
            return Err(Misuse::LoadUnderWay);
        }

        let phase = match self.jobs.back() {
            Some(Job::Start) => Phase::Started,
            Some(_) => Phase::Idle,
            None => self.phase,
        };
        let has_address = !valid_bytes(self.value(Reg::MRXADDR)).is_empty();
        let misuse = match (mode, phase) {
            (_, Phase::Idle) => Some(Misuse::NoStart),
            (Mode::ReadAddressThenReceive, _) => Some(Misuse::ModeThree),
            (Mode::Receive, Phase::Started) => Some(Misuse::NoAddress),
            (Mode::AddressThenReceive, Phase::Started) => {
                (!has_address).then_some(Misuse::NoAddress)
            }
            (Mode::AddressThenReceive, _) => has_address.then_some(Misuse::AddressRepeated),
            (Mode::Transmit | Mode::Receive, _) => None,
        };
        if let Some(misuse) = misuse {
            context.report(reg as usize, misuse);
        }

        self.values[Reg::FCNT as usize] = 0;
        if mode == Mode::Transmit {
            self.jobs.extend((0..count).map(Job::Send));
            self.jobs.push_back(Job::AllSent);
            return Ok(());
        }
        if mode != Mode::Receive {
            self.address(mode == Mode::ReadAddressThenReceive);
        }
        self.jobs.extend((0..count).map(|index| Job::Receive {
            index,
            acknowledges: index + 1 < count || !CON::ack.is_set(con),
        }));
        self.jobs.push_back(Job::AllReceived);
        Ok(())
    }

    /// With nothing to write, only the read's address goes out: Linux makes plain reads so. Only
    /// the first byte of an address is repeated, as 10-bit addresses need.
    fn address(&mut self, has_read_bit: bool) {
        let device = valid_bytes(self.value(Reg::MRXADDR));
        let Some((&first, rest)) = device.split_first() else {
            return;
        };
        let written = [rest, &valid_bytes(self.value(Reg::MRXRADDR))].concat();
        if !written.is_empty() {
            self.jobs
                .push_back(Job::Address(first & !1 | u8::from(has_read_bit)));
            self.jobs.extend(written.into_iter().map(Job::Address));
            self.jobs.push_back(Job::RepeatedStart);
        }
        self.jobs.push_back(Job::Address(first | 1));
    }

    fn begin(&mut self, job: Job, context: &mut Context) {
        match job {
            Job::Start => {
                self.check_start(context);
                self.lines.start();
            }
            Job::Stop => {
                match self.phase {
                    Phase::Idle if !self.lines.holds_clock() => {
                        context.report(Reg::CON as usize, Misuse::StopOnIdleBus);
                    }
                    Phase::DeviceSends => {
                        context.report(Reg::CON as usize, Misuse::LastByteAcknowledged);
                    }
                    _ => {}
                }
                self.lines.stop();
            }
            Job::RepeatedStart => self.lines.repeated_start(),
            Job::Address(byte) => self.lines.byte(byte, false),
            Job::Send(index) => self.lines.byte(self.sent[index], false),
            Job::Receive { acknowledges, .. } => self.lines.byte(0xff, acknowledges),
            Job::AllSent | Job::AllReceived => {}
        }
    }

    fn check_start(&self, context: &mut Context) {
        for line in [SCL, SDA] {
            context.require_pin(line, "sent a START");
        }
        if self.lines.holds_clock() {
            context.report(Reg::CON as usize, Misuse::StartOnHeldBus);
        } else if context.input(SDA) == Level::Low {
            context.report(Reg::CON as usize, Misuse::StartWithSdaLow);
        }
        let Dividers { low, high } = self.dividers();
        let eighths = context.bus_clock_rate() / 8.0;
        let (hertz, low_micros) = (eighths / (low + high) as f64, low as f64 * 1e6 / eighths);
        if hertz > MOST_HERTZ || low_micros < LEAST_LOW_MICROS {
            context.report(Reg::CLKDIV as usize, Misuse::TooFast { hertz, low_micros });
        }
    }

    /// Returns the flags that the job raises.
    fn end(&mut self, job: Job) -> u32 {
        let (byte, is_acknowledged) = self.lines.sampled();
        let (phase, flags) = match job {
            Job::Start | Job::RepeatedStart => (Phase::Started, IPD::startipd::SET),
            Job::Stop => (Phase::Idle, IPD::stopipd::SET),
            Job::Address(_) | Job::Send(_) if is_acknowledged => {
                (Phase::InMessage, IPD::btfipd::SET)
            }
            Job::Address(_) | Job::Send(_) => {
                let flags = IPD::btfipd::SET + IPD::nakrcvipd::SET;
                if CON::act2nak.is_set(self.value(Reg::CON)) {
                    self.jobs.retain(|job| !job.is_of_load());
                    (Phase::Halted, flags)
                } else {
                    (Phase::InMessage, flags)
                }
            }
            Job::Receive {
                index,
                acknowledges,
            } => {
                self.received[index] = byte;
                let phase = match acknowledges {
                    true => Phase::DeviceSends,
                    false => Phase::InMessage,
                };
                (phase, IPD::brfipd::SET)
            }
            Job::AllSent => (self.phase, IPD::mbtfipd::SET),
            Job::AllReceived => (self.phase, IPD::mbrfipd::SET),
        };
        if let Job::Send(index) | Job::Receive { index, .. } = job {
            self.values[Reg::FCNT as usize] = index as u32 + 1;
        }
        self.phase = phase;
        flags.value
    }
}

fn word(buffer: &[u8; BUFFER], word: usize) -> u32 {
    u32::from_le_bytes(std::array::from_fn(|byte| buffer[4 * word + byte]))
}

impl Device for Controller {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::CON => {
                let is_queued = |job| u32::from(self.jobs.contains(&job));
                let commands =
                    CON::start.val(is_queued(Job::Start)) + CON::stop.val(is_queued(Job::Stop));
                self.value(Reg::CON) | commands.value
            }
            Reg::TXDATA => word(&self.sent, target.word),
            Reg::RXDATA => word(&self.received, target.word),
            reg => self.value(reg),
        }
    }

    fn after_read(&mut self, target: Target, context: &mut Context) -> bool {
        let is_to_come =
            |job: &Job| matches!(job, Job::Receive { index, .. } if index / 4 == target.word);
        if Reg::ALL[target.register] == Reg::RXDATA && self.jobs.iter().any(is_to_come) {
            context.report(target.register, Misuse::ReadTooEarly);
        }
        false
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let value = SPECS[target.register].merge(0, value);
        match Reg::ALL[target.register] {
            Reg::CON => self.control(value, context),
            Reg::IPD => self.values[target.register] &= !value,
            Reg::TXDATA => {
                let is_to_go = |job: &Job| matches!(job, Job::Send(at) if at / 4 == target.word);
                if self.jobs.iter().any(is_to_go) {
                    context.report(target.register, Misuse::LoadUnderWay);
                } else {
                    self.sent[4 * target.word..][..4].copy_from_slice(&value.to_le_bytes());
                }
            }
            reg @ (Reg::MTXCNT | Reg::MRXCNT) => {
                self.values[target.register] = value;
                if let Err(misuse) = self.load(reg, value as usize, context) {
                    context.report(target.register, misuse);
                }
            }
            _ => self.values[target.register] = value,
        }
    }

    fn reset(&mut self) {
        *self = Self::new();
    }

    fn update(&mut self, context: &mut Context) {
        while self.lines.play(self.dividers(), context) {
            if std::mem::take(&mut self.is_playing)
                && let Some(job) = self.jobs.pop_front()
            {
                self.values[Reg::IPD as usize] |= self.end(job);
                context.note_progress();
            }
            let Some(&job) = self.jobs.front() else { break };
            self.is_playing = true;
            self.begin(job, context);
        }
        context.set_interrupt(0, self.value(Reg::IPD) & self.value(Reg::IEN) != 0);
    }

    fn next_event(&self) -> Picos {
        self.lines.next_event()
    }

    fn obstacles(&self, wait: Wait, context: &Context) -> Vec<Obstacle> {
        let flags = self.value(Reg::IPD);
        let is_unheard = wait == Wait::Sleeping && flags & self.value(Reg::IEN) == 0;
        let holdup = match self.phase {
            _ if self.lines.is_stretched() => Holdup::ClockLow,
            Phase::Halted => Holdup::Halted,
            Phase::Idle => return Vec::new(),
            _ if is_unheard && flags != 0 => Holdup::InterruptDisabled(flags),
            _ => return Vec::new(),
        };
        vec![Obstacle::other(Stalled(context.name(), holdup))]
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some((
            Reg::IPD as usize,
            "clear each flag by writing 1 to it in IPD",
        ))
    }
}
