@ Start-up. Nothing is stored to memory until the caches are clean and the MMU is ours.

.arch armv7-a
.arch_extension virt

.if {fpu}
.fpu vfpv3
.global _rk3128_has_fpu                 @ The linker script makes room for its registers.
.set _rk3128_has_fpu, 1
.endif

.macro function name
    .section .text.\name, "ax", %progbits
    .global \name
    .thumb
    .thumb_func
    .p2align 2
\name:
.endm

@ Leaves Hyp mode, turns the MMU and the data cache off, and joins the other cores' coherency.
.macro take_processor
    mrs     r0, cpsr
    and     r0, r0, #0x1F
    cmp     r0, #0x1A                   @ Hyp mode
    bne     1f
    mrc     p15, 4, r0, c1, c0, 0       @ HSCTLR: MMU and data cache off
    bic     r0, r0, #5
    mcr     p15, 4, r0, c1, c0, 0
    movs    r0, #0
    mcr     p15, 4, r0, c1, c1, 0       @ HCR: no second stage, no traps, no rerouted interrupts
    mcr     p15, 4, r0, c1, c1, 3       @ HSTR: no traps
.if {fpu}
    movw    r1, #0x33FF                 @ HCPTR: no traps of the FPU or NEON
    mcr     p15, 4, r1, c1, c1, 2
.endif
    mcrr    p15, 4, r0, r0, c14         @ CNTVOFF
    movs    r0, #3
    mcr     p15, 4, r0, c14, c1, 0      @ CNTHCTL: the physical counter and timer are ours
    ldr     r0, ={sctlr}                @ Nothing has set up the state that `eret` leads to.
    mcr     p15, 0, r0, c1, c0, 0
    movw    r0, #0x1F3                  @ Supervisor mode, Thumb state, everything masked
    msr     spsr_cxsf, r0               @ The banked name, SPSR_hyp, is unpredictable in Hyp mode.
    adr     r0, 1f
    msr     elr_hyp, r0
    isb
    eret

    .p2align 2
1:  ldr     r0, ={sctlr}                @ The loader's map is flat, so execution carries on.
    mcr     p15, 0, r0, c1, c0, 0
    isb

.if {fpu}
    mov     r0, #0xF << 20
    mcr     p15, 0, r0, c1, c0, 2       @ CPACR: full access to the FPU and NEON
    isb
    mov     r0, #1 << 30
    vmsr    fpexc, r0                   @ On
    movs    r0, #0
    vmsr    fpscr, r0                   @ IEEE 754, rounding to the nearest
