//! Which core this is.

use core::fmt;

/// One of the four cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Core {
    /// The core that runs `main`.
    Core0,
    /// Core 1.
    Core1,
    /// Core 2.
    Core2,
    /// Core 3.
    Core3,
}

impl Core {
    /// All four, each at the index of its number.
    pub const ALL: [Self; 4] = [Self::Core0, Self::Core1, Self::Core2, Self::Core3];

    /// The core that calls this.
    #[inline]
    pub fn current() -> Self {
        Self::ALL[affinity() as usize & 3]
    }

    /// Its number, 0 to 3.
    #[inline]
    pub const fn index(self) -> usize {
        self as usize
    }

    /// Its bit in a set of cores, as the interrupt controller has them.
    pub(crate) const fn bit(self) -> u8 {
        1 << self as u8
    }

    /// Its address in PSCI's calls: the cluster's, and its number.
    pub(crate) fn affinity(self) -> u32 {
        affinity() & !0xFF | self as u32
    }
}

#[inline]
fn affinity() -> u32 {
    let mpidr: u32;
    // SAFETY: it reads MPIDR, which never changes.
    unsafe {
        core::arch::asm!(
            "mrc p15, 0, {}, c0, c0, 5",
            out(reg) mpidr,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    mpidr & 0x00FF_FFFF
}

impl fmt::Display for Core {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "core {}", self.index())
    }
}
