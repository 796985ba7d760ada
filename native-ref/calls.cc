// libc's functions, one for one. libc keeps pointers to state buffers, so these live in a static arena and
// are named by their offset in it.
#include "addon.h"

static const int BUILT_IN = -1, REFUSED = -2;
alignas(8) static char arena[4096];
static char* builtIn;
static random_data data;
static drand48_data data48;

static char* buffer(Args args, size_t i) { return integer(args, i) == BUILT_IN ? builtIn : arena + integer(args, i); }

static double offsetOf(char* state) { return !state ? REFUSED : state == builtIn ? BUILT_IN : state - arena; }

static unsigned short* shorts(Args args) { return elements<uint16_t>(args, 0); }

static Napi::Uint8Array view(Napi::Env env, char* bytes, size_t length) {
  return Napi::Uint8Array::New(env, length, Napi::ArrayBuffer::New(env, bytes, length), 0);
}

template <typename T, typename Call>
static double result(Call call) {
  T value;
  call(&value);
  return value;
}

static void defineRandom(Napi::Object exports) {
  builtIn = initstate(1, arena, 8);
  setstate(builtIn);
  exports.Set("arena", view(exports.Env(), arena, sizeof arena));
  exports.Set("builtIn", view(exports.Env(), builtIn, 128));
  define(exports, "random", [](Args) { return random(); });
  define(exports, "rand", [](Args) { return rand(); });
  define(exports, "srandom", [](Args a) { return srandom(integer(a, 0)), 0; });
  define(exports, "srand", [](Args a) { return srand(integer(a, 0)), 0; });
  define(exports, "initstate", [](Args a) { return offsetOf(initstate(integer(a, 0), buffer(a, 1), integer(a, 2))); });
  define(exports, "setstate", [](Args a) { return offsetOf(setstate(buffer(a, 0))); });
  define(exports, "rand_r", [](Args a) { return rand_r(elements<uint32_t>(a, 0)); });
  define(exports, "random_r", [](Args) { return result<int32_t>([](auto r) { random_r(&data, r); }); });
  define(exports, "srandom_r", [](Args a) { return srandom_r(integer(a, 0), &data); });
  define(exports, "initstate_r", [](Args a) { return initstate_r(integer(a, 0), buffer(a, 1), integer(a, 2), &data); });
  define(exports, "setstate_r", [](Args a) { return setstate_r(buffer(a, 0), &data); });
  define(exports, "fill_r", [](Args a) {
    auto out = a[0].As<Napi::Int32Array>();
    for (int32_t *at = out.Data(), *end = at + out.ElementLength(); at < end; at++) random_r(&data, at);
    return 0;
  });
}

static void defineRand48(Napi::Object exports) {
  define(exports, "drand48", [](Args) { return drand48(); });
  define(exports, "lrand48", [](Args) { return lrand48(); });
  define(exports, "mrand48", [](Args) { return mrand48(); });
  define(exports, "erand48", [](Args a) { return erand48(shorts(a)); });
  define(exports, "nrand48", [](Args a) { return nrand48(shorts(a)); });
  define(exports, "jrand48", [](Args a) { return jrand48(shorts(a)); });
  define(exports, "srand48", [](Args a) { return srand48(integer(a, 0)), 0; });
  define(exports, "lcong48", [](Args a) { return lcong48(shorts(a)), 0; });
  // Gives the previous state as one number.
  define(exports, "seed48", [](Args a) {
    unsigned short* old = seed48(shorts(a));
    return old[0] + 65536.0 * (old[1] + 65536.0 * old[2]);
  });
  define(exports, "seed48Twice", [](Args a) { return seed48(seed48(shorts(a))), 0; });
  define(exports, "drand48_r", [](Args) { return result<double>([](auto r) { drand48_r(&data48, r); }); });
  define(exports, "lrand48_r", [](Args) { return result<long>([](auto r) { lrand48_r(&data48, r); }); });
  define(exports, "mrand48_r", [](Args) { return result<long>([](auto r) { mrand48_r(&data48, r); }); });
  define(exports, "erand48_r", [](Args a) { return result<double>([&](auto r) { erand48_r(shorts(a), &data48, r); }); });
  define(exports, "nrand48_r", [](Args a) { return result<long>([&](auto r) { nrand48_r(shorts(a), &data48, r); }); });
  define(exports, "jrand48_r", [](Args a) { return result<long>([&](auto r) { jrand48_r(shorts(a), &data48, r); }); });
  define(exports, "srand48_r", [](Args a) { return srand48_r(integer(a, 0), &data48); });
  define(exports, "seed48_r", [](Args a) { return seed48_r(shorts(a), &data48); });
  define(exports, "lcong48_r", [](Args a) { return lcong48_r(shorts(a), &data48); });
}

void defineCalls(Napi::Object exports) {
  defineRandom(exports);
  defineRand48(exports);
}
