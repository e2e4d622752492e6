//! What the types know about a register.

use super::word::Word;
use super::{RawReg, Readable, Writable};

/// Describes one register. Only this crate can implement it.
pub trait RegisterSpec {
    /// The register's raw type: `u8`, `u16` or `u32`.
    type Ux: RawReg + Word;

    #[doc(hidden)]
    const FACTS: Facts;

    /// Empty, unless the type serves an array whose members differ in their reset values.
    #[doc(hidden)]
    const MEMBERS: &'static [Member] = &[];
}

/// A register in which bit `n` changes only if bit `n + 16` is written as 1.
///
/// Its writer sets those mask bits for the fields it is given, and for no others. So
/// [`write`](super::Reg::write) is one store that leaves the other fields alone, and needs no lock.
pub trait WriteMasked: Writable + RegisterSpec<Ux = u32> {}

/// A register that can be written, and read without changing the chip's state.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `modify`: it cannot be both written and harmlessly read",
    note = "use `write`, and `read` if you want its side effect"
)]
pub trait Modifiable: Readable + Writable {}

/// Worked out from the SVD by the build script.
pub struct Facts {
    pub(crate) name: &'static str,
    /// The name and the bits of each readable field.
    pub(crate) fields: &'static [(&'static str, u32)],
    /// It can be read, and reading changes nothing.
    pub(crate) quiet: bool,
    pub(crate) masked: bool,
    /// Storing `blank` has no effect.
    pub(crate) inert: bool,
    /// What `write` starts from.
    pub(crate) blank: u32,
    /// The bits that `modify` takes from the register rather than from `blank`.
    pub(crate) kept: u32,
    pub(crate) at_reset: u32,
    /// The store that brings back the reset value, if that is known and a store can.
    pub(crate) reset: Option<u32>,
}

/// What takes the place of the [`Facts`] of the same names for one member of an array.
pub struct Member {
    pub(crate) address: u32,
    pub(crate) at_reset: u32,
    pub(crate) reset: u32,
}
