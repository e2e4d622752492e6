# Chapter 26: a DesignWare USB 2.0 OTG controller, Linux's dwc2.

_checked:
  USBOTG: >-
    Base and interrupt against Linux's rk3128.dtsi. Offsets against dwc2's hw.h, which lacks DTHRCTL,
    the four DEACH and EACHMSK registers, DIEPDMAB and DOEPDMAB; and the position and width of some 270
    fields that have the same name there. Reset values rest on the manual.

_errata:
  - place: USBOTG.PCGCR
    manual: At 0xB24, among the OUT endpoints, and RestoreMode is read-only.
    actual: At 0xE00, and RestoreMode can be written.
    evidence: PCGCTL in Linux's dwc2; the field's own description.
  - place: USBOTG.HCSPLT.PrtAddr, USBOTG.DIEPCTL0.TxFNum
    manual: One bit wide.
    actual: Seven bits, and four.
    evidence: Linux's dwc2; and TxFNum has four bits for the other endpoints.
  - place: USBOTG.DIEPDMAB
    manual: Named like an array, but with one offset.
    actual: One for each endpoint, 0x20 apart.
    evidence: Its twin DOEPDMAB.
  - place: USBOTG.DOEPINT
    manual: Bits 3 to 6 and 8 have the names that they have for IN endpoints.
    actual: They are SetUP, OUTTknEPdis, StsPhseRcvd, Back2BackSETup and OutPktErr.
    evidence: Linux's dwc2, and the masks in DOEPMSK.
  - place: USBOTG.GINTSTS.ResetDet, USBOTG.HCINT.NYET
    manual: Marked RW and WO.
    actual: Both can be read, and writing 1 clears them.
    evidence: Linux's dwc2 reads and acknowledges them like their neighbours.
  - place: USBOTG.GRSTCTL.FrmCntrRst
    manual: Marked W1C.
    actual: Writing 1 sets it off, like the other resets of the register.
    evidence: Its own description.
  - place: USBOTG.DOEPCTL.SetD1PID
    manual: Read-only.
    actual: Write-only.
    evidence: The same bit of DIEPCTL; Linux's dwc2 writes it.
  - place: USBOTG.GRXSTSR, USBOTG.GHWCFG4, USBOTG.HPTXSTS, USBOTG.DSTS, USBOTG.DTKNQR2, USBOTG.DTXFSTS
    manual: Some or all of their fields are marked RW.
    actual: Read-only.
    evidence: They report state or how the controller was built.
  - place: USBOTG.GSNPSID
    manual: It resets to 0x4F54.
    actual: That is its upper half; the lower is a release number.
    evidence: DWC2_OTG_ID in Linux's dwc2.
  - place: USBOTG.FIFO
    manual: The summary lacks the FIFOs' ports.
    actual: They are 0x1000 apart from 0x1000.
    evidence: EPFIFO and HCFIFO in Linux's dwc2.
  - place: USBOTG.HCCHAR, USBOTG.DIEPCTL, USBOTG.DOEPCTL, USBOTG.HPRT
    manual: The bits that enable, disable, stall and suspend are set by software and cleared by the core.
    actual: They are plain bits in the SVD, so that `modify` keeps them and software can write 0.
    evidence: >-
      Linux's dwc2 writes them back as it read them, and clears ChEna, ChDis, EPEna, Stall and PrtSusp
      by writing 0.
  - place: USBOTG.HFLBADDR, USBOTG.DOEPMSK.StsPhseRcvdMsk
    manual: The chapter has descriptor DMA, but neither the address of its frame list nor this mask.
    actual: They are at 0x41C, and bit 5.
    evidence: Linux's dwc2 writes both for descriptor DMA.
  - place: USBOTG.GOTGCTL, USBOTG.HFIR, USBOTG.DOEPINT
    manual: Bits 15 and 7:2 of GOTGCTL, bit 16 of HFIR and bit 15 of DOEPINT are reserved.
    actual: >-
      The SVD has the fields that Linux uses there. Whether they exist depends on the core's release,
      which GSNPSID gives.
    evidence: >-
      Linux's dwc2 overrides the session signals, lets the frame interval be reloaded, and tests for a
      stored SETUP packet.
  - place: USBOTG.DOEPCTL0.USBActEP
    manual: It resets to 0.
    actual: It is always 1.
    evidence: Its own description, and the same bit of DIEPCTL0.
  - place: USBOTG.GHWCFG1 to USBOTG.GHWCFG4, and the sizes of the FIFOs
    manual: They reset to 0.
    actual: >-
      They hold what the core was built with, which the manual does not give. The SVD keeps the 0, so
      read them, and do not `reset` them.
    evidence: Their own descriptions; Linux's dwc2 reads its limits from them.
  - place: USBOTG.HCINTMSK.XferComplMsk
    manual: It works only with descriptor DMA.
    actual: It works in every mode.
    evidence: Linux's dwc2 sets it when it runs without DMA.

_modify:
  USBOTG:
    baseAddress: 0x10180000
    description: A USB 2.0 controller that is host or device

