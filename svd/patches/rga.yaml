# Chapter 19: the 2D graphics engine. From 0x140 on, the drawing mode decides which register an offset holds.

_checked:
  RGA: >-
    Base and interrupt against Rockchip's rk312x.dtsi. Every offset but WORK_CNT's against its rga.h.
    How sizes, formats and lines are coded against its rga_reg_info.c. Other fields and reset values rest
    on the manual.

_errata:
  - place: RGA.SYS_CTRL, RGA.CMD_CTRL, RGA.MMU_STA_CTRL
    manual: The bits that start, reset and resume are marked W1C.
    actual: Writing 1 sets them off, and they clear themselves.
    evidence: Their own descriptions.
  - place: RGA.AXI_ID
    manual: Its field dst_rid resets to 0 in the summary, and to 4 in its table.
    actual: >-
      4 is taken.
    evidence: Each reader has an ID of its own, and src_yrgb_rid has 0.
  - place: RGA.YUV_OUT_CFG
    manual: Its field sw_dst_csc_mode resets to 0 in the summary, and to 1 in its table.
    actual: Not known. The summary is kept.
    evidence: No other source gives it.
  - place: RGA.SRC_ACT_INFO, RGA.DST_CTR_INFO, RGA.PAT_CON, RGA.LINE_DRAW
    manual: They hold widths and heights.
    actual: Each is written less one.
    evidence: Rockchip's rga_reg_info.c.
  - place: RGA.DST_CTR_INFO
    manual: Bits 29 and 28 are reserved.
    actual: Not known. The SVD has no field for them, so they take `bits`.
    evidence: Rockchip's rga_reg_info.c sets both for every copy, without saying why.
  - place: RGA.CP_GR_R.r_gr_y
    manual: It is the slope in x.
    actual: It is the slope in y.
    evidence: Its name, its three siblings, and Rockchip's rga_reg_info.c.

_modify:
  RGA:
    baseAddress: 0x1010C000
    description: "The 2D engine, which copies, scales, rotates, fills and blends pictures"

RGA:
  _add:
    _interrupts:
      RGA: {value: 76, description: The 2D engine has finished or failed}
  _modify:
    SYS_CTRL: {description: "Starts or resets the engine, and picks whether commands come from registers or memory"}
    CMD_CTRL: {description: "Starts, extends and stops the list of commands in memory"}
    CMD_ADDR: {description: Where the list of commands is}
    STATUS: {description: "Whether the engine is busy, and how far through the list it is"}
    INT: {description: "Enables, shows and clears the interrupts"}
    AXI_ID: {resetValue: 0x49854210, description: The bus ID of each of the engine's readers and writers}
    MMU_STA_CTRL: {description: Runs and clears the TLB's counters}
    MMU_STA: {description: The TLB's hits and misses. Pause the counters before reading}
    WORK_CNT: {description: Cycles spent working}
    VERSION: {description: Which engine this is}
    MODE_CTRL: {description: "The operation, and the pixel formats of source and destination"}
    SRC_Y_MST: {description: Where the source's RGB or luma is}
    SRC_CB_MST: {description: "Where the source's Cb or interleaved chroma is, or the mask of a ROP4"}
    SRC_CR_MST: {description: Where the source's Cr is}
    SRC_VIR_INFO: {description: Words from one source line to the next}
    SRC_ACT_INFO: {description: The size of the source}
    SRC_X_PARA: {description: The horizontal half of the matrix that scales and rotates}
    SRC_Y_PARA: {description: The vertical half of the matrix that scales and rotates}
    SRC_TILE_XINFO: {description: The left edge and width of the first source tile}
    SRC_TILE_YINFO: {description: The top edge and height of the first source tile}
    SRC_TILE_H_INCR: {description: The step in the source from one tile to the next across}
    SRC_TILE_V_INCR: {description: The step in the source from one tile to the next down}
    SRC_TILE_OFFSETX: {description: How far across its source tile a destination tile begins}
    SRC_TILE_OFFSETY: {description: How far down its source tile a destination tile begins}
    SRC_BG_COLOR: {description: The colour of a 0 in a one-bit source}
    SRC_FG_COLOR: {description: "The colour of a 1 in a one-bit source, and of lines and fills"}
    SRC_TR_COLOR0: {description: The low end of the range of transparent colours}
    SRC_TR_COLOR1: {description: The high end of the range of transparent colours}
    CP_GR_A: {description: The slope of alpha in a gradient fill}
    CP_GR_B: {description: The slope of blue in a gradient fill}
    CP_GR_G: {description: The slope of green in a gradient fill}
    CP_GR_R: {description: The slope of red in a gradient fill}
    LINE_DRAW: {description: "The length, slope, width and smoothing of a line"}
    PAT_ST_POINT: {description: Where in the pattern memory the pattern begins}
    DST_MST: {description: "Where the destination is, or the palette to load"}
    DST_VIR_INFO: {description: "Words from one line to the next, in the destination and in the mask"}
    DST_CTR_INFO: {description: "The size of the destination, or where a line begins"}
    ALPHA_CON: {description: "Blending, raster operations, filters, dithering and pre-scaling"}
    PAT_CON: {description: The size and offset of the pattern}
    DST_VIR_WIDTH: {description: Pixels from one destination line to the next}
    ROP_CON0: {description: The first raster operation code}
    ROP_CON1: {description: "The second raster operation code, for a ROP4"}
    PRESCL_CB_MST: {description: Where pre-scaling puts Cb or interleaved chroma}
    PRESCL_CR_MST: {description: Where pre-scaling puts Cr}
    MMU_CTRL: {description: "Runs and flushes the MMU, and holds the colour offsets for fading"}
    MMU_TLB: {description: "Where the page table is, in words"}
    YUV_OUT_CFG: {description: "Conversion of the output to YUV, and the alignment of bus accesses"}
    DST_UV_MST: {description: Where the destination's chroma is}

  SYS_CTRL:
    _modify:
      "op_st,soft_reset": {modifiedWriteValues: oneToSet}
  CMD_CTRL:
    _modify:
      "cmd_incr_valid,cmd_line_fet_st": {modifiedWriteValues: oneToSet}
  MMU_STA_CTRL:
    _modify:
      mmu_sta_resume: {modifiedWriteValues: oneToSet}
  VERSION:
    _modify:
      bits15_0: {name: REVISION}
  MODE_CTRL:
    _modify:
      src_rga_pack: {name: src_rgb_pack}
  ALPHA_CON:
    _modify:
      ratate_aa: {name: rotate_aa}
      alpah_cal_sel: {name: alpha_cal_sel}
      alpah_mode: {name: alpha_mode}
      port_duff_mode: {name: porter_duff_mode}
  MMU_CTRL:
    _modify:
      "*_flush_en": {modifiedWriteValues: oneToSet}
