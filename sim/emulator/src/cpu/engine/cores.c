/* Runs a core, takes its exceptions, and swaps one core for another. */

#include "engine.h"

static CPUARMState *env_of(const Engine *engine)
{
    return engine->cpu->env_ptr;
}

/* QEMU looks blocks up by the core's cluster too, and we have no other use for that number. */
static void choose_variant(CPUARMState *env)
{
    bool is_hyp = arm_current_el(env) == 2;
    uint32_t sctlr = is_hyp ? env->cp15.sctlr_el[2] : A32_BANKED_CURRENT_REG_GET(env, sctlr);
    uint32_t cpacr = is_hyp ? 3 << 20 : env->cp15.cpacr_el1;
    bool may_use_vfp = arm_is_secure(env) || extract32(env->cp15.nsacr, 10, 1);
    unsigned cp10 = may_use_vfp ? extract32(cpacr, 20, 2) : 0;
    int variant = 0;

    /* With the MMU off all memory is strongly ordered, where no access may be misaligned. */
    variant |= (sctlr & (SCTLR_M | SCTLR_A)) != SCTLR_M ? VARIANT_STRICT_ALIGNMENT : 0;
    variant |= (~sctlr & (SCTLR_M | SCTLR_C)) != 0 ? VARIANT_UNCACHED : 0;
    variant |= cp10 != 3 ? VARIANT_NO_USER_VFP : 0;
    variant |= cp10 % 2 == 0 ? VARIANT_NO_VFP : 0;
    variant |= extract32(cpacr, 31, 1) ? VARIANT_NO_SIMD : 0;
    env_cpu(env)->cluster_index = variant;
}

static void write_control(CPUARMState *env, const ARMCPRegInfo *info, uint64_t value)
{
    info->orig_writefn(env, info, value);
    choose_variant(env);
}

static void broadcast_tlb_maintenance(CPUARMState *env, const ARMCPRegInfo *info, uint64_t value)
{
    Engine *engine = engine_of(env_cpu(env));

    info->orig_writefn(env, info, value);
    for (unsigned core = 0; core < CORES; core++) {
        if (core != engine->core && engine->parked[core]) {
            engine->parked[core]->is_tlb_stale = true;
        }
    }
}

static void adjust_register(gpointer key, gpointer value, gpointer unused)
{
    ARMCPRegInfo *info = value;
    bool is_control = info->crn == 1 && info->crm <= 1;
    bool is_broadcast = info->crn == 8 && info->crm == 3;

    if (info->cp == 14 && (info->type & 0xF01) == ARM_CP_NOP) {
        /* QEMU's read of such a debug register, as of DBGOSDLR, leaves the destination as it was. */
        info->type = (info->type & ~ARM_CP_NOP) | ARM_CP_CONST;
    }
    if (info->cp != 15 || info->state != ARM_CP_STATE_AA32 || info->type & ARM_CP_64BIT) {
        return;
    }
    if (info->crn == 1 && info->crm == 0 && info->opc1 == 0 && info->opc2 == 1) {
        /* ACTLR keeps what is written, in a field that only another processor uses. */
        info->type &= ~ARM_CP_CONST;
        info->fieldoffset = offsetof(CPUARMState, cp15.c15_ticonfig);
    } else if (info->writefn && (is_control || is_broadcast)) {
        info->orig_writefn = info->writefn;
        info->writefn = is_control ? write_control : broadcast_tlb_maintenance;
    }
}

static uint64_t read_system(CPUARMState *env, const ARMCPRegInfo *info)
{
    Engine *engine = engine_of(env_cpu(env));
    bool is_secure = info->secure == ARM_CP_SECSTATE_S;

    if (!engine->hooks) {
        return 0;
    }
    return engine->hooks->read_system(engine->context, (uintptr_t)info->opaque, is_secure);
}

