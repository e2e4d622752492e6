// The performance monitors count only while enabled, and can be set, reset and overflowed.
#include "support.h"

#define PMCR "0, %0, c9, c12, 0"
#define PMCNTENSET "0, %0, c9, c12, 1"
#define PMCNTENCLR "0, %0, c9, c12, 2"
#define PMOVSR "0, %0, c9, c12, 3"
#define PMSWINC "0, %0, c9, c12, 4"
#define PMSELR "0, %0, c9, c12, 5"
#define PMCCNTR "0, %0, c9, c13, 0"
#define PMXEVTYPER "0, %0, c9, c13, 1"
#define PMXEVCNTR "0, %0, c9, c13, 2"

// What `counter` gains over 64,000 instructions, in thousands.
#define GAIN(counter) ({ \
    uint32_t before = READ_CP15(counter), laps = 32000; \
    __asm__ volatile("1: subs %0, #1; bne 1b" : "+r"(laps) : : "cc"); \
    (READ_CP15(counter) - before) / 1000; \
})

int main(void)
{
    start();
    printf("%lu while off\n", GAIN(PMCCNTR));
    WRITE_CP15(PMCR, 7);
    WRITE_CP15(PMCNTENSET, 0x80000003);
    printf("%lu cycles\n", GAIN(PMCCNTR));
    WRITE_CP15(PMCR, 9);
    printf("%lu with the divider\n", GAIN(PMCCNTR));
    WRITE_CP15(PMCR, 5);
    printf("%d after a reset\n", READ_CP15(PMCCNTR) < 100);

    WRITE_CP15(PMSELR, 0);
    WRITE_CP15(PMXEVTYPER, 0x08);
    printf("%lu instructions\n", GAIN(PMXEVCNTR));
    WRITE_CP15(PMSELR, 1);
    WRITE_CP15(PMXEVTYPER, 0);
    WRITE_CP15(PMXEVCNTR, 0xFFFFFFFE);
    for (int i = 0; i < 5; i++)
        WRITE_CP15(PMSWINC, 2);
    printf("%lu by software, overflow %lx\n", READ_CP15(PMXEVCNTR), READ_CP15(PMOVSR) & 2);
    WRITE_CP15(PMCNTENCLR, 0x80000000);
    printf("%lu once disabled\n", GAIN(PMCCNTR));
    return 0;
}
