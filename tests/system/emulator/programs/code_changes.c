// Code that has run is replaced in several ways. Each line shows the results before and after.
#include "support.h"

enum { BX_LR = 0xE12FFF1E, MOV_R0 = 0xE3A00000, READ_CNTV_CTL = 0xEE1E0F33, SEV = 0xE320F004 };
uint32_t first[1024] __attribute__((aligned(4096))), second[1024] __attribute__((aligned(4096)));

static int call(uint32_t address)
{
    WRITE_CP15("0, %0, c7, c11, 1", address);
    WRITE_CP15("0, %0, c7, c5, 0", 0);
    return ((int (*)(int))address)(99);
}

static void replace(const char *how, volatile uint32_t *through, uint32_t entry, uint32_t old)
{
    int results[4];
    // Stores that come before the first run, and beside the code, must hide no later one.
    for (int round = 0; round < 4; round++) {
        through[512] = round;
        through[0] = round == 0 ? old : MOV_R0 | round;
        through[1] = BX_LR;
        results[round] = call(entry);
    }
    printf("%d %d %d %d: %s\n", results[0], results[1], results[2], results[3], how);
}

int main(void)
{
    start();
    map(0, first, READ_WRITE);
    map(1, first, READ_WRITE | NO_EXECUTE);
    replace("in place", first, (uint32_t)first, MOV_R0);
    replace("a timer's read", first, (uint32_t)first, READ_CNTV_CTL);
    replace("sev", first, (uint32_t)first, SEV);
    replace("through another mapping", (uint32_t *)PAGE(0), (uint32_t)first, MOV_R0);
    replace("through one that cannot execute", (uint32_t *)PAGE(1), PAGE(0), MOV_R0);

    second[0] = MOV_R0 | 7, second[1] = BX_LR;
    int before = call(PAGE(0));
    map(0, second, READ_WRITE);
    printf("%d %d: another page\n", before, call(PAGE(0)));
    return 0;
}
