# The registers of the device role.

DIEPTXF:
  ineptxfdep: The size of this FIFO, in 32-bit words. It must not exceed what the field holds after reset | 16..=32768
  ineptxfstaddr: Where this FIFO begins in the FIFO memory, in 32-bit words, usually right after the one before | any
DCFG:
  resvalid: With `ena32khzs`, the clock cycles for which a resume must last to count | any
  perschintvl: With descriptor DMA, the share of each frame in which the DMA fetches for periodic IN endpoints, if any is active
    | 0 Percent25 | 1 Percent50 | 2 Percent75
  descdma: 1 makes the DMA follow descriptors, and 0 plain buffers. It needs `GAHBCFG.dmaen`, and may change only once after a reset
  epmiscnt: With a shared TX FIFO, how many IN tokens may find another endpoint's data before `GINTSTS.epmis` is set | any
  perfrint: How far into each frame `GINTSTS.eopf` is set | 0 Percent80 | 1 Percent85 | 2 Percent90 | 3 Percent95
  devaddr: The device's address on the bus. Write it on each SetAddress request | any
  ena32khzs: 1 tells the core that the PHY's clock drops to 32 kHz in suspend. It must be 0 unless a USB 1.1 transceiver is in use
  nzstsouthshk: 1 stalls and drops a control transfer's OUT status packet that is not empty. With 0 it is delivered like any other
  devspd: The highest speed to offer. `DSTS.enumspd` has the speed agreed
    | 0 High | 1 Full Through the USB 2.0 PHY | 3 Full48Mhz Through a USB 1.1 transceiver
DCTL:
  nakonbble: 1 makes an endpoint answer NAK after it has received babble
  ignrfrmnum: With descriptor DMA, 1 sends isochronous packets as soon as they are ready, whatever their frame. Without, 1 lets a periodic transfer span several frames. It must be 0 while `DTHRCTL` has thresholds on
  gmc: With descriptor DMA, the packets served for one non-periodic endpoint before the next has its turn. Set it once. Without, it reads 0 | 1..=3
  pwronprgdone: Set it after waking from power-down, once the registers have been programmed again
  cgoutnak: Writing 1 ends the NAK on all OUT endpoints
  sgoutnak: Writing 1 makes all OUT endpoints answer NAK. Do so only while `GINTSTS.goutnakeff` is 0
  cgnpinnak: Writing 1 ends the NAK on all non-periodic IN endpoints
  sgnpinnak: Writing 1 makes all non-periodic IN endpoints answer NAK. Do so only while `GINTSTS.ginnakeff` is 0
  tstctl: Puts the device into one of USB 2.0's electrical test modes
    | enum DeviceTestMode | 0 Off | 1 TestJ | 2 TestK | 3 Se0Nak | 4 Packet | 5 ForceEnable
  goutnaksts: 1 while every OUT packet but SETUP is refused with NAK, or dropped if it is isochronous
  gnpinnaksts: 1 while all non-periodic IN endpoints answer NAK, even if they have data
  sftdiscon: 1 makes the device look unplugged to the host. Clearing it connects, and the host enumerates it afresh
  rmtwkupsig: 1 signals remote wake-up. Out of suspend, clear it after 1 to 15 ms. Out of L1 it clears itself after 50 µs, and needs `GLPMCFG.bremotewake`
DSTS:
  soffn: The number of the last frame, or at high speed of the last microframe
  errticerr: 1 if the PHY has been stuck receiving for 2 ms. The core then suspends and sets `GINTSTS.erlysusp`, and only `DCTL.sftdiscon` recovers it
  enumspd: The speed agreed with the host
    | 0 High | 1 Full With a PHY clock of 30 or 60 MHz | 2 Low Not possible with a UTMI+ PHY | 3 Full48Mhz With a PHY clock of 48 MHz
  suspsts: 1 while the bus is suspended
