// The addon that calls the real libc. For tests and benchmarks only; it trusts its arguments.
#pragma once
#include <napi.h>
#include <stdlib.h>

#include <chrono>

using Args = const Napi::CallbackInfo&;

inline int64_t integer(Args args, size_t i) { return args[i].As<Napi::Number>().Int64Value(); }

template <typename T>
T* elements(Args args, size_t i) { return args[i].As<Napi::TypedArrayOf<T>>().Data(); }

// Exports a function of the arguments that returns a number.
template <typename Body>
void define(Napi::Object exports, const char* name, Body body) {
  auto call = [body](Args args) -> Napi::Value { return Napi::Number::New(args.Env(), body(args)); };
  exports.Set(name, Napi::Function::New(exports.Env(), call));
}

struct Stopwatch {
  const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  double nanoseconds() const { return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count(); }
};

void defineCalls(Napi::Object exports);
void defineIdioms(Napi::Object exports);
void defineLoops(Napi::Object exports);
void defineMath(Napi::Object exports);
