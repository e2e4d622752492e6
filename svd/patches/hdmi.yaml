# Chapter 24: an Innosilicon HDMI transmitter. The manual numbers its registers.

_checked:
  HDMI: >-
    Base and interrupt against Linux's rk3128.dtsi. Offsets against inno_hdmi.h, which lacks REG4A,
    REG9E, REGC4, REGC5 and the HDCP registers from REG53 to REG98; the fields of REG00, REGC1, REGC8
    and REGE0 too. The rest is the manual's.

_errata:
  - place: HDMI
    manual: The registers are accessed as bytes.
    actual: As words, of which the low byte counts.
    evidence: Linux's inno_hdmi.c.
  - place: HDMI.REGE0
    manual: The clock source is bit 4, and the phase bit 3.
    actual: They are bits 5 and 4, and bit 3 powers the TMDS current source down.
    evidence: Linux's inno_hdmi.h; and the summary's reset value, 0x23, has the clock source's 1 in bit 5.
  - place: HDMI.REG00
    manual: Bits 4 and 2 have no field, so the table's reset value is 0x63, and the summary's 0x67.
    actual: They set up the register clock, and the summary is right.
    evidence: Linux's inno_hdmi.h.
  - place: HDMI.REGC1, HDMI.REGC3, HDMI.REGC5, HDMI.REGC8, HDMI.REGDA, HDMI.REGDB
    manual: The interrupt flags are marked RW.
    actual: Writing 1 clears them.
    evidence: Their descriptions and the CEC steps in section 24.6; Linux's inno_hdmi.c for REGC1 and REGC8.
  - place: HDMI.REG50, HDMI.REG98, HDMI.REGD1
    manual: No side effect is given.
    actual: Each is a window on a buffer, so a read is taken to move on to the next byte.
    evidence: >-
      Linux's inno_hdmi.c reads a whole EDID from REG50. Section 24.6 writes a whole key to REG98, and
      REGD1 has address registers like theirs.
  - place: HDMI.REG45, HDMI.REG46, HDMI.REGDB
    manual: Their fields have the names of those in REG47 and REGDA.
    actual: They are cts_part1, cts_part2 and cec_rx_int.
    evidence: Their descriptions, and Linux's inno_hdmi.h.
  - place: HDMI.REGE7, HDMI.REGED
    manual: They reset to 0x1E and 3 in the summary, and to 0x78 and 12 in their tables.
    actual: The summary is kept.
    evidence: Both pairs multiply by ten.
  - place: HDMI.REG53, HDMI.REG63, HDMI.REGC0, HDMI.REGC8
    manual: >-
      They reset to 0x04, 0x26, 0xC0 and 0 in the summary, and to 0x08, 0x06, 0 and 0x30 in their tables.
    actual: Not known. The summary is kept.
    evidence: No other source gives them.
  - place: HDMI.REG03, HDMI.REG04, HDMI.CSC_COEF
    manual: The chapter lacks REG03 and REG18 to REG2F, and reserves bit 4 of REG04.
    actual: They set up colour space conversion, and whether the colour depth is stated.
    evidence: Linux's inno_hdmi.c writes them.
  - place: HDMI.REG54
    manual: The tables lack it.
    actual: Bit 0 says that the HDCP keys are loaded.
    evidence: The steps in section 24.6.8.
  - place: HDMI.REG08
    manual: Bit 3 is the polarity of vertical sync, and bit 2 that of horizontal sync.
    actual: Not known. The manual is followed. It matters only in modes whose two polarities differ.
    evidence: Linux's inno_hdmi.h has them the other way round.
  - place: HDMI.REG38.i2s_fmt
    manual: The value 1 is right-justified, and 2 left-justified.
    actual: Not known. The manual is followed.
    evidence: Linux's inno_hdmi.h has them the other way round, but its driver does not use them.
  - place: HDMI.REGDB
    manual: A received message sets bit 0 in the table, and bit 7 in section 24.6.7.
    actual: Bit 0.
    evidence: Linux's inno_hdmi.h, and the mask in REGD9.

_modify:
  HDMI:
    baseAddress: 0x20034000
    description: "The HDMI transmitter, with its PHY, DDC, HDCP and CEC"

