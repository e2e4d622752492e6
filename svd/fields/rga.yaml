RGA:
  SYS_CTRL:
    acg_en: 1 lets the engine gate its own clocks
    cmd_mode: Where commands come from | 0 Slave One at a time, from the registers from MODE_CTRL on | 1 Master From the list at CMD_ADDR
    op_st: In slave mode, writing 1 starts the command that the registers hold
    soft_reset: Writing 1 resets the engine, but not its registers
  CMD_CTRL:
    cmd_incr_num: How many commands `cmd_line_fet_st` starts with, or `cmd_incr_valid` adds. The engine fetches that many from memory | any
    cmd_stop: 1 stops the list once the command in progress has ended
    cmd_incr_valid: Writing 1 lengthens the list by `cmd_incr_num` commands, and sets an idle engine going again. It clears itself
    cmd_line_fet_st: Writing 1 starts a new list of `cmd_incr_num` commands at `CMD_ADDR`. It clears itself
  CMD_ADDR:
    cmd_addr: The address of the list's first command. Each is an image of the registers from `MODE_CTRL` on | address
  STATUS:
    cmd_total_num: How many commands the list has
    cur_cmd_num: The number of the command that the engine has reached
    engine_status: 1 while the engine is working
  INT:
    all_cmd_finish_int_en: 1 interrupts when the last command has ended
    mmu_int_en: 1 lets the MMU interrupt
    error_int_en: 1 interrupts on an error
    "*_clr": Writing 1 clears `$1_flag`
    cur_cmd_finish_int_flag: 1 once a command with `MODE_CTRL.cur_cmd_finish_int_en` has ended
    all_cmd_finish_int_flag: 1 once the last command has ended
    mmu_int_flag: 1 once the MMU has raised its interrupt. The manual does not list the causes
    error_int_flag: 1 once the engine has met an error. The manual does not list the causes
  AXI_ID:
    mmu_rid: The bus ID of the MMU's reads, which must differ from the engine's own IDs | any
    mmu_wid: The bus ID of the MMU's writes, which must differ from the engine's own IDs | any
    mask_rid: The bus ID for reading the mask | any
    cmd_rid: The bus ID for fetching commands | any
    dst_wid: The bus ID for writing the destination | any
    dst_rid: The bus ID for reading the destination, the palette and the pattern | any
    src_cr_rid: The bus ID for reading the source's Cr | any
    src_cb_rid: The bus ID for reading the source's Cb | any
    src_yrgb_rid: The bus ID for reading the source's luma or RGB | any
  MMU_STA_CTRL:
    mmu_sta_cnt_clr: Writing 1 clears both counters of `MMU_STA`
    mmu_sta_resume: Writing 1 lets the counters go on after a pause. It clears itself
    mmu_sta_pause: 1 pauses the counters, as is needed to read them
    mmu_sta_en: 1 counts the TLB's hits and misses
  MMU_STA:
    tlb_miss_sta_cnt: Counts the translations that the TLB did not hold
    tlb_hit_sta_cnt: Counts the translations that the TLB held
  WORK_CNT:
    rga_work_cnt: Counts the clock cycles in which the engine works
  VERSION:
    major: The engine's generation | 1 Rga1 | 2 Rga1Plus | 3 Rga2 | 4 Rga2Lite
    minor: The variant of that generation, which is 1 on this chip
    revision: The revision of the design, as four decimal digits of four bits each

  MODE_CTRL:
    alpha_source_sel: Whose alpha weighs a plain mix | 0 Source It is the source's share | 1 Destination It is the destination's share
    alpha_zero_key_mode: 1 turns pure black into the darkest green when ARGB8888 becomes RGBX or RGB565, so that black can serve as a colour key
    cur_cmd_finish_int_en: 1 interrupts when this command has ended
    endian_swap: The order of a palette source's pixels | 0 BigEndian | 1 LittleEndian
    dst_alpha_swap: Which end of a destination pixel holds alpha | enum AlphaPosition | 0 High As in ABGR | 1 Low As in BGRA
    dst_rb_swap: The order of the destination's colours, from the high bits down | enum ColorOrder | 0 Bgr | 1 Rgb
    dst_rgb_pack: 1 packs the destination's 8-bit colours into three bytes a pixel, with no alpha. With 0 they take four
    dst_data_fmt: The destination's pixel format, and that of a pattern
      | 0 Abgr8888 Also without alpha, or packed | 1 Rgb565 | 2 Argb1555 | 3 Argb4444
    pat_mode: What a fill or a ROP4 paints with | 0 Solid One colour | 1 Pattern The pattern memory
    src_filter_type: How the source is sampled when it is scaled or rotated | 0 Nearest | 1 Bilinear | 2 Bicubic
    src_rotate_mode: How the source is transformed
      | 0 Bypass | 1 Rotate Rotated and scaled by SRC_X_PARA and SRC_Y_PARA | 2 MirrorX | 3 MirrorY
    src_trans_en: The components that the colour key tests, one bit each. From the lowest, they are red, green, blue and alpha | any
    src_trans_mode: Which source pixels the colour key leaves out | 0 Inside Those from SRC_TR_COLOR0 to SRC_TR_COLOR1 | 1 Outside All others
    src_yuv2rgb_mode: How a YUV source is converted to RGB. The value 3 acts like 0
      | 0 Bt601Limited BT.601 with MPEG's range | 1 Bt601Full BT.601 with JPEG's range | 2 Bt709
    src_uv_swap: Which chroma byte of the source comes first in memory | enum ChromaOrder | 0 CbFirst | 1 CrFirst
    src_alpha_swap: Which end of a source pixel holds alpha | enum AlphaPosition | 0 High As in ABGR | 1 Low As in BGRA
    src_rb_swap: The order of the source's colours, from the high bits down | enum ColorOrder | 0 Bgr | 1 Rgb
    src_data_fmt: The source's pixel format
      | 0 Abgr8888 Also without alpha, or packed | 1 Rgb565 | 2 Argb1555 | 3 Argb4444
      | 4 Yuv422SemiPlanar | 5 Yuv422Planar | 6 Yuv420SemiPlanar | 7 Yuv420Planar
      | 8 Palette1 One bit a pixel | 9 Palette2 Two bits a pixel | 10 Palette4 Four bits a pixel | 11 Palette8 Eight bits a pixel
    src_rgb_pack: 1 if the source's 8-bit colours are packed into three bytes a pixel, with no alpha. With 0 they take four
    render_mode: The operation. It also decides which register the offsets from 0x140 on hold
      | 0 Blit Copies, with scaling, rotation and blending
      | 1 Palette Expands a source of palette indices
      | 2 Fill Fills with a colour, gradient or pattern
      | 3 Line Draws a line or point
      | 4 Filter Blurs or sharpens
      | 5 PreScale Shrinks by powers of two
      | 6 LoadPalette | 7 LoadPattern
  SRC_Y_MST:
    src_y_mst: The address of the source's RGB or luma | address
  SRC_CB_MST:
    src_cb_mst: The address of the source's Cb if it is planar, or of both chroma if it is semi-planar. In a ROP4, that of the mask | address
  SRC_CR_MST:
    src_cr_mst: The address of a planar source's Cr | address
  SRC_VIR_INFO:
    src_vir_stride: The distance from one source line to the next, in 32-bit words | any
  SRC_ACT_INFO:
    src_act_height: The source's height in lines, less one | any
    src_act_width: The source's width in pixels, less one | any
  SRC_X_PARA:
    src_h_para1: The sine of the angle divided by the horizontal zoom, signed, with 14 bits of fraction | any
    src_h_para0: The cosine of the angle divided by the horizontal zoom, signed, with 14 bits of fraction | any
  SRC_Y_PARA:
    src_v_para1: The cosine of the angle divided by the vertical zoom, signed, with 14 bits of fraction | any
    src_v_para0: Minus the sine of the angle divided by the vertical zoom, signed, with 14 bits of fraction | any
  SRC_TILE_XINFO:
    src_tile_width: The width of the source area behind one 8 by 8 tile of the destination, in pixels with 11 bits of fraction | any
    src_tile_xst: The left edge of the first such area, in pixels, signed, with 3 bits of fraction | any
  SRC_TILE_YINFO:
    src_tile_height: The height of the source area behind one 8 by 8 tile of the destination, in lines with 11 bits of fraction | any
    src_tile_yst: The top edge of the first such area, in lines, signed, with 3 bits of fraction | any
  SRC_TILE_H_INCR:
    src_h_tile_?_incr: How far the source's $1 moves for the next tile across, signed, with 10 bits of fraction | any
  SRC_TILE_V_INCR:
    src_v_tile_?_incr: How far the source's $1 moves for the next tile down, signed, with 10 bits of fraction | any
  SRC_TILE_OFFSET?:
    src_tile_?off: How far in $1 from the corner of its source area a destination tile's first pixel lies, with 14 bits of fraction | any
  SRC_BG_COLOR:
    src_bg_color: The colour that a 0 of a one-bit source becomes | any
  SRC_FG_COLOR:
    src_fg_color: The colour that a 1 of a one-bit source becomes, and that of lines, fills and a raster operation's pen | any
  SRC_TR_COLOR0:
    src_trans_a_min: The lowest alpha in the colour key's range | any
    src_trans_b_min: The lowest blue in the colour key's range | any
    src_trans_g_min: The lowest green in the colour key's range | any
    src_trans_r_min: The lowest red in the colour key's range | any
  SRC_TR_COLOR1:
    src_trans_a_max: The highest alpha in the colour key's range | any
    src_trans_b_max: The highest blue in the colour key's range | any
    src_trans_g_max: The highest green in the colour key's range | any
    src_trans_r_max: The highest red in the colour key's range | any
  CP_GR_A:
    a_gr_?: What a gradient fill adds to alpha for each step in $1, signed, with 8 bits of fraction | any
  CP_GR_B:
    b_gr_?: What a gradient fill adds to blue for each step in $1, signed, with 8 bits of fraction | any
  CP_GR_G:
    g_gr_?: What a gradient fill adds to green for each step in $1, signed, with 8 bits of fraction | any
  CP_GR_R:
    r_gr_?: What a gradient fill adds to red for each step in $1, signed, with 8 bits of fraction | any
  LINE_DRAW:
    line_draw_aa: 1 smooths the line's edges
    line_draw_last_point_en: 1 draws the line's last point too
    line_draw_semi_dir: Which way the line runs along its minor axis | enum Direction | 0 Increasing | 1 Decreasing
    line_draw_major_dir: Which way the line runs along its major axis | enum Direction | 0 Increasing | 1 Decreasing
    line_draw_incr: The line's slope, which is its minor extent divided by its major one, as a fraction of 4,096. Rockchip's driver gives a diagonal 4,095 | any
    line_draw_width: The line's width in pixels, less one | any
    line_draw_dir: The major axis, along which the line is longer | 0 X | 1 Y
    line_draw_length: The distance between the line's ends along the major axis, in pixels | any
  PAT_ST_POINT:
    pat_st_point: The pixel of the pattern memory to begin with, which is the y offset times the width, plus the x offset | any
  DST_MST:
    dst_mst: The address of the destination's first pixel, or of the palette to load | address
  DST_VIR_INFO:
    mask_vir_stride: The distance from one line of the mask to the next, in 32-bit words, in the low seven bits. For drawing lines, the destination's height | any
    dst_vir_stride: The distance from one destination line to the next, in 32-bit words | any
  DST_CTR_INFO:
    dst_ctrl_win_height: The height of the area to write, less one, or the y at which a line starts. Only pre-scaling uses the top bit | any
    dst_ctrl_win_width: The width of the area to write, less one, or the x at which a line starts. Only pre-scaling uses the top bit | any
  ALPHA_CON:
    rotate_aa: 1 smooths the edges of a rotated picture
    gr_cal_mode: What a gradient does with a component that leaves 0 to 255 | 0 Clipped | 1 Unclipped
    dither_down_en: 1 dithers when a deeper source is written as RGB565
    alpha_cal_sel: How alpha is scaled before blending | 0 Stretched Its top bit is added, so that 255 becomes 256 | 1 Unchanged
    bs_filter_type: How strongly the filter blurs or sharpens | 0 Weakest | 1 Weak | 2 Strong | 3 Strongest
    bs_mode: What the filter does | 0 Blur | 1 Sharpen
    pre_scl_yuv_out_fmt: The layout in which pre-scaling writes YUV | 0 LikeSource | 1 SemiPlanar
    pre_scl_v_ratio: How much pre-scaling shrinks the height | enum Shrink | 0 Div1 | 1 Div2 | 2 Div4 | 3 Div8
    pre_scl_h_ratio: How much pre-scaling shrinks the width | enum Shrink | 0 Div1 | 1 Div2 | 2 Div4 | 3 Div8
    rop_mode: The operands of a raster operation
      | 0 Rop2 Pen and destination | 1 Rop3 Pattern, source and destination | 2 Rop4 Those three and a mask
    fading_en: 1 scales the result by `user_set_alpha`, and adds the offsets in `MMU_CTRL`
    mix_alpha_mode: The kind of blending. The values are those of Rockchip's driver | 0 Mix A plain mix by alpha | 1 PorterDuff By porter_duff_mode, with premultiplied colours
    user_set_alpha: The constant alpha for blending and fading, where 255 is opaque | any
    porter_duff_mode: The Porter-Duff operator
      | 0 Clear | 1 Src | 2 Dst | 3 SrcOver | 4 DstOver | 5 SrcIn | 6 DstIn | 7 SrcOut | 8 DstOut | 9 SrcAtop | 10 DstAtop | 11 Xor
    alpha_mode: Where blending takes its alpha from. Each pixel's own cannot be used when rotating by other than right angles
      | 0 Constant From user_set_alpha | 1 PerPixel | 2 Both
    alpha_rop_sel: What `alpha_rop_en` turns on | 0 Blend | 1 RasterOperation
    alpha_rop_en: 1 combines the source with the destination, as `alpha_rop_sel` says
  PAT_CON:
    pat_?off: The $1 within the pattern at which painting begins | any
    pat_height: The pattern's height in lines, less one | any
    pat_width: The pattern's width in pixels, less one. When a pattern is loaded, the manual has its whole size here | any
  DST_VIR_WIDTH:
    dst_vir_width_pixel: For drawing lines, the width of a destination line in memory, in pixels | any
  ROP_CON0:
    rop3_code0: The control word of the raster operation. It is not the usual 8-bit code, which Rockchip's driver translates by a table | unsafe the manual does not give the coding
  ROP_CON1:
    rop3_code1: The control word of a ROP4's second operation, coded like `ROP_CON0` | unsafe the manual does not give the coding
  PRESCL_CB_MST:
    pre_scl_uv_dst_mst: The address at which pre-scaling writes Cb, or both chroma if they are interleaved | address
  PRESCL_CR_MST:
    pre_scl_v_dst_mst: The address at which pre-scaling writes a planar Cr | address
  MMU_CTRL:
    fading_b: What fading adds to blue | any
    fading_g: What fading adds to green | any
    fading_r: What fading adds to red | any
    mmu_page_table_size: The size of the MMU's pages | 0 Kib1 | 1 Kib2 | 2 Kib4 | 3 Kib8
    cmd_flush_en: Writing 1 empties the TLB for fetching commands. It clears itself
    dst_flush_en: Writing 1 empties the TLB for the destination. It clears itself
    src_flush_en: Writing 1 empties the TLB for the source. It clears itself
    mmu_en: 1 translates the engine's addresses through the table at `MMU_TLB`
  MMU_TLB:
    mmu_tlb_addr: The address of the page table, counted in 32-bit words and not in bytes | address
  YUV_OUT_CFG:
    sw_axi_rw_align_e_n: Each 1 stops a kind of access from being aligned for the DRAM, so 0 is best. From the lowest bit, they are reads of a 32-bit, a 16-bit and a luma source, writes of a 32-bit and a 16-bit destination, and reads of those two | any
    sw_cp_alpha_bit_sel: The bits of alpha in a palette entry | 0 Bits8 | 1 Bits1
    sw_dst_csc_clip: 1 clips the YUV output to a narrower range, which the manual gives as 36 to 235
    sw_dst_csc_mode: How RGB is converted for YUV output. The manual does not say what its ranges 0 and 1 are
      | 0 Bypass For a YUV source only | 1 Bt601Range0 | 2 Bt601Range1 | 3 Bt709Range0
    sw_dst_uv_swap: Which chroma byte of the output comes first in memory | enum ChromaOrder | 0 CbFirst | 1 CrFirst
    sw_dst_yuv_fmt: The chroma subsampling of the output, which is semi-planar | 0 Yuv422 | 1 Yuv420
    sw_dst_yuv_en: 1 writes YUV in place of RGB. It does not work with pre-scaling, lines, the filter, blending or raster operations
  DST_UV_MST:
    sw_dst_uv_mst: The address of the interleaved chroma of YUV output | address