static void write_system(CPUARMState *env, const ARMCPRegInfo *info, uint64_t value)
{
    Engine *engine = engine_of(env_cpu(env));
    bool is_secure = info->secure == ARM_CP_SECSTATE_S;

    if (engine->hooks) {
        engine->hooks->write_system(engine->context, (uintptr_t)info->opaque, is_secure, value);
    }
}

/* Sends a CP15 register to the hooks. QEMU still checks the condition and the permissions. */
bool rk_intercept(Engine *engine, uint8_t id, bool is_wide, uint8_t opc1, uint8_t crn, uint8_t crm,
                  uint8_t opc2)
{
    for (unsigned ns = 0; ns <= 1; ns++) {
        uint32_t key = ENCODE_CP_REG(15, is_wide, ns, crn, crm, opc1, opc2);
        ARMCPRegInfo *info = g_hash_table_lookup(ARM_CPU(engine->cpu)->cp_regs, &key);

        if (!info) {
            return false;
        }
        info->type &= ~ARM_CP_CONST;
        info->opaque = (void *)(uintptr_t)id;
        info->readfn = read_system;
        info->writefn = write_system;
    }
    return true;
}

static void after_mode_change(ARMCPU *cpu, void *opaque)
{
    Engine *engine = opaque;

    choose_variant(&cpu->env);
    /* Exceptions are entered between runs, so within one this is a return. */
    if (engine->hooks) {
        engine->hooks->returned(engine->context);
    }
}

static bool ends_run(struct uc_struct *uc, int exception)
{
    return exception >= 0;
}

/* So that every `wfi` ends the run. */
static bool never_has_work(CPUState *cpu)
{
    return false;
}

static void remove_hooks(ARMELChangeHook **first)
{
    while (*first) {
        ARMELChangeHook *hook = *first;

        QLIST_REMOVE(hook, node);
        g_free(hook);
    }
}

/* `uc` is a Cortex-A7 with pages of 4 KiB, which has its RAM. */
Engine *rk_new(struct uc_struct *uc)
{
    ARMCPU *cpu = ARM_CPU(uc->cpu);
    Engine *engine = g_new0(Engine, 1);
    ARMELChangeHook *hook = g_new0(ARMELChangeHook, 1);

    engine->cpu = uc->cpu;
    engine->parked[0] = g_new0(Parked, 1);
    uc->cpu->opaque = engine;
    uc->cpu->BUDGET = uc->cpu->AHEAD = 0;
    uc->cpu->can_do_io = 1;
    uc->stop_interrupt = ends_run;
    uc->cpu->cc->has_work = never_has_work;
    /* An interrupt ends the run as any other exception does. */
    uc->cpu->cc->do_interrupt = cpu_loop_exit;
    /* The L2 cache: 256 KiB in eight ways. */
    cpu->ccsidr[2] = 0x703FE03A;
    g_hash_table_foreach(cpu->cp_regs, adjust_register, NULL);

    /* QEMU's own hooks read the host's clock, for its cycle counter. */
    remove_hooks(&QLIST_FIRST(&cpu->pre_el_change_hooks));
    remove_hooks(&QLIST_FIRST(&cpu->el_change_hooks));
    hook->hook = after_mode_change;
    hook->opaque = engine;
    QLIST_INSERT_HEAD(&cpu->el_change_hooks, hook, node);

    rk_take_over_memory(engine);
    return engine;
}

void rk_free(Engine *engine)
{
    for (unsigned core = 0; core < CORES; core++) {
        Parked *parked = engine->parked[core];

        /* Unicorn frees the current core's tables. */
        for (int mode = 0; parked && core != engine->core && mode < NB_MMU_MODES; mode++) {
            g_free(parked->tlb.f[mode].table);
            g_free(parked->tlb.d[mode].iotlb);
        }
        g_free(parked);
    }
    g_free(engine);
}

uint64_t rk_executed(const Engine *engine)
{
    return engine->granted - engine->cpu->BUDGET - engine->cpu->AHEAD;
}

