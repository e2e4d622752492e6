//! Memory and the core as a program finds them, for the processor to take on.

/// Everything that differs between the ways in which a program can start.
#[derive(Debug, Clone)]
pub(crate) struct StartState {
    /// False if no loader has set DRAM up, so that any access to it fails.
    pub has_dram: bool,
    /// Addresses and what they hold. A later entry overwrites an earlier one.
    pub memory: Vec<(u32, Vec<u8>)>,
    /// r0 to r14 of the mode in `cpsr`, and the entry point, with the Thumb state in its bit 0.
    pub r: [u32; 16],
    pub cpsr: u32,
    /// Bit 0 is set in the non-secure state, whose copies the registers below then are.
    pub scr: u32,
    /// The bits of SCTLR that are set on top of its reset value.
    pub sctlr: u32,
    /// The other CP15 registers that do not have their reset value, to be written before SCTLR.
    pub cp15: Vec<(Cp15Name, u32)>,
    /// A branch to this address returns to the loader, with the status in r0.
    pub exit: Option<u32>,
}

/// A 32-bit CP15 register whose opc1 is 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cp15Name {
    pub crn: u32,
    pub crm: u32,
    pub opc2: u32,
}

impl Cp15Name {
    pub const TTBR0: Self = Self::new(2, 0, 0);
    pub const DACR: Self = Self::new(3, 0, 0);
    pub const VBAR: Self = Self::new(12, 0, 0);
    pub const CNTFRQ: Self = Self::new(14, 0, 0);

    const fn new(crn: u32, crm: u32, opc2: u32) -> Self {
        Self { crn, crm, opc2 }
    }
}
