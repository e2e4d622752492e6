MIPIC:
  VERSION:
    version: The core's release as four ASCII characters, with the first in the top byte. `120*` stands for 1.20
  PWR_UP:
    shutdownz: 0 holds the controller in reset, and 1 runs it
  CLKMGR_CFG:
    to_clk_division: Divides the lane byte clock to make the unit of `TO_CNT_CFG` | any
    tx_esc_clk_division: Divides the lane byte clock to make the escape clock, which Linux keeps below 20 MHz. The values 0 and 1 stop that clock | any
  DPI_VCID:
    dpi_vid: The virtual channel that video packets are sent on | any
  DPI_COLOR_CODING:
    en18_loosely: 1 sends each 18-bit pixel in three bytes. With 0 they are packed, and a line must have a multiple of four pixels
    dpi_color_coding: The pixels' depth, and which of the DPI standard's layouts they have on the input. The values 6 and 7 also mean 24 bits
      | 0 Bits16Config1 | 1 Bits16Config2 | 2 Bits16Config3 | 3 Bits18Config1 | 4 Bits18Config2 | 5 Bits24
  DPI_CFG_POL:
    colorm_active_low: 1 takes the colour mode input as active low
    shutd_active_low: 1 takes the shutdown input as active low
    hsync_active_low: 1 takes horizontal sync as active low
    vsync_active_low: 1 takes vertical sync as active low
    dataen_active_low: 1 takes data enable as active low
  LP_CMD_TIM:
    outvact_lpcmd_time: The longest packet, in bytes, that fits into a line of vertical blanking in low-power mode. The shutdown and colour mode commands need at least 4 | any
    invact_lpcmd_time: The longest packet, in bytes, that fits into a visible line in low-power mode | any
  PCKHDL_CFG:
    en_crc_rx: 1 checks the CRC of received packets, and reports errors
    en_ecc_rx: 1 checks and corrects the headers of received packets by their ECC, and reports errors
    en_bta: 1 lets the controller turn the bus around, so that the display can answer
    en_eotp_rx: 1 expects an end-of-transmission packet from the display
    en_eotp_tx: 1 sends an end-of-transmission packet after each transmission
  GEN_VCID:
    gen_vid_rx: The virtual channel whose replies go to `GEN_PLD_DATA` | any
  MODE_CFG:
    cmd_mode: What the link carries. The manual has the values the other way round | 0 Video | 1 Command
  VID_MODE_CFG:
    lpcmden: 1 sends commands in low-power mode during video, within the limits of `LP_CMD_TIM`. With 0 they go at high speed
    frame_bta_ack: 1 asks the display for an acknowledgement after each frame
    en_lp_hfp: 1 lets the link drop to low power in the horizontal front porch, if there is time
    en_lp_hbp: 1 lets the link drop to low power in the horizontal back porch, if there is time
    en_lp_vact: 1 lets the link drop to low power within the visible lines, if there is time
    en_lp_vfp: 1 lets the link drop to low power in the vertical front porch, if there is time
    en_lp_vbp: 1 lets the link drop to low power in the vertical back porch, if there is time
    en_lp_vsa: 1 lets the link drop to low power during vertical sync, if there is time
    vid_mode_type: How lines are sent. The value 3 also means burst
      | 0 SyncPulses At the pixel rate, with the start and end of each sync
      | 1 SyncEvents At the pixel rate, with only the start of each sync
      | 2 Burst Each line in one packet, as fast as the link goes
  VID_PKT_SIZE:
    vid_pkt_size: The pixels in a video packet. For packed 18-bit pixels it must be a multiple of 4 | any
  VID_NUM_CHUNKS:
    num_chunks: How many chunks a line is sent in. Burst mode ignores it | any
  VID_NULL_SIZE:
    null_pkt_size: The bytes in each null packet that pads a line between video packets. Burst mode ignores it | any
  VID_HSA_TIME:
    hsa_time: The length of horizontal sync, in lane byte clocks and not in pixels | any
  VID_HBP_TIME:
    hbp_time: The length of the horizontal back porch, in lane byte clocks and not in pixels | any
  VID_HLINE_TIME:
    hline_time: The length of a line with its blanking, in lane byte clocks and not in pixels | any
  VID_VSA_LINES:
    vsa_lines: The lines of vertical sync | any
  VID_VBP_LINES:
    vbp_lines: The lines of the vertical back porch | any
  VID_VFP_LINES:
    vfp_lines: The lines of the vertical front porch | any
  VID_VACTIVE_LINES:
    v_active_line: The visible lines of a frame | any
  EDPI_CMD_SIZE:
    edpi_allowed_cmd_size: The most pixels in one memory write command made from the video input. Longer runs are split | any
  CMD_MODE_CFG:
    max_rd_pkt_size: How the command that sets the largest reply is sent. It is not that size | enum Speed | 0 HighSpeed | 1 LowPower
    dcs_lw_tx: How long DCS writes are sent | enum Speed | 0 HighSpeed | 1 LowPower
    dcs_sr_0p_tx: How DCS reads are sent | enum Speed | 0 HighSpeed | 1 LowPower
    dcs_sw_?p_tx: How short DCS writes with a parameter count of $1 are sent | enum Speed | 0 HighSpeed | 1 LowPower
    gen_lw_tx: How long generic writes are sent | enum Speed | 0 HighSpeed | 1 LowPower
    gen_sr_?p_tx: How generic reads with a parameter count of $1 are sent | enum Speed | 0 HighSpeed | 1 LowPower
    gen_sw_?p_tx: How short generic writes with a parameter count of $1 are sent | enum Speed | 0 HighSpeed | 1 LowPower
    ack_rqst_en: 1 asks the display to acknowledge each packet. The manual's text breaks off here; Linux sets it for messages that want an acknowledgement
    tear_fx_en: 1 asks the display for the tearing effect acknowledgement
  GEN_HDR:
    gen_wc_msbyte: The high byte of a long packet's length, or a short packet's second data byte | any
    gen_wc_lsbyte: The low byte of a long packet's length, or a short packet's first data byte | any
    gen_vc: The packet's virtual channel | any
    gen_dt: The packet's DSI data type. Writing the register sends the packet, so queue a long one's payload first | any
  GEN_PLD_DATA:
    gen_pld_b?: Byte $1 of these four of the payload or reply, where byte 1 is first on the link | any
  CMD_PKT_STATUS:
    gen_rd_cmd_busy: 1 from a read command until its whole reply is in the FIFO
    gen_pld_r_full: 1 while the FIFO of replies is full
    gen_pld_r_empty: 1 while the FIFO of replies is empty
    gen_pld_w_full: 1 while the FIFO of payload to send is full
    gen_pld_w_empty: 1 while the FIFO of payload to send is empty
    gen_cmd_full: 1 while the FIFO of headers is full
    gen_cmd_empty: 1 while the FIFO of headers is empty
  TO_CNT_CFG:
    hstx_to_cnt: How long a high-speed transmission may last before `ERROR_ST1.to_hs_tx` is set, in cycles of the clock of `CLKMGR_CFG.to_clk_division` | any
    lprx_to_cnt: How long a low-power reception may last before `ERROR_ST1.to_lp_rx` is set, in cycles of the clock of `CLKMGR_CFG.to_clk_division` | any
  HS_RD_TO_CNT:
    hs_rd_to_cnt: The lane byte clocks for which the link rests after a high-speed read, from the stop state on. It raises no interrupt | any
  LP_RD_TO_CNT:
    lp_rd_to_cnt: The lane byte clocks for which the link rests after a low-power read, from the stop state on. It raises no interrupt | any
  HS_WR_TO_CNT:
    presp_to_mode: 1 applies `hs_wr_to_cnt` only once in each frame of commands made from the video input, when all of it has been sent
    hs_wr_to_cnt: The lane byte clocks for which the link rests after a high-speed write, from the stop state on. It raises no interrupt | any
  LP_WR_TO_CNT:
    lp_wr_to_cnt: The lane byte clocks for which the link rests after a low-power write, from the stop state on. It raises no interrupt | any
  BTA_TO_CNT:
    bta_to_cnt: The lane byte clocks for which the link rests after a bus turnaround, from the stop state on. It raises no interrupt | any
  LPCLK_CTRL:
    auto_clklane_ctrl: 1 stops the clock lane whenever there is time to
    phy_txrequestclkhs: 1 asks the PHY to run the clock lane at high speed
  PHY_TMR_LPCLK_CFG:
    phy_hs2lp_time: The longest that the clock lane takes from high speed to low power, in lane byte clocks | any
    phy_lp2hs_time: The longest that the clock lane takes from low power to high speed, in lane byte clocks | any
  PHY_TMR_CFG:
    phy_hs2lp_time: The longest that the data lanes take from high speed to low power, in lane byte clocks | any
    phy_lp2hs_time: The longest that the data lanes take from low power to high speed, in lane byte clocks | any
    max_rd_time: The longest that a read command takes with its reply, in lane byte clocks. Change it only while no read is in progress | any
  PHY_RSTZ:
    phy_forcepll: 1 keeps the PHY's PLL running in the ultra-low-power state. Linux sets it; the manual reserves the bit
    phy_enableclk: 1 enables the PHY's clock lane
    phy_rstz: 0 holds the PHY in reset. Linux sets it; the manual reserves the bit
    phy_shutdownz: 0 shuts the PHY down. Linux sets it; the manual reserves the bit
  PHY_IF_CFG:
    phy_stop_wait_time: The shortest stay in the stop state before the next high-speed transmission. The manual counts it in cycles of the clock lane | any
    n_lanes: How many data lanes are used, from lane 0 up | 0 One | 1 Two | 2 Three | 3 Four
  PHY_ULPS_CTRL:
    phy_txexitulpslan: 1 takes the data lanes in use out of the ultra-low-power state
    phy_txrequlpslan: 1 puts the data lanes in use into the ultra-low-power state
    phy_txexitulpsclk: 1 takes the clock lane out of the ultra-low-power state
    phy_txrequlpsclk: 1 puts the clock lane into the ultra-low-power state
  PHY_TX_TRIGGERS:
    phy_tx_triggers: Sends D-PHY trigger messages. The manual does not say which value sends which | unsafe the manual gives no values
  PHY_STATUS:
    ulpsactivenot?lane: 0 while data lane $1 is in the ultra-low-power state
    phystopstate?lane: 1 while data lane $1 is in the stop state
    rxulpsesc0lane: 1 while the display has put data lane 0 into the ultra-low-power state
    phyulpsactivenotclk: 0 while the clock lane is in the ultra-low-power state
    phystopstateclklane: 1 while the clock lane is in the stop state
    phydirection: Who drives data lane 0, in the coding of the D-PHY standard | 0 Transmitting This end | 1 Receiving The display
    phylock: 1 while the PHY's PLL is locked
  PHY_TST_CTRL0:
    phy_testclk: The level of the test port's clock
    phy_testclr: 1 clears the test port
  PHY_TST_CTRL1:
    phy_testen: 1 makes `phy_testdin` an address, and 0 data
    phy_testdout: The byte that the test port puts out
    phy_testdin: The byte for the test port | unsafe no source says what the port reaches on this chip
  ERROR_ST0:
    dphy_errors_4: 1 if lane 0 met contention while it drove high in low-power mode
    dphy_errors_3: 1 if lane 0 met contention while it drove low in low-power mode
    dphy_errors_2: 1 if lane 0 saw a wrong sequence of line states
    dphy_errors_1: 1 if low-power data on lane 0 lost its synchronisation
    dphy_errors_0: 1 if lane 0 saw an escape mode entry that it did not know
    ack_with_err_15: 1 if the display reported a violation of the DSI protocol
    ack_with_err_14,ack_with_err_7: 1 if the display reported the error that its maker assigns to this bit
    ack_with_err_13: 1 if the display reported a transmission of the wrong length
    ack_with_err_12: 1 if the display reported a virtual channel that is not valid
    ack_with_err_11: 1 if the display reported a data type that it does not know
    ack_with_err_10: 1 if the display reported a wrong checksum in a long packet
    ack_with_err_9: 1 if the display reported several wrong bits in a header, which ECC cannot correct
    ack_with_err_8: 1 if the display reported one wrong bit in a header, which it corrected
    ack_with_err_6: 1 if the display reported a false control sequence
    ack_with_err_5: 1 if the display reported a time-out in high-speed reception
    ack_with_err_4: 1 if the display reported that low-power data lost its synchronisation
    ack_with_err_3: 1 if the display reported a bad command for entering escape mode
    ack_with_err_2: 1 if the display reported an end of transmission out of synchronisation
    ack_with_err_1: 1 if the display reported that it could not synchronise to a start of transmission
    ack_with_err_0: 1 if the display reported an error in a start of transmission
  ERROR_ST1:
    gen_pld_recv_err: 1 if a reply overflowed its FIFO, and is corrupt
    gen_pld_rd_err: 1 if the FIFO of replies ran dry while a DCS reply was being read, so that the data is corrupt
    gen_pld_send_err: 1 if the payload FIFO ran dry within a packet, so that corrupt data was sent
    gen_pld_wr_err: 1 if a write of `GEN_PLD_DATA` found the FIFO full, and was lost
    gen_cmd_wr_err: 1 if a write of `GEN_HDR` found the FIFO full, and was lost
    dpi_pld_wr_err: 1 if the pixel FIFO overflowed, so that a line is corrupt
    eotp_err: 1 if a transmission from the display lacked its end-of-transmission packet
    pkt_size_err: 1 if a received packet had the wrong size
    crc_err: 1 if a received packet had a wrong CRC
    ecc_multi_err: 1 if a received header had several wrong bits, which ECC cannot correct
    ecc_single_err: 1 if a received header had one wrong bit, which was corrected
    to_lp_rx: 1 if a low-power reception outlasted `TO_CNT_CFG.lprx_to_cnt`
    to_hs_tx: 1 if a high-speed transmission outlasted `TO_CNT_CFG.hstx_to_cnt`
  MSK?:
    "*": The interrupt mask for `ERROR_ST$2.$1`. The manual does not say which value masks; Linux writes 0 and handles no interrupt
