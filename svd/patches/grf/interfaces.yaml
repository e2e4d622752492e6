# Display, Ethernet and the on-chip monitors.
GRF:
  _modify:
    LVDS_CON0: {description: "Mode of the pads that LVDS, MIPI and the parallel display share"}
    MAC_CON0: {description: Delays of the RGMII clocks}
    MAC_CON1: {description: Interface and speed of the Ethernet MAC}
    TVE_CON: {description: The TV encoder's DAC. The manual gives only the names of these fields}
    PVTM_CON0: {description: "Runs the ring oscillators that measure process, voltage and temperature"}
    PVTM_CON1: {description: Length of a measurement in the CPU domain}
    PVTM_CON2: {description: Length of a measurement in the GPU domain}
    PVTM_CON3: {description: Length of a measurement in the logic domain}
    PVTM_STATUS0: {description: Which measurements have ended}
    PVTM_STATUS1: {access: read-only, description: Result of the measurement in the CPU domain}
    PVTM_STATUS2: {access: read-only, description: Result of the measurement in the GPU domain}
    PVTM_STATUS3: {access: read-only, description: Result of the measurement in the logic domain}
    DFI_WRNUM: {description: DRAM writes that the DFI monitor has seen}
    DFI_RDNUM: {description: DRAM reads that the DFI monitor has seen}
    DFI_ACTNUM: {description: DRAM row activations that the DFI monitor has seen}
    DFI_TIMERVAL: {description: How long the DFI monitor has run}
    "NIF_FIFO?": {access: read-only, description: "A DRAM address recorded from the memory scheduler, kept over a system reset"}

  LVDS_CON0:
    _modify:
      mipi_phy_lane0_forcexmode: {description: "1 puts MIPI lane 0 in the force x mode, which the manual does not explain"}
      mipi_phy_lane1_forcexmode: {description: "1 puts MIPI lane 1 in the force x mode, which the manual does not explain"}
      mipi_phy_lane2_forcexmode: {description: "1 puts MIPI lane 2 in the force x mode, which the manual does not explain"}
      mipi_phy_lane3_forcexmode: {description: "1 puts MIPI lane 3 in the force x mode, which the manual does not explain"}
      mipi_dsi_forcexmode: {description: "1 puts the MIPI PHY in the force x mode, which the manual does not explain"}
      mipi_phy_lane0_turndisable: {description: Forbids MIPI lane 0 to turn around}
      mipi_phy_ttl_mode: {description: Drives the pads as TTL outputs}
      lvds_mode: {description: Drives the pads as LVDS}
      mipi_ctrl_dpicoloorm: {name: mipi_ctrl_dpicolorm, description: The colour mode signal into the MIPI controller}
      mipi_ctrl_dpishutdown: {description: The shutdown signal into the MIPI controller}
      lvds_msbsel: {description: Input bit that carries a colour's most significant bit}
      lvds_select: {description: Mapping of pixels onto the LVDS lanes}
      ebc_mac_sel: {description: Source of the pads' data}
    lvds_msbsel: {D0: [0, Bit 0], D7: [1, Bit 7]}
    lvds_select:
      Bits8Format1: [0, 8 bits a colour in format 1]
      Bits8Format2: [1, 8 bits a colour in format 2]
      Bits8Format3: [2, 8 bits a colour in format 3]
      Bits6: [3, 6 bits a colour]
    ebc_mac_sel: {Lvds: [0, The LVDS path], Ebc: [1, The e-paper controller]}

  MAC_CON0:
    _modify:
      rxclk_dly_ena_gmac: {description: Delays the receive clock}
      txclk_dly_ena_gmac: {description: Delays the transmit clock}
      clk_rx_dl_cfg_gmac: {description: Steps of delay on the receive clock}
      clk_tx_dl_cfg_gmac: {description: Steps of delay on the transmit clock}
    clk_rx_dl_cfg_gmac: [0, 0x7f]
    clk_tx_dl_cfg_gmac: [0, 0x7f]

  MAC_CON1:
    _modify:
      rmii_mode: {description: "Set for RMII, clear for RGMII"}
      gmac_clk_sel: {description: RGMII clock}
      rmii_clk_sel: {description: RMII clock}
      gmac_speed: {description: RMII speed}
      gmac_flowctrl: {description: "Holds off the far end, by pause frames in full duplex and by back pressure in half duplex"}
      gmac_phy_intf_sel: {description: Interface to the PHY}
    gmac_clk_sel:
      Mhz125: [0, 125 MHz for 1000 Mbit/s]
      Khz2500: [2, 2.5 MHz for 10 Mbit/s]
      Mhz25: [3, 25 MHz for 100 Mbit/s]
    rmii_clk_sel: {Khz2500: [0, 2.5 MHz for 10 Mbit/s], Mhz25: [1, 25 MHz for 100 Mbit/s]}
    gmac_speed: {Mbps10: [0, 10 Mbit/s], Mbps100: [1, 100 Mbit/s]}
    gmac_phy_intf_sel: {Rgmii: [1, RGMII], Rmii: [4, RMII]}

  TVE_CON:
    _modify:
      gain: {description: Gain of the DAC}
      enctr0: {description: The DAC's control input ENCTR0}
      enctr1: {description: The DAC's control input ENCTR1}
      enctr2: {description: The DAC's control input ENCTR2}
      ensc0: {description: The DAC's control input ENSC0}
      endac: {description: Turns the DAC on}
      envbg: {description: Turns the DAC's band-gap reference on}
      enextref: {description: Uses an external reference}
    gain: [0, 0x3f]

  PVTM_CON0:
    _modify:
      pvtm_core_osc_en: {description: Runs the oscillator in the CPU domain}
      pvtm_core_start: {description: Starts a measurement in the CPU domain}
      pvtm_gpu_osc_en: {description: Runs the oscillator in the GPU domain}
      pvtm_gpu_start: {description: Starts a measurement in the GPU domain}
      pvtm_func_osc_en: {description: Runs the oscillator in the logic domain}
      pvtm_func_start: {description: Starts a measurement in the logic domain}

  PVTM_CON1:
    _modify:
      pvtm_core_cal_cnt: {description: Reference cycles to count for}
    pvtm_core_cal_cnt: [0, 0xffffffff]

  PVTM_CON2:
    _modify:
      pvtm_gpu_cal_cnt: {description: Reference cycles to count for}
    pvtm_gpu_cal_cnt: [0, 0xffffffff]

  PVTM_CON3:
    _modify:
      pvtm_func_cal_cnt: {description: Reference cycles to count for}
    pvtm_func_cal_cnt: [0, 0xffffffff]

  PVTM_STATUS0:
    _modify:
      pvtm_core_freq_done: {description: The measurement in the CPU domain has ended}
      pvtm_gpu_freq_done: {description: The measurement in the GPU domain has ended}
      pvtm_func_freq_done: {description: The measurement in the logic domain has ended}

  PVTM_STATUS1:
    _modify:
      pvtm_core_freq_cnt: {access: read-only, description: Oscillator cycles counted}

  PVTM_STATUS2:
    _modify:
      pvtm_gpu_freq_cnt: {access: read-only, description: Oscillator cycles counted}

  PVTM_STATUS3:
    _modify:
      pvtm_gpu_freq_cnt: {name: pvtm_func_freq_cnt, access: read-only, description: Oscillator cycles counted}

  DFI_WRNUM:
    _modify:
      dfi_eff_wr_num: {description: Number of write commands}

  DFI_RDNUM:
    _modify:
      dfi_eff_rd_num: {description: Number of read commands}

  DFI_ACTNUM:
    _modify:
      dfi_eff_act_num: {description: Number of activate commands}

  DFI_TIMERVAL:
    _modify:
      dfi_timer_val: {description: The DFI monitor's count of time}

  "NIF_FIFO?":
    _modify:
      "nif0_fifo?": {access: read-only, description: "Column in bits 10 to 0, bank in 13 to 11, row in 29 to 14 and rank in 31 and 30"}