DIEPMSK:
  "*msk": 1 lets `DIEPINT.$1` of any IN endpoint interrupt, and 0 masks it
  nakmsk: 1 lets `DIEPINT.nakintrpt` of any IN endpoint interrupt, and 0 masks it
  bnainintrmsk: 1 lets `DIEPINT.bnaintr` of any IN endpoint interrupt, and 0 masks it
DOEPMSK:
  "*msk": 1 lets `DOEPINT.$1` of any OUT endpoint interrupt, and 0 masks it
  nyetmsk: 1 lets `DOEPINT.nyetintrpt` of any OUT endpoint interrupt, and 0 masks it
  nakmsk: 1 lets `DOEPINT.nakintrpt` of any OUT endpoint interrupt, and 0 masks it
  bbleerrmsk: 1 lets `DOEPINT.bbleerrintrpt` of any OUT endpoint interrupt, and 0 masks it
  bnaoutintrmsk: 1 lets `DOEPINT.bnaintr` of any OUT endpoint interrupt, and 0 masks it
  back2backsetup: 1 lets `DOEPINT.back2backsetup` of any control endpoint interrupt, and 0 masks it
DIEPEACHMSK:
  "*msk": 1 lets this endpoint's `DIEPINT.$1` raise its own interrupt line, and 0 masks it
  nakmsk: 1 lets this endpoint's `DIEPINT.nakintrpt` raise its own interrupt line, and 0 masks it
  bnainintrmsk: 1 lets this endpoint's `DIEPINT.bnaintr` raise its own interrupt line, and 0 masks it
DOEPEACHMSK:
  "*msk": 1 lets this endpoint's `DOEPINT.$1` raise its own interrupt line, and 0 masks it
  nyetmsk: 1 lets this endpoint's `DOEPINT.nyetintrpt` raise its own interrupt line, and 0 masks it
  nakmsk: 1 lets this endpoint's `DOEPINT.nakintrpt` raise its own interrupt line, and 0 masks it
  bbleerrmsk: 1 lets this endpoint's `DOEPINT.bbleerrintrpt` raise its own interrupt line, and 0 masks it
  bnaoutintrmsk: 1 lets this endpoint's `DOEPINT.bnaintr` raise its own interrupt line, and 0 masks it
  back2backsetup: 1 lets this endpoint's `DOEPINT.back2backsetup` raise its own interrupt line, and 0 masks it
DAINT:
  outepint: Bit n is 1 while OUT endpoint n has an event in its `DOEPINT`
  inepint: Bit n is 1 while IN endpoint n has an event in its `DIEPINT`
DAINTMSK:
  outepmsk: A 1 in bit n lets OUT endpoint n interrupt | any
  inepmsk: A 1 in bit n lets IN endpoint n interrupt | any
DEACHINT:
  echoutepint: Bit n is 1 while OUT endpoint n has an event for its own interrupt line
  echinepint: Bit n is 1 while IN endpoint n has an event for its own interrupt line
DEACHINTMSK:
  echoutepmsk: A 1 in bit n lets OUT endpoint n raise its own interrupt line | any
  echinepmsk: A 1 in bit n lets IN endpoint n raise its own interrupt line | any
DIEPEMPMSK:
  ineptxfempmsk: A 1 in bit n lets `DIEPINT.txfemp` of IN endpoint n interrupt | any
DTKNQR1:
  eptkn: The endpoints of tokens 0 to 5, four bits each, from token 0 in the lowest
  wrapbit: 1 once `intknwptr` has wrapped, until the queue is flushed
  intknwptr: Where in the queue the next token will be noted
DTKNQR2:
  eptkn: The endpoints of tokens 6 to 13, four bits each, from token 6 in the lowest
DVBUSDIS:
  dvbusdis: How long VBUS is discharged after it was pulsed, in units of 1,024 PHY clocks | any
DVBUSPULSE:
  dvbuspulse: How long VBUS is pulsed, in units of 1,024 PHY clocks | any
