# Chapter 46: the PHY for MIPI DSI, with what chapter 23 adds for LVDS and TTL.

_checked:
  MIPIPHY: >-
    The base against Linux's rk3128.dtsi. Offsets and fields against phy-rockchip-inno-dsidphy.c, except
    the lanes' THS_SETTLE and SPARE and all but one bit of REGE0, which it lacks; the LVDS registers
    against Rockchip's LVDS driver too. Reset values rest on the manual.

_errata:
  - place: MIPIPHY.REGEB
    manual: It is REGEA, at 0x3A8, with two fields.
    actual: It is at 0x3AC, and also enables the LVDS lanes.
    evidence: >-
      Linux's phy-rockchip-inno-dsidphy.c, which serves this chip, and most versions of Rockchip's LVDS
      header; one has the manual's offset.
  - place: MIPIPHY.REGE0, MIPIPHY.REGEB
    manual: >-
      The summary of chapter 46 resets both to 0, and that of chapter 23 resets REGE0 to 0x45. Their
      tables differ from both.
    actual: >-
      The tables are taken: 0x85 and 0x04.
    evidence: >-
      The two chapters' tables agree where they meet, and 0x45 is what the set-up in section 23.6 writes.
  - place: MIPIPHY.REG3, MIPIPHY.REG4
    manual: The descriptions of the reference and feedback dividers are exchanged.
    actual: The names are right.
    evidence: Linux's phy-rockchip-inno-dsidphy.c.
  - place: MIPIPHY.REG0
    manual: Bits 7 and 1:0 are reserved.
    actual: They power the band gap and the analog part.
    evidence: Linux's phy-rockchip-inno-dsidphy.c writes them whenever it powers the PHY on or off.
  - place: MIPIPHY.REG8, MIPIPHY.REG1E, MIPIPHY.REGE8
    manual: The chapter lacks them.
    actual: >-
      They are at 0x20, 0x78 and 0x3A0. The driver serves other chips too, so this one may ignore them.
    evidence: Linux's phy-rockchip-inno-dsidphy.c writes them for LVDS.

_modify:
  MIPIPHY:
    baseAddress: 0x20038000
    description: "The display PHY, whose pins carry MIPI DSI, LVDS or TTL. In the manual, the registers of data lanes 0 to 3 begin at REG60, REG80, REGA0 and REGC0"

