// newlib's semihosting. Right, where semihosting is served: it prints "hi", status 7.
#include <stdio.h>

int main(void)
{
    puts("hi");
    return 7;
}
