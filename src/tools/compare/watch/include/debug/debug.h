// Each of libstdc++'s algorithms starts with checks that are empty outside its debug mode. Here they tell of
// the call.
#pragma once
#pragma GCC system_header
#include_next <debug/debug.h>

#if !defined(_GLIBCXX_DEBUG) && __cplusplus >= 201103L && (__GNUC__ >= 9 || __clang_major__ >= 9)
#include <glibc-random.h>

namespace glibc_random {
template <class Iterator>
constexpr auto ordering(int number, const Iterator &first, const Iterator &last, int)
    -> decltype(long(last - first), 0) {
  return __builtin_is_constant_evaluated() || !glibc_random_called
             ? 0
             : (glibc_random_called(number, long(last - first), 0, 0), 0);
}
template <class Iterator>
constexpr int ordering(int, const Iterator &, const Iterator &, long) {
  return 0;
}
}  // namespace glibc_random

#define GLIBC_RANDOM_IN(name, number, first, last) \
  if (!__builtin_strcmp(__func__, #name)) glibc_random::ordering(number, first, last, 0);
#undef __glibcxx_requires_valid_range
#undef __glibcxx_requires_irreflexive
#undef __glibcxx_requires_irreflexive_pred
#define __glibcxx_requires_valid_range(first, last) GLIBC_RANDOM_IN(shuffle, 8, first, last)
#define __glibcxx_requires_irreflexive_pred(first, last, less) __glibcxx_requires_irreflexive(first, last)
#define __glibcxx_requires_irreflexive(first, last) \
  GLIBC_RANDOM_IN(sort, 0, first, last) \
  GLIBC_RANDOM_IN(stable_sort, 1, first, last) \
  GLIBC_RANDOM_IN(nth_element, 2, first, last) \
  GLIBC_RANDOM_IN(partial_sort, 3, first, last) \
  GLIBC_RANDOM_IN(make_heap, 4, first, last) \
  GLIBC_RANDOM_IN(sort_heap, 5, first, last) \
  GLIBC_RANDOM_IN(push_heap, 6, first, last) \
  GLIBC_RANDOM_IN(pop_heap, 7, first, last)
#endif