MIPIPHY:
  # The four data lanes are alike, so lane 0 stands for them all.
  _delete: ["REG[89A-D]?"]
  _add:
    REG8:
      addressOffset: 0x20
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: The direction of the sampling clock, and the PLL's output divider
      fields:
        lowfre_en: {bitOffset: 5, bitWidth: 1, access: read-write}
        sample_clock_reverse: {bitOffset: 4, bitWidth: 1, access: read-write}
    REG1E:
      addressOffset: 0x78
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: Sets the PLL up for LVDS or MIPI
      fields:
        pll_mode_sel: {bitOffset: 5, bitWidth: 2, access: read-write}
    REGE1:
      addressOffset: 0x384
      size: 32
      access: read-write
      resetValue: 0x12
      description: Runs the LVDS logic. Manual page 963
      fields:
        digital_en: {bitOffset: 7, bitWidth: 1, access: read-write}
    REGE3:
      addressOffset: 0x38C
      size: 32
      access: read-write
      resetValue: 0x01
      description: "Enables the pins' MIPI, LVDS or TTL drivers. Manual page 964"
      fields:
        ttl_en: {bitOffset: 2, bitWidth: 1, access: read-write}
        lvds_en: {bitOffset: 1, bitWidth: 1, access: read-write}
        mipi_en: {bitOffset: 0, bitWidth: 1, access: read-write}
    REGE8:
      addressOffset: 0x3A0
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: An LVDS setting that only Linux knows of
      fields:
        setting: {bitOffset: 0, bitWidth: 8, access: read-write}
  _modify:
    REG0: {description: "Powers the analog part, and enables the MIPI lanes"}
    REG1: {description: Powers and resets the PLL and its regulator}
    REG3: {description: "The PLL's reference divider, and the top bit of its feedback divider"}
    REG4: {description: The low byte of the PLL's feedback divider}
    REG20: {description: Resets the MIPI logic}
    REG40: {name: CLOCK_THS_SETTLE, description: "How long the receiver lets a high-speed burst settle, for the clock lane"}
    REG45: {name: CLOCK_TLPX, description: "The length of a low-power state, for the clock lane"}
    REG46: {name: CLOCK_THS_PREPARE, description: "The time of LP-00 before a high-speed burst, for the clock lane"}
    REG47: {name: CLOCK_THS_ZERO, description: "The time of HS-0 before a burst, for the clock lane"}
    REG48: {name: CLOCK_THS_TRAIL, description: "How long the line is held after a burst, for the clock lane"}
    REG49: {name: CLOCK_THS_EXIT, description: "The time of LP-11 after a burst, for the clock lane"}
    REG4A: {name: CLOCK_TCLK_POST, description: "How long the clock runs on after data, for the clock lane"}
    REG4B: {name: CLOCK_SPARE, description: "A register to which the manual gives no fields, for the clock lane"}
    REG4C: {name: CLOCK_TWAKEUP_HIGH, description: "High bits of the time to leave the ultra-low-power state, for the clock lane"}
    REG4D: {name: CLOCK_TWAKEUP_LOW, description: "Low byte of the time to leave the ultra-low-power state, for the clock lane"}
    REG4E: {name: CLOCK_TCLK_PRE, description: "How long the clock runs before data, for the clock lane"}
    REG50: {name: CLOCK_TTA_GO, description: "How long the line is driven in handing it over, for the clock lane"}
    REG51: {name: CLOCK_TTA_SURE, description: "The wait before taking the line over, for the clock lane"}
    REG52: {name: CLOCK_TTA_WAIT, description: "The wait before a turnaround is asked for, for the clock lane"}
    REG60: {name: "DATA_THS_SETTLE[%s]", dim: 4, dimIncrement: 0x80, description: "How long the receiver lets a high-speed burst settle, for a data lane"}
    REG65: {name: "DATA_TLPX[%s]", dim: 4, dimIncrement: 0x80, description: "The length of a low-power state, for a data lane"}
    REG66: {name: "DATA_THS_PREPARE[%s]", dim: 4, dimIncrement: 0x80, description: "The time of LP-00 before a high-speed burst, for a data lane"}
    REG67: {name: "DATA_THS_ZERO[%s]", dim: 4, dimIncrement: 0x80, description: "The time of HS-0 before a burst, for a data lane"}
    REG68: {name: "DATA_THS_TRAIL[%s]", dim: 4, dimIncrement: 0x80, description: "How long the line is held after a burst, for a data lane"}
    REG69: {name: "DATA_THS_EXIT[%s]", dim: 4, dimIncrement: 0x80, description: "The time of LP-11 after a burst, for a data lane"}
    REG6A: {name: "DATA_TCLK_POST[%s]", dim: 4, dimIncrement: 0x80, description: "How long the clock runs on after data, for a data lane"}
    REG6B: {name: "DATA_SPARE[%s]", dim: 4, dimIncrement: 0x80, description: "A register to which the manual gives no fields, for a data lane"}
    REG6C: {name: "DATA_TWAKEUP_HIGH[%s]", dim: 4, dimIncrement: 0x80, description: "High bits of the time to leave the ultra-low-power state, for a data lane"}
    REG6D: {name: "DATA_TWAKEUP_LOW[%s]", dim: 4, dimIncrement: 0x80, description: "Low byte of the time to leave the ultra-low-power state, for a data lane"}
    REG6E: {name: "DATA_TCLK_PRE[%s]", dim: 4, dimIncrement: 0x80, description: "How long the clock runs before data, for a data lane"}
    REG70: {name: "DATA_TTA_GO[%s]", dim: 4, dimIncrement: 0x80, description: "How long the line is driven in handing it over, for a data lane"}
    REG71: {name: "DATA_TTA_SURE[%s]", dim: 4, dimIncrement: 0x80, description: "The wait before taking the line over, for a data lane"}
    REG72: {name: "DATA_TTA_WAIT[%s]", dim: 4, dimIncrement: 0x80, description: "The wait before a turnaround is asked for, for a data lane"}
    REGE0: {resetValue: 0x85, description: "Picks MIPI, LVDS or TTL, and resets the LVDS logic"}
    REGEA: {name: REGEB, addressOffset: 0x3AC, resetValue: 0x04, description: "Powers the LVDS PLL and lanes. The manual has it as REGEA, on page 1566"}

  REG0:
    _add:
      bandgap_pd: {bitOffset: 7, bitWidth: 1, access: read-write}
      power_work: {bitOffset: 0, bitWidth: 2, access: read-write}
  REGE0:
    _add:
      msb_first: {bitOffset: 0, bitWidth: 1, access: read-write}
  REGEB:
    _add:
      lvds_clock_lane_en: {bitOffset: 3, bitWidth: 1, access: read-write}
      lvds_lane3_en: {bitOffset: 4, bitWidth: 1, access: read-write}
      lvds_lane2_en: {bitOffset: 5, bitWidth: 1, access: read-write}
      lvds_lane1_en: {bitOffset: 6, bitWidth: 1, access: read-write}
      lvds_lane0_en: {bitOffset: 7, bitWidth: 1, access: read-write}
  "*_THS_ZERO*":
    _modify:
      reg_hs_the_zero: {name: reg_hs_ths_zero}
  "*_TWAKEUP_*":
    _modify:
      reg_hs_twakup: {name: reg_hs_twakeup}
