// Plain computing in DRAM, for comparing emulators: about 500 million instructions of sorting,
// sieving, hashing, multiplying and calling. It prints a sum, through semihosting.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROUNDS 20
#define SIDE 96

static uint32_t state = 3128, numbers[20000], a[SIDE][SIDE], b[SIDE][SIDE];
static uint8_t composite[500000];

static uint32_t next(void) { return state = state * 1664525 + 1013904223; }

static int compare(const void *left, const void *right)
{
    uint32_t l = *(const uint32_t *)left, r = *(const uint32_t *)right;
    return (l > r) - (l < r);
}

static uint32_t sort(void)
{
    for (int i = 0; i < 20000; i++)
        numbers[i] = next();
    qsort(numbers, 20000, sizeof *numbers, compare);
    return numbers[10000];
}

static uint32_t sieve(void)
{
    uint32_t primes = 0;
    memset(composite, 0, sizeof composite);
    for (uint32_t n = 2; n < sizeof composite; n++) {
        if (composite[n])
            continue;
        primes++;
        for (uint32_t multiple = 2 * n; multiple < sizeof composite; multiple += n)
            composite[multiple] = 1;
    }
    return primes;
}

static uint32_t checksum(void)
{
    uint32_t crc = ~0u;
    for (unsigned i = 0; i < sizeof numbers; i++) {
        crc ^= ((uint8_t *)numbers)[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return crc;
}

static uint32_t multiply(void)
{
    uint32_t sum = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        a[i / SIDE][i % SIDE] = next(), b[i / SIDE][i % SIDE] = next();
    for (int i = 0; i < SIDE; i++) {
        for (int j = 0; j < SIDE; j++) {
            uint32_t cell = 0;
            for (int k = 0; k < SIDE; k++)
                cell += a[i][k] * b[k][j];
            sum = sum * 31 + cell;
        }
    }
    return sum;
}

int main(void)
{
    uint32_t sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        sum += sort();
        sum += sieve() + checksum();
        sum += multiply();
    }
    printf("%08lx\n", sum);
    return 0;
}
