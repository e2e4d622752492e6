// A loop whose only changing state is in VFP registers. Right: it prints "done", status 0.
volatile float limit = 5000, result;

void _start(void)
{
    __asm__ volatile("mcr p15, 0, %0, c1, c0, 2; isb; vmsr fpexc, %1" : : "r"(0xF00000), "r"(1 << 30) : "memory");
    float x = 0, end = limit;
    while (x < end)
        x += 1;
    result = x;
    for (const char *p = "done\n"; *p; p++)
        *(volatile unsigned *)0x20068000 = *p;
    for (;;)
        ;
}
