//! What boot loaders leave behind.

use tock_registers::RegisterLongName;
use tock_registers::fields::FieldValue;

use crate::devices::cru::rates::FRACTION_RATIO;
use crate::devices::cru::registers::{
    CLKGATE1_CON, CLKSEL13_CON, PLL_CON0, PLL_CON1, Reg, UART_CLKSEL, UART_FRACTION,
};
use crate::devices::grf::{self, Mux};
use crate::devices::timer::{self, Timer};
use crate::devices::uart::registers::{FCR, LCR, MCR};
use crate::devices::uart::{self, Uart};
use crate::line::Line;
use crate::options::Pll;
use crate::pin::Port;
use crate::rk3128::{self, COUNTER, CRU, GRF, UARTS};
use crate::soc::Soc;
use crate::socket::Switch;
use crate::time::CRYSTAL_HZ;

/// The state that a [`Chip`](crate::Chip) starts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// Every register has its reset value: PLLs in slow mode, no pin routed, the counter stopped.
    Reset,
    /// As U-Boot leaves it: APLL at 600 MHz, DPLL at its reset rate, CPLL at 500 MHz and GPLL at
    /// 594 MHz, all in normal mode; the counter running; UART2 on its pins at 115,200 8N1 from the
    /// crystal, FIFOs on.
    BootLoader,
    /// As U-Boot expects it from the stage that starts the DRAM: DPLL and CPLL in normal mode,
    /// 1 GiB noted in `GRF.OS_REG1`, UART2's TX and RX routed, and the counter running.
    FirstStage,
    /// As logs of real boards show it after Rockchip's own U-Boot: APLL and DPLL at 600 MHz, CPLL
    /// at 400 MHz and GPLL at 594 MHz; the peripheral buses at 148.5, 74.25 and 74.25 MHz; the
    /// counter stopped above 2<sup>63</sup>. The console is as for `BootLoader`.
    RockchipLoader,
}

/// One rank of DDR3, 32 bits wide, with 15 row, 10 column and 3 bank bits, as U-Boot's
/// `rockchip_sdram_size` decodes it.
const ONE_GIBIBYTE: u32 = 0x1000_62a1;
/// Where one board's counter stood after Rockchip's U-Boot 2014.10.
const STOPPED_COUNT: u64 = 10_385_301_642_780_608_258;
const GPLL_HERTZ: f64 = 594e6;
const TOLERANCE: f64 = 0.02;

pub(crate) struct Loader<'a>(pub &'a mut Soc);

