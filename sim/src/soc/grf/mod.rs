//! The general register file (chapter 5): pin functions and pulls.

mod registers;

use std::sync::LazyLock;

pub(crate) use self::registers::*;
use super::cru::Cru;
use super::map::Unit;
use crate::time::Picos;
use crate::{Pin, Pll, Port, Register};

/// Where a pin's mux field is.
#[derive(Clone, Copy)]
pub(crate) struct Mux {
    pub reg: Reg,
    pub shift: usize,
    pub mask: u32,
}

/// By pin; found by the names of the fields. A pin without a field is always a GPIO.
static MUXES: LazyLock<Vec<Option<Mux>>> = LazyLock::new(|| {
    let fields: Vec<_> = Reg::ALL
        .iter()
        .flat_map(|&reg| {
            (SPECS[reg as usize].fields)()
                .into_iter()
                .map(move |field| (reg, field))
        })
        .collect();
    let mux_of = |pin: Pin| {
        let name = format!("{}_sel", pin.to_string().replace('_', "").to_lowercase());
        let (reg, field) = fields.iter().find(|(_, field)| field.name == name)?;
        Some(Mux {
            reg: *reg,
            shift: field.shift,
            mask: field.mask,
        })
    };
    Pin::all().map(mux_of).collect()
});

impl Mux {
    pub fn of(pin: Pin) -> Option<Self> {
        MUXES[usize::from(pin.0)]
    }

    pub fn of_uart_pin(pin: Pin) -> Self {
        Self::of(pin).expect("every UART pin has a mux field")
    }

    pub fn register(self) -> Register {
        Unit::Grf.register(self.reg as usize)
    }
}

/// The function that gives a UART's pin to the UART.
pub(crate) fn uart_function(pin: Pin) -> u8 {
    if pin == Port::Uart2.rts() || pin == Port::Uart2.cts() {
        1
    } else {
        2
    }
}

pub(crate) struct Grf {
    values: [u32; SPECS.len()],
}

impl Grf {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
        }
    }

    pub fn peek(&self, now: Picos, reg: Reg, cru: &Cru) -> u32 {
        if reg != Reg::SOC_STATUS0 {
            return self.values[reg as usize];
        }
        let locked = |pll| cru.is_locked(now, pll).into();
        let locks = SOC_STATUS0::ddrpll_lock.val(locked(Pll::Dpll))
            + SOC_STATUS0::armpll_lock.val(locked(Pll::Apll))
            + SOC_STATUS0::codecpll_lock.val(locked(Pll::Cpll))
            + SOC_STATUS0::generalpll_lock.val(locked(Pll::Gpll));
        locks.value
    }

    pub fn write(&mut self, reg: Reg, value: u32) {
        self.values[reg as usize] = SPECS[reg as usize].merge(self.values[reg as usize], value);
    }

    pub fn function(&self, pin: Pin) -> u8 {
        Mux::of(pin).map_or(0, |mux| {
            (self.values[mux.reg as usize] >> mux.shift & mux.mask) as u8
        })
    }

    /// The pins that belong to the GPIO banks.
    pub fn gpio_pins(&self) -> u128 {
        Pin::all()
            .filter(|&pin| self.function(pin) == 0)
            .fold(0, |pins, pin| pins | pin.mask())
    }

    /// Whether `pin` is a data pin of UART2, and that port is on the USB PHY instead (section 26.5).
    pub fn is_bypassed(&self, pin: Pin) -> bool {
        [Port::Uart2.tx(), Port::Uart2.rx()].contains(&pin)
            && UOC1_CON4::bypasssel0.is_set(self.values[Reg::UOC1_CON4 as usize])
    }

    /// The pins that belong to a UART.
    pub fn uart_pins(&self) -> u128 {
        let pins = Port::ALL
            .into_iter()
            .flat_map(|port| [port.tx(), port.rx(), port.rts(), port.cts()]);
        pins.filter(|&pin| self.function(pin) == uart_function(pin) && !self.is_bypassed(pin))
            .fold(0, |pins, pin| pins | pin.mask())
    }

    /// The pins whose pull resistor is on.
    pub fn pulled_pins(&self) -> u128 {
        let halves = &self.values[Reg::GPIO0L_PULL as usize..=Reg::GPIO3H_PULL as usize];
        !halves
            .iter()
            .rev()
            .fold(0, |pins, &half| pins << 16 | u128::from(half))
    }
}
