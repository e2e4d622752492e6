// Which kinds of VFP and NEON instruction are undefined, for each setting of CPACR and FPEXC.
#include "support.h"

uint32_t memory[4];

#define BOTH(code) do { \
    r[0] = (uint32_t)memory; \
    TRY(code); \
    *at++ = trap.kind == UNDEFINED ? 'u' : '.'; \
    TRY_AS_USER(code); \
    *at++ = trap.kind == UNDEFINED ? 'u' : '.'; \
    *at++ = ' '; \
} while (0)

int main(void)
{
    static const uint32_t settings[] = {0, 0x500000, 0xF00000};
    start();
    for (int setting = 0; setting < 3; setting++) {
        for (uint32_t on = 0; on <= 1; on++) {
            char row[64], *at = row;
            __asm__ volatile("vmsr fpexc, %0" : : "r"(on << 30));
            WRITE_CP15(CPACR, settings[setting]);
            BOTH("vadd.f32 s0, s0, s0");
            BOTH("vadd.i8 d0, d0, d0");
            BOTH("vldr d0, [r0]");
            BOTH("vld1.8 {d0}, [r0]");
            BOTH("vmov r2, s0");
            BOTH("vmrs r2, fpscr");
            BOTH("vmrs r2, fpexc");
            BOTH("vmrs r2, fpsid");
            *at = 0;
            enable_vfp();
            printf("%06lx %lu %s\n", settings[setting], on, row);
        }
    }
    return 0;
}
