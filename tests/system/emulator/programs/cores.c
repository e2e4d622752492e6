// Starts cores 1 to 3 and gives them work. CASE chooses which.
#include "support.h"

#define SOFTRST0 0x20000110
#define MAILBOX 0x10080004
#define LAPS 5000

uint64_t stacks[4][512];
void (*volatile jobs[4])(int core);
volatile uint32_t starts[4], results[4], lock, total;
extern char entry[];

__asm__(".pushsection .text.entry, \"ax\"; .arm\n"
        "entry: mov r1, r0; mrc p15, 0, r0, c0, c0, 5; and r0, #3; ldr sp, =stacks + 4096\n"
        "add sp, sp, r0, lsl #12; ldr pc, =secondary; .ltorg; .popsection\n" RESTORE_STATE);

static void send_event(void) { __asm__ volatile("dsb; sev" : : : "memory"); }
static void await_event(void) { __asm__ volatile("wfe" : : : "memory"); }
static void pause(void) { for (volatile int i = 0; i < 20000; i++) {} }

void secondary(int core, uint32_t argument)
{
    start_core();
    results[core] = argument;
    starts[core]++;
    for (;;) {
        send_event();
        while (!jobs[core])
            await_event();
        jobs[core](core);
        jobs[core] = NULL;
    }
}

static void hold(int cores, int is_held) { REGISTER(SOFTRST0) = cores << 20 | is_held * cores << 4; }

static void fill_mailbox(void)
{
    REGISTER(MAILBOX + 4) = (uint32_t)entry;
    REGISTER(MAILBOX) = 0xDEADBEAF;
}

static void on_all(void (*job)(int))
{
    fill_mailbox();
    jobs[1] = jobs[2] = jobs[3] = job;
    send_event();
    job(0);
    while (jobs[1] || jobs[2] || jobs[3])
        await_event();
}

static void show(const char *what, volatile uint32_t *each)
{
    printf("%s %lx %lx %lx %lx\n", what, each[0], each[1], each[2], each[3]);
}

static void identify(int core) { results[core] = READ_CP15(MPIDR); }

void mailbox(void)
{
    hold(0b1100, 1);
    send_event(), pause(), show("empty", starts);
    fill_mailbox(), pause(), show("no event", starts);
    send_event(), pause(), show("event", starts);
    hold(0b0100, 0), pause(), show("released", starts);
    send_event(), pause(), show("event", starts);
    hold(0b0010, 1), hold(0b1010, 0), send_event(), pause(), show("again", starts);
    on_all(identify), show("mpidr", results);
}

static void add_unlocked(int core)
{
    for (int lap = 0; lap < LAPS; lap++)
        total++;
}

static void add_atomically(int core)
{
    for (int lap = 0; lap < LAPS; lap++)
        __atomic_fetch_add(&total, 1, __ATOMIC_RELAXED);
}

static void add_locked(int core)
{
    for (int lap = 0; lap < LAPS; lap++) {
        while (__atomic_exchange_n(&lock, 1, __ATOMIC_ACQUIRE))
            await_event();
        total++;
        __atomic_store_n(&lock, 0, __ATOMIC_RELEASE);
        send_event();
    }
}

void counting(void)
{
    void (*ways[])(int) = {add_atomically, add_locked, add_unlocked};
    for (int way = 0; way < 3; way++) {
        total = 0;
        on_all(ways[way]);
        printf("%lu\n", total);
    }
}

// Core 1 changes the word and changes it back, between core 0's ldrex and strex.
static void meddle(int core)
{
    uint32_t value, failed;
    if (core == 0) {
        __asm__ volatile("ldrex %0, [%1]" : "=r"(value) : "r"(&total));
        for (lock = 1; lock != 2;) {}
        __asm__ volatile("strex %0, %1, [%2]" : "=&r"(failed) : "r"(value), "r"(&total));
        printf("strex failed: %lu\n", failed);
    } else if (core == 1) {
        while (lock != 1) {}
        total = 1, total = 0, lock = 2;
    }
}

void monitor(void) { on_all(meddle); }

static void note_interrupt(void)
{
    uint32_t id = REGISTER(GICC + 0xC);
    results[READ_CP15(MPIDR) & 3] = id;
    WRITE_CP15(CNTV_CTL, 0);
    REGISTER(GICC + 0x10) = id;
}

static void await_interrupt(void) { __asm__ volatile("wfi; cpsie i; isb; cpsid i" : : : "memory"); }

// Each core interrupts the next, with an ID of its own.
static void pass_on(int core)
{
    start_gic();
    if (core != 0)
        await_interrupt();
    else
        pause();
    REGISTER(GICD + 0xF00) = 0x10000 << (core + 1) % 4 | (8 + core);
    if (core == 0)
        await_interrupt();
}

// Core 3 wakes first, and core 0 last.
static void sleep_a_while(int core)
{
    WRITE_CP15(CNTV_TVAL, 24000 * (4 - core));
    WRITE_CP15(CNTV_CTL, 1);
    await_interrupt();
    total = total << 4 | core;
}

void interrupts(void)
{
    on_irq = note_interrupt;
    on_all(pass_on), show("software", results);
    on_all(sleep_a_while), show("timers", results);
    printf("order %lx\n", total);
}

uint32_t first[1024] __attribute__((aligned(4096))), second[1024] __attribute__((aligned(4096)));

static void call_page(int core) { results[core] = ((int (*)(void))PAGE(0))(); }
static void rewrite_page(int core) { if (core == 2) second[0]++; }

void shared_code(void)
{
    enum { BX_LR = 0xE12FFF1E, MOV_R0 = 0xE3A00000 };
    first[0] = MOV_R0 | 1, second[0] = MOV_R0 | 2, first[1] = second[1] = BX_LR;
    on_all(rewrite_page);
    map(0, first, READ_WRITE), on_all(call_page), show("mapped", results);
    map(0, second, READ_WRITE), on_all(call_page), show("remapped", results);
    on_all(rewrite_page), on_all(call_page), show("rewritten", results);
}

// Nothing but a store ends these waits, which last long enough to be skipped.
static void relay(int core)
{
    while (total != 3 - core) {}
    pause(), pause();
    printf("core %d\n", core);
    total++;
    for (;;) {}
}

void spinning(void)
{
    setbuf(stdout, NULL);
    on_all(relay);
}

static void go_astray(int core) { if (core == 2) total = REGISTER(0x40000000); }

void stray(void) { on_all(go_astray); }

static int psci(uint32_t function, uint32_t core)
{
    r[0] = 0x84000000 | function, r[1] = 0xF00 | core, r[2] = (uint32_t)entry, r[3] = 0x3128;
    TRY(".arch_extension sec; smc #0");
    return r[0];
}

void trusted_os(void)
{
    printf("off %d", psci(4, 2));
    printf(", start %d", psci(3, 2));
    pause();
    printf(", on %d", psci(4, 2));
    printf(", again %d", psci(3, 2));
    printf(", absent %d", psci(3, 4));
    printf(", unknown %d\n", psci(99, 0));
    show("argument", results);
}

int main(void)
{
    start();
    CASE();
    return 0;
}
