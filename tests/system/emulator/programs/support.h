// What the programs that print through newlib's semihosting share: vectors that record a trap and
// resume after it, a page table, and the GIC. Each is built both as ARM and as Thumb code.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef QEMU
#define GICD 0x08000000
#define GICC 0x08010000
#else
#define GICD 0x10139000
#define GICC 0x1013A000
#endif
#define REGISTER(address) (*(volatile uint32_t *)(address))

#define READ_CP15(name) ({ uint32_t v_; __asm__ volatile("mrc p15, " name : "=r"(v_)); v_; })
#define WRITE_CP15(name, value) __asm__ volatile("mcr p15, " name "; isb" : : "r"(value) : "memory")
#define MPIDR "0, %0, c0, c0, 5"
#define SCTLR "0, %0, c1, c0, 0"
#define CPACR "0, %0, c1, c0, 2"
#define DFSR "0, %0, c5, c0, 0"
#define IFSR "0, %0, c5, c0, 1"
#define DFAR "0, %0, c6, c0, 0"
#define TLBIALL "0, %0, c8, c7, 0"
#define TLBIMVAIS "0, %0, c8, c3, 1"
#define VBAR "0, %0, c12, c0, 0"
#define CNTKCTL "0, %0, c14, c1, 0"
#define CNTV_TVAL "0, %0, c14, c3, 0"
#define CNTV_CTL "0, %0, c14, c3, 1"

#ifdef __thumb__
#define STATE "+1"
#define RESTORE_STATE ".thumb\n"
#else
#define STATE ""
#define RESTORE_STATE ".arm\n"
#endif

enum { NONE, UNDEFINED, SVC, PREFETCH_ABORT, DATA_ABORT };
volatile struct { uint32_t kind, lr, spsr, resume; } trap;
void (*volatile on_irq)(void);
extern char vectors[];

__asm__(".pushsection .text.vectors, \"ax\"; .arm; .p2align 5\n"
        "vectors: b .; b 1f; b 2f; b 3f; b 4f; b .; b 6f; b .\n"
        ".irp kind, 1, 2, 3, 4\n"
        "\\kind: ldr r12, =trap; str lr, [r12, #4]; mov lr, #\\kind; b 5f\n"
        ".endr\n"
        "5: str lr, [r12]; mrs lr, spsr; str lr, [r12, #8]; ldr r12, [r12, #12]; cps #0x13; bx r12\n"
        "6: sub lr, lr, #4; srsdb sp!, #0x13; cps #0x13; push {r0-r4, r12, lr}\n"
        "mov r4, sp; bic sp, sp, #7; ldr r0, =on_irq; ldr r0, [r0]; blx r0; mov sp, r4\n"
        "pop {r0-r4, r12, lr}; rfeia sp!\n"
        // The entry point. newlib's start-up uses VFP and does not turn it on.
        ".global power_on; power_on: mov r0, #0xF00000; mcr p15, 0, r0, c1, c0, 2; isb\n"
        "mov r0, #0x40000000; vmsr fpexc, r0; ldr pc, =_start\n"
        ".ltorg; .popsection\n" RESTORE_STATE);

// r0 to r3, before and after an attempt.
uint32_t r[4];

// Runs `code`, and goes on after it, in Supervisor mode, if it traps.
#define TRY(code) do { \
    register uint32_t r0 __asm__("r0") = r[0], r1 __asm__("r1") = r[1]; \
    register uint32_t r2 __asm__("r2") = r[2], r3 __asm__("r3") = r[3]; \
    trap.kind = NONE; \
    __asm__ volatile("movw r12, #:lower16:9f" STATE "; movt r12, #:upper16:9f" STATE "\n" \
                     "str r12, [%4]\n" code "\n9:" \
                     : "+r"(r0), "+r"(r1), "+r"(r2), "+r"(r3) : "r"(&trap.resume) \
                     : "r12", "lr", "d0", "d1", "d2", "d3", "cc", "memory"); \
    r[0] = r0, r[1] = r1, r[2] = r2, r[3] = r3; \
} while (0)

// The same in User mode. If nothing else traps, the trap is SVC.
#define TRY_AS_USER(code) TRY("cps #0x10\n" code "\nsvc #0")

// Small pages, for addresses from WINDOW on.
#define WINDOW 0x70000000
#define PAGE(n) (WINDOW + 4096 * (n))
enum { READ_WRITE = 0x3E, READ_ONLY = 0x23E, PRIVILEGED = 0x1E, NO_EXECUTE = 1 };
uint32_t sections[4096] __attribute__((aligned(16384))), pages[256] __attribute__((aligned(1024)));

static inline void map(int page, const void *memory, uint32_t permissions)
{
    pages[page] = (uint32_t)memory | permissions;
    __asm__ volatile("dsb" : : : "memory");
    WRITE_CP15(TLBIMVAIS, PAGE(page));
}

static inline void enable_vfp(void)
{
    WRITE_CP15(CPACR, 0xF00000);
    __asm__ volatile("vmsr fpexc, %0" : : "r"(1 << 30));
}

// For each core: the vectors, VFP, the MMU and the caches.
static inline void start_core(void)
{
    WRITE_CP15(VBAR, vectors);
    enable_vfp();
    WRITE_CP15("0, %0, c2, c0, 0", sections);
    WRITE_CP15("0, %0, c3, c0, 0", 1);
    WRITE_CP15(TLBIALL, 0);
    WRITE_CP15(SCTLR, READ_CP15(SCTLR) | 0x1005);
}

static inline void start(void)
{
    for (uint32_t base = 0; base < 4096; base++)
        sections[base] = base << 20 | (base >= 0x600 ? 0x1C0E : 0x0C12);
    sections[WINDOW >> 20] = (uint32_t)pages | 1;
    start_core();
}

// Lets this core have the software interrupts and the virtual timer's.
static inline void start_gic(void)
{
    REGISTER(GICD) = 1;
    REGISTER(GICD + 0x100) = 1 << 27 | 0xFFFF;
    REGISTER(GICC + 4) = 0xFF;
    REGISTER(GICC) = 1;
}
