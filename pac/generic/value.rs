//! What this crate adds to svd2rust's register values, `R` and `W`.

use core::fmt;
use core::marker::PhantomData;

use super::word::Word;
use super::{R, RegisterSpec, W, WriteMasked};

/// How far above its data bit a mask bit is.
const MASK_SHIFT: u32 = 16;

impl<REG: RegisterSpec> W<REG> {
    #[inline(always)]
    pub(super) fn starting_from(bits: u32) -> Self {
        Self {
            bits: Word::from_low_bits(bits),
            named: false,
            _reg: PhantomData,
        }
    }

    /// Every field writer calls this.
    #[inline(always)]
    pub(super) fn name_bits(&mut self, offset: u8, width: u8) {
        self.named = true;
        if REG::FACTS.masked {
            let field = (u32::MAX >> (32 - width)) << offset;
            self.bits |= Word::from_low_bits(field << MASK_SHIFT);
        }
    }
}

impl<REG: WriteMasked> W<REG> {
    /// Gives the bits in `mask` their values from `bits`, for fields chosen at run time.
    ///
    /// # Safety
    ///
    /// As for `bits`: the hardware must allow the value.
    #[inline(always)]
    pub unsafe fn bits_masked(&mut self, mask: u16, bits: u16) -> &mut Self {
        let (mask, bits) = (u32::from(mask), u32::from(bits));
        self.bits = self.bits & !mask | bits & mask | mask << MASK_SHIFT;
        self.named = true;
        self
    }
}

impl<REG: RegisterSpec> Clone for R<REG> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<REG: RegisterSpec> Copy for R<REG> {}

impl<REG: RegisterSpec> fmt::Debug for R<REG> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(f, REG::FACTS.name, REG::FACTS.fields, self.bits.into())
    }
}

/// Not generic, so that a program holds one copy however many registers it prints.
fn show(f: &mut fmt::Formatter<'_>, name: &str, fields: &[(&str, u32)], bits: u32) -> fmt::Result {
    if fields.is_empty() {
        return f.debug_tuple(name).field(&bits).finish();
    }
    let mut register = f.debug_struct(name);
    for (name, field) in fields {
        register.field(name, &((bits & field) >> field.trailing_zeros()));
    }
    register.finish()
}
