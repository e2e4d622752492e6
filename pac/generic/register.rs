//! Reading and writing a register.

use core::fmt;
use core::marker::PhantomData;

use super::word::Word;
use super::{Member, Modifiable, Place, R, Readable, RegisterSpec, Resettable, W, Writable};

/// A register. `REG` decides which of the methods it has.
#[repr(C)]
pub struct Reg<REG: RegisterSpec> {
    place: Place,
    spec: PhantomData<REG>,
}

impl<REG: RegisterSpec> Reg<REG> {
    /// The register's physical address, as a DMA controller needs it.
    #[inline(always)]
    pub fn address(&self) -> u32 {
        self.place.address() as u32
    }

    /// The same address as a pointer. On the host there is no memory behind it.
    #[inline(always)]
    pub fn as_ptr(&self) -> *mut REG::Ux {
        core::ptr::with_exposed_provenance_mut(self.place.address())
    }

    #[inline(always)]
    fn member(&self) -> Option<&'static Member> {
        if const { REG::MEMBERS.is_empty() } {
            return None;
        }
        let address = self.address();
        REG::MEMBERS.iter().find(|member| member.address == address)
    }

    #[inline(always)]
    pub(super) fn load(&self) -> R<REG> {
        // SAFETY: a `Reg` is only ever made at the address of its register.
        let bits = unsafe { Word::load(self.place.address()) };
        R {
            bits,
            _reg: PhantomData,
        }
    }

    #[inline(always)]
    fn store(&self, bits: REG::Ux) {
        // SAFETY: a `Reg` is only ever made at the address of its register.
        unsafe { bits.store(self.place.address()) }
    }

    #[inline(always)]
    #[track_caller]
    fn write_from<T>(&self, start: u32, f: impl FnOnce(&mut W<REG>) -> T) -> T {
        let mut writer = W::starting_from(start);
        let result = f(&mut writer);
        assert!(
            writer.named || !REG::FACTS.inert,
            "a write that names no field would do nothing to this register"
        );
        self.store(writer.bits);
        result
    }
}

impl<REG: Readable> Reg<REG> {
    /// Reads the register, with one load.
    #[inline(always)]
    pub fn read(&self) -> R<REG> {
        self.load()
    }
}

impl<REG: Resettable> Reg<REG> {
    /// The register's value after a reset. Nothing is read.
    ///
    /// Unlike [`Resettable::RESET_VALUE`], it tells the members of an array apart, such as the PLLs.
    #[inline(always)]
    pub fn reset_value(&self) -> REG::Ux {
        let own = self.member().map(|member| member.at_reset);
        Word::from_low_bits(own.unwrap_or(REG::FACTS.at_reset))
    }
}

impl<REG: Resettable + Writable> Reg<REG> {
    /// Returns every writable field to its reset value, with one store.
    ///
    /// That includes the fields of a write-masked register, and it clears write-one-to-clear bits.
    /// A member of an array gets its own value. It does not compile where the reset value is
    /// unknown, nor where no store could restore it, as for a register of commands.
    #[inline(always)]
    pub fn reset(&self) {
        let bits = const {
            REG::FACTS
                .reset
                .expect("no store is known to reset this register")
        };
        let own = self.member().map(|member| member.reset);
        self.store(Word::from_low_bits(own.unwrap_or(bits)));
    }

    /// Writes the fields that `f` names, with one store, and returns the bits stored.
    ///
    /// In a [write-masked](super::WriteMasked) register the other fields keep their values.
    /// Elsewhere they get their reset values, but write-one-to-clear bits stay pending.
    ///
    /// # Panics
    ///
    /// If `f` names no field and the store could therefore have no effect: the register is
    /// write-masked, or has only bits such as write-one-to-clear. The check costs nothing when `f`
    /// always names one.
    #[inline(always)]
    #[track_caller]
    pub fn write<F>(&self, f: F) -> REG::Ux
    where
        F: FnOnce(&mut W<REG>) -> &mut W<REG>,
    {
        self.from_write(|w| f(w).bits)
    }

    /// Like [`write`](Self::write), but returns what `f` returns.
    #[inline(always)]
    #[track_caller]
    pub fn from_write<F, T>(&self, f: F) -> T
    where
        F: FnOnce(&mut W<REG>) -> T,
    {
        self.write_from(REG::FACTS.blank, f)
    }
}

impl<REG: Writable> Reg<REG> {
    /// Like [`write`](Self::write), but starts from zero rather than from the reset value.
    ///
    /// # Safety
    ///
    /// The hardware must allow zero in the bits that `f` does not name.
    #[inline(always)]
    #[track_caller]
    pub unsafe fn write_with_zero<F>(&self, f: F) -> REG::Ux
    where
        F: FnOnce(&mut W<REG>) -> &mut W<REG>,
    {
        self.write_from(0, |w| f(w).bits)
    }

    /// Like [`write_with_zero`](Self::write_with_zero), but returns what `f` returns.
    ///
    /// # Safety
    ///
    /// The hardware must allow zero in the bits that `f` does not name.
    #[inline(always)]
    #[track_caller]
    pub unsafe fn from_write_with_zero<F, T>(&self, f: F) -> T
    where
        F: FnOnce(&mut W<REG>) -> T,
    {
        self.write_from(0, f)
    }
}

impl<REG: RegisterSpec> Reg<REG> {
    /// Reads the register, changes the fields that `f` names, and returns the bits to store.
    ///
    /// The other fields keep their values: write-one-to-clear bits stay pending, and only
    /// write-only fields, which cannot be read back, get their reset values. It is one load and one
    /// store; the store is left out if it could have no effect.
    #[inline(always)]
    pub fn modify<F>(&self, f: F) -> REG::Ux
    where
        REG: Modifiable,
        for<'w> F: FnOnce(&R<REG>, &'w mut W<REG>) -> &'w mut W<REG>,
    {
        self.from_modify(|r, w| f(r, w).bits)
    }

    /// Like [`modify`](Self::modify), but returns what `f` returns.
    #[inline(always)]
    pub fn from_modify<F, T>(&self, f: F) -> T
    where
        REG: Modifiable,
        for<'w> F: FnOnce(&R<REG>, &'w mut W<REG>) -> T,
    {
        let reader = self.load();
        let kept = REG::FACTS.kept;
        let mut writer = W::starting_from(reader.bits.into() & kept | REG::FACTS.blank & !kept);
        let result = f(&reader, &mut writer);
        if writer.named || !REG::FACTS.inert {
            self.store(writer.bits);
        }
        result
    }
}

/// Shows the fields, unless the register is write-only or reading it changes the chip's state.
impl<REG: RegisterSpec> fmt::Debug for Reg<REG> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if REG::FACTS.quiet {
            self.load().fmt(f)
        } else {
            f.write_str("(not read)")
        }
    }
}
