// Tries to reach the host through semihosting, from a folder that holds the file `secret`.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int _rename(const char *from, const char *to), _system(const char *command);

int main(void)
{
    printf("read %d", fopen("secret", "r") != NULL);
    printf(" %d\n", errno == EACCES);
    printf("write %d\n", fopen("made", "w") != NULL);
    printf("remove %d\n", remove("secret") == 0);
    printf("rename %d\n", _rename("secret", "made") == 0);
    printf("command %d\n", _system("touch made") == 0);
    printf("input %d\n", getchar());
    printf("time %ld\n", (long)time(NULL));
    fputs("to stderr\n", stderr);
    return 256;
}
