# CLKSELn_CON: parents, muxes and dividers.

_modify:
  CLKSEL0_CON: {description: "Parents and dividers of the cores and the system bus."}
  CLKSEL1_CON: {description: "Dividers below the cores' clock and the system's AXI clock."}
  CLKSEL2_CON: {description: "Clocks of the NAND controller and the process monitor."}
  CLKSEL3_CON: {description: "Clock of the 2-channel I2S."}
  CLKSEL4_CON: {description: "The PLLs' slow-mode clock, and the clock of the transport stream processor."}
  CLKSEL5_CON: {description: "Clock of the Ethernet MAC."}
  CLKSEL6_CON: {description: "Clock of the S/PDIF transmitter."}
  CLKSEL9_CON: {description: "Clock of the 8-channel I2S."}
  CLKSEL10_CON: {description: "Clocks of the peripheral buses."}
  CLKSEL11_CON: {description: "Clocks of the serial flash and SD card controllers."}
  CLKSEL12_CON: {description: "Clocks of the eMMC and SDIO controllers."}
  CLKSEL13_CON: {description: "Parents of all three UARTs, and UART0's clock."}
  CLKSEL14_CON: {description: "UART1's clock. Its parent is chosen in CLKSEL13_CON."}
  CLKSEL15_CON: {description: "UART2's clock. Its parent is chosen in CLKSEL13_CON."}
  CLKSEL23_CON: {description: "Pixel clock of the e-paper controller."}
  CLKSEL24_CON: {description: "Clocks of the ADC and the crypto engine."}
  CLKSEL25_CON: {description: "Clock of the SPI controller."}
  CLKSEL26_CON: {description: "Clock of the DRAM."}
  CLKSEL27_CON: {description: "Pixel clock of the display controller."}
  CLKSEL28_CON: {description: "Clock of the display controller's scaler."}
  CLKSEL29_CON: {description: "The PMU's bus clock, and the clock sent to the camera."}
  CLKSEL30_CON: {description: "The video AHB clock, the camera's pixel clock and the test clock."}
  CLKSEL31_CON: {description: "The two video AXI clocks."}
  CLKSEL32_CON: {description: "AXI clocks of the video decoder and encoder."}
  CLKSEL34_CON: {description: "Clocks of the HEVC decoder and the GPU."}
  CLKSEL7_CON: {description: "Fractional divider of the 2-channel I2S. It has no write mask."}
  CLKSEL8_CON: {description: "Fractional divider of the 8-channel I2S. It has no write mask."}
  CLKSEL20_CON: {description: "Fractional divider of the S/PDIF transmitter. It has no write mask."}
  CLKSEL17_CON: {name: UART0_FRAC_CON, description: "Fractional divider of a UART. It has no write mask."}
  CLKSEL18_CON: {name: UART1_FRAC_CON, description: "Fractional divider of a UART. It has no write mask."}
  CLKSEL19_CON: {name: UART2_FRAC_CON, description: "Fractional divider of a UART. It has no write mask."}

# A second view of CLKSEL13_CON to CLKSEL15_CON, for code that serves any port.
_add:
  UART%s_CLKSEL_CON:
    description: "The fields that CLKSEL13_CON, CLKSEL14_CON and CLKSEL15_CON have in common, by port."
    dim: 3
    dimIncrement: 4
    addressOffset: 0x78
    size: 32
    access: read-write
    resetValue: 0x021F
    fields:
      write_mask: {description: "Write mask.", bitOffset: 16, bitWidth: 16, access: write-only}
      clk_sel: {description: "Source of the serial clock.", bitOffset: 8, bitWidth: 2, access: read-write}
      div_con: {description: "Divides the parent by this value plus 1.", bitOffset: 0, bitWidth: 7, access: read-write}

CLKSEL0_CON:
  _modify:
    cpu_clk_pll_sel: {description: "Parent of the system bus."}
    aclk_cpu_div_con: {description: "Divides the system's AXI clock by this value plus 1."}
    core_clk_pll_sel: {description: "Parent of the cores."}
    a7_core_div_con: {description: "Divides the cores' clock by this value plus 1."}
  cpu_clk_pll_sel: &plls_div3
    Cpll: [0, "The codec PLL"]
    Gpll: [1, "The general PLL"]
    GpllDiv2: [2, "Half the general PLL"]
    GpllDiv3: [3, "A third of the general PLL"]
  aclk_cpu_div_con: [0, 31]
  core_clk_pll_sel:
    Apll: [0, "The ARM PLL"]
    GpllDiv2: [1, "Half the general PLL"]
  a7_core_div_con: [0, 31]

