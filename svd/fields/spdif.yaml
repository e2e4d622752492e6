SPDIF:
  CFGR:
    mcd: Divides the master clock by this value plus 1, which must give 128 times the sample rate. The manual omits the 1. Write this register only while sending is stopped | any
    clr: Writing 1 empties the sample buffer and resets the logic that runs on the master clock
    cse: 1 sends the channel status bits of `CHNSR`
    ude: 1 sends the user bits of `USRDR`
    vfe: 1 sends the validity bits of `VLDFR`
    adj: Where a sample lies in its word of the buffer | 0 Right In the low bits | 1 Left In the high bits
    hwt: How many 16-bit samples a word of the buffer holds. The coding is the opposite of I2S's `hwt` | 0 OneSample In the half that adj picks | 1 TwoSamples
    vdw: The bits in a sample | 0 Bits16 | 1 Bits20 | 2 Bits24
  SDBLR:
    sdblr: The words in the sample buffer, from 0 to 32
  DMACR:
    tde: 1 lets the sample buffer ask for DMA
    tdl: DMA is asked for while the buffer holds this many words or fewer | any
  INTCR:
    bttic: Writing 1 clears `INTSR.bttis`
    sdbt: The level, in words, at which the buffer counts as empty for `sdbeie` | any
    sdbeie: 1 interrupts when the buffer has fallen to `sdbt`
    bttie: 1 interrupts at the end of each block of 192 frames
  INTSR:
    sdbeis: 1 while the interrupt for an empty buffer is active
    bttis: 1 once a block of 192 frames has been sent, until `INTCR.bttic` is written
  XFER:
    xfer: 1 sends, and 0 stops. Let the transfer in progress end before clearing it
  SMPDR,SMPDR_ALIAS:
    smpdr: The next word for the sample buffer, laid out as `CFGR.adj` and `hwt` say | any
  VLDFR:
    vldfr: 32 of a block's 384 validity bits, one for each subframe, where 1 marks a sample as not valid. The manual does not give their order | any
  USRDR:
    usrdr: 32 of a block's 384 user bits, one for each subframe. The manual does not give their order | any
  CHNSR:
    chnsr: 32 of a block's 384 channel status bits, one for each subframe. The manual does not give their order | any
