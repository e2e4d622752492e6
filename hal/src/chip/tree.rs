//! Every clock of the chip, in one table (figures 3-2 to 3-6 of the manual).
//!
//! The names are those of Linux's `clk-rk3128.c`. Where its bits differ from the manual's, these are
//! the manual's: docs/clocks.md lists the cases.

use super::Port;
use super::node::{Input, Node, fraction, from, misc, mux, oscillator, pin, pll, sel};

use Clock::*;

const PLLS: &[Clock] = &[Cpll, Gpll, GpllDiv2];
const WITH_THIRD: &[Clock] = &[Cpll, Gpll, GpllDiv2, GpllDiv3];
const WITH_CRYSTAL: &[Clock] = &[Cpll, Gpll, GpllDiv2, Xin24m];
const WITH_USB: &[Clock] = &[Cpll, Gpll, GpllDiv2, Usb480m];
const ALL_FIVE: &[Clock] = &[Cpll, Gpll, GpllDiv2, GpllDiv3, Usb480m];
const TESTED: &[Clock] = &[
    ClkPvtm, SclkVop, Cores, ClkDdrphy, AclkVio0, AclkGpu, AclkPeri, AclkCpu,
];

macro_rules! clocks {
    (
        $($variant:ident $name:literal $node:expr, $doc:literal;)*
        => $($port:ident $port_name:literal $port_node:expr;)*
    ) => {
        /// A clock of the chip. Each variant's documentation ends with its name in Linux.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Clock {
            $(#[doc = concat!($doc, " (`", $name, "`).")] $variant,)*
            /// A UART's serial clock, ahead of its divisor (`sclk_uart0` to `sclk_uart2`).
            Uart(Port),
        }

        impl Clock {
            /// Every clock, each after all those that it can derive from.
            pub const TREE: &'static [Self] = &[$($variant,)* $(Uart(Port::$port)),*];

            /// The clock's name in Linux. [`str::parse`] takes it back.
            pub const fn name(self) -> &'static str {
                match self {
                    $($variant => $name,)*
                    $(Uart(Port::$port) => $port_name,)*
                }
            }

            pub(crate) const fn node(self) -> &'static Node<Self> {
                match self {
                    $($variant => &const { $node },)*
                    $(Uart(Port::$port) => &const { $port_node },)*
                }
            }
        }
    };
}

impl Clock {
    /// The clocks that this one can derive from, in the order of its mux's values.
    pub const fn parents(self) -> &'static [Self] {
        match &self.node().input {
            Input::Oscillator(_) | Input::Pin => &[],
            Input::One(parent) => core::slice::from_ref(parent),
            Input::Mux(_, parents) => parents,
        }
    }
}

