/* The functions that go to this package, through imports.ts. An import takes and gives only int and double,
   and a pointer travels as a double, so that the same ones serve 32 and 64 bits. driver.ts joins the files of
   this folder, and defines MATHS. All is weak, so that a program's own function of such a name wins, as it
   does against glibc. */
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WEAK __attribute__((weak))
#define IMPORT(name) __glibc_random_##name
#define ADDRESS(pointer) ((double)(uintptr_t)(pointer))

/* Emscripten writes each line of stdout at once, which makes a program that prints much ten times slower. */
int IMPORT(start)(void);
__attribute__((constructor(101))) static void start(void) {
  static char buffer[4096];
  if (IMPORT(start)()) setvbuf(stdout, buffer, _IOFBF, sizeof buffer);
}

#define MATHS_1(Real, name) \
  double IMPORT(name)(double); \
  WEAK Real name(Real x) { return IMPORT(name)(x); }
#define MATHS_2(Real, name) \
  double IMPORT(name)(double, double); \
  WEAK Real name(Real x, Real y) { return IMPORT(name)(x, y); }
MATHS

double IMPORT(sincos)(double), IMPORT(lgamma)(double);
extern int signgam;

WEAK void sincos(double x, double *sine, double *cosine) {
  *sine = IMPORT(sincos)(x), *cosine = IMPORT(cos)(x);
}
WEAK void sincosf(float x, float *sine, float *cosine) { *sine = IMPORT(sinf)(x), *cosine = IMPORT(cosf)(x); }

/* The gamma function is negative at -0, and between an odd negative integer and the next one up. */
WEAK double lgamma_r(double x, int *sign) {
  double below = __builtin_floor(x);
  *sign = (x == 0 ? __builtin_signbit(x) : x < 0 && x != below && below != 2 * __builtin_floor(below / 2))
              ? -1
              : 1;
  return IMPORT(lgamma)(x);
}
WEAK double lgamma(double x) { return lgamma_r(x, &signgam); }

/* These are exact in musl too, but for the sign of a zero. */
double IMPORT(fma)(double, double, double);
WEAK double fma(double x, double y, double z) { return IMPORT(fma)(x, y, z); }
WEAK double fmin(double x, double y) { return x < y || y != y ? x : y; }
WEAK double fmax(double x, double y) { return x > y || y != y ? x : y; }

/* This is exact in musl too, but slow. The largest double below a half carries no smaller value over to 1. */
WEAK double round(double x) { return __builtin_trunc(x + __builtin_copysign(0x1.fffffffffffffp-2, x)); }

/* What does not fit a long gives the least, as on x86-64. */
static long as_long(double whole) {
  return __builtin_fabs(whole) < -(double)LONG_MIN ? (long)whole : LONG_MIN;
}
WEAK long lround(double x) { return as_long(round(x)); }
WEAK long lrint(double x) { return as_long(__builtin_rint(x)); }

#define DRAW(Result, Imported, name) \
  Imported IMPORT(name)(void); \
  WEAK Result name(void) { return IMPORT(name)(); }
#define SEED(Seed, name) \
  void IMPORT(name)(int); \
  WEAK void name(Seed seed) { IMPORT(name)(seed); }
#define DRAW_ON(State, Result, Imported, name) \
  Imported IMPORT(name)(double); \
  WEAK Result name(State *state) { return IMPORT(name)(ADDRESS(state)); }
DRAW(int, int, rand)
DRAW(long, int, random)
DRAW(long, int, lrand48)
DRAW(long, int, mrand48)
SEED(unsigned, srand)
SEED(unsigned, srandom)
SEED(long, srand48)
DRAW_ON(unsigned, int, int, rand_r)
DRAW_ON(unsigned short, double, double, erand48)
DRAW_ON(unsigned short, long, int, nrand48)
DRAW_ON(unsigned short, long, int, jrand48)

void IMPORT(drand48)(int);
WEAK double drand48(void) {
  static double value;
  IMPORT(drand48)((uintptr_t)&value / sizeof value);
  return value;
}

void IMPORT(seed48)(double, double), IMPORT(lcong48)(double);
WEAK void lcong48(unsigned short *parameters) { IMPORT(lcong48)(ADDRESS(parameters)); }
WEAK unsigned short *seed48(unsigned short *state) {
  static unsigned short previous[3];
  IMPORT(seed48)(ADDRESS(state), ADDRESS(previous));
  return previous;
}

/* Takes a copy of a previous state that lies outside this module's memory, as the built-in one does. */
static int32_t spare[64];

static char *switched(double previous) {
  if (!previous) errno = EINVAL;
  return (char *)(uintptr_t)previous;
}

double IMPORT(initstate)(int, double, double, double), IMPORT(setstate)(double, double);
WEAK char *initstate(unsigned seed, char *buffer, size_t size) {
  return switched(IMPORT(initstate)(seed, ADDRESS(buffer), size < 256 ? size : 256, ADDRESS(spare)));
}
WEAK char *setstate(char *buffer) {
  return switched(buffer ? IMPORT(setstate)(ADDRESS(buffer), ADDRESS(spare)) : 0);
}
