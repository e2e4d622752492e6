MIPIPHY:
  REG0:
    bandgap_pd: 1 powers the band gap reference down
    lane_en_ck: 1 runs the analog part of the MIPI clock lane
    lane_en_?: 1 runs the analog part of MIPI data lane $1
    power_work: Turns the analog part on or off, as Linux does when it powers the PHY | 1 Enabled | 2 Disabled
  REG1:
    reg_da_syncrst: 1 resets the analog part. Pulse it once the PLL and its regulator have power
    reg_da_ldopd: 1 powers the regulator down, as after reset
    reg_da_pllpd: 1 powers the PLL down, as after reset
  REG3:
    reg_fbdiv: Bit 8 of the PLL's feedback divider, whose other bits are in `REG4`
    reg_prediv: Divides the PLL's reference, which must come out below 40 MHz | 1..=31
  REG4:
    reg_fbdiv: Bits 7 to 0 of the PLL's feedback divider. A lane's bit rate is the divided reference times this divider, which may be 12 to 14 or 16 to 511 | any
  REG8:
    lowfre_en: 1 halves the PLL's output. Linux clears it for LVDS
    sample_clock_reverse: 1 reverses the sampling clock. Linux sets it for LVDS
  REG1E:
    pll_mode_sel: What the PLL is set up for | 0 Lvds | 1 Mipi
  REG20:
    reg_dig_rstn: 0 holds the MIPI logic in reset. Pulse it after the analog reset
  "*_THS_SETTLE":
    reg_ths_settle: How long the receiver waits before it takes high-speed data, chosen by the lane's rate. The values 11 to 14 are for further adjustment, which the manual does not explain
      | enum Settle | 0 UpTo110Mhz From 80 MHz | 1 UpTo150Mhz | 2 UpTo200Mhz | 3 UpTo250Mhz | 4 UpTo300Mhz | 5 UpTo400Mhz
      | 6 UpTo500Mhz | 7 UpTo600Mhz | 8 UpTo700Mhz | 9 UpTo800Mhz | 10 UpTo1000Mhz | 11 Adjust1 | 12 Adjust2 | 13 Adjust3 | 14 Adjust4
  "*_TLPX":
    reg_hs_tlpx: The length of each low-power state, in byte clocks. Linux reckons that the PHY adds two | any
  "*_THS_PREPARE":
    reg_hs_ths_prepare: The time of LP-00 before a burst, in cycles of the DDR clock. It must be 38 to 95 ns for the clock lane, and from 40 ns + 4 UI to 85 ns + 6 UI for data | any
  "*_THS_ZERO":
    reg_hs_ths_zero: The time of HS-0 before a burst, in byte clocks. With the time to prepare, it must reach 300 ns for the clock lane, and 145 ns + 10 UI for data | any
  "*_THS_TRAIL":
    reg_hs_ths_trail: How long the line is held after a burst, in cycles of the DDR clock. It must reach 60 ns for the clock lane, and both 8 UI and 60 ns + 4 UI for data | any
  "*_THS_EXIT":
    reg_hs_ths_exit: The time of LP-11 after a burst, in byte clocks | any
  "*_TCLK_POST":
    reg_hs_tclk_post: How long the clock runs on after the data has ended, in byte clocks | any
  "*_TWAKEUP_HIGH":
    reg_hs_twakeup: Bits 9 and 8 of the time to leave the ultra-low-power state, in cycles of the PHY's system clock | any
  "*_TWAKEUP_LOW":
    reg_hs_twakeup: Bits 7 to 0 of the time to leave the ultra-low-power state, in cycles of the PHY's system clock | any
  "*_TCLK_PRE":
    reg_hs_tclk_pre: How long the clock runs before the data begins, in byte clocks | any
  "*_TTA_GO":
    reg_hs_tta_go: How long the line is still driven when it is handed over, in escape clocks | any
  "*_TTA_SURE":
    reg_hs_tta_sure: The wait before the line is taken over, in escape clocks | any
  "*_TTA_WAIT":
    reg_hs_tta_wait: The time from the controller's request for a turnaround to the request on the line, in escape clocks | any
  REGE0:
    mipi_mode_en: 1 enables MIPI mode, by chapter 46. Chapter 23 and Linux pick the mode in `REGE3`
    ttl_mode_en: 1 enables TTL mode, by chapter 46. Chapter 23 and Linux pick the mode in `REGE3`
    lvds_mode_en: 1 enables LVDS mode, by chapter 46. Chapter 23 and Linux pick the mode in `REGE3`
    reg_rstn: 0 holds the LVDS logic in reset
    msb_first: 1 has LVDS send the most significant bit first, and 0 the least
  REGE1:
    digital_en: 1 runs the logic for LVDS and TTL
  REGE3:
    ttl_en: 1 makes the pins parallel TTL outputs. Set only one bit of this register
    lvds_en: 1 makes the pins LVDS lanes. Set only one bit of this register
    mipi_en: 1 makes the pins MIPI lanes. Set only one bit of this register
  REGE8:
    setting: Linux writes 0xFC before it powers the LVDS PLL. No source says what the bits do | unsafe no source gives the bits a meaning
  REGEB:
    lvds_lane?_en: 1 runs the driver of LVDS data lane $1
    lvds_clock_lane_en: 1 runs the driver of the LVDS clock lane
    lvds_pllpd: 1 powers the LVDS PLL down, as after reset. Linux waits 20 ms after clearing it
    lvds_bgpd: 1 powers the LVDS band gap reference down
