/* Gives pow and powf the rule of glibc-random-pow.h. */
#pragma clang system_header
#include_next <math.h>

#if !defined(__GLIBC_RANDOM_MATH_H) && !defined(__GLIBC_RANDOM_NO_BUILTIN)
#define __GLIBC_RANDOM_MATH_H
#ifdef __cplusplus
extern "C" {
#endif
__GLIBC_RANDOM_POW(double, pow, __glibc_random_pow)
__GLIBC_RANDOM_POW(float, powf, __glibc_random_powf)
#ifdef __cplusplus
}
#endif

/* Without optimisation an inline function sees no constant, but the choice of an overload does. */
#ifndef __OPTIMIZE__
#define __GLIBC_RANDOM_RECIPROCAL(Real, name) \
  static __inline __attribute__((__overloadable__)) Real name(Real __x, Real __y) \
      __attribute__((__enable_if__(__y == -1, ""))) { \
    return 1 / __x; \
  }
#ifdef __cplusplus
extern "C++" {
#endif
__GLIBC_RANDOM_RECIPROCAL(double, pow)
__GLIBC_RANDOM_RECIPROCAL(float, powf)
#ifdef __cplusplus
}
#endif
#endif
#endif
