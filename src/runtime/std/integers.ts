/** Equally likely integers below n, drawn as libstdc++ draws them. Even n = 1 takes a draw. */

import { LEMIRE_FROM, scaleLong, scaleWord, WORD } from '../../engines/lemire.js';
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

/** Lemire's multiplication needs a digit that is a whole word. */
function multiplies(gen: Generator, radix: number): boolean {
  return (radix === WORD || radix === LONG_RADIX) && gccOf(gen) >= LEMIRE_FROM;
}

/** For n up to 2^64. This is the plain twin of {@link below}. */
export function belowBig(gen: Generator, n: bigint): bigint {
  const radix = radixOf(gen);
  const size = BigInt(radix);
  if (n === size) return bigDigit(gen, radix);
  for (;;) {
    if (n > size) {
      const value = size * belowBig(gen, (n - 1n) / size + 1n) + bigDigit(gen, radix);
      if (value < n) return value;
    } else if (multiplies(gen, radix)) {
      const product = bigDigit(gen, radix) * n;
      if (product % size >= size % n) return product / size;
    } else {
      const value = bigDigit(gen, radix) / ((size - 1n) / n);
      if (value < n) return value;
    }
  }
}

function belowOnAny(gen: Generator, n: number): number {
  const radix = radixOf(gen);
  const isLemire = multiplies(gen, radix);
  if (n >= Math.min(radix, WORD) || (radix === LONG_RADIX && !isLemire))
    return Number(belowBig(gen, BigInt(n)));
  const bucket = Math.floor((radix - 1) / n);
  for (;;) {
    let value: number;
    if (!isLemire) value = Math.floor(digit(gen) / bucket);
    else value = radix === WORD ? scaleWord(digit(gen), n) : scaleLong(longDigit(gen), 0, n);
    if (value >= 0 && value < n) return value;
  }
}

/** For n up to 2^53. */
export function below(gen: Generator & ShortCuts, n: number): number {
  const value = gen?._tryBelow === undefined ? -1 : gen._tryBelow(n);
  return value >= 0 ? value : belowOnAny(gen, n);
}
