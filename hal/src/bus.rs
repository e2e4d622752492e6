//! The gates and resets between the cores and a block's registers.
//!
//! Each function opens what its block needs and nothing else.

use crate::chip::Port;
use crate::cpu;
use crate::pac::{Cru, cru};

/// Whoever owns a block may change that block's own fields, since a masked store needs no lock.
/// Shared fields, such as those of the PLLs, change only under `&mut Clocks`.
pub(crate) fn registers() -> &'static cru::RegisterBlock {
    // SAFETY: the PAC's register blocks are zero-sized and may be dereferenced anywhere.
    unsafe { &*Cru::PTR }
}

/// Makes a UART's registers reachable.
pub(crate) fn open_bus(port: Port) {
    let (cru, port) = (registers(), port as u8);
    open_peripheral_bus();
    cru.clkgate8_con().write(|w| w.pclk_uart(port).running());
    cru.softrst2_con().write(|w| w.uart(port).released());
    cpu::finish_stores();
}

/// Whether a UART's registers are reachable.
pub(crate) fn is_bus_open(port: Port) -> bool {
    let (cru, port) = (registers(), port as u8);
    let root = cru.clkgate2_con().read();
    root.clk_periph_src().is_running()
        && root.aclk_periph().is_running()
        && root.pclk_periph().is_running()
        && cru.clkgate8_con().read().pclk_uart(port).is_running()
        && cru.softrst2_con().read().uart(port).is_released()
}

/// Makes the registers of GPIO bank 0 to 3 reachable.
pub(crate) fn open_gpio_bus(bank: u8) {
    let (cru, bank) = (registers(), bank % 4);
    open_peripheral_bus();
    cru.clkgate8_con().write(|w| w.pclk_gpio(bank).running());
    cru.softrst2_con().write(|w| w.gpio(bank).released());
    cpu::finish_stores();
}

/// Makes the GRF reachable.
pub(crate) fn open_grf_bus() {
    let cru = registers();
    cru.clkgate0_con().write(|w| w.pclk_cpu().running());
    cru.clkgate5_con().write(|w| w.pclk_grf().running());
    cru.softrst3_con().write(|w| w.grf().released());
    cpu::finish_stores();
}

/// Makes TIMER5, which feeds the architected counter, reachable and able to count.
pub(crate) fn open_counter() {
    let cru = registers();
    open_peripheral_bus();
    cru.clkgate7_con().write(|w| w.pclk_timer().running());
    cru.clkgate10_con().write(|w| w.clk_timer5().running());
    cru.softrst8_con().write(|w| w.timer5().released());
    cpu::finish_stores();
}

/// The manual does not say which of these an APB access passes; Linux keeps all of them running.
#[inline(never)]
fn open_peripheral_bus() {
    let cru = registers();
    cru.clkgate2_con().write(|w| {
        w.clk_periph_src().running();
        w.aclk_periph().running();
        w.hclk_periph().running();
        w.pclk_periph().running()
    });
    cru.clkgate4_con().write(|w| {
        w.aclk_cpu_peri().running();
        w.aclk_peri_axi_matrix().running();
        w.hclk_peri_axi_matrix().running();
        w.pclk_peri_axi_matrix().running()
    });
    cru.clkgate9_con().write(|w| w.aclk_peri_niu().running());
    cru.softrst1_con().write(|w| w.peri_niu().released());
    cru.softrst3_con().write(|w| {
        w.cpu_peri().released();
        w.periphsys_axi().released();
        w.periphsys_ahb().released();
        w.periphsys_apb().released()
    });
}