clocks! {
    // Sources (figure 3-2).
    Xin24m "xin24m" oscillator(24_000_000), "The crystal";
    Xin12m "xin12m" from(Xin24m).over(2), "Half the crystal";
    Clk24m "clk_24m" from(Xin24m).div(sel(4, 12, 8)), "What the PLLs give in slow mode";
    Apll "apll" pll(0, &[Clk24m, Xin24m]), "The cores' PLL";
    Dpll "dpll" pll(1, &[Clk24m, Xin24m]), "The DRAM's PLL";
    Cpll "cpll" pll(2, &[Clk24m, Xin24m]), "The codec PLL";
    Gpll "gpll" pll(3, &[Clk24m, Xin24m]), "The general PLL";
    GpllDiv2 "gpll_div2" from(Gpll).tap(2), "Half of GPLL, or all of it in slow mode";
    GpllDiv3 "gpll_div3" from(Gpll).tap(3), "A third of GPLL, or all of it in slow mode";
    Usb480mPhy "usb480m_phy" oscillator(480_000_000), "The USB PHY's PLL, which is taken to run";
    Usb480m "usb480m" mux(misc(15, 15), &[Xin24m, Usb480mPhy]), "What the muxes that offer the USB clock get";
    ExtI2s "ext_i2s" pin(), "The I2S clock input pin";
    GmacClkin "gmac_clkin" pin(), "The Ethernet clock input pin";
    ExtJtag "ext_jtag" pin(), "The JTAG clock pin";
    ExtTsp "ext_tsp" pin(), "The transport stream's clock pin";
    ExtCif "ext_cif" pin(), "The camera's pixel clock pin";

    // The cores and the DRAM (figure 3-3). Each pair of inputs shares one gate.
    ApllCore "apll_core" from(Apll).gate(0, 6).relay(), "APLL on its way to the cores";
    GpllDiv2Core "gpll_div2_core" from(GpllDiv2).gate(0, 6).relay(), "GPLL/2 on its way to the cores";
    Cores "armclk" mux(sel(0, 7, 7), &[ApllCore, GpllDiv2Core]).div(sel(0, 4, 0)), "The four cores";
    Armcore "armcore" from(Cores).div(sel(1, 6, 4)).gate(0, 7), "The cores' AXI port";
    PclkDbg "pclk_dbg" from(Cores).div(sel(1, 3, 0)).gate(0, 0), "The debug bus";
    PclkCoreDbg "pclk_core_dbg" from(PclkDbg).gate(9, 1), "The cores' debug registers";
    ClkCoreDbg "clk_core_dbg" from(Cores).gate(9, 0), "The cores' debug logic";
    ClkL2c "clk_l2c" from(Cores).gate(9, 4), "The L2 cache";
    DpllDdr "dpll_ddr" from(Dpll).gate(0, 2).relay(), "DPLL on its way to the DRAM";
    GpllDiv2Ddr "gpll_div2_ddr" from(GpllDiv2).gate(0, 2).relay(), "GPLL/2 on its way to the DRAM";
    Ddrphy2x "ddrphy2x" mux(sel(26, 8, 8), &[DpllDdr, GpllDiv2Ddr]).pow2(sel(26, 1, 0), 4), "The DRAM's data rate";
    Dram "clk_ddrc" from(Ddrphy2x).over(2), "The DRAM's controller: half the data rate";
    ClkDdrphy "clk_ddrphy" from(Ddrphy2x).over(2), "The DRAM's PHY";

    // The system bus.
    AclkCpuSrc "aclk_cpu_src" mux(sel(0, 14, 13), WITH_THIRD).div(sel(0, 12, 8)).gate(0, 1).relay(), "The root of the system bus";
    AclkCpu "aclk_cpu" from(AclkCpuSrc).gate(0, 3).sets_parent(), "The system's AXI bus, with the SRAM";
    HclkCpu "hclk_cpu" from(AclkCpuSrc).div(sel(1, 9, 8)).gate(0, 4), "The system's AHB bus";
    PclkCpu "pclk_cpu" from(AclkCpuSrc).div(sel(1, 14, 12)).gate(0, 5), "The system's APB bus, with the CRU and the GRF";
    ClkCrypto "clk_crypto" from(AclkCpuSrc).div(sel(24, 1, 0)).gate(0, 12), "The crypto engine";
    AclkInitmem "aclk_initmem" from(AclkCpu).gate(4, 12), "The SRAM";
    AclkStrcSys "aclk_strc_sys" from(AclkCpu).gate(4, 10), "The system interconnect";
    HclkRom "hclk_rom" from(HclkCpu).gate(5, 6), "The boot ROM";
    HclkCrypto "hclk_crypto" from(HclkCpu).gate(3, 5), "The crypto engine's registers";
    PclkAcodec "pclk_acodec" from(PclkCpu).gate(5, 14), "The audio codec's registers";
    PclkDdrupctl "pclk_ddrupctl" from(PclkCpu).gate(5, 7), "The DRAM controller's registers";
    PclkGrf "pclk_grf" from(PclkCpu).gate(5, 4), "The GRF";
    PclkHdmi "pclk_hdmi" from(PclkCpu).gate(3, 8), "The HDMI transmitter's registers";
    PclkMipiphy "pclk_mipiphy" from(PclkCpu).gate(5, 0), "The MIPI PHY's registers";
    PclkPmuPre "pclk_pmu_pre" from(Cpll).div(sel(29, 13, 8)).gate(1, 0).relay(), "The root of the PMU's bus";
    PclkPmu "pclk_pmu" from(PclkPmuPre).gate(9, 2).sets_parent(), "The power management unit's APB bus";
    PclkPmuNiu "pclk_pmu_niu" from(PclkPmuPre).gate(9, 3), "The PMU's interconnect port";

    // The peripheral buses. Their mux is the only one that has GPLL first.
    ClkPeriSrc "clk_peri_src" mux(sel(10, 15, 14), &[Gpll, Cpll, GpllDiv2, GpllDiv3]).div(sel(10, 4, 0)).gate(2, 0).relay(), "The root of the peripheral buses";
    AclkPeri "aclk_peri" from(ClkPeriSrc).gate(2, 1).sets_parent(), "The peripherals' AXI bus";
    HclkPeri "hclk_peri" from(ClkPeriSrc).pow2(sel(10, 9, 8), 4).gate(2, 2), "The peripherals' AHB bus";
    PclkPeri "pclk_peri" from(ClkPeriSrc).pow2(sel(10, 13, 12), 8).gate(2, 3), "The peripherals' APB bus, with the registers of the UARTs, GPIO and timers";
    AclkPeriAxi "aclk_peri_axi" from(AclkPeri).gate(4, 3), "The AXI side of the peripheral matrix";
    AclkPeriNiu "aclk_peri_niu" from(AclkPeri).gate(9, 15), "The peripherals' interconnect port";
    AclkCpuToPeri "aclk_cpu_to_peri" from(AclkPeri).gate(4, 2), "The bridge from the system to the peripherals";
    AclkDmac "aclk_dmac" from(AclkPeri).gate(5, 1), "The DMA controller";
    AclkGmac "aclk_gmac" from(AclkPeri).gate(10, 10), "The Ethernet MAC's DMA";
    HclkGps "hclk_gps" from(AclkPeri).gate(3, 14), "The GPS block";
    HclkPeriMatrix "hclk_peri_matrix" from(HclkPeri).gate(4, 0), "The AHB side of the peripheral matrix";
    HclkPeriAhb "hclk_peri_ahb" from(HclkPeri).gate(9, 14), "The peripherals' AHB arbiter";
    HclkUsbPeri "hclk_usb_peri" from(HclkPeri).gate(9, 13), "The bus to the USB controllers";
    HclkOtg "hclk_otg" from(HclkPeri).gate(5, 13), "The USB OTG controller";
    HclkHost2 "hclk_host2" from(HclkPeri).gate(7, 3), "The USB host controller";
    HclkUsbhost "hclk_usbhost" from(HclkPeri).gate(10, 14), "The older USB host controller";
    HclkEmmcPeri "hclk_emmc_peri" from(HclkPeri).gate(3, 6), "The bus to the storage controllers";
    HclkSdmmc "hclk_sdmmc" from(HclkPeri).gate(5, 10), "The SD card controller's registers";
    HclkSdio "hclk_sdio" from(HclkPeri).gate(5, 11), "The SDIO controller's registers";
    HclkEmmc "hclk_emmc" from(HclkPeri).gate(7, 0), "The eMMC controller's registers";
    HclkNandc "hclk_nandc" from(HclkPeri).gate(5, 9), "The NAND controller's registers";
    HclkSfc "hclk_sfc" from(HclkPeri).gate(7, 1), "The serial flash controller's registers";
    HclkI2s8ch "hclk_i2s_8ch" from(HclkPeri).gate(7, 4), "The 8-channel I2S's registers";
    HclkI2s2ch "hclk_i2s_2ch" from(HclkPeri).gate(7, 2), "The 2-channel I2S's registers";
    HclkSpdif "hclk_spdif" from(HclkPeri).gate(10, 9), "The S/PDIF transmitter's registers";
    HclkTsp "hclk_tsp" from(HclkPeri).gate(10, 12), "The transport stream processor's registers";
    PclkPeriAxi "pclk_peri_axi" from(PclkPeri).gate(4, 1), "The APB side of the peripheral matrix";
    PclkUart0 "pclk_uart0" from(PclkPeri).gate(8, 0), "UART0's registers";
    PclkUart1 "pclk_uart1" from(PclkPeri).gate(8, 1), "UART1's registers";
    PclkUart2 "pclk_uart2" from(PclkPeri).gate(8, 2), "UART2's registers";
    PclkI2c0 "pclk_i2c0" from(PclkPeri).gate(8, 4), "I2C0";
    PclkI2c1 "pclk_i2c1" from(PclkPeri).gate(8, 5), "I2C1";
    PclkI2c2 "pclk_i2c2" from(PclkPeri).gate(8, 6), "I2C2";
    PclkI2c3 "pclk_i2c3" from(PclkPeri).gate(8, 7), "I2C3";
    PclkGpio0 "pclk_gpio0" from(PclkPeri).gate(8, 9), "GPIO bank 0";
    PclkGpio1 "pclk_gpio1" from(PclkPeri).gate(8, 10), "GPIO bank 1";
    PclkGpio2 "pclk_gpio2" from(PclkPeri).gate(8, 11), "GPIO bank 2";
    PclkGpio3 "pclk_gpio3" from(PclkPeri).gate(8, 12), "GPIO bank 3";
    PclkTimer "pclk_timer" from(PclkPeri).gate(7, 7), "The timers' registers";
    PclkPwm "pclk_pwm" from(PclkPeri).gate(7, 10), "All four PWM channels";
    PclkSpi0 "pclk_spi0" from(PclkPeri).gate(7, 12), "The SPI controller's registers";
    PclkSaradc "pclk_saradc" from(PclkPeri).gate(7, 14), "The ADC's registers";
    PclkWdt "pclk_wdt" from(PclkPeri).gate(7, 15), "The watchdog";
    PclkEfuse "pclk_efuse" from(PclkPeri).gate(5, 2), "The eFuses";
    PclkSimCard "pclk_sim_card" from(PclkPeri).gate(9, 12), "The smart card reader";
    PclkGmac "pclk_gmac" from(PclkPeri).gate(10, 11), "The Ethernet MAC's registers";

    // From the crystal.
    SclkTimer0 "sclk_timer0" from(Xin24m).gate(10, 3), "What TIMER0 counts";
    SclkTimer1 "sclk_timer1" from(Xin24m).gate(10, 4), "What TIMER1 counts";
    SclkTimer2 "sclk_timer2" from(Xin24m).gate(10, 5), "What TIMER2 counts";
    SclkTimer3 "sclk_timer3" from(Xin24m).gate(10, 6), "What TIMER3 counts";
    SclkTimer4 "sclk_timer4" from(Xin24m).gate(10, 7), "What TIMER4 counts";
    SclkTimer5 "sclk_timer5" from(Xin24m).gate(10, 8), "What TIMER5 counts, and so the architected counter";
    ClkPvtmCore "clk_pvtm_core" from(Xin24m).gate(10, 0), "The cores' process monitor";
    ClkPvtmGpu "clk_pvtm_gpu" from(Xin24m).gate(10, 1), "The GPU's process monitor";
    ClkPvtmFunc "clk_pvtm_func" from(Xin24m).gate(10, 2), "The general process monitor";
    ClkPvtm "clk_pvtm" from(ClkPvtmFunc).div(sel(2, 6, 0)), "That monitor's divided output, at its nominal rate";
    ClkMipi24m "clk_mipi_24m" from(Xin24m).gate(2, 15), "The MIPI PHY's reference";
    SclkOtgphy0 "sclk_otgphy0" from(Xin12m).gate(1, 5), "The USB OTG PHY's reference";
    SclkOtgphy1 "sclk_otgphy1" from(Xin12m).gate(1, 6), "The USB host PHY's reference";
    SclkSaradc "sclk_saradc" from(Xin24m).div(sel(24, 15, 8)).gate(2, 8), "The ADC's conversions";

    // Storage.
    SclkSdmmc "sclk_sdmmc" mux(sel(11, 7, 6), WITH_CRYSTAL).div(sel(11, 5, 0)).gate(2, 11), "The SD card controller";
    SdmmcDrv "sdmmc_drv" from(SclkSdmmc).over(2), "The phase that drives SD card data";
    SdmmcSample "sdmmc_sample" from(SclkSdmmc).over(2), "The phase that samples SD card data";
    SclkSdio "sclk_sdio" mux(sel(12, 7, 6), WITH_CRYSTAL).div(sel(12, 5, 0)).gate(2, 13), "The SDIO controller";
    SdioDrv "sdio_drv" from(SclkSdio).over(2), "The phase that drives SDIO data";
    SdioSample "sdio_sample" from(SclkSdio).over(2), "The phase that samples SDIO data";
    SclkEmmc "sclk_emmc" mux(sel(12, 15, 14), WITH_CRYSTAL).div(sel(12, 13, 8)).gate(2, 14), "The eMMC controller";
    EmmcDrv "emmc_drv" from(SclkEmmc).over(2), "The phase that drives eMMC data";
    EmmcSample "emmc_sample" from(SclkEmmc).over(2), "The phase that samples eMMC data";
    SclkSfc "sclk_sfc" mux(sel(11, 15, 14), WITH_CRYSTAL).div(sel(11, 12, 8)).gate(3, 15), "The serial flash controller";
    SclkNandc "sclk_nandc" mux(sel(2, 15, 14), PLLS).div(sel(2, 12, 8)).gate(10, 15), "The NAND controller";

    // Video.
    AclkVepu "aclk_vepu" mux(sel(32, 7, 5), ALL_FIVE).div(sel(32, 4, 0)).gate(3, 9), "The video encoder";
    HclkVepu "hclk_vepu" from(AclkVepu).over(4), "The video encoder's registers";
    AclkVdpu "aclk_vdpu" mux(sel(32, 15, 13), ALL_FIVE).div(sel(32, 12, 8)).gate(3, 11), "The video decoder";
    HclkVdpu "hclk_vdpu" from(AclkVdpu).over(4).gate(3, 12), "The video decoder's registers";
    SclkHevcCore "sclk_hevc_core" mux(sel(34, 15, 13), ALL_FIVE).div(sel(34, 12, 8)).gate(3, 10), "The HEVC decoder";
    AclkGpu "aclk_gpu" mux(sel(34, 7, 5), ALL_FIVE).div(sel(34, 4, 0)).gate(3, 13), "The GPU";
    AclkVio0 "aclk_vio0" mux(sel(31, 7, 5), ALL_FIVE).div(sel(31, 4, 0)).gate(3, 0).relay(), "The first video AXI bus";
    AclkVio0Niu "aclk_vio0_niu" from(AclkVio0).gate(6, 13), "The first video AXI bus's interconnect port";
    AclkLcdc0 "aclk_lcdc0" from(AclkVio0).gate(6, 0), "The display controller's DMA";
    AclkCif "aclk_cif" from(AclkVio0).gate(6, 5), "The camera interface's DMA";
    AclkRga "aclk_rga" from(AclkVio0).gate(6, 11), "The 2D engine";
    AclkVio1 "aclk_vio1" mux(sel(31, 15, 13), ALL_FIVE).div(sel(31, 12, 8)).gate(1, 4).relay(), "The second video AXI bus";
    AclkVio1Niu "aclk_vio1_niu" from(AclkVio1).gate(9, 10), "The second video AXI bus's interconnect port";
    AclkIep "aclk_iep" from(AclkVio1).gate(9, 8), "The image enhancer";
    HclkVio "hclk_vio" mux(sel(30, 15, 14), WITH_USB).div(sel(30, 12, 8)).gate(0, 11).relay(), "The video AHB bus";
    HclkVioNiu "hclk_vio_niu" from(HclkVio).gate(6, 12), "The video AHB bus's interconnect port";
    HclkVioH2p "hclk_vio_h2p" from(HclkVio).gate(9, 5), "The video AHB-to-APB bridge";
    PclkMipi "pclk_mipi" from(HclkVio).gate(9, 6), "The MIPI DSI controller's registers";
    HclkLcdc0 "hclk_lcdc0" from(HclkVio).gate(6, 1), "The display controller's registers";
    HclkCif "hclk_cif" from(HclkVio).gate(6, 4), "The camera interface's registers";
    HclkRga "hclk_rga" from(HclkVio).gate(6, 10), "The 2D engine's registers";
    HclkIep "hclk_iep" from(HclkVio).gate(9, 7), "The image enhancer's registers";
    HclkEbc "hclk_ebc" from(HclkVio).gate(9, 9), "The e-paper controller's registers";
    DclkVop "dclk_vop" mux(sel(27, 1, 0), WITH_THIRD).div(sel(27, 15, 8)).gate(3, 1), "The display's pixels";
    SclkVop "sclk_vop" mux(sel(28, 1, 0), WITH_THIRD).div(sel(28, 15, 8)).gate(3, 2), "The display controller's scaler";
    DclkEbc "dclk_ebc" mux(sel(23, 1, 0), PLLS).div(sel(23, 15, 8)).gate(3, 4), "The e-paper display's pixels";
    SclkCifSrc "sclk_cif_src" mux(sel(29, 1, 0), WITH_USB).gate(3, 7).relay(), "The PLL for the camera's clock";
    SclkCifOutSrc "sclk_cif_out_src" mux(sel(29, 7, 7), &[SclkCifSrc, Xin24m]).relay().sets_parent(), "The input of the camera clock's divider";
    SclkCifOut "sclk_cif_out" from(SclkCifOutSrc).div(sel(29, 6, 2)).sets_parent(), "The clock sent to the camera";
    PclkinCif "pclkin_cif" from(ExtCif).gate(3, 3).relay(), "The camera's pixel clock";
    PclkinCifInv "pclkin_cif_inv" from(PclkinCif).relay(), "The camera's pixel clock, inverted";
    PclkCif "pclk_cif" mux(sel(30, 7, 7), &[PclkinCif, PclkinCifInv]), "What the camera interface samples with";

    // Audio.
    I2s0Src "i2s0_src" mux(sel(9, 15, 14), PLLS).div(sel(9, 6, 0)).gate(4, 4).relay(), "The 8-channel I2S's divider";
    I2s0Frac "i2s0_frac" fraction(I2s0Src, 8).gate(4, 5), "The 8-channel I2S's fraction";
    I2s0Pre "i2s0_pre" mux(sel(9, 9, 8), &[I2s0Src, I2s0Frac, ExtI2s, Xin12m]).relay().sets_parent(), "The 8-channel I2S's mux";
    SclkI2s0 "sclk_i2s0" from(I2s0Pre).gate(4, 6).sets_parent(), "The 8-channel I2S";
    I2s1Src "i2s1_src" mux(sel(3, 15, 14), PLLS).div(sel(3, 6, 0)).gate(0, 9).relay(), "The 2-channel I2S's divider";
    I2s1Frac "i2s1_frac" fraction(I2s1Src, 7).gate(0, 10), "The 2-channel I2S's fraction";
    I2s1Pre "i2s1_pre" mux(sel(3, 9, 8), &[I2s1Src, I2s1Frac, ExtI2s, Xin12m]).relay().sets_parent(), "The 2-channel I2S's mux";
    SclkI2s1 "sclk_i2s1" from(I2s1Pre).gate(0, 14).sets_parent(), "The 2-channel I2S";
    I2sOut "i2s_out" mux(sel(3, 12, 12), &[I2s1Pre, Xin12m]).gate(0, 13), "The I2S clock output pin";
    SclkSpdifSrc "sclk_spdif_src" mux(sel(6, 15, 14), PLLS).div(sel(6, 6, 0)).gate(2, 10).relay(), "The S/PDIF transmitter's divider";
    SpdifFrac "spdif_frac" fraction(SclkSpdifSrc, 20).gate(2, 12), "The S/PDIF transmitter's fraction";
    SclkSpdif "sclk_spdif" mux(sel(6, 9, 8), &[SclkSpdifSrc, SpdifFrac, Xin12m]).sets_parent(), "The S/PDIF transmitter";

    // Ethernet.
    SclkGmacSrc "sclk_gmac_src" mux(sel(5, 7, 6), PLLS).div(sel(5, 4, 0)).gate(1, 7).relay(), "The Ethernet MAC's divider";
    SclkGmac "sclk_gmac" mux(sel(5, 15, 15), &[SclkGmacSrc, GmacClkin]).relay().sets_parent(), "The Ethernet MAC's line clock";
    SclkMacRef "sclk_mac_ref" from(SclkGmac).gate(2, 4), "The RMII reference";
    SclkMacRefout "sclk_mac_refout" from(SclkGmac).gate(2, 5), "The reference sent to the Ethernet PHY";
    SclkMacRx "sclk_mac_rx" from(SclkGmac).gate(2, 6), "The MAC's receiver, ahead of the GRF's dividers";
    SclkMacTx "sclk_mac_tx" from(SclkGmac).gate(2, 7), "The MAC's transmitter, ahead of the GRF's dividers";

    // The rest.
    SclkSpi0 "sclk_spi0" mux(sel(25, 9, 8), PLLS).div(sel(25, 6, 0)).gate(2, 9), "The SPI controller, ahead of its own divider";
    SclkTsp "sclk_tsp" mux(sel(4, 7, 6), PLLS).div(sel(4, 4, 0)).gate(1, 14), "The transport stream processor";
    ClkinTsp "clkin_tsp" from(ExtTsp).gate(10, 13), "The transport stream's input";
    Jtag "jtag" from(ExtJtag).gate(1, 3), "The JTAG port";
    ClkTest "clk_test" mux(misc(10, 8), TESTED).div(sel(30, 4, 0)).gate(0, 15), "The test output pin";

    // The UARTs. Only Linux knows the fourth parent of UART1 and UART2.
    Uart0Src "uart0_src" mux(sel(13, 13, 12), WITH_USB).div(sel(13, 6, 0)).gate(1, 8).relay(), "UART0's divider";
    Uart12Src "uart12_src" mux(sel(13, 15, 14), WITH_USB).relay(), "The parent that UART1 and UART2 share";
    Uart1Src "uart1_src" from(Uart12Src).div(sel(14, 6, 0)).gate(1, 10).relay().sets_parent(), "UART1's divider";
    Uart2Src "uart2_src" from(Uart12Src).div(sel(15, 6, 0)).gate(1, 12).relay().sets_parent(), "UART2's divider";
    Uart0Frac "uart0_frac" fraction(Uart0Src, 17).gate(1, 9), "UART0's fraction";
    Uart1Frac "uart1_frac" fraction(Uart1Src, 18).gate(1, 11), "UART1's fraction";
    Uart2Frac "uart2_frac" fraction(Uart2Src, 19).gate(1, 13), "UART2's fraction";
    =>
    Uart0 "sclk_uart0" mux(sel(13, 9, 8), &[Uart0Src, Uart0Frac, Xin24m]).sets_parent();
    Uart1 "sclk_uart1" mux(sel(14, 9, 8), &[Uart1Src, Uart1Frac, Xin24m]).sets_parent();
    Uart2 "sclk_uart2" mux(sel(15, 9, 8), &[Uart2Src, Uart2Frac, Xin24m]).sets_parent();
}
