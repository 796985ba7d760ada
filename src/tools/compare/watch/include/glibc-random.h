// What the headers of this folder share. They stand in front of libstdc++'s, so that `glibc-random compare`
// sees the templates that a compiler inlines. Without compare the hooks are null, and the program runs as
// always.
#pragma once
#pragma GCC system_header

extern "C" {
unsigned long glibc_random_seeded(int engine, unsigned long seed, int is_fixed) __attribute__((weak));
void glibc_random_drawn(int engine, unsigned long value) __attribute__((weak));
void glibc_random_called(int number, double first, double second, int holds_value) __attribute__((weak));
}

// Makes std::NAME a distribution that tells of each call. `real` is libstdc++'s, and `number` its place
// in calls.ts. One that `may_save` a value differs from a fresh one while it does.
#define GLIBC_RANDOM_CLASS(name, real, number, may_save, first, second) \
  struct name : real { \
    typedef real Real; \
    using Real::Real; \
    name() {} \
    template <class Engine> \
    typename Real::result_type operator()(Engine &engine) { \
      if (glibc_random_called) tell(*this); \
      return Real::operator()(engine); \
    } \
    template <class Engine> \
    typename Real::result_type operator()(Engine &engine, const typename Real::param_type &given) { \
      if (glibc_random_called) tell(given); \
      return Real::operator()(engine, given); \
    } \
\
   private: \
    template <class Parameters> \
    void tell(const Parameters &p) const { \
      glibc_random_called(number, first, second, \
                          may_save && !(static_cast<const Real &>(*this) == Real(this->param()))); \
    } \
  };

// The type of a distribution's values follows from its first argument, or is the default.
#if __cpp_deduction_guides
#define GLIBC_RANDOM_FROM_FIRST(name) \
  template <class Type, class... Rest, class = decltype(+Type())> \
  name(Type, Rest...) -> name<Type>;
#define GLIBC_RANDOM_FIXED(name) \
  template <class... Arguments> \
  name(Arguments...) -> name<>; \
  name(initializer_list<double>)->name<>;
#else
#define GLIBC_RANDOM_FROM_FIRST(name)
#define GLIBC_RANDOM_FIXED(name)
#endif

#define GLIBC_RANDOM_TEMPLATE(name, Default, deduction, ...) \
  template <class Type = Default> \
  GLIBC_RANDOM_CLASS(name, glibc_random_##name<Type>, __VA_ARGS__) \
  GLIBC_RANDOM_##deduction(name)
