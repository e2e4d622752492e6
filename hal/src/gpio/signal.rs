//! A type for each signal that can reach a pin. Its page lists the pins that carry it.
//!
//! A driver names the signals that it needs in a [`Carries`](super::Carries) bound.

use super::sealed::Sealed;

/// A peripheral's signal that can reach a pin.
pub trait Signal: Sealed + 'static {
    /// Its name as [`PinId::signal`](super::PinId::signal) gives it, such as `i2c0_scl`.
    const NAME: &'static str;
}

macro_rules! signals {
    ($($Type:ident = $name:ident, $doc:literal;)*) => {$(
        #[doc = $doc]
        #[derive(Debug)]
        pub enum $Type {}

        impl Sealed for $Type {}

        impl Signal for $Type {
            const NAME: &'static str = stringify!($name);
        }
    )*};
}

signals! {
    EbcBorder0 = ebc_border0, "E-paper border 0.";
    EbcBorder1 = ebc_border1, "E-paper border 1.";
    EbcGdclk = ebc_gdclk, "E-paper gate clock.";
    EbcGdoe = ebc_gdoe, "E-paper gate output enable.";
    EbcGdpwr0 = ebc_gdpwr0, "E-paper gate power 0.";
    EbcGdpwr1 = ebc_gdpwr1, "E-paper gate power 1.";
    EbcGdpwr2 = ebc_gdpwr2, "E-paper gate power 2.";
    EbcGdrl = ebc_gdrl, "E-paper gate scan direction.";
    EbcGdsp = ebc_gdsp, "E-paper gate start pulse.";
    EbcSdce2 = ebc_sdce2, "E-paper source chip enable 2.";
    EbcSdce3 = ebc_sdce3, "E-paper source chip enable 3.";
    EbcSdce4 = ebc_sdce4, "E-paper source chip enable 4.";
    EbcSdce5 = ebc_sdce5, "E-paper source chip enable 5.";
    EbcSdclk = ebc_sdclk, "E-paper source clock.";
    EbcSdle = ebc_sdle, "E-paper source latch.";
    EbcSdoe = ebc_sdoe, "E-paper source output enable.";
    EbcSdshr = ebc_sdshr, "E-paper source scan direction.";
    EbcVcom = ebc_vcom, "E-paper common voltage.";
    EmmcClk = emmc_clk, "eMMC clock.";
    EmmcCmd = emmc_cmd, "eMMC command.";
    EmmcD0 = emmc_d0, "eMMC data 0.";
    EmmcD1 = emmc_d1, "eMMC data 1.";
    EmmcD2 = emmc_d2, "eMMC data 2.";
    EmmcD3 = emmc_d3, "eMMC data 3.";
    EmmcD4 = emmc_d4, "eMMC data 4.";
    EmmcD5 = emmc_d5, "eMMC data 5.";
    EmmcD6 = emmc_d6, "eMMC data 6.";
    EmmcD7 = emmc_d7, "eMMC data 7.";
    EmmcPwren = emmc_pwren, "eMMC power enable.";
    EmmcRstn = emmc_rstn, "eMMC reset.";
    GmacClk = gmac_clk, "Ethernet reference clock.";
    GmacCol = gmac_col, "Ethernet collision.";
    GmacCrs = gmac_crs, "Ethernet carrier sense.";
    GmacMdc = gmac_mdc, "Ethernet management clock.";
    GmacMdio = gmac_mdio, "Ethernet management data.";
    GmacRxclk = gmac_rxclk, "Ethernet receive clock.";
    GmacRxd0 = gmac_rxd0, "Ethernet receive data 0.";
    GmacRxd1 = gmac_rxd1, "Ethernet receive data 1.";
    GmacRxd2 = gmac_rxd2, "Ethernet receive data 2.";
    GmacRxd3 = gmac_rxd3, "Ethernet receive data 3.";
    GmacRxdv = gmac_rxdv, "Ethernet receive data valid.";
    GmacRxer = gmac_rxer, "Ethernet receive error.";
    GmacTxclk = gmac_txclk, "Ethernet transmit clock.";
    GmacTxd0 = gmac_txd0, "Ethernet transmit data 0.";
    GmacTxd1 = gmac_txd1, "Ethernet transmit data 1.";
    GmacTxd2 = gmac_txd2, "Ethernet transmit data 2.";
    GmacTxd3 = gmac_txd3, "Ethernet transmit data 3.";
    GmacTxen = gmac_txen, "Ethernet transmit enable.";
    GpsClk = gps_clk, "GPS clock.";
    GpsMag = gps_mag, "GPS magnitude bit.";
    GpsSign = gps_sign, "GPS sign bit.";
    HdmiCec = hdmi_cec, "HDMI CEC line.";
    HdmiDdcScl = hdmi_ddc_scl, "HDMI DDC clock.";
    HdmiDdcSda = hdmi_ddc_sda, "HDMI DDC data.";
    HdmiHpd = hdmi_hpd, "HDMI hot-plug detect.";
    I2c0Scl = i2c0_scl, "I2C0 clock.";
    I2c0Sda = i2c0_sda, "I2C0 data.";
    I2c1Scl = i2c1_scl, "I2C1 clock.";
    I2c1Sda = i2c1_sda, "I2C1 data.";
    I2c2Scl = i2c2_scl, "I2C2 clock.";
    I2c2Sda = i2c2_sda, "I2C2 data.";
    I2c3Scl = i2c3_scl, "I2C3 clock.";
    I2c3Sda = i2c3_sda, "I2C3 data.";
    I2sLrckRx = i2s_lrck_rx, "I2S receive frame clock.";
    I2sLrckTx = i2s_lrck_tx, "I2S transmit frame clock.";
    I2sMclk = i2s_mclk, "I2S master clock.";
    I2sSclk = i2s_sclk, "I2S bit clock.";
    I2sSdi = i2s_sdi, "I2S data in.";
    I2sSdo = i2s_sdo, "I2S data out.";
    JtagTck = jtag_tck, "Debug clock (TCK or SWCLK) while no SD card is detected.";
    JtagTms = jtag_tms, "Debug data (TMS or SWDIO) while no SD card is detected.";
    LcdcD10 = lcdc_d10, "LCD data 10.";
    LcdcD11 = lcdc_d11, "LCD data 11.";
    LcdcD12 = lcdc_d12, "LCD data 12.";
    LcdcD13 = lcdc_d13, "LCD data 13.";
    LcdcD14 = lcdc_d14, "LCD data 14.";
    LcdcD15 = lcdc_d15, "LCD data 15.";
    LcdcD16 = lcdc_d16, "LCD data 16.";
    LcdcD17 = lcdc_d17, "LCD data 17.";
    LcdcD18 = lcdc_d18, "LCD data 18.";
    LcdcD19 = lcdc_d19, "LCD data 19.";
    LcdcD20 = lcdc_d20, "LCD data 20.";
    LcdcD21 = lcdc_d21, "LCD data 21.";
    LcdcD22 = lcdc_d22, "LCD data 22.";
    LcdcD23 = lcdc_d23, "LCD data 23.";
    LcdcDclk = lcdc_dclk, "LCD pixel clock.";
    LcdcDen = lcdc_den, "LCD data enable.";
    LcdcHsync = lcdc_hsync, "LCD line sync.";
    LcdcVsync = lcdc_vsync, "LCD frame sync.";
    NandAle = nand_ale, "NAND address latch.";
    NandCle = nand_cle, "NAND command latch.";
    NandCs0 = nand_cs0, "NAND chip select 0.";
    NandCs1 = nand_cs1, "NAND chip select 1.";
    NandCs2 = nand_cs2, "NAND chip select 2.";
    NandCs3 = nand_cs3, "NAND chip select 3.";
    NandD0 = nand_d0, "NAND data 0.";
    NandD1 = nand_d1, "NAND data 1.";
    NandD2 = nand_d2, "NAND data 2.";
    NandD3 = nand_d3, "NAND data 3.";
    NandD4 = nand_d4, "NAND data 4.";
    NandD5 = nand_d5, "NAND data 5.";
    NandD6 = nand_d6, "NAND data 6.";
    NandD7 = nand_d7, "NAND data 7.";
    NandDqs = nand_dqs, "NAND data strobe.";
    NandRdn = nand_rdn, "NAND read strobe.";
    NandRdy = nand_rdy, "NAND ready.";
    NandWp = nand_wp, "NAND write protect.";
    NandWrn = nand_wrn, "NAND write strobe.";
    OtgDrvvbus = otg_drvvbus, "USB OTG VBUS switch.";
    PmicSleep = pmic_sleep, "Sleep request to the power chip.";
    Pwm0 = pwm0, "PWM channel 0.";
    Pwm1 = pwm1, "PWM channel 1.";
    Pwm2 = pwm2, "PWM channel 2.";
    Pwm3 = pwm3, "PWM channel 3 or infrared input.";
    ScClk = sc_clk, "Smart card clock.";
    ScDet = sc_det, "Smart card detect.";
    ScIo = sc_io, "Smart card data.";
    ScRst = sc_rst, "Smart card reset.";
    SdioClk = sdio_clk, "SDIO clock.";
    SdioCmd = sdio_cmd, "SDIO command.";
    SdioD0 = sdio_d0, "SDIO data 0.";
    SdioD1 = sdio_d1, "SDIO data 1.";
    SdioD2 = sdio_d2, "SDIO data 2.";
    SdioD3 = sdio_d3, "SDIO data 3.";
    SdioPwren = sdio_pwren, "SDIO power enable.";
    SdmmcClk = sdmmc_clk, "SD card clock.";
    SdmmcCmd = sdmmc_cmd, "SD card command.";
    SdmmcD0 = sdmmc_d0, "SD card data 0.";
    SdmmcD1 = sdmmc_d1, "SD card data 1.";
    SdmmcD2 = sdmmc_d2, "SD card data 2.";
    SdmmcD3 = sdmmc_d3, "SD card data 3.";
    SdmmcDetn = sdmmc_detn, "SD card detect.";
    SdmmcPwren = sdmmc_pwren, "SD card power enable.";
    SdmmcWp = sdmmc_wp, "SD card write protect.";
    SfcClk = sfc_clk, "Serial flash clock.";
    SfcCsn0 = sfc_csn0, "Serial flash chip select 0.";
    SfcCsn1 = sfc_csn1, "Serial flash chip select 1.";
    SfcD0 = sfc_d0, "Serial flash data 0.";
    SfcD1 = sfc_d1, "Serial flash data 1.";
    SfcD2 = sfc_d2, "Serial flash data 2.";
    SfcD3 = sfc_d3, "Serial flash data 3.";
    SpdifTx = spdif_tx, "S/PDIF output.";
    SpiClk = spi_clk, "SPI clock.";
    SpiCsn0 = spi_csn0, "SPI chip select 0.";
    SpiCsn1 = spi_csn1, "SPI chip select 1.";
    SpiRxd = spi_rxd, "SPI data in.";
    SpiTxd = spi_txd, "SPI data out.";
    TestclkOut = testclk_out, "Test clock output.";
    Uart0Ctsn = uart0_ctsn, "UART0 clear to send.";
    Uart0Rtsn = uart0_rtsn, "UART0 request to send.";
    Uart0Rx = uart0_rx, "UART0 receive.";
    Uart0Tx = uart0_tx, "UART0 transmit.";
    Uart1Ctsn = uart1_ctsn, "UART1 clear to send.";
    Uart1Rtsn = uart1_rtsn, "UART1 request to send.";
    Uart1Rx = uart1_rx, "UART1 receive.";
    Uart1Tx = uart1_tx, "UART1 transmit.";
    Uart2Ctsn = uart2_ctsn, "UART2 clear to send.";
    Uart2Rtsn = uart2_rtsn, "UART2 request to send.";
    Uart2Rx = uart2_rx, "UART2 receive.";
    Uart2Tx = uart2_tx, "UART2 transmit.";
    Xin32k = xin32k, "32 kHz clock input.";
}
