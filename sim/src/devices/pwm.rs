//! The four PWM channels (chapter 36).

use tock_registers::register_bitfields;

use crate::context::Context;
use crate::cycles::Cycles;
use crate::device::{Device, Target};
use crate::diagnostic::{Finding, Mistake};
use crate::pin::Level;
use crate::register::registers;
use crate::time::{NEVER, Picos};

registers! {
    0x00 PWM0_CNT: ReadOnly, 0, 0;
    0x04 PWM0_PERIOD_HPR: Plain, 0xffff_ffff, 0;
    0x08 PWM0_DUTY_LPR: Plain, 0xffff_ffff, 0;
    0x0c PWM0_CTRL: Plain, 0xffff_733f, 0, CTRL;
    0x10 PWM1_CNT: ReadOnly, 0, 0;
    0x14 PWM1_PERIOD_HPR: Plain, 0xffff_ffff, 0;
    0x18 PWM1_DUTY_LPR: Plain, 0xffff_ffff, 0;
    0x1c PWM1_CTRL: Plain, 0xffff_733f, 0, CTRL;
    0x20 PWM2_CNT: ReadOnly, 0, 0;
    0x24 PWM2_PERIOD_HPR: Plain, 0xffff_ffff, 0;
    0x28 PWM2_DUTY_LPR: Plain, 0xffff_ffff, 0;
    0x2c PWM2_CTRL: Plain, 0xffff_733f, 0, CTRL;
    0x30 PWM3_CNT: ReadOnly, 0, 0;
    0x34 PWM3_PERIOD_HPR: Plain, 0xffff_ffff, 0;
    0x38 PWM3_DUTY_LPR: Plain, 0xffff_ffff, 0;
    0x3c PWM3_CTRL: Plain, 0xffff_733f, 0, CTRL;
    0x40 INTSTS: Plain, 0, 0;
    0x44 INT_EN: Plain, 0xf, 0;
}

register_bitfields! {
    u32,
    CTRL [
        pwm_en OFFSET(0) NUMBITS(1) [],
        pwm_mode OFFSET(1) NUMBITS(2) [],
        duty_pol OFFSET(3) NUMBITS(1) [],
        inactive_pol OFFSET(4) NUMBITS(1) [],
        output_mode OFFSET(5) NUMBITS(1) [],
        lp_en OFFSET(8) NUMBITS(1) [],
        clk_sel OFFSET(9) NUMBITS(1) [],
        prescale OFFSET(12) NUMBITS(3) [],
        scale OFFSET(16) NUMBITS(8) [],
        rpt OFFSET(24) NUMBITS(8) [],
    ],
}

// A channel's registers, in the order of the table.
const COUNT: usize = 0;
const PERIOD: usize = 1;
const DUTY: usize = 2;
const CONTROL: usize = 3;
const PER_CHANNEL: usize = 4;

/// INTSTS has each channel's captured polarity this far above its flag.
const POLARITY_SHIFT: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Off,
    OneShot,
    Continuous,
    Capture,
    Reserved,
}

/// The values that a period runs with.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Shape {
    period: u64,
    /// The duty level lasts up to the first count, and again from the second.
    duty_end: u64,
    duty_start: u64,
}

#[derive(Clone, Copy, Default)]
struct Channel {
    period: u32,
    duty: u32,
    control: u32,
    cycles: Cycles,
    /// The cycle at which the present period, or the present level of a captured input, began.
    start: u64,
    shape: Shape,
    /// Periods after the present one, in one-shot mode.
    repeats: u32,
    /// In capture mode, once the input has been looked at.
    input: Option<Level>,
    is_flagged: bool,
    has_captured_high: bool,
}

impl Channel {
    fn mode(&self) -> Mode {
        match CTRL::pwm_mode.read(self.control) {
            _ if !CTRL::pwm_en.is_set(self.control) => Mode::Off,
            0 => Mode::OneShot,
            1 => Mode::Continuous,
            2 => Mode::Capture,
            _ => Mode::Reserved,
        }
    }

    fn makes_pulses(&self) -> bool {
        matches!(self.mode(), Mode::OneShot | Mode::Continuous)
    }

