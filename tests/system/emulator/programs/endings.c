// Ways in which a C program without semihosting comes to rest. CASE chooses one.
#include <assert.h>
#include <setjmp.h>
#include <stdlib.h>

#define REGISTER(address) (*(volatile unsigned *)(address))

__asm__(".global _start; _start: mov sp, #0x61000000; ldr r0, =__bss_start__; ldr r1, =__bss_end__;"
        "mov r2, #0; 1: cmp r0, r1; strlo r2, [r0], #4; blo 1b; adr r0, vectors;"
        "mcr p15, 0, r0, c12, c0, 0; bl main; b .; .ltorg;"
        ".p2align 5; vectors: .rept 8; ldr pc, [pc, #24]; .endr; handlers: .rept 8; .word park; .endr;"
        "park: b .; doze: wfi; b doze; report: cps #0x13; b .;"
        "skip: movs pc, lr; branch: bx lr; unwind: cps #0x13; b jump_back;"
        "complain: movw r0, #0x81C8; movt r0, #0x2000; str r0, [r0]; b .;"
        "reboot: cps #0x13; b endless_resets");

extern void *handlers[8], doze(void), report(void), skip(void), branch(void), unwind(void);
extern void complain(void), reboot(void);
enum { UNDEFINED = 1, SVC, PREFETCH_ABORT, DATA_ABORT, IRQ = 6 };
static jmp_buf back;

void _fini(void) {}
void jump_back(void) { longjmp(back, 1); }

static void interrupt(void)
{
    REGISTER(0x10139000) = REGISTER(0x1013A000) = 1;
    REGISTER(0x1013A004) = 0xFF;
    REGISTER(0x10139F00) = 0x02000001;
    __asm__ volatile("cpsie i; isb");
}

static void undefined(void) { __asm__ volatile("udf #0"); }
static void call(void) { __asm__ volatile("svc #0" : : : "lr"); }

void failed_assert(void) { assert(back[0] == 1); }
void exit_3(void) { exit(3); }
void exit_0(void) { exit(0); }
void empty_loop(void) {}
void parked_in_undefined(void) { undefined(); }
void parked_in_svc(void) { call(); }
void parked_in_abort(void) { __asm__ volatile("ldm %0, {r2, r3}" : : "r"(0x60900001)); }
void parked_in_irq(void) { interrupt(); }
void asleep_in_undefined(void) { handlers[UNDEFINED] = doze, undefined(); }
void asleep_in_svc(void) { handlers[SVC] = doze, call(); }
void asleep_in_irq(void) { handlers[IRQ] = doze, interrupt(); }
void parked_in_another_mode(void) { handlers[UNDEFINED] = report, undefined(); }
void irq_in_another_mode(void) { handlers[IRQ] = report, interrupt(); }
void busy_in_svc(void) { handlers[SVC] = complain, call(); }
void branched_back(void) { handlers[SVC] = branch, call(), call(); }
void returned(void) { handlers[UNDEFINED] = handlers[SVC] = skip, undefined(), call(); }

void jumped_back(void)
{
    handlers[UNDEFINED] = unwind;
    if (!setjmp(back))
        undefined();
}

void stopped_counter(void)
{
    __asm__ volatile("1: mrrc p15, 0, r0, r1, c14; cmp r0, #100; blo 1b" : : : "r0", "r1");
}

void reset(void)
{
    // The UART is that of --after-boot-loader. GLB_RST_ST tells that there has been a reset.
    REGISTER(0x20068000) = REGISTER(0x20000150) ? 'B' : 'A';
    while (!(REGISTER(0x20068014) & 0x40))
        ;
    if (!REGISTER(0x20000150))
        REGISTER(0x20000100) = 0xFDB9;
}

void no_core_left(void) { REGISTER(0x20000110) = 0x00100010; }
void endless_resets(void) { REGISTER(0x20000100) = 0xFDB9; }

void reset_after_fault(void) { handlers[UNDEFINED] = reboot, undefined(); }

void power_off(void)
{
    __asm__ volatile(".arch_extension sec; movw r0, #8; movt r0, #0x8400; smc #0" : : : "r0");
}

// The emulator knows these two by their names, as ways to abort.
__attribute__((noipa)) void __chk_fail(void) { endless_resets(); }
__attribute__((noipa)) void __stack_chk_fail(void) { power_off(); }

int main(void)
{
    CASE();
    return 0;
}
