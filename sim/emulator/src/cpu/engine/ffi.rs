//! The C half of the engine, as `engine.h` and its files declare it.

use std::ffi::{c_int, c_uint, c_void};

use unicorn_engine::uc_engine;

/// The C side's own state.
#[repr(C)]
pub struct Raw([u8; 0]);

/// How to translate one instruction. Alignments are powers of two.
#[repr(C)]
pub struct Traits {
    pub is_breakpoint: bool,
    pub is_simd: bool,
    pub note: u8,
    pub first_alignment: u8,
    pub alignment: u8,
}

/// What becomes of an access that was spied on.
#[repr(C)]
pub enum SpyAnswer {
    /// It goes ahead, and so may later ones of its kind to that page.
    Allow,
    /// It goes ahead, but the next one to that page is shown too.
    AskAgain,
    /// The run ends before the instruction.
    Stop,
}

type Context = *mut c_void;

#[repr(C)]
pub struct Hooks {
    pub inspect: unsafe extern "C" fn(Context, u32, u32, bool, u8) -> Traits,
    pub note: unsafe extern "C" fn(Context, u8, u8),
    pub returned: unsafe extern "C" fn(Context),
    pub access: unsafe extern "C" fn(Context, u32, u8, bool, bool, &mut u32) -> bool,
    pub read_system: unsafe extern "C" fn(Context, u8, bool) -> u64,
    pub write_system: unsafe extern "C" fn(Context, u8, bool, u64),
    pub spy: unsafe extern "C" fn(Context, u32, u32, u32, bool) -> SpyAnswer,
}

pub const VARIANT_STRICT_ALIGNMENT: u8 = 1 << 0;
pub const VARIANT_UNCACHED: u8 = 1 << 1;

pub const EXCP_UDEF: c_int = 1;
pub const EXCP_SWI: c_int = 2;
pub const EXCP_PREFETCH_ABORT: c_int = 3;
pub const EXCP_DATA_ABORT: c_int = 4;
pub const EXCP_IRQ: c_int = 5;
pub const EXCP_FIQ: c_int = 6;
pub const EXCP_BKPT: c_int = 7;
pub const EXCP_HVC: c_int = 11;
pub const EXCP_HYP_TRAP: c_int = 12;
pub const EXCP_SMC: c_int = 13;
pub const EXCP_VIRQ: c_int = 14;
pub const EXCP_VFIQ: c_int = 15;
pub const EXCP_INTERRUPT: c_int = 0x1_0000;
pub const EXCP_HLT: c_int = 0x1_0001;
pub const EXCP_DEBUG: c_int = 0x1_0002;
pub const EXCP_YIELD: c_int = 0x1_0004;
pub const EXIT_REFUSED: c_int = 0x2_0000;
pub const EXIT_NO_CODE: c_int = 0x2_0001;
pub const EXIT_WATCHED: c_int = 0x2_0002;

// Only the C side can make a `Raw`, and Rust never reads one, so a reference to it is as good as
// a live engine. The functions that are not `safe` ask for more than that.
unsafe extern "C" {
    pub fn rk_new(uc: *mut uc_engine) -> *mut Raw;
    pub fn rk_free(raw: *mut Raw);
    pub fn rk_run(raw: &Raw, hooks: &Hooks, context: Context, budget: u32, first: u8) -> c_int;
    pub fn rk_switch(raw: &Raw, core: c_uint);
    pub safe fn rk_intercept(
        raw: &Raw,
        id: u8,
        is_wide: bool,
        opc1: u8,
        crn: u8,
        crm: u8,
        opc2: u8,
    ) -> bool;
    pub safe fn rk_map_bus(raw: &Raw, start: u32, length: u32) -> bool;
    pub safe fn rk_executed(raw: &Raw) -> u64;
    pub safe fn rk_limit(raw: &Raw, instructions: u32);
    pub safe fn rk_set_lines(raw: &Raw, irq: bool, fiq: bool);
    pub safe fn rk_fault_status(raw: &Raw) -> u32;
    pub safe fn rk_fault_address(raw: &Raw) -> u32;
    pub safe fn rk_enter_exception(raw: &Raw);
    pub safe fn rk_state_size() -> usize;
    pub safe fn rk_state(raw: &Raw) -> *mut u8;
    pub safe fn rk_clear_exclusive(raw: &Raw);
    pub safe fn rk_forget_code(raw: &Raw, start: u32, length: u32);
    pub safe fn rk_forget_all_code(raw: &Raw);
    pub safe fn rk_flush_tlbs(raw: &Raw);
    pub safe fn rk_set_spying(raw: &Raw, is_spying: bool);
    pub safe fn rk_translate(raw: &Raw, address: u32, is_fetch: bool) -> i64;
}
