# SOFTRSTn_CON. The manual ends each name in srstn_req, which reads as active low, though 1 asserts
# the reset: the endings go, and the values say it. Its letters a, h and p become the bus they mean.

_modify:
  SOFTRST0_CON: {description: "Resets of the cores."}
  SOFTRST1_CON: {description: "Resets of the system bus, the memories and audio."}
  SOFTRST2_CON: {description: "Resets of GPIO, UART, I2C and others."}
  SOFTRST3_CON: {description: "Resets of the peripheral buses, the GRF and others."}
  SOFTRST4_CON: {description: "Resets of USB, NAND, DMA and others."}
  SOFTRST5_CON: {description: "Resets of the DRAM, the card controllers and others."}
  SOFTRST6_CON: {description: "Resets of the video blocks, the USB PHYs and the PMU."}
  SOFTRST7_CON: {description: "Resets of the video codec, the GPU and others."}
  SOFTRST8_CON: {description: "Resets of the timers, debug and MIPI."}

SOFTRST0_CON:
  _modify:
    l2c_srstn_req: {name: l2c, description: "The L2 cache."}
    strc_sys_asrstn_req: {name: strc_sys_axi, description: "The system interconnect."}
    aclk_core_srstn_req: {name: core_axi, description: "The cores' AXI port. Clears itself."}
    core_top_dbg_srstn_req: {name: top_dbg, description: "The debug logic that the cores share."}
  "[!w]*": &reset
    _name: Reset
    Released: [0, "The block runs"]
    Asserted: [1, "The block is held in reset"]
  _array:
    "core?_dbg_srstn_req": {name: "core%s_dbg", description: "Debug logic of core %s."}
    "core?_srstn_req": {name: "core%s", description: "Core %s. Clears itself."}
    "core?_posrstn_req": {name: "core%s_power_on", description: "Power-on reset of core %s. Clears itself."}

SOFTRST1_CON:
  _modify:
    acodec_psrstn_req: {name: acodec_apb, description: "The audio codec."}
    efuse_psrstn_req: {name: efuse_apb, description: "The eFuse controller."}
    core_pvtm_srstn_req: {name: core_pvtm, description: "The cores' process monitor."}
    func_pvtm_srstn_req: {name: func_pvtm, description: "The general process monitor."}
    gpu_pvtm_srstn_req: {name: gpu_pvtm, description: "The GPU's process monitor."}
    i2s_8ch_srstn_req: {name: i2s_8ch, description: "The 8-channel I2S."}
    i2s_2ch_srstn_req: {name: i2s_2ch, description: "The 2-channel I2S."}
    peri_niu_srstn_req: {name: peri_niu, description: "The peripherals' interconnect port."}
    rom_srstn_req: {name: rom, description: "The boot ROM."}
    intmem_srstn_req: {name: intmem, description: "The SRAM."}
    spdif_srstn_req: {name: spdif, description: "The S/PDIF transmitter."}
    ahb2apb_hsrstn_req: {name: ahb2apb, description: "The system's AHB-to-APB bridge."}
    cpusys_hsrstn_req: {name: cpusys_ahb, description: "The system's AHB bus."}
  "[!w]*": *reset

SOFTRST2_CON:
  _modify:
    sfc_srstn_req: {name: sfc, description: "The serial flash controller."}
    mipiphy_psrstn_req: {name: mipiphy_apb, description: "The MIPI PHY's registers."}
  "[!w]*": *reset
  _array:
    "i2c?_srstn_req": {name: "i2c%s", description: "I2C%s."}
    "uart?_srstn_req": {name: "uart%s", description: "UART%s."}
    "gpio?_srstn_req": {name: "gpio%s", description: "GPIO%s."}

SOFTRST3_CON:
  _modify:
    usb_peri_srstn_req: {name: usb_peri, description: "The bus to the USB controllers."}
    emem_peri_srstn_req: {name: emem_peri, description: "The bus to the storage controllers."}
    cpu_peri_srstn_req: {name: cpu_peri, description: "The bridge from the system to the peripherals."}
    smart_card_srstn_req: {name: smart_card, description: "The smart card reader."}
    periphsys_psrstn_req: {name: periphsys_apb, description: "The peripherals' APB bus."}
    periphsys_hsrstn_req: {name: periphsys_ahb, description: "The peripherals' AHB bus."}
    periphsys_asrstn_req: {name: periphsys_axi, description: "The peripherals' AXI bus."}
    gmac_srstn_req: {name: gmac, description: "The Ethernet MAC."}
    grf_srstn_req: {name: grf, description: "The GRF."}
    crypto_srstn_req: {name: crypto, description: "The crypto engine."}
    dap_sys_srstn_req: {name: dap_sys, description: "System side of the debug access port."}
    dap_srstn_req: {name: dap, description: "The debug access port."}
    dap_po_srstn_req: {name: dap_power_on, description: "Power-on reset of the debug access port."}
    pwm0_srstn_req: {name: pwm, description: "The PWM block."}
  "[!w]*": *reset

