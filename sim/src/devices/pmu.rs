//! The power management unit (chapter 14): the handshakes that idle a bus and switch a domain.
//!
//! No modelled block lies in a domain that can be switched off. The low-power mode is not modelled.

use tock_registers::register_bitfields;

use crate::device::{Context, Device, Finding, NEVER, Picos, Target};
use crate::diagnostic::Mistake;
use crate::register::registers;

registers! {
    0x00 WAKEUP_CFG: Plain, 0x1, 0;
    0x04 PWRDN_CON: Plain, 0xf, 0, DOMAINS;
    0x08 PWRDN_ST: ReadOnly, 0, 0, DOMAINS;
    0x0c IDLE_REQ: Plain, 0xff, 0, BUSES;
    0x10 IDLE_ST: ReadOnly, 0, 0, IDLE_ST;
    0x14 PWRMODE_CON: Plain, 0x00ff_ffff, 0, PWRMODE_CON;
    0x18 PWR_STATE: Plain, 0x7fff, 0;
    0x1c OSC_CNT: Plain, 0xffff_ffff, 0x5dc0;
    0x20 CORE_PWRDWN_CNT: Plain, 0xffff_ffff, 0x5dc0;
    0x24 CORE_PWRUP_CNT: Plain, 0xffff_ffff, 0x5dc0;
    0x28 SFT_CON: Plain, 0x1f, 0, SFT_CON;
    0x2c DDR_SREF_ST: ReadOnly, 0, 0;
    0x30 INT_CON: Plain, 0x3f, 0;
    0x34 INT_ST: Plain, 0x3f, 0;
    0x38 SYS_REG0: Plain, 0xffff_ffff, 0;
    0x3c SYS_REG1: Plain, 0xffff_ffff, 0;
    0x40 SYS_REG2: Plain, 0xffff_ffff, 0;
    0x44 SYS_REG3: Plain, 0xffff_ffff, 0;
}

register_bitfields! {
    u32,
    pub DOMAINS [
        core OFFSET(0) NUMBITS(1) [],
        gpu OFFSET(1) NUMBITS(1) [],
        video OFFSET(2) NUMBITS(1) [],
        vio OFFSET(3) NUMBITS(1) [],
    ],
    pub BUSES [
        peri OFFSET(0) NUMBITS(1) [],
        video OFFSET(1) NUMBITS(1) [],
        vio OFFSET(2) NUMBITS(1) [],
        gpu OFFSET(3) NUMBITS(1) [],
        core OFFSET(4) NUMBITS(1) [],
        sys OFFSET(5) NUMBITS(1) [],
        msch OFFSET(6) NUMBITS(1) [],
        crypto OFFSET(7) NUMBITS(1) [],
    ],
    pub IDLE_ST [
        idle OFFSET(0) NUMBITS(8) [],
        ack OFFSET(16) NUMBITS(8) [],
    ],
    pub PWRMODE_CON [
        power_mode_en OFFSET(0) NUMBITS(1) [],
        pmu_int_en OFFSET(9) NUMBITS(1) [],
    ],
    pub SFT_CON [
        upctl_c_sysreq_cfg OFFSET(2) NUMBITS(1) [],
        clk_bus_src_gating_cfg OFFSET(3) NUMBITS(1) [],
        clk_core_src_gating_cfg OFFSET(4) NUMBITS(1) [],
    ],
}

/// The slowest switch of table 14-2. The manual gives no time for idling, which gets the same.
const HANDSHAKE: Picos = 871_400;

/// A domain that software may switch, with its bits in PWRDN_CON, IDLE_REQ and INT_ST.
struct Domain {
    name: &'static str,
    power: usize,
    bus: usize,
    interrupt: usize,
}

const SWITCHABLE: [Domain; 3] = [
    Domain {
        name: "GPU",
        power: DOMAINS::gpu.shift,
        bus: BUSES::gpu.shift,
        interrupt: 4,
    },
    Domain {
        name: "VIDEO",
        power: DOMAINS::video.shift,
        bus: BUSES::video.shift,
        interrupt: 3,
    },
    Domain {
        name: "VIO",
        power: DOMAINS::vio.shift,
        bus: BUSES::vio.shift,
        interrupt: 2,
    },
];

