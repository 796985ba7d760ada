/** `generate_canonical`: a fraction from 0 up to 1, from as many draws as the real type has bits for. */
import { exponentOf, twoTo } from '../../core/doubles.js';
import { NEW_FRACTIONS_FROM } from '../../engines/cxx.js';
import { Mt19937 } from '../../engines/twister.js';
import {
  bigDigit,
  digit,
  type Generator,
  gccOf,
  LONG_RADIX,
  longDigit,
  radixOf,
  type ShortCuts,
} from './generator.js';

const FLOAT_BITS = 24;
const DOUBLE_BITS = 53;

function roundTo(bits: number, value: number): number {
  return bits === FLOAT_BITS ? Math.fround(value) : value;
}

/** A long digit, rounded once. For a float, the bits that a double would lose are kept as one odd bit. */
function roundLong(bits: number, low: number, high: number): number {
  const isSticky = bits === FLOAT_BITS && high >>> 21 !== 0 && (low & 0xfff) !== 0;
  return roundTo(bits, (high >>> 0) * 2 ** 32 + ((isSticky ? (low & ~0xfff) | 0x800 : low) >>> 0));
}

/** Up to GCC 15: the digits are summed in the real type, lowest first. It may round up to 1. */
function summedFraction(gen: Generator, radix: number, bits: number): number {
  if (radix === LONG_RADIX) {
    const halves = longDigit(gen);
    return roundLong(bits, halves[0], halves[1]) / LONG_RADIX;
  }
  const bitsADigit = exponentOf(radix);
  let sum = 0;
  let weight = 1;
  for (let had = 0; had < bits; had += bitsADigit) {
    sum = roundTo(bits, sum + roundTo(bits, roundTo(bits, digit(gen)) * weight));
    weight = roundTo(bits, weight * radix);
  }
  return roundTo(bits, sum / weight);
}

/** From GCC 16: the digits make an exact integer, which is then scaled. It may be 1 or more. */
function exactFraction(gen: Generator, radix: number, bits: number): number {
  let sum = 0n;
  let weight = 1n;
  for (; weight < twoTo(bits); weight *= BigInt(radix)) sum += bigDigit(gen, radix) * weight;
  if (radix !== twoTo(exponentOf(radix))) return Number(sum / (weight >> BigInt(bits))) / twoTo(bits);
  const kept = Math.min(Number(weight), bits === FLOAT_BITS ? 2 ** 32 : LONG_RADIX);
  return roundTo(bits, Number(sum % BigInt(kept))) / kept;
}

/** What stands in for a fraction that reached 1. */
function insteadOfOne(gen: Generator, bits: number): number {
  return gccOf(gen) < NEW_FRACTIONS_FROM ? 1 - twoTo(-bits) : anyFraction(gen, bits);
}

/** The plain twin of the two functions below. */
function anyFraction(gen: Generator, bits: number): number {
  const radix = radixOf(gen);
  const fraction = (gccOf(gen) < NEW_FRACTIONS_FROM ? summedFraction : exactFraction)(gen, radix, bits);
  return fraction < 1 ? fraction : insteadOfOne(gen, bits);
}

/** A double. */
export function doubleFraction(gen: Generator & ShortCuts): number {
  if (gen?._tryFraction === undefined) return +anyFraction(gen, DOUBLE_BITS);
  const fraction = gen._tryFraction();
  return fraction < 1 ? fraction : +insteadOfOne(gen, DOUBLE_BITS);
}

/** A float. */
export function floatFraction(gen: Generator): number {
  if (!(gen instanceof Mt19937)) return +anyFraction(gen, FLOAT_BITS);
  const fraction = Math.fround(gen.next()) * 2 ** -32;
  return fraction < 1 ? fraction : +insteadOfOne(gen, FLOAT_BITS);
}
