# CLKGATEn_CON. The manual ends each name in _gate_en or _clock_en, though 1 stops the clock: the
# endings go, and the values say it.

_modify:
  CLKGATE0_CON: {description: "Gates of the cores, the system bus, the DRAM and the 2-channel I2S."}
  CLKGATE1_CON: {description: "Gates of the UARTs' dividers, the USB PHYs and others."}
  CLKGATE2_CON: {description: "Gates of the peripheral buses, the card controllers and the Ethernet MAC."}
  CLKGATE3_CON: {description: "Gates of the video blocks, the GPU and others."}
  CLKGATE4_CON: {description: "Gates of the bus matrices, the SRAM and the 8-channel I2S."}
  CLKGATE5_CON: {description: "Gates of bus clocks: GRF, DMA, storage and others."}
  CLKGATE6_CON: {description: "Gates of bus clocks: display, camera and 2D engine."}
  CLKGATE7_CON: {description: "Gates of bus clocks: timers, SPI, I2S and others."}
  CLKGATE8_CON: {description: "Gates of bus clocks: GPIO, I2C and UART."}
  CLKGATE9_CON: {description: "Gates of the interconnect, the PMU and debug."}
  CLKGATE10_CON: {description: "Gates of the timers, the process monitors and others."}

CLKGATE0_CON:
  _strip_end: [_gate_en]
  _modify:
    testclk: {description: "The test clock output."}
    clk_i2s_2ch: {description: "The 2-channel I2S clock."}
    clk_i2s_2ch_out: {description: "The 2-channel I2S clock output pin."}
    clk_crypto: {description: "The crypto engine's clock."}
    hclk_disp: {description: "The video AHB clock, at its root."}
    clk_i2s_2ch_frac_src: {description: "Input of the 2-channel I2S fractional divider."}
    clk_i2s_2ch_src: {description: "Input of the 2-channel I2S integer divider."}
    aclk_core: {description: "The cores' AXI port."}
    core_src_clk: {description: "The cores' clock, at its root."}
    pclk_cpu: {description: "The system's APB clock."}
    hclk_cpu: {description: "The system's AHB clock."}
    aclk_cpu: {description: "The system's AXI clock."}
    clk_ddrphy_src: {description: "The DRAM's clock, at its root."}
    cpu_src_clk: {description: "All three system bus clocks, at their root."}
    clk_core_periph: {description: "The debug bus clock made from the cores' clock."}
  "[!w]*": &gate
    _name: Gate
    Running: [0, "The clock runs"]
    Gated: [1, "The clock is stopped"]

CLKGATE1_CON:
  _strip_end: [_gate_en]
  _modify:
    clk_tsp: {description: "The transport stream processor's clock."}
    clk_mac_src: {description: "Input of the Ethernet MAC's divider."}
    clk_otgphy1: {description: "Reference clock of the USB host PHY."}
    clk_otgphy0: {description: "Reference clock of the USB OTG PHY."}
    aclk_vio1_src: {description: "The second video AXI clock, at its root."}
    clk_jtag: {description: "The JTAG clock."}
    pclk_pmu_src: {description: "The PMU's bus clock, at its root."}
  "[!w]*": *gate
  _array:
    "clk_uart?_frac_src": {description: "Input of UART%s's fractional divider."}
    "clk_uart?_src": {description: "Input of UART%s's integer divider, and so of its fractional divider."}