HDMI:
  _delete: ["REG6[789A]", "REGA[1-9A-F]", "REGB?"]
  _add:
    _interrupts:
      HDMI: {value: 77, description: The HDMI transmitter}
    REG03:
      addressOffset: 0x0C
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: Automatic colour space conversion, and the order of the components
      fields:
        auto_csc: {bitOffset: 7, bitWidth: 1, access: read-write}
        c0_c2_swap_n: {bitOffset: 0, bitWidth: 1, access: read-write}
    "CSC_COEF[%s]":
      addressOffset: 0x60
      dim: 24
      dimIncrement: 4
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: "The matrix of colour space conversion: REG18 to REG2F"
      fields:
        byte: {bitOffset: 0, bitWidth: 8, access: read-write}
    REG54:
      addressOffset: 0x150
      size: 32
      access: read-only
      resetValue: 0
      resetMask: 0
      description: Whether the HDCP keys are loaded
      fields:
        key_ready: {bitOffset: 0, bitWidth: 1, access: read-only}
  _modify:
    "*": {size: 32}
    REG00: {description: "Resets and powers the transmitter, and sets its clocks and interrupt polarity"}
    REG01: {description: "The video input's format, and where data enable comes from"}
    REG02: {description: "The colour spaces in and out, and the input's depth"}
    REG04: {description: "Colour space conversion, and when data enable is first sampled"}
    REG05: {description: Mutes audio and blanks video}
    REG08: {description: "Sync polarities and interlacing, and whether the timing in REG09 to REG15 is used"}
    REG09: {description: Low byte of the pixels in a whole line}
    REG0A: {description: High bits of the pixels in a whole line}
    REG0B: {description: Low byte of the horizontal blanking}
    REG0C: {description: High bits of the horizontal blanking}
    REG0D: {description: Low byte of the horizontal sync's delay}
    REG0E: {description: High bits of the horizontal sync's delay}
    REG0F: {description: Low byte of the horizontal sync's length}
    REG10: {description: High bits of the horizontal sync's length}
    REG11: {description: Low byte of the lines in a whole frame}
    REG12: {description: High bits of the lines in a whole frame}
    REG13: {description: The vertical blanking}
    REG14: {description: The vertical sync's delay}
    REG15: {description: The vertical sync's length}
    REG35: {description: "The audio source, its master clock, and where CTS comes from"}
    REG37: {description: The sample rate of I2S audio}
    REG38: {description: "The I2S format, and which data lines are used"}
    REG39: {description: Which I2S line feeds each pair of channels}
    REG3A: {description: "Exchanges left and right, and holds the sample rate of S/PDIF audio"}
    REG3F: {description: "Bits 19:16 of N, for the sink's audio clock"}
    REG40: {description: "Bits 15:8 of N"}
    REG41: {description: "Bits 7:0 of N"}
    REG45: {description: "Bits 19:16 of a CTS given by software"}
    REG46: {description: "Bits 15:8 of that CTS"}
    REG47: {description: "Bits 7:0 of that CTS"}
    REG4A: {description: The levels on the DDC lines}
    REG4B: {description: Low byte of the DDC clock divider}
    REG4C: {description: High byte of the DDC clock divider}
    REG4D: {description: The EDID segment to fetch}
    REG4E: {description: Where in the segment to fetch from}
    REG4F: {description: Where in the EDID buffer REG50 reads}
    REG50: {description: Takes the next byte of the EDID}
    REG52: {description: "HDMI or DVI, and the control of HDCP authentication"}
    REG53: {description: Which checks HDCP authentication makes}
    REG57: {description: How far HDCP has got}
    REG58: {description: "The sink's HDCP capabilities, Bcaps"}
    REG63: {description: Calibrates HDCP's timer of 100 ms}
    REG65: {description: Why HDCP failed}
    REG66: {name: "BKSV[%s]", dim: 5, dimIncrement: 4, description: "The sink's key selection vector, lowest byte first: REG66 to REG6A"}
    REG6C: {description: The seed of HDCP's random number An}
    REG95: {description: Low byte of where writing to the HDCP key buffer begins}
    REG96: {description: Low byte of where reading from the HDCP key buffer begins}
    REG97: {description: The top bits of REG95 and REG96}
    REG98: {description: The window on the HDCP key buffer}
    REG9C: {description: Which kinds of packet are sent}
    REG9E: {description: Has the transmitter compute the checksums of InfoFrames}
    REG9F: {description: Which packet PACKET shows}
    REGA0: {name: "PACKET[%s]", dim: 31, dimIncrement: 4, description: "The header and body of the packet that REG9F picks: REGA0 to REGBE"}
    REGC0: {description: "Which events of REGC1 interrupt: 1 lets one through"}
    REGC1: {description: "Events: vertical sync in bit 5, EDID fetched in bit 2"}
    REGC2: {description: "Which events of REGC3 interrupt: 1 lets one through"}
    REGC3: {description: Events of HDCP authentication}
    REGC4: {description: "Which events of REGC5 interrupt: 1 lets one through"}
    REGC5: {description: Events of HDCP encryption}
    REGC8: {description: "Whether a sink is plugged in, and the interrupt for a change of that"}
    REGC9: {description: The test pattern}
    REGCE: {description: Writing 0 and then 1 lines the TMDS channels up}
    REGD0: {description: "Starts a CEC message, and sets which are received"}
    REGD1: {description: "The window on the CEC buffers: a write adds a byte to send, and a read takes one received"}
    REGD2: {description: Where in the CEC send buffer REGD1 writes}
    REGD3: {description: Where in the CEC receive buffer REGD1 reads}
    REGD4: {description: The first of two dividers for the CEC clock}
    REGD5: {description: The second of two dividers for the CEC clock}
    REGD6: {description: The length of the CEC message to send}
    REGD7: {description: The length of the CEC message received}
    REGD8: {description: "Which events of REGDA interrupt: 1 lets one through"}
    REGD9: {description: "Which events of REGDB interrupt: 1 lets one through"}
    REGDA: {description: How sending a CEC message ended}
    REGDB: {description: How receiving a CEC message ended}
    REGDC: {description: Low byte of how long the CEC line must be free before sending}
    REGDD: {description: High byte of how long the CEC line must be free before sending}
    REGDE: {description: This device's logical address on CEC}
    REGE0: {description: "Powers the PHY, and picks the source and phase of the TMDS clock"}
    REGE1: {description: Enables the TMDS drivers}
    REGE2: {description: The strength of the main drivers}
    REGE3: {description: "Pre-emphasis, and the strength of the pre-drivers"}
    REGE7: {description: Low byte of the PLL's feedback divider}
    REGE8: {description: The top bit of the PLL's feedback divider}
    REGED: {description: The PLL's reference divider}

  REG00:
    _add:
      reg_clk_inv: {bitOffset: 4, bitWidth: 1, access: read-write}
      reg_clk_source: {bitOffset: 2, bitWidth: 1, access: read-write}
  REG04:
    _add:
      color_depth_not_indicated: {bitOffset: 4, bitWidth: 1, access: read-write}
  REG08:
    _modify:
      interlace_progressiv_sel: {name: interlace_progressive_sel}
  REG35:
    _modify:
      cts__sel: {name: cts_sel}
  REG45:
    _modify:
      cts_part3: {name: cts_part1}
  REG46:
    _modify:
      cts_part3: {name: cts_part2}
  REG4A:
    _modify:
      ddc_sda_bus_statue: {name: ddc_sda_bus_status}
      ddc_scl_bus_statue: {name: ddc_scl_bus_status}
  REG50:
    _modify:
      "*": {readAction: modify}
  REG52:
    _modify:
      encypte_en: {name: encrypt_en}
  REG57:
    _modify:
      av_encrypte_en: {name: av_encrypt_en}
  "BKSV?%s?":
    _modify:
      bits7_0: {name: byte}
  REG98:
    _modify:
      "*": {readAction: modify}
  "PACKET?%s?":
    _modify:
      bits7_0: {name: byte}
  REGC1:
    _modify:
      int_statu: {name: int_status, modifiedWriteValues: oneToClear}
  REGC8:
    _modify:
      Int_hpd: {modifiedWriteValues: oneToClear}
  REGD1:
    _modify:
      "*": {readAction: modify}
  REGDB:
    _modify:
      cec_tx_int: {name: cec_rx_int, modifiedWriteValues: oneToClear}
  REGE0:
    _modify:
      TMDS_clk_sel: {bitOffset: 5}
      TMDS_phase_sel: {bitOffset: 4}
    _add:
      tmds_current_pd: {bitOffset: 3, bitWidth: 1, access: read-write}
  "REGC3,REGC5,REGDA":
    _modify:
      "*": {modifiedWriteValues: oneToClear}
