// What the architecture has and QEMU's `virt` machine, as the tests start it, does not show.
#include "support.h"

volatile uint32_t seen[2];
extern char other_vectors[];

// For FIQ, Monitor and Hyp mode: each notes CPSR, and the last also HSR.
__asm__(".pushsection .text.modes, \"ax\"; .arm; .p2align 5\n"
        "other_vectors: b .; b .; b 1f; b .; b .; b .; b .\n"
        "ldr r8, =seen; mrs r9, cpsr; str r9, [r8]; ldr r9, =0x1013A000; ldr r10, [r9, #0xC]\n"
        "str r10, [r8, #4]; str r10, [r9, #0x10]; subs pc, lr, #4\n"
        "1: ldr r12, =seen; mrs r0, cpsr; str r0, [r12]; and r0, #0x1F; cmp r0, #0x1A\n"
        "mrceq p15, 4, r0, c5, c2, 0; streq r0, [r12, #4]; eret\n"
        ".ltorg; .popsection\n" RESTORE_STATE);

void fiq(void)
{
    start();
    start_gic();
    WRITE_CP15(VBAR, other_vectors);
    REGISTER(GICC) = 9;
    REGISTER(GICD + 0xF00) = 0x02000005;
    __asm__ volatile("cpsie f; isb; cpsid f" : : : "memory");
    printf("mode %lx, id %lu\n", seen[0] & 0x1F, seen[1]);
}

void monitor(void)
{
    WRITE_CP15("0, %0, c12, c0, 1", other_vectors);
    TRY(".arch_extension sec; smc #0");
    printf("mode %lx\n", seen[0] & 0x1F);
}

void hyp(void)
{
    WRITE_CP15("4, %0, c12, c0, 0", other_vectors);
    TRY(".arch_extension virt; hvc #0x3128");
    printf("mode %lx, hsr %lx\n", seen[0] & 0x1F, seen[1]);
}

void without_neon(void)
{
    start();
    WRITE_CP15(CPACR, 0x80F00000);
    TRY("vadd.f32 s0, s0, s0");
    uint32_t vfp = trap.kind;
    TRY("vadd.i8 d0, d0, d0");
    uint32_t neon = trap.kind;
    enable_vfp();
    printf("%lu %lu\n", vfp, neon);
}

// An event for each rise of bit 9 of the counter: one in 1,024 ticks.
void event_stream(void)
{
    uint32_t before, after, high;
    WRITE_CP15(CNTKCTL, 9 << 4 | 4);
    __asm__ volatile("sev; wfe; wfe; mrrc p15, 1, %0, %1, c14" : "=r"(before), "=r"(high));
    __asm__ volatile(".rept 10; wfe; .endr; mrrc p15, 1, %0, %1, c14" : "=r"(after), "=r"(high));
    printf("%lu periods, from %lu\n", (after - before + 512) / 1024, before % 1024 / 64 * 64);
}

// The second word is on a page that is absent at first. QEMU 7.2 loses the base register.
void split_ldrd(void)
{
    static uint32_t memory[1024] __attribute__((aligned(4096))) = {[0] = 2, [1023] = 1};
    start();
    map(0, memory, READ_WRITE);
    r[0] = PAGE(1) - 4;
    for (int attempt = 0; attempt < 2; attempt++) {
        TRY("ldrd r0, r1, [r0]");
        printf("%lu %lx %lx\n", trap.kind, r[0], r[1]);
        map(1, memory, READ_WRITE);
    }
}

void misaligned_register(void)
{
    start();
    r[0] = 0x20068016;
    TRY("ldr r2, [r0]");
}

// A PWM channel's count moves once in many reads, and the model schedules nothing for that.
void slow_register(void)
{
    REGISTER(0x20050004) = 1000;
    REGISTER(0x20050008) = 500;
    REGISTER(0x2005000C) = 100 << 16 | 7 << 12 | 1 << 9 | 1 << 1 | 1;
    for (uint32_t count = 1; count <= 5; count++) {
        uint32_t now;
        while ((now = REGISTER(0x20050000)) < count) {}
        printf("%lu", now);
    }
}

// Reads more slowly than bytes come at 1,500,000 baud, so that every lap sees the same.
void slow_reader(void)
{
    REGISTER(0x2006800C) = 0x83, REGISTER(0x20068000) = 1, REGISTER(0x2006800C) = 3;
    do {
        uint32_t laps = 450;
        while (!(REGISTER(0x20068014) & 1)) {}
        __asm__ volatile("1: subs %0, #1; bne 1b" : "+r"(laps) : : "cc");
    } while ((uint8_t)REGISTER(0x20068000) != '!');
    puts("found");
}

int main(void)
{
    CASE();
    return 0;
}
