//! Descriptions of registers: what traces, counts and diagnostics name.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use tock_registers::debug::RegisterDebugInfo;

/// A register of the model. It prints as `UART2.LSR`.
#[derive(Clone, Copy)]
pub struct Register {
    pub(crate) block: &'static str,
    pub(crate) base: u32,
    pub(crate) spec: &'static Spec,
}

impl Register {
    /// The block's name, such as `UART2`.
    pub fn block(self) -> &'static str {
        self.block
    }

    /// The name within the block, such as `LSR`.
    pub fn name(self) -> &'static str {
        self.spec.name
    }

    /// The physical address; of the first word, if the register repeats.
    pub fn address(self) -> u32 {
        self.base + self.spec.offset
    }

    /// The value after reset, apart from bits that show a live signal such as a PLL's lock.
    pub fn reset_value(self) -> u32 {
        self.spec.reset
    }

    /// Whether bit n changes only if bit n + 16 is written as 1.
    pub fn is_write_masked(self) -> bool {
        self.spec.kind == Kind::Masked
    }

    pub(crate) fn fields(self) -> Vec<Field> {
        (self.spec.fields)()
    }

    fn identity(self) -> (u32, &'static str) {
        (self.address(), self.name())
    }
}

impl PartialEq for Register {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Register {}

impl Hash for Register {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl PartialOrd for Register {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Register {
    fn cmp(&self, other: &Self) -> Ordering {
        self.identity().cmp(&other.identity())
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.block(), self.name())
    }
}

impl fmt::Debug for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Plain,
    Masked,
    ReadOnly,
}

/// A register by its place on the bus: small enough to note at every access.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct RegisterId {
    pub slot: u16,
    pub index: u16,
}

/// A 32-bit register within its block.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    pub(crate) name: &'static str,
    pub(crate) offset: u32,
    /// How many consecutive words it takes.
    pub(crate) words: u32,
    pub(crate) kind: Kind,
    /// The bits that a write can change.
    pub(crate) writable: u32,
    pub(crate) reset: u32,
    pub(crate) fields: fn() -> Vec<Field>,
}

impl Spec {
    /// A register whose 32 bits can all be written, and that resets to zero.
    pub const fn new(name: &'static str, offset: u32) -> Self {
        Self {
            name,
            offset,
            words: 1,
            kind: Kind::Plain,
            writable: u32::MAX,
            reset: 0,
            fields: Vec::new,
        }
    }

    /// Makes the bus refuse and report writes.
    #[must_use]
    pub const fn read_only(mut self) -> Self {
        self.kind = Kind::ReadOnly;
        self.writable = 0;
        self
    }

    /// Makes the upper half a write mask for the lower half.
    #[must_use]
    pub const fn write_masked(mut self) -> Self {
        self.kind = Kind::Masked;
        self.writable &= 0xffff;
        self
    }

    /// Sets the bits that a write can change.
    #[must_use]
    pub const fn with_writable_bits(mut self, bits: u32) -> Self {
        self.writable &= bits;
        self
    }

    /// Sets what [`Register::reset_value`] gives.
    #[must_use]
    pub const fn with_reset_value(mut self, value: u32) -> Self {
        self.reset = value;
        self
    }

    /// Makes the register repeat over consecutive words.
    #[must_use]
    pub const fn with_words(mut self, words: u32) -> Self {
        self.words = words;
        self
    }

    /// The register's value after `value` is written over `old`.
    pub fn merge(&self, old: u32, value: u32) -> u32 {
        let changing = match self.kind {
            Kind::Masked => self.writable & value >> 16,
            Kind::Plain | Kind::ReadOnly => self.writable,
        };
        old & !changing | value & changing
    }
}

pub(crate) struct Field {
    pub name: &'static str,
    pub shift: usize,
    pub mask: u32,
}

pub(crate) fn fields_of<R: RegisterDebugInfo<u32> + 'static>() -> Vec<Field> {
    let fields = R::field_names().iter().zip(R::fields());
    fields
        .map(|(name, field)| Field {
            name,
            shift: field.shift,
            mask: field.mask,
        })
        .collect()
}

/// Declares a block's table `SPECS`, and `Reg`, whose discriminants index it.
///
/// A row is `offset NAME [words]: kind, writable bits, reset value, bit fields;`.
macro_rules! registers {
    ($($offset:literal $name:ident $([$words:literal])?:
        $kind:ident, $writable:literal, $reset:literal $(, $fields:ident)?;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Reg { $($name),* }

        impl Reg {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];
        }

        pub(crate) const SPECS: &[$crate::register::Spec] = &[$($crate::register::Spec {
            name: stringify!($name),
            offset: $offset,
            words: [$($words,)? 1][0],
            kind: $crate::register::Kind::$kind,
            writable: $writable,
            reset: $reset,
            fields: [$($crate::register::fields_of::<$fields::Register>,)? Vec::new][0],
        }),*];
    };
}
pub(crate) use registers;
