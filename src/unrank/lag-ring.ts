/**
 * Polynomials over Z/2^32 modulo the characteristic polynomial of a lagged recurrence. A window of the
 * sequence is one element of this ring, and n draws multiply it by z^n.
 */
import { checkBits } from '../core/checks.js';
import type { LagRule } from '../kernels/lagged.js';
import { multiplyPolynomials } from '../kernels/product.js';
import { raise } from './integers.js';

/** Coefficients, lowest first, as many as the degree. */
export type Polynomial = Int32Array;

/** Powers of z are tabled up to this exponent, which covers every glibc period. */
const TABLE_LIMIT = 1n << 128n;

/** Beyond the table, each bit of an exponent takes a product. This many word products take about ten seconds. */
const MAX_WORK = 2 ** 37;

/** The ring of z^l = 1 + sign (z^(l-k) + ...), for the lags l, k, ... */
export class LagRing {
  readonly degree: number;
  /** Room for one element, since a new array costs as much as a product. */
  readonly spare: Polynomial;
  /** The short lag of a plain sum of two words, which is spared the walk over the taps; otherwise 0. */
  private readonly separation: number = 0;
  private readonly digitBits: number;
  /** Entry `place << digitBits | digit` is z to that digit's worth; one table each way, filled on demand. */
  private readonly forward: Polynomial[] = [];
  private readonly backward: Polynomial[] = [];

  constructor(
    readonly lags: readonly number[],
    private readonly sign: 1 | -1,
  ) {
    this.degree = lags[0];
    this.separation = lags.length === 2 && sign === 1 ? lags[1] : 0;
    this.spare = new Int32Array(this.degree);
    this.digitBits = this.degree <= 64 ? 8 : 4;
  }

  /** z^exponent, for an exponent below the degree. */
  monomial(exponent: number): Polynomial {
    const result = new Int32Array(this.degree);
    result[exponent] = 1;
    return result;
  }

  /** The product, written to `out`, which may be one of the factors. */
  multiply(a: Polynomial, b: Polynomial, out: Polynomial = new Int32Array(this.degree)): Polynomial {
    return this.reduce(multiplyPolynomials(a, b), out);
  }

  /** Folds the 2 degree - 1 coefficients of `wide`, which it uses up, into `out`. */
  reduce(wide: Int32Array, out: Polynomial): Polynomial {
    const { degree, lags, sign, separation } = this;
    if (separation > 0) for (let i = 2 * degree - 2; i >= degree; i--) wide[(i - separation) | 0] += wide[i];
    else {
      for (let i = 2 * degree - 2; i >= degree; i--)
        for (let tap = 1; tap < lags.length; tap++) wide[i - lags[tap]] += Math.imul(sign, wide[i]);
    }
    for (let i = 0; i < degree - 1; i++) out[i] = wide[i] + wide[(i + degree) | 0];
    out[degree - 1] = wide[degree - 1];
    return out;
  }

  /** Multiplies `element` in place by z^exponent, for an exponent of either sign. */
  shift(element: Polynomial, exponent: bigint): Polynomial {
    const table = exponent < 0n ? this.backward : this.forward;
    const size = exponent < 0n ? -exponent : exponent;
    if (size >= TABLE_LIMIT) {
      const bits = Math.max(128, Math.floor(MAX_WORK / this.degree ** 2));
      checkBits(`for a lag of ${this.degree}, the stride`, size, bits);
      const power = raise(this.entry(table, 0, 1), size, this.monomial(0), (a, b) => this.multiply(a, b));
      return this.multiply(element, power, element);
    }
    const { digitBits } = this;
    for (let rest = size, first = 0; rest > 0n; rest >>= 32n, first += 32 / digitBits) {
      for (
        let digits = Number(rest & 0xffffffffn), place = first;
        digits !== 0;
        digits >>>= digitBits, place++
      ) {
        const digit = digits & ((1 << digitBits) - 1);
        if (digit !== 0) this.multiply(element, this.entry(table, place, digit), element);
      }
    }
    return element;
  }

  /** z^exponent: word n + exponent of a sequence is these coefficients times the words from n on. */
  power(exponent: bigint): Polynomial {
    return this.shift(this.monomial(0), exponent);
  }

  private entry(table: Polynomial[], place: number, digit: number): Polynomial {
    const index = (place << this.digitBits) | digit;
    table[index] ??= this.buildEntry(table, place, digit);
    return table[index];
  }

  private buildEntry(table: Polynomial[], place: number, digit: number): Polynomial {
    const lowestBit = digit & -digit;
    if (lowestBit !== digit) {
      return this.multiply(this.entry(table, place, lowestBit), this.entry(table, place, digit - lowestBit));
    }
    if (digit === 1 && place === 0) return table === this.forward ? this.monomial(1) : this.inverseOfZ();
    const root =
      digit > 1
        ? this.entry(table, place, digit >> 1)
        : this.entry(table, place - 1, 1 << (this.digitBits - 1));
    return this.multiply(root, root);
  }

  /** From z (z^(l-1) - sign (z^(l-k-1) + ...)) = 1. */
  private inverseOfZ(): Polynomial {
    const inverse = this.monomial(this.degree - 1);
    for (const lag of this.lags.slice(1)) inverse[this.degree - lag - 1] = -this.sign;
    return inverse;
  }

  /** The short lags' share of word `n` of a window, as far as they lie inside it. */
  private feedback(window: Int32Array, n: number): number {
    const { lags, separation } = this;
    if (separation > 0) return n < separation ? 0 : window[n - separation];
    let sum = 0;
    for (let tap = lags.length - 1; tap > 0 && lags[tap] <= n; tap--) sum = (sum + window[n - lags[tap]]) | 0;
    return Math.imul(this.sign, sum);
  }

  /** The element A of a window x, for which the sum of x[n] / z^(n+1) is A over the characteristic polynomial. */
  fromWindow(window: Int32Array, out: Polynomial = new Int32Array(this.degree)): Polynomial {
    const last = this.degree - 1;
    for (let n = 0; n <= last; n++) out[last - n] = window[n] - this.feedback(window, n);
    return out;
  }

  /** The inverse of {@link fromWindow}. */
  toWindow(element: Polynomial, window: Int32Array): void {
    const last = this.degree - 1;
    for (let n = 0; n <= last; n++) window[n] = element[last - n] + this.feedback(window, n);
  }
}

const MAX_RINGS = 32;
const rings = /* @__PURE__ */ new Map<string, LagRing>();

/** Engines jump many times in a row, and spelling out a key costs as much as a product. */
let latest: { readonly rule: LagRule; readonly ring: LagRing } | undefined;

/** The ring of a rule, shared with its tables. xor is add modulo 2, and mul is add on exponents. */
export function ringOf(rule: LagRule): LagRing {
  if (latest?.rule === rule) return latest.ring;
  const { lags, op } = rule;
  const sign = op === 'sub' ? -1 : 1;
  const key = `${sign}:${lags.join()}`;
  let ring = rings.get(key);
  if (ring === undefined) {
    if (rings.size === MAX_RINGS) rings.clear();
    ring = new LagRing(lags, sign);
    rings.set(key, ring);
  }
  latest = { rule, ring };
  return ring;
}

/** `compute`, run on first use for each ring and remembered for as long as the ring lives. */
export function oncePerRing<T>(compute: (ring: LagRing) => T): (ring: LagRing) => T {
  const results = new WeakMap<LagRing, T>();
  return (ring) => {
    if (!results.has(ring)) results.set(ring, compute(ring));
    return results.get(ring) as T;
  };
}
