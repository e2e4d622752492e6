# The registers that serve both roles.

GOTGCTL:
  chirpen: 1 raises the signal `chirp_on` before a chirp K goes out. It exists only with `GHWCFG3.otg_bc_support`
  multvalidbc: Which resistance a charging adapter puts on ID. From the lowest bit, they are RID_C, RID_B, RID_A, ground and floating. It is 0 without `GHWCFG3.otg_bc_support`
  otgver: The OTG revision to follow in a session request | 0 Otg13 Pulses the data line and VBUS | 1 Otg20 Pulses only the data line
  bsesvld: 1 while VBUS is high enough for a session as a device, which shows that a host is connected
  asesvld: 1 while VBUS is high enough for a session as a host
  dbntime: How long a new connection was debounced | 0 Long 100 ms, for a plug | 1 Short 2.5 µs, for a soft connection
  conidsts: Which end of the cable the ID pin says this is | 0 ADevice The end that starts as host | 1 BDevice The end that starts as device
  dbncefltrbypass: 1 bypasses the debounce filters of VBUS and ID
  devhnpen: As a device, set it once the host has allowed role swaps (HNP) with a SetFeature request
  hstsethnpen: As a host, set it once the device has accepted the SetFeature request that allows role swaps (HNP)
  hnpreq: 1 asks the host to swap roles. Clearing `GOTGINT.hstnegsucstschng` clears it, and so does writing 0 while that flag is set
  hstnegscs: 1 if the last request to swap roles succeeded. Setting `hnpreq` clears it
  bvalidovval: The level that stands for a valid B session while `bvalidoven` is set
  bvalidoven: 1 takes the B session's state from `bvalidovval`, not from the PHY
  avalidovval: The level that stands for a valid A session while `avalidoven` is set
  avalidoven: 1 takes the A session's state from `avalidovval`, not from the PHY
  vbvalidovval: The level that stands for a valid VBUS while `vbvalidoven` is set
  vbvalidoven: 1 takes the state of VBUS from `vbvalidovval`, not from the PHY
  sesreq: 1 asks the host to turn VBUS on (SRP). Write 0 once `GOTGINT` reports the outcome
  sesreqscs: 1 if the last session request succeeded
GOTGINT:
  multivaluechg: 1 once `GOTGCTL.multvalidbc` has changed
  dbncedone: 1 once a new connection is debounced, so that the port may be reset. It works only with `GUSBCFG.hnpcap` or `srpcap`
  adevtoutchg: 1 once this end, as the A-device, has waited too long for the other to connect
  hstnegdet: 1 once the other end has asked to swap roles
  hstnegsucstschng: 1 once a request to swap roles has ended. `GOTGCTL.hstnegscs` has the outcome
  sesreqsucstschng: 1 once a session request has ended. `GOTGCTL.sesreqscs` has the outcome
  sesenddet: 1 once VBUS has fallen too low for a session as a device
GAHBCFG:
  notialldmawrit: With `remmemsupp`, 1 waits for the system to confirm every DMA write of a transfer, and 0 only the last
  remmemsupp: 1 holds the end of a transfer back until the system signals that the DMA's writes have reached memory. The manual does not say whether this chip gives that signal
  ptxfemplvl: Without DMA, how empty the periodic TX FIFO must be to set `GINTSTS.ptxfemp` | enum EmptyLevel | 0 HalfEmpty | 1 Empty
  nptxfemplvl: Without DMA, how empty a TX FIFO must be to set `GINTSTS.nptxfemp`, or `DIEPINT.txfemp` where endpoints have their own FIFOs
    | enum EmptyLevel | 0 HalfEmpty | 1 Empty
  dmaen: 1 has the controller move data by its own DMA. With 0, software moves it through `FIFO`
  hbstlen: The bursts of the controller's DMA. Linux uses 16 beats on Rockchip's chips
    | 0 Single | 1 Incr Bursts of no fixed length | 3 Incr4 | 5 Incr8 | 7 Incr16
  glblintrmsk: 1 lets the controller interrupt, despite the name. With 0 the flags are still set
