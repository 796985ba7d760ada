// The C loops that the benchmark compares with. Each takes a count and returns nanoseconds an item.
#include "addon.h"

static const int BLOCK = 65536;

// Not static, so that the compiler must keep the stores.
int32_t loopWords[BLOCK];
double loopDoubles[BLOCK];

template <typename Body>
static double timeEach(Args args, Body body) {
  const int64_t count = integer(args, 0);
  const Stopwatch watch;
  for (int64_t i = 0; i < count; i++) body(i & (BLOCK - 1));
  return watch.nanoseconds() / count;
}

// The second argument is the size of the buffer, which picks the type.
template <typename Body>
static double timeReentrant(Args args, Body body) {
  alignas(8) char state[256];
  random_data data = {};
  initstate_r(1, state, integer(args, 1), &data);
  return timeEach(args, [&](int i) { body(&data, i); });
}

void defineLoops(Napi::Object exports) {
  define(exports, "timeRandom", [](Args a) { return timeEach(a, [](int i) { loopWords[i] = random(); }); });
  define(exports, "timeLrand48", [](Args a) { return timeEach(a, [](int i) { loopWords[i] = lrand48(); }); });
  define(exports, "timeDrand48", [](Args a) { return timeEach(a, [](int i) { loopDoubles[i] = drand48(); }); });
  define(exports, "timeRandomR", [](Args a) {
    return timeReentrant(a, [](random_data* data, int i) { random_r(data, loopWords + i); });
  });
  define(exports, "timeDoublesR", [](Args a) {
    return timeReentrant(a, [](random_data* data, int i) {
      int32_t value;
      random_r(data, &value);
      loopDoubles[i] = value / (RAND_MAX + 1.0);
    });
  });
  define(exports, "timeSeedSearch", [](Args a) {
    return timeReentrant(a, [](random_data* data, int i) { srandom_r(i, data), random_r(data, loopWords + i); });
  });
  define(exports, "timeSeedAndDraws", [](Args a) {
    int draws = a[1].As<Napi::Number>().Int32Value();
    return timeEach(a, [draws](int i) {
      srandom(i);
      for (int draw = 0; draw < draws; draw++) loopWords[0] = random();
    });
  });
}
