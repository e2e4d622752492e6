# Chapter 44: a DesignWare gigabit Ethernet MAC.

_checked:
  GMAC: >-
    Base and interrupts against Linux's rk3128.dtsi. Every offset but AXI_STATUS's against its stmmac
    driver. Fields and reset values rest on the manual, except as the errata say. The bits that stmmac has
    for time stamps, enhanced descriptors and 2,000-byte frames are left out.

_errata:
  - place: GMAC.TX_POLL_DEMAND, GMAC.RX_POLL_DEMAND
    manual: Read-only.
    actual: They are there to be written.
    evidence: Their own descriptions; Linux's stmmac driver writes the first.
  - place: GMAC.GMII_ADDR.GB, GMAC.OP_MODE.FTF, GMAC.PMT_CTRL_STA.WFFRPR
    manual: Marked W1C.
    actual: Writing 1 sets them, and they clear themselves when the work is done.
    evidence: Their own descriptions; Linux's stmmac driver sets GB and FTF and waits for 0.
  - place: GMAC.MMC_RX_INTR
    manual: INT5 and INT21 are marked RW.
    actual: Read-only and cleared by reading.
    evidence: Every other flag of the three counter interrupt registers is marked RC.
  - place: GMAC.DEBUG, GMAC.AN_STATUS, GMAC.INTF_MODE_STA
    manual: Some or all of their fields can be written.
    actual: Read-only.
    evidence: They report state, and Linux's stmmac driver only reads them.
  - place: GMAC.INTF_MODE_STA, GMAC.AN_EXP, the counters
    manual: Their access types have no side effect.
    actual: Reading clears the link interrupt, the flag NPR and, while MMC_CTRL.ROR is set, the counter.
    evidence: The descriptions of INT_STATUS.RIS, NPR and ROR.
  - place: GMAC.WAKEUP_FILTER
    manual: The summary lacks it.
    actual: It is at 0x28.
    evidence: The chapter's text on remote wake-up, and Linux's dwmac1000.h.
  - place: GMAC.MAC_CONF.je
    manual: Bit 20 is reserved.
    actual: It enables jumbo frames.
    evidence: >-
      The descriptions of WD and JD refer to a bit JE, and Linux's stmmac driver sets bit 20 for large
      frames.
  - place: GMAC.VERSION
    manual: The summary lacks it.
    actual: It is at 0x20.
    evidence: Linux's stmmac driver reads it to identify the core.
  - place: GMAC.STATUS.nis, GMAC.STATUS.ais
    manual: They sum up the events that OP_MODE enables.
    actual: INT_ENA enables them.
    evidence: The descriptions of INT_ENA; OP_MODE has no such bits.

_modify:
  GMAC:
    baseAddress: 0x2008C000
    description: "The gigabit Ethernet MAC, with its own DMA"