.endif

    @ Whatever interrupts the loader left enabled stay behind the GIC's priority mask.
    ldr     r0, ={gic_cpu_interface}
    movs    r1, #0
    str     r1, [r0, #4]                @ GICC_PMR
    movs    r1, #1
    str     r1, [r0]                    @ GICC_CTLR: on, or the legacy IRQ input would bypass it

    @ Without ACTLR.SMP a Cortex-A7 caches no data. The non-secure state may be unable to set it.
    mrc     p15, 0, r0, c1, c0, 1
    tst     r0, #0x40
    itt     eq
    orreq   r0, r0, #0x40
    mcreq   p15, 0, r0, c1, c0, 1
.endm

@ Applies an operation to a whole cache. r0 holds its level, and r1 its CCSIDR.
.macro each_set_and_way operation
    and     r2, r1, #7
    adds    r2, r2, #4                  @ Where the set goes
    ubfx    r3, r1, #3, #10             @ The last way
    clz     r4, r3                      @ Where the way goes
2:  ubfx    r5, r1, #13, #15            @ The last set
3:  lsl     r6, r3, r4
    lsl     r7, r5, r2
    orrs    r6, r7
    orrs    r6, r0
    mcr     p15, 0, r6, c7, \operation, 2
    subs    r5, r5, #1
    bpl     3b
    subs    r3, r3, #1
    bpl     2b
    dsb
.endm

@ r0 holds the table's address, and r1 holds 0.
.macro turn_mmu_on
    mcr     p15, 0, r1, c2, c0, 2       @ TTBCR: short descriptors, one table
    isb
    adds    r0, r0, #0x6A               @ Walks are write-back and inner shareable.
    mcr     p15, 0, r0, c2, c0, 0       @ TTBR0
    movs    r0, #1
    mcr     p15, 0, r0, c3, c0, 0       @ DACR: domain 0 obeys the table
    dsb
    isb
    ldr     r0, ={sctlr} | 5
    mcr     p15, 0, r0, c1, c0, 0
    isb
.endm

@ The boot ROM replaces the first word with its "RK31" tag and starts at the second.
.section .rom_header, "ax", %progbits
.global _rk3128_rom_header
.arm
_rk3128_rom_header:
    b       _start
    b       _start

@ An asynchronous abort that the loader caused must not be blamed on the program. For four
@ instructions the vectors are here, so that the abort's vector is the next instruction.
@ This is the last step. It stands first, where its alignment wastes the least.
.section .text._rk3128_discard_abort, "ax", %progbits
.type _rk3128_discard_abort, %function
.arm
.p2align 5
_rk3128_discard_abort:
    mcr     p15, 0, r0, c12, c0, 0      @ VBAR
    isb
    cpsie   a
    isb
    mcr     p15, 0, r1, c12, c0, 0
    isb
    cps     #0x1F                       @ System mode
    ldr     sp, =_sys_stack_high_end
    bl      {start_counter}
    cpsie   ai
    b       kmain

@ Loaders jump here in ARM state. The rest is Thumb code, which is a quarter smaller.
.section .text._start, "ax", %progbits
.global _start
.type _start, %function
.arm
.p2align 2
_start:
    cpsid   aif
    blx     _rk3128_enter

function _rk3128_take_over
    mrc     p15, 0, r0, c0, c0, 5       @ MPIDR
    lsls    r0, r0, #30
    bne     _rk3128_park

    @ After `go` and `bootelf` the loader's caches are on, and may hold parts of this program
    @ that memory does not. They are emptied again once off, as they refill until then.
    bl      _rk3128_empty_data_caches

    take_processor
    bl      _rk3128_empty_data_caches
    mcr     p15, 0, r0, c7, c5, 0       @ ICIALLU, which covers the branch predictor
    mcr     p15, 0, r0, c8, c7, 0       @ TLBIALL
    dsb
    isb
    bl      _rk3128_memory_set_up

    ldr     r0, =__sbss
    ldr     r1, =__ebss
    movs    r2, #0
2:  cmp     r0, r1
    it      lo
    stmlo   r0!, {{r2}}
    blo     2b

    @ IRQs need no stack of their own: their trampoline uses that of System mode.
    cps     #0x1B
    ldr     sp, =_und_stack_high_end
    cps     #0x13
    ldr     sp, =_svc_stack_high_end
    cps     #0x17
    ldr     sp, =_abt_stack_high_end

    ldr     r0, =_rk3128_discard_abort
    ldr     r1, =_vector_table
    bx      r0

function _rk3128_park
1:  wfi
    b       1b

@ Cleans and invalidates the level 1 and level 2 data caches by set and way, in that order.
function _rk3128_empty_data_caches
    dsb
    movs    r0, #0                      @ The level, in bits 3:1
1:  mcr     p15, 2, r0, c0, c0, 0       @ CSSELR
    isb
    mrc     p15, 1, r1, c0, c0, 0       @ CCSIDR
    each_set_and_way c14                @ DCCISW
    eors    r0, r0, #2
    bne     1b
    bx      lr

function _rk3128_leave_memory_unmapped
    bx      lr

@ Maps each MiB to itself, and turns the MMU and the data caches on.
function _rk3128_map_memory
    ldr     r0, =_rk3128_translation_table
    ldr     r4, =_stacks_low_end - 0x100000
    ldr     r5, ={device}
    ldr     r6, ={normal}
    movs    r1, #0
1:  movs    r2, #0                      @ Unmapped
    sub     r3, r1, #{peripherals}
    cmp     r3, #{peripherals_size}
    it      lo
    orrlo   r2, r1, r5
    sub     r3, r1, #{dram}
    cmp     r3, #{dram_size}
    it      lo
    orrlo   r2, r1, r6
    eor     r3, r1, r4
    lsrs    r3, r3, #20
    it      eq
    moveq   r2, #0                      @ The guard below the stacks
    lsrs    r3, r1, #18
    str     r2, [r0, r3]
    adds    r1, r1, #0x100000
    bne     1b

    turn_mmu_on
    bx      lr

.section .uninit._rk3128_translation_table, "aw", %nobits
.global _rk3128_translation_table
.p2align 14
_rk3128_translation_table:
    .space 16384
