// What libstdc++'s algorithms and <random> expect from the rest of that library, made of libc++.
#pragma once
#pragma clang system_header
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <limits>
#include <type_traits>
#include <utility>

// These of its headers count as read.
#define _MOVE_H
#define _CONCEPT_CHECK_H
#define _EXT_NUMERIC_TRAITS
#define _STL_ALGOBASE_H
#define _STL_ITERATOR_BASE_FUNCS_H
#define _STL_TEMPBUF_H
#define _GLIBCXX_ALGORITHMFWD_H
#define _GLIBCXX_DEBUG_ASSERTIONS_H

// Its configuration.
#undef _GLIBCXX_DEBUG
#define _GLIBCXX_HOSTED 1
#define _GLIBCXX_USE_DEPRECATED 1
#define _GLIBCXX_USE_C99_STDINT_TR1 1
#define _GLIBCXX_USE_C99_MATH_TR1 1
#define _GLIBCXX_USE_C99_MATH_FUNCS 1
#define _GLIBCXX_STD_A std
#if __cplusplus >= 201703L
#define __glibcxx_sample 1
#endif
#define _GLIBCXX_VISIBILITY(kind)
#define _GLIBCXX_BEGIN_NAMESPACE_VERSION
#define _GLIBCXX_END_NAMESPACE_VERSION
#define _GLIBCXX_BEGIN_NAMESPACE_ALGO
#define _GLIBCXX_END_NAMESPACE_ALGO
#define _GLIBCXX_BEGIN_INLINE_ABI_NAMESPACE(name)
#define _GLIBCXX_END_INLINE_ABI_NAMESPACE(name)
#define _GLIBCXX_NODISCARD
#define _GLIBCXX14_DEPRECATED_SUGGEST(name)
#define _GLIBCXX14_CONSTEXPR _LIBCPP_CONSTEXPR_SINCE_CXX14
#define _GLIBCXX17_CONSTEXPR _LIBCPP_CONSTEXPR_SINCE_CXX17
#define _GLIBCXX20_CONSTEXPR _LIBCPP_CONSTEXPR_SINCE_CXX20
#define _GLIBCXX26_CONSTEXPR
#define _GLIBCXX_MOVE(value) std::move(value)
#define _GLIBCXX_MOVE3 std::move
#define _GLIBCXX_MOVE_BACKWARD3 std::move_backward
#define __glibcxx_assert(...)
#define __glibcxx_function_requires(...)
#define __glibcxx_requires_non_empty_range(...)

namespace std {
template <class Integer>
_LIBCPP_CONSTEXPR Integer __lg(Integer value) {
  return 63 - __builtin_clzll(value);
}
}  // namespace std

#if __cplusplus >= 201103L
// clang has a keyword of the name that one of these traits has.
#define __is_signed __has_sign
namespace __gnu_cxx {
template <class Integer>
struct __int_traits {
  enum {
    __digits = std::numeric_limits<Integer>::digits,
    __is_signed = std::numeric_limits<Integer>::is_signed
  };
  static constexpr Integer __max = std::numeric_limits<Integer>::max();
};
}  // namespace __gnu_cxx

namespace std {
template <class... Tests>
using __and_ = _And<Tests...>;
template <class... Tests>
using __or_ = _Or<Tests...>;
template <class Test>
using __not_ = _Not<Test>;
template <class... Tests>
using _Require = __enable_if_t<_And<Tests...>::value>;
template <class Iterator>
using __is_random_access_iter = __has_random_access_iterator_category<Iterator>;
}  // namespace std

#include <bits/uniform_int_dist.h>
#undef __is_signed
#endif