DTHRCTL:
  arbprken: With thresholds on, 1 keeps the DMA on the IN endpoint that the host is asking for, against underruns
  rxthrlen: The 32-bit words to receive before the DMA begins to store them. The length of a bus burst is a good value | 8..=511
  rxthren: 1 lets the DMA store a packet before all of it has come, from `rxthrlen` on
  ahbthrratio: Divides `txthrlen` to give the threshold on the bus side, which must come out as a whole number of at least 8 words
    | 0 Div1 | 1 Div2 | 2 Div4 | 3 Div8
  txthrlen: The 32-bit words that a TX FIFO must hold before the packet begins to go out. The length of a bus burst is a good value | 8..=511
  isothren: 1 applies `txthrlen` to isochronous IN endpoints
  nonisothren: 1 applies `txthrlen` to the other IN endpoints

DIEPCTL0,DOEPCTL0,DIEPCTL,DOEPCTL:
  epena: Setting it starts the transfer, and the core clears it when that ends or the endpoint is disabled. With DMA, SETUP packets need it too. `modify` writes back a 1 that it read, so name this bit whenever a transfer may be running
  epdis: Setting it stops the transfer early; do so only while `epena` is 1. The core clears it, and sets the endpoint's flag `epdisbld`
  snak: Writing 1 makes the endpoint answer NAK. The core can do so too, as after a SETUP packet
  cnak: Writing 1 ends the endpoint's NAK
  naksts: 1 while the endpoint answers NAK, whatever its FIFO holds. SETUP packets are acknowledged all the same
DIEPCTL0,DOEPCTL0:
  stall: Setting it makes the endpoint answer STALL, even in place of NAK. Only the next SETUP packet clears it
  eptype: Always 0, as endpoint 0 is a control endpoint | enum EndpointType | 0 Control | 1 Isochronous | 2 Bulk | 3 Interrupt
  usbactep: Always 1, as endpoint 0 is active in every configuration
DIEPCTL0:
  txfnum: The TX FIFO that endpoint 0 sends from. It is 0 where endpoints share one | any
  nextep: With DMA and a shared TX FIFO, the non-periodic IN endpoint to fetch for after this one | any
  mps: The largest packet of endpoint 0, in both directions. It is a code, not a number of bytes
    | enum ControlPacketSize | 0 Bytes64 | 1 Bytes32 | 2 Bytes16 | 3 Bytes8
DOEPCTL0:
  epdis: Has no use, as OUT endpoint 0 cannot be disabled
  snp: 1 stores OUT packets without checking that they are correct (snoop mode)
  mps: The largest packet of endpoint 0, as set in `DIEPCTL0`
    | enum ControlPacketSize | 0 Bytes64 | 1 Bytes32 | 2 Bytes16 | 3 Bytes8
DIEPCTL,DOEPCTL:
  setd1pid: Writing 1 sets `dpid`, for DATA1 on a bulk or interrupt endpoint, or for odd frames on an isochronous one
  setd0pid: Writing 1 clears `dpid`, for DATA0 on a bulk or interrupt endpoint, or for even frames on an isochronous one
  stall: 1 makes the endpoint answer STALL, even in place of NAK. On a bulk or interrupt endpoint software clears it, and on a control endpoint the next SETUP packet does
  eptype: The endpoint's kind of transfer | enum EndpointType | 0 Control | 1 Isochronous | 2 Bulk | 3 Interrupt
  dpid: The next packet's data toggle, 1 for DATA1. On an isochronous endpoint without descriptor DMA, 1 if it uses odd frames
  usbactep: 1 makes the endpoint part of the present configuration. A bus reset clears it
  mps: The endpoint's largest packet, in bytes | any
DIEPCTL:
  txfnum: The TX FIFO that the endpoint sends from. Each active endpoint needs its own; where they share one, the non-periodic ones have 0 | any
  snp: Has no use on an IN endpoint. It is the snoop mode of `DOEPCTL`
  nextep: With DMA and a shared TX FIFO, the non-periodic IN endpoint to fetch for after this one | any
