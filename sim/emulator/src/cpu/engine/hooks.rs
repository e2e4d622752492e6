//! What the engine asks while it runs, and the way there from C.

use std::ffi::c_void;

use rk3128_sim::{Direction, Width};

use super::Engine;
use super::decode::{self, Hint};
use super::ffi::{self, SpyAnswer, Traits};

/// An access to an address that is not RAM.
#[derive(Debug, Clone, Copy)]
pub struct BusAccess {
    pub address: u32,
    pub width: Width,
    /// The value, if it is a write.
    pub written: Option<u32>,
    /// It is a piece of a misaligned access.
    pub is_split: bool,
}

/// A load or store that the engine is about to make.
#[derive(Debug, Clone, Copy)]
pub struct Spied {
    pub address: u32,
    pub physical: u32,
    pub size: u32,
    pub direction: Direction,
}

/// None of these is called for an ordinary instruction or an access to RAM. A panic in one aborts
/// the process.
pub trait Hooks {
    /// Asked when code is translated, so a new answer needs [`Engine::forget_all_code`].
    fn is_breakpoint(&self, address: u32) -> bool;
    /// The core is about to execute `hint`, whose condition holds.
    fn hint(&mut self, engine: &Engine, hint: Hint);
    /// The core has returned from an exception.
    fn returned(&mut self);
    /// Returns the value of a read, or `None` to end the run with the instruction undone.
    fn access(&mut self, engine: &Engine, access: BusAccess) -> Option<u32>;
    /// Reads the register that was given `id` in [`Engine::intercept`].
    fn read_system(&mut self, engine: &Engine, id: u8, is_secure: bool) -> u64;
    fn write_system(&mut self, engine: &Engine, id: u8, is_secure: bool, value: u64);
    /// Called only after [`Engine::set_spying`].
    fn spy(&mut self, access: Spied) -> SpyAnswer;
}

/// What the C side hands back to each hook.
pub(super) struct Context<'a> {
    pub engine: &'a Engine,
    pub hooks: &'a mut dyn Hooks,
}

/// Declares the table of C functions, each of which opens the context and runs its body.
macro_rules! table {
    ($(fn $name:ident($context:ident $(, $argument:ident: $type:ty)*) $(-> $result:ty)? $body:block)*) => {
        pub(super) static TABLE: ffi::Hooks = ffi::Hooks { $($name),* };
        $(unsafe extern "C" fn $name(context: *mut c_void $(, $argument: $type)*) $(-> $result)? {
            // SAFETY: `Engine::run` passes its `Context`, which outlives the run, and no hook
            // runs inside another.
            let $context = unsafe { &mut *context.cast::<Context>() };
            $body
        })*
    };
}

table! {
    fn inspect(context, pc: u32, word: u32, is_thumb: bool, variant: u8) -> Traits {
        let instruction = decode::decode(word, is_thumb);
        let is_strict = variant & ffi::VARIANT_STRICT_ALIGNMENT != 0;
        let is_cached = variant & ffi::VARIANT_UNCACHED == 0;
        let hint = instruction.hint.filter(|&hint| hint != Hint::UncachedExclusive || !is_cached);
        let alignment = instruction.alignment;
        let each = if is_strict { alignment.strictly } else { alignment.always };
        Traits {
            is_breakpoint: context.hooks.is_breakpoint(pc),
            is_simd: instruction.is_simd,
            note: hint.map_or(0, |hint| hint as u8 + 1),
            first_alignment: alignment.first.ilog2() as u8,
            alignment: each.ilog2() as u8,
        }
    }

    fn note(context, note: u8, condition: u8) {
        if decode::holds(condition, || context.engine.cpsr()) {
            context.hooks.hint(context.engine, Hint::ALL[usize::from(note) - 1]);
        }
    }

    fn returned(context) {
        context.hooks.returned();
    }

    fn access(context, address: u32, size: u8, is_write: bool, is_split: bool, value: &mut u32) -> bool {
        let width = match size {
            1 => Width::Byte,
            2 => Width::HalfWord,
            _ => Width::Word,
        };
        let access = BusAccess { address, width, written: is_write.then_some(*value), is_split };
        context.hooks.access(context.engine, access).map(|read| *value = read).is_some()
    }

    fn read_system(context, id: u8, is_secure: bool) -> u64 {
        context.hooks.read_system(context.engine, id, is_secure)
    }

    fn write_system(context, id: u8, is_secure: bool, value: u64) {
        context.hooks.write_system(context.engine, id, is_secure, value);
    }

    fn spy(context, address: u32, physical: u32, size: u32, is_write: bool) -> SpyAnswer {
        let direction = if is_write { Direction::Write } else { Direction::Read };
        context.hooks.spy(Spied { address, physical, size, direction })
    }
}
