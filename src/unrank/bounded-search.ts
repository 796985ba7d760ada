/** Rank by search, for a generator whose period is far too long for a logarithm. */
import type { Engine } from '../core/engine.js';

/** Each round reaches 2^bits draws, so that a short distance is found soon. */
const ROUNDS = [16, 22, 28, 34, 38];

/** A jump by the last stride takes as long as looking at 2^20 values. */
const JUMP_BITS = 20;

/** Two Twisters that agree on more values than their degree agree for ever. */
const PROOF = 20_000;

const BLOCK = 16_384;
const MASK = 0x3ffff;

function agree(a: Engine, b: Engine): boolean {
  const [left, right] = [a, b].map((engine) => engine.clone().fill(new Float64Array(PROOF)));
  return left.every((value, i) => value === right[i]);
}

/** A hash of double number `i`, from its two words. */
function hashAt(words: Int32Array, i: number): number {
  return (words[2 * i] ^ words[2 * i + 1]) & MASK;
}

/** The first place from `start` on whose value is marked, or the block's length. */
function nextMarked(words: Int32Array, marks: Uint8Array, start: number): number {
  let i = start;
  while (i < BLOCK && marks[hashAt(words, i)] === 0) i++;
  return i;
}

/** Giant steps go back from `to`, and the values of `from` are scanned for the first two of any of them. */
function searchRound(from: Engine, to: Engine, bits: number): number | null {
  const giants = 2 ** Math.max(0, (bits - JUMP_BITS) / 2);
  const stride = 2 ** bits / giants;
  const values = new Float64Array(BLOCK + 1);
  const words = new Int32Array(values.buffer);
  const marks = new Uint8Array(MASK + 1);
  const starts = new Map<number, { second: number; leap: number }[]>();
  for (let giant = 0, back = to.clone(); giant < giants; giant++, back.jump(-stride)) {
    const [first, second] = back.clone().fill(values.subarray(0, 2));
    marks[hashAt(words, 0)] = 1;
    starts.set(first, [...(starts.get(first) ?? []), { second, leap: giant * stride }]);
  }
  const scanned = from.clone();
  values[BLOCK] = scanned.next();
  for (let done = 0; done < stride; done += BLOCK) {
    values[0] = values[BLOCK];
    scanned.fill(values.subarray(1));
    for (let i = nextMarked(words, marks, 0); i < BLOCK; i = nextMarked(words, marks, i + 1)) {
      for (const { second, leap } of starts.get(values[i]) ?? []) {
        if (second === values[i + 1] && agree(from.clone().jump(leap + done + i), to)) return leap + done + i;
      }
    }
  }
  return null;
}

/** The draws from `from` to `to`. @throws RangeError if they are 2^38 or more */
export function searchDistance(from: Engine, to: Engine): bigint {
  for (const bits of ROUNDS) {
    const found = searchRound(from, to, bits);
    if (found !== null) return BigInt(found);
  }
  throw new RangeError(
    `the distance is out of reach: the limit for a Mersenne Twister is 2^${ROUNDS.at(-1)} draws, and the second state is not that close after the first`,
  );
}