GUSBCFG:
  corrupttxpacket: Corrupts packets that are sent, for debugging the controller. Leave it 0
  forcedevmode: 1 makes the controller a device whatever the ID pin says. It takes 25 ms to act
  forcehstmode: 1 makes the controller a host whatever the ID pin says. It takes 25 ms to act
  txenddelay: 1 turns on the timers that add a delay at the end of a transmission
  ic_usbtrafctl: With `ic_usbcap`, 1 disconnects the pull resistors during traffic
  ic_usbcap: 1 picks the inter-chip USB interface. It is read-only without `GHWCFG2.otg_enable_ic_usb`
  ulpiifdis: 1 turns off the circuit that guards a ULPI PHY's inputs while they float. This chip's PHY is on UTMI+
  indpassthrough: 1 has a ULPI PHY report the external VBUS indicator alone, and 0 combines it with its own comparator. This chip's PHY is on UTMI+
  indcomple: 1 has a ULPI PHY invert the external VBUS indicator. This chip's PHY is on UTMI+
  termseldlpulse: The UTMI signal that pulses the data line in a session request | 0 TxValid | 1 TermSelect
  ulpiextvbusindicator: 1 has a ULPI PHY judge VBUS by an external comparator, not its own. This chip's PHY is on UTMI+
  ulpiextvbusdrv: 1 has a ULPI PHY power VBUS from an external supply, not its charge pump. This chip's PHY is on UTMI+
  ulpiclksusm: 1 keeps a ULPI PHY's clock running while it is suspended in serial or car kit mode. This chip's PHY is on UTMI+
  ulpiautores: 1 lets a ULPI PHY signal resume by itself. This chip's PHY is on UTMI+
  ulpifsls: 1 uses a ULPI PHY's serial interface for full and low speed. This chip's PHY is on UTMI+
  otgi2csel: How the OTG signals of a full-speed transceiver are reached. It reads 0 unless I2C is built in | 0 Utmi | 1 I2c
  phylpwrclksel: The clock of a UTMI+ PHY | 0 Mhz480 Its own PLL | 1 Mhz48 An external clock, which saves power at full and low speed
  usbtrdtim: The PHY clocks allowed for fetching data from the FIFO memory after a token. Use 5 with a 16-bit PHY interface and 9 with an 8-bit one, or more if the bus runs below 30 MHz | any
  hnpcap: 1 enables role swaps (HNP). It reads 0 unless `GHWCFG2.otgmode` has them
  srpcap: 1 enables session requests (SRP). It reads 0 unless `GHWCFG2.otgmode` has them
  ddrsel: The data rate of a ULPI interface. This chip's PHY is on UTMI+ | 0 SingleRate Eight bits wide | 1 DoubleRate Four bits wide
  physel: The kind of PHY in use. Reset the core after changing it | 0 HighSpeed UTMI+ or ULPI | 1 FullSpeedSerial A USB 1.1 transceiver
  fsintf: The wiring of a USB 1.1 transceiver | 0 SixPin Each pin has one direction | 1 ThreePin The pins have both directions
  ulpi_utmi_sel: The interface to the high-speed PHY, which on this chip is UTMI+. It is writable only if both are built in | 0 Utmi | 1 Ulpi
  phyif: The width of the UTMI+ interface, which `usbtrdtim` must suit. Reset the core after changing it | 0 Bits8 At 60 MHz | 1 Bits16 At 30 MHz
  toutcal: PHY clocks added to the time-out between packets, to allow for the PHY's own delay | any
GRSTCTL:
  ahbidle: 1 while the DMA has no bus access in progress
  dmareq: 1 while a DMA request is in progress, for debugging
  txfnum: The TX FIFO that `txfflsh` empties, or 16 for all. A host's non-periodic FIFO is 0, and its periodic one 1. Keep it unchanged until the flush has ended | 0..=16
  txfflsh: Writing 1 empties the TX FIFO that `txfnum` names, which must not be in use. Wait for 0 before doing anything else
  rxfflsh: Writing 1 empties the RX FIFO, which must not be in use. Wait for 0 before doing anything else
  intknqflsh: Writing 1 empties the queue of IN tokens seen, which exists only where endpoints share a TX FIFO
  frmcntrrst: Writing 1 makes the host's next frame number 0
  reset: Writing 1 resets the controller's power-down module. It clears itself
  csftrst: Writing 1 resets the core, its FIFOs and most registers, but not the choice of PHY, clock gates and speed. Wait for 0, then for `ahbidle` and three PHY clocks
