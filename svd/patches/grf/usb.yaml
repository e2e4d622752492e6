# The USB controllers' straps and their PHYs. PHY 0 is the OTG port's, PHY 1 the host port's.
GRF:
  _modify:
    UOC0_CON0: {description: "Interrupts of the OTG port, and its PHY under software control"}
    UOC1_CON5: {description: "Interrupt of the host port, and its PHY under software control"}
    UOC1_CON1: {description: Charger detection on the host port's PHY}
    UOC1_CON2: {description: Bus bursts and frame length of the USB host controller}
    UOC1_CON3: {description: Straps of the USB host controller}
    UOC1_CON4: {description: "Power of the USB PHYs, OTG signalling, and the UART bypass"}
    UOC_STATUS0: {access: read-only, description: "State of the USB host controller, and of charger detection"}
    "USBPHY?_CON0": {description: "USB PHY tuning: squelch, clock phases and edges"}
    "USBPHY?_CON1": {description: "USB PHY tuning: eye height and compensation"}
    "USBPHY?_CON2": {description: "USB PHY tuning: drive strength"}
    "USBPHY?_CON3": {description: "USB PHY tuning: references"}
    "USBPHY?_CON4": {description: "USB PHY tuning: 5 V detection"}
    "USBPHY?_CON5": {description: A USB PHY register without documented fields}
    "USBPHY?_CON6": {description: "USB PHY tuning: VBUS comparators"}
    "USBPHY?_CON7": {description: "USB PHY tuning: disconnection and pre-emphasis"}

  UOC0_CON0:
    _modify:
      otg0_bvalid_irq_pd: {modifiedWriteValues: oneToClear, description: The B session interrupt is pending. Write 1 to clear}
      otg0_bvalid_irq_en: {description: Interrupt when a B session becomes valid}
      otg0_linestate_irq_pd: {modifiedWriteValues: oneToClear, description: The data lines have changed. Write 1 to clear}
      otg0_linestate_irq_en: {description: Interrupt when the data lines change}
      iddig_status: {description: Role that software gives the port}
      iddig_sft_sel: {description: What decides the port's role}
    iddig_status: {Host: [0, Host], Device: [1, Device]}
    iddig_sft_sel: {Phy: [0, The ID pin], Software: [1, The field iddig_status]}

  UOC1_CON5:
    _modify:
      otg1_linestate_irq_pd: {modifiedWriteValues: oneToClear, description: The data lines have changed. Write 1 to clear}
      otg1_linestate_irq_en: {description: Interrupt when the data lines change}

  "UOC0_CON0,UOC1_CON5":
    _modify:
      utmi_dmpulldown: {description: Connects the 15 kilohm pull-down to D-}
      utmi_dppulldown: {description: Connects the 15 kilohm pull-down to D+}
      utmi_termselect: {description: Line termination}
      utmi_xcvrselect: {description: Transceiver in use}
      utmi_opmode: {description: How the PHY drives the bus}
      utmi_suspend_n: {description: Power state of the PHY}
      usbphy_soft_con_sel: {description: What drives the PHY's UTMI controls}
    utmi_termselect: {HighSpeed: [0, For high speed], FullSpeed: [1, For full speed]}
    utmi_xcvrselect:
      HighSpeed: [0, High speed]
      FullSpeed: [1, Full speed]
      LowSpeed: [2, Low speed]
      LowOnFullSpeed: [3, Low-speed packets on a full-speed bus]
    utmi_opmode:
      Normal: [0, Normally]
      NonDriving: [1, Not at all]
      Raw: [2, Without bit stuffing and NRZI]
      NoSyncEop: [3, Without SYNC and EOP. For high speed only]
    utmi_suspend_n: {Suspended: [0, Suspended], Running: [1, Running]}
    usbphy_soft_con_sel: {Controller: [0, The USB controller], Software: [1, The utmi_ fields of this register]}

  UOC1_CON1:
    _modify:
      usbphy1_vdm_src_en: {description: Turns on the voltage source on D-}
      usbphy1_vdp_src_en: {description: Turns on the voltage source on D+}
      usbphy1_rdm_pdwn_en: {description: Connects the pull-down to D-}
      usbphy1_idp_src_en: {description: Turns on the current source on D+}
      usbphy1_idm_sink_en: {description: Turns on the current sink on D-}
      usbphy1_idp_sink_en: {description: Turns on the current sink on D+}

  UOC1_CON2:
    _modify:
      usbhost0_incr4_en: {description: Allows AHB bursts of 4}
      usbhost0_incr16_en: {description: Allows AHB bursts of 16}
      usbhost0_hubsetup_min: {description: The controller's strap for the shortest hub set-up time}
      usbhost0_app_start_clk: {description: Asks the OHCI controller to start its clocks}
      usbhost0_fladj_val_common: {description: Frame length adjustment for all ports}
      usbhost0_fladj: {description: Frame length adjustment for the port}
    usbhost0_fladj_val_common: [0, 0x3f]
    usbhost0_fladj: [0, 0x3f]

  UOC1_CON3:
    _modify:
      usbhost0_ohci_susp_lgcy: {description: The OHCI controller's strap for legacy suspend}
      usbhost0_ohci_cntsel: {description: The OHCI controller's strap that scales its frame counter for simulation}
      usbhost0_app_prt_ovrcur: {description: Signals over-current on the port}
      usbhost0_word_if: {description: Makes the UTMI data path 16 bits wide}
      usbhost0_sim_mode: {description: "Shortens the controller's timers, for simulation"}
      usbhost0_incrx_en: {description: Allows aligned AHB bursts of fixed length}
      usbhost0_incr8_en: {description: Allows AHB bursts of 8}
      usbhost0_ohci_clkcktrst: {description: Reset input of the OHCI controller's clock circuit}
      usbhost0_autoppd_on_overcur: {description: Cuts the port's power on over-current}

  UOC1_CON4:
    _modify:
      usbphy_commonon: {description: "The PHYs' 480 MHz clock output. Despite the name, 0 is on"}
      bypasssel0: {name: bypass_sel0, description: Carries a UART on the OTG port's data lines}
      bypassdmen0: {name: bypass_dm_en0, description: Lets that UART drive D-}
      host20disable: {name: host20_disable, description: Turns the host port's PHY off}
      otgphydisable: {name: otg_phy_disable, description: Turns the OTG port's PHY off}
      utmihost_scaledown_mode: {description: "Shortens the controller's timers, for simulation"}
      utmiotg_idpullup: {description: Samples the ID pin}
      utmiotg_dppulldown: {description: Connects the pull-down to D+}
      utmiotg_dmpulldown: {description: Connects the pull-down to D-}
      utmiotg_drvvbus: {description: Turns on the comparator that reports a valid VBUS}
      utmisrp_chrgvbus: {description: "Charges VBUS, to request a session"}
      utmisrp_dischrgvbus: {description: Discharges VBUS}
    usbphy_commonon: {Enabled: [0, Running], Disabled: [1, Stopped]}
    utmihost_scaledown_mode: [0, 0x3]

  UOC_STATUS0:
    _modify:
      "*": {access: read-only}
      usbhost0_stat_ehci_usbsts: {description: Interrupt flags of the EHCI status register}
      usbhost0_stat_ehci_xfer_cnt: {description: Byte count of the EHCI transfer under way}
      usbhost0_stat_ehci_xfer_prdc: {description: That transfer is periodic}
      usbhost0_stat_ehci_lpsmc_state: {description: State of the EHCI list processor}
      usbhost0_stat_ehci_bufacc: {description: The EHCI controller is accessing a data buffer}
      usbhost0_stat_ohci_globalsuspend: {description: The OHCI controller is suspended}
      bit7: {name: usbhost0_stat_dp_attached, description: A device is attached to D+}
      usbhost0_stat_cp_detected: {description: A charging port is detected}
      usbhost0_stat_dcp_attached: {description: A dedicated charger is attached}
      usbhost0_stat_ohci_bufacc: {description: The OHCI controller is accessing a data buffer}
      usbhost0_stat_ohci_rmtwkp: {description: The OHCI controller has seen a remote wake-up}
      usbhost0_stat_ohci_drwe: {description: A connection or disconnection counts as a wake-up}
      usbhost0_stat_ohci_rwe: {description: Remote wake-up is enabled}
      usbhost0_stat_ohci_ccs: {description: A device is connected to the OHCI port}

  "USBPHY?_CON0":
    _modify:
      squel_trigger_con: {name: squelch_trigger_con, description: "Low three bits of the squelch level, whose top bit is in CON1. The four give 112.5 mV at 0, 162.5 at 9, 175 at 11, 150 at 12 and 125 at 14"}
      non_driving: {description: "The low bit takes the non-driving state away from the UTMI mode, and the high bit then sets it"}
      tx_clk_phase_con: {description: "Delay of the transmit clock, in steps of 256 ps"}
      rx_clk_phase_con: {description: "Delay of the receive clock, in steps of 256 ps"}
      fls_eye_height: {description: "Slew rate at full and low speed, from 0 (fastest) to 3"}
      hs_eye_diag_adjust: {description: When to pre-emphasise at high speed}
    squelch_trigger_con: [0, 0x7]
    non_driving: [0, 0x3]
    tx_clk_phase_con: [0, 0x7]
    rx_clk_phase_con: [0, 0x7]
    fls_eye_height: [0, 0x3]
    hs_eye_diag_adjust:
      Never: [0, Never]
      SofEop: [1, During SOF and EOP]
      Chirp: [2, During chirps]
      NonChirp: [4, Outside chirps]
      Always: [7, Always]

  "USBPHY?_CON1":
    _modify:
      hs_eye_height: {description: "Low three bits of the high-speed amplitude, which grows with the number of zeros"}
      current_comp_en: {description: Compensates the drive current}
      res_comp_en: {description: Compensates the termination resistance}
      squel_trigger_con: {name: squelch_trigger_con, description: Top bit of the squelch level in CON0}
    hs_eye_height: [0, 0x7]

  "USBPHY?_CON2":
    _modify:
      odt_compensation: {description: Low bit of the termination reference in CON3}
      voltage_tolerance_adjust: {description: "Level at which 5 V on the data lines is detected, highest at 3"}
      auto_compensation_bypass: {description: Source of drive strength and current}
      hfs_driver_strength: {description: "Slew rate at high and full speed, from 16 (slowest) to 31"}
      hs_eye_height: {description: High five bits of the amplitude in CON1}
    voltage_tolerance_adjust: [0, 0x3]
    auto_compensation_bypass:
      Automatic: [0, Compensation]
      Manual: [3, The fields hfs_driver_strength and hs_eye_height]
    hfs_driver_strength: [0, 0x1f]
    hs_eye_height: [0, 0x1f]

  "USBPHY?_CON3":
    _modify:
      vol_toleran_det_con: {name: voltage_tolerance_det_con, description: Stands in for the 5 V detector while CON4 bypasses it}
      odt_auto_refresh: {description: Refreshes the termination by itself. Clear it only with manual compensation}
      bg_out_voltage_adjust: {description: Trims the band-gap reference}
      compen_current_ref: {name: compensation_current_ref, description: Reference for current compensation}
      bias_current_ref: {description: Reference for the bias current}
      odt_compensation: {description: "High two bits of the termination reference, whose low bit is in CON2. The three give 200 mV at 0, 187.5 at 1, 225 at 2, 175 at 6 and 162.5 at 7"}
    compensation_current_ref:
      Uv200000: [0, 200 mV]
      Uv187500: [1, 187.5 mV]
      Uv225000: [2, 225 mV]
      Uv175000: [6, 175 mV]
      Uv162500: [7, 162.5 mV]
    bias_current_ref:
      Uv400000: [0, 400 mV]
      Uv362500: [1, 362.5 mV]
      Uv350000: [2, 350 mV]
      Uv425000: [5, 425 mV]
      Uv450000: [7, 450 mV]
    odt_compensation: [0, 0x3]

  "USBPHY?_CON4":
    _modify:
      bypass_5v_tolerance_det: {description: Ignores the 5 V detector}

  "USBPHY?_CON6":
    _modify:
      session_end_con: {description: Trims the level at which a session ends}
      b_session_con: {description: Trims the level of a valid B session}
      a_session_con: {description: Trims the level of a valid A session}
      force_vbus_valid: {description: Reports a valid VBUS whatever its level}
      force_session_end_val: {description: Reports the session's end whatever the level}
      force_b_session_val: {description: Reports a valid B session whatever the level}
      force_a_session_val: {description: Reports a valid A session whatever the level}
      turn_off_diff_receiver: {description: "The differential receiver during suspend. Despite the name, 0 is off"}
    session_end_con: [0, 0x7]
    b_session_con: [0, 0x7]
    a_session_con: [0, 0x7]
    turn_off_diff_receiver: {Disabled: [0, Off to save power], Enabled: [1, On]}

  "USBPHY?_CON7":
    _modify:
      host_discon_con: {description: Level at which a host detects a disconnection}
      bypass_squelch_trigger: {description: Keeps the squelch level fixed during chirps}
      half_bit_pre_empha_en: {name: half_bit_pre_emphasis_en, description: Pre-emphasises for half a bit instead of a whole one}
      vbus_valid_con: {description: Trims the level of a valid VBUS}
    host_discon_con: {Mv575: [0, 575 mV], Mv600: [1, 600 mV], Mv625: [9, 625 mV], Mv650: [13, 650 mV]}
    vbus_valid_con: [0, 0x7]

  _add:
    OTG_ID_CON:
      description: Interrupts from the OTG port's ID pin. Known from Linux, not the manual; the reset value is assumed
      addressOffset: 0x1A0
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      fields:
        write_mask: {bitOffset: 16, bitWidth: 16, access: write-only}
        id_fall_irq_pd: {bitOffset: 3, bitWidth: 1, access: read-write, modifiedWriteValues: oneToClear, description: The OTG port's ID pin has fallen. Write 1 to clear}
        id_fall_irq_en: {bitOffset: 2, bitWidth: 1, access: read-write, description: Interrupt when the OTG port's ID pin falls}
        id_rise_irq_pd: {bitOffset: 1, bitWidth: 1, access: read-write, modifiedWriteValues: oneToClear, description: The OTG port's ID pin has risen. Write 1 to clear}
        id_rise_irq_en: {bitOffset: 0, bitWidth: 1, access: read-write, description: Interrupt when the OTG port's ID pin rises}
