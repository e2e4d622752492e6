//! A core's performance monitors, on simulated time: a cycle is the time of one instruction.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PmuRegister {
    Control,
    EnableSet,
    EnableClear,
    OverflowClear,
    OverflowSet,
    SoftwareIncrement,
    Select,
    Cycles,
    EventType,
    EventCount,
}

/// What has gone by since the core's reset, or any other fixed moment.
#[derive(Debug, Default, Clone, Copy)]
pub struct Elapsed {
    pub cycles: u64,
    pub instructions: u64,
}

const COUNTERS: usize = 4;
/// Arm's Cortex-A7, with four event counters.
const IDENTITY: u32 = 0x4107_2000;
const ENABLE: u32 = 1 << 0;
const RESET_EVENTS: u32 = 1 << 1;
const RESET_CYCLES: u32 = 1 << 2;
const EVERY_64_CYCLES: u32 = 1 << 3;
const KEPT_CONTROLS: u32 = 0x39;
/// The number of the cycle counter, among the event counters.
const CYCLE_COUNTER: usize = 31;
const ALL_COUNTERS: u32 = 1 << CYCLE_COUNTER | ((1 << COUNTERS) - 1);

const SOFTWARE_EVENT: u8 = 0x00;
const INSTRUCTION_EVENT: u8 = 0x08;
const CYCLE_EVENT: u8 = 0x11;

#[derive(Default)]
pub struct Pmu {
    control: u32,
    enabled: u32,
    overflowed: u32,
    selected: usize,
    /// By counter number; only the implemented ones ever change.
    counts: [u32; 32],
    events: [u32; 32],
    counted_to: Elapsed,
}

impl Pmu {
    pub fn read(&mut self, register: PmuRegister, now: Elapsed) -> u32 {
        self.count_to(now);
        match register {
            PmuRegister::Control => IDENTITY | self.control,
            PmuRegister::EnableSet | PmuRegister::EnableClear => self.enabled,
            PmuRegister::OverflowClear | PmuRegister::OverflowSet => self.overflowed,
            PmuRegister::SoftwareIncrement => 0,
            PmuRegister::Select => self.selected as u32,
            PmuRegister::Cycles => self.counts[CYCLE_COUNTER],
            PmuRegister::EventType => self.events[self.selected],
            PmuRegister::EventCount if self.selected < COUNTERS => self.counts[self.selected],
            PmuRegister::EventCount => 0,
        }
    }

    pub fn write(&mut self, register: PmuRegister, value: u32, now: Elapsed) {
        self.count_to(now);
        let is_implemented = ALL_COUNTERS >> self.selected & 1 == 1;
        match register {
            PmuRegister::Control => {
                self.control = value & KEPT_CONTROLS;
                if value & RESET_EVENTS != 0 {
                    self.counts[..COUNTERS].fill(0);
                }
                if value & RESET_CYCLES != 0 {
                    self.counts[CYCLE_COUNTER] = 0;
                }
            }
            PmuRegister::EnableSet => self.enabled |= value & ALL_COUNTERS,
            PmuRegister::EnableClear => self.enabled &= !value,
            PmuRegister::OverflowSet => self.overflowed |= value & ALL_COUNTERS,
            PmuRegister::OverflowClear => self.overflowed &= !value,
            PmuRegister::SoftwareIncrement => {
                for counter in (0..COUNTERS).filter(|counter| value >> counter & 1 == 1) {
                    self.add(
                        counter,
                        (self.events[counter] as u8 == SOFTWARE_EVENT).into(),
                    );
                }
            }
            PmuRegister::Select => self.selected = value as usize % 32,
            PmuRegister::Cycles => self.counts[CYCLE_COUNTER] = value,
            PmuRegister::EventType if is_implemented => self.events[self.selected] = value,
            PmuRegister::EventCount if self.selected < COUNTERS => {
                self.counts[self.selected] = value;
            }
            PmuRegister::EventType | PmuRegister::EventCount => {}
        }
    }

    fn count_to(&mut self, now: Elapsed) {
        let before = std::mem::replace(&mut self.counted_to, now);
        for counter in 0..COUNTERS {
            match self.events[counter] as u8 {
                INSTRUCTION_EVENT => self.add(counter, now.instructions - before.instructions),
                CYCLE_EVENT => self.add(counter, now.cycles - before.cycles),
                _ => {}
            }
        }
        let divider = if self.control & EVERY_64_CYCLES == 0 {
            1
        } else {
            64
        };
        self.add(
            CYCLE_COUNTER,
            now.cycles / divider - before.cycles / divider,
        );
    }

    fn add(&mut self, counter: usize, amount: u64) {
        if self.control & ENABLE != 0 && self.enabled >> counter & 1 == 1 {
            let sum = u64::from(self.counts[counter]) + amount;
            self.counts[counter] = sum as u32;
            self.overflowed |= u32::from(sum > u32::MAX.into()) << counter;
        }
    }
}
