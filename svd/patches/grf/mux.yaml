# Pin functions. A signal has one name on every pin that carries it, and the name of its block in
# Linux: sdmmc for the manual's mmc0, sdio for its mmc1 and for the sdmmc_* signals on GPIO1_A.
GRF:
  _modify:
    GPIO0A_IOMUX: {description: Functions of the GPIO0_A pins}
    GPIO0B_IOMUX: {description: Functions of the GPIO0_B pins}
    GPIO0C_IOMUX: {description: Functions of the GPIO0_C pins}
    GPIO0D_IOMUX: {description: Functions of the GPIO0_D pins}
    GPIO1A_IOMUX: {description: Functions of the GPIO1_A pins}
    GPIO1B_IOMUX: {description: Functions of the GPIO1_B pins}
    GPIO1C_IOMUX: {description: Functions of the GPIO1_C pins}
    GPIO1D_IOMUX: {description: Functions of the GPIO1_D pins}
    GPIO2A_IOMUX: {description: Functions of the GPIO2_A pins}
    GPIO2B_IOMUX: {description: Functions of the GPIO2_B pins}
    GPIO2C_IOMUX: {description: Functions of GPIO2_C0 to C3}
    GPIO2C_IOMUX2: {description: Functions of GPIO2_C4 to C7}
    GPIO2D_IOMUX: {description: Functions of the GPIO2_D pins}
    GPIO3B_IOMUX: {description: Functions of the GPIO3_B pins}
    GPIO3C_IOMUX: {description: Functions of the GPIO3_C pins}
    GPIO3D_IOMUX: {description: Functions of the GPIO3_D pins}
    GPIO3A_IOMUX: {description: "Functions of the GPIO3_A pins, none of which has a second one"}
    CIF_IOMUX: {description: Functions of the camera data pads}
    CIF_IOMUX1: {description: Functions of the camera clock and sync pads}

  GPIO0A_IOMUX:
    _modify:
      gpio0a0_sel: {description: Function of GPIO0_A0}
      gpio0a1_sel: {description: Function of GPIO0_A1}
      gpio0a2_sel: {description: Function of GPIO0_A2}
      gpio0a3_sel: {description: Function of GPIO0_A3}
      gpio0a6_sel: {description: Function of GPIO0_A6}
      gpio0a7_sel: {description: Function of GPIO0_A7}
    gpio0a0_sel: {Gpio: [0, GPIO], I2c0Scl: [1, I2C0 clock]}
    gpio0a1_sel: {Gpio: [0, GPIO], I2c0Sda: [1, I2C0 data]}
    gpio0a2_sel: {Gpio: [0, GPIO], I2c1Scl: [1, I2C1 clock]}
    gpio0a3_sel: {Gpio: [0, GPIO], I2c1Sda: [1, I2C1 data], SdioCmd: [2, SDIO command (`mmc1_cmd` in the manual)]}
    gpio0a6_sel:
      Gpio: [0, GPIO]
      I2c3Scl: [1, I2C3 clock]
      HdmiDdcScl: [2, HDMI DDC clock (`hdmi_ddcscl` in the manual)]
    gpio0a7_sel:
      Gpio: [0, GPIO]
      I2c3Sda: [1, I2C3 data]
      HdmiDdcSda: [2, HDMI DDC data (`hdmi_ddcsda` in the manual)]

  GPIO0B_IOMUX:
    _modify:
      gpio0b0_sel: {description: Function of GPIO0_B0}
      gpio0b1_sel: {description: Function of GPIO0_B1}
      gpio0b3_sel: {description: Function of GPIO0_B3}
      gpio0b4_sel: {description: Function of GPIO0_B4}
      gpio0b5_sel: {description: Function of GPIO0_B5}
      gpio0b6_sel: {description: Function of GPIO0_B6}
      gpio0b7_sel: {description: Function of GPIO0_B7}
    gpio0b0_sel: {Gpio: [0, GPIO], I2sMclk: [1, I2S master clock]}
    gpio0b1_sel: {Gpio: [0, GPIO], I2sSclk: [1, I2S bit clock], SpiClk: [2, SPI clock]}
    gpio0b3_sel:
      Gpio: [0, GPIO]
      I2sLrckRx: [1, I2S receive frame clock (`i2s_lrckrx` in the manual)]
      SpiTxd: [2, SPI data out]
    gpio0b4_sel: {Gpio: [0, GPIO], I2sLrckTx: [1, I2S transmit frame clock (`i2s_lrcktx` in the manual)]}
    gpio0b5_sel: {Gpio: [0, GPIO], I2sSdo: [1, I2S data out], SpiRxd: [2, SPI data in]}
    gpio0b6_sel: {Gpio: [0, GPIO], I2sSdi: [1, I2S data in], SpiCsn0: [2, SPI chip select 0]}
    gpio0b7_sel: {Gpio: [0, GPIO], HdmiHpd: [1, HDMI hot-plug detect (`hdmi_hotplugin` in the manual)]}

  GPIO0C_IOMUX:
    _modify:
      gpio0c1_sel: {description: Function of GPIO0_C1}
      gpio0c4_sel: {description: Function of GPIO0_C4}
      gpio0c7_sel: {description: Function of GPIO0_C7}
    gpio0c1_sel:
      Gpio: [0, GPIO]
      ScIo: [1, Smart card data]
      Uart0Rtsn: [2, UART0 request to send (`uart0_rstn` in the manual)]
    gpio0c4_sel: {Gpio: [0, GPIO], HdmiCec: [1, HDMI CEC line (`hdmi_cecsda` in the manual)]}
    gpio0c7_sel: {Gpio: [0, GPIO], NandCs1: [1, NAND chip select 1]}

  GPIO0D_IOMUX:
    _modify:
      gpio0d0_sel: {description: Function of GPIO0_D0}
      gpio0d1_sel: {description: Function of GPIO0_D1}
      gpio0d2_sel: {description: Function of GPIO0_D2}
      gpio0d3_sel: {description: Function of GPIO0_D3}
      gpio0d4_sel: {description: Function of GPIO0_D4}
      gpio0d6_sel: {description: Function of GPIO0_D6}
    gpio0d0_sel:
      Gpio: [0, GPIO]
      Uart2Rtsn: [1, UART2 request to send]
      PmicSleep: [2, Sleep request to the power chip]
    gpio0d1_sel: {Gpio: [0, GPIO], Uart2Ctsn: [1, UART2 clear to send]}
    gpio0d2_sel: {Gpio: [0, GPIO], Pwm0: [1, PWM channel 0 (`pwm_0` in the manual)]}
    gpio0d3_sel: {Gpio: [0, GPIO], Pwm1: [1, PWM channel 1 (`pwm_1` in the manual)]}
    gpio0d4_sel: {Gpio: [0, GPIO], Pwm2: [1, PWM channel 2 (`pwm_2` in the manual)]}
    gpio0d6_sel: {Gpio: [0, GPIO], SdioPwren: [1, SDIO power enable (`mmc1_pwren` in the manual)]}

  GPIO1A_IOMUX:
    _modify:
      gpio1a0_sel: {description: Function of GPIO1_A0}
      gpio1a1_sel: {description: Function of GPIO1_A1}
      gpio1a2_sel: {description: Function of GPIO1_A2}
      gpio1a3_sel: {description: Function of GPIO1_A3}
      gpio1a4_sel: {description: Function of GPIO1_A4}
      gpio1a5_sel: {description: "Function of GPIO1_A5. Its reset value, 3, is no documented function"}
      gpio1a7_sel: {description: Function of GPIO1_A7}
    gpio1a0_sel:
      Gpio: [0, GPIO]
      I2sMclk: [1, I2S master clock]
      SdioClk: [2, SDIO clock (`sdmmc_clkout` in the manual)]
      Xin32k: [3, 32 kHz clock input]
    gpio1a1_sel:
      Gpio: [0, GPIO]
      I2sSclk: [1, I2S bit clock]
      SdioD0: [2, SDIO data 0 (`sdmmc_data0` in the manual)]
      PmicSleep: [3, Sleep request to the power chip]
    gpio1a2_sel:
      Gpio: [0, GPIO]
      I2sLrckRx: [1, I2S receive frame clock (`i2s_lrckrx` in the manual)]
      SdioD1: [2, SDIO data 1 (`sdmmc_data1` in the manual)]
    gpio1a3_sel: {Gpio: [0, GPIO], I2sLrckTx: [1, I2S transmit frame clock (`i2s_lrcktx` in the manual)]}
    gpio1a4_sel: {Gpio: [0, GPIO], I2sSdo: [1, I2S data out], SdioD2: [2, SDIO data 2 (`sdmmc_data2` in the manual)]}
    gpio1a5_sel: {Gpio: [0, GPIO], I2sSdi: [1, I2S data in], SdioD3: [2, SDIO data 3 (`sdmmc_data3` in the manual)]}
    gpio1a7_sel: {Gpio: [0, GPIO], SdmmcWp: [1, SD card write protect (`mmc0_wrprt` in the manual)]}

  GPIO1B_IOMUX:
    _modify:
      gpio1b0_sel: {description: Function of GPIO1_B0}
      gpio1b1_sel: {description: Function of GPIO1_B1}
      gpio1b2_sel: {description: "Function of GPIO1_B2. Its reset value, 3, is no documented function"}
      gpio1b3_sel: {description: Function of GPIO1_B3}
      gpio1b4_sel: {description: Function of GPIO1_B4}
      gpio1b6_sel: {description: Function of GPIO1_B6}
      gpio1b7_sel: {description: Function of GPIO1_B7}
    gpio1b0_sel: {Gpio: [0, GPIO], SpiClk: [1, SPI clock], Uart1Ctsn: [2, UART1 clear to send]}
    gpio1b1_sel: {Gpio: [0, GPIO], SpiTxd: [1, SPI data out], Uart1Tx: [2, UART1 transmit (`uart1_sout` in the manual)]}
    gpio1b2_sel: {Gpio: [0, GPIO], SpiRxd: [1, SPI data in], Uart1Rx: [2, UART1 receive (`uart1_sin` in the manual)]}
    gpio1b3_sel: {Gpio: [0, GPIO], SpiCsn0: [1, SPI chip select 0], Uart1Rtsn: [2, UART1 request to send]}
    gpio1b4_sel: {Gpio: [0, GPIO], SpiCsn1: [1, SPI chip select 1]}
    gpio1b6_sel: {Gpio: [0, GPIO], SdmmcPwren: [1, SD card power enable (`mmc0_pwren` in the manual)]}
    gpio1b7_sel: {Gpio: [0, GPIO], SdmmcCmd: [1, SD card command (`mmc0_cmd` in the manual)]}

  GPIO1C_IOMUX:
    _modify:
      gpio1c0_sel: {description: Function of GPIO1_C0}
      gpio1c1_sel: {description: Function of GPIO1_C1}
      gpio0c2_sel: {name: gpio1c2_sel, description: Function of GPIO1_C2}
      gpio1c3_sel: {description: Function of GPIO1_C3}
      gpio1c4_sel: {description: Function of GPIO1_C4}
      gpio1c5_sel: {description: Function of GPIO1_C5}
      gpio1c6_sel: {description: Function of GPIO1_C6}
      gpio1c7_sel: {description: Function of GPIO1_C7}
    gpio1c0_sel: {Gpio: [0, GPIO], SdmmcClk: [1, SD card clock (`mmc0_clkout` in the manual)]}
    gpio1c1_sel: {Gpio: [0, GPIO], SdmmcDetn: [1, SD card detect (`mmc0_detn` in the manual)]}
    gpio1c2_sel: {Gpio: [0, GPIO], SdmmcD0: [1, SD card data 0 (`mmc0_d0` in the manual)], Uart2Tx: [2, UART2 transmit]}
    gpio1c3_sel: {Gpio: [0, GPIO], SdmmcD1: [1, SD card data 1 (`mmc0_d1` in the manual)], Uart2Rx: [2, UART2 receive]}
    gpio1c4_sel:
      Gpio: [0, GPIO]
      SdmmcD2: [1, SD card data 2 (`mmc0_d2` in the manual)]
      JtagTck: [2, Debug clock (TCK or SWCLK) while no SD card is detected]
    gpio1c5_sel:
      Gpio: [0, GPIO]
      SdmmcD3: [1, SD card data 3 (`mmc0_d3` in the manual)]
      JtagTms: [2, Debug data (TMS or SWDIO) while no SD card is detected]
    gpio1c6_sel: {Gpio: [0, GPIO], NandCs2: [1, NAND chip select 2], EmmcCmd: [2, eMMC command]}
    gpio1c7_sel:
      Gpio: [0, GPIO]
      NandCs3: [1, NAND chip select 3]
      EmmcRstn: [2, eMMC reset (`emmc_rstnout` in the manual)]

  GPIO1D_IOMUX:
    _modify:
      gpio1d0_sel: {description: Function of GPIO1_D0}
      gpio1d1_sel: {description: Function of GPIO1_D1}
      gpio1d2_sel: {description: Function of GPIO1_D2}
      gpio1d3_sel: {description: Function of GPIO1_D3}
      gpio1d4_sel: {description: Function of GPIO1_D4}
      gpio1d5_sel: {description: Function of GPIO1_D5}
      gpio1d6_sel: {description: Function of GPIO1_D6}
      gpio1d7_sel: {description: Function of GPIO1_D7}
    gpio1d0_sel: {Gpio: [0, GPIO], NandD0: [1, NAND data 0], EmmcD0: [2, eMMC data 0], SfcD0: [3, Serial flash data 0]}
    gpio1d1_sel: {Gpio: [0, GPIO], NandD1: [1, NAND data 1], EmmcD1: [2, eMMC data 1], SfcD1: [3, Serial flash data 1]}
    gpio1d2_sel: {Gpio: [0, GPIO], NandD2: [1, NAND data 2], EmmcD2: [2, eMMC data 2], SfcD2: [3, Serial flash data 2]}
    gpio1d3_sel: {Gpio: [0, GPIO], NandD3: [1, NAND data 3], EmmcD3: [2, eMMC data 3], SfcD3: [3, Serial flash data 3]}
    gpio1d4_sel:
      Gpio: [0, GPIO]
      NandD4: [1, NAND data 4]
      EmmcD4: [2, eMMC data 4]
      SpiRxd: [3, SPI data in (`spi_rxd1` in the manual)]
    gpio1d5_sel:
      Gpio: [0, GPIO]
      NandD5: [1, NAND data 5]
      EmmcD5: [2, eMMC data 5]
      SpiTxd: [3, SPI data out (`spi_txd1` in the manual)]
    gpio1d6_sel: {Gpio: [0, GPIO], NandD6: [1, NAND data 6], EmmcD6: [2, eMMC data 6], SpiCsn0: [3, SPI chip select 0]}
    gpio1d7_sel: {Gpio: [0, GPIO], NandD7: [1, NAND data 7], EmmcD7: [2, eMMC data 7], SpiCsn1: [3, SPI chip select 1]}

  GPIO2A_IOMUX:
    _modify:
      gpio2a0_sel: {description: Function of GPIO2_A0}
      gpio2a1_sel: {description: Function of GPIO2_A1}
      gpio2a2_sel: {description: Function of GPIO2_A2}
      gpio2a3_sel: {description: Function of GPIO2_A3}
      gpio2a4_sel: {description: Function of GPIO2_A4}
      gpio2a5_sel: {description: Function of GPIO2_A5}
      gpio2a6_sel: {description: Function of GPIO2_A6}
      gpio2a7_sel: {description: Function of GPIO2_A7}
    gpio2a0_sel: {Gpio: [0, GPIO], NandAle: [1, NAND address latch], SpiClk: [2, SPI clock]}
    gpio2a1_sel: {Gpio: [0, GPIO], NandCle: [1, NAND command latch]}
    gpio2a2_sel: {Gpio: [0, GPIO], NandWrn: [1, NAND write strobe], SfcCsn0: [2, Serial flash chip select 0]}
    gpio2a3_sel: {Gpio: [0, GPIO], NandRdn: [1, NAND read strobe], SfcCsn1: [2, Serial flash chip select 1]}
    gpio2a4_sel:
      Gpio: [0, GPIO]
      NandRdy: [1, NAND ready]
      EmmcCmd: [2, eMMC command]
      SfcClk: [3, Serial flash clock]
    gpio2a5_sel: {Gpio: [0, GPIO], NandWp: [1, NAND write protect], EmmcPwren: [2, eMMC power enable]}
    gpio2a6_sel: {Gpio: [0, GPIO], NandCs0: [1, NAND chip select 0]}
    gpio2a7_sel:
      Gpio: [0, GPIO]
      NandDqs: [1, NAND data strobe]
      EmmcClk: [2, eMMC clock (`emmc_clkout` in the manual)]

  GPIO2B_IOMUX:
    _modify:
      gpio2b0_sel: {description: Function of GPIO2_B0}
      gpio2b1_sel: {description: Function of GPIO2_B1}
      gpio2b2_sel: {description: Function of GPIO2_B2}
      gpio2b3_sel: {description: Function of GPIO2_B3}
      gpio2b4_sel: {description: Function of GPIO2_B4}
      gpio2b5_sel: {description: Function of GPIO2_B5}
      gpio2b6_sel: {description: Function of GPIO2_B6}
      gpio2b7_sel: {description: Function of GPIO2_B7}
    gpio2b0_sel:
      Gpio: [0, GPIO]
      LcdcDclk: [1, LCD pixel clock (`lcdc0_dclk` in the manual)]
      EbcSdclk: [2, E-paper source clock]
      GmacRxdv: [3, Ethernet receive data valid]
    gpio2b1_sel:
      Gpio: [0, GPIO]
      LcdcHsync: [1, LCD line sync (`lcdc0_hsync` in the manual)]
      EbcSdle: [2, E-paper source latch]
      GmacTxclk: [3, Ethernet transmit clock]
    gpio2b2_sel:
      Gpio: [0, GPIO]
      LcdcVsync: [1, LCD frame sync (`lcdc0_vsync` in the manual)]
      EbcSdoe: [2, E-paper source output enable]
      GmacCrs: [3, Ethernet carrier sense]
    gpio2b3_sel:
      Gpio: [0, GPIO]
      LcdcDen: [1, LCD data enable (`lcdc0_den` in the manual)]
      EbcGdclk: [2, E-paper gate clock]
      GmacRxclk: [3, Ethernet receive clock]
    gpio2b4_sel:
      Gpio: [0, GPIO]
      LcdcD10: [1, LCD data 10 (`lcdc0_d10` in the manual)]
      EbcSdce2: [2, E-paper source chip enable 2]
      GmacMdio: [3, Ethernet management data]
    gpio2b5_sel:
      Gpio: [0, GPIO]
      LcdcD11: [1, LCD data 11 (`lcdc0_d11` in the manual)]
      EbcSdce3: [2, E-paper source chip enable 3]
      GmacTxen: [3, Ethernet transmit enable]
    gpio2b6_sel:
      Gpio: [0, GPIO]
      LcdcD12: [1, LCD data 12 (`lcdc0_d12` in the manual)]
      EbcSdce4: [2, E-paper source chip enable 4]
      GmacClk: [3, Ethernet reference clock]
    gpio2b7_sel:
      Gpio: [0, GPIO]
      LcdcD13: [1, LCD data 13 (`lcdc0_d13` in the manual)]
      EbcSdce5: [2, E-paper source chip enable 5]
      GmacRxer: [3, Ethernet receive error]

  GPIO2C_IOMUX:
    _modify:
      gpio2c0_sel: {description: Function of GPIO2_C0}
      gpio2c1_sel: {description: Function of GPIO2_C1}
      gpio2c2_sel: {description: Function of GPIO2_C2}
      gpio2c3_sel: {description: Function of GPIO2_C3}
    gpio2c0_sel:
      Gpio: [0, GPIO]
      LcdcD14: [1, LCD data 14 (`lcdc0_d14` in the manual)]
      EbcVcom: [2, E-paper common voltage]
      GmacRxd1: [3, Ethernet receive data 1]
    gpio2c1_sel:
      Gpio: [0, GPIO]
      LcdcD15: [1, LCD data 15 (`lcdc0_d15` in the manual)]
      EbcGdoe: [2, E-paper gate output enable]
      GmacRxd0: [3, Ethernet receive data 0]
    gpio2c2_sel:
      Gpio: [0, GPIO]
      LcdcD16: [1, LCD data 16 (`lcdc0_d16` in the manual)]
      EbcGdsp: [2, E-paper gate start pulse]
      GmacTxd1: [3, Ethernet transmit data 1]
    gpio2c3_sel:
      Gpio: [0, GPIO]
      LcdcD17: [1, LCD data 17 (`lcdc0_d17` in the manual)]
      EbcGdpwr0: [2, E-paper gate power 0]
      GmacTxd0: [3, Ethernet transmit data 0]

  GPIO2C_IOMUX2:
    _modify:
      gpio2c4_sel: {description: Function of GPIO2_C4}
      gpio2c5_sel: {description: Function of GPIO2_C5}
      gpio2c6_sel: {description: Function of GPIO2_C6}
      gpio2c7_sel: {description: Function of GPIO2_C7}
    gpio2c4_sel:
      Gpio: [0, GPIO]
      LcdcD18: [1, LCD data 18 (`lcdc0_d18` in the manual)]
      EbcGdrl: [2, E-paper gate scan direction]
      I2c2Sda: [3, I2C2 data]
      GmacRxd3: [4, Ethernet receive data 3]
    gpio2c5_sel:
      Gpio: [0, GPIO]
      LcdcD19: [1, LCD data 19 (`lcdc0_d19` in the manual)]
      EbcSdshr: [2, E-paper source scan direction]
      I2c2Scl: [3, I2C2 clock]
      GmacRxd2: [4, Ethernet receive data 2]
    gpio2c6_sel:
      Gpio: [0, GPIO]
      LcdcD20: [1, LCD data 20 (`lcdc0_d20` in the manual)]
      EbcBorder0: [2, E-paper border 0]
      GpsSign: [3, GPS sign bit]
      GmacTxd2: [4, Ethernet transmit data 2]
    gpio2c7_sel:
      Gpio: [0, GPIO]
      LcdcD21: [1, LCD data 21 (`lcdc0_d21` in the manual)]
      EbcBorder1: [2, E-paper border 1]
      GpsMag: [3, GPS magnitude bit]
      GmacTxd3: [4, Ethernet transmit data 3]

  GPIO2D_IOMUX:
    _modify:
      gpio2d0_sel: {description: Function of GPIO2_D0}
      gpio2d1_sel: {description: Function of GPIO2_D1}
      gpio2d2_sel: {description: Function of GPIO2_D2}
      gpio2d3_sel: {description: Function of GPIO2_D3}
      gpio2d5_sel: {description: Function of GPIO2_D5}
    gpio2d0_sel:
      Gpio: [0, GPIO]
      LcdcD22: [1, LCD data 22 (`lcdc0_d22` in the manual)]
      EbcGdpwr1: [2, E-paper gate power 1]
      GpsClk: [3, GPS clock]
      GmacCol: [4, Ethernet collision]
    gpio2d1_sel:
      Gpio: [0, GPIO]
      LcdcD23: [1, LCD data 23 (`lcdc0_d23` in the manual)]
      EbcGdpwr2: [2, E-paper gate power 2]
      GmacMdc: [3, Ethernet management clock]
    gpio2d2_sel:
      Gpio: [0, GPIO]
      ScRst: [1, Smart card reset]
      Uart0Tx: [2, UART0 transmit (`uart0_sout` in the manual)]
    gpio2d3_sel:
      Gpio: [0, GPIO]
      ScClk: [1, Smart card clock]
      Uart0Rx: [2, UART0 receive (`uart0_sin` in the manual)]
    gpio2d5_sel: {Gpio: [0, GPIO], ScDet: [1, Smart card detect], Uart0Ctsn: [2, UART0 clear to send]}

  GPIO3B_IOMUX:
    _modify:
      gpio3a3_sel: {name: gpio3b3_sel, description: Function of GPIO3_B3}
    gpio3b3_sel: {Gpio: [0, GPIO], TestclkOut: [1, Test clock output]}

  GPIO3C_IOMUX:
    _modify:
      gpio3c1_sel: {description: "Function of GPIO3_C1. The datasheet also lists PMIC_SLEEP, whose value no source gives"}
    gpio3c1_sel: {Gpio: [0, GPIO], OtgDrvvbus: [1, USB OTG VBUS switch]}

  GPIO3D_IOMUX:
    _modify:
      gpio3d2_sel: {description: Function of GPIO3_D2}
      gpio3d3_sel: {description: Function of GPIO3_D3}
    gpio3d2_sel: {Gpio: [0, GPIO], Pwm3: [1, PWM channel 3 or infrared input (`pwm_irin` in the manual)]}
    gpio3d3_sel: {Gpio: [0, GPIO], SpdifTx: [1, S/PDIF output]}

  CIF_IOMUX:
    _modify:
      cifd0_sel: {description: Function of CIF_D0}
      cifd1_sel: {description: Function of CIF_D1}
      cifd2_sel: {description: Function of CIF_D2}
      cifd3_sel: {description: Function of CIF_D3}
      cifd4_sel: {description: Function of CIF_D4}
      cifd5_sel: {description: Function of CIF_D5}
      cifd6_sel: {description: Function of CIF_D6}
      cifd7_sel: {description: Function of CIF_D7}
    cifd0_sel: {Cif: [0, Camera data 0], Ts: [1, Transport stream data 0]}
    cifd1_sel: {Cif: [0, Camera data 1], Ts: [1, Transport stream data 1]}
    cifd2_sel: {Cif: [0, Camera data 2], Ts: [1, Transport stream data 2]}
    cifd3_sel: {Cif: [0, Camera data 3], Ts: [1, Transport stream data 3]}
    cifd4_sel: {Cif: [0, Camera data 4], Ts: [1, Transport stream data 4]}
    cifd5_sel: {Cif: [0, Camera data 5], Ts: [1, Transport stream data 5]}
    cifd6_sel: {Cif: [0, Camera data 6], Ts: [1, Transport stream data 6]}
    cifd7_sel: {Cif: [0, Camera data 7], Ts: [1, Transport stream data 7]}

  CIF_IOMUX1:
    _modify:
      cif_clkout_sel: {description: Function of CIF_CLKO}
      cif_clkin_sel: {description: Function of CIF_CLKI}
      cif_href_sel: {description: Function of CIF_HREF}
      cif_vsync_sel: {description: Function of CIF_VSYNC}
    cif_clkout_sel: {Cif: [0, Camera clock out], Ts: [1, Transport stream clock]}
    cif_clkin_sel: {Cif: [0, Camera clock in], Ts: [1, Transport stream valid]}
    cif_href_sel: {Cif: [0, Camera line sync], Ts: [1, Transport stream error]}
    cif_vsync_sel: {Cif: [0, Camera frame sync], Ts: [1, Transport stream sync]}
