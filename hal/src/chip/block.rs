//! What each peripheral is connected to (chapters 2, 3 and 8 of the manual).

use core::fmt;

use super::Port;
use super::reset::Reset;
use super::tree::Clock::{self, *};
use crate::pac::{self, Interrupt, Interrupt::*};

/// A peripheral of the PAC, such as [`pac::Spi`] or [`pac::I2c2`].
///
/// The peripherals that this crate has no driver for implement it once the feature of the same
/// name as the PAC's, such as `gmac`, is on.
pub trait Peripheral: sealed::Sealed + Send + 'static {
    /// Which peripheral this is. It leads to the gates, resets, clock, interrupts and DMA requests.
    const BLOCK: Block;
}

mod sealed {
    pub trait Sealed {}
}

impl Block {
    /// The clock that times its work. For many that is the bus clock.
    pub const fn clock(self) -> Clock {
        self.facts().gates[0]
    }

    /// The clocks that it needs. Each stands for its own gate and those of its parents.
    pub const fn gates(self) -> &'static [Clock] {
        self.facts().gates
    }

    /// Its own resets.
    pub const fn resets(self) -> &'static [Reset] {
        self.facts().resets
    }

    /// Its lines into the interrupt controller. The DMA controller's second line reports faults.
    pub const fn interrupts(self) -> &'static [Interrupt] {
        self.facts().interrupts
    }

    /// The number of the DMA request by which it asks for data to send.
    pub const fn dma_tx(self) -> Option<u8> {
        self.facts().dma_tx
    }

    /// The number of the DMA request by which it offers data that it has received.
    pub const fn dma_rx(self) -> Option<u8> {
        self.facts().dma_rx
    }
}

/// Gates and resets that are needed together, such as those between the cores and a block.
#[derive(Clone, Copy)]
pub struct Bus {
    pub gates: &'static [Clock],
    pub resets: &'static [Reset],
}

const SYSTEM: &[Bus] = &[];
/// The manual does not say which of these an access passes; Linux keeps all of them running.
const MATRIX: Bus = Bus {
    gates: &[
        AclkCpuToPeri,
        AclkPeriNiu,
        AclkPeriAxi,
        HclkPeriMatrix,
        PclkPeriAxi,
    ],
    resets: &[
        Reset::CpuPeri,
        Reset::PeriNiu,
        Reset::PeriphSysA,
        Reset::PeriphSysH,
        Reset::PeriphSysP,
    ],
};
const PERIPHERAL: &[Bus] = &[MATRIX];
const USB: &[Bus] = &[
    MATRIX,
    Bus {
        gates: &[HclkPeriAhb, HclkUsbPeri],
        resets: &[Reset::UsbPeri, Reset::Usbpor],
    },
];
const VIDEO: &[Bus] = &[Bus {
    gates: &[HclkVioNiu, HclkVioH2p, AclkVio0Niu],
    resets: &[Reset::VioArbiH, Reset::VioBusH, Reset::VioH2p, Reset::Vio0A],
}];

/// One row of the table.
pub struct Facts {
    pub buses: &'static [Bus],
    /// The first is the clock that times the block's work.
    gates: &'static [Clock],
    resets: &'static [Reset],
    interrupts: &'static [Interrupt],
    dma_tx: Option<u8>,
    dma_rx: Option<u8>,
    /// Whether its driver counts on the rate of that clock.
    pub is_timed: bool,
}

const fn on(
    buses: &'static [Bus],
    gates: &'static [Clock],
    resets: &'static [Reset],
    interrupts: &'static [Interrupt],
) -> Facts {
    Facts {
        buses,
        gates,
        resets,
        interrupts,
        dma_tx: None,
        dma_rx: None,
        is_timed: true,
    }
}

impl Facts {
    const fn tx(self, request: u8) -> Self {
        Self {
            dma_tx: Some(request),
            ..self
        }
    }

    const fn rx(self, request: u8) -> Self {
        Self {
            dma_rx: Some(request),
            ..self
        }
    }

    const fn at_any_rate(self) -> Self {
        Self {
            is_timed: false,
            ..self
        }
    }
}

