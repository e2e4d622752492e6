/*
 * The loop that translates a block of ARM code, in place of Unicorn's.
 *
 * Unicorn's translator.c defines only the two functions that this file does, so the linker takes
 * ours and never looks at it. QEMU still translates each instruction. Around that, this loop counts
 * instructions without a call, checks alignment and CPACR, and drops the call that Unicorn puts
 * after every load and store.
 */

#include "engine.h"

#include "tcg/tcg-op.h"

#include "tcg/tcg-op-gvec.h"

#include "arm_ldst.h"
#include "exec/helper-gen.h"
#include "exec/helper-proto.h"
#include "translate.h"

/* Interrupts and deadlines are seen between blocks, so this bounds how late they are. */
#define LONGEST_BLOCK 64
#define ALWAYS 0xE

#define CPU_FIELD(name) ((int)offsetof(ArchCPU, parent_obj.name) - (int)offsetof(ArchCPU, env))

/* A constant that is known only once the block has ended. `op` gets it, by `fill_in`. */
static TCGv_i64 blank(TCGContext *s, TCGOp **op)
{
    TCGv_i64 value = tcg_const_i64(s, 0);

    *op = tcg_last_op(s);
    return value;
}

static void fill_in(TCGOp *op, int value)
{
    tcg_set_insn_param(op, 1, value);
}

static TCGOp *emit_charge(TCGContext *s, TCGLabel *spent)
{
    TCGOp *length;
    TCGv_i64 after = blank(s, &length), before = tcg_temp_new_i64(s);

    tcg_gen_ld_i64(s, before, s->cpu_env, CPU_FIELD(BUDGET));
    tcg_gen_sub_i64(s, after, before, after);
    tcg_gen_st_i64(s, after, s->cpu_env, CPU_FIELD(BUDGET));
    tcg_gen_brcondi_i64(s, TCG_COND_LE, before, 0, spent);
    tcg_temp_free_i64(s, before);
    tcg_temp_free_i64(s, after);
    return length;
}

static TCGOp *emit_ahead(TCGContext *s)
{
    TCGOp *constant;
    TCGv_i64 ahead = blank(s, &constant);

    tcg_gen_st_i64(s, ahead, s->cpu_env, CPU_FIELD(AHEAD));
    tcg_temp_free_i64(s, ahead);
    return constant;
}

/* Keeps only the stores that make AHEAD right wherever the block can be left, and 0 at its end. */
static void fill_in_ahead(TCGContext *s, TCGOp **ahead, const bool *can_leave, int length)
{
    bool is_zero = true;

    for (int index = 0; index < length; index++) {
        int rest = length - 1 - index;

        fill_in(ahead[index], rest);
        if (rest == 0 ? is_zero : !can_leave[index]) {
            tcg_op_remove(s, QTAILQ_NEXT(ahead[index], link));
        } else {
            is_zero = false;
        }
    }
}

static void emit_exit(TCGContext *s, uint32_t pc, int why)
{
    TCGv_i32 exception = tcg_const_i32(s, why);

    tcg_gen_movi_i32(s, s->cpu_R[15], pc);
    gen_helper_exception_internal(s, s->cpu_env, exception);
    tcg_temp_free_i32(s, exception);
}

static void pass_note(CPUARMState *env, const ARMCPRegInfo *info, uint64_t value)
{
    Engine *engine = engine_of(env_cpu(env));

    engine->hooks->note(engine->context, value >> 4, value & 0xF);
}

/* Translated code can call only QEMU's helpers, so a note is a write to a register of our own. */
static void emit_note(TCGContext *s, uint32_t pc, unsigned note, unsigned condition)
{
    static const ARMCPRegInfo notes = {.writefn = pass_note};
    TCGv_ptr target = tcg_const_ptr(s, &notes);
    TCGv_i32 value = tcg_const_i32(s, note << 4 | condition);

    tcg_gen_movi_i32(s, s->cpu_R[15], pc);
    gen_helper_set_cp_reg(s, s->cpu_env, target, value);
    tcg_temp_free_i32(s, value);
    tcg_temp_free_ptr(s, target);
}

static void emit_end_of_it_state(TCGContext *s)
{
    TCGv_i32 zero = tcg_const_i32(s, 0);

    tcg_gen_st_i32(s, zero, s->cpu_env, offsetof(CPUARMState, condexec_bits));
    tcg_temp_free_i32(s, zero);
}

static void require_alignment(TCGOp *op, unsigned at_least, unsigned up_to)
{
    MemOp access = get_memop(op->args[2]);
    unsigned alignment = MAX(at_least, MIN(up_to, (unsigned)(access & MO_SIZE)));

    if (alignment > get_alignment_bits(access)) {
        access = (access & ~MO_AMASK) | alignment << MO_ASHIFT;
        op->args[2] = make_memop_idx(access, get_mmuidx(op->args[2]));
    }
}

/*
 * QEMU's `ldrd` writes its first register before its second load, which may abort. That register
 * may be the base, so the value waits in `spare` instead.
 */
static void delay_first_result(TCGContext *s, TCGOp *last, TCGv_i32 spare)
{
    TCGOp *result = NULL;
    int loads = 0;

    for (TCGOp *op = QTAILQ_NEXT(last, link); op; op = QTAILQ_NEXT(op, link)) {
        loads += op->opc == INDEX_op_qemu_ld_i32;
        if (loads == 1 && op->opc == INDEX_op_mov_i32 && arg_temp(op->args[0])->temp_global) {
            result = op;
        } else if (loads == 2 && result) {
            TCGOp *move = tcg_op_insert_after(s, op, INDEX_op_mov_i32);

            move->args[0] = result->args[0];
            move->args[1] = result->args[0] = tcgv_i32_arg(s, spare);
            return;
        }
    }
}

