// libm and snprintf. A function is looked up by name, so that the compiler can neither fold nor replace it.
#include <dlfcn.h>
#include <stdio.h>

#include <string>

#include "addon.h"

static std::string text(Args args, size_t i) { return args[i].As<Napi::String>().Utf8Value(); }

// mapMath(name, shape, out, x, y, z) fills `out` and gives nanoseconds a call. In a shape, d is a double
// argument, f a float and i an int; a final 0 or 1 picks one of two results.
static double mapMath(Args args) {
  static void* const libm = dlopen("libm.so.6", RTLD_NOW);
  void* const function = dlsym(libm, text(args, 0).c_str());
  const std::string shape = text(args, 1);
  const size_t count = args[2].As<Napi::Float64Array>().ElementLength();
  const auto column = [&](size_t i) { return i < args.Length() ? elements<double>(args, i) : nullptr; };
  double *out = column(2), *x = column(3), *y = column(4), *z = column(5);
  const auto each = [&](const char* wanted, auto call) {
    if (shape == wanted)
      for (size_t i = 0; i < count; i++) out[i] = call(i);
  };
  double pair[2];
  int exponent;
  const auto both = [&](size_t i) { return ((void (*)(double, double*, double*))function)(x[i], pair, pair + 1), pair; };
  const auto split = [&](size_t i) { return ((double (*)(double, int*))function)(x[i], &exponent); };
  const auto parts = [&](size_t i) { return ((double (*)(double, double*))function)(x[i], pair); };
  const Stopwatch watch;
  each("d", [&](size_t i) { return ((double (*)(double))function)(x[i]); });
  each("dd", [&](size_t i) { return ((double (*)(double, double))function)(x[i], y[i]); });
  each("ddd", [&](size_t i) { return ((double (*)(double, double, double))function)(x[i], y[i], z[i]); });
  each("di", [&](size_t i) { return ((double (*)(double, int))function)(x[i], y[i]); });
  each("f", [&](size_t i) { return ((float (*)(float))function)(x[i]); });
  each("ff", [&](size_t i) { return ((float (*)(float, float))function)(x[i], y[i]); });
  each("sincos0", [&](size_t i) { return both(i)[0]; });
  each("sincos1", [&](size_t i) { return both(i)[1]; });
  each("long", [&](size_t i) { return ((long (*)(double))function)(x[i]); });
  each("modf0", parts);
  each("modf1", [&](size_t i) { return parts(i), pair[0]; });
  each("frexp0", split);
  each("frexp1", [&](size_t i) { return split(i), exponent; });
  return watch.nanoseconds() / count;
}

// snprintf(out, format, value, ...stars) gives the length. A bigint is passed as a long, a number as a double.
static double format(Args args) {
  auto out = args[0].As<Napi::Uint8Array>();
  const std::string pattern = text(args, 1);
  const auto print = [&](auto... values) { return snprintf((char*)out.Data(), out.ByteLength(), pattern.c_str(), values...); };
  const auto withStars = [&](auto value) {
    if (args.Length() == 3) return print(value);
    if (args.Length() == 4) return print((int)integer(args, 3), value);
    return print((int)integer(args, 3), (int)integer(args, 4), value);
  };
  bool lossless;
  if (args[2].IsBigInt()) return withStars(args[2].As<Napi::BigInt>().Int64Value(&lossless));
  if (args[2].IsString()) return withStars(text(args, 2).c_str());
  if (args[2].IsNull()) return withStars((const char*)nullptr);
  return withStars(args[2].As<Napi::Number>().DoubleValue());
}

// timeSnprintf(format, values) gives nanoseconds a call.
static double timeFormat(Args args) {
  const std::string pattern = text(args, 0);
  const auto values = args[1].As<Napi::Float64Array>();
  const double* first = values.Data();
  const size_t count = values.ElementLength();
  char out[512];
  const Stopwatch watch;
  for (size_t i = 0; i < count; i++) snprintf(out, sizeof out, pattern.c_str(), first[i]);
  return watch.nanoseconds() / count;
}

void defineMath(Napi::Object exports) {
  define(exports, "mapMath", mapMath);
  define(exports, "snprintf", format);
  define(exports, "timeSnprintf", timeFormat);
}
