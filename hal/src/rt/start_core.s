@ Start-up of cores 1 to 3, with the macros of start.s. Until its caches are on, a core does not
@ see what the others have stored. So until then it reads only this code, which core 0 wrote back
@ to memory when it started, and it stores nothing.

.if {multicore}
.global _rk3128_is_multicore
.set _rk3128_is_multicore, 1

.section .text._rk3128_core_from_rom, "ax", %progbits
.global _rk3128_core_from_rom, _rk3128_core_from_psci
.type _rk3128_core_from_rom, %function
.type _rk3128_core_from_psci, %function
.arm
.p2align 2
@ The boot ROM sends every waiting core here, so each waits until it is the one that is wanted.
_rk3128_core_from_rom:
    mrc     p15, 0, r0, c0, c0, 5       @ MPIDR
    and     r0, r0, #3
    ldr     r1, ={wanted}
1:  ldr     r2, [r1]
    cmp     r2, r0
    beq     _rk3128_core_from_psci
    wfe
    b       1b
_rk3128_core_from_psci:
    cpsid   aif
    blx     _rk3128_start_core

function _rk3128_start_core
    take_processor

    @ Only level 1 is this core's own. What it holds is junk, and must not be written back.
    movs    r0, #0
    mcr     p15, 2, r0, c0, c0, 0       @ CSSELR
    isb
    mrc     p15, 1, r1, c0, c0, 0       @ CCSIDR
    each_set_and_way c6                 @ DCISW
    mcr     p15, 0, r0, c7, c5, 0       @ ICIALLU
    mcr     p15, 0, r0, c8, c7, 0       @ TLBIALL
    dsb
    isb
    ldr     r0, =_rk3128_translation_table
    movs    r1, #0
    turn_mmu_on

    ldr     r0, =_vector_table
    mcr     p15, 0, r0, c12, c0, 0      @ VBAR
    isb
    mrc     p15, 0, r0, c0, c0, 5
    and     r0, r0, #3
    ldr     r1, =_rk3128_core_stacks
    add     r0, r1, r0, lsl #21         @ The top of this core's two MiB
    .irp mode, 0x13, 0x1B, 0x17, 0x1F   @ Supervisor, Undefined, Abort, System
    cps     #\mode
    mov     sp, r0
    sub     r0, r0, #4096
    .endr
    mov     r11, #0                     @ Ends the chain of frames.
    cpsie   a
    ldr     r0, ={core_main}
    bx      r0

.section .uninit._rk3128_core_stacks, "aw", %nobits
.global _rk3128_core_stacks
.p2align 20
_rk3128_core_stacks:
    .space 6 << 20
.endif

.purgem function
.purgem take_processor
.purgem each_set_and_way
.purgem turn_mmu_on
.text
.arm
