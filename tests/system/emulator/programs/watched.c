// For GDB's watchpoints and hardware breakpoints.
volatile int before, counter, after, copy;

__attribute__((noipa)) void finished(void) {}

void _start(void)
{
    before = after = 1;
    counter = 5;
    before = after = 2;
    counter = 6;
    copy = counter;
    *(volatile unsigned *)0x20068000 = 'x';
    finished();
    for (;;)
        ;
}