CLKSEL1_CON:
  _modify:
    cpu_pclk_div_con: {description: "Divides the system's AXI clock, for its APB clock, by this value plus 1."}
    cpu_hclk_div_con: {description: "Divides the system's AXI clock, for its AHB clock, by this value plus 1."}
    core_aclk_div_con: {description: "Divides the cores' clock, for their AXI port, by this value plus 1."}
    pclk_dbg_div_con: {description: "Divides the cores' clock, for the debug bus, by this value plus 1."}
  cpu_pclk_div_con: [0, 7]
  cpu_hclk_div_con: [0, 3]
  core_aclk_div_con: [0, 7]
  pclk_dbg_div_con: [0, 15]

CLKSEL2_CON:
  _modify:
    nandc_clk_pll_sel: {description: "Parent of the NAND controller."}
    nandc_div_con: {description: "Divides the NAND controller's clock by this value plus 1."}
    pvtm_div_con: {description: "Divides the process monitor's output by this value plus 1."}
  nandc_clk_pll_sel: &plls3
    Cpll: [0, "The codec PLL"]
    Gpll: [1, "The general PLL"]
    GpllDiv2: [2, "Half the general PLL"]
  nandc_div_con: [0, 31]
  pvtm_div_con: [0, 127]

CLKSEL3_CON:
  _modify:
    i2s_2ch_pll_sel: {description: "Parent of the dividers."}
    i2s_2ch_clkout_sel: {description: "Source of the clock output pin."}
    i2s_2ch_clk_sel: {description: "Source of the I2S clock."}
    i2s_2ch_pll_div_con: {description: "Divides the parent by this value plus 1."}
  i2s_2ch_pll_sel: *plls3
  i2s_2ch_clkout_sel:
    I2s: [0, "The I2S block's own clock"]
    CrystalDiv2: [1, "Half the crystal: 12 MHz"]
  i2s_2ch_clk_sel: &i2s
    Divider: [0, "The integer divider"]
    Fraction: [1, "The fractional divider, fed by the integer divider"]
    Pin: [2, "The clock input pin"]
    CrystalDiv2: [3, "Half the crystal: 12 MHz"]
  i2s_2ch_pll_div_con: [0, 127]

CLKSEL4_CON:
  _modify:
    clk_24m_div_con: {description: "Divides the crystal, where it stands in for a PLL in slow mode, by this value plus 1."}
    tsp_pll_sel: {description: "Parent of the transport stream processor."}
    clk_tsp_div_con: {description: "Divides the transport stream processor's clock by this value plus 1."}
  clk_24m_div_con: [0, 31]
  tsp_pll_sel: *plls3
  clk_tsp_div_con: [0, 31]

CLKSEL5_CON:
  _modify:
    rmii_extclk_sel: {description: "Source of the MAC's clock."}
    mac_pll_sel: {description: "Parent of the divider."}
    clk_mac_div_con: {description: "Divides the parent by this value plus 1."}
  rmii_extclk_sel:
    Divider: [0, "The integer divider"]
    Pin: [1, "The clock input pin"]
  mac_pll_sel: *plls3
  clk_mac_div_con: [0, 31]

CLKSEL6_CON:
  _modify:
    spdif_pll_sel: {description: "Parent of the dividers."}
    spdif_clk_sel: {description: "Source of the S/PDIF clock."}
    spdif_pll_div_con: {description: "Divides the parent by this value plus 1."}
  spdif_pll_sel: *plls3
  spdif_clk_sel:
    Divider: [0, "The integer divider"]
    Fraction: [1, "The fractional divider, fed by the integer divider"]
    CrystalDiv2: [2, "Half the crystal: 12 MHz"]
  spdif_pll_div_con: [0, 127]

CLKSEL9_CON:
  _modify:
    i2s_8ch_pll_sel: {description: "Parent of the dividers."}
    i2s_8ch_clk_sel: {description: "Source of the I2S clock."}
    i2s_8ch_pll_div_con: {description: "Divides the parent by this value plus 1."}
  i2s_8ch_pll_sel: *plls3
  i2s_8ch_clk_sel: *i2s
  i2s_8ch_pll_div_con: [0, 127]

CLKSEL10_CON:
  _modify:
    peri_pll_sel: {description: "Parent of the peripheral buses. Unlike everywhere else, GPLL comes before CPLL."}
    peri_pclk_div_con: {description: "Divides the AXI clock for the APB clock."}
    peri_hclk_div_con: {description: "Divides the AXI clock for the AHB clock."}
    peri_aclk_div_con: {description: "Divides the parent, for the AXI clock, by this value plus 1."}
  peri_pll_sel:
    Gpll: [0, "The general PLL"]
    Cpll: [1, "The codec PLL"]
    GpllDiv2: [2, "Half the general PLL"]
    GpllDiv3: [3, "A third of the general PLL"]
  peri_pclk_div_con:
    Div1: [0, "Undivided"]
    Div2: [1, "By 2"]
    Div4: [2, "By 4"]
    Div8: [3, "By 8"]
  peri_hclk_div_con: &pow3
    Div1: [0, "Undivided"]
    Div2: [1, "By 2"]
    Div4: [2, "By 4"]
  peri_aclk_div_con: [0, 31]

