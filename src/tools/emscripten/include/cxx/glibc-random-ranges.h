// C++20's forms of the algorithms that <algorithm> replaces. Those that give the classic ones' results go to
// them.
#pragma once
#pragma clang system_header
// libc++ may be halfway through any of its other headers here, so none is included.

namespace __glibc_random {
// `Run` takes the two ends and the comparator.
template <class Run>
struct __ordering {
  template <class Less, class Projection>
  static constexpr auto less_by(Less &less, Projection &projection) {
    return [&](auto &&a, auto &&b) -> bool {
      return std::invoke(less, std::invoke(projection, a), std::invoke(projection, b));
    };
  }
  template <random_access_iterator At, sentinel_for<At> End, class Less = ranges::less,
            class Projection = identity>
  requires sortable<At, Less, Projection>
  constexpr At operator()(At first, End end, Less less = {}, Projection projection = {}) const {
    At last = ranges::next(first, end);
    Run()(first, last, less_by(less, projection));
    return last;
  }
  template <ranges::random_access_range Range, class Less = ranges::less, class Projection = identity>
  requires sortable<ranges::iterator_t<Range>, Less, Projection>
  constexpr ranges::borrowed_iterator_t<Range> operator()(Range &&range, Less less = {},
                                                          Projection projection = {}) const {
    return (*this)(ranges::begin(range), ranges::end(range), less, projection);
  }
};

struct __shuffling {
  template <random_access_iterator At, sentinel_for<At> End, class Engine>
  At operator()(At first, End end, Engine &&engine) const {
    At last = ranges::next(first, end);
    __glibc_random::shuffle(first, last, engine);
    return last;
  }
  template <ranges::random_access_range Range, class Engine>
  ranges::borrowed_iterator_t<Range> operator()(Range &&range, Engine &&engine) const {
    return (*this)(ranges::begin(range), ranges::end(range), engine);
  }
};

struct __lacking {
  template <class... Arguments>
  __attribute__((
      unavailable("it would not give libstdc++'s order; call the algorithm of this name in std"))) void
  operator()(Arguments &&...) const;
};
}  // namespace __glibc_random

namespace std::ranges {
inline namespace __glibc_random_forms {
#define __GLIBC_RANDOM_FORM(name) \
  struct __run_##name { \
    constexpr void operator()(auto... arguments) const { ::__glibc_random::name(arguments...); } \
  }; \
  inline constexpr ::__glibc_random::__ordering<__run_##name> name;
__GLIBC_RANDOM_FORM(sort)
__GLIBC_RANDOM_FORM(make_heap)
__GLIBC_RANDOM_FORM(push_heap)
__GLIBC_RANDOM_FORM(pop_heap)
__GLIBC_RANDOM_FORM(sort_heap)
inline constexpr ::__glibc_random::__shuffling shuffle;
inline constexpr ::__glibc_random::__lacking nth_element, partial_sort, partial_sort_copy, partition, sample;
}  // namespace __glibc_random_forms
}  // namespace std::ranges
