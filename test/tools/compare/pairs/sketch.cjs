'use strict'
const { rand, srand } = require('glibc-random')
const { pow } = require('glibc-random/math')
const { printf } = require('glibc-random/stdio')

function scramble (value) {
  let bits = value ^ (value >>> 16)
  bits = Math.imul(bits, 0x7feb352d)
  bits ^= bits >>> 15
  bits = Math.imul(bits, 0x846ca68b)
  return (bits ^ (bits >>> 16)) >>> 0
}

function bytewise (value) {
  let digest = 0x811c9dc5
  for (let shift = 0; shift < 32; shift += 8) {
    const byte = (value >>> shift) & 0xff
    digest = Math.imul(digest ^ byte, 0x01000193)
  }
  return digest >>> 0
}

class Cardinality {
  constructor (precision) {
    this.precision = precision
    this.buckets = new Uint8Array(1 << precision)
  }

  add (hash) {
    const slot = hash >>> (32 - this.precision)
    const rest = (hash << this.precision) | (1 << (this.precision - 1))
    this.buckets[slot] = Math.max(this.buckets[slot], Math.clz32(rest) + 1)
  }

  estimate () {
    const size = this.buckets.length
    let harmonic = 0
    for (const zeros of this.buckets) harmonic += 1 / (1 << zeros)
    const bias = 0.7213 / (1 + 1.079 / size)
    return bias * size * size / harmonic
  }
}

class Frequencies {
  constructor (depth, width) {
    this.width = width
    this.tables = Array.from({ length: depth }, () => new Uint32Array(width))
  }

  add (first, second) {
    this.tables.forEach((table, level) => {
      const mixed = (first + Math.imul(level, second)) >>> 0
      table[mixed % this.width] += 1
    })
  }
}

function nextKey () {
  const fraction = (rand() + 1) / 2147483649
  const rank = Math.trunc(5000 * pow(fraction, 2.5))
  const variant = rand() % 3
  return rank * 31 + variant
}

function run (length) {
  const distinct = new Cardinality(8)
  const counts = new Frequencies(3, 509)
  let running = 12345
  let wide = 88172645463325252n
  for (let item = 1; item <= length; item++) {
    const key = nextKey()
    const first = scramble(key + 0x9e3779b9)
    const second = bytewise(key)
    distinct.add(first)
    counts.add(first, second)
    const turned = (running << 5) | (running >>> 27)
    running = (turned + (first ^ second)) >>> 0
    if (item % 4000 > 0) continue
    wide = BigInt.asUintN(64, wide * 6364136223846793005n + BigInt(running))
    const own = counts.tables[1][second % counts.width]
    const probe = counts.tables[2][Math.floor(item / 97) % counts.width]
    printf('%5d %9.3f %08x %u %u %llu\n', item, distinct.estimate(), running, own, probe, wide >> 20n)
  }
}

srand(2024)
run(40000)
