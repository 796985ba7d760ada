/** x -> (a x + c) mod m for any m below 2^53, exact, in doubles alone. */

/** A step on states from 0 to the modulus - 1. */
export interface ModularStep {
  apply(state: number): number;
}

/**
 * For m = 2^q - c with a small c. Since 2^q = c modulo m, the part of a number above 2^q folds onto the rest
 * times c. Splitting the state in two, each half with its own multiplier, keeps the sum exact, below 2^53, and
 * its high part so small that one fold and one subtraction finish the job.
 */
class FoldingStep implements ModularStep {
  private readonly lowMultiplier: number = 0.5;
  private readonly highMultiplier: number = 0.5;
  private readonly increment: number = 0.5;
  private readonly modulus: number = 0.5;
  private readonly inversePower: number = 0.5;

  constructor(multiplier: number, increment: number, modulus: number, power: number) {
    this.lowMultiplier = multiplier;
    this.highMultiplier = (multiplier * SPLIT) % modulus;
    this.increment = increment;
    this.modulus = modulus;
    this.inversePower = 1 / power;
  }

  apply(state: number): number {
    const high = Math.floor(state / SPLIT);
    const sum = high * this.highMultiplier + (state - high * SPLIT) * this.lowMultiplier + this.increment;
    // Taking away high (2^q - c) leaves low + high c.
    const folded = sum - Math.floor(sum * this.inversePower) * this.modulus;
    return folded >= this.modulus ? folded - this.modulus : folded;
  }
}

const SPLIT = 0x20000;

/** What rounding took from `product`, the double nearest to a b (Dekker's exact product). */
function productError(a: number, b: number, product: number): number {
  const aHigh = topHalf(a);
  const bHigh = topHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function topHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** For every other modulus: a x - q m for an estimated quotient q, with both products kept whole. */
class ExactStep implements ModularStep {
  constructor(
    private readonly multiplier: number,
    private readonly increment: number,
    private readonly modulus: number,
  ) {}

  apply(state: number): number {
    const { multiplier, increment, modulus } = this;
    const product = multiplier * state;
    const quotient = Math.round(product / modulus);
    const multiple = quotient * modulus;
    const coarse = product - multiple;
    const fine = productError(multiplier, state, product) - productError(quotient, modulus, multiple);
    // The quotient can be off by 2, so this sum can pass 2^53; `lost` is what it rounds away (Knuth's two-sum).
    const sum = coarse + fine;
    const fineKept = sum - coarse;
    const lost = coarse - (sum - fineKept) + (fine - fineKept);
    const centred = sum - Math.round(sum / modulus) * modulus + lost;
    const shifted = (centred < 0 ? centred + modulus : centred) - (modulus - increment);
    return shifted < 0 ? shifted + modulus : shifted;
  }
}

/** The fastest exact step for these constants, each of which is already below the modulus. */
export function modularStep(multiplier: number, increment: number, modulus: number): ModularStep {
  let power = 2;
  while (power < modulus) power *= 2;
  const largestHighPart = modulus / SPLIT + SPLIT + 2;
  const folds = power <= 2 ** 34 && largestHighPart * (power - modulus) < 2 * modulus - power;
  return folds
    ? new FoldingStep(multiplier, increment, modulus, power)
    : new ExactStep(multiplier, increment, modulus);
}
