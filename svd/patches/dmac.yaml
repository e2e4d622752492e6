# Chapter 8: an Arm PL330. The manual names none of its fields.

_checked:
  DMAC: >-
    Base and interrupts against Linux's rk3128.dtsi. Every offset but WD's, the threads' states, and the
    fields of CCR, CR0, CR1, CRD and the peripheral ID, against pl330.c. The rest is the manual's.

_errata:
  - place: DMAC.DBGSTATUS
    manual: The summary calls it DMAC_ATUS, and its table repeats the two-bit field of DBGCMD.
    actual: Bit 0 says that a debug instruction is running.
    evidence: Section 8.7.1, and DBG_BUSY in Linux's pl330.c.
  - place: DMAC.DBGINST0
    manual: Bits 17:11 are reserved, and bits 23:16 are a field.
    actual: Bits 15:11 are reserved.
    evidence: Linux's pl330.c puts a whole instruction byte at bit 16.
  - place: DMAC.CRD
    manual: Named CRDn, like an array, and bits 2:0 have no access type.
    actual: One read-only register.
    evidence: CRD in Linux's pl330.c.
  - place: DMAC.CR0, DMAC.CR1, DMAC.CRD
    manual: The reset values give six channels, eight request lines and a reserved cache line length.
    actual: Not known. They are kept as printed; read the registers instead.
    evidence: The chapter counts eight channels, and table 2-2 has sixteen request lines.
  - place: DMAC.CCR
    manual: Bits 31:28 are reserved.
    actual: Bits 30:28 are endian_swap_size.
    evidence: Section 8.7.3 names that field. Linux's pl330.c has it at CC_SWAP_SHFT, with five values.
  - place: DMAC.PERIPH_ID0 to PERIPH_ID3, DMAC.PCELL_ID0 to PCELL_ID3
    manual: Not listed.
    actual: Eight read-only registers from 0xFE0, with a byte each. The revision and PERIPH_ID3 are not known.
    evidence: Linux's pl330.c has PERIPH_ID at 0xFE0, and takes no controller whose ID does not end in 0x41330. Its AMBA bus needs the PrimeCell ID to find the controller, as rk3128.dtsi gives no ID.

_modify:
  DMAC:
    baseAddress: 0x20078000
    description: "An Arm PL330 DMA controller, whose channels run programs from memory"

