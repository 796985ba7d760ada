/** C++'s two Mersenne Twisters, as full Engines. */
import { LITTLE_ENDIAN } from '../core/byte-order.js';
import { checkArray, checkOutput, checkWhole, toBigInt, toInteger, toWords } from '../core/checks.js';
import {
  type Engine,
  type EngineState,
  type Integer,
  joinHalves,
  type OutputArray,
  type OutputRange,
  RANGE_32,
} from '../core/engine.js';
import { exposeState } from '../core/inspect.js';
import { listWords, openState, saveState } from '../core/state.js';
import {
  AREAS,
  BLOCK_WORDS,
  BLOCKS_A_TURN,
  firstBlocks,
  RULE_32,
  RULE_64,
  type TwisterRule,
  top53,
  workspace,
} from '../kernels/twister.js';
import { searchDistance } from '../unrank/bounded-search.js';
import { mod } from '../unrank/integers.js';
import type { Model } from '../unrank/model.js';
import { jumpBlock, MAX_STEPS_BACK, stepBlockBack } from '../unrank/twister-jump.js';
import { type CxxOptions, gccIn, numbersOfState, type Seed, toGcc } from './cxx.js';
import { LEMIRE_FROM, scaleLong, scaleWord, WORD } from './lemire.js';
import { asSeeded, blockOf, isZero, newBlock, seedBlock, valuesOf } from './twister-block.js';

const DEFAULT_SEED = 5489;

/** In place of a seed, for an engine whose state is about to be written. */
const UNSEEDED = {} as Seed;

/** Up to this many blocks, stepping is quicker than a polynomial. */
const MAX_STEPS = 16_000;

const RANGE_53: OutputRange = { min: 0, step: 1, count: 0x20000000000000 };

function nameOf({ width }: TwisterRule): string {
  return width === 1 ? 'mt19937' : 'mt19937_64';
}

/** What the Twisters share. As in C++, the state is a block and how much of it is used, which a draw leaves above 0. */
export abstract class Twister {
  /** The major release of GCC whose distributions draw from this engine. */
  readonly gcc: number = 0;
  readonly #rule: TwisterRule;
  readonly #block = newBlock();
  /** The block, tempered. It is kept up only while some of it is unused. */
  readonly #outputs = newBlock();
  /** In words. */
  #used = BLOCK_WORDS;

  /** @internal */
  protected constructor(rule: TwisterRule, seed: Seed | undefined, options: CxxOptions) {
    this.gcc = gccIn(options);
    this.#rule = rule;
    if (seed !== UNSEEDED) this.seed(seed);
    exposeState(this);
  }

  abstract get range(): OutputRange;