pub(crate) struct Pmu {
    values: [u32; SPECS.len()],
    /// When the status registers catch up with the requests.
    done_at: Picos,
}

impl Pmu {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            done_at: NEVER,
        }
    }

    /// The buses that are idle, as in IDLE_REQ.
    pub fn idle_buses(&self) -> u8 {
        IDLE_ST::idle.read(self.get(Reg::IDLE_ST)) as u8
    }

    fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    /// `set` has the bits that the write turned on.
    fn check(&self, reg: Reg, set: u32, context: &mut Context) {
        let stopping = match reg {
            Reg::PWRDN_CON => DOMAINS::core::SET.value,
            Reg::IDLE_REQ => (BUSES::core::SET + BUSES::sys::SET).value,
            Reg::PWRMODE_CON => PWRMODE_CON::power_mode_en::SET.value,
            Reg::SFT_CON => {
                let clocks =
                    SFT_CON::clk_bus_src_gating_cfg::SET + SFT_CON::clk_core_src_gating_cfg::SET;
                (clocks + SFT_CON::upctl_c_sysreq_cfg::SET).value
            }
            _ => 0,
        };
        if set & stopping != 0 {
            context.fail(reg as usize, PmuFinding::Stops(set & stopping));
        }
        for domain in SWITCHABLE.iter().filter(|_| reg == Reg::PWRDN_CON) {
            if set >> domain.power & 1 == 1 && self.idle_buses() >> domain.bus & 1 == 0 {
                context.report(reg as usize, PmuFinding::NotIdle(domain.name, domain.bus));
            }
        }
    }
}

impl Device for Pmu {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        self.values[target.register]
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let (reg, old) = (Reg::ALL[target.register], self.values[target.register]);
        let new = SPECS[target.register].merge(old, value);
        self.values[target.register] = new;
        self.check(reg, new & !old, context);
        if new != old && matches!(reg, Reg::PWRDN_CON | Reg::IDLE_REQ) {
            self.done_at = context.now() + HANDSHAKE;
        }
    }

    fn reset(&mut self) {
        *self = Self::new();
    }

    fn update(&mut self, context: &mut Context) {
        if self.done_at <= context.now() {
            self.done_at = NEVER;
            let (off, idle) = (self.get(Reg::PWRDN_CON), self.get(Reg::IDLE_REQ));
            let switched = off ^ self.get(Reg::PWRDN_ST);
            for domain in &SWITCHABLE {
                self.values[Reg::INT_ST as usize] |=
                    (switched >> domain.power & 1) << domain.interrupt;
            }
            self.values[Reg::PWRDN_ST as usize] = off;
            self.values[Reg::IDLE_ST as usize] =
                (IDLE_ST::idle.val(idle) + IDLE_ST::ack.val(idle)).value;
            context.note_progress();
        }
        let is_enabled = PWRMODE_CON::pmu_int_en.is_set(self.get(Reg::PWRMODE_CON));
        context.set_interrupt(
            0,
            is_enabled && self.get(Reg::INT_ST) & self.get(Reg::INT_CON) != 0,
        );
    }

    fn next_event(&self) -> Picos {
        self.done_at
    }

    fn poke(&mut self, target: Target, value: u32, context: &mut Context) {
        self.write(target, value, context);
        if self.done_at != NEVER {
            self.done_at = context.now();
        }
    }
}

#[derive(PartialEq, Eq)]
enum PmuFinding {
    /// The bits that did it.
    Stops(u32),
    /// The domain, and its bit in IDLE_REQ.
    NotIdle(&'static str, usize),
}

impl Finding for PmuFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Stops(_) => Mistake::NotModelled,
            Self::NotIdle(..) => Mistake::BrokenRule,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::Stops(bits) => format!("bits {bits:#x} stop the cores, their bus or the DRAM"),
            Self::NotIdle(domain, _) => {
                format!("{domain} was switched off before its bus was idle")
            }
        }
    }

    fn remedy(&self) -> String {
        match self {
            Self::Stops(_) => "leave them clear: the model has no low-power mode".into(),
            Self::NotIdle(_, bit) => {
                format!("set bit {bit} of IDLE_REQ, and wait for it in IDLE_ST first")
            }
        }
    }

    fn repeats(&self, earlier: &Self) -> bool {
        self == earlier
    }
}
