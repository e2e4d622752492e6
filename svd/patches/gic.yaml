# Chapter 9: the interrupt controller, under the register names of GICv1. The manual names none of its fields.

_checked:
  GICD: >-
    The base against Linux's rk3128.dtsi. Every offset but ICSPISR's against Linux's arm-gic.h and
    U-Boot's gic.h. Of the interrupts listed here, those of the cores, timers, GPU, video, display,
    storage and USB host against rk3128.dtsi or Rockchip's rk312x.dtsi; DDR_PCTL, GPS, GPS_TIMER,
    CRYPTO, USB_ARBITER, SDMMC_DETECT, SDIO_DETECT, EBC, TSP, SIM_CARD and AXI_ERROR rest on the manual.
  GICC: The base against Linux's rk3128.dtsi. Every offset against Linux's arm-gic.h and U-Boot's gic.h.

_errata:
  - place: GICC.ICCHPIR, GICC.ICCABPR
    manual: Their tables have them at 0x1C and 0x18; the summary has the reverse.
    actual: The summary is right.
    evidence: Linux's arm-gic.h and U-Boot's gic.h.
  - place: GICD.ICDIPTR
    manual: >-
      29 bytes, of no use because there is one core.
    actual: A byte for each interrupt, which picks among the four cores.
    evidence: Linux's rk3128.dtsi has four cores on a Cortex-A7 GIC, whose targets arm-gic.h has at 0x800.
  - place: GICD.ICDISR, GICD.ICDIPR
    manual: One word, and 1,017 bytes.
    actual: A bit and a byte for each of the 1,020 IDs that the other arrays allow.
    evidence: The formulas under their tables.
  - place: GICD.ICDICTR
    manual: It resets to one core and 96 interrupts.
    actual: Not known. It is kept as printed; read the register instead.
    evidence: The chip has four cores, and table 2-1 goes up to ID 112.
  - place: GICD.ICDDCR, GICD.ICDICTR
    manual: A reserved range overlaps bit 1 of the first and bits 15:11 of the second.
    actual: The fields are there.
    evidence: Each has a row of its own that describes it.
  - place: GICD.ICDICFR
    manual: The even bits have no row.
    actual: They are reserved.
    evidence: The table gives each interrupt two bits, and describes the upper.
  - place: GICD.ICPPISR, GICD.ICSPISR
    manual: Neither has a table, and the first has no offset.
    actual: ICSPISR is taken as a read-only bit for each line. ICPPISR is left out.
    evidence: The summary; neither Linux's arm-gic.h nor U-Boot's gic.h has them.
  - place: GICC.ICCIAR, GICC.ICCHPIR, GICC.ICCRPR
    manual: They reset to 0 in their tables, and to all ones in the summary.
    actual: The summary is right.
    evidence: ID 1023 means that nothing is pending, and priority 255 that nothing is running.
  - place: GICC.ICCIIDR
    manual: It resets to 0 in the summary, and to 0x3901243B in its table.
    actual: The table is taken, though it describes a GICv1; read the register instead.
    evidence: >-
      An identification register is not 0. Linux's rk3128.dtsi has a Cortex-A7 GIC, with the virtual
      interfaces of GICv2.
  - place: GICD.ICDABR, GICD.ICACTIVER, GICC.APR
    manual: It describes a GICv1, in which the first is read-only and the others do not exist.
    actual: All three can be written, as in GICv2.
    evidence: Linux's rk3128.dtsi has a Cortex-A7 GIC. Its irq-gic.c writes each of them, at the offsets in arm-gic.h.
  - place: Interrupts 25 and 26
    manual: Table 2-1 lacks them.
    actual: The GIC's maintenance interrupt, and the hypervisor's timer.
    evidence: Linux's rk3128.dtsi.

_modify:
  GICD:
    baseAddress: 0x10139000
    description: "The interrupt controller's distributor, which enables, ranks and routes interrupts"
  GICC:
    baseAddress: 0x1013A000
    description: The interrupt controller's interface to the core that accesses it

