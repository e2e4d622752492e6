//! Reading and writing the fields that the table of clocks names.

use super::Clock;
use crate::chip::node::{Field, Input, Scale};
use crate::pac::Cru;

fn load(offset: u16) -> u32 {
    let address = Cru::ADDRESS + u32::from(offset);
    #[cfg(not(target_os = "none"))]
    return crate::pac::host::read(address, crate::pac::host::Width::Word);
    // SAFETY: the table's offsets are those of registers of the CRU, which reading leaves alone.
    #[cfg(target_os = "none")]
    return unsafe { core::ptr::with_exposed_provenance::<u32>(address as usize).read_volatile() };
}

fn store(offset: u16, value: u32) {
    let address = Cru::ADDRESS + u32::from(offset);
    #[cfg(not(target_os = "none"))]
    crate::pac::host::write(address, crate::pac::host::Width::Word, value);
    // SAFETY: the table's offsets are those of registers of the CRU, which hold no address.
    #[cfg(target_os = "none")]
    unsafe {
        core::ptr::with_exposed_provenance_mut::<u32>(address as usize).write_volatile(value);
    }
}

impl Field {
    const fn mask(self) -> u32 {
        (1 << self.width) - 1
    }

    pub(super) fn read(self) -> u32 {
        load(self.offset) >> self.shift & self.mask()
    }

    /// One store, which leaves the register's other fields alone.
    pub(super) fn write(self, value: u32) {
        store(self.offset, (self.mask() << 16 | value) << self.shift);
    }
}

/// The state of one clock's mux and divider, as it is or as it is planned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Setting {
    pub clock: Clock,
    /// The index among the clock's parents.
    pub input: u8,
    /// 1, except in a fraction.
    pub multiplier: u16,
    pub divider: u16,
}

impl Setting {
    pub fn read(clock: Clock) -> Self {
        let node = clock.node();
        let input = match node.input {
            Input::Mux(field, _) => field.read() as u8,
            _ => 0,
        };
        let (multiplier, divider) = match node.scale {
            Scale::Fixed(divider) | Scale::Tap(divider) => (1, divider.into()),
            Scale::Linear(field) => (1, field.read() as u16 + 1),
            Scale::PowerOfTwo(field, _) => (1, 1 << field.read()),
            Scale::Fraction(offset) => {
                let fraction = load(offset);
                ((fraction >> 16) as u16, fraction as u16)
            }
            Scale::Pll(_) => (1, 1),
        };
        Self {
            clock,
            input,
            multiplier,
            divider,
        }
    }

    /// The setting that `planned` has for `clock`, or else the present one.
    pub fn among(planned: &[Self], clock: Clock) -> Self {
        let found = planned.iter().find(|setting| setting.clock == clock);
        found.copied().unwrap_or_else(|| Self::read(clock))
    }

    /// `None` for a source, and for a value of the mux that selects nothing.
    pub fn parent(self) -> Option<Clock> {
        self.clock.parents().get(usize::from(self.input)).copied()
    }

    pub fn write_mux(self) {
        if let Input::Mux(field, _) = self.clock.node().input {
            field.write(self.input.into());
        }
    }

    pub fn write_divider(self) {
        let divider = u32::from(self.divider);
        match self.clock.node().scale {
            Scale::Linear(field) => field.write(divider - 1),
            Scale::PowerOfTwo(field, _) => field.write(divider.ilog2()),
            Scale::Fraction(offset) => store(offset, u32::from(self.multiplier) << 16 | divider),
            Scale::Fixed(_) | Scale::Tap(_) | Scale::Pll(_) => {}
        }
    }
}

impl Scale {
    /// The integer dividers that can be set, from the least; none for any other kind.
    pub(super) fn dividers(self) -> impl Iterator<Item = u16> {
        let (most, doubles) = match self {
            Self::Linear(field) => (1 << field.width, false),
            Self::PowerOfTwo(_, most) => (most.into(), true),
            _ => (0, false),
        };
        (1..=most).filter(move |divider: &u16| !doubles || divider.is_power_of_two())
    }
}
