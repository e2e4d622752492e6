GMAC:
  MAC_CONF:
    tc: 1 tells an RGMII PHY the duplex, speed and link state that `dm`, `fes`, `ps` and `lud` hold
    wd: 1 turns the receive watchdog off, so that frames may have 16,384 bytes. With 0 they are cut at 2,048, or at 10,240 with `je`
    jd: 1 turns the jabber timer off, so that frames sent may have 16,384 bytes. With 0 they are cut at 2,048, or at 10,240 with `je`
    be: 1 lets frames be sent in bursts, at 1000 Mbit/s in half duplex
    je: 1 allows jumbo frames, and moves the limits of `wd` and `jd` to 10,240 bytes
    ifg: The shortest gap between two frames sent. A larger value gives a shorter gap
      | 0 BitTimes96 | 1 BitTimes88 | 2 BitTimes80 | 3 BitTimes72 | 4 BitTimes64 | 5 BitTimes56 | 6 BitTimes48 | 7 BitTimes40
    dcrs: 1 ignores the carrier while sending in half duplex. With 0, a missing or lost carrier is an error that can abort the frame
    ps: Picks gigabit or the two slower speeds | 0 Gmii 1000 Mbit/s | 1 Mii 10 or 100 Mbit/s, as `fes` says
    fes: The speed while `ps` picks MII | 0 Mbps10 | 1 Mbps100
    do: 1 stops the MAC from receiving while it sends in half duplex, so that it does not get its own frames
    lm: 1 loops what is sent back to the receiver, inside the MAC. The receive clock must still come from outside
    dm: Whether the MAC may send and receive at once | enum Duplex | 0 Half | 1 Full
    ipc: 1 checks the IPv4 header checksum and the TCP, UDP or ICMP checksum of received frames, and reports them in the descriptor
    dr: 1 gives a frame up at its first collision, and reports too many collisions. With 0 it is retried as `bl` says
    lud: The link state that `tc` sends to the PHY, 1 for up
    acs: 1 removes padding and CRC from received frames whose length field is at most 1,500. Frames with a type there, such as IP, keep both
    bl: Bounds the random wait after a collision in half duplex. Retry n waits fewer than 2^k slot times, where k is the smaller of n and this limit
      | 0 Limit10 | 1 Limit8 | 2 Limit4 | 3 Limit1
    dc: 1 aborts a frame that has waited for a busy line for 24,288 bit times, or 155,680 at 1000 Mbit/s. With 0 it waits for ever
    te: 1 runs the transmitter. After a 0 it still finishes the frame in progress
    re: 1 runs the receiver. After a 0 it still finishes the frame in progress
  MAC_FRM_FILT:
    ra: 1 delivers every frame. Unlike with `pr`, the descriptor still shows what the address filters found
    hpf: With `huc` or `hmc`, 1 accepts a frame that matches either the hash table or the station address. With 0 only the hash table counts
    saf: 1 drops frames that fail the source address filter. With 0 the result only shows in the descriptor
    saif: 1 inverts the source address filter, so that a match fails
    pcf: Which MAC control frames are delivered. Whether pause frames are obeyed is up to `FLOW_CTRL.rfe` alone
      | 0 DropAll None
      | 1 AllButPause All but pause frames, whatever their address
      | 2 All All, whatever their address
      | 3 Filtered Those that pass the address filter
    dbf: 1 drops broadcast frames
    pm: 1 accepts every multicast frame. With 0, `hmc` picks their filter
    daif: 1 inverts the destination address filter, for unicast and multicast frames
    hmc: 1 filters multicast frames by the hash table, and 0 by exact address
    huc: 1 filters unicast frames by the hash table, and 0 by exact address
    pr: 1 accepts every frame whatever its addresses (promiscuous mode), and the descriptor shows no filter as failed
  HASH_TAB_HI:
    hth: Bits 63 to 32 of the hash table. See `HASH_TAB_LO` for how an address picks its bit | any
  HASH_TAB_LO:
    htl: Bits 31 to 0 of the hash table, where a 1 accepts. Linux finds an address's bit by reversing the bits of its CRC-32 and taking the top six | any
  GMII_ADDR:
    pa: The PHY's address on the MDIO bus | any
    gr: The number of the PHY's register | any
    cr: Divides `pclk_gmac` to make the MDIO clock. The values are not in order. Those from 8 on are for PHYs that take more than the standard's 2.5 MHz
      | 0 Div42 For a clock of 60 to 100 MHz
      | 1 Div62 For 100 to 150 MHz
      | 2 Div16 For 20 to 35 MHz
      | 3 Div26 For 35 to 60 MHz
      | 4 Div102 For 150 to 250 MHz
      | 5 Div124 For 250 to 300 MHz
      | 8 FastDiv4 | 9 FastDiv6 | 10 FastDiv8 | 11 FastDiv10 | 12 FastDiv12 | 13 FastDiv14 | 14 FastDiv16 | 15 FastDiv18
    gw: The direction of the access | 0 Read From the PHY into GMII_DATA | 1 Write From GMII_DATA to the PHY
    gb: Writing 1 starts the access, and it reads 1 until that has ended. Meanwhile write neither this register nor `GMII_DATA`
  GMII_DATA:
    gd: The value to write to the PHY, or the value read once `GMII_ADDR.gb` is 0 again | any
  FLOW_CTRL:
    pt: The pause that the MAC's pause frames ask for, in slot times of 512 bits | any
    dzpq: 1 stops the MAC from sending a pause of length 0 when the RX FIFO has room again
    plt: How long before a pause runs out the MAC renews it, if it is still needed. It must be less than `pt`
      | 0 Slots4 | 1 Slots28 | 2 Slots144 | 3 Slots256
    up: 1 recognises pause frames sent to the station address, besides those to the standard multicast address
    rfe: 1 obeys received pause frames, by not sending for the time they ask
    tfe: 1 lets the MAC send pause frames in full duplex, or apply back pressure in half duplex
    fcb_bpa: In full duplex, writing 1 sends a pause frame; do not write the register until it reads 0 again. In half duplex, 1 jams incoming frames for as long as it is set, if `tfe` is
  VLAN_TAG:
    etv: How much of `vl` is compared | 0 WholeTag All 16 bits | 1 IdOnly The low 12 bits, which are the VLAN ID
    vl: The 802.1Q tag that marks a received frame as a VLAN frame, with the priority in bits 15 to 13, CFI in bit 12 and the ID below. If the bits compared are 0, every frame of type 0x8100 counts | any
  DEBUG:
    tfifo3: 1 while the FIFO of transmit statuses is full, which holds further frames back
    tfifo2: 1 while the TX FIFO holds data
    tfifo1: 1 while data is being written into the TX FIFO
    tfifosta: What the reading side of the TX FIFO is doing
      | 0 Idle | 1 Reading Feeding the transmitter | 2 AwaitingStatus Waiting for the transmitter's status | 3 WritingStatus Storing that status, or flushing the FIFO
    pause: 1 while a received pause frame holds the transmitter back
    tsat: What the transmitter's frame controller is doing
      | 0 Idle | 1 Waiting For the last frame's status, the gap or the back-off | 2 SendingPause | 3 SendingFrame
    tact: 1 while the transmitter is sending to the PHY
    rfifo: How full the RX FIFO is
      | 0 Empty | 1 Low Below the level of OP_MODE.rfd | 2 High Above the level of OP_MODE.rfa | 3 Full
    rfiford: What the reading side of the RX FIFO is doing | 0 Idle | 1 ReadingData | 2 ReadingStatus | 3 Flushing
    rfifowr: 1 while a received frame is being written into the RX FIFO
    act: One bit each for the reading and the writing side of the receiver's small FIFO, 1 while that side is active
    rdb: 1 while the receiver is taking data from the PHY
  WAKEUP_FILTER:
    word: The next of the eight words of the wake-up filters. `PMT_CTRL_STA.wffrpr` goes back to the first | any
  PMT_CTRL_STA:
    wffrpr: Writing 1 makes the next write of `WAKEUP_FILTER` its first word. It clears itself
    gu: 1 makes every unicast frame that passes the destination filter a wake-up frame
    wfr: 1 if a wake-up frame has ended power-down
    mpr: 1 if a magic packet has ended power-down
    wfe: 1 lets a wake-up frame end power-down
    mpe: 1 lets a magic packet end power-down
    pd: 1 drops every received frame until one wakes the MAC, which clears the bit. Set it only together with `mpe` or `wfe`
  INT_STATUS:
    mrcois: 1 while `MMC_IPC_INTR` has an interrupt pending
    mtis: 1 while `MMC_TX_INTR` has an interrupt pending
    mris: 1 while `MMC_RX_INTR` has an interrupt pending
    mis: 1 while any of `mrcois`, `mtis` and `mris` is
    pis: 1 once a frame has ended power-down. Reading `PMT_CTRL_STA` clears it
    ris: 1 once the RGMII link has changed. Reading `INTF_MODE_STA` clears it
  INT_MASK:
    pim: 1 keeps `INT_STATUS.pis` from interrupting. It is unmasked after reset
    rim: 1 keeps `INT_STATUS.ris` from interrupting. It is unmasked after reset
  MAC_ADDR0_HI:
    a47_a32: The fifth byte of the station address in the low half, and the sixth in the high half. The address filters received frames, and is the source of pause frames | any
  MAC_ADDR0_LO:
    a31_a0: The first four bytes of the station address, with the first in the lowest bits. Linux writes this after `MAC_ADDR0_HI` | any
  AN_CTRL:
    ane: 1 lets the MAC itself negotiate with the other end. `HW_FEA_REG.pcs` says that the block for this is not built in
    ran: Writing 1 starts negotiation again, if `ane` is set. It clears itself once that has begun
  AN_STATUS:
    anc: 1 once negotiation has ended, until it starts again
    ana: Always 1, which says that the MAC can negotiate
    ls: 1 while the link is up
  AN_ADV:
    np: Always 0, as the MAC has no next pages to offer
    rfe: The fault to report to the other end, in the coding of IEEE 802.3 clause 37
      | enum RemoteFault | 0 NoFault | 1 LinkFailure | 2 Offline | 3 NegotiationError
    pse: The pause frames to offer, in the coding of IEEE 802.3 clause 37
      | enum PauseAbility | 0 NoPause | 1 Symmetric | 2 Asymmetric | 3 Both
    hd: 1 offers half duplex
    fd: 1 offers full duplex
  AN_LINK_PART_AB:
    np: 1 if the other end has more pages to send
    ack: 1 if the other end has received the MAC's base page
    rfe: The fault that the other end reports, in the coding of IEEE 802.3 clause 37
      | enum RemoteFault | 0 NoFault | 1 LinkFailure | 2 Offline | 3 NegotiationError
    pse: The pause frames that the other end offers, in the coding of IEEE 802.3 clause 37
      | enum PauseAbility | 0 NoPause | 1 Symmetric | 2 Asymmetric | 3 Both
    hd: 1 if the other end offers half duplex
    fd: 1 if the other end offers full duplex
  AN_EXP:
    npa: Always 0, as the MAC cannot exchange next pages
    npr: 1 if a page has come since the last read
  INTF_MODE_STA:
    lst: 1 while the link is up
    lsd: The link's speed | 0 Mbps10 A clock of 2.5 MHz | 1 Mbps100 A clock of 25 MHz | 2 Mbps1000 A clock of 125 MHz
    lm: The link's duplex | enum Duplex | 0 Half | 1 Full

  MMC_CTRL:
    fhp: Where `cp` puts the counters. Byte counters are left 2,048 short of that mark, and frame counters 16
      | 0 AlmostHalf | 1 AlmostFull
    cp: Writing 1 presets every counter as `fhp` says, to test their interrupts. It clears itself
    mcf: 1 freezes every counter. With `ror`, reading still clears one
    ror: 1 makes a read clear the counter that is read
    csr: 1 stops a counter at its maximum, and 0 lets it wrap to 0
    cr: Writing 1 clears every counter. It clears itself
  MMC_RX_INTR:
    int21: 1 once `MMC_RXFIFOOVRFLW` has reached half its range, or its maximum
    int18: 1 once `MMC_RXLENERR` has reached half its range, or its maximum
    int5: 1 once `MMC_RXCRCERR` has reached half its range, or its maximum
    int4: 1 once `MMC_RXMCFRMCNT_G` has reached half its range, or its maximum
    int2: 1 once `MMC_RXOCTETCNT_G` has reached half its range, or its maximum
    int1: 1 once `MMC_RXOCTETCNT_GB` has reached half its range, or its maximum
    int0: 1 once `MMC_RXFRMCNT_GB` has reached half its range, or its maximum
  MMC_TX_INTR:
    int21: 1 once `MMC_TXFRMCNT_G` has reached half its range, or its maximum
    int20: 1 once `MMC_TXOCTETCNT_G` has reached half its range, or its maximum
    int19: 1 once `MMC_TXCARERR` has reached half its range, or its maximum
    int13: 1 once `MMC_TXUNDFLWERR` has reached half its range, or its maximum
    int1: 1 once `MMC_TXFRMCNT_GB` has reached half its range, or its maximum
    int0: 1 once `MMC_TXOCTETCNT_GB` has reached half its range, or its maximum
  MMC_IPC_INTR:
    int29: 1 once `MMC_RXICMPERROCT` has reached half its range, or its maximum
    int27: 1 once `MMC_RXTCPERROCT` has reached half its range, or its maximum
    int25: 1 once `MMC_RXUDPERROCT` has reached half its range, or its maximum
    int22: 1 once `MMC_RXIPV6HDERROCT` has reached half its range, or its maximum
    int17: 1 once `MMC_RXIPV4HDERROCT` has reached half its range, or its maximum
    int13: 1 once `MMC_RXICMPERRFRM` has reached half its range, or its maximum
    int11: 1 once `MMC_RXTCPERRFRM` has reached half its range, or its maximum
    int9: 1 once `MMC_RXUDPERRFRM` has reached half its range, or its maximum
    int6: 1 once `MMC_RXIPV6HDERRFRM` has reached half its range, or its maximum
    int5: 1 once `MMC_RXIPV6GFRM` has reached half its range, or its maximum
    int1: 1 once `MMC_RXIPV4HDERRFRM` has reached half its range, or its maximum
    int0: 1 once `MMC_RXIPV4GFRM` has reached half its range, or its maximum
  MMC_*_INT_MSK:
    int*: 1 keeps the counter behind `MMC_$2_INTR.int$1` from interrupting. It is unmasked after reset, and `INT_ENA` does not cover it
  MMC_TXOCTETCNT_GB:
    txoctetcount_gb: Counts the bytes of all frames sent, without preambles and retries. With `MMC_CTRL.ror`, reading clears it | any
  MMC_TXFRMCNT_GB:
    txframecount_gb: Counts all frames sent, without retries. With `MMC_CTRL.ror`, reading clears it | any
  MMC_TXUNDFLWERR:
    txunderflowerror: Counts frames aborted because the TX FIFO ran dry. With `MMC_CTRL.ror`, reading clears it | any
  MMC_TXCARERR:
    txcarriererror: Counts frames aborted because the carrier was missing or lost. With `MMC_CTRL.ror`, reading clears it | any
  MMC_TXOCTETCNT_G:
    txoctetcount_g: Counts the bytes of good frames sent, without preambles. With `MMC_CTRL.ror`, reading clears it | any
  MMC_TXFRMCNT_G:
    txframecount_g: Counts frames sent without error. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXFRMCNT_GB:
    rxframecount_gb: Counts all frames received. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXOCTETCNT_GB:
    rxoctetcount_gb: Counts the bytes of all frames received, without preambles. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXOCTETCNT_G:
    rxoctetcount_g: Counts the bytes of good frames received, without preambles. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXMCFRMCNT_G:
    rxmulticastframes_g: Counts multicast frames received without error. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXCRCERR:
    rxcrcerror: Counts received frames whose CRC was wrong. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXLENERR:
    rxlengtherror: Counts received frames whose size differed from their length field. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXFIFOOVRFLW:
    rxfifooverflow: Counts frames lost because the RX FIFO was full. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXIPV?GFRM:
    "*": Counts good IPv$2 datagrams that carried TCP, UDP or ICMP. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXIPV4HDERRFRM:
    rxipv4_hdrerr_frms: Counts IPv4 datagrams whose header had a wrong checksum, length or version. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXIPV6HDERRFRM:
    rxipv6_hdrerr_frms: Counts IPv6 datagrams whose header had a wrong length or version. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXIPV?HDERROCT:
    "*": Adds up the length fields of IPv$2 datagrams with a bad header, in bytes. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXUDPERRFRM:
    rxudp_err_frms: Counts good IP datagrams with a wrong UDP checksum. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXTCPERRFRM:
    rxtcp_err_frms: Counts good IP datagrams with a wrong TCP checksum. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXICMPERRFRM:
    rxicmp_err_frms: Counts good IP datagrams with a wrong ICMP checksum. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXUDPERROCT:
    rxudp_err_octets: Counts the bytes of UDP datagrams with a wrong checksum. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXTCPERROCT:
    rxtcp_err_octets: Counts the bytes of TCP segments with a wrong checksum. With `MMC_CTRL.ror`, reading clears it | any
  MMC_RXICMPERROCT:
    rxicmp_err_octets: Counts the bytes of ICMP messages with a wrong checksum. With `MMC_CTRL.ror`, reading clears it | any

  BUS_MODE:
    aal: 1 aligns bursts to their address. Without `fb`, a buffer's first burst is the exception
    pbl_mode: Multiplies `pbl` and `rpbl` | 0 Times1 | 1 Times8
    usp: 1 gives the receive DMA its own burst length, `rpbl`. With 0, `pbl` serves both directions
    rpbl: The longest burst of the receive DMA while `usp` is set, before `pbl_mode` multiplies it
      | enum BurstLength | 1 Beats1 | 2 Beats2 | 4 Beats4 | 8 Beats8 | 16 Beats16 | 32 Beats32
    fb: 1 allows only single transfers and bursts of 4, 8 or 16 beats. With 0 a burst may have any length
    pbl: The DMA's longest burst, before `pbl_mode` multiplies it; with `usp`, only for sending. For sending, the product must not exceed 128
      | enum BurstLength | 1 Beats1 | 2 Beats2 | 4 Beats4 | 8 Beats8 | 16 Beats16 | 32 Beats32
    dsl: The gap between two descriptors of a ring, in 64-bit words. Chained descriptors ignore it | any
    swr: Writing 1 resets the whole MAC and its registers. Wait for 0 before writing any other register. It stays 1 for as long as a clock from the PHY is missing
  TX_POLL_DEMAND:
    tpd: Any value makes a suspended transmit DMA read its current descriptor again | any
  RX_POLL_DEMAND:
    rpd: Any value makes a suspended receive DMA read its current descriptor again | any
  RX_DESC_LIST_ADDR:
    srl: The address of the first receive descriptor, aligned to the bus's 8 bytes. Set it before `OP_MODE.sr` | address
  TX_DESC_LIST_ADDR:
    stl: The address of the first transmit descriptor, aligned to the bus's 8 bytes. Set it before `OP_MODE.st` | address
  STATUS:
    gpi: 1 while a wake-up event is interrupting. Reading `PMT_CTRL_STA` clears it
    gmi: 1 while a counter is interrupting. `INT_STATUS` shows which group, and it clears with its source
    gli: 1 while a change of the link is interrupting. Reading `INTF_MODE_STA` clears it
    eb: The access that failed, valid while `fbi` is set
      | 0 RxBufferWrite | 1 TxBufferWrite | 2 RxBufferRead | 3 TxBufferRead
      | 4 RxDescriptorWrite | 5 TxDescriptorWrite | 6 RxDescriptorRead | 7 TxDescriptorRead
    ts: What the transmit DMA is doing
      | 0 Stopped | 1 FetchingDescriptor | 2 AwaitingStatus | 3 ReadingData Moving a buffer into the TX FIFO
      | 4 WritingTimestamp | 6 Suspended It has no descriptor, or the FIFO ran dry | 7 ClosingDescriptor
    rs: What the receive DMA is doing
      | 0 Stopped | 1 FetchingDescriptor | 3 AwaitingFrame | 4 Suspended It has no descriptor
      | 5 ClosingDescriptor | 6 WritingTimestamp | 7 WritingData Moving a frame into memory
    nis: Set by `ti`, `tu`, `ri` and `eri`, where `INT_ENA` enables them. It does not clear with them, so clear it too
    ais: Set by `tps`, `tjt`, `ovf`, `unf`, `ru`, `rps`, `rwt`, `eti` and `fbi`, where `INT_ENA` enables them. It does not clear with them, so clear it too
    eri: 1 once the first buffer of a frame has been filled. It also clears when `ri` is set
    fbi: 1 once a bus access has failed, as `eb` describes. That direction's DMA makes no more accesses
    eti: 1 once a whole frame has reached the TX FIFO
    rwt: 1 once a frame of more than 2,048 bytes has come in
    rps: 1 once the receive DMA has stopped
    ru: 1 once the receive DMA has met a descriptor that is not its own, and suspended. It tries again on a write of `RX_POLL_DEMAND`, or with the next frame
    ri: 1 once a frame has been received and its descriptor has the status
    unf: 1 once the TX FIFO has run dry within a frame. The transmit DMA suspends
    ovf: 1 once the RX FIFO has overflowed within a frame
    tjt: 1 once the jabber timer has cut a frame off. The transmit DMA stops
    tu: 1 once the transmit DMA has met a descriptor that is not its own, and suspended. It tries again on a write of `TX_POLL_DEMAND`
    tps: 1 once the transmit DMA has stopped
    ti: 1 once a frame has been sent whose descriptor asked for an interrupt, with bit 31 of TDES1
  OP_MODE:
    dt: 1 keeps frames whose only fault is an IP, TCP, UDP or ICMP checksum. With 0 they are dropped, unless `fef` is set
    rsf: 1 lets a frame leave the RX FIFO only once it is whole (store and forward). With 0, `rtc` decides
    dff: 1 keeps received frames in the FIFO while there is no descriptor for them. With 0 they are discarded
    tsf: 1 sends a frame only once it is whole in the 2 KiB TX FIFO (store and forward). With 0, `ttc` decides. Change it only while sending is stopped
    ftf: Writing 1 discards what the TX FIFO holds. Do not write the register until it reads 0 again, which needs the transmit clock
    ttc: Without `tsf`, sending begins once the FIFO has more than this of a frame, or all of it. The values are not in order
      | 0 Bytes64 | 1 Bytes128 | 2 Bytes192 | 3 Bytes256 | 4 Bytes40 | 5 Bytes32 | 6 Bytes24 | 7 Bytes16
    st: 1 runs the transmit DMA, from the start of the list or from where it stopped; set `TX_DESC_LIST_ADDR` first. 0 stops it after the frame in progress
    rfd: How far the 4 KiB RX FIFO must drain before the other end may send again
      | enum FlowThreshold | 0 FullMinus1k | 1 FullMinus2k | 2 FullMinus3k | 3 FullMinus4k
    rfa: The level of the 4 KiB RX FIFO at which flow control sets in, with `efc`
      | enum FlowThreshold | 0 FullMinus1k | 1 FullMinus2k | 2 FullMinus3k | 3 FullMinus4k
    efc: 1 lets the RX FIFO's level drive flow control, at the levels of `rfa` and `rfd`
    fef: 1 delivers frames with errors too, except runts and frames that overflowed the FIFO. With 0 they are dropped, unless the DMA has begun on them
    fuf: 1 delivers good frames of fewer than 64 bytes. With 0 they are dropped, unless the DMA has begun on them
    rtc: Without `rsf`, the DMA begins once the FIFO has more than this of a frame, or all of it. The values are not in order
      | 0 Bytes64 | 1 Bytes32 | 2 Bytes96 | 3 Bytes128
    osf: 1 lets the transmit DMA begin a second frame before it has the status of the first
    sr: 1 runs the receive DMA, from the start of the list or from where it stopped; set `RX_DESC_LIST_ADDR` first. 0 stops it after the frame in progress
  INT_ENA:
    nie: 1 lets the normal events interrupt, which are those of `tie`, `tue`, `rie` and `ere`. Each needs its own bit too
    aie: 1 lets the abnormal events interrupt, which are all that `nie` does not cover. Each needs its own bit too
    ere: 1 interrupts on a frame's first full buffer, `STATUS.eri`. It needs `nie` too
    fbe: 1 interrupts on a bus error, `STATUS.fbi`. It needs `aie` too
    ete: 1 interrupts when a frame has reached the TX FIFO, `STATUS.eti`. It needs `aie` too, not `nie`
    rwe: 1 interrupts on a received frame that is too long, `STATUS.rwt`. It needs `aie` too
    rse: 1 interrupts when the receive DMA stops, `STATUS.rps`. It needs `aie` too
    rue: 1 interrupts when the receive DMA has no descriptor, `STATUS.ru`. It needs `aie` too
    rie: 1 interrupts on a received frame, `STATUS.ri`. It needs `nie` too
    une: 1 interrupts when the TX FIFO runs dry, `STATUS.unf`. It needs `aie` too
    ove: 1 interrupts when the RX FIFO overflows, `STATUS.ovf`. It needs `aie` too
    tje: 1 interrupts when the jabber timer cuts a frame off, `STATUS.tjt`. It needs `aie` too
    tue: 1 interrupts when the transmit DMA has no descriptor, `STATUS.tu`. It needs `nie` too
    tse: 1 interrupts when the transmit DMA stops, `STATUS.tps`. It needs `aie` too
    tie: 1 interrupts on a sent frame, `STATUS.ti`. It needs `nie` too
  OVERFLOW_CNT:
    fifo_overflow_bit: 1 if `frame_miss_number` has overflowed
    frame_miss_number: Counts frames lost because the RX FIFO was full
    miss_frame_overflow_bit: 1 if `frame_miss_number_2` has overflowed
    frame_miss_number_2: Counts frames that the DMA discarded for lack of a buffer
  REC_INT_WDT_TIMER:
    riwt: How long after a frame whose descriptor suppresses the interrupt `STATUS.ri` is set all the same, in units of 256 bus cycles | any
  AXI_BUS_MODE:
    en_lpi: 1 grants the bus's requests to enter low power, and 0 refuses them
    unlck_on_mgk_rwk: What makes the MAC ask the bus to leave low power
      | 0 AnyFrame | 1 WakeUpFrame Only a magic packet or a wake-up frame
    wr_osr_lmt: How many writes may be outstanding on the bus, less one | any
    rd_osr_lmt: How many reads may be outstanding on the bus, less one | any
    axi_aal: A copy of `BUS_MODE.aal`, 1 while bursts are aligned
    blen*: 1 allows bursts of $1 beats. While `undef` is 1 they are allowed anyway
    undef: The inverse of `BUS_MODE.fb`. It is 1 while bursts may have any length, and 0 while only single beats and the lengths enabled here are used
  AXI_STATUS:
    rd_ch_sta: 1 while the DMA is reading the bus
    wr_ch_sta: 1 while the DMA is writing the bus
  CUR_HOST_TX_DESC:
    htdap: The address of the descriptor that the transmit DMA has reached
  CUR_HOST_RX_DESC:
    hrdap: The address of the descriptor that the receive DMA has reached
  CUR_HOST_TX_BUF_ADDR:
    htbap: The address of the buffer that the transmit DMA is reading
  CUR_HOST_RX_BUF_ADDR:
    hrbap: The address of the buffer that the receive DMA is filling
  VERSION:
    user_version: The number that the chip's maker gave this build of the MAC
    core_version: The release of the DesignWare core, one digit in each half, so that 0x35 is 3.5
  HW_FEA_REG:
    enhanced_descriptors: 1 if descriptors have the enhanced layout, and 0 if the normal one
    rx_fifo_over_2k: 1 if the RX FIFO has more than 2,048 bytes
    rx_checksum_type2: 1 if the receiver can verify IP, TCP, UDP and ICMP checksums in full
    rx_checksum_type1: 1 if the receiver has the simpler checksum engine, which checks the IPv4 header and appends the payload's sum
    tx_checksum: 1 if the transmitter can insert checksums
    timestamp_2008: 1 if the MAC has the time stamps of IEEE 1588-2008
    timestamp_2002: 1 if the MAC has the time stamps of IEEE 1588-2002
    counters: 1 if the MAC has the MMC counters
    magic_packet: 1 if a magic packet can end power-down
    remote_wakeup: 1 if a wake-up frame can end power-down
    mdio: 1 if the MAC has an MDIO master
    pcs: 1 if the MAC has the coding sublayer for TBI, SGMII or RTBI, with its registers
    multiple_addresses: 1 if the MAC has more than one station address
    hash_filter: 1 if the MAC has the hash filter
    half_duplex: 1 if the MAC can work in half duplex
    speed_1000: 1 if the MAC can work at 1000 Mbit/s
    speed_10_100: 1 if the MAC can work at 10 and 100 Mbit/s