CLKGATE2_CON:
  _strip_end: [_gate_en]
  _modify:
    clk_mipiphy_24m: {description: "Reference clock of the MIPI PHY."}
    clk_emmc_src: {description: "The eMMC controller's clock."}
    clk_sdio_src: {description: "The SDIO controller's clock."}
    clk_spdif_frac_src: {description: "Input of the S/PDIF fractional divider."}
    clk_mmc0_src: {description: "The SD card controller's clock."}
    clk_spdif_src: {description: "Input of the S/PDIF integer divider."}
    clk_spi0_src: {description: "The SPI clock."}
    clk_saradc_src: {description: "The ADC's conversion clock."}
    clk_mac_tx: {description: "The MAC's transmit clock."}
    clk_mac_rx: {description: "The MAC's receive clock."}
    clk_mac_refout: {description: "The reference clock sent to the Ethernet PHY."}
    clk_mac_ref: {description: "The MAC's RMII reference clock."}
    pclk_periph: {description: "The peripherals' APB clock."}
    hclk_periph: {description: "The peripherals' AHB clock."}
    aclk_periph: {description: "The peripherals' AXI clock."}
    clk_periph_src: {description: "All three peripheral bus clocks, at their root."}
  "[!w]*": *gate

CLKGATE3_CON:
  _strip_end: [_gate_en]
  _modify:
    clk_sfc: {description: "The serial flash controller's clock."}
    hclk_gps: {description: "Bus clock of the GPS block."}
    aclk_gpu_src: {description: "The GPU's clock."}
    hclk_vdpu: {description: "AHB clock of the video codec."}
    aclk_vdpu_src: {description: "AXI clock of the video decoder."}
    clk_hevc_core_src: {description: "The HEVC core's clock."}
    aclk_vepu_src: {description: "AXI clock of the video encoder."}
    pclk_hdmi: {description: "Bus clock of the HDMI transmitter."}
    clk_cif_out_src: {description: "The parent of the clock sent to the camera."}
    hclk_emem_peri: {description: "AHB clock of the bus to the storage controllers."}
    hclk_crypto: {description: "Bus clock of the crypto engine."}
    dclk_ebc_src: {description: "Pixel clock of the e-paper controller."}
    pclkin_cif: {description: "The pixel clock from the camera."}
    sclk_lcdc0_src: {description: "Clock of the display controller's scaler."}
    dclk_lcdc0_src: {description: "Pixel clock of the display controller."}
    aclk_vio0_src: {description: "The first video AXI clock, at its root."}
  "[!w]*": *gate

CLKGATE4_CON:
  _strip_end: [_gate_en]
  _modify:
    aclk_intmem: {description: "Bus clock of the SRAM."}
    aclk_strc_sys: {description: "AXI clock of the system interconnect."}
    clk_i2s_8ch: {description: "The 8-channel I2S clock."}
    clk_i2s_8ch_frac_src: {description: "Input of the 8-channel I2S fractional divider."}
    clk_i2s_8ch_src: {description: "Input of the 8-channel I2S integer divider."}
    aclk_peri_axi_matrix: {description: "AXI clock of the peripheral matrix."}
    aclk_cpu_peri: {description: "AXI clock of the bridge from the system to the peripherals."}
    pclk_peri_axi_matrix: {description: "APB clock of the peripheral matrix."}
    hclk_peri_axi_matrix: {description: "AHB clock of the peripheral matrix."}
  "[!w]*": *gate

CLKGATE5_CON:
  _strip_end: [_gate_en]
  _modify:
    pclk_acodec: {description: "Bus clock of the audio codec."}
    hclk_otg0: {description: "Bus clock of the USB OTG controller."}
    hclk_sdio: {description: "Bus clock of the SDIO controller."}
    hclk_sdmmc0: {description: "Bus clock of the SD card controller."}
    hclk_nandc: {description: "Bus clock of the NAND controller."}
    pclk_ddrupctl: {description: "Bus clock of the DRAM controller's registers."}
    hclk_rom: {description: "Bus clock of the boot ROM."}
    pclk_grf: {description: "Bus clock of the GRF."}
    pclk_efuse: {description: "Bus clock of the eFuses."}
    aclk_dmac: {description: "Bus clock of the DMA controller."}
    pclk_mipiphy: {description: "Bus clock of the MIPI PHY."}
  "[!w]*": *gate

