//! The clocks whose rates can be read.

use core::fmt;

use crate::chip::Port;

/// A clock below the PLLs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// The four cores.
    Cores,
    /// The DRAM's controller and PHY: half the data rate.
    Dram,
    /// The system's AXI bus, with the SRAM.
    AclkCpu,
    /// The system's AHB bus.
    HclkCpu,
    /// The system's APB bus, with the GRF.
    PclkCpu,
    /// The peripherals' AXI bus.
    AclkPeri,
    /// The peripherals' AHB bus.
    HclkPeri,
    /// The peripherals' APB bus, with the registers of the UARTs, GPIO and timers.
    PclkPeri,
    /// The power management unit's APB bus.
    PclkPmu,
    /// A UART's serial clock, ahead of its divisor.
    Uart(Port),
}

impl Clock {
    /// Every clock, each after the one it derives from.
    pub const ALL: &'static [Self] = &[
        Self::Cores,
        Self::Dram,
        Self::AclkCpu,
        Self::HclkCpu,
        Self::PclkCpu,
        Self::AclkPeri,
        Self::HclkPeri,
        Self::PclkPeri,
        Self::PclkPmu,
        Self::Uart(Port::Uart0),
        Self::Uart(Port::Uart1),
        Self::Uart(Port::Uart2),
    ];
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cores => "cores",
            Self::Dram => "dram",
            Self::AclkCpu => "aclk_cpu",
            Self::HclkCpu => "hclk_cpu",
            Self::PclkCpu => "pclk_cpu",
            Self::AclkPeri => "aclk_peri",
            Self::HclkPeri => "hclk_peri",
            Self::PclkPeri => "pclk_peri",
            Self::PclkPmu => "pclk_pmu",
            Self::Uart(Port::Uart0) => "uart0",
            Self::Uart(Port::Uart1) => "uart1",
            Self::Uart(Port::Uart2) => "uart2",
        })
    }
}
