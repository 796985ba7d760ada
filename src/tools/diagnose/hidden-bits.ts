/**
 * Finds the lowest bits that outputs lack. out[n] - out[n-l] - out[n-k] is the carry out of the two hidden
 * bits: 1 says that both were 1, and 0 that they were not. Every hidden bit is linear, over GF(2), in the first l.
 */
import { type Layout, RAND_MAX } from '../../glibc/types.js';

/** Up to this many undecided bits are settled by trying every choice. */
const MAX_FREE_BITS = 10;

/** An affine form over GF(2): bit 0 is the constant, and bit i + 1 stands for hidden bit i. */
type Form = bigint;

/** Equations "form = 0", each with a leading unknown that no other has. */
class System {
  private readonly rows: { pivot: bigint; form: Form }[] = [];
  consistent = true;

  /** 0n or 1n if the equations decide the form. */
  reduce(form: Form): Form {
    return this.rows.reduce((rest, row) => (rest & row.pivot ? rest ^ row.form : rest), form);
  }

  /** Adds "form = value", and says whether that was news. */
  require(form: Form, value: 0n | 1n): boolean {
    const rest = this.reduce(form ^ value);
    if (rest === 1n) this.consistent = false;
    if (rest <= 1n) return false;
    const pivot = 1n << BigInt(rest.toString(2).length - 1);
    for (const row of this.rows) if (row.form & pivot) row.form ^= rest;
    this.rows.push({ pivot, form: rest });
    return true;
  }
}

/** Whether the first hidden bits `start` produce exactly these carries. */
function explains({ degree, separation }: Layout, start: number[], carries: number[]): boolean {
  const bits = [...start];
  return carries.every((carry, i) => {
    const [older, newer] = [bits[i], bits[i + degree - separation]];
    bits.push(older ^ newer);
    return (older & newer) === carry;
  });
}

function solve({ degree, separation }: Layout, carries: number[]): System {
  const forms = Array.from({ length: degree }, (_, i) => 2n << BigInt(i));
  const pairs = carries.map((_, i) => {
    const pair = [forms[i], forms[i + degree - separation]];
    forms.push(pair[0] ^ pair[1]);
    return pair;
  });
  const system = new System();
  for (const form of pairs.filter((_, i) => carries[i] === 1).flat()) system.require(form, 1n);
  // "Not both" becomes an equation once one bit is known to be 1, or the two are known to be equal.
  for (let learning = true; learning && system.consistent; ) {
    learning = false;
    for (const pair of pairs.filter((_, i) => carries[i] === 0)) {
      const [older, newer] = pair.map((form) => system.reduce(form));
      if (older === 1n || older === newer) learning = system.require(newer, 0n) || learning;
      else if (newer === 1n) learning = system.require(older, 0n) || learning;
    }
  }
  return system;
}

/** Every choice of first hidden bits that the equations leave, or null if there are too many. */
function candidates(system: System, degree: number): number[][] | null {
  if (!system.consistent) return [];
  const forms = Array.from({ length: degree }, (_, i) => system.reduce(2n << BigInt(i)));
  const free = forms.filter((form, i) => form === 2n << BigInt(i));
  if (free.length > MAX_FREE_BITS) return null;
  let choices = [forms.map((form) => Number(form & 1n))];
  for (const unknown of free) {
    const flips = forms.map((form) => (form & unknown ? 1 : 0));
    choices = choices.flatMap((bits) => [bits, bits.map((bit, i) => bit ^ flips[i])]);
  }
  return choices;
}

/** The lowest bits of the first l values; 'many' if the values leave a choice, 'none' if nothing fits. */
export function hiddenBits(layout: Layout, values: Int32Array): number[] | 'many' | 'none' {
  const { degree, separation } = layout;
  const carries = Array.from(
    values.subarray(degree),
    (value, i) => (value - values[i] - values[i + degree - separation]) & RAND_MAX,
  );
  if (carries.some((carry) => carry > 1)) return 'none';
  // With no carry at all the bits add as integers, so if any start fits, one with a single 1 does too.
  const choices = carries.includes(1)
    ? candidates(solve(layout, carries), degree)
    : Array.from({ length: degree + 1 }, (_, one) => Array.from({ length: degree }, (_, i) => +(i === one)));
  if (choices === null) return 'many';
  const fits = choices.filter((bits) => explains(layout, bits, carries));
  return fits.length > 1 ? 'many' : (fits[0] ?? 'none');
}
