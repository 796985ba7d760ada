/**
 * The built-in state, for as long as no caller holds its buffer. Nobody can see its ring, so words are made a block
 * ahead. The block and its counter are constant typed arrays, whose addresses and lengths V8 folds into the caller's
 * code: a draw from here takes a fifth less time than one through an object's fields.
 */
import { extendWords, fillLagged, WHOLE_WORDS } from '../kernels/lagged.js';
import { seededSnapshot } from './seeding.js';
import { DEFAULT_TYPE, LAYOUTS, type Snapshot } from './types.js';

const DEGREE = 31;

/** Blocks start small whenever the state is set, and then double, so that a few draws never pay for many. */
const FIRST_BLOCK = 16;
const LARGEST_BLOCK = 4096;

/** Shorter blocks stay clear of WebAssembly, which then is never started for a program that draws little. */
const SIMD_BLOCK = 1024;

const END = DEGREE + LARGEST_BLOCK;

/** A block of any size reaches to the end, and follows the words of the state at its start. */
const words = /* @__PURE__ */ new Int32Array(END);

/** How many of the block's words are left. Without a buffer of its own, V8 would keep it on the moving heap. */
const left = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ new ArrayBuffer(4));

/** The state as it is handed out. */
const window = /* @__PURE__ */ new Int32Array(DEGREE);

let blockLength = 0;

/** The rear index after the block's last word, or -1 before the first seeding. */
let rearAtEnd = -1;

/** The next output from the block, or else from `otherwise`. */
export function drawFromBlock(otherwise: () => number): number {
  const count = left[0];
  if (count === 0) return otherwise();
  left[0] = count - 1;
  return words[END - count] >>> 1;
}

/** The next output when the block has none. */
export function drawFromNewBlock(): number {
  builtInSnapshot();
  blockLength = Math.min(Math.max(2 * blockLength, FIRST_BLOCK), LARGEST_BLOCK);
  const start = END - blockLength;
  words.set(window, start - DEGREE);
  if (blockLength < SIMD_BLOCK) extendWords(LAYOUTS[DEFAULT_TYPE], words, start, END);
  else fillLagged(LAYOUTS[DEFAULT_TYPE], window, words.subarray(start), WHOLE_WORDS);
  rearAtEnd = (rearAtEnd + blockLength) % DEGREE;
  left[0] = blockLength - 1;
  return words[start] >>> 1;
}

/** Moves by `stride` if that stays within the block, and says whether it did. */
export function stepInBlock(stride: number): boolean {
  const count = left[0] - stride;
  if (count < 0 || count > blockLength) return false;
  left[0] = count;
  return true;
}

/** Drops the block, and starts again from this state. */
export function restoreBuiltIn(snapshot: Snapshot): void {
  words.set(snapshot.window, END - DEGREE);
  rearAtEnd = snapshot.rear;
  blockLength = left[0] = 0;
}

/** The state after the draws that were really taken. Its window holds until the next draw; copy it to keep it. */
export function builtInSnapshot(): Snapshot {
  if (rearAtEnd < 0) restoreBuiltIn(seededSnapshot(DEFAULT_TYPE, 1));
  const count = left[0];
  for (let i = 0; i < DEGREE; i++) window[i] = words[END - DEGREE - count + i];
  return { type: DEFAULT_TYPE, rear: (rearAtEnd + (DEGREE - 1) * count) % DEGREE, window };
}
