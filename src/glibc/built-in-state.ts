/**
 * The built-in state, for as long as no caller holds its buffer. Nobody can see its ring, so outputs are made
 * a block ahead. The block and its counter are constant typed arrays, whose addresses and lengths V8 folds into
 * the caller's code: a draw from here takes a fifth less time than one through an object's fields.
 */
import { LagSequence } from '../kernels/lag-sequence.js';
import { seededSnapshot } from './seeding.js';
import { DEFAULT_TYPE, LAYOUTS, type Snapshot } from './types.js';

const LENGTH = 4096;

/** Draws made singly after the state was last touched, so that a few draws never pay for a block. */
const SINGLE_DRAWS = 1000;

const block = /* @__PURE__ */ new Int32Array(LENGTH);

/** How many of the block's outputs are left. Without a buffer of its own, V8 would keep it on the moving heap. */
const left = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ new ArrayBuffer(4));

function unseeded(): LagSequence {
  return new LagSequence(LAYOUTS[DEFAULT_TYPE], seededSnapshot(DEFAULT_TYPE, 1).window);
}

/** While a block is in use, this stands at its end, and `blockStart` holds the state at its start. */
const sequence = /* @__PURE__ */ unseeded();
let blockStart: Snapshot | undefined;
let singlesLeft = SINGLE_DRAWS;

/** The next output from the block, or else from `otherwise`. */
export function drawFromBlock(otherwise: () => number): number {
  const count = left[0];
  if (count === 0) return otherwise();
  left[0] = count - 1;
  return block[LENGTH - count];
}

/** The next output when the block has none. */
export function drawUnseen(): number {
  if (singlesLeft > 0) {
    singlesLeft--;
    return sequence.next() >>> 1;
  }
  blockStart = snapshotOfSequence();
  sequence.fill(block, { shift: 1, scale: 1 });
  left[0] = LENGTH - 1;
  return block[0];
}

function snapshotOfSequence(): Snapshot {
  return { type: DEFAULT_TYPE, rear: sequence.phase, window: sequence.window() };
}

/** Drops the block, and starts again from this state. */
export function restoreUnseen({ rear, window }: Snapshot): void {
  sequence.reset(window, rear);
  left[0] = 0;
  singlesLeft = SINGLE_DRAWS;
}

/** Drops the block, and gives a copy of the state after the draws that were really taken. */
export function settleUnseen(): Snapshot {
  const taken = LENGTH - left[0];
  if (blockStart !== undefined && taken < LENGTH) {
    restoreUnseen(blockStart);
    sequence.step(taken);
  }
  return snapshotOfSequence();
}
