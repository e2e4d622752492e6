//! Descriptions of registers: what traces, counts and diagnostics name.

use std::fmt;

use tock_registers::debug::RegisterDebugInfo;

use crate::soc::map::{BLOCKS, Block};

/// A register of the model. It prints as `UART2.LSR`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Register {
    pub(crate) block: u8,
    pub(crate) index: u8,
}

impl Register {
    /// Every register of every modelled block.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..)
            .zip(&BLOCKS)
            .flat_map(|(block, Block { registers, .. })| {
                (0..registers.len() as u8).map(move |index| Self { block, index })
            })
    }

    /// The register that prints as `name`, such as `"CRU.CLKSEL13_CON"`.
    pub fn named(name: &str) -> Option<Self> {
        let (block, name) = name.split_once('.')?;
        Self::all().find(|register| register.block() == block && register.name() == name)
    }

    /// The block's name, such as `UART2`.
    pub fn block(self) -> &'static str {
        BLOCKS[usize::from(self.block)].name
    }

    /// The name within the block, such as `LSR`.
    pub fn name(self) -> &'static str {
        self.spec().name
    }

    /// The physical address; of the first word, if the register repeats.
    pub fn address(self) -> u32 {
        BLOCKS[usize::from(self.block)].base + self.spec().offset
    }

    /// The value after reset, apart from bits that show a live signal such as a PLL's lock.
    pub fn reset_value(self) -> u32 {
        self.spec().reset
    }

    /// Whether bit n changes only if bit n + 16 is written as 1.
    pub fn is_write_masked(self) -> bool {
        self.spec().kind == Kind::Masked
    }

    pub(crate) fn spec(self) -> &'static Spec {
        &BLOCKS[usize::from(self.block)].registers[usize::from(self.index)]
    }

    pub(crate) fn fields(self) -> Vec<Field> {
        (self.spec().fields)()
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

/// A register within its block.
pub(crate) struct Spec {
    pub name: &'static str,
    pub offset: u32,
    /// How many consecutive words it takes.
    pub words: u32,
    pub kind: Kind,
    /// The bits that a write can change.
    pub writable: u32,
    pub reset: u32,
    pub fields: fn() -> Vec<Field>,
}

impl Spec {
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
