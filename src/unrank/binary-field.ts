/** Discrete logarithms to the base z in GF(2^l), for l up to 64, by Pohlig-Hellman and baby-step giant-step. */
import { inverseMod, mod, raise } from './integers.js';
import { type LagRing, oncePerRing, type Polynomial } from './lag-ring.js';
import { primeFactors } from './primes.js';

/** A polynomial over GF(2), as two 32-bit halves. */
interface Element {
  readonly low: number;
  readonly high: number;
}

const ONE: Element = { low: 1, high: 0 };
const Z: Element = { low: 2, high: 0 };

/** The largest prime factor of 2^l - 1 that is searched; its table takes 4 MB. */
const MAX_PRIME = 0x100000000n;

function equal(a: Element, b: Element): boolean {
  return a.low === b.low && a.high === b.high;
}

function pack(bit: (exponent: number) => boolean): Element {
  let [low, high] = [0, 0];
  for (let i = 0; i < 32; i++) {
    if (bit(i)) low |= 1 << i;
    if (bit(i + 32)) high |= 1 << i;
  }
  return { low, high };
}

class Field {
  /** The modulus, but for a z^64 term, which drops out by itself. */
  private readonly modulus: Element;
  private readonly degree: number;

  constructor({ degree, lags }: LagRing) {
    this.degree = degree;
    this.modulus = pack((exponent) => exponent === degree || lags.includes(degree - exponent));
  }

  multiply(a: Element, b: Element): Element {
    const { degree, modulus } = this;
    let low = 0;
    let high = 0;
    // Horner's rule. Masks of all ones or all zeros stand in for branches that could not be predicted.
    for (let i = degree - 1; i >= 0; i--) {
      const overflow = ((degree > 32 ? high : low) << (32 - degree)) >> 31;
      const term = ((i >= 32 ? b.high : b.low) << (31 - i)) >> 31;
      high = ((high << 1) | (low >>> 31)) ^ (overflow & modulus.high) ^ (term & a.high);
      low = (low << 1) ^ (overflow & modulus.low) ^ (term & a.low);
    }
    return { low, high };
  }

  power(base: Element, exponent: bigint): Element {
    return raise(base, exponent, ONE, (a, b) => this.multiply(a, b));
  }
}

/** The subgroup whose order is one prime's full power in 2^l - 1, with its baby steps in a hash table. */
class Subgroup {
  private readonly base: Element;
  private readonly giant: Element;
  private readonly babySteps: number;
  /** Pairs of a fingerprint and the exponent + 1; 0 marks a free slot. */
  private readonly slots: Int32Array;

  constructor(
    private readonly field: Field,
    readonly order: bigint,
    readonly cofactor: bigint,
  ) {
    this.base = field.power(Z, cofactor);
    // Four times the balanced number: the table is built once, and the giant steps are paid on every call.
    this.babySteps = Math.min(Number(order), Math.ceil(4 * Math.sqrt(Number(order))));
    this.slots = new Int32Array(4 << (32 - Math.clz32(this.babySteps - 1)));
    let element = ONE;
    for (let exponent = 0; exponent < this.babySteps; exponent++) {
      const key = fingerprint(element);
      let slot = this.firstSlot(key);
      while (this.slots[slot + 1] !== 0) slot = (slot + 2) & (this.slots.length - 1);
      this.slots[slot] = key;
      this.slots[slot + 1] = exponent + 1;
      element = field.multiply(element, this.base);
    }
    this.giant = field.power(element, order - 1n);
  }

  private firstSlot(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> (Math.clz32(this.slots.length) + 1)) & ~1;
  }

  /** The logarithm of `value`, modulo this subgroup's order. */
  log(value: Element): bigint {
    const { field, slots } = this;
    const target = field.power(value, this.cofactor);
    let element = target;
    for (let passed = 0; ; passed += this.babySteps) {
      const key = fingerprint(element);
      for (let slot = this.firstSlot(key); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
        if (slots[slot] !== key) continue;
        const exponent = BigInt(passed + slots[slot + 1] - 1);
        if (equal(field.power(this.base, exponent), target)) return exponent;
      }
      element = field.multiply(element, this.giant);
    }
  }
}

function fingerprint({ low, high }: Element): number {
  return low ^ Math.imul(high, 0x85ebca6b);
}

/** Gives the n below 2^l - 1 with `from` z^n = `to` modulo 2. Neither may be 0 modulo 2. */
export type BinaryLog = (from: Polynomial, to: Polynomial) => bigint;

function buildLog(ring: LagRing): BinaryLog | null {
  if (ring.degree > 64) return null;
  const field = new Field(ring);
  const order = (1n << BigInt(ring.degree)) - 1n;
  const primes = primeFactors(order);
  const isPrimitive =
    equal(field.power(Z, order), ONE) && primes.every((prime) => !equal(field.power(Z, order / prime), ONE));
  if (!isPrimitive || primes.some((prime) => prime > MAX_PRIME)) return null;
  const subgroups = [...new Set(primes)].map((prime) => {
    const size = prime ** BigInt(primes.filter((other) => other === prime).length);
    return new Subgroup(field, size, order / size);
  });
  return (from, to) => {
    const [start, end] = [from, to].map((element) => pack((exponent) => (element[exponent] & 1) === 1));
    const ratio = field.multiply(end, field.power(start, order - 1n));
    // The Chinese remainder theorem; a cofactor is coprime to its subgroup's order by construction.
    const terms = subgroups.map(
      (group) => group.log(ratio) * group.cofactor * (inverseMod(group.cofactor, group.order) as bigint),
    );
    const sum = terms.reduce((total, term) => total + term);
    return mod(sum, order);
  };
}

/** The ring's logarithm modulo 2, built on first use; null if z is not primitive or the field is too hard. */
export const binaryLogOf = /* @__PURE__ */ oncePerRing(buildLog);
