/*
 * Fills the TLB so that plain loads and stores never leave translated code.
 *
 * Unicorn sends every store to an executable page through a slow search for code to discard, and
 * misses stores through a mapping that is not executable. Here a page is executable in the TLB only
 * once code has been fetched from it, and writable through another mapping only while it has none.
 */

#include "engine.h"

#include "exec/ram_addr.h"

#define PAGE_4K (1u << PAGE_SHIFT_4K)
#define EVERY_PAGE ((hwaddr)-1)

static void revoke_entries(CPUTLBEntry *entry, size_t count, hwaddr page, int permission)
{
    for (; count > 0; count--, entry++) {
        if (page == EVERY_PAGE || entry->paddr == page) {
            *(permission == PAGE_WRITE ? &entry->addr_write : &entry->addr_code) = -1;
        }
    }
}

static void revoke_in(CPUTLB *tlb, hwaddr page, int permission)
{
    for (int mode = 0; mode < NB_MMU_MODES; mode++) {
        if (tlb->c.dirty >> mode & 1) {
            size_t count = (tlb->f[mode].mask >> CPU_TLB_ENTRY_BITS) + 1;

            revoke_entries(tlb->f[mode].table, count, page, permission);
            revoke_entries(tlb->d[mode].vtable, CPU_VTLB_SIZE, page, permission);
        }
    }
}

/* Makes every core ask `fill_tlb` again before it writes to, or fetches from, a physical page. */
static void revoke_everywhere(Engine *engine, hwaddr page, int permission)
{
    revoke_in(env_tlb(engine->cpu->env_ptr), page, permission);
    for (unsigned core = 0; core < CORES; core++) {
        if (core != engine->core && engine->parked[core]) {
            revoke_in(&engine->parked[core]->tlb, page, permission);
        }
    }
}

static MemoryRegion *ram_at(struct uc_struct *uc, hwaddr physical)
{
    MemoryRegion *region = physical >> 32 ? NULL : uc->memory_mapping(uc, physical);

    return region && region->ram ? region : NULL;
}

/* Discards what was translated from a range of physical addresses. */
void rk_forget_code(Engine *engine, uint32_t start, uint32_t length)
{
    struct uc_struct *uc = engine->cpu->uc;

    for (hwaddr at = start, end = at + length, next; at < end; at = next) {
        next = MIN(end, (at | (PAGE_4K - 1)) + 1);
        if (engine->holds_code[at >> PAGE_SHIFT_4K]) {
            MemoryRegion *ram = ram_at(uc, at);
            ram_addr_t offset = memory_region_get_ram_addr(ram) + (at - ram->addr);

            tb_invalidate_phys_range(uc, offset, offset + (next - at));
        }
    }
}

void rk_forget_all_code(Engine *engine)
{
    tb_flush(engine->cpu);
}

void rk_flush_tlbs(Engine *engine)
{
    tlb_flush(engine->cpu);
    for (unsigned core = 0; core < CORES; core++) {
        if (engine->parked[core]) {
            engine->parked[core]->is_tlb_stale = true;
        }
    }
}

/* While spying, `Hooks.spy` sees at least the current core's next write to each page. */
void rk_set_spying(Engine *engine, bool is_spying)
{
    engine->is_spying = is_spying;
    if (is_spying) {
        revoke_in(env_tlb(engine->cpu->env_ptr), EVERY_PAGE, PAGE_WRITE);
    }
}

/* Ends the run with the current instruction not done, and not counted. */
static void QEMU_NORETURN abandon(CPUState *cpu, int why, uintptr_t return_address)
{
    cpu->AHEAD += return_address != 0;
    cpu->exception_index = why;
    cpu_loop_exit_restore(cpu, return_address);
}

static int guard_code(Engine *engine, hwaddr page, MMUAccessType access, int permissions)
{
    bool *holds_code = &engine->holds_code[page >> PAGE_SHIFT_4K];

    if (access == MMU_INST_FETCH && !*holds_code) {
        *holds_code = true;
        revoke_everywhere(engine, page, PAGE_WRITE);
    } else if (!*holds_code) {
        return permissions & ~PAGE_EXEC;
    } else if (!(permissions & PAGE_EXEC) && access == MMU_DATA_LOAD) {
        return permissions & ~PAGE_WRITE;
    } else if (!(permissions & PAGE_EXEC)) {
        rk_forget_code(engine, page, PAGE_4K);
        *holds_code = false;
        revoke_everywhere(engine, page, PAGE_EXEC);
    }
    return permissions;
}

