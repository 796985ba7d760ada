/** x -> (a x + c) mod m for any m below 2^53, exact, in doubles alone. */
import { productError, sumError } from '../core/rounding-errors.js';
import { type FoldingConstants, loadCongruential } from './congruential-module.js';
import { BLOCK_AREAS } from './wasm.js';

/** A step on states from 0 to the modulus - 1. */
export abstract class ModularStep {
  abstract apply(state: number): number;

  /** Fills `out`, of at most a block's length, with the states after `start`. */
  fill(start: number, out: Float64Array): void {
    for (let i = 0, state = start; i < out.length; i++) {
      state = this.apply(state);
      out[i] = state;
    }
  }
}

/** Where the folding step splits a state in two. */
const SPLIT = 0x20000;

/** The chains that the SIMD kernel runs side by side, and the least fill that repays starting them. */
const CHAINS = 64;
const MIN_SIMD_FILL = 1024;

/**
 * For m = 2^q - c with a small c. Since 2^q = c modulo m, the part of a number above 2^q folds onto the rest
 * times c. Splitting the state in two, each half with its own multiplier, keeps the sum exact, below 2^53, and
 * its high part so small that one fold and one subtraction finish the job.
 */
class FoldingStep extends ModularStep {
  private readonly constants: FoldingConstants;
  private wide: FoldingStep | undefined;

  constructor(multiplier: number, increment: number, modulus: number, inversePower: number) {
    super();
    this.constants = [multiplier, (multiplier * SPLIT) % modulus, increment, modulus, inversePower];
  }

  apply(state: number): number {
    const { 0: lowMultiplier, 1: highMultiplier, 2: increment, 3: modulus, 4: inversePower } = this.constants;
    const high = Math.floor(state * (1 / SPLIT));
    const sum = high * highMultiplier + ((state - high * SPLIT) * lowMultiplier + increment);
    // Taking away high (2^q - c) leaves low + high c.
    const folded = sum - Math.floor(sum * inversePower) * modulus;
    return folded >= modulus ? folded - modulus : folded;
  }

  /** One state waits some 40 cycles for the last, so long fills run many chains, each by the step's power. */
  override fill(start: number, out: Float64Array): void {
    const module = out.length < MIN_SIMD_FILL ? null : loadCongruential();
    if (module === null) {
      super.fill(start, out);
      return;
    }
    const block = module.doubles.subarray(BLOCK_AREAS.outputs / 2, BLOCK_AREAS.outputs / 2 + out.length);
    this.wide ??= this.widen();
    super.fill(start, block.subarray(0, CHAINS));
    const at = block.byteOffset;
    module.kernels.extendFolded(at + 8 * CHAINS, at + block.byteLength, ...this.wide.constants);
    out.set(block);
  }

  /** CHAINS steps as one: an affine map is fixed by where it takes 0 and 1. */
  private widen(): FoldingStep {
    const [, , , modulus, inversePower] = this.constants;
    let [zero, one] = [0, 1];
    for (let i = 0; i < CHAINS; i++) [zero, one] = [this.apply(zero), this.apply(one)];
    return new FoldingStep((one - zero + modulus) % modulus, zero, modulus, inversePower);
  }
}

/** For every other modulus: a x - q m for an estimated quotient q, with both products kept whole. */
class ExactStep extends ModularStep {
  constructor(
    private readonly multiplier: number,
    private readonly increment: number,
    private readonly modulus: number,
  ) {
    super();
  }

  apply(state: number): number {
    const { multiplier, increment, modulus } = this;
    const product = multiplier * state;
    const quotient = Math.round(product / modulus);
    const multiple = quotient * modulus;
    const coarse = product - multiple;
    const fine = productError(multiplier, state, product) - productError(quotient, modulus, multiple);
    // The quotient can be off by 2, so this sum can pass 2^53; `lost` is what it rounds away.
    const sum = coarse + fine;
    const lost = sumError(coarse, fine, sum);
    const centred = sum - Math.round(sum / modulus) * modulus + lost;
    const shifted = (centred < 0 ? centred + modulus : centred) - (modulus - increment);
    return shifted < 0 ? shifted + modulus : shifted;
  }
}

let last: { multiplier: number; increment: number; modulus: number; step: ModularStep } | undefined;

/** The fastest exact step for these constants, each of which is already below the modulus. The last one is kept for the next engine. */
export function modularStep(multiplier: number, increment: number, modulus: number): ModularStep {
  if (last?.multiplier !== multiplier || last.increment !== increment || last.modulus !== modulus)
    last = { multiplier, increment, modulus, step: newStep(multiplier, increment, modulus) };
  return last.step;
}

function newStep(multiplier: number, increment: number, modulus: number): ModularStep {
  let power = 2;
  while (power < modulus) power *= 2;
  const largestHighPart = modulus / SPLIT + SPLIT + 2;
  const folds = power <= 2 ** 34 && largestHighPart * (power - modulus) < 2 * modulus - power;
  return folds
    ? new FoldingStep(multiplier, increment, modulus, 1 / power)
    : new ExactStep(multiplier, increment, modulus);
}
