# Resets of the whole chip, and the odds and ends.

_modify:
  GLB_SRST_FST_VALUE: {description: "Resets the whole chip. It has no write mask."}
  GLB_SRST_SND_VALUE: {description: "Resets the chip but for the GRF and GPIO, so pins keep their state. It has no write mask."}
  MISC_CON: {description: "The USB clock's mux, the test clock's mux and the watchdog's reset."}
  GLB_CNT_TH: {description: "Timing of PLL lock and of the global resets, and what those reach. It has no write mask."}
  GLB_RST_ST: {description: "What caused the last warm reset. Write 1 to clear a flag."}

GLB_SRST_FST_VALUE:
  _modify:
    glb_srst_fst_value: {description: "Writing the key resets the whole chip."}
  glb_srst_fst_value:
    Reset: [0xFDB9, "Starts the first global reset"]

GLB_SRST_SND_VALUE:
  _modify:
    glb_srst_snd_value: {description: "Writing the key resets the chip, but for the GRF and GPIO."}
  glb_srst_snd_value:
    Reset: [0xECA8, "Starts the second global reset"]

MISC_CON:
  _modify:
    usb480_src_sel: {description: "What the muxes that offer the USB PHY's clock really get."}
    testclk_sel: {description: "The clock sent to the test output."}
    core0_porst_wdt_sel: {description: "Whether a power-on reset of core 0 reaches the watchdog."}
  usb480_src_sel:
    Crystal: [0, "The 24 MHz crystal"]
    UsbPhy: [1, "The PHY's 480 MHz"]
  testclk_sel:
    Pvtm: [0, "The process monitor's output"]
    SclkLcdc: [1, "The display scaler's clock"]
    Core: [2, "The cores' clock"]
    Ddrphy: [3, "The DRAM PHY's clock"]
    AclkVio0: [4, "The first video AXI clock"]
    AclkGpu: [5, "The GPU's clock"]
    AclkPeri: [6, "The peripherals' AXI clock"]
    AclkCpu: [7, "The system's AXI clock"]
  core0_porst_wdt_sel:
    Keep: [0, "The watchdog runs on"]
    Reset: [1, "The watchdog is reset too"]

GLB_CNT_TH:
  _modify:
    pll_lock_period: {description: "Cycles counted before a PLL may show lock."}
    wdt_glb_srst_ctrl: {description: "The global reset that the watchdog starts."}
    pmu_glb_srst_ctrl: {description: "The global reset that reaches the PMU."}
    glb_rst_cnt_th: {description: "Length of a global reset, in counts."}
  pll_lock_period: [0, 65535]
  wdt_glb_srst_ctrl:
    Second: [0, "The second, which spares the GRF and GPIO"]
    First: [1, "The first, of the whole chip"]
  pmu_glb_srst_ctrl:
    First: [0, "The first"]
    Second: [1, "The second"]
    Neither: [2, "Neither"]
  glb_rst_cnt_th: [0, 1023]

GLB_RST_ST:
  _modify:
    snd_glb_wdt_rst_st: {description: "The watchdog started the second global reset."}
    fst_glb_wdt_rst_st: {description: "The watchdog started the first global reset."}
    snd_glb_rst_st: {description: "Software started the second global reset."}
    fst_glb_rst_st: {description: "Software started the first global reset."}
