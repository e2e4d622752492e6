//! Every reset line of the chip (SOFTRST0_CON to SOFTRST8_CON in chapter 3 of the manual).

use core::fmt;

use super::node::Field;

macro_rules! resets {
    ($($variant:ident = $number:literal, $name:literal, $doc:literal;)*) => {
        /// A block's reset line, named as in Linux. An ending A, H or P stands for the block's AXI,
        /// AHB or APB side.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Reset {
            $(#[doc = concat!($doc, ".")] $variant = $number,)*
        }

        impl Reset {
            /// Every reset, in the order of their bits.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];
        }

        impl fmt::Display for Reset {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }
    };
}

impl Reset {
    /// A 1 asserts the reset.
    pub(crate) const fn field(self) -> Field {
        Field::reset(self as u8)
    }
}

// The number is 16 times the register's, plus the bit.
resets! {
    Core0Po = 0, "core0_po", "Power-on reset of core 0";
    Core1Po = 1, "core1_po", "Power-on reset of core 1";
    Core2Po = 2, "core2_po", "Power-on reset of core 2";
    Core3Po = 3, "core3_po", "Power-on reset of core 3";
    Core0 = 4, "core0", "Core 0";
    Core1 = 5, "core1", "Core 1";
    Core2 = 6, "core2", "Core 2";
    Core3 = 7, "core3", "Core 3";
    Core0Dbg = 8, "core0_dbg", "Debug logic of core 0";
    Core1Dbg = 9, "core1_dbg", "Debug logic of core 1";
    Core2Dbg = 10, "core2_dbg", "Debug logic of core 2";
    Core3Dbg = 11, "core3_dbg", "Debug logic of core 3";
    Topdbg = 12, "topdbg", "The debug logic that the cores share";
    AclkCore = 13, "aclk_core", "The cores' AXI port";
    StrcSysA = 14, "strc_sys_a", "The system interconnect";
    L2c = 15, "l2c", "The L2 cache";
    CpusysH = 18, "cpusys_h", "The system's AHB bus";
    Ahb2apbsysH = 19, "ahb2apbsys_h", "The system's AHB-to-APB bridge";
    Spdif = 20, "spdif", "The S/PDIF transmitter";
    Intmem = 21, "intmem", "The SRAM";
    Rom = 22, "rom", "The boot ROM";
    PeriNiu = 23, "peri_niu", "The peripherals' interconnect port";
    I2s2ch = 24, "i2s_2ch", "The 2-channel I2S";
    I2s8ch = 25, "i2s_8ch", "The 8-channel I2S";
    GpuPvtm = 26, "gpu_pvtm", "The GPU's process monitor";
    FuncPvtm = 27, "func_pvtm", "The general process monitor";
    CorePvtm = 29, "core_pvtm", "The cores' process monitor";
    EfuseP = 30, "efuse_p", "The eFuse controller";
    AcodecP = 31, "acodec_p", "The audio codec";
    Gpio0 = 32, "gpio0", "GPIO0";
    Gpio1 = 33, "gpio1", "GPIO1";
    Gpio2 = 34, "gpio2", "GPIO2";
    Gpio3 = 35, "gpio3", "GPIO3";
    MipiphyP = 36, "mipiphy_p", "The MIPI PHY's registers";
    Uart0 = 39, "uart0", "UART0";
    Uart1 = 40, "uart1", "UART1";
    Uart2 = 41, "uart2", "UART2";
    I2c0 = 43, "i2c0", "I2C0";
    I2c1 = 44, "i2c1", "I2C1";
    I2c2 = 45, "i2c2", "I2C2";
    I2c3 = 46, "i2c3", "I2C3";
    Sfc = 47, "sfc", "The serial flash controller";
    Pwm = 48, "pwm", "The PWM block";
    DapPo = 50, "dap_po", "Power-on reset of the debug access port";
    Dap = 51, "dap", "The debug access port";
    DapSys = 52, "dap_sys", "System side of the debug access port";
    Crypto = 53, "crypto", "The crypto engine";
    Grf = 55, "grf", "The GRF";
    Gmac = 56, "gmac", "The Ethernet MAC";
    PeriphSysA = 57, "periph_sys_a", "The peripherals' AXI bus";
    PeriphSysH = 58, "periph_sys_h", "The peripherals' AHB bus";
    PeriphSysP = 59, "periph_sys_p", "The peripherals' APB bus";
    SmartCard = 60, "smart_card", "The smart card reader";
    CpuPeri = 61, "cpu_peri", "The bridge from the system to the peripherals";
    EmemPeri = 62, "emem_peri", "The bus to the storage controllers";
    UsbPeri = 63, "usb_peri", "The bus to the USB controllers";
    Dma = 64, "dma", "The DMA controller";
    Gps = 67, "gps", "The GPS block";
    Nandc = 68, "nandc", "The NAND controller";
    Usbotg0 = 69, "usbotg0", "Bus side of the USB OTG controller";
    Otgc0 = 71, "otgc0", "PHY side of the USB OTG controller";
    Usbotg1 = 72, "usbotg1", "Bus side of the USB host controller";
    Otgc1 = 74, "otgc1", "PHY side of the USB host controller";
    Ddrmsch = 79, "ddrmsch", "The DRAM scheduler";
    Sdmmc = 81, "sdmmc", "The SD card controller";
    Sdio = 82, "sdio", "The SDIO controller";
    Emmc = 83, "emmc", "The eMMC controller";
    Spi = 84, "spi", "The SPI controller";
    Wdt = 86, "wdt", "The watchdog";
    Saradc = 87, "saradc", "The ADC";
    Ddrphy = 88, "ddrphy", "The DRAM PHY";
    DdrphyP = 89, "ddrphy_p", "The DRAM PHY's registers";
    Ddrctrl = 90, "ddrctrl", "The DRAM controller";
    DdrctrlP = 91, "ddrctrl_p", "The DRAM controller's registers";
    Tsp = 92, "tsp", "The transport stream processor";
    TspClkin = 93, "tsp_clkin", "Input side of the transport stream processor";
    Host0Ehci = 94, "host0_ehci", "The EHCI controller";
    HdmiP = 96, "hdmi_p", "The HDMI transmitter's registers";
    VioArbiH = 97, "vio_arbi_h", "The video AHB arbiter";
    Vio0A = 98, "vio0_a", "The first video AXI bus";
    VioBusH = 99, "vio_bus_h", "The video AHB bus";
    VopA = 100, "vop_a", "AXI side of the display controller";
    VopH = 101, "vop_h", "AHB side of the display controller";
    VopD = 102, "vop_d", "Pixel side of the display controller";
    Utmi0 = 103, "utmi0", "Digital part of the OTG PHY";
    Utmi1 = 104, "utmi1", "Digital part of the host PHY";
    Usbpor = 105, "usbpor", "Analog part of both USB PHYs";
    IepA = 106, "iep_a", "AXI side of the image enhancer";
    IepH = 107, "iep_h", "AHB side of the image enhancer";
    RgaA = 108, "rga_a", "AXI side of the 2D engine";
    RgaH = 109, "rga_h", "AHB side of the 2D engine";
    Cif0 = 110, "cif0", "The camera interface";
    Pmu = 111, "pmu", "The PMU";
    VcodecA = 112, "vcodec_a", "AXI side of the video codec";
    VcodecH = 113, "vcodec_h", "AHB side of the video codec";
    Vio1A = 114, "vio1_a", "The second video AXI bus";
    HevcCore = 115, "hevc_core", "The HEVC core";
    VcodecNiuA = 116, "vcodec_niu_a", "The video codec's interconnect port";
    PmuNiuP = 117, "pmu_niu_p", "The PMU's interconnect port";
    Lcdc0S = 119, "lcdc0_s", "The display controller's scaler";
    Gpu = 120, "gpu", "The GPU";
    GpuNiuA = 122, "gpu_niu_a", "The GPU's interconnect port";
    EbcA = 123, "ebc_a", "AXI side of the e-paper controller";
    EbcH = 124, "ebc_h", "AHB side of the e-paper controller";
    CoreDbg = 128, "core_dbg", "The cores' debug logic";
    DbgP = 129, "dbg_p", "The debug bus";
    Timer0 = 130, "timer0", "TIMER0";
    Timer1 = 131, "timer1", "TIMER1";
    Timer2 = 132, "timer2", "TIMER2";
    Timer3 = 133, "timer3", "TIMER3";
    Timer4 = 134, "timer4", "TIMER4";
    Timer5 = 135, "timer5", "TIMER5";
    VioH2p = 136, "vio_h2p", "The video AHB-to-APB bridge";
    VioMipiDsi = 137, "vio_mipi_dsi", "The MIPI DSI controller";
}
