/* A program in DRAM, started by a boot loader: link with -Trk3128.x. */

/* U-Boot keeps to the top of DRAM, and loads device trees and kernels from 0x61F00000 up. The
   MiB below the stacks is left unmapped, so that an overflow is a data abort. */
MEMORY {
    PROGRAM : ORIGIN = 0x60800000, LENGTH = 14M
    STACK   : ORIGIN = 0x61700000, LENGTH = 1M
}
REGION_ALIAS("STACKS", STACK);

PROVIDE(_und_stack_size = 4K);
PROVIDE(_svc_stack_size = 4K);
PROVIDE(_abt_stack_size = 4K);
PROVIDE(_sys_stack_size = LENGTH(STACK) - 12K);

_rk3128_memory_set_up = _rk3128_map_memory;

INCLUDE rk3128-common.x

ASSERT(((_stacks_low_end - 1M) & 0xFFF00000) >= __euninit || (_stacks_low_end & 0xFFF00000) <= ORIGIN(PROGRAM),
       "rk3128-hal: the MiB below the stacks is left unmapped, so the program must not reach into it");