GINTSTS:
  wkupint: 1 once the other end has signalled resume on a suspended bus, or either end on a sleeping (L1) one
  sessreqint: As a host, 1 once the device has asked for a session. As a device, 1 once VBUS has become valid
  disconnint: 1 once the device has been disconnected
  conidstschng: 1 once the ID pin has changed. `GOTGCTL.conidsts` has its level
  lpm_int: 1 once an LPM transaction has been answered, or the host has used up its retries. It needs `GLPMCFG.lpmcap`
  ptxfemp: 1 while the periodic TX FIFO is as empty as `GAHBCFG.ptxfemplvl` asks, and its request queue has room
  hchint: 1 while a host channel has an event. `HAINT` shows which, and clearing the flag in its `HCINT` clears this
  prtint: 1 while the host's port has an event. Clearing the flag in `HPRT` clears this
  resetdet: As a device, 1 once a bus reset has come while it was suspended in partial power-down
  fetsusp: 1 once the DMA has stopped fetching for IN endpoints, because a TX FIFO or the request queue is full
  incomplp: 1 once a frame has ended with a host's periodic transaction, or a device's isochronous OUT transfer, not done
  incompisoin: 1 once a frame has ended with an isochronous IN transfer not done. Descriptor DMA does not set it
  oepint: 1 while an OUT endpoint has an event. `DAINT` shows which, and clearing the flag in its `DOEPINT` clears this
  iepint: 1 while an IN endpoint has an event. `DAINT` shows which, and clearing the flag in its `DIEPINT` clears this
  epmis: With a shared TX FIFO, 1 once IN tokens have found another endpoint's data at its head as often as `DCFG.epmiscnt` says
  rstrdoneint: 1 once the core has been restored after hibernation
  eopf: 1 once a frame has reached the point that `DCFG.perfrint` sets
  isooutdrop: 1 once an isochronous OUT packet has been dropped, because the RX FIFO had no room for the endpoint's largest packet
  enumdone: 1 once the speed has been agreed after a bus reset. `DSTS.enumspd` has it
  usbrst: As a device, 1 once the host has reset the bus
  usbsusp: As a device, 1 once the bus has been idle long enough to suspend
  erlysusp: As a device, 1 once the bus has been idle for 3 ms
  i2cint: 1 once an access through `GI2CCTL` has ended. It is 0 unless I2C is built in
  ulpickint: 1 once a ULPI or I2C PHY has raised a car kit interrupt. It is 0 unless that is built in
  goutnakeff: 1 while the NAK that `DCTL.sgoutnak` asked for is in force. `DCTL.cgoutnak` clears it
  ginnakeff: 1 while the NAK that `DCTL.sgnpinnak` asked for is in force. `DCTL.cgnpinnak` clears it
  nptxfemp: 1 while the non-periodic TX FIFO is as empty as `GAHBCFG.nptxfemplvl` asks, and its request queue has room. A device whose endpoints have their own FIFOs uses `DIEPINT.txfemp`
  rxflvl: 1 while the RX FIFO holds a packet
  sof: 1 once a frame or microframe has begun, sent as a host or received as a device
  otgint: 1 while `GOTGINT` has a flag set. Clearing that clears this
  modemis: 1 once software has accessed a register of the role that the controller is not in. The access was ignored
  curmod: The controller's present role | 0 Device | 1 Host
GINTMSK:
  "*msk": 1 lets `GINTSTS.$1` interrupt, and 0 masks it
  incomplpmsk_incompisooutmsk: 1 lets `GINTSTS.incomplp` interrupt, and 0 masks it
  ulpickintmsk_i2cckintmsk: 1 lets `GINTSTS.ulpickint` interrupt, and 0 masks it
