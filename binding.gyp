{
  "targets": [
    {
      "target_name": "native_ref",
      "sources": ["native-ref/addon.cc", "native-ref/calls.cc", "native-ref/idioms.cc", "native-ref/loops.cc", "native-ref/math.cc"],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_DISABLE_CPP_EXCEPTIONS"],
      "cflags_cc": ["-ffp-contract=off", "-Wno-deprecated-declarations"]
    }
  ]
}