GICD:
  _include: [gic/interrupts.yaml]
  _add:
    "ICACTIVER[%s]":
      description: "Makes interrupts inactive, 32 to a word. GICD_ICACTIVER in GICv2"
      addressOffset: 0x380
      dim: 32
      dimIncrement: 4
      size: 32
      resetValue: 0
      fields: {active: {bitOffset: 0, bitWidth: 32, access: read-write, modifiedWriteValues: oneToClear}}
  "ICDICF*":
    _delete: ["bit[3579]", "bit??"]
  _modify:
    ICDDCR: {description: Turns the distributor on. GICD_CTLR in GICv2}
    ICDICTR: {description: How many interrupts and cores there are. GICD_TYPER in GICv2}
    ICDIIDR: {description: "Who made the distributor, and its revision. GICD_IIDR in GICv2"}
    ICDISR: {name: "ICDISR[%s]", dim: 32, dimIncrement: 4, description: "Which interrupts are non-secure, 32 to a word. GICD_IGROUPR in GICv2"}
    "ICDISER*": {description: "Enables interrupts, 32 to a word. GICD_ISENABLER in GICv2"}
    "ICDICER*": {description: "Disables interrupts, 32 to a word. GICD_ICENABLER in GICv2"}
    "ICDISPR*": {description: "Makes interrupts pending, 32 to a word. GICD_ISPENDR in GICv2"}
    "ICDICPR*": {description: "Withdraws pending interrupts, 32 to a word. GICD_ICPENDR in GICv2"}
    "ICDABR*": {description: "Which interrupts are being handled, 32 to a word. GICD_ISACTIVER in GICv2"}
    "ICDIPR*": {dim: 1020, dimIncrement: 1, description: "An interrupt's priority: lower is more urgent. GICD_IPRIORITYR in GICv2"}
    "ICDIPTR*": {dim: 1020, dimIncrement: 1, description: The cores that an interrupt goes to. GICD_ITARGETSR in GICv2}
    "ICDICFR*": {description: "Whether interrupts are taken on a level or an edge, 16 to a word. GICD_ICFGR in GICv2"}
    "ICSPISR*": {access: read-only, description: "The levels on the shared interrupts' lines, 32 to a word from ID 32"}
    ICDSGIR: {description: Raises a software interrupt. GICD_SGIR in GICv2}

  ICDDCR:
    _modify:
      bit1: {name: enable_non_secure}
      bit0: {name: enable_secure}
  ICDICTR:
    _modify:
      bits15_11: {name: lspi}
      bit10: {name: security_extn}
      bits7_5: {name: cpu_number}
      bits4_0: {name: it_lines_number}
  ICDIIDR:
    _modify:
      bits31_24: {name: product_id}
      bits19_16: {name: variant}
      bits15_12: {name: revision}
      bits11_0: {name: implementer}
  "ICDISR?%s?":
    _modify:
      bits31_0: {name: non_secure}
  "ICDISER*":
    _modify:
      bits31_0: {name: enabled, modifiedWriteValues: oneToSet}
  "ICDICER*":
    _modify:
      bits31_0: {name: enabled, modifiedWriteValues: oneToClear}
  "ICDISPR*":
    _modify:
      bits31_0: {name: pending, modifiedWriteValues: oneToSet}
  "ICDICPR*":
    _modify:
      bits31_0: {name: pending, modifiedWriteValues: oneToClear}
  "ICDABR*":
    _modify:
      bits31_0: {name: active, access: read-write, modifiedWriteValues: oneToSet}
  "ICDIPR*":
    _modify:
      bits7_0: {name: priority}
  "ICDIPTR*":
    _modify:
      bits7_0: {name: targets}
  "ICDICFR*":
    _modify:
      bit1: {name: edge%s, dim: 16, dimIncrement: 2}
  "ICSPISR*":
    _add:
      lines: {bitOffset: 0, bitWidth: 32, access: read-only}
  ICDSGIR:
    _modify:
      bits25_24: {name: target_list_filter}
      bits23_16: {name: cpu_target_list}
      bit15: {name: satt}
      bits3_0: {name: interrupt_id}

GICC:
  _add:
    "APR[%s]":
      description: "The priorities of the active interrupts. GICC_APR in GICv2"
      addressOffset: 0xD0
      dim: 4
      dimIncrement: 4
      size: 32
      resetValue: 0
      fields: {levels: {bitOffset: 0, bitWidth: 32, access: read-write}}
  _modify:
    ICCICR: {description: Lets interrupts reach the core. GICC_CTLR in GICv2}
    ICCPMR: {description: Only interrupts more urgent than this reach the core. GICC_PMR in GICv2}
    ICCBPR: {description: "How many low bits of a priority do not count for pre-emption, less one. GICC_BPR in GICv2"}
    ICCIAR: {description: Reading this acknowledges the most urgent pending interrupt. GICC_IAR in GICv2}
    ICCEOIR: {description: "Ends an interrupt: write what ICCIAR gave. GICC_EOIR in GICv2"}
    ICCRPR: {description: The priority of the interrupt being handled. GICC_RPR in GICv2}
    ICCHPIR: {addressOffset: 0x18, description: "The most urgent pending interrupt, without acknowledging it. GICC_HPPIR in GICv2"}
    ICCABPR: {addressOffset: 0x1C, description: "The non-secure ICCBPR, for secure code. GICC_ABPR in GICv2"}
    ICCIIDR: {resetValue: 0x3901243B, description: "Who made the interface, and its revision. GICC_IIDR in GICv2"}

  ICCICR:
    _modify:
      bit4: {name: sbpr}
      bit3: {name: fiq_en}
      bit2: {name: ack_ctl}
      bit1: {name: enable_non_secure}
      bit0: {name: enable_secure}
  ICCIAR:
    _modify:
      bits12_10: {name: cpu_id}
      bits9_0: {name: interrupt_id, readAction: modify}
  ICCEOIR:
    _modify:
      bits12_10: {name: cpu_id}
      bits9_0: {name: interrupt_id}
  ICCHPIR:
    _modify:
      bits9_0: {name: interrupt_id}
  ICCIIDR:
    _modify:
      bits31_20: {name: product_id}
      bits19_16: {name: architecture_version}
      bits15_12: {name: revision}
      bits11_0: {name: implementer}
  "ICCPMR,ICCRPR":
    _modify:
      bits7_0: {name: priority}
  "ICCBPR,ICCABPR":
    _modify:
      bits2_0: {name: binary_point}