CLKSEL11_CON:
  _modify:
    sfc_clk_pll_sel: {description: "Parent of the serial flash controller."}
    sfc_div_con: {description: "Divides the serial flash controller's clock by this value plus 1."}
    mmc0_pll_sel: {description: "Parent of the SD card controller."}
    mmc0_div_con: {description: "Divides the SD card controller's clock by this value plus 1."}
  sfc_clk_pll_sel: &plls_crystal
    Cpll: [0, "The codec PLL"]
    Gpll: [1, "The general PLL"]
    GpllDiv2: [2, "Half the general PLL"]
    Crystal: [3, "The 24 MHz crystal"]
  sfc_div_con: [0, 31]
  mmc0_pll_sel: *plls_crystal
  mmc0_div_con: [0, 63]

CLKSEL12_CON:
  _modify:
    emmc_pll_sel: {description: "Parent of the eMMC controller."}
    emmc_div_con: {description: "Divides the eMMC controller's clock by this value plus 1."}
    sdio_pll_sel: {description: "Parent of the SDIO controller."}
    sdio_div_con: {description: "Divides the SDIO controller's clock by this value plus 1."}
  emmc_pll_sel: *plls_crystal
  emmc_div_con: [0, 63]
  sdio_pll_sel: *plls_crystal
  sdio_div_con: [0, 63]

CLKSEL13_CON:
  _modify:
    uart12_pll_sel: {description: "Parent of both UART1 and UART2."}
    uart0_pll_sel: {description: "Parent of UART0."}
    uart0_clk_sel: {description: "Source of UART0's serial clock."}
    uart0_div_con: {description: "Divides the parent by this value plus 1."}
  uart12_pll_sel: *plls3
  uart0_pll_sel: &plls_usb
    Cpll: [0, "The codec PLL"]
    Gpll: [1, "The general PLL"]
    GpllDiv2: [2, "Half the general PLL"]
    Usb480m: [3, "The USB PHY's clock"]
  uart0_clk_sel: &uart
    Divider: [0, "The integer divider"]
    Fraction: [1, "The fractional divider, fed by the integer divider"]
    Crystal: [2, "The 24 MHz crystal"]
  uart0_div_con: [0, 127]

CLKSEL14_CON:
  _modify:
    uart1_clk_sel: {description: "Source of UART1's serial clock."}
    uart1_div_con: {description: "Divides the parent by this value plus 1."}
  uart1_clk_sel: *uart
  uart1_div_con: [0, 127]

CLKSEL15_CON:
  _modify:
    uart2_clk_sel: {description: "Source of UART2's serial clock."}
    uart2_div_con: {description: "Divides the parent by this value plus 1."}
  uart2_clk_sel: *uart
  uart2_div_con: [0, 127]

CLKSEL23_CON:
  _modify:
    ebc_dclk_div_con: {description: "Divides the parent by this value plus 1."}
    ebc_dclk_pll_sel: {description: "Parent of the pixel clock."}
  ebc_dclk_div_con: [0, 255]
  ebc_dclk_pll_sel: *plls3

CLKSEL24_CON:
  _modify:
    saradc_div_con: {description: "Divides the crystal, for the ADC, by this value plus 1."}
    crypto_div_con: {description: "Divides the system's AXI clock, for the crypto engine, by this value plus 1."}
  saradc_div_con: [0, 255]
  crypto_div_con: [0, 3]

CLKSEL25_CON:
  _modify:
    spi_clk_pll_sel: {description: "Parent of the SPI clock."}
    spi0_div_con: {description: "Divides the parent by this value plus 1."}
  spi_clk_pll_sel: *plls3
  spi0_div_con: [0, 127]

CLKSEL26_CON:
  _modify:
    ddr_clk_pll_sel: {description: "Parent of the DRAM's clock."}
    ddr_div_sel: {description: "Divides the parent for the PHY's double-rate clock. The controller runs at half of that."}
  ddr_clk_pll_sel:
    Dpll: [0, "The DDR PLL"]
    GpllDiv2: [1, "Half the general PLL"]
  ddr_div_sel: *pow3

CLKSEL27_CON:
  _modify:
    lcdc0_dclk_div_con: {description: "Divides the parent by this value plus 1."}
    lcdc0_dclk_pll_sel: {description: "Parent of the pixel clock."}
  lcdc0_dclk_div_con: [0, 255]
  lcdc0_dclk_pll_sel: *plls_div3

