//! The clock and reset unit (chapter 3): UART clocks, and the gates and resets of modelled blocks.

mod pll;
mod registers;

pub(crate) use self::registers::*;
use super::log::{Log, diagnostic};
use super::map::Unit;
use crate::time::{CRYSTAL_HZ, Picos};
use crate::{Mistake, Pll, Port, Register};

const USB_PHY_HERTZ: f64 = 480e6;
/// The fractional divider's denominator must be at least this many times its numerator.
pub(crate) const FRACTION_RATIO: u32 = 20;

/// One bit of a gate or reset register.
#[derive(Clone, Copy)]
pub(crate) struct Switch(pub Reg, pub usize);

impl Switch {
    pub fn register(self) -> Register {
        Unit::Cru.register(self.0 as usize)
    }
}

pub(crate) struct UartClock {
    pub hertz: f64,
    /// The register whose setting the manual rules out, and the rule.
    pub fault: Option<(Reg, &'static str)>,
}

pub(crate) struct Cru {
    values: [u32; SPECS.len()],
    /// When each PLL locks, or locked.
    lock_times: [Picos; 4],
    pub broken_pll: Option<Pll>,
}

impl Cru {
    /// The chip leaves reset only once its PLLs have locked.
    pub fn new() -> Self {
        Self {
            values: std::array::from_fn(|i| SPECS[i].reset),
            lock_times: [0; 4],
            broken_pll: None,
        }
    }

    pub fn get(&self, reg: Reg) -> u32 {
        self.values[reg as usize]
    }

    pub fn is_set(&self, Switch(reg, bit): Switch) -> bool {
        self.get(reg) >> bit & 1 == 1
    }

    pub fn peek(&self, now: Picos, reg: Reg) -> u32 {
        let locked = pll::ALL
            .iter()
            .any(|&pll| pll.registers()[1] == reg && self.is_locked(now, pll));
        self.get(reg) | PLL_CON1::lock.val(locked.into()).value
    }

    /// Says whether the register changed.
    pub fn write(&mut self, now: Picos, reg: Reg, value: u32, log: &mut Log) -> bool {
        let old = self.get(reg);
        let new = SPECS[reg as usize].merge(old, value);
        if new == old {
            return false;
        }
        self.values[reg as usize] = new;

        let register = Unit::Cru.register(reg as usize);
        for pll in pll::ALL {
            if pll.registers().contains(&reg) {
                self.restart_lock(now, pll, reg, old ^ new);
                if self.in_normal_mode(pll) {
                    log.report(diagnostic(
                        now,
                        Mistake::PllChangedOutsideSlowMode,
                        register,
                        format!("changed while {} was in normal mode", pll.name()),
                        "select slow mode in MODE_CON, change the PLL, wait for lock, and switch back",
                    ));
                }
            } else if reg == Reg::MODE_CON && pll.mode().is_set(new & !old) {
                self.check_switch_to_normal(now, pll, log);
            }
        }
        true
    }

    /// The gates between the processor and a unit's registers.
    pub fn bus_gates(unit: Unit) -> impl Iterator<Item = Switch> {
        const PERIPHERAL_BUS: &[Switch] = &[
            Switch(
                Reg::CLKGATE2_CON,
                CLKGATE2_CON::clk_periph_src_gate_en.shift,
            ),
            Switch(Reg::CLKGATE2_CON, CLKGATE2_CON::aclk_periph_gate_en.shift),
            Switch(Reg::CLKGATE2_CON, CLKGATE2_CON::pclk_periph_gate_en.shift),
        ];
        const CPU_BUS: &[Switch] = &[Switch(
            Reg::CLKGATE0_CON,
            CLKGATE0_CON::pclk_cpu_gate_en.shift,
        )];
        let (bus, reg, bit) = match unit {
            Unit::Uart(port) => (
                PERIPHERAL_BUS,
                Reg::CLKGATE8_CON,
                CLKGATE8_CON::pclk_uart0_gate_en.shift + port.index(),
            ),
            Unit::Gpio(bank) => (
                PERIPHERAL_BUS,
                Reg::CLKGATE8_CON,
                CLKGATE8_CON::pclk_gpio0_gate_en.shift + bank,
            ),
            Unit::Timer(_) => (
                PERIPHERAL_BUS,
                Reg::CLKGATE7_CON,
                CLKGATE7_CON::pclk_timer_gate_en.shift,
            ),
            Unit::Grf => (
                CPU_BUS,
                Reg::CLKGATE5_CON,
                CLKGATE5_CON::pclk_grf_gate_en.shift,
            ),
            Unit::Cru | Unit::Distributor | Unit::CpuInterface => {
                return [].iter().copied().chain(None);
            }
        };
        bus.iter().copied().chain(Some(Switch(reg, bit)))
    }

