PMU:
  WAKEUP_CFG:
    armint_wakeup_en: 1 lets an interrupt to the cores end the low-power mode. Nothing else can end it, so set this first
  PWRDN_CON:
    pd_vio_dwn_en: 1 turns the display and camera domain (VIO) off. Make it idle through IDLE_REQ first
    pd_video_dwn_en: 1 turns the video codec's domain off. Make it idle through IDLE_REQ first
    pd_gpu_dwn_en: 1 turns the GPU's domain off. Make it idle through IDLE_REQ first
    core_pwroff_en: 1 turns the cores' domain off. Leave it at 0 outside the low-power mode, or the chip stops working
  PWRDN_ST:
    pd_vio_pwr_st: 1 while the display and camera domain (VIO) is off
    pd_video_pwr_st: 1 while the video codec's domain is off
    pd_gpu_pwr_st: 1 while the GPU's domain is off
    pd_core_pwr_st: 1 while the cores' domain is off
  IDLE_REQ:
    idle_req_crypto_cfg: 1 asks the crypto engine's bus port to finish its transfers and go idle
    idle_req_msch_cfg: 1 asks the memory scheduler, which leads to the DRAM, to finish its transfers and go idle
    idle_req_sys_cfg: 1 asks the system bus to go idle. Leave it at 0 outside the low-power mode, or the chip stops working
    idle_req_core_cfg: 1 asks the cores' bus port to go idle. Leave it at 0 outside the low-power mode, or the chip stops working
    idle_req_gpu_cfg: 1 asks the GPU's bus port to finish its transfers and go idle
    idle_req_vio_cfg: 1 asks the display and camera domain's bus port to finish its transfers and go idle
    idle_req_video_cfg: 1 asks the video codec's bus port to finish its transfers and go idle
    idle_req_peri_cfg: 1 asks the peripherals' bus port to finish its transfers and go idle
  IDLE_ST:
    idle_*: 1 once the `$1` bus port has finished its transfers and is idle
    idle_ack_*: 1 once the `$1` bus port has seen its request in IDLE_REQ. It may still be busy, which `idle_$1` shows
  PWRMODE_CON:
    clr_*: 1 asks the `$1` bus port to go idle on the way into the low-power mode
    ddr0io_ret_de_req: Asks to take the DRAM's pads out of retention. The manual has 0 make the request, and 1 not | unsafe the manual gives the field six bits, but only the values of one
    pmu_int_en: 1 lets the PMU interrupt. INT_CON chooses the events
    ddr_gating_en: 1 stops the DRAM controller's clock in the low-power mode
    sref_enter_en: 1 puts the DRAM into self-refresh in the low-power mode
    wait_osc_24m: 1 waits for the 24 MHz crystal on waking, for as long as OSC_CNT says
    pmu_use_lf: 1 runs the PMU from the slow clock in the low-power mode. SFT_CON.low_clk_sel chooses that clock
    core_pd_en: 1 turns the cores' power off in the low-power mode
    global_int_disable: 1 holds all interrupts back in the low-power mode
    clk_bus_src_gate_en: Whether the register bus's clock is gated in the low-power mode. 0 enables the gating, despite the name | enum Gating
      | 0 Gated The clock stops | 1 Running The clock keeps running
    clk_core_src_gate_en: Whether the cores' clock is gated in the low-power mode. 0 enables the gating, despite the name | enum Gating
      | 0 Gated The clock stops | 1 Running The clock keeps running
    power_mode_en: 1 starts the way into the low-power mode, with the steps that this register chooses
  PWR_STATE:
    trans_restore: 1 for step 14, in which the bus ports leave their idle state
    core_pwrup: 1 for step 13, in which the cores' power returns
    sref_exit: 1 for step 12, in which the DRAM leaves self-refresh
    core_clk_en: 1 for step 11, in which the cores' clock starts
    bus_clk_en: 1 for step 10, in which the register bus's clock starts
    clock_hf: 1 for step 9, in which the PMU returns to 24 MHz
    wait_24m: 1 for step 8, the wait for the crystal to settle
    wait_wakeup: 1 for step 7, the wait for an interrupt
    core_pwrdn: 1 for step 6, in which the cores' power goes off
    clock_lf: 1 for step 5, in which the PMU moves to the slow clock
    bus_clk_dis: 1 for step 4, in which the register bus's clock stops
    core_clk_dis: 1 for step 3, in which the cores' clock stops
    sref_enter: 1 for step 2, in which the DRAM enters self-refresh
    trans_no_fin: 1 for step 1, the wait for bus transfers to finish
    normal: 1 for step 0, normal operation
  OSC_CNT:
    osc_stable_cnt_thresh: The count that the PMU waits for the crystal to settle. The manual names no unit; the reset value is 1 ms at 24 MHz | any
  CORE_PWRDWN_CNT:
    core_pwrdwn_cnt_thresh: The count that the PMU waits after turning the cores off. The manual names no unit; the reset value is 1 ms at 24 MHz | any
  CORE_PWRUP_CNT:
    core_pwrup_cnt_thresh: The count that the PMU waits after turning the cores on. The manual names no unit; the reset value is 1 ms at 24 MHz | any
  SFT_CON:
    clk_core_src_gating_cfg: 1 stops the cores' clock now. The polarity is the reverse of PWRMODE_CON's
    clk_bus_src_gating_cfg: 1 stops the register bus's clock now. The polarity is the reverse of PWRMODE_CON's
    upctl_c_sysreq_cfg: 1 asks the DRAM controller to enter self-refresh now. The code that sets it must not run from DRAM
    pmu_lf_ena_cfg: 1 moves the PMU to the slow clock now
    low_clk_sel: The PMU's slow clock | enum SlowClock
      | 0 Pvtm The oscillator of the process monitor (PVTM) | 1 Clock32k The 32 kHz clock
  DDR_SREF_ST:
    upctl_c_sysack: 1 once the DRAM controller has acknowledged the request for self-refresh
    upctl_c_active: The DRAM controller's `c_active` signal of the self-refresh handshake. 1 is active
  INT_CON:
    pd_*_int_en: 1 interrupts when the `$1` power domain has switched
    wakeup_int_en: 1 interrupts when the chip wakes from the low-power mode
    armint_wakeup_int_en: 1 interrupts when an interrupt to the cores has woken the chip
  INT_ST:
    pd_*_int_st: 1 once the `$1` power domain has switched. No source says how to clear it
    pwrmode_wakeup_event_trig: 1 once the chip has woken from the low-power mode. No source says how to clear it
    armint_wakeup_event_trig: 1 once an interrupt to the cores has woken the chip. No source says how to clear it
  SYS_REG?:
    pmu_sys_reg?: Any value. It survives every low-power mode | any
