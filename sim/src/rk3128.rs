//! The chip as a table: one row for each block.
//!
//! Interrupts and DMA requests are from chapter 2, clocks and resets from chapter 3. The address
//! map is chapter 2's picture; the GIC's halves and the I2C ports are where Linux has them.

use crate::device::Device;
use crate::devices::{
    cru, dmac, gic, gpio, grf, i2c, pmu, pwm, saradc, spi, timer, uart, watchdog,
};
use crate::pin::Port;
use crate::placement::Placement;
use crate::register::Register;
use crate::signals;

pub(crate) enum Content {
    Device(fn() -> Box<dyn Device>),
    /// More registers of the device in the row before.
    Window,
    /// The chip has this block, and the model does not.
    Absent,
}

pub(crate) struct Row {
    pub content: Content,
    pub placement: Placement,
}

const fn device(make: fn() -> Box<dyn Device>, placement: Placement) -> Row {
    Row {
        content: Content::Device(make),
        placement,
    }
}

const fn window(placement: Placement) -> Row {
    Row {
        content: Content::Window,
        placement,
    }
}

const fn absent(placement: Placement) -> Row {
    Row {
        content: Content::Absent,
        placement,
    }
}

#[rustfmt::skip]
pub(crate) static TABLE: &[Row] = &[
    device(|| Box::new(cru::Cru::new()),
        Placement::new("CRU", 0x2000_0000, 0x4000, cru::registers::SPECS)),
    device(|| Box::new(uart::Uart::new(Port::Uart0)),
        Placement::new("UART0", Port::Uart0.base(), 0x4000, uart::registers::SPECS)
            .with_bus_clock("pclk_uart0").with_clock("sclk_uart0").with_reset(2, 7)
            .with_interrupts(&[52]).with_dma_requests(&[2, 3]).with_signals(signals::UART0)),
    device(|| Box::new(uart::Uart::new(Port::Uart1)),
        Placement::new("UART1", Port::Uart1.base(), 0x4000, uart::registers::SPECS)
            .with_bus_clock("pclk_uart1").with_clock("sclk_uart1").with_reset(2, 8)
            .with_interrupts(&[53]).with_dma_requests(&[4, 5]).with_signals(signals::UART1)),
    device(|| Box::new(uart::Uart::new(Port::Uart2)),
        Placement::new("UART2", Port::Uart2.base(), 0x4000, uart::registers::SPECS)
            .with_bus_clock("pclk_uart2").with_clock("sclk_uart2").with_reset(2, 9)
            .with_interrupts(&[54]).with_dma_requests(&[6, 7]).with_signals(signals::UART2)),
    device(|| Box::new(gic::state::Gic::new()),
        Placement::new("GICD", 0x1013_9000, 0x1000, gic::distributor::SPECS)),
    window(Placement::new("GICC", 0x1013_a000, 0x2000, gic::cpu_interface::SPECS)),
    device(|| Box::new(grf::Grf::new()),
        Placement::new("GRF", 0x2000_8000, 0x2000, grf::registers::SPECS)
            .with_bus_clock("pclk_grf").with_reset(3, 7).surviving_second_reset()),
    device(|| Box::new(pmu::Pmu::new()),
        Placement::new("PMU", 0x100a_0000, 0x1_0000, pmu::SPECS)
            .with_bus_clock("pclk_pmu").with_reset(6, 15).with_interrupts(&[63])),
    device(|| Box::new(gpio::Bank::default()),
        Placement::new("GPIO0", 0x2007_c000, 0x4000, gpio::SPECS)
            .with_bus_clock("pclk_gpio0").with_reset(2, 0).surviving_second_reset()
            .with_interrupts(&[68]).with_signals(signals::GPIO0).with_vacant(gpio::VACANT)),
    device(|| Box::new(gpio::Bank::default()),
        Placement::new("GPIO1", 0x2008_0000, 0x4000, gpio::SPECS)
            .with_bus_clock("pclk_gpio1").with_reset(2, 1).surviving_second_reset()
            .with_interrupts(&[69]).with_signals(signals::GPIO1).with_vacant(gpio::VACANT)),
    device(|| Box::new(gpio::Bank::default()),
        Placement::new("GPIO2", 0x2008_4000, 0x4000, gpio::SPECS)
            .with_bus_clock("pclk_gpio2").with_reset(2, 2).surviving_second_reset()
            .with_interrupts(&[70]).with_signals(signals::GPIO2).with_vacant(gpio::VACANT)),
    device(|| Box::new(gpio::Bank::default()),
        Placement::new("GPIO3", 0x2008_8000, 0x4000, gpio::SPECS)
            .with_bus_clock("pclk_gpio3").with_reset(2, 3).surviving_second_reset()
            .with_interrupts(&[71]).with_signals(signals::GPIO3).with_vacant(gpio::VACANT)),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER0", 0x2004_4000, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer0").with_reset(8, 2)
            .with_interrupts(&[60])),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER1", 0x2004_4020, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer1").with_reset(8, 3)
            .with_interrupts(&[61])),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER2", 0x2004_4040, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer2").with_reset(8, 4)
            .with_interrupts(&[91])),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER3", 0x2004_4060, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer3").with_reset(8, 5)
            .with_interrupts(&[92])),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER4", 0x2004_4080, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer4").with_reset(8, 6)
            .with_interrupts(&[93])),
    device(|| Box::new(timer::Timer::default()),
        Placement::new("TIMER5", 0x2004_40a0, 0x20, timer::SPECS)
            .with_bus_clock("pclk_timer").with_clock("sclk_timer5").with_reset(8, 7)
            .with_interrupts(&[94])),

    // A PL330 has twelve address lines. Linux finds its identity at the end of the 16 KiB.
    device(|| Box::new(dmac::Dmac::new()), Placement::new("DMAC", 0x2007_8000, 0x4000, dmac::SPECS)
        .with_address_bits(12)
        .with_bus_clock("aclk_dmac").with_reset(4, 0).with_interrupts(&[32, 33])),

    device(|| Box::new(i2c::controller::Controller::new()),
        Placement::new("I2C0", 0x2007_2000, 0x2000, i2c::registers::SPECS)
            .with_bus_clock("pclk_i2c0").with_reset(2, 11)
            .with_interrupts(&[56]).with_signals(signals::I2C0)),
    device(|| Box::new(i2c::controller::Controller::new()),
        Placement::new("I2C1", 0x2005_6000, 0x2000, i2c::registers::SPECS)
            .with_bus_clock("pclk_i2c1").with_reset(2, 12)
            .with_interrupts(&[57]).with_signals(signals::I2C1)),
    device(|| Box::new(i2c::controller::Controller::new()),
        Placement::new("I2C2", 0x2005_a000, 0x2000, i2c::registers::SPECS)
            .with_bus_clock("pclk_i2c2").with_reset(2, 13)
            .with_interrupts(&[58]).with_signals(signals::I2C2)),
    device(|| Box::new(i2c::controller::Controller::new()),
        Placement::new("I2C3", 0x2005_e000, 0x2000, i2c::registers::SPECS)
            .with_bus_clock("pclk_i2c3").with_reset(2, 14)
            .with_interrupts(&[59]).with_signals(signals::I2C3)),

    device(|| Box::new(spi::Spi::new()),
        Placement::new("SPI", 0x2007_4000, 0x4000, spi::registers::SPECS)
            .with_bus_clock("pclk_spi0").with_clock("sclk_spi0").with_reset(5, 4)
            .with_interrupts(&[55]).with_dma_requests(&[8, 9]).with_vacant(spi::registers::VACANT)
            .with_signals(signals::SPI)),

    device(|| Box::<pwm::Pwm>::default(), Placement::new("PWM", 0x2005_0000, 0x4000, pwm::SPECS)
        .with_bus_clock("pclk_pwm").with_reset(3, 0)
        .with_interrupts(&[62]).with_signals(signals::PWM)),

    device(|| Box::<saradc::Saradc>::default(), Placement::new("SARADC", 0x2006_c000, 0x4000, saradc::SPECS)
        .with_bus_clock("pclk_saradc").with_clock("sclk_saradc").with_reset(5, 7)
        .with_interrupts(&[49])),

    device(|| Box::<watchdog::Watchdog>::default(), Placement::new("WDT", 0x2004_c000, 0x4000, watchdog::SPECS)
        .with_bus_clock("pclk_wdt").with_reset(5, 6).with_interrupts(&[66]).with_vacant(watchdog::VACANT)),

    absent(Placement::new("GPU", 0x1009_0000, 0x1_0000, &[])),
    absent(Placement::new("CRYPTO", 0x100f_c000, 0x4000, &[])),
    absent(Placement::new("ROM", 0x1010_0000, 0x4000, &[])),
    absent(Placement::new("VCODEC", 0x1010_4000, 0x4000, &[])),
    absent(Placement::new("IEP", 0x1010_8000, 0x2000, &[])),
    absent(Placement::new("CIF", 0x1010_a000, 0x2000, &[])),
    absent(Placement::new("RGA", 0x1010_c000, 0x2000, &[])),
    absent(Placement::new("VOP", 0x1010_e000, 0x2000, &[])),
    absent(Placement::new("MIPI_DSI", 0x1011_0000, 0x2000, &[])),
    absent(Placement::new("EBC", 0x1011_4000, 0x4000, &[])),
    absent(Placement::new("CPU_BUS", 0x1012_8000, 0x8000, &[])),
    absent(Placement::new("USB_OTG", 0x1018_0000, 0x4_0000, &[])),
    absent(Placement::new("USB_EHCI", 0x101c_0000, 0x2_0000, &[])),
    absent(Placement::new("USB_OHCI", 0x101e_0000, 0x2_0000, &[])),
    absent(Placement::new("I2S_8CH", 0x1020_0000, 0x4000, &[])),
    absent(Placement::new("SPDIF", 0x1020_4000, 0x4000, &[])),
    absent(Placement::new("TSP", 0x1020_8000, 0x4000, &[])),
    absent(Placement::new("SFC", 0x1020_c000, 0x8000, &[])),
    absent(Placement::new("SDMMC", 0x1021_4000, 0x4000, &[])),
    absent(Placement::new("SDIO", 0x1021_8000, 0x4000, &[])),
    absent(Placement::new("EMMC", 0x1021_c000, 0x4000, &[])),
    absent(Placement::new("I2S_2CH", 0x1022_0000, 0x4000, &[])),
    absent(Placement::new("AHB_ARB0", 0x1023_4000, 0x8000, &[])),
    absent(Placement::new("AHB_ARB1", 0x1023_c000, 0xc_4000, &[])),
    absent(Placement::new("PERI_BUS", 0x1030_0000, 0x10_0000, &[])),
    absent(Placement::new("GPS", 0x1040_0000, 0x10_0000, &[])),
    absent(Placement::new("NANDC", 0x1050_0000, 0x4000, &[])),
    absent(Placement::new("DDR_PCTL", 0x2000_4000, 0x4000, &[])),
    absent(Placement::new("DDR_PHY", 0x2000_a000, 0x6000, &[])),
    absent(Placement::new("DEBUG", 0x2002_0000, 0x1_0000, &[])),
    absent(Placement::new("ACODEC", 0x2003_0000, 0x4000, &[])),
    absent(Placement::new("HDMI", 0x2003_4000, 0x4000, &[])),
    absent(Placement::new("MIPI_PHY", 0x2003_8000, 0x4000, &[])),
    absent(Placement::new("SCR", 0x2004_8000, 0x4000, &[])),
    absent(Placement::new("GMAC", 0x2008_c000, 0x4000, &[])),
    absent(Placement::new("EFUSE", 0x2009_0000, 0x4000, &[])),
];