GMAC:
  _add:
    _interrupts:
      GMAC: {value: 88, description: The Ethernet MAC}
      GMAC_WAKE: {value: 89, description: A frame has woken the Ethernet MAC. The manual calls it gmac_tmc}
    VERSION:
      addressOffset: 0x20
      size: 32
      access: read-only
      resetValue: 0
      resetMask: 0
      description: Identifies the core
      fields:
        user_version: {bitOffset: 8, bitWidth: 8, access: read-only}
        core_version: {bitOffset: 0, bitWidth: 8, access: read-only}
    WAKEUP_FILTER:
      addressOffset: 0x28
      size: 32
      access: write-only
      resetValue: 0
      description: Eight writes in a row load the filters for wake-up frames
      fields:
        word: {bitOffset: 0, bitWidth: 32, access: write-only}
  _modify:
    MAC_CONF: {description: "Runs the transmitter and receiver, and sets speed, duplex and framing"}
    MAC_FRM_FILT: {description: Which frames are received}
    HASH_TAB_HI: {description: The upper half of the address hash filter}
    HASH_TAB_LO: {description: The lower half of the address hash filter}
    GMII_ADDR: {description: Starts a read or write of a PHY register over MDIO}
    GMII_DATA: {description: The value of that PHY register}
    FLOW_CTRL: {description: Sends and obeys pause frames}
    VLAN_TAG: {description: The VLAN tag to recognise}
    DEBUG: {access: read-only, description: The state of the FIFOs and of the transmit and receive engines}
    PMT_CTRL_STA: {description: "Power-down, which frames end it, and which kind did"}
    INT_STATUS: {description: Which of the MAC's own interrupts are pending}
    INT_MASK: {description: Masks the wake-up and link interrupts}
    MAC_ADDR0_HI: {description: The last two bytes of the station address}
    MAC_ADDR0_LO: {description: The first four bytes of the station address}
    AN_CTRL: {description: Enables and restarts auto-negotiation}
    AN_STATUS: {access: read-only, description: Whether the link is up and negotiation has ended}
    AN_ADV: {description: The abilities offered in negotiation}
    AN_LINK_PART_AB: {description: The abilities that the other end offered}
    AN_EXP: {description: Whether a new page of negotiation has come}
    INTF_MODE_STA: {access: read-only, description: "The link, speed and duplex that an RGMII PHY reports. Reading clears the link interrupt"}
    MMC_CTRL: {description: "Resets, freezes and presets the counters, and picks whether reading clears them"}
    MMC_RX_INTR: {description: Which receive counters are half full or full}
    MMC_TX_INTR: {description: Which transmit counters are half full or full}
    MMC_IPC_INTR: {description: Which checksum counters are half full or full}
    MMC_RX_INT_MSK: {description: The interrupt mask for MMC_RX_INTR}
    MMC_TX_INT_MSK: {description: The interrupt mask for MMC_TX_INTR}
    MMC_IPC_INT_MSK: {description: The interrupt mask for MMC_IPC_INTR}
    MMC_TXOCTETCNT_GB: {description: "Bytes sent, in good and bad frames"}
    MMC_TXFRMCNT_GB: {description: "Frames sent, good and bad"}
    MMC_TXUNDFLWERR: {description: Frames cut short because the TX FIFO ran dry}
    MMC_TXCARERR: {description: Frames that failed for lack of carrier}
    MMC_TXOCTETCNT_G: {description: Bytes sent in good frames}
    MMC_TXFRMCNT_G: {description: Good frames sent}
    MMC_RXFRMCNT_GB: {description: "Frames received, good and bad"}
    MMC_RXOCTETCNT_GB: {description: "Bytes received, in good and bad frames"}
    MMC_RXOCTETCNT_G: {description: Bytes received in good frames}
    MMC_RXMCFRMCNT_G: {description: Good multicast frames received}
    MMC_RXCRCERR: {description: Frames received with a bad CRC}
    MMC_RXLENERR: {description: Frames received whose length field was wrong}
    MMC_RXFIFOOVRFLW: {description: Frames lost to a full RX FIFO}
    MMC_RXIPV4GFRM: {description: Good IPv4 datagrams received}
    MMC_RXIPV4HDERRFRM: {description: IPv4 datagrams received with a bad header}
    MMC_RXIPV6GFRM: {description: Good IPv6 datagrams received}
    MMC_RXIPV6HDERRFRM: {description: IPv6 datagrams received with a bad header}
    MMC_RXUDPERRFRM: {description: UDP datagrams received with a bad checksum}
    MMC_RXTCPERRFRM: {description: TCP segments received with a bad checksum}
    MMC_RXICMPERRFRM: {description: ICMP messages received with a bad checksum}
    MMC_RXIPV4HDERROCT: {description: Bytes in IPv4 datagrams with a bad header}
    MMC_RXIPV6HDERROCT: {description: Bytes in IPv6 datagrams with a bad header}
    MMC_RXUDPERROCT: {description: Bytes in UDP datagrams with a bad checksum}
    MMC_RXTCPERROCT: {description: Bytes in TCP segments with a bad checksum}
    MMC_RXICMPERROCT: {description: Bytes in ICMP messages with a bad checksum}
    BUS_MODE: {description: "Resets the whole MAC, and sets the DMA's bursts and descriptor spacing"}
    TX_POLL_DEMAND: {access: write-only, description: Any write makes the DMA look for frames to send}
    RX_POLL_DEMAND: {access: write-only, description: Any write makes the DMA look for free receive buffers}
    RX_DESC_LIST_ADDR: {description: Where the receive descriptors begin}
    TX_DESC_LIST_ADDR: {description: Where the transmit descriptors begin}
    STATUS: {description: The DMA's state and its events}
    OP_MODE: {description: "Runs the DMA in each direction, and sets the FIFOs' thresholds"}
    INT_ENA: {description: Which events of STATUS interrupt}
    OVERFLOW_CNT: {description: "Frames lost to a full FIFO, from bit 17, and for lack of a buffer, from bit 0"}
    REC_INT_WDT_TIMER: {description: How long a receive interrupt may be put off}
    AXI_BUS_MODE: {description: "Burst lengths, outstanding requests and low power on the bus"}
    AXI_STATUS: {description: Whether the DMA is reading or writing the bus}
    CUR_HOST_TX_DESC: {description: The transmit descriptor in use}
    CUR_HOST_RX_DESC: {description: The receive descriptor in use}
    CUR_HOST_TX_BUF_ADDR: {description: The transmit buffer in use}
    CUR_HOST_RX_BUF_ADDR: {description: The receive buffer in use}
    HW_FEA_REG: {description: Which options this MAC was built with}

  MAC_CONF:
    _add:
      je: {bitOffset: 20, bitWidth: 1, access: read-write}
  GMII_ADDR:
    _modify:
      GB: {modifiedWriteValues: oneToSet}
  PMT_CTRL_STA:
    _modify:
      WFFRPR: {modifiedWriteValues: oneToSet}
  AN_CTRL:
    _modify:
      RAN: {modifiedWriteValues: oneToSet}
  AN_EXP:
    _modify:
      NPR: {readAction: clear}
  INTF_MODE_STA:
    _modify:
      LST: {readAction: modifyExternal}
  MMC_CTRL:
    _modify:
      "CP,CR": {modifiedWriteValues: oneToSet}
  MMC_RX_INTR:
    _modify:
      "INT21,INT5": {access: read-only, readAction: clear}
  "MMC_?X*CNT_G*,MMC_?X*ERR*,MMC_RXFIFOOVRFLW,MMC_RXIPV?GFRM":
    _modify:
      "*": {readAction: modify}
  BUS_MODE:
    _modify:
      SWR: {modifiedWriteValues: oneToSet}
  OP_MODE:
    _modify:
      FTF: {modifiedWriteValues: oneToSet}
  HW_FEA_REG:
    _modify:
      bit24: {name: enhanced_descriptors}
      bit19: {name: rx_fifo_over_2k}
      bit18: {name: rx_checksum_type2}
      bit17: {name: rx_checksum_type1}
      bit16: {name: tx_checksum}
      bit13: {name: timestamp_2008}
      bit12: {name: timestamp_2002}
      bit11: {name: counters}
      bit10: {name: magic_packet}
      bit9: {name: remote_wakeup}
      bit8: {name: mdio}
      bit6: {name: pcs}
      bit5: {name: multiple_addresses}
      bit4: {name: hash_filter}
      bit2: {name: half_duplex}
      bit1: {name: speed_1000}
      bit0: {name: speed_10_100}