  /** Starts again from `seed`, by default 5489. */
  seed(seed: Seed = DEFAULT_SEED): void {
    seedBlock(this.#rule, seed, this.#block);
    this.#used = BLOCK_WORDS;
  }

  /** @internal The outputs, into which {@link _take} points. */
  get _outputs(): Int32Array {
    return this.#outputs;
  }

  /** @internal Uses up one output of `width` words, and gives its place. */
  _take(width: number): number {
    if (this.#used === BLOCK_WORDS) this.#nextBlock();
    const at = this.#used;
    this.#used = (at + width) | 0;
    return at;
  }

  /** @internal Every GCC rounds the next 64 bits of outputs once. */
  _tryFraction(): number {
    const at = this.#used;
    const outputs = this.#outputs;
    if (at > BLOCK_WORDS - 2) return +this.#fractionAcrossBlocks();
    this.#used = (at + 2) | 0;
    return (outputs[at] >>> 0) * 2 ** -64 + (outputs[at + 1] >>> 0) * 2 ** -32;
  }

  #fractionAcrossBlocks(): number {
    return (this.#outputs[this._take(1)] >>> 0) * 2 ** -64 + (this.#outputs[this._take(1)] >>> 0) * 2 ** -32;
  }

  #nextBlock(): void {
    const space = workspace();
    const blocks = firstBlocks();
    const next = AREAS.sequence + BLOCK_WORDS;
    blocks[0].set(this.#block);
    space.extend(this.#rule, next, next + BLOCK_WORDS);
    space.temper(this.#rule, next, next + BLOCK_WORDS, AREAS.outputs);
    this.#block.set(blocks[1]);
    this.#outputs.set(blocks[2]);
    this.#used = 0;
  }

  /** Moves the block on by `count` blocks, at most a turn's, which then follow the old one in the workspace. */
  #step(count: number): void {
    const { words, extend } = workspace();
    const last = AREAS.sequence + count * BLOCK_WORDS;
    words.set(this.#block, AREAS.sequence);
    extend(this.#rule, AREAS.sequence + BLOCK_WORDS, last + BLOCK_WORDS);
    this.#block.set(words.subarray(last, last + BLOCK_WORDS));
  }

  /** Tempers a new block, of which `used` words count as used. */
  #place(used: number): void {
    const { words, temper } = workspace();
    words.set(this.#block, AREAS.outputs);
    temper(this.#rule, AREAS.outputs, AREAS.outputs + BLOCK_WORDS, AREAS.outputs);
    this.#outputs.set(words.subarray(AREAS.outputs, AREAS.outputs + BLOCK_WORDS));
    this.#used = used;
  }

  /** @throws RangeError if `out` has 32-bit elements and the values need more */
  fill<T extends OutputArray>(out: T): T {
    checkOutput(out, this.range);
    this.#fill(out, 1);
    return out;
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    this.#fill(out, 1 / this.range.count);
    return out;
  }

  #fill(out: OutputArray, scale: number): void {
    const { words, doublesOf } = workspace();
    const { width } = this.#rule;
    for (let done = 0; done < out.length; ) {
      const count = this.#takeMany(width * (out.length - done)) / width;
      const isWords = out.BYTES_PER_ELEMENT === 4;
      out.set(
        isWords ? words.subarray(AREAS.outputs, AREAS.outputs + count) : doublesOf(this.#rule, count, scale),
        done,
      );
      done += count;
    }
  }

  /** Uses up at most `wanted` words of outputs, puts them into the workspace, and gives their number. */
  #takeMany(wanted: number): number {
    const { words, temper } = workspace();
    if (this.#used === BLOCK_WORDS && wanted > BLOCK_WORDS) {
      const length = BLOCK_WORDS * Math.min(Math.floor((wanted - 1) / BLOCK_WORDS), BLOCKS_A_TURN);
      this.#step(length / BLOCK_WORDS);
      temper(this.#rule, AREAS.sequence + BLOCK_WORDS, AREAS.sequence + BLOCK_WORDS + length, AREAS.outputs);
      return length;
    }
    const first = this._take(0);
    this.#used = Math.min(first + wanted, BLOCK_WORDS);
    words.set(this.#outputs.subarray(first, this.#used), AREAS.outputs);
    return this.#used - first;
  }

  /** A stride of any size and either sign. The time grows with its number of digits, up to those of the period. */
  jump(stride: Integer): this {
    checkWhole('stride', stride);
    if (Number(stride) === 0) return this;
    const rule = this.#rule;
    const end = this.#used + rule.width * Number(stride);
    const blocks = Math.ceil(end / BLOCK_WORDS) - 1;
    if (blocks === 0 && this.#used < BLOCK_WORDS) this.#used = end;
    else if (blocks >= -MAX_STEPS_BACK && blocks <= MAX_STEPS) {
      if (blocks <= 0) stepBlockBack(rule, this.#block, -blocks);
      for (let left = blocks; left > 0; left -= BLOCKS_A_TURN) this.#step(Math.min(left, BLOCKS_A_TURN));
      this.#place(end - blocks * BLOCK_WORDS);
    } else {
      const farEnd = BigInt(this.#used) + BigInt(rule.width) * BigInt(stride);
      const used = BLOCK_WORDS - Number(mod(-farEnd, BigInt(BLOCK_WORDS)));
      jumpBlock(rule, this.#block, BigInt(stride), (this.#used - used) / rule.width);
      this.#place(used);
    }
    return this;
  }

  /** C++'s name for a jump forward. */
  discard(count: Integer): void {
    this.jump(toBigInt('count', count, 0n));
  }

  /** @internal */
  protected load(block: Int32Array, used: number): this {
    if (isZero(block)) throw new RangeError('the state must not be all zero: that state never changes');
    this.#block.set(block);
    this.#place(used);
    return this;
  }

  /** @internal */
  protected loadText(text: string): this {
    const { width } = this.#rule;
    const length = BLOCK_WORDS / width;
    const values = numbersOfState(nameOf(this.#rule), text, length + 1);
    const used = toInteger('the last number of the state text', values.pop(), 0, length);
    return this.load(blockOf(this.#rule, values), width * used);
  }

  /** @internal */
  protected loadSaved({ words, used }: EngineState): this {
    const { width } = this.#rule;
    const count = toInteger('state.used', used, 0, BLOCK_WORDS / width);
    return this.load(toWords('state.words', words, BLOCK_WORDS), width * count);
  }

  clone(): this {
    const copy: Twister = new (this.#rule.width === 1 ? Mt19937 : Mt19937_64)(UNSEEDED, { gcc: this.gcc });
    copy.#block.set(this.#block);
    copy.#outputs.set(this.#outputs);
    copy.#used = this.#used;
    return copy as this;
  }

  /** What C++'s `<<` writes: the block, and how many of its values are used. */
  toString(): string {
    const rule = this.#rule;
    const block = this.#used === BLOCK_WORDS ? asSeeded(rule, this.#block) : this.#block;
    return `${valuesOf(rule, block).join(' ')} ${this.#used / rule.width}`;
  }

  toJSON(): EngineState {
    const rule = this.#rule;
    const block = this.#block.slice();
    // Equal states must save alike, so the bits that no draw depends on are set by the rule.
    if (this.#used > 0) stepBlockBack(rule, block, 0);
    return saveState(nameOf(rule), { gcc: this.gcc, used: this.#used / rule.width, words: listWords(block) });
  }

  /** @internal */
  _model(this: Twister & Engine): Model {
    return { kind: 'searched', name: nameOf(this.#rule), distanceTo: (to) => searchDistance(this, to) };
  }
}

/**
 * C++'s `std::mt19937`. Not for secrets.
 *
 * @example
 * new mt19937().jump(9999).draw(); // 4123659995
 */
export class Mt19937 extends Twister implements Engine {
  /** @param seed 5489 by default */
  constructor(seed?: Seed, options: CxxOptions = {}) {
    super(RULE_32, seed, options);
  }

  /** Reads what C++'s `<<` or {@link toString} wrote. @throws RangeError, naming the damage, for any other text */
  static fromString(text: string, options?: CxxOptions): Mt19937 {
    return new Mt19937(undefined, options).loadText(text);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Mt19937 {
    const saved = openState(state, 'mt19937');
    return new Mt19937(undefined, { gcc: toGcc('state.gcc', saved.gcc) }).loadSaved(saved);
  }

  get range(): OutputRange {
    return RANGE_32;
  }

  min(): number {
    return 0;
  }

  max(): number {
    return 0xffffffff;
  }

  /** C++'s `gen()`. */
  draw(): number {
    return this.next();
  }

  next(): number {
    return this._outputs[this._take(1)] >>> 0;
  }

  /** One draw over 2^32. A `uniform_real_distribution` takes two. */
  nextDouble(): number {
    return this.next() * 2 ** -32;
  }

  /** @internal */
  _tryBelow(n: number): number {
    return this.gcc >= LEMIRE_FROM && n < WORD ? scaleWord(this.next(), n) : -1;
  }
}

/**
 * C++'s `std::mt19937_64`. Not for secrets.
 *
 * @example
 * new mt19937_64().jump(9999).draw(); // 9981545732273789042n
 */
export class Mt19937_64 extends Twister implements Engine {
  /** The outputs again, where the machine's byte order makes their halves one value. */
  #longs: BigUint64Array | undefined;

  /** @param seed 5489 by default */
  constructor(seed?: Seed, options: CxxOptions = {}) {
    super(RULE_64, seed, options);
  }

  /** Reads what C++'s `<<` or {@link toString} wrote. @throws RangeError, naming the damage, for any other text */
  static fromString(text: string, options?: CxxOptions): Mt19937_64 {
    return new Mt19937_64(undefined, options).loadText(text);
  }

  /** Revives what {@link toJSON} saved. */
  static fromJSON(state: unknown): Mt19937_64 {
    const saved = openState(state, 'mt19937_64');
    return new Mt19937_64(undefined, { gcc: toGcc('state.gcc', saved.gcc) }).loadSaved(saved);
  }

  get range(): OutputRange {
    return RANGE_53;
  }

  min(): bigint {
    return 0n;
  }

  max(): bigint {
    return 0xffffffffffffffffn;
  }

  /** C++'s `gen()`. */
  draw(): bigint {
    const at = this._take(2);
    const outputs = this._outputs;
    if (!LITTLE_ENDIAN) return joinHalves(outputs, at);
    this.#longs ??= new BigUint64Array(outputs.buffer, outputs.byteOffset, BLOCK_WORDS / 2);
    return this.#longs[at >> 1];
  }

  /** The top 53 bits of one draw. */
  next(): number {
    return top53(this._outputs, this._take(2));
  }

  nextDouble(): number {
    return this.next() * 2 ** -53;
  }

  /** @internal */
  _tryBelow(n: number): number {
    return this.gcc >= LEMIRE_FROM && n < WORD ? scaleLong(this._outputs, this._take(2), n) : -1;
  }

  /** @internal */
  _nextHalves(halves: Int32Array): void {
    const at = this._take(2);
    halves[0] = this._outputs[at];
    halves[1] = this._outputs[at + 1];
  }
}
