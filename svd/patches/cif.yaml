# Chapter 21: the parallel camera interface.

_checked:
  CIF: >-
    Base and interrupt against Rockchip's rk312x.dtsi, and offsets against the CIF_CIF constants of its
    camera driver, which has another chip's scaler register where FIFO_ENTRY is. Fields and reset values
    rest on the manual.

_errata:
  - place: CIF.FRAME_STATUS, CIF.FIFO_ENTRY
    manual: All fields but one are marked RO.
    actual: >-
      They are plain read-write: 0 clears them, but a 1 is not known to be ignored.
    evidence: >-
      Their descriptions say to write 0. Rockchip's camera driver also writes 1 to F1_STS, to keep that
      buffer out of use.
  - place: CIF.INTSTAT.PIX_ERR
    manual: It compares a line's pixels with the height that was set.
    actual: Taken to compare them with the width.
    evidence: LINE_ERR, whose wording it repeats, compares the lines with the height.

_modify:
  CIF:
    baseAddress: 0x1010A000
    description: Captures frames from a parallel camera into memory

CIF:
  _add:
    _interrupts:
      CIF: {value: 40, description: "A line or frame has ended, or capture has failed"}
  _modify:
    CIF_CTRL: {name: CTRL, description: "Starts capture, and sets its mode and burst length"}
    CIF_INTEN: {name: INTEN, description: Which events interrupt}
    CIF_INTSTAT: {name: INTSTAT, description: Which events have happened}
    CIF_FOR: {name: FORMAT, description: "The pixel formats in and out, and the polarity of the sync inputs"}
    CIF_FRM0_ADDR_Y: {name: FRM0_ADDR_Y, description: Where frame buffer 0 keeps its luma}
    CIF_FRM0_ADDR_UV: {name: FRM0_ADDR_UV, description: Where frame buffer 0 keeps its chroma}
    CIF_FRM1_ADDR_Y: {name: FRM1_ADDR_Y, description: Where frame buffer 1 keeps its luma}
    CIF_FRM1_ADDR_UV: {name: FRM1_ADDR_UV, description: Where frame buffer 1 keeps its chroma}
    CIF_VIR_LINE_WIDTH: {name: VIR_LINE_WIDTH, description: The distance between lines in memory}
    CIF_SET_SIZE: {name: SET_SIZE, description: The size of the picture to capture}
    CIF_CROP: {name: CROP, description: The corner at which capture begins}
    CIF_SCL_CTRL: {name: SCL_CTRL, description: Bypasses for 16-bit raw and YUV data}
    CIF_FIFO_ENTRY: {name: FIFO_ENTRY, description: How full the luma and chroma FIFOs are. Write 0 to clear}
    CIF_FRAME_STATUS: {name: FRAME_STATUS, description: "Which buffers hold a frame, and the count of frames. Write 0 to clear"}
    CIF_CUR_DST: {name: CUR_DST, description: About where in memory capture has got to}
    CIF_LAST_LINE: {name: LAST_LINE, description: How many lines the last frame had}
    CIF_LAST_PIX: {name: LAST_PIX, description: How many pixels the last line had}

  FIFO_ENTRY:
    _modify:
      "*": {access: read-write}
  FRAME_STATUS:
    _modify:
      "*": {access: read-write}
