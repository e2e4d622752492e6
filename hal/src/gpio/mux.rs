//! Connecting pins to peripherals.

use core::fmt;

use super::{
    Function, PinId,
    id::at,
    registers::{self, Field},
};

/// A pin was asked for a function that it does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FunctionError {
    /// The pin.
    pub pin: PinId,
    /// The function asked for.
    pub function: Function,
}

impl fmt::Display for FunctionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} has no function {}", self.pin, self.function as u8)
    }
}

impl core::error::Error for FunctionError {}

/// A pin's function that takes a single store, worked out at compile time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Route {
    field: Field,
    function: Function,
}

impl Route {
    /// For constants: it fails the build if the pin lacks `function`, or a store is not enough.
    pub(crate) const fn new(pin: PinId, function: Function) -> Self {
        assert!(pin.has(function) && Switch::needed_by(pin, function).is_none());
        Self {
            field: Field::mux(pin),
            function,
        }
    }

    #[inline(always)]
    pub(crate) fn apply(self) {
        self.field.write(self.function as u8);
    }

    pub(crate) fn is_applied(self) -> bool {
        self.field.read() == self.function as u8
    }
}

/// Gives UART2 back to its pins. Rockchip's loaders can leave it on the USB OTG port's data lines.
#[inline(always)]
pub(crate) fn end_usb_bypass() {
    let grf = registers::grf();
    grf.uoc1_con4()
        .write(|w| w.bypass_sel0().clear_bit().bypass_dm_en0().clear_bit());
}

#[inline(always)]
pub(super) fn set(pin: PinId, function: Function) -> Result<(), FunctionError> {
    if !pin.has(function) {
        return Err(FunctionError { pin, function });
    }
    connect(pin, function);
    Ok(())
}

/// The pin must have `function`.
#[inline(always)]
pub(super) fn connect(pin: PinId, function: Function) {
    if let Some(switch) = Switch::needed_by(pin, function) {
        switch.set();
    }
    // Pins that are only GPIO have no mux.
    if pin.has(Function::F1) {
        Field::mux(pin).write(function as u8);
    }
}

pub(super) fn get(pin: PinId) -> Option<Function> {
    if !pin.has(Function::F1) {
        return Some(Function::Gpio);
    }
    let function = *Function::ALL.get(usize::from(Field::mux(pin).read()))?;
    pin.has(function).then_some(function)
}

/// The number of the pin's [`PinSet`](super::PinSet) for this function.
pub(super) const fn set_of(pin: PinId, function: Function) -> u8 {
    match Switch::needed_by(pin, function) {
        Some(Switch::SpiOnGpio0B) => 2,
        Some(Switch::SpiOnGpio1D | Switch::I2sOnGpio0B | Switch::EmmcOnGpio2A4) => 1,
        _ => 0,
    }
}

/// A setting outside a pin's own mux that one of its functions depends on.
#[derive(Clone, Copy)]
enum Switch {
    NoForcedJtag,
    SpiOnGpio1B,
    SpiOnGpio1D,
    SpiOnGpio0B,
    I2sOnGpio1A,
    I2sOnGpio0B,
    EmmcOnGpio1C6,
    EmmcOnGpio2A4,
}

impl Switch {
    /// The sets of pins are those of the manual's chapters 28 (I2S) and 31 (SPI).
    #[inline(always)]
    const fn needed_by(pin: PinId, function: Function) -> Option<Self> {
        use Function::{F1, F2, F3, Gpio};
        Some(match function {
            Gpio | F1 if pin.is_within(at(1, 'C', 4), at(1, 'C', 5)) => Self::NoForcedJtag,
            F1 if pin.is_within(at(1, 'B', 0), at(1, 'B', 4)) => Self::SpiOnGpio1B,
            F3 if pin.is_within(at(1, 'D', 4), at(1, 'D', 7)) => Self::SpiOnGpio1D,
            F2 if pin.is(at(2, 'A', 0)) => Self::SpiOnGpio1D,
            F2 if pin.is_within(at(0, 'B', 1), at(0, 'B', 6)) => Self::SpiOnGpio0B,
            F1 if pin.is_within(at(1, 'A', 0), at(1, 'A', 5)) => Self::I2sOnGpio1A,
            F1 if pin.is_within(at(0, 'B', 0), at(0, 'B', 6)) => Self::I2sOnGpio0B,
            F2 if pin.is(at(1, 'C', 6)) => Self::EmmcOnGpio1C6,
            F2 if pin.is(at(2, 'A', 4)) => Self::EmmcOnGpio2A4,
            _ => return None,
        })
    }

    #[inline(always)]
    fn set(self) {
        let grf = registers::grf();
        let sets = grf.soc_con1();
        match self {
            Self::NoForcedJtag => grf.soc_con0().write(|w| w.force_jtag().clear_bit()),
            Self::SpiOnGpio1B => sets.write(|w| w.spi_iomux_sel().gpio1b()),
            Self::SpiOnGpio1D => sets.write(|w| w.spi_iomux_sel().gpio1d()),
            Self::SpiOnGpio0B => sets.write(|w| w.spi_iomux_sel().gpio0b()),
            Self::I2sOnGpio1A => sets.write(|w| w.i2s_iomux_sel().gpio1a()),
            Self::I2sOnGpio0B => sets.write(|w| w.i2s_iomux_sel().gpio0b()),
            Self::EmmcOnGpio1C6 => sets.write(|w| w.emmc_iomux_sel().gpio1c6()),
            Self::EmmcOnGpio2A4 => sets.write(|w| w.emmc_iomux_sel().gpio2a4()),
        };
    }
}
