# What both I2S controllers have.

TXCR,RXCR:
  hwt: How 16-bit samples lie in a word of the FIFO. Change it only while this direction is stopped
    | enum Packing | 0 TwoSamples Left in the low half and right in the high one | 1 OneSample In the low half
  sjm: Where a sample of fewer than 32 bits lies in its word of the FIFO. It has no effect on words with two samples. Change it only while this direction is stopped
    | enum Alignment | 0 Right In the low bits | 1 Left In the high bits
  fbm: Which bit of a sample is first on the line. Change it only while this direction is stopped | enum BitOrder | 0 MsbFirst | 1 LsbFirst
  ibm: Where samples lie in an I2S frame. Change it only while this direction is stopped
    | enum I2sFraming | 0 Normal From one bit clock after the edge of LRCK | 1 LeftJustified From the edge of LRCK | 2 RightJustified Up to the next edge of LRCK
  pbm: The bit clocks from the start of a PCM frame to its first bit. Change it only while this direction is stopped
    | enum PcmDelay | 0 NoDelay | 1 Delay1 | 2 Delay2 | 3 Delay3
  tfs: The protocol, which `ibm` or `pbm` refines. Change it only while this direction is stopped | enum Protocol | 0 I2s | 1 Pcm
  vdw: The bits in a sample, less one. Change it only while this direction is stopped | 15..=31
TXCR:
  rcnt: As a slave sending right-justified, the bit clocks from the start of the left channel to its first bit. Change it only while sending is stopped | any
CKR:
  trcm: Which left/right clocks are used. Linux shares the transmitter's if both directions have one rate. The manual reserves these bits
    | 0 Separate Each direction has its own | 1 TxShared Both use the transmitter's | 2 RxShared Both use the receiver's
  mss: Who drives the clocks. Change it only while stopped | 0 Master This controller | 1 Slave The other end
  ckp: The edge of the bit clock on which data is sampled; it is driven on the other. Change it only while stopped | 0 Rising | 1 Falling
  rlp: The polarity of the receiver's LRCK. Normally the left channel is low in I2S and high in the justified formats, and a PCM frame starts high. Change it only while stopped
    | enum LrckPolarity | 0 Normal | 1 Inverted
  tlp: The polarity of the transmitter's LRCK. Normally the left channel is low in I2S and high in the justified formats, and a PCM frame starts high. Change it only while stopped
    | enum LrckPolarity | 0 Normal | 1 Inverted
  mdiv: Divides the master clock by this value plus 1 to make the bit clock. An odd divisor above 1 is rounded up to the next even one. Change it only while stopped | any
  rsd: The bit clocks in a received frame, less one. Change it only while stopped | 31..=255
  tsd: The bit clocks in a sent frame, less one. Change it only while stopped | 31..=255
FIFOLR:
  rfl: The words in the RX FIFO, from 0 to 32
DMACR:
  rde: 1 lets the RX FIFO ask for DMA
  rdl: DMA is asked for while the RX FIFO holds more words than this | any
  tde: 1 lets the TX FIFO ask for DMA
  tdl: DMA is asked for while the TX FIFO holds this many words or fewer. With several TX FIFOs, the last that `TXCR.csr` uses counts | any
INTCR:
  rft: The RX FIFO counts as full while it holds more words than this | any
  rxoic: Writing 1 clears `INTSR.rxoi`
  rxoie: 1 interrupts when the RX FIFO overruns
  rxfie: 1 interrupts while the RX FIFO is above `rft`
  tft: The TX FIFO counts as empty while it holds this many words or fewer. With several TX FIFOs, the last that `TXCR.csr` uses counts | any
  txuic: Writing 1 clears `INTSR.txui`
  txuie: 1 interrupts when the TX FIFO runs dry
  txeie: 1 interrupts while the TX FIFO is at or below `tft`
INTSR:
  rxoi: 1 once the RX FIFO has overrun, until `INTCR.rxoic` is written
  rxfi: 1 while the interrupt for an RX FIFO above `INTCR.rft` is active
  txui: 1 once the TX FIFO has run dry, until `INTCR.txuic` is written
  txei: 1 while the interrupt for a TX FIFO at or below `INTCR.tft` is active
XFER:
  rxs: 1 runs the receiver, and 0 stops it
  txs: 1 runs the transmitter, and 0 stops it
CLR:
  rxc: Writing 1 resets the receiver's logic. Stop it first, and wait for 0 afterwards
  txc: Writing 1 resets the transmitter's logic. Stop it first, and wait for 0 afterwards
TXDR:
  txdr: The next word for the TX FIFO, laid out as `TXCR.hwt` and `sjm` say | any
RXDR:
  rxdr: The oldest word of the RX FIFO, laid out as `RXCR.hwt` and `sjm` say
