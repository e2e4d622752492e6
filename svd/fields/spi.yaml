SPI:
  CTRLR0:
    mtm: The kind of Microwire transfer. Other frame formats ignore it | enum Microwire
      | 0 NonSequential A non-sequential transfer | 1 Sequential A sequential transfer
    opm: Which side drives the clock and the chip select | enum Role
      | 0 Master This controller, at up to half of the SPI clock | 1 Slave The other side, at up to a sixth of the SPI clock
    xfm: The directions in which data moves | enum TransferMode
      | 0 TransmitAndReceive Each frame sent puts one into the RX FIFO
      | 1 TransmitOnly Nothing goes into the RX FIFO
      | 2 ReceiveOnly Receives as many frames as CTRLR1 says, and sends no data
    frf: The protocol on the wires | enum FrameFormat
      | 0 Motorola Ordinary SPI | 1 Ssp Texas Instruments' synchronous serial protocol | 2 Microwire National Semiconductor's Microwire
    rsd: How many cycles of the SPI clock, before BAUDR divides it, a master waits after the sampling edge to read its input | any
    bht: How many 8-bit frames an access to TXDR or RXDR carries. At 0, the reset value, it is two. Other frame sizes ignore it | enum FifoAccess
      | 0 HalfWord Two frames, in 16 bits | 1 Byte One frame
    fbm: Which bit goes first on the wire | enum BitOrder
      | 0 MsbFirst The most significant | 1 LsbFirst The least significant
    em: The byte order on the wire; the registers are always little-endian. Linux always sets 1 | enum ByteOrder
      | 0 LittleEndian The low byte first | 1 BigEndian The high byte first
    ssd: The time from a master's chip select to its first clock edge, in the Motorola format | enum SelectDelay
      | 0 HalfBit Half a bit time | 1 OneBit One bit time
    csm: What a master's chip select does between frames, in the Motorola format | enum BetweenFrames
      | 0 StayLow It stays active | 1 HighHalfBit It goes high for half a bit time | 2 HighOneBit It goes high for one bit time
    scpol: The level of the clock at rest (CPOL), in the Motorola format | enum Polarity
      | 0 IdleLow Low, as in SPI modes 0 and 1 | 1 IdleHigh High, as in SPI modes 2 and 3
    scph: The clock edge on which data is sampled (CPHA), in the Motorola format | enum Phase
      | 0 FirstEdge The first, as in SPI modes 0 and 2 | 1 SecondEdge The second, as in SPI modes 1 and 3
    cfs: Bits in a Microwire control word, less one. Other frame formats ignore it | 3..=15
    dfs: Bits in a frame. It resets to 16, not 8 | enum FrameSize
      | 0 Four 4 bits | 1 Eight 8 bits | 2 Sixteen 16 bits
  CTRLR1:
    ndm: Frames in a receive-only transfer, less one. Linux stops at 65,535 frames, since the controller seems to hang on 65,536 | any
  ENR:
    enr: 1 runs the controller. 0 stops it and empties both FIFOs. Configure it while this is 0
  SER:
    ser: A 1 in bit n lets a master drive chip select n low. A transfer needs one of them | any
  BAUDR:
    baudr: A master's bit rate is the SPI clock divided by this. Bit 0 is ignored, so an odd value gives a faster rate than intended. 0 stops the clock | any
  TXFTLR:
    txftlr: RISR.tferis is set while the TX FIFO holds this many entries or fewer | any
  RXFTLR:
    rxftlr: RISR.rffris is set while the RX FIFO holds more entries than this | any
  TXFLR:
    txflr: Entries in the TX FIFO, up to 32
  RXFLR:
    rxflr: Entries in the RX FIFO, up to 32
  SR:
    rff: The RX FIFO is full
    rfe: The RX FIFO is empty
    tfe: The TX FIFO is empty. The last frame may still be on the wire, which `bsf` shows
    tff: The TX FIFO is full
    bsf: A transfer is under way. It is 0 while the controller is idle or stopped
  IPR:
    ipr: The level at which the interrupt line is active | enum ActiveLevel
      | 0 High High, which the GIC expects | 1 Low Low
  IMR:
    rffim: 1 lets an RX FIFO above RXFTLR interrupt; 0 masks it
    rfoim: 1 lets an overflow of the RX FIFO interrupt; 0 masks it
    rfuim: 1 lets an underflow of the RX FIFO interrupt; 0 masks it
    tfoim: 1 lets an overflow of the TX FIFO interrupt; 0 masks it
    tfeim: 1 lets a TX FIFO at or below TXFTLR interrupt; 0 masks it
  ISR:
    rffis: The RX FIFO is above RXFTLR, and IMR lets that through
    rfois: The RX FIFO has overflowed, and IMR lets that through
    rfuis: The RX FIFO was read while empty, and IMR lets that through
    tfois: The TX FIFO was written while full, and IMR lets that through
    tfeis: The TX FIFO is at or below TXFTLR, and IMR lets that through
  RISR:
    rffris: The RX FIFO holds more entries than RXFTLR. It need not be full
    rforis: A frame arrived while the RX FIFO was full. ICR clears it
    rfuris: The RX FIFO was read while empty. ICR clears it
    tforis: The TX FIFO was written while full. ICR clears it
    tferis: The TX FIFO holds TXFTLR entries or fewer. It need not be empty
  ICR:
    ctfoi: 1 clears the TX FIFO's overflow flag
    crfoi: 1 clears the RX FIFO's overflow flag
    crfui: 1 clears the RX FIFO's underflow flag
    cci: 1 clears the combined interrupt, which Linux takes to mean all three flags
  DMACR:
    tde: 1 lets the TX FIFO ask for DMA, on request line 8
    rde: 1 lets the RX FIFO ask for DMA, on request line 9
  DMATDLR:
    tdl: DMA is asked for while the TX FIFO holds this many entries or fewer | any
  DMARDLR:
    rdl: DMA is asked for while the RX FIFO holds more entries than this | any
  TXDR:
    txdr: The entry to add to the TX FIFO, in the low bits | any
  RXDR:
    rxdr: The oldest entry of the RX FIFO, in the low bits. Reading removes it
