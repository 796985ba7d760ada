// The expressions that C programs write around rand(), on libc's global state.
#include <algorithm>

#include "addon.h"

static int length(Args args) { return args[0].As<Napi::Int32Array>().ElementLength(); }

void defineIdioms(Napi::Object exports) {
  define(exports, "unitClosed", [](Args) { return rand() / (double)RAND_MAX; });
  define(exports, "unitHalfOpen", [](Args) { return rand() / (RAND_MAX + 1.0); });
  define(exports, "unitFloat", [](Args) { return (float)rand() / RAND_MAX; });
  define(exports, "randModulo", [](Args a) { return rand() % (int)integer(a, 0); });
  define(exports, "randBucket", [](Args a) { return rand() / (RAND_MAX / (int)integer(a, 0) + 1); });
  define(exports, "randScaled", [](Args a) { return (int)(drand48() * (int)integer(a, 0)); });
  define(exports, "randomShuffle", [](Args a) {
    int32_t* items = elements<int32_t>(a, 0);
    return std::random_shuffle(items, items + length(a)), 0;
  });
  define(exports, "forwardShuffle", [](Args a) {
    int32_t* items = elements<int32_t>(a, 0);
    for (int i = 0, n = length(a); i < n; i++) std::swap(items[i], items[i + rand() % (n - i)]);
    return 0;
  });
  define(exports, "piHits", [](Args a) {
    int64_t hits = 0;
    srandom(integer(a, 0));
    for (int64_t left = integer(a, 1); left > 0; left--) {
      double x = random() / (double)RAND_MAX;
      double y = random() / (double)RAND_MAX;
      hits += x * x + y * y <= 1;
    }
    return hits;
  });
}
