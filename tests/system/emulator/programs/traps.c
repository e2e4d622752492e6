// Each line is an instruction that traps, or nearly does: the exception, what its handler is told,
// and the registers and memory afterwards.
#include "support.h"

uint32_t memory[1024] __attribute__((aligned(4096)));

static void report(const char *code)
{
    printf("%lu", trap.kind);
    if (trap.kind != NONE)
        printf(" lr %+ld spsr %08lx", trap.lr - trap.resume, trap.spsr & 0x0600FC3F);
    if (trap.kind == DATA_ABORT)
        printf(" dfsr %03lx dfar %08lx", READ_CP15(DFSR), READ_CP15(DFAR));
    if (trap.kind == PREFETCH_ABORT)
        printf(" ifsr %03lx", READ_CP15(IFSR));
    printf(" r %08lx %lx %lx memory %lx %lx: %s\n", r[0], r[2], r[3], memory[0], memory[1023], code);
}

#define CASE(how, address, code) do { \
    r[0] = address, r[2] = 2, r[3] = 3, memory[0] = 0x100, memory[1023] = 0x200; \
    how(code); \
    report(code); \
} while (0)

int main(void)
{
    start();
    map(0, memory, READ_ONLY | NO_EXECUTE);
    map(1, memory, PRIVILEGED);
    map(2, memory, READ_WRITE);

    CASE(TRY, PAGE(0), "str r2, [r0], #4; movs r3, #9");
    CASE(TRY, PAGE(0) - 4, "str r2, [r0, #4]!; movs r3, #9");
    CASE(TRY, PAGE(0), "stm r0!, {r2, r3}");
    CASE(TRY, PAGE(0), "ldrex r2, [r0]; strex r3, r1, [r0]");
    CASE(TRY, PAGE(3), "ldr r2, [r0], #4; movs r3, #9");
    CASE(TRY, PAGE(3) - 2, "str r2, [r0]");
    CASE(TRY, PAGE(3) - 4, "ldm r0, {r0, r3}");
    CASE(TRY, PAGE(1), "strt r2, [r0]");
    CASE(TRY_AS_USER, PAGE(1), "ldr r2, [r0]");
    CASE(TRY_AS_USER, PAGE(2), "str r2, [r0]");
    CASE(TRY, PAGE(0), "bx r0");
    CASE(TRY, PAGE(3), "bx r0");
    CASE(TRY, 0, "udf #0; movs r3, #9");
    CASE(TRY, 0, "bkpt #0; movs r3, #9");
    CASE(TRY, 0, "svc #1; movs r3, #9");

    // In an IT block: the handler is told where in it, and the rest of it does not run.
    CASE(TRY, PAGE(0), "cmp r0, r0; ittt eq; moveq r2, #7; streq r2, [r0]; moveq r3, #9");
    CASE(TRY, PAGE(0), "cmp r0, r0; ite ne; strne r2, [r0]; moveq r3, #9");
    CASE(TRY, PAGE(2), "cmp r0, r0; ite eq; streq r2, [r0]; movne r2, #7; b 1f; 1: movs r3, #9");
    CASE(TRY, 0, "cmp r0, r0; itt eq; svceq #1; moveq r3, #9");

    // The registers that the emulator supplies obey conditions and permissions as any other does.
    CASE(TRY, 0, "cmp r0, r0; it ne; mrrcne p15, 1, r2, r3, c14");
    CASE(TRY, 0, "cmp r0, r0; ite eq; mrceq p15, 0, r1, c14, c3, 1; movne r2, #7; b 1f; 1: movs r3, #9");
    CASE(TRY, 0, "cmp r0, r0; it eq; mcreq p15, 0, r0, c14, c3, 1; movs r3, #9; movs r2, #7");
    CASE(TRY, 0, "cmp r0, r0; it ne; mcrne p15, 0, r2, c14, c3, 1; mrc p15, 0, r3, c14, c3, 1");
    CASE(TRY, 0, "cmp r0, r0; it ne; wfine; it ne; wfene; movs r3, #9");
    CASE(TRY, 0, "mcrr p15, 0, r2, r3, c14");
    for (uint32_t allowed = 0; allowed <= 0x303; allowed += 0x303) {
        WRITE_CP15(CNTKCTL, allowed);
        WRITE_CP15("0, %0, c9, c14, 0", allowed & 1);
        CASE(TRY_AS_USER, 0, "mrrc p15, 0, r1, r12, c14; movs r3, #9");
        CASE(TRY_AS_USER, 0, "mrrc p15, 1, r1, r12, c14; movs r3, #9");
        CASE(TRY_AS_USER, 0, "mcrr p15, 3, r2, r3, c14; mrrc p15, 3, r3, r2, c14");
        CASE(TRY_AS_USER, 0, "mrc p15, 0, r2, c14, c2, 1");
        CASE(TRY_AS_USER, 0, "mrc p15, 0, r1, c9, c13, 0; movs r3, #9");
        CASE(TRY_AS_USER, 0, "mrc p15, 0, r1, c0, c0, 5; movs r3, #9");
    }

    // Linux reads DBGOSDLR to see whether the debug unit has power.
    CASE(TRY, 0, "mrc p14, 0, r3, c1, c3, 4");

    // Cache maintenance, and the registers for thread-local storage.
    CASE(TRY, PAGE(2), "mcr p15, 0, r0, c7, c10, 1; mcr p15, 0, r0, c7, c6, 1; mcr p15, 0, r0, c7, c14, 1");
    CASE(TRY, PAGE(2), "mcr p15, 0, r0, c7, c11, 1; mcr p15, 0, r0, c7, c5, 1; mcr p15, 0, r2, c7, c10, 2");
    CASE(TRY_AS_USER, PAGE(2), "mcr p15, 0, r0, c7, c10, 1");
    CASE(TRY, 7, "mcr p15, 0, r0, c13, c0, 3; cps #0x10; mrc p15, 0, r2, c13, c0, 3; mcr p15, 0, r0, c13, c0, 3");
    return 0;
}