CLKSEL28_CON:
  _modify:
    lcdc_sclk_div_con: {description: "Divides the parent by this value plus 1."}
    lcdc_sclk_pll_sel: {description: "Parent of the scaler's clock."}
  lcdc_sclk_div_con: [0, 255]
  lcdc_sclk_pll_sel: *plls_div3

CLKSEL29_CON:
  _modify:
    pmu_div_con: {description: "Divides CPLL, for the PMU's bus, by this value plus 1."}
    cif0_clk_sel: {description: "Input of the camera clock's divider."}
    cif0_div_con: {description: "Divides the camera's clock by this value plus 1."}
    cif_pll_sel: {description: "Parent of the camera's clock."}
  pmu_div_con: [0, 63]
  cif0_clk_sel:
    Parent: [0, "The parent that cif_pll_sel chooses"]
    Crystal: [1, "The 24 MHz crystal"]
  cif0_div_con: [0, 31]
  cif_pll_sel: *plls_usb

CLKSEL30_CON:
  _modify:
    vio_hclk_pll_sel: {description: "Parent of the video AHB clock."}
    vio_hclk_div_con: {description: "Divides the video AHB clock by this value plus 1."}
    cif0_clkin_inv_sel: {description: "Polarity of the pixel clock from the camera."}
    testout_div_con: {description: "Divides the test clock by this value plus 1."}
  vio_hclk_pll_sel: *plls_usb
  vio_hclk_div_con: [0, 31]
  cif0_clkin_inv_sel:
    Normal: [0, "As it arrives"]
    Inverted: [1, "Inverted"]
  testout_div_con: [0, 31]

CLKSEL31_CON:
  _modify:
    lcdc1_aclk_pll_sel: {description: "Parent of aclk_vio1, for the image enhancer."}
    lcdc1_aclk_div_con: {description: "Divides aclk_vio1 by this value plus 1."}
    lcdc0_aclk_pll_sel: {description: "Parent of aclk_vio0, for the display, camera and 2D engine."}
    lcdc0_aclk_div_con: {description: "Divides aclk_vio0 by this value plus 1."}
  lcdc1_aclk_pll_sel: &plls5
    Cpll: [0, "The codec PLL"]
    Gpll: [1, "The general PLL"]
    GpllDiv2: [2, "Half the general PLL"]
    GpllDiv3: [3, "A third of the general PLL"]
    Usb480m: [4, "The USB PHY's clock"]
  lcdc1_aclk_div_con: [0, 31]
  lcdc0_aclk_pll_sel: *plls5
  lcdc0_aclk_div_con: [0, 31]

CLKSEL32_CON:
  _modify:
    vdpu_aclk_pll_sel: {description: "Parent of the decoder."}
    vdpu_aclk_div_con: {description: "Divides the decoder's clock by this value plus 1."}
    vepu_aclk_pll_sel: {description: "Parent of the encoder."}
    vepu_aclk_div_con: {description: "Divides the encoder's clock by this value plus 1."}
  vdpu_aclk_pll_sel: *plls5
  vdpu_aclk_div_con: [0, 31]
  vepu_aclk_pll_sel: *plls5
  vepu_aclk_div_con: [0, 31]

CLKSEL34_CON:
  _modify:
    hevc_core_clk_pll_sel: {description: "Parent of the HEVC core."}
    hevc_core_clk_div_con: {description: "Divides the HEVC core's clock by this value plus 1."}
    gpu_aclk_pll_sel: {description: "Parent of the GPU."}
    gpu_aclk_div_con: {description: "Divides the GPU's clock by this value plus 1."}
  hevc_core_clk_pll_sel: *plls5
  hevc_core_clk_div_con: [0, 31]
  gpu_aclk_pll_sel: *plls5
  gpu_aclk_div_con: [0, 31]

UART%s_CLKSEL_CON:
  clk_sel: *uart
  div_con: [0, 127]

"CLKSEL[78]_CON,CLKSEL20_CON,UART?_FRAC_CON":
  _delete: ["*_frac_factor"]
  _add:
    numerator: {description: "Multiplies the integer divider's output.", bitOffset: 16, bitWidth: 16, access: read-write}
    denominator: {description: "Divides it. Keep this at least 20 times the numerator.", bitOffset: 0, bitWidth: 16, access: read-write}
  "numerator,denominator": [0, 65535]

_array:
  UART?_FRAC_CON:
    description: "Fractional divider of a UART: the manual's CLKSEL17_CON, CLKSEL18_CON and CLKSEL19_CON. It has no write mask."