GRXSTSR,GRXSTSP:
  fn: As a device, the low four bits of the number of the frame in which the packet came. It needs isochronous OUT endpoints
  pktsts: What this entry of the RX FIFO is
    | enum PacketStatus
    | 1 GlobalOutNak As a device, the global OUT NAK has taken effect
    | 2 Data A data packet, IN for a host and OUT for a device
    | 3 TransferDone The transfer has ended
    | 4 SetupDone As a device, the SETUP stage has ended
    | 5 ToggleError As a host, the data toggle was wrong
    | 6 SetupData As a device, a SETUP packet
    | 7 ChannelHalted As a host, the channel has halted
  dpid: The packet's data PID. DATA1 is 2, not 1 | enum DataPid | 0 Data0 | 1 Data2 | 2 Data1 | 3 Mdata
  bcnt: The bytes in the packet
  chnum_epnum: The packet's channel as a host, or its endpoint as a device
GRXFSIZ:
  rxfdep: The size of the RX FIFO, in 32-bit words. It must not exceed what the field holds after reset. All FIFOs share 1,024 words | 16..=32768
GNPTXFSIZ:
  nptxfdep: The size of this FIFO, in 32-bit words. It must not exceed what the field holds after reset | 16..=32768
  nptxfstaddr: Where this FIFO begins in the FIFO memory, in 32-bit words. The RX FIFO comes first | any
GNPTXSTS:
  nptxqtop: The request being served. Bits 6 to 3 are its channel or endpoint, and bit 0 marks the last for that one. Bits 2 and 1 are 0 for a token, 1 for an empty packet, 2 for PING or a complete split, and 3 for a halt
  nptxqspcavail: Free entries in the non-periodic request queue, from 0 to 8
  nptxfspcavail: Free 32-bit words in the non-periodic TX FIFO
GI2CCTL:
  bsydne: Writing 1 starts an access, and it reads 1 until that has ended. Start no other meanwhile
  rw: The direction of the access | 0 Write | 1 Read
  i2cdatse0: How the full-speed transceiver's data pins are coded | 0 DatSe0 | 1 VpVm
  i2cdevadr: The I2C address at which the core itself reaches the transceiver for OTG signalling | 0 Address2c 0x2C | 1 Address2d 0x2D | 2 Address2e 0x2E | 3 Address2f 0x2F
  i2csuspctl: How the transceiver is told to suspend | 0 Pin By its suspend pin | 1 I2c By a write to its register
  ack: 1 if the slave acknowledged the access. It is valid once `bsydne` is 0 again
  i2cen: 1 lets the I2C master make accesses. `GHWCFG3.i2cintsel` says whether there is one
  addr: The 7-bit address of the slave that software accesses | any
  regaddr: The slave's register to access | any
  rwdata: The byte to write, or after a read the byte read | any
GPVNDCTL:
  disulpidrvr: Writing 1 releases the ULPI pins after a car kit interrupt, and the core clears it before it uses them again. It is 0 unless that is built in
  vstsdone: 1 once the access has ended. Setting `newregreq` clears it
  vstsbsy: 1 while the access is in progress
  newregreq: Writing 1 starts an access to a PHY register. `GHWCFG3.vndctlsupt` says whether that is built in
  regwr: The direction of the access | 0 Read | 1 Write
  regaddr: The PHY register to access, or 0x2F for the extended register that `vctrl` names | any
  vctrl: For UTMI+, the low four bits drive the PHY's vendor control lines. For ULPI, the number of an extended register | any
  regdata: The byte to write, or the byte read once `vstsdone` is set | any
GGPIO:
  gpo: The levels of the core's 16 general outputs. The manual does not say what they drive on this chip | unsafe the manual does not say what the outputs drive
  gpi: The levels of the core's 16 general inputs. The manual does not say what drives them on this chip
GUID:
  userid: Any value that software wants to keep, such as an ID | any
GSNPSID:
  coreid: 0x4F54 in the upper half, and the core's release in the lower, where 0x310A stands for 3.10a
GHWCFG1:
  epdir: Two bits for each endpoint, from endpoint 0 in the lowest. They are 0 for both directions, 1 for IN only and 2 for OUT only