CLKGATE6_CON:
  _strip_end: [_gate_en]
  _modify:
    aclk_vio0: {description: "Clock of the first video AXI bus's interconnect port."}
    hclk_vio_bus: {description: "Clock of the video AHB bus's interconnect port."}
    aclk_rga: {description: "AXI clock of the 2D engine."}
    hclk_rga: {description: "AHB clock of the 2D engine."}
    aclk_cif: {description: "AXI clock of the camera interface."}
    hclk_cif: {description: "AHB clock of the camera interface."}
    hclk_lcdc0: {description: "AHB clock of the display controller."}
    aclk_lcdc0: {description: "AXI clock of the display controller."}
  "[!w]*": *gate

CLKGATE7_CON:
  _strip_end: [_gate_en]
  _modify:
    pclk_wdt: {description: "Bus clock of the watchdog."}
    pclk_saradc: {description: "Bus clock of the ADC."}
    pclk_spi0: {description: "Bus clock of the SPI controller."}
    pclk_pwm01: {name: pclk_pwm, description: "Bus clock of all four PWM channels."}
    pclk_timer: {description: "Bus clock of the timers."}
    hclk_i2s_8ch: {description: "Bus clock of the 8-channel I2S."}
    hclk_host: {description: "Bus clock of the USB host controller."}
    hclk_i2s_2ch: {description: "Bus clock of the 2-channel I2S."}
    hclk_sfc: {description: "Bus clock of the serial flash controller."}
    hclk_emmc: {description: "Bus clock of the eMMC controller."}
  "[!w]*": *gate

CLKGATE8_CON:
  _strip_end: [_gate_en]
  "[!w]*": *gate
  _array:
    "pclk_gpio?": {description: "Bus clock of GPIO%s."}
    "pclk_i2c?": {description: "Bus clock of I2C%s."}
    "pclk_uart?": {description: "Bus clock of UART%s."}

CLKGATE9_CON:
  _strip_end: [_gate_en, _clock_en]
  _modify:
    aclk_peri_niu: {description: "Clock of the peripherals' interconnect port."}
    hclk_peri_arbi: {description: "Clock of the peripherals' AHB arbiter."}
    hclk_usb_peri: {description: "AHB clock of the bus to the USB controllers."}
    pclk_sim: {description: "Bus clock of the smart card reader."}
    aclk_vio1: {description: "Clock of the second video AXI bus's interconnect port."}
    hclk_ebc: {description: "Bus clock of the e-paper controller."}
    aclk_iep: {description: "AXI clock of the image enhancer."}
    hclk_iep: {description: "AHB clock of the image enhancer."}
    pclk_vio_mipi: {description: "Bus clock of the MIPI DSI controller."}
    hclk_vio_h2p: {description: "Clock of the video AHB-to-APB bridge."}
    clk_l2c: {description: "The L2 cache's clock."}
    pclk_pmu_noc: {description: "Clock of the PMU's interconnect port."}
    pclk_pmu: {description: "Bus clock of the PMU."}
    pclk_dbg: {description: "The debug bus clock."}
    clk_core_dbg: {description: "Clock of the cores' debug logic."}
  "[!w]*": *gate

CLKGATE10_CON:
  _strip_end: [_gate_en]
  _modify:
    clk_nandc: {description: "The NAND controller's clock."}
    clk_old_usb_host: {description: "Clock of the older USB host controller."}
    clkin0_tsp: {description: "The transport stream's input clock."}
    hclk_tsp: {description: "Bus clock of the transport stream processor."}
    pclk_gmac: {description: "APB clock of the Ethernet MAC."}
    aclk_gmac: {description: "AXI clock of the Ethernet MAC."}
    hclk_spdif_8ch: {description: "Bus clock of the S/PDIF transmitter."}
    func_pvtm: {description: "Clock of the general process monitor."}
    gpu_pvtm: {description: "Clock of the GPU's process monitor."}
    core_pvtm: {description: "Clock of the cores' process monitor."}
  "[!w]*": *gate
  _array:
    "clk_timer?": {description: "The 24 MHz that TIMER%s counts."}
