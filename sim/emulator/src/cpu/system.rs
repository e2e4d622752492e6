//! The CP15 registers whose values come from the chip: timers, counters and identities.

use rk3128_sim::{CoreModel, CoreTimer};

use super::engine::Cp15;
use super::pmu::PmuRegister;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SystemRegister {
    /// The core's number, in its cluster.
    Affinity,
    Constant(u32),
    Timer(CoreTimer, TimerRegister),
    Pmu(PmuRegister),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimerRegister {
    Count,
    Compare,
    Remaining,
    Control,
    Offset,
}

/// MPIDR of core 0, as real boards report it.
pub const FIRST_AFFINITY: u32 = 0x8000_0F00;

/// The engine knows each by its index here.
pub const INTERCEPTED: [(Cp15, SystemRegister); 25] = {
    use CoreTimer::{Hyp, Physical, Virtual};
    use SystemRegister::{Affinity, Constant, Pmu, Timer};
    use TimerRegister::{Compare, Control, Count, Offset, Remaining};
    [
        (Cp15::new(0, 0, 0, 5), Affinity),
        // L2CTLR: four cores, and an interrupt controller.
        (Cp15::new(1, 9, 0, 2), Constant(0x0380_0000)),
        // CBAR: the GIC's distributor is 4 KiB above it.
        (Cp15::new(4, 15, 0, 0), Constant(0x1013_8000)),
        (Cp15::wide(0, 14), Timer(Physical, Count)),
        (Cp15::wide(1, 14), Timer(Virtual, Count)),
        (Cp15::wide(2, 14), Timer(Physical, Compare)),
        (Cp15::wide(3, 14), Timer(Virtual, Compare)),
        (Cp15::wide(4, 14), Timer(Virtual, Offset)),
        (Cp15::wide(6, 14), Timer(Hyp, Compare)),
        (Cp15::new(0, 14, 2, 0), Timer(Physical, Remaining)),
        (Cp15::new(0, 14, 2, 1), Timer(Physical, Control)),
        (Cp15::new(0, 14, 3, 0), Timer(Virtual, Remaining)),
        (Cp15::new(0, 14, 3, 1), Timer(Virtual, Control)),
        (Cp15::new(4, 14, 2, 0), Timer(Hyp, Remaining)),
        (Cp15::new(4, 14, 2, 1), Timer(Hyp, Control)),
        (Cp15::new(0, 9, 12, 0), Pmu(PmuRegister::Control)),
        (Cp15::new(0, 9, 12, 1), Pmu(PmuRegister::EnableSet)),
        (Cp15::new(0, 9, 12, 2), Pmu(PmuRegister::EnableClear)),
        (Cp15::new(0, 9, 12, 3), Pmu(PmuRegister::OverflowClear)),
        (Cp15::new(0, 9, 12, 4), Pmu(PmuRegister::SoftwareIncrement)),
        (Cp15::new(0, 9, 12, 5), Pmu(PmuRegister::Select)),
        (Cp15::new(0, 9, 13, 0), Pmu(PmuRegister::Cycles)),
        (Cp15::new(0, 9, 13, 1), Pmu(PmuRegister::EventType)),
        (Cp15::new(0, 9, 13, 2), Pmu(PmuRegister::EventCount)),
        (Cp15::new(0, 9, 14, 3), Pmu(PmuRegister::OverflowSet)),
    ]
};

impl SystemRegister {
    /// The physical timer has a copy for each security state.
    pub fn with_id(id: u8, is_secure: bool) -> Self {
        match INTERCEPTED[usize::from(id)].1 {
            Self::Timer(CoreTimer::Physical, register) if is_secure => {
                Self::Timer(CoreTimer::SecurePhysical, register)
            }
            register => register,
        }
    }
}

impl TimerRegister {
    pub fn read(self, core: &CoreModel, timer: CoreTimer) -> u64 {
        match self {
            Self::Count => core.timer_count(timer),
            Self::Compare => core.timer_compare(timer),
            Self::Remaining => {
                let compare = core.timer_compare(timer);
                compare.wrapping_sub(core.timer_count(timer)) & u64::from(u32::MAX)
            }
            Self::Control => core.timer_control(timer).into(),
            Self::Offset => core.virtual_offset(),
        }
    }

    pub fn write(self, core: &CoreModel, timer: CoreTimer, value: u64) {
        match self {
            Self::Count => {}
            Self::Compare => core.set_timer_compare(timer, value),
            Self::Remaining => {
                let (count, ticks) = (core.timer_count(timer), value as i32);
                core.set_timer_compare(timer, count.wrapping_add_signed(ticks.into()));
            }
            Self::Control => core.set_timer_control(timer, value as u32),
            Self::Offset => core.set_virtual_offset(value),
        }
    }
}
