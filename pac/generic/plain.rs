//! Lets a field with an enumeration be used as a plain number or `bool` too.

use super::{BitReader, FieldReader, FieldSpec};

/// An enumeration whose field had none in an earlier release.
pub trait Plain {}

/// What the `variant` of a one-bit field takes: its own type, and `bool` if that is [`Plain`].
#[diagnostic::on_unimplemented(message = "this field takes `{Self}`, not `{V}`")]
pub trait Takes<V> {
    fn to_bit(value: V) -> bool;
}

impl<FI> Takes<FI> for FI
where
    bool: From<FI>,
{
    #[inline(always)]
    fn to_bit(value: FI) -> bool {
        value.into()
    }
}

impl<FI: Plain> Takes<bool> for FI {
    #[inline(always)]
    fn to_bit(value: bool) -> bool {
        value
    }
}

impl<FI: Plain> PartialEq<bool> for BitReader<FI> {
    #[inline(always)]
    fn eq(&self, other: &bool) -> bool {
        self.bit() == *other
    }
}

macro_rules! compare_with {
    ($($raw:ty),*) => {$(
        impl<FI: Plain + FieldSpec<Ux = $raw>> PartialEq<$raw> for FieldReader<FI> {
            #[inline(always)]
            fn eq(&self, other: &$raw) -> bool {
                self.bits() == *other
            }
        }
    )*};
}

compare_with!(u8, u16, u32);
