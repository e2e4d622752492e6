// Long loops whose progress is nowhere in r0 to r15 when a lap ends. None may be taken for a wait.
#include "support.h"

#define LAPS 3000000
volatile uint32_t count;

// `step` leaves the count in r2, and r1 has the limit. The flags are the same after each lap too.
#define LOOP(name, prepare, step) do { \
    r[0] = (uint32_t)&count, r[1] = LAPS, r[2] = count = 0; \
    TRY(prepare "\n1: " step "\ncmp r2, r1; mov r3, r2; beq 2f; movs r2, #0; movs r3, #0; b 1b\n2:"); \
    printf("%lu in %s\n", r[3], name); \
} while (0)

// The same with the whole lap in one block, so that no block ever starts with the count in sight.
#define TIGHT_LOOP(name, prepare, step) do { \
    r[0] = (uint32_t)&count, r[1] = LAPS, r[2] = count = 0; \
    TRY(prepare "\n1: " step "\nteq r2, r1; mov r2, #0; bne 1b"); \
    printf("done in %s\n", name); \
} while (0)

#define BOTH(name, prepare, step) LOOP(name, prepare, step); TIGHT_LOOP(name, prepare, step)

int main(void)
{
    start();
    BOTH("memory", "", "ldr r2, [r0]; add r2, #1; str r2, [r0]");
    BOTH("a VFP register", "vmov s0, r2; vmov.f32 s1, #1", "vadd.f32 s0, s1; vcvt.u32.f32 s2, s0; vmov r2, s2");
    BOTH("a NEON register", "vmov.i32 d0, #0; vmov.i32 d1, #1", "vadd.i32 d0, d1; vmov r2, s1");
    BOTH("a CP15 register", "mcr p15, 0, r2, c13, c0, 2", "mrc p15, 0, r2, c13, c0, 2; add r2, #1; mcr p15, 0, r2, c13, c0, 2");
    BOTH("another mode's register", "msr r8_fiq, r2", "mrs r2, r8_fiq; add r2, #1; msr r8_fiq, r2");
    return 0;
}
