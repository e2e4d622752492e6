//! The general register file (chapter 5): pin functions and pulls.

pub(crate) mod registers;

use std::sync::LazyLock;

use self::registers::{Reg, SOC_CON1, SOC_STATUS0, SPECS, UOC1_CON4};
use crate::device::{Context, Device, Target};
use crate::options::Pll;
use crate::pin::{Pin, Port};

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

    /// The masked write that gives the pin `function`.
    pub fn selecting(self, function: u8) -> u32 {
        (self.mask << 16 | u32::from(function)) << self.shift
    }
}

pub(crate) struct Grf {
    values: [u32; SPECS.len()],
    /// What other blocks show in `SOC_STATUS0`.
    locks: u32,
    idle_buses: u32,
}

impl Grf {
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            locks: 0,
            idle_buses: 0,
        }
    }

    pub fn show_locks(&mut self, is_locked: impl Fn(Pll) -> bool) {
        let locks = SOC_STATUS0::ddrpll_lock.val(is_locked(Pll::Dpll).into())
            + SOC_STATUS0::armpll_lock.val(is_locked(Pll::Apll).into())
            + SOC_STATUS0::codecpll_lock.val(is_locked(Pll::Cpll).into())
            + SOC_STATUS0::generalpll_lock.val(is_locked(Pll::Gpll).into());
        self.locks = locks.value;
    }

    /// `idle` has the bits of `PMU.IDLE_REQ`, which are in another order here.
    pub fn show_idle_buses(&mut self, idle: u8) {
        const PMU_BITS: [u8; 8] = [4, 0, 2, 1, 3, 5, 6, 7];
        let bits = PMU_BITS
            .iter()
            .rev()
            .fold(0, |bits, bit| bits << 1 | u32::from(idle >> bit & 1));
        self.idle_buses = (SOC_STATUS0::idle_ack.val(bits) + SOC_STATUS0::idle.val(bits)).value;
    }

    /// Which of its sets of pins the SPI uses.
    pub fn pin_set(&self) -> usize {
        SOC_CON1::spi_iomux_sel.read(self.values[Reg::SOC_CON1 as usize]) as usize
    }

    pub fn function(&self, pin: Pin) -> u8 {
        Mux::of(pin).map_or(0, |mux| {
            (self.values[mux.reg as usize] >> mux.shift & mux.mask) as u8
        })
    }

    /// Whether `pin` is a data pin of UART2, and that port is on the USB PHY instead (section 26.5).
    pub fn is_bypassed(&self, pin: Pin) -> bool {
        [Port::Uart2.tx(), Port::Uart2.rx()].contains(&pin)
            && UOC1_CON4::bypasssel0.is_set(self.values[Reg::UOC1_CON4 as usize])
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

impl Device for Grf {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        match Reg::ALL[target.register] {
            Reg::SOC_STATUS0 => self.locks | self.idle_buses,
            reg => self.values[reg as usize],
        }
    }

    fn write(&mut self, target: Target, value: u32, _: &mut Context) {
        let stored = &mut self.values[target.register];
        *stored = SPECS[target.register].merge(*stored, value);
    }

    fn reset(&mut self) {
        self.values = Self::new().values;
    }
}
