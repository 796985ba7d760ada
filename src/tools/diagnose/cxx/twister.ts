/** The seeds of `mt19937`: their first outputs at little cost, and the way back to one from 624 outputs. */

import { Mt19937 } from '../../../engines/twister.js';
import { BLOCK_WORDS, FACTOR_32, LOW_BITS, RULE_32, temper32, twistOf } from '../../../kernels/twister.js';
import { inverseMod } from '../../../unrank/integers.js';
import { stepBlockBack } from '../../../unrank/twister-jump.js';
import { type Numbers, sliceOf } from '../../dumps/numbers.js';
import type { Origin } from '../families.js';
import { MAX_REWIND } from '../rewind.js';

/** How many seeds are worked on at once. Each word waits for the one before, so one seed alone leaves the processor idle. */
export const LANES = 4;

/** How many outputs of each are made. */
export const EARLY = 24;

const words = /* @__PURE__ */ new Int32Array(LANES * BLOCK_WORDS);

function mixed(word: number): number {
  return Math.imul(FACTOR_32, word ^ (word >>> 30));
}

/** The first outputs of the seeds from `first` on, seed after seed. They need only the first 422 words of a block. */
export function earlyOutputs(first: number, out: Uint32Array): void {
  let [a, b, c, d] = [first | 0, (first + 1) | 0, (first + 2) | 0, (first + 3) | 0];
  for (let i = 1, at = 0; i <= RULE_32.middle + EARLY; i++) {
    words[at++] = a;
    words[at++] = b;
    words[at++] = c;
    words[at++] = d;
    a = (mixed(a) + i) | 0;
    b = (mixed(b) + i) | 0;
    c = (mixed(c) + i) | 0;
    d = (mixed(d) + i) | 0;
  }
  for (let at = 0; at < LANES * EARLY; at++) {
    const joined = (words[at] & ~LOW_BITS) | (words[at + LANES] & LOW_BITS);
    out[(at % LANES) * EARLY + ((at / LANES) | 0)] = temper32(
      words[at + LANES * RULE_32.middle] ^ twistOf(joined, RULE_32.twistLow),
    );
  }
}

/** Undoes the four steps of tempering, the last first. Each round of the second finds seven more bits. */
function untempered(output: number): number {
  let word = output ^ (output >>> 18);
  word ^= (word << 15) & 0xefc60000;
  const shifted = word;
  for (let round = 0; round < 4; round++) word = shifted ^ ((word << 7) & 0x9d2c5680);
  return word ^ (word >>> 11) ^ (word >>> 22);
}

/** The seed, if the block's words from `at` on look like those of a seeding, and which of its words the block starts with. */
function seedingAt(block: Int32Array, at: number): { seed: number; offset: number } | undefined {
  const index = (block[at + 1] - mixed(block[at])) | 0;
  if (index < 2 || index >= BLOCK_WORDS || ((block[at + 2] - mixed(block[at + 1])) | 0) !== index + 1)
    return undefined;
  const inverse = Number(inverseMod(BigInt(FACTOR_32), 1n << 32n));
  let word = block[at + 1];
  for (let i = index; i > 0; i--) {
    const product = Math.imul(word - i, inverse);
    word = product ^ (product >>> 30);
  }
  return { seed: word >>> 0, offset: index - 1 - at };
}

/** The seed that gives these raw outputs, or else their state. 624 of them fix it, with 31 bits to spare as a check. */
export function twisterOrigin(numbers: Numbers): Origin | undefined {
  const { values } = sliceOf(numbers, 0, BLOCK_WORDS);
  if (values.length < BLOCK_WORDS || values.some((value) => value !== value >>> 0) || !values.some(Boolean))
    return undefined;
  const block = Int32Array.from(values, untempered);
  const state = `${Array.from(block, (word) => word >>> 0).join(' ')} 0`;
  const again = Mt19937.fromString(state)
    .jump(-2 * BLOCK_WORDS)
    .jump(2 * BLOCK_WORDS);
  if (numbers.values.slice(0, BLOCK_WORDS + 2).some((value) => value !== again.next())) return undefined;
  for (let back = 0; back <= MAX_REWIND; back += BLOCK_WORDS) {
    stepBlockBack(RULE_32, block, 1);
    const found = seedingAt(block, 1) ?? seedingAt(block, BLOCK_WORDS / 2);
    const skipped = back + (found?.offset ?? 0);
    if (found === undefined || skipped < 0) continue;
    const engine = new Mt19937(found.seed).jump(skipped);
    if (values.every((value) => value === engine.next())) return { seed: found.seed, skipped };
  }
  return { seed: null, skipped: 0, state };
}