GHWCFG2:
  otg_enable_ic_usb: 1 if inter-chip USB is built in
  tknqdepth: Entries in a device's queue of IN tokens seen, from 0 to 30
  ptxqdepth: Entries in a host's periodic request queue | enum QueueDepth | 0 Entries2 | 1 Entries4 | 2 Entries8
  nptxqdepth: Entries in the non-periodic request queue | enum QueueDepth | 0 Entries2 | 1 Entries4 | 2 Entries8
  multiprocintrpt: 1 if endpoints can have interrupt lines of their own, as in `DEACHINT`
  dynfifosizing: 1 if software can size the FIFOs
  periosupport: 1 if the host has periodic OUT channels
  numhstchnl: The number of host channels, less one
  numdeveps: The number of device endpoints besides endpoint 0
  fsphytype: The interface for a full-speed transceiver | 0 Absent | 1 Dedicated On its own pins | 2 SharedUtmi On the UTMI+ pins | 3 SharedUlpi On the ULPI pins
  hsphytype: The interfaces for a high-speed PHY | 0 Absent | 1 Utmi | 2 Ulpi | 3 UtmiAndUlpi
  singpnt: 1 if the host cannot use hubs and split transactions
  otgarch: The kind of DMA built in | 0 SlaveOnly No DMA | 1 ExternalDma | 2 InternalDma
  otgmode: The roles and OTG protocols built in
    | 0 OtgHnpSrp Both roles, with role swaps and session requests
    | 1 OtgSrp Both roles, with session requests
    | 2 Otg Both roles, with neither protocol
    | 3 DeviceSrp | 4 Device | 5 HostSrp | 6 Host
GHWCFG3:
  dfifodepth: The size of the FIFO memory, in 32-bit words
  otg_enable_lpm: 1 if link power management is built in
  otg_bc_support: 1 if the detection of battery chargers is built in
  otg_enable_hsic: 1 if HSIC is built in, on the UTMI interface
  otg_adp_support: 1 if the attach detection protocol is built in
  rsttype: How the core's flip-flops are reset | 0 Asynchronous | 1 Synchronous
  optfeature: 1 if `GUID`, `GGPIO` and the SOF outputs were left out
  vndctlsupt: 1 if `GPVNDCTL` is built in
  i2cintsel: 1 if the I2C master of `GI2CCTL` is built in
  otgen: 1 if the OTG functions are built in
  pktsizewidth: The bits in a packet counter, less 4
  xfersizewidth: The bits in a transfer's byte counter, less 11
GHWCFG4:
  sgdma: 1 if software can turn descriptor DMA on and off
  sgdmacon: 1 if descriptor DMA is built in
  ineps: The number of IN endpoints, counting endpoint 0, less one
  dedfifomode: 1 if each IN endpoint has a TX FIFO of its own, and 0 if the non-periodic ones share one
  sessendfltr: 1 if the signal for the end of a session is filtered
  bvalidfltr: 1 if the signal for a valid B session is filtered
  avalidfltr: 1 if the signal for a valid A session is filtered
  vbusvalidfltr: 1 if the signal for a valid VBUS is filtered
  iddgfltr: 1 if the ID signal is filtered
  numctleps: The number of control endpoints besides endpoint 0
  phydatawidth: The widths that the UTMI+ interface can have | 0 Bits8 | 1 Bits16 | 2 Selectable Either, by GUSBCFG.phyif
  enhiber: 1 if hibernation is built in
  ahbfreq: 1 if the core was built for a bus clock that may be below 60 MHz
  enparpwrdown: 1 if partial power-down is built in
  numdevperioeps: The number of a device's periodic IN endpoints
GDFIFOCFG:
  epinfobaseaddr: Where the core keeps the endpoints' state in the FIFO memory, in 32-bit words. Linux puts it right after the last FIFO | any
  gdfifocfg: The size of the FIFO memory to use, which counts only if it is not 0. Nothing checks it against the FIFOs' sizes | any
FIFO:
  data: Four bytes of a packet, with the first in the lowest bits | any
