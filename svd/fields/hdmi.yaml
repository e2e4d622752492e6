HDMI:
  REG00:
    sw_reset_ana: 0 holds the analog part in reset, and 1 lets it run
    sw_reset_dig: 0 holds the digital part in reset, and 1 lets it run
    reg_clk_inv: 1 inverts the clock of the registers
    vclk_inv: 1 inverts the video input's clock
    reg_clk_source: The clock of the registers, which is also divided for DDC | 0 Tmds | 1 System
    pd_dig: 1 powers the digital part down, as after reset. Hot plug detection and EDID reads still work
    interrupt_polarity: The active level of the interrupt line | 0 ActiveLow | 1 ActiveHigh
  REG01:
    input_video_fmt: How pixels come from the display controller
      | 0 Sdr444 RGB or YCbCr 4:4:4, on one clock edge | 5 Ddr444 RGB or YCbCr 4:4:4, on both edges | 6 Ddr422 YCbCr 4:2:2, on both edges
    de_sel: Where the data enable signal comes from | 0 Internal | 1 External With the video input, as Linux has it
  REG02:
    video_output_fmt: The pixel format sent to the sink | 0 Rgb444 | 1 Ycbcr444 | 2 Ycbcr422
    data_width_422: The bits in each component of the input. The manual ties this to 4:2:2, and Linux sets 8 bits for RGB too | 0 Bits12 | 1 Bits10 | 3 Bits8
    video_in_color_space: The colour space of the input | 0 Rgb | 1 Ycbcr
  REG03:
    auto_csc: 1 turns automatic colour space conversion on, to go by Linux's name for it. Linux writes 0, and loads `CSC_COEF`
    c0_c2_swap_n: 0 exchanges colour components 0 and 2. Linux writes 1
  REG04:
    color_depth_not_indicated: 1 leaves the colour depth unstated to the sink. Linux always sets it
    sof_sel: 0 ignores an external data enable until the first edge of vertical sync. With 1 it counts at once
    csc_en: 1 turns colour space conversion on
  CSC_COEF:
    byte: One byte of the matrix. Each of its three rows has three factors and an offset, of two bytes each with the high one first | any
  REG05:
    clear_avmute: 1 tells the sink to end its muting of picture and sound (Clear_AVMUTE)
    set_avmute: 1 tells the sink to mute picture and sound (Set_AVMUTE)
    audio_mute: 1 mutes the sound
    video_black: 1 sends black in place of the picture
  REG08:
    vs_polarity: The polarity of vertical sync. Linux takes this bit for the horizontal one | enum SyncPolarity | 0 Negative | 1 Positive
    hs_polarity: The polarity of horizontal sync. Linux takes this bit for the vertical one | enum SyncPolarity | 0 Negative | 1 Positive
    interlace_progressive_sel: How frames are scanned | 0 Progressive | 1 Interlaced
    ext_video_para_set_en: 1 uses the timing in `REG09` to `REG15`. The manual needs that only for unusual modes, but Linux always sets it
  REG09:
    ext_hs_total_part1: Bits 7 to 0 of the pixels in a line, with its blanking | any
  REG0A:
    ext_hs_total_part2: Bits 12 to 8 of the pixels in a line, with its blanking | any
  REG0B:
    ext_hs_blank_part1: Bits 7 to 0 of the pixels in a line's blanking | any
  REG0C:
    ext_hs_blank_part2: Bits 10 to 8 of the pixels in a line's blanking | any
  REG0D:
    ext_hsync_part1: Bits 7 to 0 of the pixels from the start of horizontal sync to the picture, which is sync plus back porch | any
  REG0E:
    ext_hsync_part2: Bits 9 and 8 of the pixels from the start of horizontal sync to the picture, which is sync plus back porch | any
  REG0F:
    ext_hs_sync_part1: Bits 7 to 0 of the pixels in the horizontal sync pulse | any
  REG10:
    ext_hs_sync_part2: Bits 9 and 8 of the pixels in the horizontal sync pulse | any
  REG11:
    ext_vertical_total_part1: Bits 7 to 0 of the lines in a frame, with its blanking | any
  REG12:
    ext_vertical_total_part2: Bits 11 to 8 of the lines in a frame, with its blanking | any
  REG13:
    ext_vertical_blank: The lines in a frame's blanking | any
  REG14:
    ext_vertical_vsync: The lines from the start of vertical sync to the picture, which is sync plus back porch | any
  REG15:
    ext_vertical_duration: The lines in the vertical sync pulse | any

  REG35:
    cts_sel: Where CTS, from which the sink rebuilds the audio clock, comes from | 0 Internal The transmitter works it out | 1 External REG45 to REG47 give it
    audio_type_sel: The audio input. On this chip it is fed by `I2S_8CH` | 0 I2s | 1 Spdif
    mclk_sel: 1 uses the audio master clock, to go by Linux's name for it. The manual gives no values, and its examples leave it 0
    mclk_ratio: The audio master clock as a multiple of the sample rate | 0 Fs128 | 1 Fs256 | 2 Fs384 | 3 Fs512
  REG37:
    sample_freq_sel: The sample rate of I2S audio
      | enum SampleRate | 0 Hz44100 | 2 Hz48000 | 3 Hz32000 | 8 Hz88200 | 10 Hz96000 | 12 Hz176400 | 14 Hz192000
  REG38:
    i2s_sel: A 1 in bit n uses I2S data line n, which carries two channels | any
    i2s_fmt: The framing of the I2S input. Linux's header has the two justified formats the other way round
      | 0 Standard | 1 RightJustified | 2 LeftJustified
  REG39:
    audio_channel3_input_sel: The I2S data line that feeds the fourth pair of channels | 0 Line3 | 1 Line2 | 2 Line1 | 3 Line0
    audio_channel2_input_sel: The I2S data line that feeds the third pair of channels | 0 Line2 | 1 Line1 | 2 Line0 | 3 Line3
    audio_channel1_input_sel: The I2S data line that feeds the second pair of channels | 0 Line1 | 1 Line0 | 2 Line3 | 3 Line2
    audio_channel0_input_sel: The I2S data line that feeds the first pair of channels | 0 Line0 | 1 Line3 | 2 Line2 | 3 Line1
  REG3A:
    lr_swap_ch?_?: 1 exchanges audio channels $1 and $2
    spdif_sample_freq: The sample rate of S/PDIF audio
      | enum SampleRate | 0 Hz44100 | 2 Hz48000 | 3 Hz32000 | 8 Hz88200 | 10 Hz96000 | 12 Hz176400 | 14 Hz192000
  REG3F:
    ncts_part1: Bits 19 to 16 of N, with which the sink rebuilds the audio clock | any
  REG40:
    ncts_part2: Bits 15 to 8 of N, with which the sink rebuilds the audio clock. N is 6,144 for 48 kHz, and 6,272 for 44.1 kHz | any
  REG41:
    ncts_part3: Bits 7 to 0 of N, with which the sink rebuilds the audio clock | any
  REG45:
    cts_part1: Bits 19 to 16 of CTS, used while `REG35.cts_sel` is 1 | any
  REG46:
    cts_part2: Bits 15 to 8 of CTS, used while `REG35.cts_sel` is 1 | any
  REG47:
    cts_part3: Bits 7 to 0 of CTS, used while `REG35.cts_sel` is 1 | any

  REG4A:
    ddc_sda_bus_status: The level of DDC's data line
    ddc_scl_bus_status: The level of DDC's clock line
  REG4B:
    ddc_bus_access_freq_lsb: Bits 7 to 0 of n, where DDC's clock is that of the registers divided by 4 n. It must not exceed 100 kHz | any
  REG4C:
    ddc_bus_access_freq_msb: Bits 15 to 8 of n, where DDC's clock is that of the registers divided by 4 n | any
  REG4D:
    edid_segment_pointer: The 256-byte segment of the EDID to fetch from. Write it last, and for every block of 128 bytes; `REGC1` then reports the block | any
  REG4E:
    edid_word_addr: The first byte to fetch within the segment, 0 or 0x80 for a whole block | any
  REG4F:
    edid_fifo_rd_addr: The byte of the fetched block that `REG50` gives next. Write 0 before each fetch | any
  REG50:
    edid_rd_access_window: The next byte of the fetched block

  REG52:
    authentication_start: 1 starts HDCP authentication
    bksv_not_in_blacklist: Write 1 if `BKSV` is not on the revocation list, and authentication goes on
    bksv_in_blacklist: Write 1 if `BKSV` is on the revocation list, and authentication stops
    encrypt_en: 1 has frames encrypted with HDCP
    authentication_stop: 1 stops HDCP authentication
    advanced_mode_sel: 1 uses HDCP's advance cipher mode
    mode_sel: The protocol on the link | 0 Dvi Video only | 1 Hdmi With audio and packets
    hdcp_reset: Resets HDCP. The manual gives no polarity, and its examples run with 0
  REG53:
    disable_127_chk: 1 turns off what the manual calls the 127 check. It says no more
    skip_bksv_blacklist_chk: 1 authenticates without waiting for software to check `BKSV` against the revocation list
    pj_chk_en: 1 also verifies the link with HDCP's value Pj
    disable_dev_num_check: 1 turns off the check of the number of devices
    dly_ri_chk: 1 compares HDCP's value Ri one clock later
    use_preset: 1 uses a preset value for HDCP's random number An
    key_comb: The manual calls this the key combination, and does not explain it. Its examples write 3 | unsafe the manual gives no values
  REG54:
    key_ready: 1 once the HDCP keys and both copies of the KSV have been loaded through `REG98`
  REG57:
    authenticated_en: Whether the sink is authenticated. The manual prints 0 for both answers, and it is 0 after reset
    av_encrypt_en: 1 while picture and sound are encrypted
    hdcp_work: By the manual, 0 while HDCP is at work and 1 while it is not, though it is 0 after reset
    advanced_cipher_en: 1 while the advance cipher mode is in use
  REG58:
    rx_bcaps_value: The byte Bcaps read from the sink, which lists its HDCP capabilities | any
  REG63:
    timer_100ms: Sets HDCP's timer of 100 ms. The manual gives no unit | unsafe the manual gives no unit or values
  REG65:
    ddc_channel_no_ack: 1 if the sink did not acknowledge on DDC
    pj_mismatch: 1 if the sink's Pj differed from the transmitter's
    ri_mismatch: 1 if the sink's Ri differed from the transmitter's
    bksv_wrong: 1 if the sink's key selection vector was not valid
  BKSV:
    byte: One byte of the sink's key selection vector. It is ready when `REGC3` reports an update | any
  REG6C:
    seed_an: The seed from which HDCP's random number An is made | any
  REG95:
    hdcp_fifo_first_wr_byte_addr: Bits 7 to 0 of the byte of the key buffer at which writing begins | any
  REG96:
    hdcp_fifo_first_rd_byte_addr: Bits 7 to 0 of the byte of the key buffer at which reading begins | any
  REG97:
    hdcp_fifo_rd_addr8: Bit 8 of the byte of the key buffer at which reading begins
    hdcp_fifo_wr_addr8: Bit 8 of the byte of the key buffer at which writing begins
  REG98:
    hdcp_fifo_wr_rd_addr: The next byte of the key buffer, and no address despite the name. Write the 40 keys of seven bytes and then the KSV twice, each with its lowest byte first | any

  REG9C:
    general_control_packet: 1 sends the general control packet
    mpeg_source_frame_packet: 1 sends the MPEG source InfoFrame
    source_descriptor_frame_packet: 1 sends the source product description InfoFrame
    vendor_specific_frame_packet: 1 sends the vendor-specific InfoFrame
    gamut_metadata_packet: 1 sends the gamut metadata packet
    isrc1_packet: 1 sends the ISRC1 packet, which identifies a recording
    acp_packet: 1 sends the audio content protection packet
    generic_packet: 1 sends the generic packet
  REG9E:
    auto_checksum_frame: 1 has the transmitter fill in the checksum of every InfoFrame
  REG9F:
    packet_offset: The packet whose buffer `PACKET` shows
      | 0 Generic | 1 Acp | 2 Isrc1 | 3 Isrc2 | 4 GamutMetadata | 5 VendorSpecific | 6 Avi | 7 SourceProduct | 8 Audio | 9 MpegSource
  PACKET:
    byte: One byte of the packet that `REG9F` picks. The first three are its header, and the other 28 its body | any

  REGC0:
    mask_int: A 1 enables the event in the same bit of `REGC1`, which is bit 5 for vertical sync and bit 2 for a fetched EDID block | any
  REGC1:
    int_status: Bit 5 is set at the active edge of vertical sync, and bit 2 once an EDID block has been fetched. Each is set only while `REGC0` enables it | any
  REGC2:
    int_mask: A 1 enables the event in the same bit of `REGC3` | any
  REGC3:
    int_status: From the lowest bit, the events are ready to authenticate, authenticated, `BKSV` updated, list of KSVs ready, and HDCP error. Each is set only while `REGC2` enables it | any
  REGC4:
    int_mask: A 1 enables the event in the same bit of `REGC5` | any
  REGC5:
    int_status_group3: From the lowest bit, the events are unencrypted and not muted, unencrypted and muted, encrypted, none, An ready, first frame, and M0 ready. Each is set only while `REGC4` enables it | any
  REGC8:
    hot_plug_pin_status: 1 while a sink is plugged in
    mask_hpd_int: 1 enables the hot plug interrupt, despite the name
    int_hpd: 1 once the hot plug pin has changed, while `mask_hpd_int` is 1. A glitch sets it too, so read `hot_plug_pin_status`
  REGC9:
    video_bist_mode: The test picture | 0 ColorBars | 1 SpecialColorBars | 2 Black
    flush_en: 1 makes the test picture alternate between colour bars and black
    disable_colorbar_bist_test: 0 sends the test picture, and 1 the video input
  REGCE:
    tmds_channel_sync: Write 0 and then 1 to line the TMDS channels up, and leave it at 1. A reset does so too

  REGD0:
    modify_start_bit_timing_hisense_tv: 1 alters the timing of the start bit to suit Hisense televisions
    reject_rec_cec_broadcast_message: 1 rejects broadcast messages
    cec_bus_free_time_cnt_en: 1 checks that the line stays free for the time in `REGDC` and `REGDD`. Software must wait that long itself before it starts to send
    forbid_receive_cec_message: 1 stops messages from being received
    start_transmit_cec_message: 1 sends the message in the buffer. `REGDA` reports the outcome
  REGD1:
    cec_rx_tx_data_in_fifo: The next byte to send when written, and the next byte received when read. A message begins with its header | any
  REGD2:
    wr_cec_tx_data_addr: The byte of the send buffer that `REGD1` writes next. Write 0 before each message | any
  REGD3:
    cec_rx_data_addr: The byte of the receive buffer that `REGD1` reads next. Write 0 before each message | any
  REGD4:
    cec_clk_freq: Divides the system clock by this value plus 1. Together with `REGD5` it must give 500 kHz | any
  REGD5:
    cec_work_clk_freq: Divides the system clock by this value plus 1. Together with `REGD4` it must give 500 kHz | any
  REGD6:
    tx_block_length: The bytes in the message to send, with its header | any
  REGD7:
    rx_block_length: The bytes in the message received, with its header | any
  REGD8:
    cec_tx_int_mask: A 1 lets the event in the same bit of `REGDA` interrupt. All do after reset | any
  REGD9:
    cec_rx_int_mask: A 1 lets the event in the same bit of `REGDB` interrupt. All do after reset | any
  REGDA:
    cec_tx_int: From the lowest bit, the events are line not free for long enough, broadcast rejected, no acknowledgement, and message sent | any
  REGDB:
    cec_rx_int: From the lowest bit, the events are message received, broadcast rejected, acknowledgement timed out, glitch, and wrong logical address | any
  REGDC:
    signal_free_time_l: Bits 7 to 0 of the time for which the line must be free before sending, in units of 2 µs | any
  REGDD:
    signal_free_time_h: Bits 15 to 8 of the time for which the line must be free before sending, in units of 2 µs | any
  REGDE:
    dev_addr: The logical address to which this device answers on CEC | any

  REGE0:
    tmds_clk_sel: Where the TMDS clock comes from | 0 Pll | 1 Serializer
    tmds_phase_sel: The phase of the TMDS clock | 0 Unaligned The default phase | 1 Aligned In step with the data, as Linux has it
    tmds_current_pd: 1 powers the TMDS current source down
    hdmi_band_gap_pd: 1 powers the band gap reference down. Clear it last, after the PLL and the channels
    hdmi_pll_pd: 1 powers the PLL down. Clear it first
    tmds_channel_pd: 1 powers the TMDS channels down. Clear it after the PLL
  REGE1:
    clk_channel_driver_en: 1 runs the clock channel's driver
    data_channels_driver_en: A 1 in bit n runs the driver of data channel n | any
  REGE2:
    clk_driver_strength: The strength of the clock channel's main driver, with 0 the weakest | any
    data_driver_strength: The strength of the data channels' main drivers, with 0 the weakest | any
  REGE3:
    pre_emphasis_strength: The amount of pre-emphasis, with 0 for none | any
    clk_driver_strength: The strength of the clock channel's pre-driver, with 0 for the slowest edges | any
    data_driver_strength: The strength of the data channels' pre-drivers, with 0 for the slowest edges | any
  REGE7:
    feedback_dividing_ratio_part1: Bits 7 to 0 of the PLL's feedback divider. Linux uses 300, with 30 in `REGED` | any
  REGE8:
    feedback_dividing_ratio_part2: Bit 8 of the PLL's feedback divider
  REGED:
    pre_dividing_ratio: The PLL's reference divider. Both the reset values and Linux make it a tenth of the feedback divider | any
