// A function that returns its result in a VFP register. Right: `finish` prints "Value returned is $1 = 3".
volatile float value = 1.5f;

__attribute__((noipa)) float twice(float x)
{
    return x + x;
}

void _start(void)
{
    __asm__ volatile("mcr p15, 0, %0, c1, c0, 2; isb; vmsr fpexc, %1" : : "r"(0xF00000), "r"(1 << 30) : "memory");
    value = twice(value);
    for (;;)
        ;
}
