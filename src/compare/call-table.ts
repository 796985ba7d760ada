/** The latest distinct maths calls of the C program, found by function and arguments. */
import { highWord, lowWord } from '../core/doubles.js';
import type { Trace } from './trace.js';

/** One call. */
export interface MathCall {
  readonly code: number;
  readonly x: number;
  readonly y: number;
  readonly result: number;
  readonly stack: number;
  /** How many draws, and how many maths calls, its side had made before it. */
  readonly draws: number;
  readonly ordinal: number;
}

/** How many calls are remembered. */
export const MEMORY = 0x10000;

/** A row holds a call's fields in their order, and then the place of the call before it with the same hash. */
const ROW = 8;

/** Below 2^17. The sign of a zero does not count, since JavaScript's `-n` is -0 where C's integer is 0. */
export function hashOf(index: number, x: number, y: number): number {
  const second = Math.imul(highWord(y + 0) + lowWord(y), 0x85ebca6b);
  return Math.imul(Math.imul(highWord(x + 0) ^ index, 0x9e3779b1) ^ lowWord(x) ^ second, 0x9e3779b1) >>> 15;
}

/** Equality, under which NaN is itself. */
export function isSame(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/** A call's place is its number among the distinct calls. Rows of numbers are three times as quick here as objects. */
export class CallTable {
  count = 0;
  private readonly rows = new Float64Array(ROW * MEMORY);
  private readonly matched = new Uint8Array(MEMORY);
  private readonly heads = new Float64Array(2 ** 17).fill(-1);

  /** Whether the call at this place is still remembered. */
  has(place: number): boolean {
    return place >= 0 && place >= this.count - MEMORY && place < this.count;
  }

  private holds(place: number, index: number, x: number, y: number): boolean {
    const { rows } = this;
    const at = ROW * (place & (MEMORY - 1));
    return isSame(rows[at + 1], x) && isSame(rows[at + 2], y) && (rows[at] & 0xff) === index;
  }

  /** The place of a call, or -1. The `likely` place is tried first. */
  find(index: number, x: number, y: number, likely = -1): number {
    if (this.has(likely) && this.holds(likely, index, x, y)) return likely;
    let place = this.heads[hashOf(index, x, y)];
    while (this.has(place) && !this.holds(place, index, x, y))
      place = this.rows[ROW * (place & (MEMORY - 1)) + ROW - 1];
    return this.has(place) ? place : -1;
  }

  /** Adds the call at which `trace` stands, unless it is known. */
  add({ code, x, y, result, stack }: Trace, draws: number, ordinal: number): void {
    if (this.find(code & 0xff, x, y) >= 0) return;
    const { rows, heads } = this;
    const hash = hashOf(code & 0xff, x, y);
    const at = ROW * (this.count & (MEMORY - 1));
    rows[at] = code;
    rows[at + 1] = x;
    rows[at + 2] = y;
    rows[at + 3] = result;
    rows[at + 4] = stack;
    rows[at + 5] = draws;
    rows[at + 6] = ordinal;
    rows[at + 7] = heads[hash];
    this.matched[at / ROW] = 0;
    heads[hash] = this.count++;
  }

  at(place: number): MathCall {
    const { rows } = this;
    const at = ROW * (place & (MEMORY - 1));
    return {
      code: rows[at] | 0,
      x: rows[at + 1],
      y: rows[at + 2],
      result: rows[at + 3],
      stack: rows[at + 4] | 0,
      draws: rows[at + 5],
      ordinal: rows[at + 6],
    };
  }

  /** Whether the call is remembered, and the port has not made it. */
  isOpen(place: number): boolean {
    return this.has(place) && this.matched[place & (MEMORY - 1)] === 0;
  }

  /** Notes that the port has made it too. */
  close(place: number): void {
    this.matched[place & (MEMORY - 1)] = 1;
  }
}