SOFTRST4_CON:
  _modify:
    ddrmsch_srstn_req: {name: ddrmsch, description: "The DRAM scheduler."}
    otgc1_srstn_req: {name: otgc1, description: "PHY side of the USB host controller."}
    usbotg1_srstn_req: {name: usbotg1, description: "Bus side of the USB host controller."}
    otgc0_srstn_req: {name: otgc0, description: "PHY side of the USB OTG controller."}
    usbotg0_srstn_req: {name: usbotg0, description: "Bus side of the USB OTG controller."}
    nandc_srstn_req: {name: nandc, description: "The NAND controller."}
    gps_srstn_req: {name: gps, description: "The GPS block."}
    dma2_srstn_req: {name: dmac, description: "The DMA controller."}
  "[!w]*": *reset

SOFTRST5_CON:
  _modify:
    usbhost0_ehci_srstn_req: {name: usbhost0_ehci, description: "The EHCI controller."}
    tsp_clkin0_srstn_req: {name: tsp_clkin0, description: "Input side of the transport stream processor."}
    tsp_srstn_req: {name: tsp, description: "The transport stream processor."}
    ddrctrl_psrstn_req: {name: ddrctrl_apb, description: "The DRAM controller's registers."}
    ddrctrl_srstn_req: {name: ddrctrl, description: "The DRAM controller."}
    ddrphy_psrstn_req: {name: ddrphy_apb, description: "The DRAM PHY's registers."}
    ddrphy_srstn_req: {name: ddrphy, description: "The DRAM PHY."}
    saradc_srstn_req: {name: saradc, description: "The ADC."}
    wdt_srstn_req: {name: wdt, description: "The watchdog."}
    spi0_srstn_req: {name: spi0, description: "The SPI controller."}
    emmc_srstn_req: {name: emmc, description: "The eMMC controller."}
    sdio_srstn_req: {name: sdio, description: "The SDIO controller."}
    mmc0_srstn_req: {name: mmc0, description: "The SD card controller."}
  "[!w]*,wdt": *reset

SOFTRST6_CON:
  _modify:
    pmu_srstn_req: {name: pmu, description: "The PMU."}
    cif0_srstn_req: {name: cif0, description: "The camera interface."}
    rga_hsrstn_req: {name: rga_ahb, description: "AHB side of the 2D engine."}
    rga_asrstn_req: {name: rga_axi, description: "AXI side of the 2D engine."}
    iep_hsrstn_req: {name: iep_ahb, description: "AHB side of the image enhancer."}
    iep_asrstn_req: {name: iep_axi, description: "AXI side of the image enhancer."}
    usbpor_srst_req: {name: usbpor, description: "Analog part of both USB PHYs."}
    utmi1_srst_req: {name: utmi1, description: "Digital part of the host PHY. Hold it for 10 UTMI cycles or more."}
    utmi0_srstn_req: {name: utmi0, description: "Digital part of the OTG PHY. Hold it for 10 UTMI cycles or more."}
    lcdc0_dsrstn_req: {name: lcdc0_dclk, description: "Pixel side of the display controller."}
    lcdc0_hsrstn_req: {name: lcdc0_ahb, description: "AHB side of the display controller."}
    lcdc0_asrstn_req: {name: lcdc0_axi, description: "AXI side of the display controller."}
    vio_bus_hsrstn_req: {name: vio_bus_ahb, description: "The video AHB bus."}
    vio0_asrstn_req: {name: vio0_axi, description: "The first video AXI bus."}
    vio_arbi_hsrstn_req: {name: vio_arbi_ahb, description: "The video AHB arbiter."}
    hdmi_psrstn_req: {name: hdmi_apb, description: "The HDMI transmitter's registers."}
  "[!w]*": *reset

SOFTRST7_CON:
  _modify:
    ebc_hsrstn_req: {name: ebc_ahb, description: "AHB side of the e-paper controller."}
    ebc_asrstn_req: {name: ebc_axi, description: "AXI side of the e-paper controller."}
    gpu_niu_asrstn_req: {name: gpu_niu_axi, description: "The GPU's interconnect port."}
    gpu_srstn_req: {name: gpu, description: "The GPU."}
    lcdc0_ssrstn_req: {name: lcdc0_sclk, description: "The display controller's scaler."}
    pmu_niu_psrstn_req: {name: pmu_niu_apb, description: "The PMU's interconnect port."}
    vcodec_niu_asrstn_req: {name: vcodec_niu_axi, description: "The video codec's interconnect port."}
    hevc_core_srstn_req: {name: hevc_core, description: "The HEVC core."}
    vio1_asrstn_req: {name: vio1_axi, description: "The second video AXI bus."}
    vcodec_hsrstn_req: {name: vcodec_ahb, description: "AHB side of the video codec."}
    vcodec_asrstn_req: {name: vcodec_axi, description: "AXI side of the video codec."}
  "[!w]*": *reset

SOFTRST8_CON:
  _modify:
    vio_mipi_dsi_srstn_req: {name: vio_mipi_dsi, description: "The MIPI DSI controller."}
    vio_h2p_srstn_req: {name: vio_h2p, description: "The video AHB-to-APB bridge."}
    dbg_psrstn_req: {name: dbg_apb, description: "The debug bus."}
    core_dbg_srstn_req: {name: core_dbg, description: "The cores' debug logic."}
  "[!w]*": *reset
  _array:
    "timer?_srstn_req": {name: "timer%s", description: "TIMER%s."}
