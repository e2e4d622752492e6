//! Where a block sits in the chip, and what it is wired to.

use crate::pin::Pin;
use crate::register::{Register, Spec};

/// A line between a device and a pin.
#[derive(Clone, Copy, Debug)]
pub struct Signal {
    pub(crate) name: &'static str,
    /// The pin and its function, in each set of pins.
    pub(crate) places: [Option<(Pin, u8)>; 3],
}

impl Signal {
    /// A signal that reaches `pin` while the pin's mux field holds `function`. VCD files call it
    /// `name`.
    pub const fn new(name: &'static str, pin: Pin, function: u8) -> Self {
        Self {
            name,
            places: [Some((pin, function)), None, None],
        }
    }

    /// Adds the signal's place in the next set of pins.
    pub(crate) const fn or(mut self, pin: Pin, function: u8) -> Self {
        let set = if self.places[1].is_none() { 1 } else { 2 };
        self.places[set] = Some((pin, function));
        self
    }
}

/// Where a [`Device`](crate::device::Device) sits in the address map, and what it is wired to.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub(crate) name: &'static str,
    pub(crate) base: u32,
    pub(crate) size: u32,
    pub(crate) registers: &'static [Spec],
    pub(crate) bus_clock: Option<&'static str>,
    pub(crate) clock: Option<&'static str>,
    pub(crate) reset: Option<u8>,
    pub(crate) interrupts: &'static [u16],
    pub(crate) dma_requests: &'static [u8],
    pub(crate) signals: &'static [Signal],
    /// Offsets without a register that the block's documentation lets a driver read.
    pub(crate) vacant: &'static [u32],
    /// The bits of an offset that reach the block. If some do not, its registers repeat.
    pub(crate) decoded: u32,
    pub(crate) survives_second_reset: bool,
}

impl Placement {
    /// A block of `size` bytes at `base` that is always clocked, and has no other wires.
    ///
    /// A device knows each register by its index in `registers`.
    pub const fn new(name: &'static str, base: u32, size: u32, registers: &'static [Spec]) -> Self {
        Self {
            name,
            base,
            size,
            registers,
            bus_clock: None,
            clock: None,
            reset: None,
            interrupts: &[],
            dma_requests: &[],
            signals: &[],
            vacant: &[],
            decoded: u32::MAX,
            survives_second_reset: false,
        }
    }

    /// Names the clock of the registers, such as `pclk_uart0`. While a gate stops it, the bus
    /// refuses accesses.
    #[must_use]
    pub const fn with_bus_clock(mut self, name: &'static str) -> Self {
        self.bus_clock = Some(name);
        self
    }

    /// Names the clock that the device works on, such as `sclk_uart0`, if it is not the bus clock.
    #[must_use]
    pub const fn with_clock(mut self, name: &'static str) -> Self {
        self.clock = Some(name);
        self
    }

    /// Sets the reset: bit `bit` of `CRU.SOFTRST<register>_CON`.
    ///
    /// # Panics
    /// If `register` is not 0 to 8, or `bit` not 0 to 15.
    #[must_use]
    pub const fn with_reset(mut self, register: u8, bit: u8) -> Self {
        assert!(
            register < 9 && bit < 16,
            "resets are bits 0 to 15 of registers 0 to 8"
        );
        self.reset = Some(16 * register + bit);
        self
    }

    /// Sets the GIC's IDs for the device's interrupt outputs, which it numbers from 0.
    #[must_use]
    pub const fn with_interrupts(mut self, ids: &'static [u16]) -> Self {
        self.interrupts = ids;
        self
    }

    /// Sets the DMA controller's lines for the device's request outputs, which it numbers from 0.
    #[must_use]
    pub const fn with_dma_requests(mut self, lines: &'static [u8]) -> Self {
        self.dma_requests = lines;
        self
    }

    /// Sets the device's signals, at most 32, which it numbers from 0.
    #[must_use]
    pub const fn with_signals(mut self, signals: &'static [Signal]) -> Self {
        self.signals = signals;
        self
    }

    pub(crate) const fn with_vacant(mut self, offsets: &'static [u32]) -> Self {
        self.vacant = offsets;
        self
    }

    pub(crate) const fn with_address_bits(mut self, bits: u32) -> Self {
        self.decoded = (1 << bits) - 1;
        self
    }

    pub(crate) const fn surviving_second_reset(mut self) -> Self {
        self.survives_second_reset = true;
        self
    }

    pub(crate) fn contains(&self, address: u32) -> bool {
        address.wrapping_sub(self.base) < self.size
    }

    pub(crate) fn register(&self, index: usize) -> Register {
        Register {
            block: self.name,
            base: self.base,
            spec: &self.registers[index],
        }
    }

    pub(crate) fn all_registers(&self) -> impl Iterator<Item = Register> {
        (0..self.registers.len()).map(|index| self.register(index))
    }
}
