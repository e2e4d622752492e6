//! How CTRLR0 lays an entry of the FIFO out on the wire.

use super::registers::CTRLR0;

#[derive(Clone, Copy)]
pub(super) struct Format(pub u32);

impl Format {
    /// The bits of an entry.
    pub fn bits(self) -> u8 {
        match CTRLR0::dfs.read_as_enum(self.0) {
            Some(CTRLR0::dfs::Value::Four) => 4,
            Some(CTRLR0::dfs::Value::Eight) if self.frames() == 1 => 8,
            _ => 16,
        }
    }

    /// The frames in an entry: two bytes share one unless `bht` is set.
    pub fn frames(self) -> u32 {
        let is_packed = CTRLR0::dfs::Eight.matches_all(self.0) && !CTRLR0::bht.is_set(self.0);
        1 + u32::from(is_packed)
    }

    /// Which bit of the entry is the `n`th on the wire.
    pub fn position(self, n: u8) -> u8 {
        let width = self.bits().min(8);
        let (mut byte, mut bit) = (n / 8, n % 8);
        if self.bits() == 16 && CTRLR0::em.is_set(self.0) {
            byte = 1 - byte;
        }
        if !CTRLR0::fbm.is_set(self.0) {
            bit = width - 1 - bit;
        }
        8 * byte + bit
    }

    pub fn transmits(self) -> bool {
        !CTRLR0::xfm::Receive.matches_all(self.0)
    }

    pub fn receives(self) -> bool {
        !CTRLR0::xfm::Transmit.matches_all(self.0)
    }

    pub fn idles_high(self) -> bool {
        CTRLR0::scpol.is_set(self.0)
    }

    pub fn samples_on_second_edge(self) -> bool {
        CTRLR0::scph.is_set(self.0)
    }

    /// Half bits between chip select and the start of the first bit.
    pub fn lead(self) -> u32 {
        CTRLR0::ssd.read(self.0)
    }

    /// Half bits for which chip select is high between two entries.
    pub fn gap(self) -> u32 {
        CTRLR0::csm.read(self.0)
    }

    pub fn has_reserved_value(self) -> bool {
        [CTRLR0::dfs, CTRLR0::csm, CTRLR0::xfm]
            .iter()
            .any(|field| field.read(self.0) == 3)
    }

    pub fn is_motorola_master(self) -> bool {
        !CTRLR0::frf.is_set(self.0) && !CTRLR0::opm.is_set(self.0)
    }
}
