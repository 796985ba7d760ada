#include "addon.h"

#include <gnu/libc-version.h>

static Napi::Object init(Napi::Env, Napi::Object exports) {
  exports.Set("version", gnu_get_libc_version());
  defineCalls(exports);
  defineIdioms(exports);
  defineLoops(exports);
  defineMath(exports);
  return exports;
}

NODE_API_MODULE(native_ref, init)
