# System control: detection, routing, power, DMA, DRAM and CPU.
GRF:
  _modify:
    ACODEC_CON: {description: Headphone detection}
    SOC_CON0: {description: "SD card detection, JTAG switching, memory map, DRAM width and audio routing"}
    SOC_CON1: {description: "Pin sets of SPI, I2S and eMMC; video codec choice; MIPI pads as TTL outputs"}
    SOC_CON2: {description: "Idle requests to the interconnect, and DRAM power"}
    SOC_STATUS0: {description: "PLL locks, USB line states and the interconnect's idle states"}
    SOC_STATUS1: {description: "State of the timers, the Ethernet port and the MIPI controller"}
    DMAC_CON0: {description: How the DMA controller starts}
    DMAC_CON1: {description: "The DMA controller's boot address, middle part"}
    DMAC_CON2: {description: "The DMA controller's request type, and the top of its boot address"}
    DDRC_STAT: {access: read-only, description: State of the DRAM controller and the GPU}
    CPU_CON0: {description: "Cache behaviour at reset, RAM timing and debug access"}
    CPU_CON1: {description: State in which each core leaves reset}
    CPU_CON2: {description: "Debug permissions, event signals and the GIC's lock"}
    CPU_CON3: {description: A CPU control register without documented fields}
    CPU_STATUS0: {description: "Coherency, debug port and event state of the CPU"}
    CPU_STATUS1: {description: Which cores are asleep}
    "OS_REG?": {description: A word for software to keep. It has no write mask}
    CHIP_TAG: {description: Identifies the chip}
    MMC_DET_CNT: {description: Filter on the SD card detect line}
    EFUSE_PRG_EN: {description: State of eFuse programming}

  ACODEC_CON:
    _modify:
      acodec_detectn_debounce_sel: {description: How long the headphone detect line must be steady}
      acodec_detectn_fall_int_en: {description: Interrupt when the headphone detect line falls}
      acodec_detectn_rise_int_en: {description: Interrupt when the headphone detect line rises}
      acodec_detectn_fall_int_pd: {modifiedWriteValues: oneToClear, description: The headphone detect line has fallen. Write 1 to clear}
      acodec_detectn_rise_int_pd: {modifiedWriteValues: oneToClear, description: The headphone detect line has risen. Write 1 to clear}
    acodec_detectn_debounce_sel: {Ms5: [0, 5 ms], Ms15: [1, 15 ms], Ms35: [2, 35 ms], Ms50: [3, 50 ms]}

  SOC_CON0:
    _modify:
      hdmiphy_dclk_sel: {description: Source of the HDMI PHY's pixel clock}
      ddr_16bit_en: {description: Set for DRAM that is 16 bits wide}
      msch4_mainpartialpop: {description: DRAM width that the memory scheduler assumes}
      soc_remap: {description: What appears at address 0}
      acodec_ad2da_loop: {description: Feeds the audio codec's ADC into its DAC}
      acodec_sel: {description: Source of the I2S data input}
      force_jtag: {description: Lets the debug port take GPIO1_C4 and C5 from the SD card while no card is detected}
      mobile_ddr_sel: {description: Kind of DRAM that the DFI monitor decodes}
      dfi_eff_stat_en: {description: "Runs the DFI monitor, whose counts are in the DFI_ registers"}
      sd_detectn_debounce_sel: {description: How long the SD card detect line must be steady}
      sd_detectn_fall_int_en: {description: Interrupt when the SD card detect line falls}
      sd_detectn_rise_int_en: {description: Interrupt when the SD card detect line rises}
      sd_detectn_fall_int_pd: {modifiedWriteValues: oneToClear, description: The SD card detect line has fallen. Write 1 to clear}
      sd_detectn_rise_int_pd: {modifiedWriteValues: oneToClear, description: The SD card detect line has risen. Write 1 to clear}
    hdmiphy_dclk_sel: {Lcdc: [0, The LCD controller], Cru: [1, The CRU]}
    msch4_mainpartialpop: {Bits16: [0, 16 bits], Bits8: [1, 8 bits]}
    soc_remap: {BootRom: [0, The boot ROM], Sram: [1, The SRAM. The boot ROM moves to 0x10100000]}
    acodec_sel: {Pin: [0, The pin], Codec: [1, The on-chip codec]}
    mobile_ddr_sel: {Ddr: [0, DDR2 or DDR3], Lpddr: [1, LPDDR2 or LPDDR3]}
    sd_detectn_debounce_sel: {Ms5: [0, 5 ms], Ms15: [1, 15 ms], Ms35: [2, 35 ms], Ms50: [3, 50 ms]}

  SOC_CON1:
    _modify:
      hevc_vpu_sel: {description: Which video codec is connected}
      mipi_phy_lane0_enable: {description: Uses MIPI lane 0 in TTL mode}
      mipi_lane1_enable: {name: mipi_phy_lane1_enable, description: Uses MIPI lane 1 in TTL mode}
      mipi_phy_lane2_enable: {description: Uses MIPI lane 2 in TTL mode}
      mipi_phy_lane3_enable: {description: Uses MIPI lane 3 in TTL mode}
      vpu_sel: {description: The VPU's main clock}
      mipi_phy_enableck: {name: mipi_phy_clk_enable, description: Uses the MIPI clock lane in TTL mode}
      emmc_iomux_sel: {description: Pin that the eMMC's command line uses}
      i2s_iomux_sel: {description: Pins that I2S uses}
      spi_iomux_sel: {description: Pins that SPI uses}
    hevc_vpu_sel: {Vpu: [0, The VPU], Hevc: [1, The HEVC decoder]}
    vpu_sel: {Encoder: [0, The encoder's AXI clock], Decoder: [1, The decoder's AXI clock]}
    emmc_iomux_sel: {Gpio1c6: [0, GPIO1_C6], Gpio2a4: [1, GPIO2_A4]}
    i2s_iomux_sel: {Gpio1a: [0, GPIO1_A0 to A5], Gpio0b: [1, GPIO0_B0 to B6]}
    spi_iomux_sel:
      Gpio1b: [0, GPIO1_B0 to B4]
      Gpio1d: [1, GPIO1_D4 to D7 with the clock on GPIO2_A0]
      Gpio0b: [2, GPIO0_B1 to B6]

  SOC_CON2:
    _modify:
      crypto_pwr_idlereq: {description: Asks the interconnect to idle the port of the crypto engine}
      msch_pwr_idlereq: {description: Asks the interconnect to idle the port of the memory scheduler}
      core_pwr_idlereq: {description: Asks the interconnect to idle the port of the CPU cores}
      peri_pwr_idlereq: {description: Asks the interconnect to idle the port of the peripherals}
      vio_pwr_idlereq: {description: Asks the interconnect to idle the port of the video input and output}
      vpu_pwr_idlereq: {description: Asks the interconnect to idle the port of the video codec}
      gpu_pwr_idlereq: {description: Asks the interconnect to idle the port of the GPU}
      sys_pwr_idlereq: {description: Asks the interconnect to idle the port of the system bus}
      msch4_mainddr3: {description: Set for DDR3}
      usb_host_sel: {description: Which controller drives the USB host port}
      ddrphy_low_power_en: {description: "Power state of the DRAM PHY. Despite the name, 0 is low power"}
      upctl_c_sysreq: {description: Asks the DRAM controller to enter self-refresh}
      upctl_c_active_in: {description: The DRAM controller's answer to a hardware low-power request}
    usb_host_sel: {Ehci: [0, The EHCI controller], Legacy: [1, The older controller]}
    ddrphy_low_power_en: {LowPower: [0, Low power], Normal: [1, Running]}
    upctl_c_active_in: {Allow: [0, It may accept], Deny: [1, It refuses]}

  SOC_STATUS0:
    _delete: pll_lock
    _add:
      dpll_lock: {bitOffset: 0, bitWidth: 1, access: read-only, description: "The DRAM PLL is locked: bit 0 of the manual's pll_lock"}
      apll_lock: {bitOffset: 1, bitWidth: 1, access: read-only, description: "The CPU PLL is locked: bit 1 of the manual's pll_lock"}
      cpll_lock: {bitOffset: 2, bitWidth: 1, access: read-only, description: "The codec PLL is locked: bit 2 of the manual's pll_lock"}
      gpll_lock: {bitOffset: 3, bitWidth: 1, access: read-only, description: "The general PLL is locked: bit 3 of the manual's pll_lock"}
    _modify:
      acodec_hpdet: {description: Headphones are plugged in}
      crypto_pwr_idle: {description: The port of the crypto engine is idle}
      crypto_pwr_idleack: {description: The port of the crypto engine has taken its idle request}
      msch_pwr_idle: {description: The port of the memory scheduler is idle}
      msch_pwr_idleack: {description: The port of the memory scheduler has taken its idle request}
      core_pwr_idle: {description: The port of the CPU cores is idle}
      core_pwr_idleack: {description: The port of the CPU cores has taken its idle request}
      peri_pwr_idle: {description: The port of the peripherals is idle}
      peri_pwr_idleack: {description: The port of the peripherals has taken its idle request}
      vio_pwr_idle: {description: The port of the video input and output is idle}
      vio_pwr_idleack: {description: The port of the video input and output has taken its idle request}
      vpu_pwr_idle: {description: The port of the video codec is idle}
      vpu_pwr_idleack: {description: The port of the video codec has taken its idle request}
      gpu_pwr_idle: {description: The port of the GPU is idle}
      gpu_pwr_idleack: {description: The port of the GPU has taken its idle request}
      sys_pwr_idle: {description: The port of the system bus is idle}
      sys_pwr_idleack: {description: The port of the system bus has taken its idle request}
      host20_iddig: {description: "ID line of the host port, always 0"}
      host20_linestate: {description: Data lines of the host port}
      host20_bvalid: {description: The host port's VBUS is high enough for a B session}
      host20_vbusvalid: {description: The host port's VBUS is at its working level}
      otg0_iddig: {description: Role that the OTG port's ID pin asks for}
      otg_linestate: {description: Data lines of the OTG port}
      otg_bvalid: {description: The OTG port's VBUS is high enough for a B session}
      otg_vbusvalid: {description: The OTG port's VBUS is at its working level}
    host20_linestate:
      Se0: [0, D+ and D- low]
      DpHigh: [1, Only D+ high]
      DmHigh: [2, Only D- high]
      Se1: [3, D+ and D- high]
    otg0_iddig: {Host: [0, Host], Device: [1, Device]}
    otg_linestate:
      Se0: [0, D+ and D- low]
      DpHigh: [1, Only D+ high]
      DmHigh: [2, Only D- high]
      Se1: [3, D+ and D- high]

  SOC_STATUS1:
    _modify:
      mipi_ctrl_edpihalt: {description: The MIPI controller holds off pixel data}
      mipi_ctrl_shutdown: {description: The MIPI controller's shutdown signal to its PHY}
      mipi_ctrl_rstz: {description: "The MIPI controller's reset signal to its PHY, active low"}
      mipi_ctrl_forcepll: {description: The MIPI controller keeps its PHY's PLL on}
      gmac_portselect: {description: The Ethernet MAC's port select signal}
      timer_en_status: {description: Bit n is set while timer n is enabled}

  DMAC_CON0:
    _modify:
      dmac_boot_from_pc: {description: What the manager thread does after reset}
    dmac_boot_from_pc: {Wait: [0, Waits for an instruction over APB], Run: [1, Runs from the boot address]}

  DMAC_CON1:
    _modify:
      dmac_boot_addr: {description: "Bits 27 to 12 of the address that the DMA controller boots from. With `dmac_boot_from_pc` set, it executes what is there after its next reset"}
    dmac_boot_addr: [0, 0xffff]

  DMAC_CON2:
    _modify:
      dmac_drtype: {description: Type of the peripherals' requests}
      dmac_boot_addr: {description: "Bits 31 to 28 of the address that the DMA controller boots from. With `dmac_boot_from_pc` set, it executes what is there after its next reset"}
    dmac_drtype: {Single: [0, One transfer], Burst: [1, A burst], FlushAck: [2, Acknowledges a flush]}
    dmac_boot_addr: [0, 0xf]

  DDRC_STAT:
    _modify:
      gpu_idle: {access: read-only, description: Idle flags of the GPU}
      ddrupctl_c_active: {access: read-only, description: The DRAM controller's activity signal in the low-power handshake}
      upctl_c_sysack: {access: read-only, description: The DRAM controller has answered a low-power request}
      ddrupctl_stat: {description: State of the DRAM controller}
      ddrupctl_bbflags: {description: Bit n is set while DRAM bank n is busy}
    ddrupctl_stat:
      InitMem: [0, Initialising the memory]
      Config: [1, Open to configuration]
      ConfigReq: [2, On the way to Config]
      Access: [3, Serving accesses]
      AccessReq: [4, On the way to Access]
      LowPower: [5, In low power]
      LowPowerEntryReq: [6, Entering low power]
      LowPowerExitReq: [7, Leaving low power]

  CPU_CON0:
    _modify:
      l2_data_latency: {description: Write timing of the L2 data RAM}
      deviceen_dap: {description: Lets the debug port reach memory and debug components}
      l2rstdisable: {description: Keeps the L2 cache's contents over a reset}
      l1rstdisable: {description: Bit n keeps core n's caches and TLB over a reset}
      ema_mem_ctrl: {description: Extra timing margin of the CPU's RAMs}
    l2_data_latency: {Revised: [0, The newer design's], Legacy: [1, The older design's]}
    l1rstdisable: [0, 0xf]
    ema_mem_ctrl: [0, 0x7]

  CPU_CON1:
    _modify:
      cfgte_a7: {description: Bit n makes core n take exceptions in Thumb state}
      vinithi_a7: {description: Bit n puts core n's vectors at 0xFFFF0000 instead of 0}
      cfgend_a7: {description: Bit n makes core n big-endian}
    cfgte_a7: [0, 0xf]
    vinithi_a7: [0, 0xf]
    cfgend_a7: [0, 0xf]

  CPU_CON2:
    _modify:
      cfgsdisable: {description: Locks the GIC's secure settings against writes}
      evento_clear: {description: Clears CPU_STATUS0.evento_rising_edge}
      eventi: {description: Wakes every core from WFE}
      dbgselfaddrv: {description: Declares the debug self-address offset valid}
      dbgromaddrv: {description: Declares the debug ROM address valid}
      spniden: {description: Allows tracing and profiling in secure privileged modes}
      niden: {description: Allows tracing and profiling}
      spiden: {description: Allows halting and stepping in secure privileged modes}
      dbgen: {description: Allows halting and stepping}

  CPU_STATUS0:
    _modify:
      smpnamp_a7: {description: Bit n is set while core n takes part in coherency}
      jtagnsw_dap: {description: Protocol of the debug port}
      jtagtop_dap: {description: "The JTAG state machine is in reset, idle or one of the two select states"}
      evento_rising_edge: {description: A core has executed SEV}
    jtagnsw_dap: {Swd: [0, Serial wire], Jtag: [1, JTAG]}

  CPU_STATUS1:
    _modify:
      core_wfi_status: {description: Bit n is set while core n waits in WFI}
      core_wfe_status: {description: Bit n is set while core n waits in WFE}
      l2c_wfi_status: {description: The L2 cache is in standby}

  "OS_REG?":
    _modify:
      os_reg: {description: Any value}
    os_reg: [0, 0xffffffff]

  CHIP_TAG:
    _modify:
      chip_tag: {description: A constant that identifies the chip}

  MMC_DET_CNT:
    _modify:
      mmc_det_value: {description: Count that the filter on the SD card detect line starts from}

  EFUSE_PRG_EN:
    _modify:
      efuse_prg_en: {description: The eFuses can be programmed}

  _array:
    "OS_REG?": {description: _original}
