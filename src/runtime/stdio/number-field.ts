/**
 * The one parser of numbers in text. It takes bytes for as long as they could continue a number, and notes how many
 * of them make a whole one. Its callers differ in what they do when those two counts differ, as they do for `1e`.
 */
import { Digits } from './nearest.js';
import { EOF, type Reader } from './reader.js';

const [OPEN, CLOSE, PLUS, MINUS, POINT, ZERO] = [40, 41, 43, 45, 46, 48];
const [UNDERSCORE, LETTER_I, LETTER_N] = [95, 105, 110];

/** Beyond this, an exponent gives 0 or infinity whatever the digits are. */
const MAX_EXPONENT = 1e15;

/** Beyond this, no C integer type has room. */
const TOO_LARGE = 1n << 65n;

const digits = /* @__PURE__ */ new Digits();

/** What a byte is worth as a digit: 0 to 35, or more if it is none. */
function worthOf(byte: number): number {
  if (byte >= ZERO && byte <= ZERO + 9) return byte - ZERO;
  return (byte | 32) >= 97 ? (byte | 32) - 87 : 99;
}

/** An integer as `strtol` or `strtoul` gives it: beyond the type's range, its limit. */
export function toLong(value: number | bigint, isSigned: boolean): bigint {
  const [whole, most] = [BigInt(value), (1n << (isSigned ? 63n : 64n)) - 1n];
  if (isSigned) return whole > most ? most : whole < -most ? -most - 1n : whole;
  return whole > most || whole < -most ? most : BigInt.asUintN(64, whole);
}

/** The reading of one number, of at most `limit` bytes. */
export class NumberField {
  /** How many bytes were taken. */
  taken = 0;
  /** How many of the first of them make the number; 0 if none do. */
  valid = 0;
  isNegative = false;
  /** Whether a word such as `infinity` broke off, and where the `0x` of a real ends. */
  private isHalfWord = false;
  private prefixEnd = -1;

  constructor(
    private readonly reader: Reader,
    private readonly limit = 0x3fffffff,
  ) {}

  private peek(): number {
    return this.taken < this.limit ? this.reader.peek() : EOF;
  }

  private take(): void {
    this.reader.at++;
    this.taken++;
  }

  /** Takes `byte` if it comes next. */
  private takes(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.take();
    return true;
  }

  /** Takes as much of a word as comes next, in either case, and tells whether that was all. */
  private takesWord(word: string): boolean {
    for (let i = 0; i < word.length; i++) {
      if ((this.peek() | 32) !== word.charCodeAt(i)) return false;
      this.take();
    }
    return true;
  }

  /** Takes a sign, and tells whether it was a minus. */
  private takesMinus(): boolean {
    return !this.takes(PLUS) && this.takes(MINUS);
  }

  /** Takes a 0, which is a number, and then an x. */
  private takesHexPrefix(): boolean {
    if (!this.takes(ZERO)) return false;
    this.valid = this.taken;
    return this.takesWord('x');
  }

  /**
   * An integer: a number if it is safe, and else a bigint, which stops growing beyond 2^65.
   *
   * @param base from 2 to 36, or 0 to go by a prefix as C does
   */
  integer(base: number): number | bigint {
    this.isNegative = this.takesMinus();
    const isHex = (base === 0 || base === 16) && this.takesHexPrefix();
    const radix = isHex ? 16 : base || (this.valid > 0 ? 8 : 10);
    let small = 0;
    let large: bigint | undefined;
    for (let worth = worthOf(this.peek()); worth < radix; worth = worthOf(this.peek())) {
      this.take();
      this.valid = this.taken;
      if (large === undefined && small * radix + worth <= Number.MAX_SAFE_INTEGER)
        small = small * radix + worth;
      else if (large === undefined || large < TOO_LARGE)
        large = (large ?? BigInt(small)) * BigInt(radix) + BigInt(worth);
    }
    if (large !== undefined) return this.isNegative ? -large : large;
    return this.isNegative ? 0 - small : small;
  }

  /** A real in decimal digits, as C++'s streams have it. */
  decimal(isFloat: boolean): number {
    this.isNegative = this.takesMinus();
    return (this.isNegative ? -1 : 1) * this.positional(10, isFloat);
  }

  /** A real as `strtod` has it: in decimal or hex, or as a word. */
  real(isFloat: boolean): number {
    const value = this.anyReal(isFloat);
    if (Number.isNaN(value) && this.takes(OPEN)) {
      while (worthOf(this.peek()) < 36 || this.peek() === UNDERSCORE) this.take();
      if (this.takes(CLOSE)) this.valid = this.taken;
    }
    return value;
  }

  /** A real as `scanf` has it, which cannot put bytes back: it swallows a dangling e, and fails on half a word. */
  scannedReal(isFloat: boolean): number | undefined {
    const value = this.anyReal(isFloat);
    // The byte that spoils a word is lost too.
    if (this.isHalfWord && this.peek() !== EOF) this.take();
    return this.valid === 0 || this.isHalfWord || this.taken === this.prefixEnd ? undefined : value;
  }

  private anyReal(isFloat: boolean): number {
    this.isNegative = this.takesMinus();
    const sign = this.isNegative ? -1 : 1;
    const letter = this.peek() | 32;
    if (letter === LETTER_N) return this.takesName('nan') ? Number.NaN : 0;
    if (letter === LETTER_I) {
      if (this.takesName('inf') && (this.peek() | 32) === LETTER_I) this.takesName('inity');
      return sign * Number.POSITIVE_INFINITY;
    }
    const isHex = this.limit - this.taken > 2 && this.takesHexPrefix();
    if (isHex) this.prefixEnd = this.taken;
    return sign * this.positional(isHex ? 16 : 10, isFloat);
  }

  private takesName(name: string): boolean {
    this.isHalfWord = !this.takesWord(name);
    if (!this.isHalfWord) this.valid = this.taken;
    return !this.isHalfWord;
  }

  /** Digits with a point and an exponent. A 0 that was taken before counts as a decimal digit. */
  private positional(radix: 10 | 16, isFloat: boolean): number {
    const before = radix === 10 ? 0 : this.valid;
    digits.clear();
    this.takeDigits(radix);
    const places = this.takes(POINT) ? this.takeDigits(radix) : 0;
    if (this.valid === before) return 0;
    this.valid = this.taken;
    const exponent = this.takesWord(radix === 10 ? 'e' : 'p') ? this.exponent() : 0;
    return radix === 10
      ? digits.timesTenTo(exponent - places, isFloat)
      : digits.timesTwoTo(exponent - 4 * places, isFloat);
  }

  /** Gives how many there were. */
  private takeDigits(radix: number): number {
    const { taken: start, reader } = this;
    // Decimal digits that have been fetched take a short cut.
    const { bytes, at: first } = reader;
    const end = Math.min(reader.end, first + this.limit - start);
    let at = first;
    for (; at < end && (bytes[at] - ZERO) >>> 0 < 10; at++) digits.add(bytes[at] - ZERO);
    reader.at = at;
    this.taken += at - first;
    for (let worth = worthOf(this.peek()); worth < radix; worth = worthOf(this.peek())) {
      this.take();
      digits.add(worth);
    }
    if (this.taken > start) this.valid = this.taken;
    return this.taken - start;
  }

  private exponent(): number {
    const isNegative = this.takesMinus();
    let size = 0;
    for (let worth = worthOf(this.peek()); worth < 10; worth = worthOf(this.peek())) {
      this.take();
      this.valid = this.taken;
      size = Math.min(10 * size + worth, MAX_EXPONENT);
    }
    return isNegative ? 0 - size : size;
  }
}
