/* Estimates how many distinct keys a skewed stream has, with 32-bit hashes. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { P = 8, M = 1 << P, ROWS = 3, W = 509 };
static uint8_t reg[M];
static uint32_t cms[ROWS][W];

static uint32_t fin(uint32_t h) {
  h ^= h >> 16;
  h *= 0x7feb352du;
  h ^= h >> 15;
  h *= 0x846ca68bu;
  return h ^ h >> 16;
}

static uint32_t fnv(uint32_t k) {
  uint32_t h = 2166136261u;
  for (int b = 0; b < 4; b++) h = (h ^ (k >> 8 * b & 255)) * 16777619u;
  return h;
}

int main(void) {
  uint32_t chk = 12345;
  uint64_t big = 88172645463325252ull;
  srand(2024);
  for (int n = 1; n <= 40000; n++) {
    double u = (rand() + 1.0) / 2147483649.0;
    uint32_t k = (uint32_t)(5000 * pow(u, 2.5)) * 31 + rand() % 3;
    uint32_t h = fin(k + 0x9e3779b9u), g = fnv(k);
    int rho = __builtin_clz(h << P | 1 << (P - 1)) + 1;
    if (rho > reg[h >> (32 - P)]) reg[h >> (32 - P)] = rho;
    for (int r = 0; r < ROWS; r++) cms[r][(h + r * g) % W]++;
    chk = (chk << 5 | chk >> 27) + (h ^ g);
    if (n % 4000 == 0) {
      double s = 0;
      for (int j = 0; j < M; j++) s += 1.0 / (1u << reg[j]);
      big = big * 6364136223846793005ull + chk;
      printf("%5d %9.3f %08x %u %u %llu\n", n, 0.7213 / (1 + 1.079 / M) * M * M / s, chk, cms[1][g % W], cms[2][n / 97 % W],
             (unsigned long long)(big >> 20));
    }
  }
  return 0;
}
