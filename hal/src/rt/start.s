@ Start-up. Nothing is stored to memory until the caches are clean and the MMU is ours.

.arch armv7-a
.arch_extension virt
.arm

.macro function name
    .section .text.\name, "ax", %progbits
    .global \name
    .type \name, %function
    .p2align 2
\name:
.endm

@ The boot ROM replaces the first word with its "RK31" tag and starts at the second.
.section .rom_header, "ax", %progbits
.global _rk3128_rom_header
_rk3128_rom_header:
    b       _start
    b       _start

function _start
    cpsid   aif
    mrc     p15, 0, r0, c0, c0, 5       @ MPIDR
    tst     r0, #3
    bne     _rk3128_park

    @ After `go` and `bootelf` the loader's caches are on, and may hold parts of this program
    @ that memory does not. They are emptied again once off, as they refill until then.
    bl      _rk3128_empty_data_caches

    mrs     r0, cpsr
    and     r0, r0, #0x1F
    cmp     r0, #0x1A                   @ Hyp mode
    bne     1f
    mrc     p15, 4, r0, c1, c0, 0       @ HSCTLR: MMU and data cache off
    bic     r0, r0, #5
    mcr     p15, 4, r0, c1, c0, 0
    mov     r0, #0
    mcr     p15, 4, r0, c1, c1, 0       @ HCR: no second stage, no traps, no rerouted interrupts
    mcr     p15, 4, r0, c1, c1, 3       @ HSTR: no traps
    mcrr    p15, 4, r0, r0, c14         @ CNTVOFF
    mov     r0, #3
    mcr     p15, 4, r0, c14, c1, 0      @ CNTHCTL: the physical counter and timer are ours
    ldr     r0, ={sctlr}                @ Nothing has set up the state that `eret` leads to.
    mcr     p15, 0, r0, c1, c0, 0
    movw    r0, #0x1D3                  @ Supervisor mode, everything masked
    msr     spsr_cxsf, r0               @ The banked name, SPSR_hyp, is unpredictable in Hyp mode.
    adr     r0, 1f
    msr     elr_hyp, r0
    isb
    eret

1:  ldr     r0, ={sctlr}                @ The loader's map is flat, so execution carries on.
    mcr     p15, 0, r0, c1, c0, 0
    isb
    @ Without ACTLR.SMP a Cortex-A7 caches no data. The non-secure state may be unable to set it.
    mrc     p15, 0, r0, c1, c0, 1
    tst     r0, #0x40
    orreq   r0, r0, #0x40
    mcreq   p15, 0, r0, c1, c0, 1
    bl      _rk3128_empty_data_caches
    mcr     p15, 0, r0, c7, c5, 0       @ ICIALLU, which covers the branch predictor
    mcr     p15, 0, r0, c8, c7, 0       @ TLBIALL
    dsb
    isb
    bl      _rk3128_memory_set_up

    ldr     r0, =__sbss
    ldr     r1, =__ebss
    mov     r2, #0
2:  cmp     r0, r1
    strlo   r2, [r0], #4
    blo     2b

    @ Whatever interrupts the loader left enabled stay behind the GIC's priority mask.
    ldr     r0, ={gic_cpu_interface}
    str     r2, [r0, #4]                @ GICC_PMR
    mov     r1, #1
    str     r1, [r0]                    @ GICC_CTLR: on, or the legacy IRQ input would bypass it

    @ An asynchronous abort that the loader caused must not be blamed on the program. For four
    @ instructions the vectors are here, so that the abort's vector is the next instruction.
    adr     r0, 3f
    .p2align 5
3:  mcr     p15, 0, r0, c12, c0, 0      @ VBAR
    isb
    cpsie   a
    isb
    ldr     r0, =_vector_table
    mcr     p15, 0, r0, c12, c0, 0
    isb

    mov     r0, #0                      @ The core's number
    bl      _asm_stack_setup_preallocated
    bl      {prepare}
    cpsie   ai
    b       kmain

function _rk3128_park
    wfi
    b       _rk3128_park

@ Cleans and invalidates the level 1 and level 2 data caches by set and way, in that order.
function _rk3128_empty_data_caches
    dsb
    mov     r0, #0                      @ The level, in bits 3:1
1:  mcr     p15, 2, r0, c0, c0, 0       @ CSSELR
    isb
    mrc     p15, 1, r1, c0, c0, 0       @ CCSIDR
    and     r2, r1, #7
    add     r2, r2, #4                  @ Where the set goes
    ubfx    r3, r1, #3, #10             @ The last way
    clz     r4, r3                      @ Where the way goes
2:  ubfx    r5, r1, #13, #15            @ The last set
3:  orr     r6, r0, r3, lsl r4
    orr     r6, r6, r5, lsl r2
    mcr     p15, 0, r6, c7, c14, 2      @ DCCISW
    subs    r5, r5, #1
    bpl     3b
    subs    r3, r3, #1
    bpl     2b
    dsb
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
    mov     r1, #0
1:  mov     r2, #0                      @ Unmapped
    sub     r3, r1, #{peripherals}
    cmp     r3, #{peripherals_size}
    orrlo   r2, r1, r5
    sub     r3, r1, #{dram}
    cmp     r3, #{dram_size}
    orrlo   r2, r1, r6
    eor     r3, r1, r4
    lsrs    r3, r3, #20
    moveq   r2, #0                      @ The guard below the stacks
    str     r2, [r0, r1, lsr #18]
    adds    r1, r1, #0x100000
    bne     1b

    mcr     p15, 0, r1, c2, c0, 2       @ TTBCR: short descriptors, one table
    isb
    orr     r0, r0, #0x6A               @ Walks are write-back and inner shareable.
    mcr     p15, 0, r0, c2, c0, 0       @ TTBR0
    mov     r0, #1
    mcr     p15, 0, r0, c3, c0, 0       @ DACR: domain 0 obeys the table
    dsb
    isb
    ldr     r0, ={sctlr} | 5
    mcr     p15, 0, r0, c1, c0, 0
    isb
    bx      lr

.section .uninit._rk3128_translation_table, "aw", %nobits
.p2align 14
_rk3128_translation_table:
    .space 16384

.purgem function
.text
