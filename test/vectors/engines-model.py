"""Writes engines.json: what a seed gives for the engines that libc lacks, from a model that shares no code
with the library. The values and the version 1 states are promises to users, so entries may only be added.

    python3 test/vectors/engines-model.py > test/vectors/engines.json
"""
import json
import operator
from functools import reduce

M, P = 2**32, 2**31 - 1
OPS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "xor": operator.xor}


def avalanche(x):
    x %= M
    x = (x ^ x >> 16) * 0x85EBCA6B % M
    x = (x ^ x >> 13) * 0xC2B2AE35 % M
    return x ^ x >> 16


def mix(keys, count):
    feed = []
    for key in keys:
        digits = [key >> shift & M - 1 for shift in range(0, key.bit_length(), 32)]
        feed += digits + [2 * len(digits)]
    left, right, out = 0, 0, []
    for word in feed + list(range(count)):
        left = avalanche((left ^ word) + 0x9E3779B9)
        right = avalanche(right + left + 0x9E3779B9)
        left ^= avalanche(right)
        out.append(left)
    return out[len(feed):]


def lagged(op, lags, words, count=10003):
    x = list(words)
    for _ in range(count):
        x.append(reduce(OPS[op], (x[-lag] for lag in lags)) % M)
    return x[len(words):]


def fibonacci(op, lags, seed):
    words = mix([seed], lags[0])
    if op == "mul":
        words = [words[0] & ~7 | 3] + [word | 1 for word in words[1:]]
    else:
        words[0] |= M - 1 - reduce(operator.or_, words) if op == "xor" else 1
    return lagged(op, lags, words), {"engine": "lagged-fibonacci", "lags": lags, "op": op, "words": words}


def times(a, b):
    return [[sum(x * y for x, y in zip(row, column)) % M for column in zip(*b)] for row in a]


def stream(number, lags, odd, seed):
    size = lags[0]
    names = [0, number % 2**31]
    filler = ((names[1] ^ seed) + 1) % P or P - 1
    for i in range(1, size - 1):
        filler = filler * 16807 % P ^ number >> 31 * i & P
        names.append(filler)
    words = [[2 * name + (i == odd)] for i, name in enumerate(names)]
    step = [[int(j == i + 1) for j in range(size)] for i in range(size - 1)]
    step.append([int(size - j in lags) for j in range(size)])
    low, high = mix([seed, number], 2)
    for bit in reversed(bin(high << 32 | low)[2:]):
        words = times(step, words) if bit == "1" else words
        step = times(step, step)
    words = [word for (word,) in words]
    state = {"engine": "independent-stream", "lags": lags, "stream": str(number), "seed": str(seed)}
    return lagged("add", lags, words), {**state, "spawned": 0, "runUp": True, "words": words}


def congruential(a, c, m, seed):
    x = [seed]
    for _ in range(10003):
        x.append((a * x[-1] + c) % m)
    state = {"engine": "lcg", "increment": c} if c else {"engine": "mcg"}
    return x[1:], {**state, "multiplier": a, "modulus": m, "state": seed}


def xorshift(words):
    x = list(words)
    for _ in range(10003):
        if len(words) == 1:
            t = x[-1] ^ x[-1] << 13 & M - 1
            t ^= t >> 17
            x.append(t ^ t << 5 & M - 1)
        else:
            t = x[-4] ^ x[-4] << 11 & M - 1
            x.append(x[-1] ^ x[-1] >> 19 ^ t ^ t >> 8)
    return x[len(words):], {"engine": f"xorshift{32 * len(words)}", "words": words}


cases = {f"{op}-{l}-{k}": fibonacci(op, [l, k], 42) for op in OPS for l, k in [(17, 5), (55, 24)]}
cases["add-61-20-9-4"] = fibonacci("add", [61, 20, 9, 4], 42)
cases["stream-7-17-5"] = stream(7, [17, 5], 6, 42)
cases["stream-42-31-3"] = stream(42, [31, 3], 11, 42)
cases[f"stream-{2**70 + 5}-17-5"] = stream(2**70 + 5, [17, 5], 6, 42)
cases["minstd"] = congruential(16807, 0, P, 42)
cases["mcg33"] = congruential(26891986, 0, 2**33 - 9, 42)
cases["randu"] = congruential(65539, 0, 2**31, 42)
cases[f"lcg-1664525-1013904223-{M}"] = congruential(1664525, 1013904223, M, 42)
cases["xorshift32"] = xorshift([42])
cases["xorshift128"] = xorshift(mix([42], 4))

rows = [
    json.dumps({"name": name, "seed": 42, "first": values[:3], "after10000": values[10000:], "state": {"version": 1, **state}})
    for name, (values, state) in cases.items()
]
print('{"engines": [\n' + ",\n".join(rows) + "\n]}")
