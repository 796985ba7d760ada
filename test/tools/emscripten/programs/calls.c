/* "calls SEED COUNT": a seeded mix of every generator call and qsort, while the memory grows. After each call it prints
   the result, errno and a hash of every buffer. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint64_t chooser;
static uint32_t word(void) { return (chooser = chooser * 6364136223846793005u + 1442695040888963407u) >> 32; }
static uint32_t seed(void) { return word() % 3 ? word() : (uint32_t[]){0, 1, INT32_MAX, 1u << 31, UINT32_MAX}[word() % 5]; }
static size_t size(void) { return (size_t[]){0, 7, 8, 31, 32, 63, 64, 127, 128, 255, 256, 300}[word() % 12]; }

static struct {
  int32_t global[3][75], own[3][75];
  unsigned short shorts[7];
  unsigned small;
  struct drand48_data data48;
  unsigned char items[600];
  uint32_t comparisons;
} all;

static int by_first_byte(const void *a, const void *b) {
  int first = *(unsigned char *)a, second = *(unsigned char *)b;
  all.comparisons = all.comparisons * 31 + first * 256 + second;
  return first / 32 - second / 32;
}
static int turned(const void *a, const void *b, void *sign) { return *(int *)sign * by_first_byte(a, b); }

static long place_of(char *buffer) {
  return !buffer ? -1 : buffer >= (char *)&all && buffer < (char *)(&all + 1) ? buffer - (char *)&all : -2;
}

int main(int count, char **words) {
  struct random_data data = {0};
  char *built_in = initstate(1, (char *)all.global[0], 128);
  unsigned short *before = seed48(all.shorts);
  chooser = atoi(words[1]);
  for (int i = 0; i < 3; i++) initstate(i, (char *)all.global[i], 64), initstate_r(i, (char *)all.own[i], 32, &data);
  for (int step = 0; step < atoi(words[2]); step++) {
    int which = word() % 37, sign = -1;
    int32_t drawn = 0;
    uint32_t a = seed();
    size_t bytes = size(), item = 1 + word() % 12;
    char *global = (char *)all.global[word() % 3], *own = (char *)all.own[word() % 3];
    long whole = 0, wide = (long)a << word() % 32;
    double real = 0;
    errno = 0;
    switch (which) {
      case 0: srand(a); break;
      case 1: srandom(a); break;
      case 2: whole = place_of(initstate(a, global, bytes)); break;
      case 3: whole = place_of(setstate(a % 8 ? global : built_in)); break;
      case 4: whole = rand(); break;
      case 5: for (uint32_t i = a % 100; i > 0; i--) whole += random(); break;
      case 6: whole = rand_r(&all.small); break;
      case 7: srand48(wide); break;
      case 8: whole = (before = seed48(a % 4 ? all.shorts : before))[a % 3]; break;
      case 9: lcong48(all.shorts); break;
      case 10: real = drand48(); break;
      case 11: whole = lrand48(); break;
      case 12: whole = mrand48(); break;
      case 13: real = erand48(all.shorts + a % 5); break;
      case 14: whole = nrand48(all.shorts + a % 5); break;
      case 15: whole = jrand48(all.shorts + a % 5); break;
      case 16: whole = srandom_r(a, &data); break;
      case 17: whole = initstate_r(a, own, bytes, &data); break;
      case 18: whole = setstate_r(own, &data); break;
      case 19: for (uint32_t i = a % 100; i > 0; i--) random_r(&data, &drawn), whole += drawn; break;
      case 20: whole = srand48_r(wide, &all.data48); break;
      case 21: whole = seed48_r(all.shorts, &all.data48); break;
      case 22: whole = lcong48_r(all.shorts, &all.data48); break;
      case 23: drand48_r(&all.data48, &real); break;
      case 24: lrand48_r(&all.data48, &whole); break;
      case 25: mrand48_r(&all.data48, &whole); break;
      case 26: erand48_r(all.shorts, &all.data48, &real); break;
      case 27: nrand48_r(all.shorts, &all.data48, &whole); break;
      case 28: jrand48_r(all.shorts, &all.data48, &whole); break;
      case 29: qsort(all.items, a % (600 / item), item, by_first_byte); break;
      case 30: qsort_r(all.items, a % (600 / item), item, turned, &sign); break;
      case 31: for (int i = 0; i < 600; i++) all.items[i] = word(); break;
      case 32: all.shorts[a % 7] = word(), all.small = a; break;
      case 33: memset(&all.data48, 0, sizeof all.data48); break;
      case 34: if (a % 8 == 0) *(volatile char *)malloc(20 << 20) = 1; break;
      default: whole = random();
    }
    uint32_t hash = 0;
    for (size_t i = 0; i < sizeof all; i++) hash = hash * 16777619 ^ ((unsigned char *)&all)[i];
    printf("%d: %ld %a %d %x\n", which, whole, real, errno == EINVAL, hash);
  }
}