/* Revises what QEMU emitted after `last`. Returns whether any of it can trap or reach a hook. */
static bool revise(TCGContext *s, TCGOp *last, Traits traits)
{
    bool can_leave = false, stores_it_state = false;

    for (TCGOp *op = QTAILQ_NEXT(last, link), *next; op; op = next) {
        next = QTAILQ_NEXT(op, link);
        switch (op->opc) {
        case INDEX_op_qemu_ld_i32:
        case INDEX_op_qemu_ld_i64:
        case INDEX_op_qemu_st_i32:
        case INDEX_op_qemu_st_i64:
            require_alignment(op, traits.first_alignment, traits.alignment);
            traits.first_alignment = 0;
            can_leave = true;
            break;
        case INDEX_op_call:
            if (op->args[TCGOP_CALLO(op) + TCGOP_CALLI(op)] == (TCGArg)HELPER(check_exit_request)) {
                tcg_op_remove(s, op);
            } else {
                can_leave = true;
            }
            break;
        case INDEX_op_st_i32:
            stores_it_state |= op->args[1] == tcgv_ptr_arg(s, s->cpu_env) &&
                               op->args[2] == offsetof(CPUARMState, condexec_bits);
            break;
        default:
            break;
        }
    }
    /* QEMU stores the state of an IT block for a helper that may trap, and leaves it there. */
    if (stores_it_state) {
        emit_end_of_it_state(s);
    }
    return can_leave;
}

/* A 32-bit Thumb instruction has its first half on top. */
static uint32_t fetch(CPUARMState *env, const DisasContext *dc)
{
    uint32_t pc = dc->base.pc_next, half;

    if (!dc->thumb) {
        return arm_ldl_code(env, pc, dc->sctlr_b);
    }
    half = arm_lduw_code(env, pc, dc->sctlr_b);
    return half < 0xE800 ? half : half << 16 | arm_lduw_code(env, pc + 2, dc->sctlr_b);
}

static unsigned condition_of(const DisasContext *dc, uint32_t word)
{
    if (!dc->thumb) {
        return word >> 28;
    }
    return dc->condexec_mask ? dc->condexec_cond : ALWAYS;
}

void translator_loop_temp_check(DisasContextBase *db)
{
}

void translator_loop(const TranslatorOps *ops, DisasContextBase *db, CPUState *cpu,
                     TranslationBlock *tb, int max_insns)
{
    DisasContext *dc = container_of(db, DisasContext, base);
    Engine *engine = engine_of(cpu);
    TCGContext *s = cpu->uc->tcg_ctx;
    int variant = cpu->cluster_index;
    bool is_cut_short = tb_cflags(tb) & CF_COUNT_MASK, is_breakpoint = false;
    bool can_leave[LONGEST_BLOCK];
    TCGLabel *spent = gen_new_label(s);
    TCGv_i32 spare = tcg_temp_new_i32(s);
    TCGOp *charge, *ahead[LONGEST_BLOCK];

    *db = (DisasContextBase){
        .tb = tb,
        .pc_first = tb->pc,
        .pc_next = tb->pc,
        .is_jmp = DISAS_NEXT,
        .max_insns = MIN(max_insns, LONGEST_BLOCK),
    };
    ops->init_disas_context(db, cpu);
    charge = emit_charge(s, spent);

    while (db->is_jmp == DISAS_NEXT) {
        uint32_t word = fetch(cpu->env_ptr, dc);
        Traits traits = engine->hooks->inspect(engine->context, db->pc_next, word, dc->thumb, variant);
        int denied = (dc->user ? VARIANT_NO_USER_VFP : VARIANT_NO_VFP) |
                     (traits.is_simd ? VARIANT_NO_SIMD : 0);
        int index = db->num_insns;
        TCGOp *store;

        /* A breakpoint is a block of its own. */
        if (traits.is_breakpoint && index > 0) {
            db->is_jmp = DISAS_TOO_MANY;
            break;
        }
        is_breakpoint = traits.is_breakpoint && !is_cut_short;
        if (index == 0 && !is_breakpoint) {
            ops->tb_start(db, cpu);
        }
        db->num_insns++;
        ops->insn_start(db, cpu);
        if (is_breakpoint) {
            emit_exit(s, db->pc_next, EXCP_DEBUG);
            db->pc_next += 2;
            break;
        }

        ahead[index] = emit_ahead(s);
        store = tcg_last_op(s);
        if (traits.note) {
            emit_note(s, db->pc_next, traits.note, condition_of(dc, word));
        }
        dc->fp_excp_el = variant & denied ? default_exception_el(dc) : 0;
        ops->translate_insn(db, cpu);
        delay_first_result(s, store, spare);
        can_leave[index] = revise(s, store, traits);
        if (db->is_jmp == DISAS_NEXT && (tcg_op_buf_full(s) || db->num_insns >= db->max_insns)) {
            db->is_jmp = DISAS_TOO_MANY;
        }
    }

    tcg_temp_free_i32(s, spare);

    int length = is_breakpoint ? 0 : db->num_insns;
    fill_in(charge, length);
    fill_in_ahead(s, ahead, can_leave, length);
    if (!is_breakpoint) {
        ops->tb_stop(db, cpu);
    }
    gen_set_label(s, spent);
    fill_in(emit_ahead(s), length);
    emit_exit(s, tb->pc, EXCP_INTERRUPT);

    tb->size = db->pc_next - db->pc_first;
    tb->icount = db->num_insns;
}
