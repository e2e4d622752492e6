CIF:
  CTRL:
    axi_burst_type: The beats in a burst to memory, less one | any
    work_mode: How capture goes on after a frame
      | 0 OneFrame It stops after one frame, in buffer 0
      | 1 PingPong It alternates between the two buffers, and overwrites one whose address was not renewed
      | 2 LineLoop A mode that the manual names but does not explain
    cap_en: 1 captures. Set it last, after the format, sizes and addresses
  INTEN:
    bus_err_en: 1 interrupts on an error on the bus
    pix_err_en: 1 interrupts on a line of the wrong length
    line_err_en: 1 interrupts on a frame with the wrong number of lines
    line_end_en: 1 interrupts at the end of each line
    frame_end_en: 1 interrupts when a frame is in memory
  INTSTAT:
    bus_err: 1 once an access of the DMA, or one to these registers, has been answered with an error
    pix_err: 1 once a line has had another number of pixels than was set. `LAST_PIX` has the number
    line_err: 1 once a frame has had another number of lines than `SET_SIZE.set_height`. `LAST_LINE` has the number
    line_end: 1 once a line has ended
    frame_end: 1 once the DMA has stored a whole frame
  FORMAT:
    uv_store_order: Which chroma byte of each pair comes first in memory | 0 Uv | 1 Vu
    raw_end: The byte order of raw samples, which take 16 bits each in memory | 0 LittleEndian | 1 BigEndian
    out_420_order: Which lines keep their chroma in 4:2:0 output. The first line is even | enum ChromaLines | 0 Even | 1 Odd
    output_420: The chroma subsampling in memory | enum Subsampling | 0 Yuv422 | 1 Yuv420
    raw_width: The width of raw samples. This chip has eight data pins, and allows only 0 | 0 Bits8
    jpeg_mode: 1 picks what the manual calls JPEG mode 1, and 0 any other. It does not say how they differ
    field_order: Which field of a CCIR 656 frame comes first | 0 OddFirst | 1 EvenFirst
    in_420_order: Which lines carry chroma in 4:2:0 input. The first line is even | enum ChromaLines | 0 Even | 1 Odd
    input_420: The chroma subsampling that the camera sends | enum Subsampling | 0 Yuv422 | 1 Yuv420
    yuv_in_order: The order in which the camera sends the bytes of two pixels | 0 Uyvy | 1 Yvyu | 2 Vyuy | 3 Yuyv
    input_mode: What the camera sends. YUV and CCIR 656 are split into a luma and a chroma buffer, while raw and JPEG data go into one
      | 0 Yuv | 2 Pal CCIR 656 | 3 Ntsc CCIR 656 | 4 Raw | 5 Jpeg | 6 Mipi
    href_pol: The level of HREF while a line's data is valid. The coding is the opposite of `vsync_pol`'s | 0 ActiveHigh | 1 ActiveLow
    vsync_pol: The active level of VSYNC. The coding is the opposite of `href_pol`'s | 0 ActiveLow | 1 ActiveHigh
  FRM?_ADDR_Y:
    "*": The address at which buffer $2 receives its luma | address
  FRM?_ADDR_UV:
    "*": The address at which buffer $2 receives its interleaved chroma | address
  VIR_LINE_WIDTH:
    vir_line_width: The width of a line in memory, which may exceed the width captured. Rockchip's driver gives it in pixels for YUV | any
  SET_SIZE:
    set_height: The lines to capture, after cropping | any
    set_width: The pixels to capture of each line, after cropping | any
  CROP:
    start_y: The first line to capture | any
    start_x: The first pixel to capture of each line | any
  SCL_CTRL:
    raw_16b_bp: 1 turns on the bypass for 16-bit raw data. The manual does not say what is bypassed
    yuv_16b_bp: 1 turns on the bypass for 16-bit YUV data. Rockchip's driver always sets it, to bypass the scaler
  FIFO_ENTRY:
    uv_fifo_entry: The double words waiting in the chroma FIFO. Writing 0 clears it, and no other value has a known effect | 0..=0
    y_fifo_entry: The double words waiting in the luma FIFO. Writing 0 clears it, and no other value has a known effect | 0..=0
  FRAME_STATUS:
    frame_num: Counts the frames captured. Writing 0 clears it, and no other value has a known effect | 0..=0
    f?_sts: 1 once buffer $1 holds a whole frame. Write 0 to hand the buffer back
  CUR_DST:
    cur_dst: The address that the DMA is writing to. It may lag, as it comes from another clock domain
  LAST_LINE:
    last_line_num: The lines that the last frame had
  LAST_PIX:
    last_pix_num: The pixels that the last line had