DMAC:
  _add:
    _interrupts:
      DMAC0: {value: 32, description: The DMA controller's first line}
      DMAC1: {value: 33, description: The DMA controller's second line}
    PERIPH_ID0:
      description: Byte 0 of the peripheral ID
      addressOffset: 0xFE0
      size: 32
      access: read-only
      resetValue: 0x30
      fields: {part_number_low: {bitOffset: 0, bitWidth: 8}}
    PERIPH_ID1:
      description: Byte 1 of the peripheral ID
      addressOffset: 0xFE4
      size: 32
      access: read-only
      resetValue: 0x13
      fields: {part_number_high: {bitOffset: 0, bitWidth: 4}, designer_low: {bitOffset: 4, bitWidth: 4}}
    PERIPH_ID2:
      description: Byte 2 of the peripheral ID
      addressOffset: 0xFE8
      size: 32
      access: read-only
      resetValue: 0x04
      resetMask: 0xFFFFFF0F
      fields: {designer_high: {bitOffset: 0, bitWidth: 4}, revision: {bitOffset: 4, bitWidth: 4}}
    PERIPH_ID3:
      description: Byte 3 of the peripheral ID
      addressOffset: 0xFEC
      size: 32
      access: read-only
      resetValue: 0x00
      resetMask: 0xFFFFFF00
      fields: {configuration: {bitOffset: 0, bitWidth: 8}}
    PCELL_ID0:
      description: Byte 0 of the PrimeCell ID
      addressOffset: 0xFF0
      size: 32
      access: read-only
      resetValue: 0x0D
      fields: {id: {bitOffset: 0, bitWidth: 8}}
    PCELL_ID1:
      description: Byte 1 of the PrimeCell ID
      addressOffset: 0xFF4
      size: 32
      access: read-only
      resetValue: 0xF0
      fields: {id: {bitOffset: 0, bitWidth: 8}}
    PCELL_ID2:
      description: Byte 2 of the PrimeCell ID
      addressOffset: 0xFF8
      size: 32
      access: read-only
      resetValue: 0x05
      fields: {id: {bitOffset: 0, bitWidth: 8}}
    PCELL_ID3:
      description: Byte 3 of the PrimeCell ID
      addressOffset: 0xFFC
      size: 32
      access: read-only
      resetValue: 0xB1
      fields: {id: {bitOffset: 0, bitWidth: 8}}
  _modify:
    DSR: {description: What the manager thread is doing}
    DPC: {description: The manager thread's program counter}
    INTEN: {description: Which events DMASEV turns into interrupts}
    EVENT_RIS: {description: Which events or interrupts are active}
    INTMIS: {description: Which interrupts are active}
    INTCLR: {description: Clears interrupts}
    FSRD: {description: Whether the manager thread is faulting}
    FSRC: {description: Which channels are faulting}
    FTRD: {description: Why the manager thread faulted}
    "FTR?%s?": {description: Why a channel faulted}
    "CSR*": {description: What a channel is doing}
    "CPC*": {description: A channel's program counter}
    "SAR*": {description: Where a channel reads}
    "DAR*": {description: Where a channel writes}
    "CCR*": {description: "The shape of a channel's bursts, as its program set it"}
    "LC0*": {description: A channel's loop counter 0}
    "LC1*": {description: A channel's loop counter 1}
    DBGSTATUS: {description: Whether the instruction in DBGINST0 and DBGINST1 is still running}
    DBGCMD: {description: Writing 0 runs the instruction in DBGINST0 and DBGINST1}
    DBGINST0: {description: "The first two bytes of an instruction, and the thread that is to run it"}
    DBGINST1: {description: The last four bytes of the instruction}
    CR0: {description: "How many channels, request lines and events there are, and how the manager started"}
    CR1: {description: The shape of the instruction cache}
    CR2: {description: The address that the manager boots from}
    CR3: {description: Which events are non-secure}
    CR4: {description: Which request lines are non-secure}
    CRDN: {name: CRD, description: "The sizes of the data buffer, the queues and the bus"}
    WD: {description: What happens when channels lock up}

  DSR:
    _modify:
      bit9: {name: dns}
      bits8_4: {name: wakeup_event}
      bits3_0: {name: status}
  INTCLR:
    _modify:
      bits31_0: {name: events, modifiedWriteValues: oneToClear}
  FSRD:
    _modify:
      bits31_0: {name: faulting}
  FSRC:
    _modify:
      bits31_0: {name: channels}
  FTRD:
    _modify:
      bit30: {name: dbg_instr}
      bit16: {name: instr_fetch_err}
      bit5: {name: mgr_event_err}
      bit4: {name: dmago_err}
      bit1: {name: operand_invalid}
      bit0: {name: undef_instr}
  "FTR?%s?":
    _modify:
      bit31: {name: lockup_err}
      bit30: {name: dbg_instr}
      bit18: {name: data_read_err}
      bit17: {name: data_write_err}
      bit16: {name: instr_fetch_err}
      bit13: {name: st_data_unavailable}
      bit12: {name: mfifo_err}
      bit7: {name: ch_rdwr_err}
      bit6: {name: ch_periph_err}
      bit5: {name: ch_event_err}
      bit1: {name: operand_invalid}
      bit0: {name: undef_instr}
  "CSR*":
    _modify:
      bit21: {name: cns}
      bit15: {name: dmawfp_periph}
      bit14: {name: dmawfp_burst}
      bits8_4: {name: wakeup_number}
      bits3_0: {name: status}
  "CCR*":
    _add:
      endian_swap_size: {bitOffset: 28, bitWidth: 3, access: read-only}
    _modify:
      bits27_25: {name: dst_cache_ctrl}
      bits24_22: {name: dst_prot_ctrl}
      bits21_18: {name: dst_burst_len}
      bits17_15: {name: dst_burst_size}
      bit14: {name: dst_inc}
      bits13_11: {name: src_cache_ctrl}
      bits10_8: {name: src_prot_ctrl}
      bits7_4: {name: src_burst_len}
      bits3_1: {name: src_burst_size}
      bit0: {name: src_inc}
  DBGSTATUS:
    _modify:
      bits1_0: {name: busy, bitWidth: 1}
  DBGCMD:
    _modify:
      bits1_0: {name: command}
  DBGINST0:
    _modify:
      bits31_24: {name: byte1}
      bits23_16: {name: byte0}
      bits10_8: {name: channel}
      bit0: {name: channel_thread}
  DBGINST1:
    _modify:
      bits31_24: {name: byte5}
      bits23_16: {name: byte4}
      bits15_8: {name: byte3}
      bits7_0: {name: byte2}
  CR0:
    _modify:
      bits21_17: {name: num_events}
      bits16_12: {name: num_periph_req}
      bits6_4: {name: num_channels}
      bit2: {name: mgr_ns_at_rst}
      bit1: {name: boot_en}
      bit0: {name: periph_req}
  CR1:
    _modify:
      bits7_4: {name: num_icache_lines}
      bits2_0: {name: icache_len}
  CR4:
    _modify:
      bits31_0: {name: requests}
  CRD:
    _modify:
      bits29_20: {name: data_buffer_depth}
      bits19_16: {name: rd_queue_depth}
      bits14_12: {name: rd_cap}
      bits11_8: {name: wr_queue_depth}
      bits6_4: {name: wr_cap}
      bits2_0: {name: data_width}
  WD:
    _modify:
      bit0: {name: irq_only}
  "DPC,CPC*,SAR*,DAR*,CR2":
    _modify:
      bits31_0: {name: address}
  "INTEN,EVENT_RIS,INTMIS,CR3":
    _modify:
      bits31_0: {name: events}
  "LC[01]*":
    _modify:
      bits7_0: {name: iterations}
