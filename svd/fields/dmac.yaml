DMAC:
  DSR:
    dns: 1 while the manager thread is non-secure
    wakeup_event: The number of the event that the manager's DMAWFE waits for
    status: What the manager thread is doing | enum ManagerState
      | 0 Stopped It waits for an instruction through DBGINST0
      | 1 Executing It runs instructions
      | 2 CacheMiss It waits for an instruction from memory
      | 3 UpdatingPc It works out the address of its next instruction
      | 4 WaitingForEvent It waits in DMAWFE
      | 15 Faulting It has stopped on the fault that FTRD shows
  DPC:
    address: The manager thread's place in its program
  INTEN:
    events: A 1 in bit n makes DMASEV n raise interrupt n. A 0 makes it signal the event to the other threads instead | any
  EVENT_RIS:
    events: Bit n is 1 while event n or interrupt n is active
  INTMIS:
    events: Bit n is 1 while interrupt n is active
  INTCLR:
    events: A 1 in bit n clears interrupt n, but only while INTEN has that bit set | any
  FSRD:
    faulting: 1 while the manager thread is faulting, and 0 otherwise
  FSRC:
    channels: Bit n is 1 while channel n is faulting, or is completing its transfers after a fault
  FTRD,FTR:
    dbg_instr: 1 if the faulting instruction came through DBGINST0, and 0 if it came from memory
    instr_fetch_err: The bus answered the fetch of an instruction with an error
    operand_invalid: An instruction had an operand that this controller's configuration does not allow
    undef_instr: An instruction was undefined
  FTRD:
    mgr_event_err: The non-secure manager used DMAWFE or DMASEV on a secure event
    dmago_err: The non-secure manager used DMAGO to start a secure channel
  FTR:
    lockup_err: The channel locked up for want of resources, such as room in the shared data buffer. CPC need not point at the cause
    data_read_err: The bus answered a read of data with an error. CPC need not point at the cause
    data_write_err: The bus answered a write of data with an error. CPC need not point at the cause
    st_data_unavailable: A DMAST needed more data than the DMALDs before it had loaded
    mfifo_err: The shared data buffer is too small for a DMALD or DMAST. CPC need not point at the cause
    ch_rdwr_err: The non-secure channel set CCR for a secure read or write
    ch_periph_err: The non-secure channel used DMAWFP, DMALDP, DMASTP or DMAFLUSHP on a secure peripheral
    ch_event_err: The non-secure channel used DMAWFE or DMASEV on a secure event
  CSR:
    cns: 1 while the channel is non-secure
    dmawfp_periph: 1 if the channel's DMAWFP had the operand `periph`
    dmawfp_burst: 1 if the channel's DMAWFP had the operand `burst`, and 0 for `single`
    wakeup_number: The number of the event or request line that the channel waits for. It counts only in those two states
    status: What the channel is doing | enum ChannelState
      | 0 Stopped It has no program, and DMAGO may start one
      | 1 Executing It runs instructions
      | 2 CacheMiss It waits for an instruction from memory
      | 3 UpdatingPc It works out the address of its next instruction
      | 4 WaitingForEvent It waits in DMAWFE
      | 5 AtBarrier It waits for its reads or writes to finish
      | 7 WaitingForPeripheral It waits in DMAWFP
      | 8 Killing It is stopping after DMAKILL
      | 9 Completing It is stopping after DMAEND
      | 14 FaultingCompleting It has faulted, and waits for its transfers to finish
      | 15 Faulting It has stopped on the fault that FTR shows
  CPC:
    address: The channel's place in its program
  SAR:
    address: The address that the channel reads from. Only its program can set it
  DAR:
    address: The address that the channel writes to. Only its program can set it
  CCR:
    endian_swap_size: The size of the groups whose bytes are reversed on the way. SAR and DAR must be aligned to it | enum ByteSwap
      | 0 None No bytes are swapped | 1 Bytes2 Groups of 2 bytes | 2 Bytes4 Groups of 4 bytes | 3 Bytes8 Groups of 8 bytes | 4 Bytes16 Groups of 16 bytes
    dst_cache_ctrl: The cache attributes of writes. From the top, its bits drive AWCACHE 3, 1 and 0
    src_cache_ctrl: The cache attributes of reads. Its bits drive ARCACHE 2 to 0
    dst_prot_ctrl: The AWPROT bits of writes. Bit 0 is privileged, bit 1 non-secure and bit 2 an instruction access
    src_prot_ctrl: The ARPROT bits of reads. Bit 0 is privileged, bit 1 non-secure and bit 2 an instruction access
    dst_burst_len: Beats in a burst of writes, less one
    src_burst_len: Beats in a burst of reads, less one
    dst_burst_size: Bytes in each beat of a write | enum BeatSize
      | 0 Bytes1 1 byte | 1 Bytes2 2 bytes | 2 Bytes4 4 bytes | 3 Bytes8 8 bytes | 4 Bytes16 16 bytes
    src_burst_size: Bytes in each beat of a read | enum BeatSize
      | 0 Bytes1 1 byte | 1 Bytes2 2 bytes | 2 Bytes4 4 bytes | 3 Bytes8 8 bytes | 4 Bytes16 16 bytes
    dst_inc: 1 if DAR counts up, and 0 if it stays fixed. A fixed address must be aligned to the beat size
    src_inc: 1 if SAR counts up, and 0 if it stays fixed. A fixed address must be aligned to the beat size
  LC?:
    iterations: The count of the channel's loop $1, which DMALP loads
  DBGSTATUS:
    busy: 1 while the last instruction given through DBGCMD is running. Wait for 0 before writing the next
  DBGCMD:
    command: What to do with DBGINST0 and DBGINST1 | 0 Execute Runs the instruction that they hold
  DBGINST0:
    byte1: The instruction's second byte | unsafe the instruction can start a program that reaches any memory
    byte0: The instruction's first byte, its opcode | unsafe the instruction can start a program that reaches any memory
    channel: The channel that runs the instruction, if `channel_thread` is 1 | any
    channel_thread: Which thread runs the instruction | enum Thread
      | 0 Manager The manager, as DMAGO needs | 1 Channel The channel named in `channel`
  DBGINST1:
    byte?: Byte $1 of the instruction, counted from 0. In DMAGO, bytes 2 to 5 are the program's address, lowest first | address
  CR0:
    num_events: Events and interrupt lines, less one
    num_periph_req: Request lines from peripherals, less one. It counts only if `periph_req` is 1
    num_channels: Channels, less one
    mgr_ns_at_rst: 1 if the manager left reset non-secure
    boot_en: 1 if the manager left reset running from the address in CR2
    periph_req: 1 if there are request lines from peripherals
  CR1:
    num_icache_lines: Lines in the instruction cache, less one
    icache_len: The length of a line of the instruction cache | enum LineLength
      | 2 Bytes4 4 bytes | 3 Bytes8 8 bytes | 4 Bytes16 16 bytes | 5 Bytes32 32 bytes
  CR2:
    address: The boot address that the GRF gave the controller when it left reset
  CR3:
    events: Bit n is 1 if event n and interrupt n are non-secure
  CR4:
    requests: Bit n is 1 if request line n is non-secure
  CRD:
    data_buffer_depth: Lines in the data buffer that all channels share, less one
    rd_queue_depth: Lines in the read queue, less one
    rd_cap: Reads that may be outstanding, less one
    wr_queue_depth: Lines in the write queue, less one
    wr_cap: Writes that may be outstanding, less one
    data_width: The width of the controller's AXI data bus | enum BusWidth
      | 2 Bits32 32 bits | 3 Bits64 64 bits | 4 Bits128 128 bits
  WD:
    irq_only: What the controller does when channels lock up | enum OnLockup
      | 0 Abort Aborts those channels, and raises the abort interrupt | 1 Interrupt Only raises the abort interrupt
  PERIPH_ID0:
    part_number_low: The low byte of the part number, which is 0x330
  PERIPH_ID1:
    part_number_high: The top four bits of the part number, which is 0x330
    designer_low: The low four bits of the designer's code, which is 0x41 for Arm
  PERIPH_ID2:
    designer_high: The top four bits of the designer's code, which is 0x41 for Arm
    revision: The design's revision. Linux leaves the barriers out of its copy loop from 1 upward
      | 0 R0p0 Revision r0p0 | 1 R1p0 Revision r1p0 | 2 R1p1 Revision r1p1
  PERIPH_ID3:
    configuration: The top byte of the peripheral ID, which Linux ignores
  PCELL_ID?:
    id: Byte $1 of 0xB105F00D, which marks an Arm PrimeCell
