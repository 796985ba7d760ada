/** A running lagged generator that draws a block ahead. Every lagged engine is one of these inside. */
import type { OutputArray } from '../core/engine.js';
import { extendWords, fillLagged, type LagRule, WHOLE_WORDS, type WordOutput } from './lagged.js';
import { BLOCK, MIN_SIMD_LENGTH } from './wasm.js';

/** Blocks start this small after every reset and then double, so that a few draws never pay for many. */
const FIRST_BLOCK = 16;

/** The state is the `degree` words before the cursor; the words from there to the limit are drawn ahead. */
export class LagSequence {
  readonly degree: number = 0;
  private words: Int32Array;
  private cursor = 0;
  private limit = 0;
  private block = 0;
  /** The phase less the cursor, modulo the degree, so that a draw has only the cursor to move. */
  private phaseOffset = 0;

  constructor(
    readonly rule: LagRule,
    window: Int32Array,
    phase = 0,
  ) {
    this.degree = window.length;
    this.words = new Int32Array(this.degree + FIRST_BLOCK);
    this.reset(window, phase);
  }

  /** Starts again after the words of `window`. */
  reset(window: Int32Array, phase: number): void {
    this.words.set(window);
    this.cursor = this.limit = this.degree;
    this.block = FIRST_BLOCK;
    this.phaseOffset = phase;
  }

  /** The number of draws modulo the degree. */
  get phase(): number {
    return (this.phaseOffset + this.cursor) % this.degree;
  }

  /** A copy of the last words, oldest first. A new array costs as much as a hundred draws, so one may be given. */
  window(into?: Int32Array): Int32Array {
    const { words, cursor, degree } = this;
    if (into === undefined) return words.slice(cursor - degree, cursor);
    for (let i = 0; i < degree; i++) into[i] = words[cursor - degree + i];
    return into;
  }

  /** The next word, signed. */
  next(): number {
    const { cursor } = this;
    if (cursor === this.limit) return this.nextOfNewBlock();
    this.cursor = (cursor + 1) | 0;
    return this.words[cursor];
  }

  /** Apart, so that the common path reloads nothing that this call might have changed. */
  private nextOfNewBlock(): number {
    this.drawAhead();
    return this.words[this.cursor++];
  }

  /** A copy of the next `degree` words, which stay undrawn. */
  upcoming(): Int32Array {
    const window = this.window();
    fillLagged(this.rule, window, new Int32Array(this.degree), WHOLE_WORDS);
    return window;
  }

  private drawAhead(): void {
    const { degree, block, cursor, words } = this;
    this.phaseOffset = this.phase;
    if (words.length < degree + block) {
      this.words = new Int32Array(degree + Math.max(block, MIN_SIMD_LENGTH));
      this.words.set(words.subarray(cursor - degree, cursor));
    } else if (cursor > degree) {
      words.copyWithin(0, cursor - degree, cursor);
    }
    this.cursor = degree;
    this.limit = degree + block;
    this.block = Math.min(2 * block, BLOCK / 2);
    // Short runs stay clear of WebAssembly, which then is never started for a program that draws little.
    if (block < 1024) extendWords(this.rule, this.words, degree, this.limit);
    else fillLagged(this.rule, this.window(), this.words.subarray(degree, this.limit), WHOLE_WORDS);
  }

  /** Fills `out` with the next outputs. */
  fill(out: OutputArray, form: WordOutput): void {
    if (out.length < MIN_SIMD_LENGTH) {
      for (let i = 0; i < out.length; i++) out[i] = (this.next() >>> form.shift) * form.scale;
      return;
    }
    const window = this.window();
    fillLagged(this.rule, window, out, form);
    this.reset(window, (this.phase + out.length) % this.degree);
  }

  /** Moves by `stride` if stepping is cheaper than a jump, and says whether it did. */
  step(stride: number | bigint): boolean {
    const { degree } = this;
    let rest = Number(stride);
    if (rest < degree - this.cursor || rest > BLOCK + (degree * degree) / 4) return false;
    while (rest > this.limit - this.cursor) {
      rest -= this.limit - this.cursor;
      this.cursor = this.limit;
      this.drawAhead();
    }
    this.cursor += rest;
    return true;
  }
}
