// Tries each kind of load and store at 33 offsets, with SCTLR.A clear and set. Each line shows
// which offsets abort. An abort must have the right address, and change no register and no byte.
#include "support.h"

uint8_t memory[128] __attribute__((aligned(64)));

static char judge(uint32_t address)
{
    if (trap.kind == NONE)
        return '.';
    for (unsigned i = 0; i < sizeof memory; i++)
        if (memory[i] != i)
            return 'M';
    if (r[0] != address || r[2] != 0xAAAAAAAA || r[3] != 0xBBBBBBBB)
        return 'R';
    return trap.kind == DATA_ABORT && (READ_CP15(DFSR) & 0x40F) == 1 && READ_CP15(DFAR) == address ? 'a' : '?';
}

#define ROW(code) do { \
    char row[34] = ""; \
    for (int offset = 0; offset <= 32; offset++) { \
        for (unsigned i = 0; i < sizeof memory; i++) \
            ((volatile uint8_t *)memory)[i] = i; \
        r[0] = (uint32_t)memory + offset, r[2] = 0xAAAAAAAA, r[3] = 0xBBBBBBBB; \
        WRITE_CP15(SCTLR, control | strict); \
        TRY(code); \
        WRITE_CP15(SCTLR, control); \
        row[offset] = judge((uint32_t)memory + offset); \
    } \
    printf("%s %s %s\n", strict ? "strict" : "normal", row, code); \
} while (0)

int main(void)
{
    start();
    uint32_t control = READ_CP15(SCTLR);
    for (uint32_t strict = 0; strict <= 2; strict += 2) {
        ROW("ldrb r2, [r0], #1");
        ROW("ldrh r2, [r0], #2");
        ROW("ldrsh r2, [r0]");
        ROW("strh r2, [r0]");
        ROW("ldr r2, [r0], #4");
        ROW("str r2, [r0], #4");
        ROW("ldrt r2, [r0]");
        ROW("ldrd r2, r3, [r0], #8");
        ROW("strd r2, r3, [r0]");
        ROW("ldm r0!, {r2, r3}");
        ROW("stm r0!, {r2, r3}");
        ROW("ldm r0, {r2, r12}");
        ROW("ldrex r2, [r0]");
        ROW("ldrexh r2, [r0]");
        ROW("ldrexd r2, r3, [r0]");
        ROW("vldr s0, [r0]");
        ROW("vstr d0, [r0]");
        ROW("vldm r0!, {d0, d1}");
        ROW("vld1.8 {d0}, [r0]");
        ROW("vst1.8 {d0, d1}, [r0]!");
        ROW("vld1.16 {d0}, [r0]");
        ROW("vst1.32 {d0}, [r0]");
        ROW("vld1.64 {d0}, [r0]");
        ROW("vld1.8 {d0}, [r0:64]");
        ROW("vst1.8 {d0, d1}, [r0:128]");
        ROW("vld1.32 {d0-d3}, [r0:256]");
        ROW("vld2.16 {d0, d1}, [r0]");
        ROW("vld3.8 {d0-d2}, [r0]");
        ROW("vst4.32 {d0-d3}, [r0]");
        ROW("vld1.16 {d0[1]}, [r0]");
        ROW("vld1.32 {d0[1]}, [r0:32]");
        ROW("vld2.16 {d0[1], d1[1]}, [r0:32]");
        ROW("vst4.32 {d0[1], d1[1], d2[1], d3[1]}, [r0:128]");
        ROW("vld4.8 {d0[1], d1[1], d2[1], d3[1]}, [r0:32]");
        ROW("vld1.32 {d0[]}, [r0]");
        ROW("vld2.32 {d0[], d1[]}, [r0:64]");
        ROW("vld4.32 {d0[], d1[], d2[], d3[]}, [r0:64]");
    }
    return 0;
}
