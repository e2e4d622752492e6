# Chapter 45: a DesignWare MIPI DSI host.

_checked:
  MIPIC: >-
    Base and interrupt against Linux's rk3128.dtsi. Rockchip's rk312x.dtsi gives it the interrupt of
    I2S_2CH, and is not followed. Every offset against dw-mipi-dsi.c. Fields and reset values rest on
    the manual, except as the errata say.

_errata:
  - place: MIPIC.MODE_CFG
    manual: Bit 0, en_video_mode, is 1 for video mode.
    actual: It is 1 for command mode, and is named cmd_mode.
    evidence: ENABLE_CMD_MODE in Linux's dw-mipi-dsi.c.
  - place: MIPIC.MSK1
    manual: Read-only.
    actual: Read-write.
    evidence: Linux's dw-mipi-dsi.c writes it, and its twin MSK0 is read-write.
  - place: MIPIC.ERROR_ST0, MIPIC.ERROR_ST1
    manual: Plain read-only registers.
    actual: Reading clears them.
    evidence: Linux's dw-mipi-dsi.c clears the errors by reading both.
  - place: MIPIC.CMD_PKT_STATUS, MIPIC.PHY_STATUS
    manual: Three of their flags are marked RW.
    actual: Read-only.
    evidence: They report state, like all the flags beside them.
  - place: MIPIC.HS_RD_TO_CNT
    manual: The count is one bit wide.
    actual: >-
      16 bits.
    evidence: It counts clock cycles, and its four siblings have 16 bits.
  - place: MIPIC.CMD_MODE_CFG
    manual: Bits 7:2 have the access type R0.
    actual: >-
      RO: they are reserved.
    evidence: The other reserved rows of the table.
  - place: MIPIC.PHY_TST_CTRL0, MIPIC.PHY_TST_CTRL1
    manual: RESERVED3 and RESERVED4, without fields.
    actual: The controller's test port to a PHY.
    evidence: Linux's dw-mipi-dsi.c.
  - place: MIPIC.PHY_RSTZ
    manual: Bits 3, 1 and 0 are reserved.
    actual: >-
      They force the PHY's PLL on, and release its reset and shutdown. This chip's PHY may ignore them.
    evidence: Linux's dw-mipi-dsi.c sets all three.
  - place: MIPIC.CMD_PKT_STATUS
    manual: It resets to 0.
    actual: It resets to 0x15, as the three FIFOs are empty.
    evidence: The descriptions of those three flags.
  - place: MIPIC.ERROR_ST0.ack_with_err_9, MIPIC.ERROR_ST1.ecc_multi_err
    manual: An error in several bits of a header is corrected.
    actual: It is only detected.
    evidence: DSI's ECC corrects one bit and detects two.

_modify:
  MIPIC:
    baseAddress: 0x10110000
    description: "The MIPI DSI host, which sends video and commands to a display through MIPIPHY"