USBOTG:
  _add:
    _interrupts:
      USBOTG: {value: 42, description: The USB OTG controller}
    HFLBADDR:
      addressOffset: 0x41C
      size: 32
      access: read-write
      resetValue: 0
      resetMask: 0
      description: Where the host's frame list is, with descriptor DMA
      fields:
        hflbaddr: {bitOffset: 0, bitWidth: 32, access: read-write}
    "FIFO[%s]":
      addressOffset: 0x1000
      dim: 16
      dimIncrement: 0x1000
      size: 32
      access: read-write
      resetValue: 0
      description: "Without DMA, a write queues a word for this endpoint or channel, and a read takes one from the RX FIFO"
      fields:
        data: {bitOffset: 0, bitWidth: 32, access: read-write, readAction: modify}
  _modify:
    GOTGCTL: {description: "Session requests and role swaps, and the state of VBUS and ID"}
    GOTGINT: {description: Events of sessions and role swaps}
    GAHBCFG: {description: "DMA, burst length, and the switch for all interrupts"}
    GUSBCFG: {description: "The PHY interface, turnaround time, and forcing of the role"}
    GRSTCTL: {description: Resets the controller and flushes its FIFOs}
    GINTSTS: {description: "The controller's events, and its present role"}
    GINTMSK: {description: "Which events of GINTSTS interrupt: 1 lets one through"}
    GRXSTSR: {access: read-only, description: "The status at the head of the RX FIFO, left in place"}
    GRXSTSP: {description: Takes the status at the head of the RX FIFO}
    GRXFSIZ: {description: Words in the RX FIFO}
    GNPTXFSIZ: {description: "The start and size of the non-periodic TX FIFO, which a device uses for endpoint 0"}
    GNPTXSTS: {description: The room in the non-periodic TX FIFO and its request queue}
    GI2CCTL: {description: Reaches a full-speed transceiver's registers over I2C}
    GPVNDCTL: {description: Reaches the PHY's vendor registers}
    GGPIO: {description: The controller's general-purpose inputs and outputs}
    GUID: {description: A word for software's own use}
    GSNPSID: {resetValue: 0x4F540000, resetMask: 0xFFFF0000, description: "Identifies the controller, with its release in the lower half"}
    GHWCFG1: {description: The directions that each endpoint was built for}
    GHWCFG2: {description: "The roles, PHYs, channels and endpoints built in"}
    GHWCFG3: {description: "The FIFO memory, counter widths and options built in"}
    GHWCFG4: {access: read-only, description: "The kinds of DMA, filters and IN endpoints built in"}
    GLPMCFG: {description: Link power management and HSIC}
    GPWRDN: {description: "Hibernation, and the events that end it"}
    GDFIFOCFG: {description: "The size of the FIFO memory, and where endpoint state is kept in it"}
    GADPCTL: {description: Probing and sensing for the attach detection protocol}
    HPTXFSIZ: {description: The start and size of the host's periodic TX FIFO}
    "DIEPTXF*": {description: The start and size of a device's TX FIFOs 1 to 15}
    HCFG: {description: "The host's PHY clock, speeds and kind of DMA"}
    HFIR: {description: PHY clocks in a frame}
    HFNUM: {description: "The frame's number, and the time left in it"}
    HPTXSTS: {access: read-only, description: The room in the periodic TX FIFO and its request queue}
    HAINT: {description: Which channels have an event}
    HAINTMSK: {description: Which channels may interrupt}
    HPRT: {description: "Powers, resets and suspends the host's port, and shows its state. Writing 1 to PrtEna disables it"}
    "HCCHAR*": {description: "Starts and halts a channel, and names its device and endpoint"}
    "HCSPLT*": {description: A channel's split transactions through a hub}
    "HCINT?%s?": {description: A channel's events}
    "HCINTMSK*": {description: "Which of a channel's events interrupt: 1 lets one through"}
    "HCTSIZ*": {description: "The bytes and packets left in a channel's transfer, and its data toggle"}
    "HCDMA?%s?": {description: Where a channel's data or descriptors are}
    "HCDMAB*": {description: "The buffer that a channel has reached, with descriptor DMA"}
    DCFG: {description: "The device's address, speed and kind of DMA"}
    DCTL: {description: "Connects the device, signals wake-up, and sets NAK on all endpoints"}
    DSTS: {access: read-only, description: "The speed agreed, the frame's number, and whether the bus is suspended"}
    DIEPMSK: {description: "Which events of IN endpoints interrupt: 1 lets one through"}
    DOEPMSK: {description: "Which events of OUT endpoints interrupt: 1 lets one through"}
    DAINT: {description: Which endpoints have an event}
    DAINTMSK: {description: Which endpoints may interrupt}
    DTKNQR1: {description: The first entries of the queue of IN tokens seen}
    DTKNQR2: {access: read-only, description: The next entries of the queue of IN tokens seen}
    DVBUSDIS: {description: How long VBUS is discharged in a session request}
    DVBUSPULSE: {description: How long VBUS is pulsed in a session request}
    DTHRCTL: {description: The FIFO levels at which a packet begins to move before it is whole}
    DIEPEMPMSK: {description: Which IN endpoints interrupt when their FIFO is empty}
    DEACHINT: {description: "Which endpoints have an event, where each has its own interrupt line"}
    DEACHINTMSK: {description: Which endpoints may use their own interrupt line}
    "DIEPEACHMSK*": {description: Which events of one IN endpoint reach its own interrupt line}
    "DOEPEACHMSK*": {description: Which events of one OUT endpoint reach its own interrupt line}
    DIEPCTL0: {description: "Starts, stalls and NAKs IN endpoint 0"}
    DIEPCTL%s: {description: "Sets up, starts, stalls and NAKs one of IN endpoints 1 to 15"}
    "DIEPINT*": {description: An IN endpoint's events}
    "DIEPTSIZ*": {description: The bytes and packets left in an IN endpoint's transfer. Endpoint 0 has fewer bits of each}
    "DIEPDMA?%s?": {description: Where an IN endpoint's data or descriptors are}
    "DTXFSTS*": {access: read-only, description: The words free in an IN endpoint's FIFO}
    DIEPDMABN: {name: "DIEPDMAB[%s]", dim: 16, dimIncrement: 0x20, description: "The buffer that an IN endpoint has reached, with descriptor DMA"}
    DOEPCTL0: {resetValue: 0x8000, description: "Starts, stalls and NAKs OUT endpoint 0"}
    DOEPCTL%s: {description: "Sets up, starts, stalls and NAKs one of OUT endpoints 1 to 15"}
    "DOEPINT*": {description: An OUT endpoint's events}
    "DOEPTSIZ*": {description: The bytes and packets left in an OUT endpoint's transfer. Endpoint 0 has fewer bits of each}
    "DOEPDMA?%s?": {description: Where an OUT endpoint's data or descriptors are}
    "DOEPDMAB*": {description: "The buffer that an OUT endpoint has reached, with descriptor DMA"}
    PCGCR: {addressOffset: 0xE00, description: Gates the controller's clocks and power. Linux calls it PCGCTL}

  GOTGCTL:
    _add:
      DbnceFltrBypass: {bitOffset: 15, bitWidth: 1, access: read-write}
      BvalidOvVal: {bitOffset: 7, bitWidth: 1, access: read-write}
      BvalidOvEn: {bitOffset: 6, bitWidth: 1, access: read-write}
      AvalidOvVal: {bitOffset: 5, bitWidth: 1, access: read-write}
      AvalidOvEn: {bitOffset: 4, bitWidth: 1, access: read-write}
      VbvalidOvVal: {bitOffset: 3, bitWidth: 1, access: read-write}
      VbvalidOvEn: {bitOffset: 2, bitWidth: 1, access: read-write}
  GRSTCTL:
    _modify:
      "TxFFlsh,RxFFlsh,INTknQFlsh,FrmCntrRst,Reset,CSftRst": {modifiedWriteValues: oneToSet}
  GINTSTS:
    _modify:
      ResetDet: {modifiedWriteValues: oneToClear}
  GRXSTSP:
    _modify:
      PktSts: {readAction: modify}
  GI2CCTL:
    _modify:
      BsyDne: {modifiedWriteValues: oneToSet}
  GPVNDCTL:
    _modify:
      "DisUlpiDrvr,NewRegReq": {modifiedWriteValues: oneToSet}
  GPWRDN:
    _modify:
      LineStageChangeMsk: {name: LineStateChangeMsk}
  GADPCTL:
    _modify:
      ADPRes: {modifiedWriteValues: oneToSet}
  "DIEPTXF*":
    _modify:
      INEP1TxFDep: {name: INEPTxFDep}
      INEP1TxFStAddr: {name: INEPTxFStAddr}
  HFIR:
    _add:
      HFIRRldCtrl: {bitOffset: 16, bitWidth: 1, access: read-write}
  "HCSPLT*":
    _modify:
      PrtAddr: {bitWidth: 7}
  "HCINT?%s?":
    _modify:
      NYET: {access: read-write, modifiedWriteValues: oneToClear}
  "HCDMAB*":
    _modify:
      HCDMABn: {name: DMABufferAddr}
  DOEPMSK:
    _add:
      StsPhseRcvdMsk: {bitOffset: 5, bitWidth: 1, access: read-write}
  DIEPCTL0:
    _modify:
      TxFNum: {bitWidth: 4}
  DOEPCTL%s:
    _modify:
      SetD1PID: {access: write-only}
  "DOEPINT*":
    _modify:
      TimeOUT: {name: SetUP}
      INTknTXFEmp: {name: OUTTknEPdis}
      INTknEPMis: {name: StsPhseRcvd}
      INEPNakEff: {name: Back2BackSETup}
      TxfifoUndrn: {name: OutPktErr}
    _add:
      StupPktRcvd: {bitOffset: 15, bitWidth: 1, access: read-write, modifiedWriteValues: oneToClear}
  PCGCR:
    _modify:
      RestoreMode: {access: read-write}
