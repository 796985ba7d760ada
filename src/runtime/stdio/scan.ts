/** `scanf`'s formats, and the reading of input by them, as glibc does it in the C locale. */
import { show } from '../../core/checks.js';
import { decode, toBytes } from './bytes.js';
import { bitsOf, remembering } from './directives.js';
import { NumberField, toLong } from './number-field.js';
import { EOF, isSpace, type Reader } from './reader.js';

/** What a conversion gives: a number, a bigint for an integer beyond 2^53, or a string for `%s`, `%c` and `%[`. */
export type Scanned = number | bigint | string;

/** One step of a format. It gives a value, true if it matched and has none, and false if it did not match. */
interface Step {
  readonly skipsSpace: boolean;
  readonly isKept: boolean;
  /** Undefined for white space in the format, and for `%n`, which is kept. */
  readonly read: ((reader: Reader) => Scanned | boolean) | undefined;
}

const DIRECTIVE = /%([*']*)(\d*)(hh|ll|[hlzjtLq]?)(\[\^?.[^\]]*\]|.?)|[^%]/gsu;
const BASES: Record<string, number> = { d: 10, i: 0, u: 10, o: 8, x: 16, X: 16 };

function literal(byte: number, skipsSpace = false): Step {
  const read = (reader: Reader): boolean => {
    if (reader.peek() !== byte) return false;
    reader.at++;
    return true;
  };
  return { skipsSpace, isKept: false, read: isSpace(byte) ? undefined : read };
}

function integerReader(letter: string, length: string, width: number | undefined): Step['read'] {
  const isSigned = letter === 'd' || letter === 'i';
  const bits = bitsOf(length);
  const base = BASES[letter];
  return (reader) => {
    const field = new NumberField(reader, width);
    const value = field.integer(base);
    // glibc looks at the next byte even where the width is used up, which may meet the end.
    reader.peek();
    if (field.valid === 0) return false;
    if (typeof value === 'number' && value >= 0 && value < 2 ** (bits - 1)) return value;
    const wrapped = (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, toLong(value, isSigned));
    return Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
  };
}

/** Which bytes a set such as `[^a-z]` holds. A dash that joins no rising range stands for itself. */
function membersOf(set: string): Uint8Array {
  const isNegated = set[1] === '^';
  const bytes = toBytes(set.slice(isNegated ? 2 : 1, -1));
  const members = new Uint8Array(256);
  for (const [i, byte] of bytes.entries()) {
    if (byte === 45 && bytes[i - 1] <= bytes[i + 1]) members.fill(1, bytes[i - 1], bytes[i + 1]);
    else members[byte] = 1;
  }
  return isNegated ? members.map((member) => 1 - member) : members;
}

function readerOf(text: string, letter: string, length: string, width: number | undefined): Step['read'] {
  if (letter in BASES) return integerReader(letter, length, width);
  const isReal = /^[fega]$/i.test(letter);
  if (isReal && (length === '' || length === 'l'))
    return (reader) => new NumberField(reader, width).scannedReal(length === '') ?? false;
  if (length === '' && letter === 's') return (reader) => reader.takeWord(width);
  if (length === '' && letter === 'c') return (reader) => decode(reader.takeWhile(() => true, width ?? 1));
  if (length === '' && /^\[(\^.|[^^]).*\]$/s.test(letter)) {
    const members = membersOf(letter);
    return (reader) => decode(reader.takeWhile((byte) => members[byte] === 1, width)) || false;
  }
  const why = isReal
    ? 'JavaScript has no long double'
    : letter === 'p'
      ? 'JavaScript has no pointers'
      : 'it is no conversion that is known';
  throw new RangeError(`${show(text)} is not supported, as ${why}`);
}

function parse(format: string): Step[] {
  return Array.from(format.matchAll(DIRECTIVE)).flatMap(([text, flags, digits, length, letter]): Step[] => {
    if (letter === undefined) return Array.from(toBytes(text), (byte) => literal(byte));
    if (letter === '%') return [literal(37, true)];
    if (letter === 'n')
      return flags.includes('*') ? [] : [{ skipsSpace: false, isKept: true, read: undefined }];
    const read = readerOf(text, letter, length, Math.min(Number(digits), 0x3fffffff) || undefined);
    return [{ skipsSpace: !/^[c[]/.test(letter), isKept: !flags.includes('*'), read }];
  });
}

const stepsOf = /* @__PURE__ */ remembering(parse);

/** What the format converts, or null if the input ends before the first. @throws for a bad format, with nothing read */
export function scanFormat(reader: Reader, format: string): Scanned[] | null {
  const values: Scanned[] = [];
  const start = reader.passed + reader.at;
  let counts = 0;
  for (const { skipsSpace, isKept, read } of stepsOf(format)) {
    if (read === undefined && isKept) {
      counts++;
      values.push(reader.passed + reader.at - start);
      continue;
    }
    const next = skipsSpace || read === undefined ? reader.skipSpace() : reader.peek();
    if (read === undefined) continue;
    if (next === EOF) return values.length === counts ? null : values;
    const value = read(reader);
    if (value === false) break;
    if (isKept) values.push(value as Scanned);
  }
  return values;
}
