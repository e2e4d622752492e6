/* A program in the on-chip SRAM, started by the boot ROM: link with -Trk3128-sram.x. */

/* The ROM loads at most 6 KiB, above the 2 KiB that it uses itself. A program never returns to it,
   so that part can hold the stacks. Its first 16 bytes stay free: the other cores wait in the ROM
   for a start signal there. */
MEMORY {
    STACK   : ORIGIN = 0x10080010, LENGTH = 2K - 16
    HEADER  : ORIGIN = 0x10080800, LENGTH = 32
    PROGRAM : ORIGIN = 0x10080820, LENGTH = 6K - 32
}
REGION_ALIAS("STACKS", STACK);

/* These lie in this order, so a report from a higher one runs on into those below. With the
   FPU on, each handler first saves 200 bytes of its registers. */
PROVIDE(_und_stack_size = DEFINED(_rk3128_has_fpu) ? 456 : 256);
PROVIDE(_svc_stack_size = 128);
PROVIDE(_abt_stack_size = 128);
PROVIDE(_sys_stack_size = LENGTH(STACK) - 256 - _und_stack_size);

/* A translation table takes 16 KiB. */
_rk3128_memory_set_up = _rk3128_leave_memory_unmapped;

EXTERN(_rk3128_rom_header);
SECTIONS {
    .rom_header : { KEEP(*(.rom_header)) } > HEADER
}

INCLUDE rk3128-common.x

ASSERT(!DEFINED(_rk3128_is_multicore), "rk3128-hal: the feature `multicore` needs the MMU, so link for DRAM");