static bool fill_tlb(CPUState *cpu, vaddr address, int size, MMUAccessType access, int mode,
                     bool is_probe, uintptr_t return_address)
{
    Engine *engine = engine_of(cpu);
    CPUARMState *env = cpu->env_ptr;
    MemTxAttrs attributes = {0};
    ARMMMUFaultInfo fault = {0};
    target_ulong page_size;
    hwaddr physical;
    int permissions;

    /* In case the walk is refused, for a table that is not in RAM. */
    cpu->mem_io_pc = return_address;
    if (get_phys_addr(env, address, access, core_to_arm_mmu_idx(env, mode), &physical, &attributes,
                      &permissions, &page_size, &fault, NULL)) {
        return arm_cpu_tlb_fill(cpu, address, size, access, mode, is_probe, return_address);
    }
    /* The chip has 32 address lines. */
    physical = (uint32_t)physical;
    if (access == MMU_INST_FETCH && !ram_at(cpu->uc, physical)) {
        env->exception.vaddress = physical;
        abandon(cpu, EXIT_NO_CODE, 0);
    }
    permissions = guard_code(engine, physical & -(hwaddr)PAGE_4K, access, permissions);

    if (engine->is_spying && access == MMU_INST_FETCH) {
        permissions &= PAGE_EXEC;
    } else if (engine->is_spying) {
        bool is_write = access == MMU_DATA_STORE;

        permissions &= is_write ? ~0 : ~PAGE_WRITE;
        switch (engine->hooks->spy(engine->context, address, physical, size, is_write)) {
        case SPY_STOP:
            abandon(cpu, EXIT_WATCHED, return_address);
        case SPY_ASK_AGAIN:
            /* QEMU uses an entry for less than a page only once. */
            page_size = 1;
            permissions &= ~PAGE_EXEC;
        case SPY_ALLOW:
            break;
        }
    }
    tlb_set_page_with_attrs(cpu, address, physical, attributes, permissions, mode, page_size);
    return true;
}

/* Unicorn splits some accesses into bytes, and would check each byte's alignment again. */
static void misaligned(CPUState *cpu, vaddr address, MMUAccessType access, int mode,
                       uintptr_t return_address)
{
    if (!cpu->uc->size_recur_mem) {
        arm_cpu_do_unaligned_access(cpu, address, access, mode, return_address);
    }
}

static uint32_t access_bus(struct uc_struct *uc, uint32_t address, unsigned size, bool is_write,
                           uint32_t value)
{
    Engine *engine = engine_of(uc->cpu);
    bool is_split = uc->size_recur_mem != 0;

    /* Between runs, only a debugger's table walk comes here. */
    if (engine->hooks &&
        !engine->hooks->access(engine->context, address, size, is_write, is_split, &value)) {
        abandon(uc->cpu, EXIT_REFUSED, uc->cpu->mem_io_pc);
    }
    return value;
}

static uint64_t read_bus(struct uc_struct *uc, uint64_t offset, unsigned size, void *base)
{
    return access_bus(uc, (uintptr_t)base + offset, size, false, 0);
}

static void write_bus(struct uc_struct *uc, uint64_t offset, unsigned size, uint64_t value,
                      void *base)
{
    access_bus(uc, (uintptr_t)base + offset, size, true, value);
}

/* Sends a range of physical addresses to `Hooks.access`. */
bool rk_map_bus(Engine *engine, uint32_t start, uint32_t length)
{
    void *base = (void *)(uintptr_t)start;

    return uc_mmio_map(engine->cpu->uc, start, length, read_bus, base, write_bus, base) == UC_ERR_OK;
}

/* The physical address that the current core would read or fetch, or -1. Changes nothing. */
int64_t rk_translate(const Engine *engine, uint32_t address, bool is_fetch)
{
    CPUARMState *env = engine->cpu->env_ptr;
    MemTxAttrs attributes = {0};
    ARMMMUFaultInfo fault = {0};
    target_ulong page_size;
    hwaddr physical;
    int permissions;

    if (get_phys_addr(env, address, is_fetch ? MMU_INST_FETCH : MMU_DATA_LOAD, arm_mmu_idx(env),
                      &physical, &attributes, &permissions, &page_size, &fault, NULL)) {
        return -1;
    }
    return (uint32_t)physical;
}

void rk_take_over_memory(Engine *engine)
{
    engine->cpu->cc->tlb_fill = fill_tlb;
    engine->cpu->cc->do_unaligned_access = misaligned;
}
