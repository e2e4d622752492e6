// A timer interrupts conditional code again and again, and must not change its result.
#include "support.h"

volatile uint32_t ticks;

static void tick(void)
{
    uint32_t id = REGISTER(GICC + 0xC);
    WRITE_CP15(CNTV_TVAL, 50 + ticks++ % 37);
    REGISTER(GICC + 0x10) = id;
}

int main(void)
{
    static uint32_t table[64];
    uint32_t state = 1, sum = 0;
    start();
    start_gic();
    on_irq = tick;
    WRITE_CP15(CNTV_TVAL, 50);
    WRITE_CP15(CNTV_CTL, 1);
    __asm__ volatile("cpsie i");
    for (int lap = 0; lap < 200000; lap++) {
        state = state * 1664525 + 1013904223;
        __asm__ volatile("tst %1, #0x100; itete ne; ldrne r12, [%2]; streq %1, [%2]; addne %0, r12\n"
                         "mrceq p15, 0, r12, c14, c3, 1; eor %0, %1"
                         : "+r"(sum) : "r"(state), "r"(&table[state >> 26]) : "r12", "cc", "memory");
    }
    __asm__ volatile("cpsid i");
    printf("%08lx, with %s interrupts\n", sum, ticks > 100 ? "many" : "few");
    return 0;
}