impl Loader<'_> {
    pub fn run(&mut self, start: Start) {
        match start {
            Start::Reset => {}
            Start::FirstStage => self.run_first_stage(),
            Start::BootLoader => self.run_u_boot(),
            Start::RockchipLoader => self.run_rockchip_loader(),
        }
        self.0.settle();
    }

    /// U-Boot's delays need the counter, and only its own first stages start it, with the values
    /// here (`rockchip_stimer_init`). It has no such stage for this chip.
    fn run_first_stage(&mut self) {
        self.start_dram();
        self.put(COUNTER, timer::Reg::LOAD_COUNT0 as usize, u32::MAX);
        self.put(COUNTER, timer::Reg::LOAD_COUNT1 as usize, u32::MAX);
        self.put(
            COUNTER,
            timer::Reg::CONTROLREG as usize,
            timer::CONTROLREG::enable::SET.value,
        );
    }

    fn start_dram(&mut self) {
        self.set_cru(
            Reg::MODE_CON,
            Pll::Dpll.mode().val(1) + Pll::Cpll.mode().val(1),
        );
        self.put(GRF, grf::registers::Reg::OS_REG1 as usize, ONE_GIBIBYTE);
        self.route_data_pins(Port::Uart2);
    }

    /// The values are those of U-Boot's `rkclk_init` and `ns16550_init`.
    fn run_u_boot(&mut self) {
        self.run_first_stage();
        self.start_pll(Pll::Apll, 1, 75, 3);
        self.start_gpll();
        // Core, bus, NAND and peripheral dividers. U-Boot places the bus's selector one bit above
        // the manual's, and so picks GPLL/2.
        self.put(CRU, Reg::CLKSEL0_CON as usize, 0x7f9f_4300);
        self.put(CRU, Reg::CLKSEL1_CON as usize, 0x737f_1013);
        self.put(CRU, Reg::CLKSEL2_CON as usize, 0xdf00_4300);
        self.put(CRU, Reg::CLKSEL10_CON as usize, 0xf31f_1003);
        self.start_console(Port::Uart2, Line::default().baud());
    }

    /// The logs give CPLL's and GPLL's registers, and only the rates of the rest. They do not give
    /// the CPU bus, which gets the rates of the peripheral bus.
    fn run_rockchip_loader(&mut self) {
        self.start_dram();
        self.start_pll(Pll::Apll, 1, 75, 3);
        self.start_pll(Pll::Dpll, 1, 75, 3);
        self.start_pll(Pll::Cpll, 1, 100, 6);
        self.start_pll(Pll::Gpll, 1, 99, 4);
        self.put(CRU, Reg::CLKSEL0_CON as usize, 0x7f9f_2300);
        self.put(CRU, Reg::CLKSEL1_CON as usize, 0x737f_1113);
        self.put(CRU, Reg::CLKSEL10_CON as usize, 0xf31f_1103);
        let now = self.0.now();
        self.0
            .device_mut::<Timer>(COUNTER)
            .set_count(now, STOPPED_COUNT);
        self.start_console(Port::Uart2, Line::default().baud());
    }

    /// A closed gate or an asserted reset that keeps a block out of reach.
    fn barrier(&mut self, slot: usize) -> Option<Switch> {
        self.0.settle();
        let supply = &self.0.fabric.sockets[slot].supply;
        supply.closed_bus_gate.or(supply.asserted_reset)
    }

    fn route_data_pins(&mut self, port: Port) {
        let signals = self.0.fabric.sockets[UARTS[port.index()]].placement.signals;
        for (pin, function) in [uart::TX, uart::RX]
            .into_iter()
            .filter_map(|n| signals[n].places[0])
        {
            let mux = Mux::of(pin).expect("every UART pin has a mux field");
            self.put(GRF, mux.reg as usize, mux.selecting(function));
        }
    }

    /// Says whether `baud` can be reached. If not, nothing changes.
    pub fn start_console(&mut self, port: Port, baud: u32) -> bool {
        let Some(divisor) = self.clock_console(port, 16.0 * f64::from(baud)) else {
            return false;
        };
        let slot = UARTS[port.index()];
        while let Some(Switch { register, bit }) = self.barrier(slot) {
            self.poke(register.address(), 1 << 16 << bit);
        }
        self.route_data_pins(port);

        let (now, engine) = (self.0.now(), &mut self.0.device_mut::<Uart>(slot).engine);
        let fifos = FCR::fifo_en::SET + FCR::rcvr_fifo_reset::SET + FCR::xmit_fifo_reset::SET;
        let [low, high] = divisor.to_le_bytes();
        for (reg, value) in [
            (uart::registers::Reg::IER, 0),
            (
                uart::registers::Reg::MCR,
                (MCR::data_terminal_ready::SET + MCR::req_to_send::SET).value,
            ),
            (uart::registers::Reg::FCR, fifos.value),
            (uart::registers::Reg::LCR, LCR::data_length_sel.val(3).value),
            (uart::registers::Reg::DLL, low.into()),
            (uart::registers::Reg::DLH, high.into()),
        ] {
            engine.store(now, reg, value);
        }
        self.0.far_end_mut(port).line = Some(Line::new(baud));
        true
    }

    /// Finds a clock that gives `ticks` a second, selects it, and returns the divisor.
    fn clock_console(&mut self, port: Port, ticks: f64) -> Option<u16> {
        let divide = |hertz: f64, most: u16| {
            let divider = (hertz / ticks).round().clamp(1.0, most.into());
            ((hertz / divider / ticks - 1.0).abs() <= TOLERANCE).then_some(divider as u16)
        };
        let selector = [Reg::CLKSEL13_CON, Reg::CLKSEL14_CON, Reg::CLKSEL15_CON][port.index()];
        let fraction = [Reg::CLKSEL17_CON, Reg::CLKSEL18_CON, Reg::CLKSEL19_CON][port.index()];
        if let Some(divisor) = divide(CRYSTAL_HZ as f64, u16::MAX) {
            self.set_cru(selector, UART_CLKSEL::clk_sel::Crystal);
            return Some(divisor);
        }

        let ratio = GPLL_HERTZ / ticks;
        let source = if (FRACTION_RATIO.into()..u16::MAX.into()).contains(&ratio) {
            let numerator = (f64::from(u16::MAX) / ratio).floor();
            let denominator = UART_FRACTION::denominator.val((numerator * ratio).round() as u32);
            let value = (UART_FRACTION::numerator.val(numerator as u32) + denominator).value;
            self.put(CRU, fraction as usize, value);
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
        self.set_cru(Reg::CLKSEL13_CON, parent.val(1));
        let gates = CLKGATE1_CON::clk_uart0_src_gate_en::SET
            + CLKGATE1_CON::clk_uart0_frac_src_gate_en::SET;
        self.put(
            CRU,
            Reg::CLKGATE1_CON as usize,
            gates.mask() << 16 << (2 * port.index()),
        );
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
        self.set_cru(Reg::MODE_CON, pll.mode().val(1));
    }

    fn set_cru<R: RegisterLongName>(&mut self, reg: Reg, fields: FieldValue<u32, R>) {
        self.put(CRU, reg as usize, fields.mask() << 16 | fields.value);
    }

    fn put(&mut self, slot: usize, index: usize, value: u32) {
        self.poke(rk3128::register(slot, index).address(), value);
    }

    fn poke(&mut self, address: u32, value: u32) {
        self.0.bus.poke(&mut self.0.fabric, address, value);
    }
}
