/*
 * What Unicorn's public interface cannot do, done with the QEMU inside it.
 *
 * These files hold mechanisms only. Every decision is made in Rust, through `Hooks`. A hook always
 * returns: where an instruction must be abandoned, the longjmp is made here and crosses only C.
 * ffi.rs declares the same types and functions.
 */

#ifndef RK_ENGINE_H
#define RK_ENGINE_H

/* Gives QEMU's functions the names that they have in Unicorn's ARM build. */
#include "arm.h"

#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/exec-all.h"
#include "internals.h"
#include "uc_priv.h"

#define CORES 4
#define PAGE_SHIFT_4K 12

/* Why a run ended, beside QEMU's own EXCP_ numbers. */
enum { EXIT_REFUSED = 0x20000, EXIT_NO_CODE, EXIT_WATCHED };

/* What translated code depends on, beside QEMU's own flags. Each variant is translated apart. */
enum {
    VARIANT_STRICT_ALIGNMENT = 1 << 0,
    VARIANT_UNCACHED = 1 << 1,
    VARIANT_NO_USER_VFP = 1 << 2,
    VARIANT_NO_VFP = 1 << 3,
    VARIANT_NO_SIMD = 1 << 4,
};

/* How to translate one instruction. Alignments are powers of two. */
typedef struct {
    bool is_breakpoint;
    bool is_simd;
    /* If not 0, `Hooks.note` gets this before the instruction runs. */
    uint8_t note;
    uint8_t first_alignment;
    /* Each access is aligned to its size, or to this if it is less. */
    uint8_t alignment;
} Traits;

typedef enum { SPY_ALLOW, SPY_ASK_AGAIN, SPY_STOP } SpyAnswer;

typedef struct {
    Traits (*inspect)(void *context, uint32_t pc, uint32_t word, bool is_thumb, uint8_t variant);
    void (*note)(void *context, uint8_t note, uint8_t condition);
    void (*returned)(void *context);
    /* False refuses the access. */
    bool (*access)(void *context, uint32_t address, uint8_t size, bool is_write, bool is_split,
                   uint32_t *value);
    uint64_t (*read_system)(void *context, uint8_t id, bool is_secure);
    void (*write_system)(void *context, uint8_t id, bool is_secure, uint64_t value);
    SpyAnswer (*spy)(void *context, uint32_t address, uint32_t physical, uint32_t size,
                     bool is_write);
} Hooks;

/* The architectural state of a core, which is the front of QEMU's. */
#define STATE_SIZE offsetof(CPUARMState, end_reset_fields)

/* A core while another has its turn. */
typedef struct {
    CPUTLB tlb;
    uint8_t state[STATE_SIZE];
    TranslationBlock *jump_cache[TB_JMP_CACHE_SIZE];
    unsigned flush_count;
    bool is_tlb_stale;
} Parked;

typedef struct {
    CPUState *cpu;
    /* Both are set only during a run. */
    const Hooks *hooks;
    void *context;
    /* Instructions allowed so far. See BUDGET. */
    uint64_t granted;
    int exception;
    bool is_spying;
    unsigned core;
    /* NULL for a core that has never been loaded. The entry of the current one is out of date. */
    Parked *parked[CORES];
    /* Whether code may have been translated from each physical page. */
    bool holds_code[1 << (32 - PAGE_SHIFT_4K)];
} Engine;

/*
 * A block starts only while BUDGET is positive, and takes all its instructions from it at once.
 * AHEAD is how many of those have not run yet. Unicorn has no use for either field.
 */
#define BUDGET icount_budget
#define AHEAD icount_extra

static inline Engine *engine_of(CPUState *cpu)
{
    return cpu->opaque;
}

void rk_take_over_memory(Engine *engine);
void rk_flush_tlbs(Engine *engine);

#endif
