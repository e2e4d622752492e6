//! The current core's registers, by type. Unicorn refuses only registers that the core lacks, so
//! these accessors do not fail.

use unicorn_engine::{RegisterARM, RegisterARMCP};

use super::Engine;

pub const SP: u8 = 13;
pub const LR: u8 = 14;
pub const PC: u8 = 15;

pub mod cpsr {
    pub const MODE: u32 = 0x1F;
    pub const THUMB: u32 = 1 << 5;
    pub const FIQ_MASKED: u32 = 1 << 6;
    pub const IRQ_MASKED: u32 = 1 << 7;
    pub const IF_THEN: u32 = 0x0600_FC00;

    pub const USER_MODE: u32 = 0x10;
    pub const SUPERVISOR_MODE: u32 = 0x13;
    pub const HYP_MODE: u32 = 0x1A;
}

/// The name of a CP15 register.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cp15 {
    /// It has 64 bits, and only `opc1` and `crm` name it.
    pub is_wide: bool,
    pub opc1: u8,
    pub crn: u8,
    pub crm: u8,
    pub opc2: u8,
}

impl Cp15 {
    pub const SCTLR: Self = Self::new(0, 1, 0, 0);
    pub const SCR: Self = Self::new(0, 1, 1, 0);
    pub const NSACR: Self = Self::new(0, 1, 1, 2);
    pub const CNTFRQ: Self = Self::new(0, 14, 0, 0);
    pub const CNTKCTL: Self = Self::new(0, 14, 1, 0);

    /// In the order of `mrc`'s operands.
    pub const fn new(opc1: u8, crn: u8, crm: u8, opc2: u8) -> Self {
        Self {
            is_wide: false,
            opc1,
            crn,
            crm,
            opc2,
        }
    }

    pub const fn wide(opc1: u8, crm: u8) -> Self {
        Self {
            is_wide: true,
            ..Self::new(opc1, 0, crm, 0)
        }
    }

    fn id(self, is_secure: bool, value: u32) -> RegisterARMCP {
        RegisterARMCP {
            cp: 15,
            is64: self.is_wide.into(),
            sec: is_secure.into(),
            crn: self.crn.into(),
            crm: self.crm.into(),
            opc1: self.opc1.into(),
            opc2: self.opc2.into(),
            val: value.into(),
        }
    }
}

/// The registers of the mode that a core is in.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct CoreRegisters {
    /// r0 to r15.
    pub r: [u32; 16],
    /// The current program status register.
    pub cpsr: u32,
}

/// A core's VFP and NEON registers.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct FloatRegisters {
    /// d0 to d31, of which the `s` and `q` registers are halves and pairs.
    pub d: [u64; 32],
    /// The status and control register.
    pub fpscr: u32,
    /// The exception control register, whose bit 30 turns the unit on.
    pub fpexc: u32,
}

const EXISTS: &str = "a Cortex-A7 has this register";

impl Engine {
    pub fn r(&self, number: u8) -> u32 {
        self.get(numbered(number)) as u32
    }

    /// Bit 0 of a new PC chooses the Thumb state.
    pub fn set_r(&mut self, number: u8, value: u32) {
        self.set(numbered(number), value);
    }

    pub fn cpsr(&self) -> u32 {
        self.get(RegisterARM::CPSR) as u32
    }

    pub fn set_cpsr(&mut self, value: u32) {
        self.set(RegisterARM::CPSR, value);
    }

    pub fn registers(&self) -> CoreRegisters {
        CoreRegisters {
            r: std::array::from_fn(|number| self.r(number as u8)),
            cpsr: self.cpsr(),
        }
    }

    pub fn set_registers(&mut self, registers: &CoreRegisters) {
        let thumb = u32::from(registers.cpsr & cpsr::THUMB != 0);
        for (number, &value) in (0..).zip(&registers.r) {
            self.set_r(number, if number == PC { value | thumb } else { value });
        }
        self.set_cpsr(registers.cpsr);
    }

    pub fn float_registers(&self) -> FloatRegisters {
        FloatRegisters {
            d: std::array::from_fn(|number| self.get(RegisterARM::D0 as i32 + number as i32)),
            fpscr: self.get(RegisterARM::FPSCR) as u32,
            fpexc: self.get(RegisterARM::FPEXC) as u32,
        }
    }

    pub fn set_float_registers(&mut self, registers: &FloatRegisters) {
        for (register, &value) in (RegisterARM::D0 as i32..).zip(&registers.d) {
            self.set(register, value);
        }
        self.set(RegisterARM::FPSCR, registers.fpscr);
        self.set(RegisterARM::FPEXC, registers.fpexc);
    }

    /// The copy of the security state that the core is in.
    pub fn cp15(&self, register: Cp15) -> u32 {
        self.cp15_of(self.is_secure(), register)
    }

    pub fn set_cp15(&mut self, register: Cp15, value: u32) {
        let id = register.id(self.is_secure(), value);
        self.uc.reg_write_arm_coproc(&id).expect(EXISTS);
    }

    fn is_secure(&self) -> bool {
        self.cp15_of(true, Cp15::SCR) & 1 == 0
    }

    fn cp15_of(&self, is_secure: bool, register: Cp15) -> u32 {
        let mut id = register.id(is_secure, 0);
        self.uc.reg_read_arm_coproc(&mut id).expect(EXISTS);
        id.val as u32
    }

    fn get(&self, register: impl Into<i32>) -> u64 {
        self.uc.reg_read(register).expect(EXISTS)
    }

    fn set(&mut self, register: impl Into<i32>, value: impl Into<u64>) {
        self.uc.reg_write(register, value.into()).expect(EXISTS);
    }
}

fn numbered(number: u8) -> i32 {
    match number {
        SP => RegisterARM::SP.into(),
        LR => RegisterARM::LR.into(),
        PC => RegisterARM::PC.into(),
        _ => RegisterARM::R0 as i32 + i32::from(number),
    }
}