MIPIC:
  _add:
    _interrupts:
      MIPIC: {value: 65, description: The DSI host has seen an error}
  _modify:
    VERSION: {description: "The controller's version, as four characters"}
    PWR_UP: {description: Takes the controller out of reset}
    CLKMGR_CFG: {description: Divides the lane byte clock for escape mode and for time-outs}
    DPI_VCID: {description: The virtual channel of video packets}
    DPI_COLOR_CODING: {description: The pixel format of the video input}
    DPI_CFG_POL: {description: Which of the video input's signals are active low}
    LP_CMD_TIM: {description: The largest command that fits into a line in low-power mode}
    PCKHDL_CFG: {description: "Checksums, bus turnaround and end-of-transmission packets"}
    GEN_VCID: {description: The virtual channel on which replies are taken}
    MODE_CFG: {description: Video or command mode}
    VID_MODE_CFG: {description: "Burst or non-burst video, and the periods in which the link may drop to low power"}
    VID_PKT_SIZE: {description: Pixels in a video packet}
    VID_NUM_CHUNKS: {description: Chunks in a line}
    VID_NULL_SIZE: {description: Bytes in a null packet}
    VID_HSA_TIME: {description: "Horizontal sync, in lane byte clocks"}
    VID_HBP_TIME: {description: "Horizontal back porch, in lane byte clocks"}
    VID_HLINE_TIME: {description: "A whole line, in lane byte clocks"}
    VID_VSA_LINES: {description: "Vertical sync, in lines"}
    VID_VBP_LINES: {description: "Vertical back porch, in lines"}
    VID_VFP_LINES: {description: "Vertical front porch, in lines"}
    VID_VACTIVE_LINES: {description: Visible lines}
    EDPI_CMD_SIZE: {description: The most pixels in one memory write command}
    CMD_MODE_CFG: {description: "Which kinds of command go in low-power mode, and whether they are acknowledged"}
    GEN_HDR: {description: Queues a packet with this header}
    GEN_PLD_DATA: {description: "A write queues four bytes of payload, and a read takes four bytes of reply"}
    CMD_PKT_STATUS: {access: read-only, resetValue: 0x15, description: "Whether the command, payload and reply FIFOs are empty or full"}
    TO_CNT_CFG: {description: The time-outs of high-speed sending and low-power receiving}
    HS_RD_TO_CNT: {description: How long the link rests after a high-speed read}
    LP_RD_TO_CNT: {description: How long the link rests after a low-power read}
    HS_WR_TO_CNT: {description: How long the link rests after a high-speed write}
    LP_WR_TO_CNT: {description: How long the link rests after a low-power write}
    BTA_TO_CNT: {description: How long the link rests after a turnaround}
    LPCLK_CTRL: {description: "Runs the clock lane at high speed, always or as needed"}
    PHY_TMR_LPCLK_CFG: {description: How long the clock lane takes between low power and high speed}
    PHY_TMR_CFG: {description: "How long data lanes take between low power and high speed, and the longest read"}
    PHY_RSTZ: {description: "Enables the PHY's clock lane, and releases its reset"}
    PHY_IF_CFG: {description: "How many lanes are used, and how long they stay in the stop state"}
    PHY_ULPS_CTRL: {description: Takes lanes into and out of the ultra-low-power state}
    PHY_TX_TRIGGERS: {description: Sends trigger messages}
    PHY_STATUS: {access: read-only, description: "The PHY's lock, its direction, and the state of each lane"}
    RESERVED3: {name: PHY_TST_CTRL0, description: "Clock and reset of the test port, which Linux's driver for this chip's PHY does not use"}
    RESERVED4: {name: PHY_TST_CTRL1, description: "Data of the test port, which Linux's driver for this chip's PHY does not use"}
    ERROR_ST0: {description: Errors that the PHY or the display has reported}
    ERROR_ST1: {description: "Errors in packets and FIFOs, and time-outs"}
    MSK0: {description: The interrupt mask for ERROR_ST0}
    MSK1: {description: The interrupt mask for ERROR_ST1}

  MODE_CFG:
    _modify:
      en_video_mode: {name: cmd_mode}
  GEN_PLD_DATA:
    _modify:
      "*": {readAction: modify}
  HS_RD_TO_CNT:
    _modify:
      hs_rd_to_cnt: {bitWidth: 16}
  PHY_RSTZ:
    _add:
      phy_forcepll: {bitOffset: 3, bitWidth: 1, access: read-write}
      phy_rstz: {bitOffset: 1, bitWidth: 1, access: read-write}
      phy_shutdownz: {bitOffset: 0, bitWidth: 1, access: read-write}
  PHY_TST_CTRL0:
    _add:
      phy_testclk: {bitOffset: 1, bitWidth: 1, access: read-write}
      phy_testclr: {bitOffset: 0, bitWidth: 1, access: read-write}
  PHY_TST_CTRL1:
    _add:
      phy_testen: {bitOffset: 16, bitWidth: 1, access: read-write}
      phy_testdout: {bitOffset: 8, bitWidth: 8, access: read-only}
      phy_testdin: {bitOffset: 0, bitWidth: 8, access: read-write}
  MSK1:
    _modify:
      "*": {access: read-write}
  "ERROR_ST?":
    _modify:
      "*": {readAction: clear}
  "ERROR_ST1,MSK1":
    _modify:
      eopt_err: {name: eotp_err}