macro_rules! blocks {
    ($($variant:ident $name:literal $(if $feature:literal)?: $facts:expr;)*) => {
        /// A peripheral, as a value. [`Peripheral::BLOCK`] gives it for a type of the PAC.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Block {
            $(#[doc = concat!($name, ".")] $variant,)*
        }

        impl Block {
            /// Every block.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            pub(crate) const fn facts(self) -> &'static Facts {
                match self {
                    $(Self::$variant => &const { $facts },)*
                }
            }
        }

        impl fmt::Display for Block {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }

        $(
            $(#[cfg(feature = $feature)])?
            impl sealed::Sealed for pac::$variant {}

            $(#[cfg(feature = $feature)])?
            impl Peripheral for pac::$variant {
                const BLOCK: Block = Block::$variant;
            }
        )*
    };
}

blocks! {
    Uart0 "UART0": on(PERIPHERAL, &[Uart(Port::Uart0), PclkUart0], &[Reset::Uart0], &[UART0]).tx(2).rx(3);
    Uart1 "UART1": on(PERIPHERAL, &[Uart(Port::Uart1), PclkUart1], &[Reset::Uart1], &[UART1]).tx(4).rx(5);
    Uart2 "UART2": on(PERIPHERAL, &[Uart(Port::Uart2), PclkUart2], &[Reset::Uart2], &[UART2]).tx(6).rx(7);
    I2c0 "I2C0": on(PERIPHERAL, &[PclkI2c0], &[Reset::I2c0], &[I2C0]);
    I2c1 "I2C1": on(PERIPHERAL, &[PclkI2c1], &[Reset::I2c1], &[I2C1]);
    I2c2 "I2C2": on(PERIPHERAL, &[PclkI2c2], &[Reset::I2c2], &[I2C2]);
    I2c3 "I2C3": on(PERIPHERAL, &[PclkI2c3], &[Reset::I2c3], &[I2C3]);
    Gpio0 "GPIO0": on(PERIPHERAL, &[PclkGpio0], &[Reset::Gpio0], &[GPIO0]).at_any_rate();
    Gpio1 "GPIO1": on(PERIPHERAL, &[PclkGpio1], &[Reset::Gpio1], &[GPIO1]).at_any_rate();
    Gpio2 "GPIO2": on(PERIPHERAL, &[PclkGpio2], &[Reset::Gpio2], &[GPIO2]).at_any_rate();
    Gpio3 "GPIO3": on(PERIPHERAL, &[PclkGpio3], &[Reset::Gpio3], &[GPIO3]).at_any_rate();
    Timer0 "TIMER0": on(PERIPHERAL, &[SclkTimer0, PclkTimer], &[Reset::Timer0], &[TIMER0]);
    Timer1 "TIMER1": on(PERIPHERAL, &[SclkTimer1, PclkTimer], &[Reset::Timer1], &[TIMER1]);
    Timer2 "TIMER2": on(PERIPHERAL, &[SclkTimer2, PclkTimer], &[Reset::Timer2], &[TIMER2]);
    Timer3 "TIMER3": on(PERIPHERAL, &[SclkTimer3, PclkTimer], &[Reset::Timer3], &[TIMER3]);
    Timer4 "TIMER4": on(PERIPHERAL, &[SclkTimer4, PclkTimer], &[Reset::Timer4], &[TIMER4]);
    Timer5 "TIMER5": on(PERIPHERAL, &[SclkTimer5, PclkTimer], &[Reset::Timer5], &[TIMER5]);
    Spi "SPI": on(PERIPHERAL, &[SclkSpi0, PclkSpi0], &[Reset::Spi], &[SPI]).tx(8).rx(9);
    Pwm "PWM": on(PERIPHERAL, &[PclkPwm], &[Reset::Pwm], &[PWM]);
    Saradc "SARADC": on(PERIPHERAL, &[SclkSaradc, PclkSaradc], &[Reset::Saradc], &[SARADC]);
    Wdt "WDT": on(PERIPHERAL, &[PclkWdt], &[Reset::Wdt], &[WDT]);
    Dmac "DMAC": on(PERIPHERAL, &[AclkDmac], &[Reset::Dma], &[DMAC0, DMAC1]).at_any_rate();
    Grf "GRF": on(SYSTEM, &[PclkGrf], &[Reset::Grf], &[OTG_BVALID, OTG_ID, OTG_LINESTATE, HOST_LINESTATE, SD_DETECTN, ACODEC_DETECTN]).at_any_rate();
    Pmu "PMU" if "pmu": on(SYSTEM, &[PclkPmu, PclkPmuNiu], &[Reset::Pmu, Reset::PmuNiuP], &[PMU]).at_any_rate();
    Gmac "GMAC" if "gmac": on(PERIPHERAL, &[SclkGmac, SclkMacRef, SclkMacRefout, SclkMacRx, SclkMacTx, AclkGmac, PclkGmac], &[Reset::Gmac], &[GMAC, GMAC_WAKE]);
    Usbotg "USBOTG" if "usbotg": on(USB, &[HclkOtg, SclkOtgphy0], &[Reset::Usbotg0, Reset::Otgc0, Reset::Utmi0], &[USBOTG]).at_any_rate();
    I2s2ch "I2S_2CH" if "i2s_2ch": on(PERIPHERAL, &[SclkI2s1, HclkI2s2ch], &[Reset::I2s2ch], &[I2S_2CH]).tx(0).rx(1);
    I2s8ch "I2S_8CH" if "i2s_8ch": on(PERIPHERAL, &[SclkI2s0, HclkI2s8ch], &[Reset::I2s8ch], &[I2S_8CH]).tx(14).rx(15);
    Spdif "SPDIF" if "spdif": on(PERIPHERAL, &[SclkSpdif, HclkSpdif], &[Reset::Spdif], &[SPDIF]).tx(13);
    Codec "CODEC" if "codec": on(SYSTEM, &[PclkAcodec], &[Reset::AcodecP], &[]).at_any_rate();
    Cif "CIF" if "cif": on(VIDEO, &[SclkCifOut, PclkCif, AclkCif, HclkCif], &[Reset::Cif0], &[CIF]);
    Rga "RGA" if "rga": on(VIDEO, &[AclkRga, HclkRga], &[Reset::RgaA, Reset::RgaH], &[RGA]).at_any_rate();
    Hdmi "HDMI" if "hdmi": on(VIDEO, &[PclkHdmi], &[Reset::HdmiP], &[HDMI]);
    Mipic "MIPIC" if "mipic": on(VIDEO, &[PclkMipi], &[Reset::VioMipiDsi], &[MIPIC]).at_any_rate();
    Mipiphy "MIPIPHY" if "mipiphy": on(SYSTEM, &[ClkMipi24m, PclkMipiphy], &[Reset::MipiphyP], &[]);
}
