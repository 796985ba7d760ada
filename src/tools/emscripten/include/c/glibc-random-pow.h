/* gcc turns pow(x, -1) into 1 / x, and when it optimises, pow(x, 2) into x * x. LLVM rewrites more, so it
   must not see pow at all. This file is forced into every program, so it declares reserved names alone. */
#if !defined(__GLIBC_RANDOM_POW) && !defined(__ASSEMBLER__)
#pragma clang system_header

#ifdef __GLIBC_RANDOM_NO_BUILTIN
#define __GLIBC_RANDOM_IS(y, value) 0
#else
#define __GLIBC_RANDOM_IS(y, value) (__builtin_constant_p(y) && y == value)
#endif

#define __GLIBC_RANDOM_INLINE extern __inline __attribute__((__gnu_inline__, __always_inline__))
#define __GLIBC_RANDOM_POW(Real, name, library) \
  __GLIBC_RANDOM_INLINE Real name(Real __x, Real __y) { \
    return __GLIBC_RANDOM_IS(__y, 2)    ? __x * __x \
           : __GLIBC_RANDOM_IS(__y, -1) ? 1 / __x \
                                        : (Real)library(__x, __y); \
  }

#ifdef __cplusplus
extern "C" {
#endif
double __glibc_random_pow(double, double) __attribute__((__const__, __nothrow__));
double __glibc_random_powf(double, double) __attribute__((__const__, __nothrow__));
__GLIBC_RANDOM_POW(double, __glibc_random_builtin_pow, __glibc_random_pow)
__GLIBC_RANDOM_POW(float, __glibc_random_builtin_powf, __glibc_random_powf)
#ifdef __cplusplus
}
#endif

/* C++'s std::pow calls these. */
#define __builtin_pow __glibc_random_builtin_pow
#define __builtin_powf __glibc_random_builtin_powf
#endif
