GICD:
  ICDDCR:
    enable_non_secure: 1 lets the distributor take in non-secure interrupts. Only secure code sees this bit
    enable_secure: 1 lets the distributor take in secure interrupts. For non-secure code, this bit enables the non-secure ones
  ICDICTR:
    lspi: How many shared interrupts, from ID 32, can have their configuration locked
    security_extn: 1 if interrupts can be made secure or non-secure
    cpu_number: CPU interfaces, less one
    it_lines_number: There are 32 × (n + 1) interrupt IDs
  ICDIIDR:
    product_id: The designer's number for this product
    variant: The major revision
    revision: The minor revision
    implementer: The designer's JEP106 code, which is 0x43B for Arm
  ICDISR:
    non_secure: Bit n of word m is for ID 32m + n. 1 makes that interrupt non-secure, and 0 secure | any
  ICDISER:
    enabled: Bit n of word m is for ID 32m + n. Writing 1 enables that interrupt, and 0 does nothing. It reads 1 while enabled | any
  ICDICER:
    enabled: Bit n of word m is for ID 32m + n. Writing 1 disables that interrupt, and 0 does nothing. It reads 1 while enabled | any
  ICDISPR:
    pending: Bit n of word m is for ID 32m + n. Writing 1 makes that interrupt pending, and 0 does nothing. It reads 1 while pending | any
  ICDICPR:
    pending: Bit n of word m is for ID 32m + n. Writing 1 withdraws that interrupt, unless a level still holds it. It reads 1 while pending | any
  ICDABR:
    active: Bit n of word m is for ID 32m + n. It reads 1 from the acknowledgement to the end of that interrupt. Writing 1 makes it active | any
  ICACTIVER:
    active: Bit n of word m is for ID 32m + n. Writing 1 makes that interrupt inactive, and 0 does nothing. It reads 1 while active | any
  ICDIPR:
    priority: 0 is the most urgent. The lowest bits are not stored; write 0xFF and read it back to count them | any
  ICDIPTR:
    targets: A 1 in bit n sends the interrupt to core n. For IDs below 32 it is fixed, and shows the core that reads it | any
  ICDICFR:
    edge: How interrupt %s of this word's 16 is triggered | enum Trigger
      | 0 Level It is pending while its line is active | 1 Edge It becomes pending when its line turns active
  ICSPISR:
    lines: Bit n of word m is the level on the line of ID 32(m + 1) + n
  ICDSGIR:
    target_list_filter: Which cores get the interrupt | enum Targets
      | 0 Listed Those in `cpu_target_list` | 1 Others All but the one that writes | 2 ThisCore Only the one that writes
    cpu_target_list: A 1 in bit n sends the interrupt to core n, if `target_list_filter` is 0 | any
    satt: With 1, the interrupt goes only to cores that have it as non-secure; with 0, only to those that have it as secure. A non-secure write always acts as 1
    interrupt_id: The ID of the software interrupt to raise | any

GICC:
  ICCICR:
    sbpr: 1 makes ICCBPR count for non-secure interrupts too. With 0, those use ICCABPR
    fiq_en: 1 signals secure interrupts as FIQ, and 0 as IRQ. Non-secure ones always come as IRQ
    ack_ctl: 1 lets a secure read of ICCIAR acknowledge a non-secure interrupt. With 0, that read gives ID 1022 and leaves it pending
    enable_non_secure: 1 signals non-secure interrupts to the core. Only secure code sees this bit
    enable_secure: 1 signals secure interrupts to the core. For non-secure code, this bit enables the non-secure ones
  ICCPMR:
    priority: Only an interrupt with a lower priority value reaches the core. The reset value, 0, blocks them all | any
  ICCBPR:
    binary_point: The low n + 1 bits of a priority do not count for pre-emption, so 7 turns pre-emption off | any
  ICCABPR:
    binary_point: The binary point of non-secure interrupts, which non-secure code sees as ICCBPR | any
  ICCIAR:
    cpu_id: The core that raised a software interrupt, and 0 for any other interrupt
    interrupt_id: The interrupt that this read has made active. 1023 means that none is pending, and 1022 that a non-secure one is
  ICCEOIR:
    cpu_id: The `cpu_id` that ICCIAR gave | any
    interrupt_id: The `interrupt_id` that ICCIAR gave | any
  ICCRPR:
    priority: The priority of the most urgent interrupt that is active on this core, or 0xFF if none is
  ICCHPIR:
    interrupt_id: The most urgent pending interrupt, or 1023 if none is pending
  APR:
    levels: A bit for each priority level that has an active interrupt. Linux writes 0 when it starts a core | unsafe only 0, or a value that was read before, has a defined effect
  ICCIIDR:
    product_id: The designer's number for this product
    architecture_version: The version of the GIC architecture
    revision: The revision of the CPU interface
    implementer: The designer's JEP106 code, which is 0x43B for Arm
