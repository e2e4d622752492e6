//! The SAR ADC (chapter 38). Its latency is the datasheet's.

use tock_registers::register_bitfields;

use crate::context::Context;
use crate::cycles::Cycles;
use crate::device::{Device, Target};
use crate::diagnostic::{Finding, Mistake};
use crate::obstacle::{Obstacle, Wait};
use crate::pin::AnalogInput;
use crate::register::registers;
use crate::time::{NEVER, Picos};

registers! {
    0x00 DATA: ReadOnly, 0, 0;
    0x04 STAS: ReadOnly, 0, 0;
    0x08 CTRL: Plain, 0x2f, 0, CTRL;
    0x0c DLY_PU_SOC: Plain, 0x3f, 8;
}

register_bitfields! {
    u32,
    CTRL [
        adc_input_src_sel OFFSET(0) NUMBITS(3) [],
        adc_power_ctrl OFFSET(3) NUMBITS(1) [],
        int_en OFFSET(5) NUMBITS(1) [],
        int_status OFFSET(6) NUMBITS(1) [],
    ],
}

const REFERENCE_VOLTS: f64 = 3.3;
const STEPS: f64 = 1024.0;
const MAX_HERTZ: f64 = 1e6;
/// Cycles from power-up to the start of a conversion, beyond those of DLY_PU_SOC.
const POWER_UP_CYCLES: u64 = 2;
const CONVERSION_CYCLES: u64 = 11;
/// The fourth input, which has no pin on this package.
const UNBONDED_INPUT: u32 = 0b110;

#[derive(Clone, Copy, Default)]
enum Phase {
    /// Powered down, or done.
    #[default]
    Idle,
    /// The input is sampled at this cycle.
    PoweringUp(u64),
    /// At this cycle, the code appears.
    Converting(u64, u32),
}

pub(crate) struct Saradc {
    control: u32,
    delay: u32,
    data: u32,
    is_done: bool,
    phase: Phase,
    cycles: Cycles,
}

impl Default for Saradc {
    fn default() -> Self {
        Self {
            control: 0,
            delay: SPECS[Reg::DLY_PU_SOC as usize].reset,
            data: 0,
            is_done: false,
            phase: Phase::Idle,
            cycles: Cycles::default(),
        }
    }
}

impl Saradc {
    fn sample(&self, context: &Context) -> u32 {
        let input = match CTRL::adc_input_src_sel.read(self.control) {
            0 => AnalogInput::Adc0,
            1 => AnalogInput::Adc1,
            2 => AnalogInput::Adc2,
            _ => return 0,
        };
        (context.voltage(input) / REFERENCE_VOLTS * STEPS).clamp(0.0, STEPS - 1.0) as u32
    }

    fn set_control(&mut self, value: u32, context: &mut Context) {
        let old = std::mem::replace(&mut self.control, SPECS[Reg::CTRL as usize].merge(0, value));
        self.is_done &= CTRL::int_status.is_set(value);
        let input = CTRL::adc_input_src_sel.read(value);
        let mut report = |misuse| context.report(Reg::CTRL as usize, misuse);
        if !CTRL::adc_power_ctrl.is_set(value) {
            self.phase = Phase::Idle;
        } else if CTRL::adc_power_ctrl.is_set(old) {
            if input != CTRL::adc_input_src_sel.read(old) {
                report(Misuse::StillPowered);
            }
        } else {
            if input > 2 && input != UNBONDED_INPUT {
                report(Misuse::ReservedInput(input));
            }
            if context.clock_rate() > MAX_HERTZ {
                context.report(Reg::CTRL as usize, Misuse::TooFast(context.clock_rate()));
            }
            let wait = u64::from(self.delay) + POWER_UP_CYCLES;
            self.phase = Phase::PoweringUp(self.cycles.at(context.now()) + wait);
        }
    }
}

impl Device for Saradc {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::DATA => self.data,
            Reg::STAS => matches!(self.phase, Phase::Converting(..)).into(),
            Reg::CTRL => self.control | CTRL::int_status.val(self.is_done.into()).value,
            Reg::DLY_PU_SOC => self.delay,
        }
    }

    fn after_read(&mut self, target: Target, context: &mut Context) -> bool {
        if Reg::ALL[target.register] == Reg::DATA && !matches!(self.phase, Phase::Idle) {
            context.report(target.register, Misuse::ReadEarly);
        }
        false
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        self.cycles.set_rate(context.now(), context.clock_rate());
        match Reg::ALL[target.register] {
            Reg::CTRL => self.set_control(value, context),
            _ => self.delay = SPECS[target.register].merge(0, value),
        }
    }

    fn reset(&mut self) {
        *self = Self::default();
    }

    fn update(&mut self, context: &mut Context) {
        self.cycles.set_rate(context.now(), context.clock_rate());
        let cycle = self.cycles.at(context.now());
        if let Phase::PoweringUp(start) = self.phase
            && start <= cycle
        {
            self.phase = Phase::Converting(start + CONVERSION_CYCLES, self.sample(context));
        }
        if let Phase::Converting(end, code) = self.phase
            && end <= cycle
        {
            (self.phase, self.data, self.is_done) = (Phase::Idle, code, true);
            context.note_progress();
        }
        context.set_interrupt(0, self.is_done && CTRL::int_en.is_set(self.control));
    }

    fn next_event(&self) -> Picos {
        match self.phase {
            Phase::Idle => NEVER,
            Phase::PoweringUp(cycle) | Phase::Converting(cycle, _) => self.cycles.time_of(cycle),
        }
    }

    fn obstacles(&self, _: Wait, context: &Context) -> Vec<Obstacle> {
        let cause = match self.phase {
            Phase::Idle if CTRL::adc_power_ctrl.is_set(self.control) && !self.is_done => {
                "the ADC converts only when it is powered up anew, and it is still powered"
            }
            Phase::PoweringUp(_) | Phase::Converting(..) if context.clock_rate() == 0.0 => {
                "the ADC's clock, sclk_saradc, is gated"
            }
            _ => return Vec::new(),
        };
        vec![Obstacle::other(cause)]
    }

    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        Some((Reg::CTRL as usize, "write 0 to int_status"))
    }
}

enum Misuse {
    TooFast(f64),
    ReservedInput(u32),
    StillPowered,
    ReadEarly,
}

impl Finding for Misuse {
    fn mistake(&self) -> Mistake {
        match self {
            Self::TooFast(_) => Mistake::ClockOutOfRange,
            _ => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::TooFast(hertz) => {
                format!("a conversion began with a clock of {hertz:.0} Hz, above 1 MHz")
            }
            Self::ReservedInput(input) => {
                format!("a conversion began on input {input}, which is reserved")
            }
            Self::StillPowered => {
                "the input changed while the converter was powered, which starts no conversion"
                    .into()
            }
            Self::ReadEarly => {
                "the result was read before the conversion had ended, so it is the one before"
                    .into()
            }
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::TooFast(_) => "set the ADC's divider in CRU.CLKSEL24_CON to 23 or more",
            Self::ReservedInput(_) => "select input 0, 1 or 2",
            Self::StillPowered => "clear adc_power_ctrl before each conversion",
            Self::ReadEarly => {
                "wait for int_status in CTRL: STAS still reads 0 while the converter powers up"
            }
        }
        .into()
    }
}
