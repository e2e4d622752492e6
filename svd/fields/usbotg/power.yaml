# Link power management, hibernation, attach detection and clock gates.

GLPMCFG:
  invselhsic: 1 inverts the input that chooses between HSIC and an ordinary PHY. It works only with `GHWCFG3.otg_enable_hsic`
  hsiccon: 1 begins to attach over HSIC. A host drives the idle state, and a device waits for it and then connects. It is read-only unless HSIC is in use
  lpm_retrycnt_sts: The retries that the host has left for this LPM transaction
  sndlpm: As a host, 1 sends an LPM transaction to the device on the port. The core clears it on an answer, or after the last retry
  lpm_retry_cnt: How often the host repeats an LPM transaction that got no valid answer | any
  lpm_chnl_indx: The host channel from which an LPM transaction takes its device address and endpoint | any
  l1resumeok: 1 once the link has slept for 50 µs, so that it may be resumed
  slpsts: 1 while the link sleeps (L1). Rely on this, not on an ACK in `corel1res`
  corel1res: The answer to the last LPM transaction, sent as a device or received as a host | 0 Error No answer | 1 Stall | 2 Nyet | 3 Ack
  hird_thres: Bit 4 lets the PHY go into deep low power in L1. A device does so if `hird` is at least the low four bits, n. A host answers a remote wake-up with 60 + 75 n µs of resume, and n must not exceed 12 | any
  enblslpm: 1 lets the PHY sleep in L1 when it cannot be suspended
  bremotewake: 1 if the device may wake the link from L1. A host sends this in the LPM transaction, and a device finds here what it received
  hird: How long the host signals resume to leave L1, which is 50 + 75 n µs. A host sends this in the LPM transaction, and a device finds here what it received | any
  appl1res: A device's answer to a valid LPM transaction, with `lpmcap` | 0 Nyet Refuses to sleep | 1 Ack Sleeps, unless data is waiting to be sent
  lpmcap: 1 enables link power management. It reads 0 without `GHWCFG3.otg_enable_lpm`
GPWRDN:
  multvalidbc: Which resistance a charging adapter puts on ID, as in `GOTGCTL.multvalidbc`
  adpint: 1 once `GADPCTL` has had an event
  bsessvld: 1 while the PHY reports a valid B session. It is valid only with `pmuactv`
  iddig: The role that the ID pin asks for. It is valid only with `pmuactv` | 0 Host | 1 Device
  linestate: The levels of the data lines. It is valid only with `pmuactv` | 0 BothLow | 1 DpHigh Only D+ is high | 2 DmHigh Only D- is high
  stschngintmsk: 1 lets `stschngint` interrupt
  stschngint: 1 once `iddig` or `bsessvld` has changed. Compare them with their earlier values to see which
  srpdetectmsk: 1 lets `srpdetect` interrupt
  srpdetect: 1 once a session request has come during hibernation. Then initialise the core afresh, and do not restore it
  conndetmsk: 1 lets `connectdet` interrupt
  connectdet: 1 once a device has connected during hibernation
  disconnectdetectmsk: 1 lets `disconnectdetect` interrupt
  disconnectdetect: 1 once the other end has disconnected during hibernation. Then initialise the core afresh, and do not restore it
  resetdetmsk: 1 lets `resetdetected` interrupt
  resetdetected: 1 once a bus reset has come during hibernation
  linestatechangemsk: 1 lets `lnstschng` interrupt
  lnstschng: 1 once `linestate` has changed during hibernation
  disablevbus: Set it before hibernating if `HPRT.prtpwr` was 0, to tell the power unit that the session had ended
  pwrdnswtch: 1 switches the core's power off. Leave it alone in normal operation
  pwrdnrst_n: 0 resets the core as it leaves hibernation or is powered up for attach detection, and 1 lets it run. Leave it alone in normal operation
  pwrdnclmp: 1 clamps the core's outputs, so that they disturb nothing while it has no power
  restore: 1 puts the core into restore mode as it leaves hibernation. Leave it alone in normal operation
  pmuactv: 1 runs the controller's power unit, which watches the bus while the core is off. Leave it alone in normal operation
  pmuintsel: Who drives the interrupt. Pick the power unit before hibernating | 0 Core | 1 PowerUnit The core's own interrupts are blocked
GADPCTL:
  ar: Asks for an access to this register's other fields, and returns to 0 when that is done | 0 Done | 1 Read | 2 Write
  adptmoutmsk: 1 lets `adptmoutint` interrupt
  adpsnsintmsk: 1 lets `adpsnsint` interrupt
  adpprbintmsk: 1 lets `adpprbint` interrupt
  adptmoutint: 1 once `rtim` has reached its maximum in a probe
  adpsnsint: 1 once VBUS has reached the threshold for sensing
  adpprbint: 1 once VBUS has reached the threshold for probing
  adpen: 1 runs attach detection, as `enaprb` and `enasns` say. Like the flags here, it needs OTG 2.0 in `GOTGCTL.otgver`
  adpres: Writing 1 resets attach detection. It clears itself
  enasns: 1 listens for the other end's probes
  enaprb: 1 probes, by timing how VBUS charges
  rtim: How long VBUS took to charge in the last probe, less one, in steps of the 32 kHz clock that `prbdelta` sets
  prbper: The typical time from one probe to the next | 0 Ms775 | 1 Ms1550 | 2 Ms2275
  prbdelta: The cycles of the 32 kHz clock in one step of `rtim`. The manual's example has three cycles for the value 1, against its own table
    | 0 Cycles1 | 1 Cycles2 | 2 Cycles3 | 3 Cycles4
  prbdschg: How long VBUS is discharged before a probe | 0 Ms4 | 1 Ms8 | 2 Ms16 | 3 Ms32
PCGCR:
  restorevalue: The port's state, to save before hibernation and write back after it. From the top, it holds the role (1 bit, 1 for device), port speed (2), agreed speed (2), device address (7), termination (1), transceiver (2), port power (1) and clock (2) | any
  essregrestored: Write 1 when leaving hibernation, once the essential registers have their values back
  restoremode: Who ended hibernation; set it before `essregrestored`. It is 0 if this end did and 1 if the other did, in either role
  resetaftersusp: As a host leaving power-down, 1 resets the bus and 0 resumes it. Set it before removing the clamp, or before `essregrestored`
  l1suspended: 1 while the PHY is in deep sleep in L1
  physleep: 1 while the PHY sleeps
  enbl_l1gating: 1 gates the core's clocks in L1 when the PHY cannot be suspended
  rstpdwnmodule: In partial power-down, 1 holds the unpowered modules in reset. Clear it once power and the PHY's clock are back
  pwrclmp: In partial power-down, 1 clamps the signals between powered and unpowered modules. Set it before the power goes off
  gatehclk: 1 stops the bus clock of all but the bus interfaces and the wake-up logic, for use in suspend or without a session
  stoppclk: 1 stops the PHY's clock, for use in suspend or without a session