    fn division(&self) -> u32 {
        let scale = match CTRL::scale.read(self.control) {
            _ if !CTRL::clk_sel.is_set(self.control) => 1,
            0 => 512,
            scale => 2 * scale,
        };
        scale << CTRL::prescale.read(self.control)
    }

    /// The shape that the registers ask for.
    fn next_shape(&self) -> Shape {
        let (period, duty) = (u64::from(self.period), u64::from(self.duty));
        if CTRL::output_mode.is_set(self.control) {
            let period = period & !1;
            Shape {
                period,
                duty_end: duty / 2,
                duty_start: period.saturating_sub(duty / 2),
            }
        } else {
            Shape {
                period,
                duty_end: duty,
                duty_start: period,
            }
        }
    }

    /// Goes through the periods that have ended by `now`.
    fn catch_up(&mut self, now: Picos) {
        let cycle = self.cycles.at(now);
        while self.makes_pulses() && cycle - self.start >= self.shape.period {
            if self.shape.period == 0 {
                (self.start, self.shape) = (cycle, self.next_shape());
                return;
            }
            let is_steady = self.mode() == Mode::Continuous && self.shape == self.next_shape();
            let periods = if is_steady {
                (cycle - self.start) / self.shape.period
            } else {
                1
            };
            self.start += periods * self.shape.period;
            self.shape = self.next_shape();
            if self.mode() == Mode::OneShot {
                if self.repeats == 0 {
                    self.control &= !CTRL::pwm_en::SET.value;
                    self.is_flagged = true;
                }
                self.repeats = self.repeats.saturating_sub(1);
            }
        }
    }

    fn count(&self, now: Picos) -> u64 {
        match self.mode() {
            Mode::Off | Mode::Reserved => 0,
            _ => self.cycles.at(now) - self.start,
        }
    }

    /// `None` in capture mode, where the pin is an input.
    fn output(&self, now: Picos) -> Option<Level> {
        let is_high = if self.makes_pulses() && self.shape.period > 0 {
            let is_duty = !(self.shape.duty_end..self.shape.duty_start).contains(&self.count(now));
            is_duty == CTRL::duty_pol.is_set(self.control)
        } else {
            CTRL::inactive_pol.is_set(self.control)
        };
        let level = if is_high { Level::High } else { Level::Low };
        (CTRL::pwm_mode.read(self.control) != 2).then_some(level)
    }

    fn next_event(&self, now: Picos) -> Picos {
        let Shape {
            period,
            duty_end,
            duty_start,
        } = self.shape;
        let is_flat = duty_end == 0 || duty_end >= duty_start;
        let is_steady = self.mode() == Mode::Continuous && self.shape == self.next_shape();
        if !self.makes_pulses() || is_flat && is_steady {
            return NEVER;
        }
        let turns = [duty_end, duty_start, period].into_iter();
        let next = turns.filter(|&turn| turn > self.count(now)).min();
        next.map_or(NEVER, |turn| self.cycles.time_of(self.start + turn))
    }

    fn capture(&mut self, now: Picos, level: Level) {
        if self
            .input
            .replace(level)
            .is_some_and(|before| before != level)
        {
            let cycles = self.count(now) as u32;
            self.has_captured_high = level == Level::Low;
            *(if self.has_captured_high {
                &mut self.period
            } else {
                &mut self.duty
            }) = cycles;
            (self.start, self.is_flagged) = (self.cycles.at(now), true);
        }
    }