    pub fn closed_bus_gate(&self, unit: Unit) -> Option<Switch> {
        Self::bus_gates(unit).find(|&gate| self.is_set(gate))
    }

    pub fn asserted_reset(&self, unit: Unit) -> Option<Switch> {
        let reset = match unit {
            Unit::Uart(port) => Switch(
                Reg::SOFTRST2_CON,
                SOFTRST2_CON::uart0_srstn_req.shift + port.index(),
            ),
            Unit::Gpio(bank) => Switch(
                Reg::SOFTRST2_CON,
                SOFTRST2_CON::gpio0_srstn_req.shift + bank,
            ),
            Unit::Timer(n) => Switch(Reg::SOFTRST8_CON, SOFTRST8_CON::timer0_srstn_req.shift + n),
            Unit::Grf => Switch(Reg::SOFTRST3_CON, SOFTRST3_CON::grf_srstn_req.shift),
            Unit::Cru | Unit::Distributor | Unit::CpuInterface => return None,
        };
        self.is_set(reset).then_some(reset)
    }

    pub fn is_timer_clocked(&self, n: usize) -> bool {
        !self.is_set(Switch(
            Reg::CLKGATE10_CON,
            CLKGATE10_CON::clk_timer0_gate_en.shift + n,
        ))
    }

    /// A port's selector and fraction registers, and the gates before its two dividers.
    pub fn uart_controls(port: Port) -> (Reg, Reg, [Switch; 2]) {
        let gate = CLKGATE1_CON::clk_uart0_src_gate_en.shift + 2 * port.index();
        (
            [Reg::CLKSEL13_CON, Reg::CLKSEL14_CON, Reg::CLKSEL15_CON][port.index()],
            [Reg::CLKSEL17_CON, Reg::CLKSEL18_CON, Reg::CLKSEL19_CON][port.index()],
            [gate, gate + 1].map(|bit| Switch(Reg::CLKGATE1_CON, bit)),
        )
    }

    /// Follows figure 32-9: parent, gate, integer divider, gate, fractional divider, selector.
    pub fn uart_clock(&self, port: Port) -> UartClock {
        use UART_CLKSEL::clk_sel::Value as Source;
        let (selector, fraction, [divider_gate, fraction_gate]) = Self::uart_controls(port);
        let pass = |gate, hertz| if self.is_set(gate) { 0.0 } else { hertz };
        let parent = self.uart_parent(port);
        let divider = UART_CLKSEL::div_con.read(self.get(selector)) + 1;
        let divided = pass(divider_gate, parent.hertz) / f64::from(divider);

        match UART_CLKSEL::clk_sel.read_as_enum(self.get(selector)) {
            Some(Source::Crystal) => UartClock {
                hertz: CRYSTAL_HZ as f64,
                fault: None,
            },
            Some(Source::Divider) => UartClock {
                hertz: divided,
                ..parent
            },
            Some(Source::Fraction) => {
                let numerator = UART_FRACTION::numerator.read(self.get(fraction));
                let denominator = UART_FRACTION::denominator.read(self.get(fraction));
                let ratio = if denominator == 0 {
                    0.0
                } else {
                    f64::from(numerator) / f64::from(denominator)
                };
                let rule = "make the denominator at least 20 times the numerator";
                UartClock {
                    hertz: pass(fraction_gate, divided) * ratio.min(1.0),
                    fault: (denominator < FRACTION_RATIO * numerator)
                        .then_some((fraction, rule))
                        .or(parent.fault),
                }
            }
            None => UartClock {
                hertz: 0.0,
                fault: None,
            },
        }
    }

    fn uart_parent(&self, port: Port) -> UartClock {
        let field = match port {
            Port::Uart0 => CLKSEL13_CON::uart0_pll_sel,
            Port::Uart1 | Port::Uart2 => CLKSEL13_CON::uart12_pll_sel,
        };
        let choice = field.read(self.get(Reg::CLKSEL13_CON));
        let hertz = match choice {
            0 => self.pll_rate(Pll::Cpll),
            1 => self.pll_rate(Pll::Gpll),
            2 => self.half_gpll_rate(),
            _ if MISC_CON::usb480_src_sel.is_set(self.get(Reg::MISC_CON)) => USB_PHY_HERTZ,
            _ => CRYSTAL_HZ as f64,
        };
        let rule = "give UART1 and UART2 a parent that the manual lists: CPLL, GPLL or GPLL/2";
        UartClock {
            hertz,
            fault: (choice == 3 && port != Port::Uart0).then_some((Reg::CLKSEL13_CON, rule)),
        }
    }
}
