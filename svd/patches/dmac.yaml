# Chapter 8: an Arm PL330. The manual names none of its fields.

_checked:
  DMAC: >-
    Base and interrupts against Linux's rk3128.dtsi. Every offset but WD's, and the fields of CCR, CR0,
    CR1 and CRD, against pl330.c. The rest is the manual's.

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

_modify:
  DMAC:
    baseAddress: 0x20078000
    description: "An Arm PL330 DMA controller, whose channels run programs from memory"

DMAC:
  _add:
    _interrupts:
      DMAC0: {value: 32, description: The DMA controller's first line}
      DMAC1: {value: 33, description: The DMA controller's second line}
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
      bit9: {name: dns, description: The manager is non-secure}
      bits8_4: {name: wakeup_event, description: The event it waits for}
      bits3_0: {name: status, description: "Its state: 0 is stopped, 15 faulting"}
  INTCLR:
    _modify:
      bits31_0: {name: events, modifiedWriteValues: oneToClear, description: A bit for each event}
  FSRD:
    _modify:
      bits31_0: {name: faulting, description: 1 while it is}
  FSRC:
    _modify:
      bits31_0: {name: channels, description: A bit for each channel}
  FTRD:
    _modify:
      bit30: {name: dbg_instr, description: The instruction came through DBGINST}
      bit16: {name: instr_fetch_err, description: A bus error on fetching an instruction}
      bit5: {name: mgr_event_err, description: It used a secure event without the right}
      bit4: {name: dmago_err, description: It started a secure channel without the right}
      bit1: {name: operand_invalid, description: An operand that this controller lacks}
      bit0: {name: undef_instr, description: An unknown instruction}
  "FTR?%s?":
    _modify:
      bit31: {name: lockup_err, description: It starved of resources}
      bit30: {name: dbg_instr, description: The instruction came through DBGINST}
      bit18: {name: data_read_err, description: A bus error on reading data}
      bit17: {name: data_write_err, description: A bus error on writing data}
      bit16: {name: instr_fetch_err, description: A bus error on fetching an instruction}
      bit13: {name: st_data_unavailable, description: A store found too little data loaded}
      bit12: {name: mfifo_err, description: The data buffer is too small}
      bit7: {name: ch_rdwr_err, description: It asked for secure transfers without the right}
      bit6: {name: ch_periph_err, description: It used a secure peripheral without the right}
      bit5: {name: ch_event_err, description: It used a secure event without the right}
      bit1: {name: operand_invalid, description: An operand that this controller lacks}
      bit0: {name: undef_instr, description: An unknown instruction}
  "CSR*":
    _modify:
      bit21: {name: cns, description: The channel is non-secure}
      bit15: {name: dmawfp_periph, description: Its DMAWFP had the periph operand}
      bit14: {name: dmawfp_burst, description: Its DMAWFP had the burst operand}
      bits8_4: {name: wakeup_number, description: The event or peripheral it waits for}
      bits3_0: {name: status, description: "Its state: 0 is stopped, 15 faulting"}
  "CCR*":
    _modify:
      bits27_25: {name: dst_cache_ctrl, description: "AWCACHE bits 3, 1 and 0"}
      bits24_22: {name: dst_prot_ctrl, description: AWPROT}
      bits21_18: {name: dst_burst_len, description: "Beats in a write burst, less one"}
      bits17_15: {name: dst_burst_size, description: Log2 of the bytes in a write beat}
      bit14: {name: dst_inc, description: The write address counts up}
      bits13_11: {name: src_cache_ctrl, description: ARCACHE bits 2 to 0}
      bits10_8: {name: src_prot_ctrl, description: ARPROT}
      bits7_4: {name: src_burst_len, description: "Beats in a read burst, less one"}
      bits3_1: {name: src_burst_size, description: Log2 of the bytes in a read beat}
      bit0: {name: src_inc, description: The read address counts up}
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
      bit0: {name: channel_thread, description: "The channel runs it, not the manager"}
  DBGINST1:
    _modify:
      bits31_24: {name: byte5}
      bits23_16: {name: byte4}
      bits15_8: {name: byte3}
      bits7_0: {name: byte2}
  CR0:
    _modify:
      bits21_17: {name: num_events, description: Less one}
      bits16_12: {name: num_periph_req, description: Less one}
      bits6_4: {name: num_channels, description: Less one}
      bit2: {name: mgr_ns_at_rst, description: The manager left reset non-secure}
      bit1: {name: boot_en, description: The manager left reset running from the address in CR2}
      bit0: {name: periph_req, description: There are request lines}
  CR1:
    _modify:
      bits7_4: {name: num_icache_lines, description: Less one}
      bits2_0: {name: icache_len, description: Log2 of the bytes in a line}
  CR4:
    _modify:
      bits31_0: {name: requests, description: A bit for each line}
  CRD:
    _modify:
      bits29_20: {name: data_buffer_depth, description: "Lines, less one"}
      bits19_16: {name: rd_queue_depth, description: "Lines, less one"}
      bits14_12: {name: rd_cap, description: "Reads that may be outstanding, less one"}
      bits11_8: {name: wr_queue_depth, description: "Lines, less one"}
      bits6_4: {name: wr_cap, description: "Writes that may be outstanding, less one"}
      bits2_0: {name: data_width, description: Log2 of the bus's bytes}
  WD:
    _modify:
      bit0: {name: irq_only, description: "Interrupt, but do not abort them"}
  "DPC,CPC*,SAR*,DAR*,CR2":
    _modify:
      bits31_0: {name: address}
  "INTEN,EVENT_RIS,INTMIS,CR3":
    _modify:
      bits31_0: {name: events, description: A bit for each event}
  "LC[01]*":
    _modify:
      bits7_0: {name: iterations}
