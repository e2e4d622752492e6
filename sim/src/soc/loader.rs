//! What a boot loader does to the chip. The values are those of U-Boot's `rkclk_init`,
//! `rockchip_stimer_init` and `ns16550_init`.

use super::cru::{
    self, CLKSEL13_CON, Cru, FRACTION_RATIO, PLL_CON0, PLL_CON1, Switch, UART_CLKSEL, UART_FRACTION,
};
use super::grf::{Mux, uart_function};
use super::map::Unit;
use super::uart::{self, FCR, LCR, MCR};
use super::{Soc, timer};
use crate::time::CRYSTAL_HZ;
use crate::{Line, Pll, Port};
use tock_registers::RegisterLongName;
use tock_registers::fields::FieldValue;

const GPLL_HERTZ: f64 = 594e6;
const TOLERANCE: f64 = 0.02;

impl Soc {
    pub fn run_boot_loader(&mut self) {
        self.start_pll(Pll::Apll, 1, 75, 3);
        self.start_gpll();
        self.set_cru(cru::Reg::MODE_CON, Pll::Cpll.mode().val(1));
        // The loader before U-Boot needed this one for the DRAM.
        self.set_cru(cru::Reg::MODE_CON, Pll::Dpll.mode().val(1));
        // Core, bus, NAND and peripheral dividers. Nothing in the model depends on them. U-Boot
        // places the bus's selector one bit above the manual's, and so picks GPLL/2.
        for (reg, value) in [
            (cru::Reg::CLKSEL0_CON, 0x7f9f_4300),
            (cru::Reg::CLKSEL1_CON, 0x737f_1013),
            (cru::Reg::CLKSEL2_CON, 0xdf00_4300),
            (cru::Reg::CLKSEL10_CON, 0xf31f_1003),
        ] {
            self.put(Unit::Cru, reg as usize, value);
        }

        let source = Unit::Timer(timer::COUNTER_SOURCE);
        self.put(source, timer::Reg::LOAD_COUNT0 as usize, u32::MAX);
        self.put(source, timer::Reg::LOAD_COUNT1 as usize, u32::MAX);
        self.put(
            source,
            timer::Reg::CONTROLREG as usize,
            timer::CONTROLREG::enable::SET.value,
        );

        self.start_console(Port::Uart2, Line::default().baud());
        self.settle_all();
    }

    /// Says whether `baud` can be reached. If not, nothing changes.
    pub fn start_console(&mut self, port: Port, baud: u32) -> bool {
        let Some(divisor) = self.clock_console(port, 16.0 * f64::from(baud)) else {
            return false;
        };
        let unit = Unit::Uart(port);
        let switches = Cru::bus_gates(unit).chain(self.cru.asserted_reset(unit));
        switches.for_each(|switch| self.clear(switch));
        for pin in [port.tx(), port.rx()] {
            let mux = Mux::of_uart_pin(pin);
            self.put(
                Unit::Grf,
                mux.reg as usize,
                (mux.mask << 16 | u32::from(uart_function(pin))) << mux.shift,
            );
        }

        let fifos = FCR::fifo_en::SET + FCR::rcvr_fifo_reset::SET + FCR::xmit_fifo_reset::SET;
        let [low, high] = divisor.to_le_bytes();
        for (reg, value) in [
            (uart::Reg::IER, 0),
            (
                uart::Reg::MCR,
                (MCR::data_terminal_ready::SET + MCR::req_to_send::SET).value,
            ),
            (uart::Reg::FCR, fifos.value),
            (uart::Reg::LCR, LCR::data_length_sel.val(3).value),
            (uart::Reg::DLL, low.into()),
            (uart::Reg::DLH, high.into()),
        ] {
            self.channels[port.index()].uart.store(self.now, reg, value);
        }
        self.channel_mut(port).remote.line = Some(Line::new(baud));
        true
    }

    /// Finds a clock that gives `ticks` a second, selects it, and returns the divisor.
    fn clock_console(&mut self, port: Port, ticks: f64) -> Option<u16> {
        let divide = |hertz: f64, most: u16| {
            let divider = (hertz / ticks).round().clamp(1.0, most.into());
            ((hertz / divider / ticks - 1.0).abs() <= TOLERANCE).then_some(divider as u16)
        };
        let (selector, fraction, gates) = Cru::uart_controls(port);
        if let Some(divisor) = divide(CRYSTAL_HZ as f64, u16::MAX) {
            self.set_cru(selector, UART_CLKSEL::clk_sel::Crystal);
            return Some(divisor);
        }

        let ratio = GPLL_HERTZ / ticks;
        let source = if (FRACTION_RATIO.into()..u16::MAX.into()).contains(&ratio) {
            let numerator = (f64::from(u16::MAX) / ratio).floor();
            let denominator = UART_FRACTION::denominator.val((numerator * ratio).round() as u32);
            let value = (UART_FRACTION::numerator.val(numerator as u32) + denominator).value;
            self.put(Unit::Cru, fraction as usize, value);
            UART_CLKSEL::clk_sel::Fraction + UART_CLKSEL::div_con.val(0)
        } else {
            UART_CLKSEL::clk_sel::Divider
                + UART_CLKSEL::div_con.val(u32::from(divide(GPLL_HERTZ, 128)?) - 1)
        };
        self.start_gpll();
        let parent = if port == Port::Uart0 {
            CLKSEL13_CON::uart0_pll_sel
        } else {
            CLKSEL13_CON::uart12_pll_sel
        };
        self.set_cru(cru::Reg::CLKSEL13_CON, parent.val(1));
        gates.into_iter().for_each(|gate| self.clear(gate));
        self.set_cru(selector, source);
        Some(1)
    }

    fn start_gpll(&mut self) {
        self.start_pll(Pll::Gpll, 2, 99, 2);
    }

    fn start_pll(&mut self, pll: Pll, refdiv: u32, fbdiv: u32, postdiv1: u32) {
        let [con0, con1, _] = pll.registers();
        self.set_cru(
            con0,
            PLL_CON0::fbdiv.val(fbdiv) + PLL_CON0::postdiv1.val(postdiv1) + PLL_CON0::bp::CLEAR,
        );
        let integer = PLL_CON1::dsmpd::SET + PLL_CON1::pd::CLEAR;
        self.set_cru(
            con1,
            PLL_CON1::refdiv.val(refdiv) + PLL_CON1::postdiv2.val(1) + integer,
        );
        self.set_cru(cru::Reg::MODE_CON, pll.mode().val(1));
    }

    fn set_cru<R: RegisterLongName>(&mut self, reg: cru::Reg, fields: FieldValue<u32, R>) {
        self.put(Unit::Cru, reg as usize, fields.mask() << 16 | fields.value);
    }

    fn clear(&mut self, Switch(reg, bit): Switch) {
        self.put(Unit::Cru, reg as usize, 1 << 16 << bit);
    }

    fn put(&mut self, unit: Unit, index: usize, value: u32) {
        self.poke(unit.register(index).address(), value);
    }
}
