//! Where a pin's bits are, and access to them.

use super::PinId;
use super::id::at;
use crate::{clock, cpu, pac};

/// Offsets in the GRF: the first mux register, `GPIO2C_IOMUX2`, and the first pull register.
const MUX: u16 = 0xA8;
const MUX_GPIO2_C4: u16 = 0xE8;
const PULL: u16 = 0x118;

/// For stores to single masked fields, which cannot disturb the GRF's other users.
#[inline(always)]
pub(super) fn grf() -> pac::Grf {
    // SAFETY: this module only touches fields of pins that its caller owns.
    unsafe { pac::Grf::steal() }
}

/// One pin's field in a write-masked register of the GRF.
#[derive(Clone, Copy, Debug)]
pub(super) struct Field {
    offset: u16,
    shift: u8,
    mask: u8,
}

impl Field {
    /// The pin must have a function besides GPIO.
    #[inline(always)]
    pub(super) const fn mux(pin: PinId) -> Self {
        let number = pin.number();
        // Two bits a pin and eight pins a register, except for the five that need three bits.
        let (offset, shift) = (MUX + (number / 8) as u16 * 4, number % 8 * 2);
        if pin.is_within(at(2, 'C', 4), at(2, 'C', 7)) {
            Self {
                offset: MUX_GPIO2_C4,
                shift: number % 4 * 4,
                mask: 0b111,
            }
        } else if pin.is(at(2, 'D', 0)) {
            Self {
                offset,
                shift: 12,
                mask: 0b111,
            }
        } else if pin.has(super::Function::F2) || pin.is(at(2, 'A', 1)) || pin.is(at(3, 'C', 1)) {
            Self {
                offset,
                shift,
                mask: 0b11,
            }
        } else {
            Self {
                offset,
                shift,
                mask: 0b1,
            }
        }
    }

    #[inline(always)]
    pub(super) const fn pull_disable(pin: PinId) -> Self {
        Self {
            offset: PULL + (pin.number() / 16) as u16 * 4,
            shift: pin.number() % 16,
            mask: 1,
        }
    }

    /// Mux and pull registers all have a type of their own, but any of them serves for raw bits.
    #[inline(always)]
    fn register(self) -> &'static pac::grf::Gpio0lPull {
        let address = pac::Grf::ptr().wrapping_byte_add(self.offset.into());
        // SAFETY: both constructors give the offset of a write-masked register that can be read
        // without side effects, and a register's type takes no memory.
        unsafe { &*address.cast() }
    }

    #[inline(always)]
    pub(super) fn read(self) -> u8 {
        (self.register().read().bits() >> self.shift) as u8 & self.mask
    }

    #[inline(always)]
    pub(super) fn write(self, value: u8) {
        let [mask, value] = [
            u16::from(self.mask) << self.shift,
            u16::from(value) << self.shift,
        ];
        // SAFETY: the mask covers only this field, and callers pass a value that the pin has.
        self.register()
            .write(|w| unsafe { w.bits_masked(mask, value) });
    }
}

/// One pin's bit in the registers of its GPIO bank.
pub(super) struct Line {
    pub bank: &'static pac::gpio0::RegisterBlock,
    pub bit: u32,
}

impl Line {
    /// Like [`Line::of`], and makes the bank answer on the bus.
    pub(super) fn open(pin: PinId) -> Self {
        clock::open_gpio_bus(pin.bank());
        Self::of(pin)
    }

    #[inline]
    pub(super) fn of(pin: PinId) -> Self {
        Self::at(pin.bank(), pin.index())
    }

    #[inline]
    pub(super) fn at(bank: u8, index: u8) -> Self {
        let bank = match bank {
            0 => pac::Gpio0::ptr(),
            1 => pac::Gpio1::ptr(),
            2 => pac::Gpio2::ptr(),
            _ => pac::Gpio3::ptr(),
        };
        Self {
            // SAFETY: the PAC's own pointer to a bank, which `Pins::new` took from its owner.
            bank: unsafe { &*bank },
            bit: 1 << index,
        }
    }

    pub(super) fn is_high(&self) -> bool {
        self.bank.ext_porta().read().bits() & self.bit != 0
    }

    pub(super) fn is_set_high(&self) -> bool {
        self.bank.swporta_dr().read().bits() & self.bit != 0
    }

    /// Sets the level to drive, given the present one.
    pub(super) fn update_output(&self, high: impl FnOnce(bool) -> bool) {
        // The bank's other pins share the register, and a handler may own one of them.
        cpu::critical(|_| {
            self.bank.swporta_dr().modify(|r, w| {
                let bits = self.with(r.bits(), high(r.bits() & self.bit != 0));
                // SAFETY: any pattern is valid, and only this pin's bit differs.
                unsafe { w.bits(bits) }
            })
        });
    }

    pub(super) fn set_driven(&self, driven: bool) {
        cpu::critical(|_| {
            self.bank.swporta_ddr().modify(|r, w| {
                // SAFETY: any pattern is valid, and only this pin's bit differs.
                unsafe { w.bits(self.with(r.bits(), driven)) }
            })
        });
        // The mux, which is set next, is in another block.
        cpu::finish_stores();
    }

    pub(super) fn with(&self, bits: u32, set: bool) -> u32 {
        if set {
            bits | self.bit
        } else {
            bits & !self.bit
        }
    }
}