/// The slots on the bus of the blocks that others are wired to.
pub(crate) const CRU: usize = slot("CRU");
pub(crate) const GRF: usize = slot("GRF");
pub(crate) const PMU: usize = slot("PMU");
pub(crate) const GIC: usize = slot("GICD");
pub(crate) const GIC_INTERFACE: usize = slot("GICC");
/// The manual does not say that TIMER5 feeds the architected counter. U-Boot starts it for that.
pub(crate) const COUNTER: usize = slot("TIMER5");
pub(crate) const DMAC: usize = slot("DMAC");
pub(crate) const UARTS: [usize; 3] = [slot("UART0"), slot("UART1"), slot("UART2")];

/// Every row up to it must be modelled, as an absent block takes no slot.
const fn slot(name: &str) -> usize {
    let mut row = 0;
    while !TABLE[row].placement.name.eq_ignore_ascii_case(name) {
        assert!(!matches!(TABLE[row].content, Content::Absent));
        row += 1;
    }
    row
}

/// A register of one of the blocks above.
pub(crate) fn register(slot: usize, index: usize) -> Register {
    TABLE[slot].placement.register(index)
}

impl Register {
    /// Every register of every block that the model brings.
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().flat_map(|row| row.placement.all_registers())
    }

    /// The register that prints as `name`, such as `"CRU.CLKSEL13_CON"`.
    pub fn named(name: &str) -> Option<Self> {
        let (block, name) = name.split_once('.')?;
        Self::all().find(|register| register.block() == block && register.name() == name)
    }
}
