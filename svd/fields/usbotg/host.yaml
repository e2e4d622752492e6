# The registers of the host role.

HPTXFSIZ:
  ptxfsize: The size of this FIFO, in 32-bit words. It must not exceed what the field holds after reset | 16..=32768
  ptxfstaddr: Where this FIFO begins in the FIFO memory, in 32-bit words, usually after the RX and non-periodic TX FIFOs | any
HCFG:
  perschedena: With descriptor DMA, 1 lets the core serve periodic channels from the frame list
  frlisten: With descriptor DMA, the length of the frame list at `HFLBADDR`. The values are Linux's
    | 0 Entries8 | 1 Entries16 | 2 Entries32 | 3 Entries64
  descdma: 1 makes the DMA follow descriptors, and 0 plain buffers. It needs `GAHBCFG.dmaen`, and may change only once after a reset
  resvalid: With `ena32khzs`, the clock cycles for which a resume must last to count | any
  ena32khzs: 1 tells the core that the PHY's clock drops to 32 kHz in suspend. It must be 0 unless a USB 1.1 transceiver is in use
  fslssupp: 1 keeps the host to full and low speed, even with a high-speed device. Set it once, at the start
  fslspclksel: The rate of the PHY's clock at full and low speed | 0 Mhz30Or60 | 1 Mhz48
HFIR:
  hfirrldctrl: 1 lets `frint` be changed while the port runs. Set it once, at the start
  frint: The PHY clocks in 125 µs at high speed, or in 1 ms otherwise. Write it only once `HPRT.prtena` is 1; until then the core works it out from `HCFG.fslspclksel` | any
HFNUM:
  frrem: The PHY clocks left in this frame or microframe
  frnum: The number of this frame or microframe, which wraps at 0x3FFF
HPTXSTS:
  ptxqtop: The request being served. Bit 7 is 1 for an odd frame, bits 6 to 3 are its channel, and bit 0 marks the last for that one. Bits 2 and 1 are 0 for a token, 1 for an empty packet, 2 for a complete split, and 3 for a halt
  ptxqspcavail: Free entries in the periodic request queue, from 0 to 16
  ptxfspcavail: Free 32-bit words in the periodic TX FIFO
HAINT:
  haint: Bit n is 1 while channel n has an event in its `HCINT`
HAINTMSK:
  haintmsk: A 1 in bit n lets channel n interrupt | any
HFLBADDR:
  hflbaddr: The address of the frame list, whose length is in `HCFG.frlisten` | address
HPRT:
  prtspd: The speed of the attached device | 0 High | 1 Full | 2 Low
  prttstctl: Puts the port into one of USB 2.0's electrical test modes
    | enum TestMode | 0 Off | 1 TestJ | 2 TestK | 3 Se0Nak | 4 Packet | 5 ForceEnable
  prtpwr: 1 powers the port. The core may clear it on overcurrent
  prtlnsts: The levels of the data lines, with D+ in the low bit and D- in the high one
  prtrst: 1 drives a bus reset until software clears it. Hold it for at least 50 ms for high speed, or 10 ms otherwise
  prtsusp: Setting it suspends the port, which then sends no frames. The core clears it on a resume, a reset or a disconnection. It does not stop the PHY's clock
  prtres: 1 drives resume until software clears it. The core also sets it on a remote wake-up. Out of L1, the core ends the resume by itself
  prtovrcurrchng: 1 once `prtovrcurract` has changed
  prtovrcurract: 1 while the port draws too much current
  prtenchng: 1 once `prtena` has changed
  prtena: 1 while the port is enabled, which only the core does, after a reset. Writing 1 disables the port, so never write back what was read
  prtconndet: 1 once a device has connected
  prtconnsts: 1 while a device is attached
HCCHAR:
  chena: Setting it starts the channel, and the core clears it when the channel halts. `modify` writes back a 1 that it read, so name this bit whenever the channel may be running
  chdis: Setting it stops the channel early; wait for `HCINT.chhltd`. Linux sets `chena` with it to halt, and clears `chena` to drop queued requests. Write 0 when starting a transfer
  oddfrm: The frames or microframes in which a periodic transaction is made. Descriptor DMA ignores it | 0 Even | 1 Odd
  devaddr: The device's address on the bus | any
  mc_ec: Transactions in each microframe for a periodic endpoint, or packets that the DMA fetches in a row for another. In a periodic split, the immediate retries after an error. It resets to 0, which is not allowed | 1..=3
  eptype: The endpoint's kind of transfer | enum EndpointType | 0 Control | 1 Isochronous | 2 Bulk | 3 Interrupt
  lspddev: 1 if the device is low-speed
  epdir: The direction of the transfer | 0 Out To the device | 1 In From the device
  epnum: The endpoint's number in the device | any
  mps: The endpoint's largest packet, in bytes | any
HCSPLT:
  spltena: 1 makes the channel use split transactions, to reach a slower device behind a high-speed hub
  compsplt: Which half of the split transaction is made | 0 Start | 1 Complete
  xactpos: Which piece of an OUT payload this transaction carries. A piece has at most 188 bytes | 0 Middle | 1 End | 2 Begin | 3 All
  hubaddr: The address of the hub that translates the transaction | any
  prtaddr: That hub's port to which the device is attached | any
HCINT:
  desc_lst_rollintr: With descriptor DMA, 1 once the channel has wrapped to the start of its list
  xcs_xact_err: With descriptor DMA, 1 after three transaction errors in a row. Isochronous channels do not set it
  bnaintr: With descriptor DMA, 1 once the channel has met a descriptor that was not ready. Isochronous channels do not set it
  datatglerr: 1 once a packet has come with the wrong data toggle. It does not interrupt with descriptor DMA
  frmovrun: 1 once a transaction has not fitted into its frame. It does not interrupt with descriptor DMA
  bblerr: 1 once the device has sent for too long (babble). It does not interrupt with descriptor DMA
  xacterr: 1 after a wrong CRC, a time-out, a bit-stuffing error or a false end of packet. It does not interrupt with descriptor DMA
  nyet: 1 once the answer was NYET. It does not interrupt with descriptor DMA
  ack: 1 once an ACK has been received or sent. It does not interrupt with descriptor DMA
  nak: 1 once the answer was NAK. It does not interrupt with descriptor DMA
  stall: 1 once the answer was STALL. It does not interrupt with descriptor DMA
  ahberr: 1 once a bus access of the DMA has failed. `HCDMA` has the address
  chhltd: 1 once the channel has stopped, because the transfer ended or failed, or because software asked
  xfercompl: 1 once the transfer has ended without error. With descriptor DMA, once a descriptor that asked for an interrupt is done
HCINTMSK:
  "*msk": 1 lets this channel's `HCINT.$1` interrupt, and 0 masks it
HCTSIZ:
  dopng: 1 makes an OUT transfer begin with PING. On an IN transfer it disables the channel
  pid: The PID of the first packet, which the core then keeps up to date. DATA1 is 2, not 1
    | 0 Data0 | 1 Data2 | 2 Data1 | 3 MdataOrSetup SETUP for a control transfer, and MDATA otherwise
  pktcnt: The packets left to send or receive. The transfer ends at 0. `GHWCFG3.pktsizewidth` says how many bits exist | any
  xfersize: The bytes to send, or the room for those to receive, which must be a multiple of the largest packet. `GHWCFG3.xfersizewidth` says how many bits exist | any
HCDMA:
  dmaaddr: The address of the channel's buffer, which counts up as the DMA works. With descriptor DMA, that of its list | address
HCDMAB:
  dmabufferaddr: With descriptor DMA, the address that the channel has reached in its buffer
