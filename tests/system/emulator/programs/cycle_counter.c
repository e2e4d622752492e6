// Counts the cycles of one loop with the PMU, and prints them in hex.
// Right: the same small number on every run, since the emulator's time is simulated.
void _start(void)
{
    unsigned before, after;
    __asm__ volatile("mcr p15, 0, %0, c9, c12, 0; mcr p15, 0, %1, c9, c12, 1; isb" : : "r"(5), "r"(1u << 31));
    __asm__ volatile("mrc p15, 0, %0, c9, c13, 0" : "=r"(before));
    for (volatile int i = 0; i < 1000; i++)
        ;
    __asm__ volatile("mrc p15, 0, %0, c9, c13, 0" : "=r"(after));
    for (int shift = 28; shift >= -4; shift -= 4)
        *(volatile unsigned *)0x20068000 = shift < 0 ? '\n' : "0123456789abcdef"[(after - before) >> shift & 15];
    for (;;)
        ;
}