DOEPCTL:
  txfnum: Has no use on an OUT endpoint. It is the TX FIFO of `DIEPCTL` | any
  snp: 1 stores OUT packets without checking that they are correct (snoop mode)
  nextep: Has no use on an OUT endpoint. It is the order of fetching of `DIEPCTL` | any
DIEPINT,DOEPINT:
  nyetintrpt: 1 once a non-isochronous OUT endpoint has answered NYET
  nakintrpt: 1 once the endpoint has answered NAK, or an isochronous IN endpoint has sent an empty packet for lack of data
  bbleerrintrpt: 1 once the endpoint has received babble, which is a packet that went on too long
  pktdrpsts: 1 once an isochronous OUT packet has been dropped. It never interrupts, and needs `DCTL.ignrfrmnum` without descriptor DMA
  bnaintr: With descriptor DMA, 1 once the endpoint has met a descriptor that was not ready
  ahberr: 1 once a bus access of the DMA has failed. The endpoint's DMA register has the address
  epdisbld: 1 once the endpoint has stopped as `epdis` asked
  xfercompl: 1 once the transfer has ended, on USB and in memory. With descriptor DMA, once the data of a descriptor that asked for an interrupt has moved between memory and FIFO
DIEPINT:
  txfifoundrn: 1 once the TX FIFO has run dry within a packet, which can happen only with the thresholds of `DTHRCTL`
  txfemp: 1 when the endpoint's TX FIFO is as empty as `GAHBCFG.nptxfemplvl` asks. Its mask is in `DIEPEMPMSK`
  inepnakeff: 1 once the endpoint's NAK has taken effect. Writing `cnak` clears it too
  intknepmis: 1 once an IN token has found another endpoint's data at the head of the shared TX FIFO
  intkntxfemp: 1 once an IN token has found the TX FIFO empty
  timeout: 1 once the last IN transaction has timed out. With a FIFO for each endpoint, only control endpoints set it, and with descriptor DMA none does
DOEPINT:
  stuppktrcvd: With DMA into plain buffers, 1 once a SETUP packet has been stored. Linux then ignores `xfercompl` of endpoint 0
  outpkterr: 1 once an OUT packet has overflowed or had a wrong CRC. It is set only with the thresholds of `DTHRCTL`
  txfemp: Has no use on an OUT endpoint. It is the empty TX FIFO of `DIEPINT`
  back2backsetup: 1 once a control endpoint has received more than three SETUP packets in a row
  stsphsercvd: With descriptor DMA, 1 once the data of a control write is in memory and the host has gone on to the status stage
  outtknepdis: 1 once an OUT token has come while the endpoint was not enabled
  setup: 1 once the SETUP stage has ended, so that the request can be decoded
DIEPTSIZ:
  mc: The packets in each microframe for a periodic endpoint, from 1 to 3. For another, with DMA, the packets fetched before `nextep` has its turn | 1..=3
  pktcnt: The packets left in the transfer, counted down as each leaves the TX FIFO. Endpoint 0 has two bits of it | any
  xfersize: The bytes left in the transfer, counted down as each packet enters the TX FIFO. Endpoint 0 has seven bits of it | any
DOEPTSIZ:
  mc: On a control endpoint, how many SETUP packets may come in a row, from 1 to 3. On an isochronous one it reads as the last packet's PID, with 0 for DATA0, 1 for DATA2, 2 for DATA1 and 3 for MDATA | 1..=3
  pktcnt: The packets left in the transfer, counted down as each enters the RX FIFO. Endpoint 0 has one bit of it | any
  xfersize: The bytes left in the transfer, counted down as each packet leaves the RX FIFO. Endpoint 0 has seven bits of it | any
DIEPDMA,DOEPDMA:
  dmaaddr: The address of the endpoint's buffer, a multiple of 4, which counts up as the DMA works. With descriptor DMA, that of its list | address
DIEPDMAB,DOEPDMAB:
  dmabufferaddr: With descriptor DMA, the address that the endpoint has reached in its buffer
DTXFSTS:
  ineptxfspcavail: Free 32-bit words in the endpoint's TX FIFO