    /// Takes a new CTRL, and says what is wrong with it.
    fn set_control(&mut self, value: u32) -> Option<Misuse> {
        let (mode, division) = (self.mode(), self.division());
        self.control = value;
        if self.mode() == mode {
            return (mode != Mode::Off && self.division() != division)
                .then_some(Misuse::ClockChanged);
        }
        // The first cycle begins with the next update, which is at once.
        (self.cycles, self.start, self.input) = (Cycles::default(), 0, None);
        self.shape = self.next_shape();
        self.repeats = CTRL::rpt.read(value);
        match self.mode() {
            Mode::Reserved => Some(Misuse::ReservedMode),
            _ if self.makes_pulses() && self.shape.period == 0 => Some(Misuse::NoPeriod),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(crate) struct Pwm {
    channels: [Channel; 4],
    interrupt_enables: u32,
    next_event: Option<Picos>,
    is_clocked: bool,
}

impl Pwm {
    fn status(&self) -> u32 {
        let bits = self.channels.iter().enumerate().map(|(index, channel)| {
            (u32::from(channel.is_flagged) | u32::from(channel.has_captured_high) << POLARITY_SHIFT)
                << index
        });
        bits.sum()
    }
}

impl Device for Pwm {
    fn peek(&self, target: Target, context: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::INTSTS => self.status(),
            Reg::INT_EN => self.interrupt_enables,
            _ => {
                let mut channel = self.channels[target.register / PER_CHANNEL];
                channel.catch_up(context.now());
                match target.register % PER_CHANNEL {
                    COUNT => channel.count(context.now()) as u32,
                    PERIOD => channel.period,
                    DUTY => channel.duty,
                    _ => channel.control,
                }
            }
        }
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let (now, merged) = (context.now(), SPECS[target.register].merge(0, value));
        match Reg::ALL[target.register] {
            Reg::INTSTS => {
                for (index, channel) in self.channels.iter_mut().enumerate() {
                    channel.is_flagged &= value >> index & 1 == 0;
                    channel.has_captured_high &= value >> index & 1 == 0;
                }
            }
            Reg::INT_EN => self.interrupt_enables = merged,
            _ => {
                let index = target.register / PER_CHANNEL;
                let channel = &mut self.channels[index];
                channel.catch_up(now);
                match target.register % PER_CHANNEL {
                    PERIOD => channel.period = merged,
                    DUTY => channel.duty = merged,
                    _ => {
                        if let Some(misuse) = channel.set_control(merged) {
                            context.report(target.register, misuse);
                        }
                        if channel.mode() != Mode::Off {
                            context.expect_pin(index, "started a channel");
                        }
                    }
                }
            }
        }
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        let (now, hertz) = (context.now(), context.bus_clock_rate());
        let has_stopped = std::mem::replace(&mut self.is_clocked, hertz > 0.0) && hertz == 0.0;
        let mut capturing = 0;
        for (index, channel) in self.channels.iter_mut().enumerate() {
            channel
                .cycles
                .set_rate(now, hertz / f64::from(channel.division()));
            channel.catch_up(now);
            if channel.mode() == Mode::Capture {
                capturing |= 1 << index;
                channel.capture(now, context.input(index));
            } else if has_stopped && channel.makes_pulses() {
                context.report(index * PER_CHANNEL + CONTROL, Misuse::Frozen);
            }
            context.drive(index, channel.output(now));
        }
        context.listen(capturing);
        context.set_interrupt(0, self.status() & self.interrupt_enables != 0);
        self.next_event = self
            .channels
            .iter()
            .map(|channel| channel.next_event(now))
            .min();
    }

    fn next_event(&self) -> Picos {
        self.next_event.unwrap_or(NEVER)
    }

    fn is_endless(&self) -> bool {
        self.channels
            .iter()
            .all(|channel| channel.mode() != Mode::OneShot)
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some((
            Reg::INTSTS as usize,
            "write 1 to the channel's flag in INTSTS",
        ))
    }
}

enum Misuse {
    ReservedMode,
    NoPeriod,
    ClockChanged,
    Frozen,
}

impl Finding for Misuse {
    fn mistake(&self) -> Mistake {
        Mistake::BrokenRule
    }

    fn problem(&self) -> String {
        match self {
            Self::ReservedMode => "the channel was enabled in mode 3, which is reserved",
            Self::NoPeriod => "the channel was enabled with a period of 0",
            Self::ClockChanged => "the prescaler changed while the channel was running",
            Self::Frozen => {
                "the bus clock stopped while the channel was running, so its pin is frozen"
            }
        }
        .into()
    }

    fn remedy(&self) -> String {
        match self {
            Self::ReservedMode => "set pwm_mode to 1 for a continuous output",
            Self::NoPeriod => "write PERIOD_HPR and DUTY_LPR before setting pwm_en",
            Self::ClockChanged => "clear pwm_en, change the clock, and set pwm_en again",
            Self::Frozen => "keep pclk_pwm running, or clear pwm_en first",
        }
        .into()
    }
}