/* Lets no block start once `instructions` more have run. */
void rk_limit(Engine *engine, uint32_t instructions)
{
    CPUState *cpu = engine->cpu;
    int64_t excess = cpu->BUDGET + cpu->AHEAD - instructions;

    if (excess > 0) {
        cpu->BUDGET -= excess;
        engine->granted -= excess;
    }
}

void rk_set_lines(Engine *engine, bool irq, bool fiq)
{
    engine->cpu->interrupt_request &= ~(CPU_INTERRUPT_HARD | CPU_INTERRUPT_FIQ);
    engine->cpu->interrupt_request |= (irq ? CPU_INTERRUPT_HARD : 0) | (fiq ? CPU_INTERRUPT_FIQ : 0);
}

/*
 * Runs whole blocks until `budget` is spent. If `first_block` is not 0, the first has at most that
 * many instructions, and no breakpoint on its first.
 */
int rk_run(Engine *engine, const Hooks *hooks, void *context, uint32_t budget, uint8_t first_block)
{
    CPUState *cpu = engine->cpu;
    struct uc_struct *uc = cpu->uc;

    engine->granted = rk_executed(engine) + budget;
    cpu->BUDGET = budget;
    cpu->AHEAD = 0;
    cpu->cflags_next_tb = first_block ? first_block : -1;
    cpu->exception_index = -1;
    cpu->exit_request = false;
    cpu->halted = 0;
    uc->invalid_error = UC_ERR_OK;
    uc->size_recur_mem = 0;
    choose_variant(cpu->env_ptr);

    engine->hooks = hooks;
    engine->context = context;
    uc->nested_level = 1;
    cpu_exec(uc, cpu);
    uc->nested_level = 0;
    uc->invalid_error = UC_ERR_OK;
    engine->hooks = NULL;
    return engine->exception = cpu->exception_index;
}

/* Of the abort that ended the run. */
uint32_t rk_fault_status(const Engine *engine)
{
    return env_of(engine)->exception.fsr;
}

uint32_t rk_fault_address(const Engine *engine)
{
    return env_of(engine)->exception.vaddress;
}

/* Enters the handler of the exception that ended the run. */
void rk_enter_exception(Engine *engine)
{
    engine->cpu->exception_index = engine->exception;
    arm_cpu_do_interrupt(engine->cpu);
}

size_t rk_state_size(void)
{
    return STATE_SIZE;
}

uint8_t *rk_state(const Engine *engine)
{
    return engine->cpu->env_ptr;
}

void rk_clear_exclusive(Engine *engine)
{
    env_of(engine)->exclusive_addr = -1;
}

/* Each core keeps its own TLB, so that a switch costs no table walks. Translated code is shared. */
void rk_switch(Engine *engine, unsigned core)
{
    CPUState *cpu = engine->cpu;
    CPUARMState *env = cpu->env_ptr;
    unsigned flush_count = cpu->uc->tcg_ctx->tb_ctx.tb_flush_count;
    Parked *from = engine->parked[engine->core], *to = engine->parked[core];

    from->tlb = *env_tlb(env);
    memcpy(from->state, env, STATE_SIZE);
    memcpy(from->jump_cache, cpu->tb_jmp_cache, sizeof from->jump_cache);
    from->flush_count = flush_count;
    from->is_tlb_stale = false;
    engine->core = core;

    if (!to) {
        engine->parked[core] = g_new0(Parked, 1);
        tlb_init(cpu);
        cpu_tb_jmp_cache_clear(cpu);
        return;
    }
    *env_tlb(env) = to->tlb;
    memcpy(env, to->state, STATE_SIZE);
    if (to->is_tlb_stale || to->flush_count != flush_count) {
        tlb_flush(cpu);
    } else {
        memcpy(cpu->tb_jmp_cache, to->jump_cache, sizeof to->jump_cache);
    }
}
