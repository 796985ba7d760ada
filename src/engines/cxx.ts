/** What C++'s engines have in common: their seeds, the release of GCC, and their state as text. */
import { checkObject, checkString, show, toBigInt, toInteger } from '../core/checks.js';
import type { Integer } from '../core/engine.js';
import type { SeedSeq } from './seed-seq.js';

/** An integer, which C++ takes modulo 2^64, or a `seed_seq`. */
export type Seed = Integer | SeedSeq;

/** The options of C++'s engines. */
export interface CxxOptions {
  /** The major release of GCC that built the original, from 8 on; 12 by default. The distributions follow it. */
  readonly gcc?: number | undefined;
}

/** The release that is followed where none is named. */
export const DEFAULT_GCC = 12;

/** From this release on, `generate_canonical` is that of P0952. */
export const NEW_FRACTIONS_FROM = 16;

/** A release, checked. What releases before 8 give is not known. */
export function toGcc(name: string, gcc: unknown): number {
  return toInteger(name, gcc, 8, 99);
}

/** The release that `options` names. */
export function gccIn(options: CxxOptions): number {
  checkObject('options', options);
  return toGcc('gcc', options.gcc ?? DEFAULT_GCC);
}

/** Whether a seed is a `seed_seq`. It goes by shape, so that a program without one does not bundle it. */
export function isSequence(seed: Seed): seed is SeedSeq {
  return typeof (seed as Partial<SeedSeq> | null)?.generate === 'function';
}

/** An integer seed as C++'s `unsigned long` takes it: cut toward zero, then modulo 2^64. */
export function toLongSeed(seed: unknown): bigint {
  return BigInt.asUintN(64, toBigInt('seed', typeof seed === 'number' ? Math.trunc(seed) : seed));
}

/** The `count` numbers of a state that C++'s `<<` wrote. */
export function numbersOfState(engine: string, text: unknown, count: number): bigint[] {
  checkString('text', text);
  const fields = text.match(/\S+/g) ?? [];
  const damaged = fields.findIndex((field) => !/^\d{1,20}$/.test(field));
  if (damaged >= 0)
    throw new RangeError(
      `number ${damaged + 1} of the state text must be at most 20 digits, got ${show(fields[damaged])}`,
    );
  if (fields.length !== count) {
    const needed = count === 1 ? 'one number' : `${count} numbers`;
    throw new RangeError(`the state text of ${engine} must hold ${needed}, got ${fields.length}`);
  }
  return fields.map(BigInt);
}
