// abort(), as a failed assert calls it, ends in the empty loop of libnosys's _exit.
// Wanted: a status other than 0, as a Rust panic gets.
#include <stdlib.h>

__asm__(".global _start; _start: mov sp, #0x61000000; ldr r0, =__bss_start__; ldr r1, =__bss_end__;"
        "mov r2, #0; 1: cmp r0, r1; strlo r2, [r0], #4; blo 1b; bl main; .ltorg");

int main(void)
{
    abort();
}
