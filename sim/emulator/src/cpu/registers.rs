//! The core's registers, by type. Unicorn refuses only registers that the core lacks, so these
//! accessors do not fail.

use std::ptr;

use unicorn_engine::{RegisterARM, RegisterARMCP, Unicorn};

pub const SP: u8 = 13;
pub const LR: u8 = 14;
pub const PC: u8 = 15;

pub mod cpsr {
    pub const MODE: u32 = 0x1F;
    pub const THUMB: u32 = 1 << 5;
    pub const FIQ_MASKED: u32 = 1 << 6;
    pub const IRQ_MASKED: u32 = 1 << 7;
    pub const ABORT_MASKED: u32 = 1 << 8;
    pub const IF_THEN: u32 = 0x0600_FC00;
}

pub mod sctlr {
    pub const MMU: u32 = 1 << 0;
    pub const CHECK_ALIGNMENT: u32 = 1 << 1;
    pub const DATA_CACHE: u32 = 1 << 2;
    pub const HIGH_VECTORS: u32 = 1 << 13;
    pub const THUMB_EXCEPTIONS: u32 = 1 << 30;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    User = 0x10,
    Irq = 0x12,
    Supervisor = 0x13,
    Abort = 0x17,
    Hyp = 0x1A,
    Undefined = 0x1B,
}

/// A CP15 register: CRn, CRm and opc2.
#[derive(Clone, Copy)]
pub struct Cp15(pub u32, pub u32, pub u32);

impl Cp15 {
    pub const SCTLR: Self = Self(1, 0, 0);
    pub const SCR: Self = Self(1, 1, 0);
    pub const DFSR: Self = Self(5, 0, 0);
    pub const IFSR: Self = Self(5, 0, 1);
    pub const DFAR: Self = Self(6, 0, 0);
    pub const IFAR: Self = Self(6, 0, 2);
    pub const VBAR: Self = Self(12, 0, 0);

    fn id(self, secure: bool, value: u32) -> RegisterARMCP {
        RegisterARMCP {
            cp: 15,
            is64: 0,
            sec: secure.into(),
            crn: self.0,
            crm: self.1,
            opc1: 0,
            opc2: self.2,
            val: value.into(),
        }
    }
}

const EXISTS: &str = "a Cortex-A7 has this register";

pub trait Registers {
    fn get(&self, register: impl Into<i32>) -> u32;
    fn set(&mut self, register: impl Into<i32>, value: u32);
    fn is_secure(&self) -> bool;
    /// The copy of the security state that the core is in.
    fn cp15(&self, register: Cp15) -> u32;
    fn set_cp15(&mut self, register: Cp15, value: u32);
    /// The status and address of the abort that Unicorn has just raised.
    fn abort_details(&mut self) -> (u32, u32);

    fn r(&self, number: u8) -> u32 {
        self.get(numbered(number))
    }

    fn set_r(&mut self, number: u8, value: u32) {
        self.set(numbered(number), value);
    }

    fn all(&self) -> [u32; 16] {
        std::array::from_fn(|number| self.r(number as u8))
    }

    fn cpsr(&self) -> u32 {
        self.get(RegisterARM::CPSR)
    }

    fn set_cpsr(&mut self, value: u32) {
        self.set(RegisterARM::CPSR, value);
    }

    fn is_in(&self, mode: Mode) -> bool {
        self.cpsr() & cpsr::MODE == mode as u32
    }

    /// The PC as a branch target, with the Thumb state in bit 0.
    fn resume_address(&self) -> u32 {
        self.r(PC) | u32::from(self.cpsr() & cpsr::THUMB != 0)
    }
}

impl<D> Registers for Unicorn<'_, D> {
    fn get(&self, register: impl Into<i32>) -> u32 {
        self.reg_read(register).expect(EXISTS) as u32
    }

    fn set(&mut self, register: impl Into<i32>, value: u32) {
        self.reg_write(register, value.into()).expect(EXISTS);
    }

    fn is_secure(&self) -> bool {
        let mut scr = Cp15::SCR.id(true, 0);
        self.reg_read_arm_coproc(&mut scr).expect(EXISTS);
        scr.val & 1 == 0
    }

    fn cp15(&self, register: Cp15) -> u32 {
        let mut id = register.id(self.is_secure(), 0);
        self.reg_read_arm_coproc(&mut id).expect(EXISTS);
        id.val as u32
    }

    fn set_cp15(&mut self, register: Cp15, value: u32) {
        let id = register.id(self.is_secure(), value);
        self.reg_write_arm_coproc(&id).expect(EXISTS);
    }

    // Unicorn keeps the syndrome, the status and the address side by side, but has a register
    // for the first alone. Marking that one finds the other two in a saved context.
    fn abort_details(&mut self) -> (u32, u32) {
        const MARK: u32 = 0x3128_AB07;
        self.set(RegisterARM::ESR, MARK);
        let handle = self.get_handle();
        let mut context = ptr::null_mut();
        // SAFETY: `handle` is this engine's. The context is read only once Unicorn has allocated
        // and filled it, within the size that Unicorn states, and is copied before it is freed.
        let bytes = unsafe {
            use unicorn_engine::{
                uc_context_alloc, uc_context_free, uc_context_save, uc_context_size, uc_error::OK,
            };
            assert_eq!(uc_context_alloc(handle, &raw mut context), OK);
            assert_eq!(uc_context_save(handle, context), OK);
            let mut bytes = vec![0u8; uc_context_size(handle) - CONTEXT_HEADER];
            let state = context.cast::<u8>().add(CONTEXT_HEADER);
            ptr::copy_nonoverlapping(state, bytes.as_mut_ptr(), bytes.len());
            uc_context_free(context);
            bytes
        };
        let (words, _) = bytes.as_chunks();
        let mut words = words.iter().map(|word| u32::from_ne_bytes(*word));
        words.find(|&word| word == MARK);
        (words.next().unwrap_or(0), words.next().unwrap_or(0))
    }
}

/// Covers the header of a saved context, whose padding is never initialised.
const CONTEXT_HEADER: usize = 64;

fn numbered(number: u8) -> i32 {
    match number {
        SP => RegisterARM::SP.into(),
        LR => RegisterARM::LR.into(),
        PC => RegisterARM::PC.into(),
        _ => RegisterARM::R0 as i32 + i32::from(number),
    }
}
