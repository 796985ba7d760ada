/** The bytes of a state that a tool printed as text: gdb's `p` and `x`, `od`, `hexdump`, `xxd`, or a C array. */
import { show } from '../../core/checks.js';
import { DumpError } from './errors.js';

/** Far more than any state has, and a bound on what "repeats" may ask for. */
const MAX_REPEATS = 0x10000;

const ESCAPES = 'abtnvfr';

/** The bytes between the quotes of a C string or character. */
function unescaped(text: string): number[] {
  return Array.from(text.matchAll(/\\([0-7]{1,3})|\\(.)|(.)/gsu)).flatMap(([, octal, letter, plain]) => {
    if (octal !== undefined) return [Number.parseInt(octal, 8)];
    if (plain !== undefined) return [...new TextEncoder().encode(plain)];
    return [
      ESCAPES.includes(letter) ? 7 + ESCAPES.indexOf(letter) : letter === 'e' ? 27 : letter.charCodeAt(0),
    ];
  });
}

function repeated<T>(items: T[], count: string | undefined): T[] {
  return Array.from({ length: Math.min(Number(count ?? 1), MAX_REPEATS) }, () => items).flat();
}

/** gdb's form of a char array. It leaves out a last byte of zero. */
function fromString(text: string): Uint8Array {
  const pieces = text.matchAll(/"((?:\\.|[^"\\])*)"|'(\\?.[0-7]*)'(?: <repeats (\d+) times>)?/gs);
  const bytes = Array.from(pieces).flatMap(([, string, character, count]) =>
    repeated(unescaped(string ?? character), count),
  );
  return Uint8Array.from(bytes.length % 2 === 1 ? [...bytes, 0] : bytes);
}

/** The numbers of each line, without its address or offset and its column of characters. */
function tokensOf(text: string): string[] {
  const braced = /\{(.*)\}/s.exec(text)?.[1];
  const lines = (braced ?? text.replace(/^\$\d+ = /, ''))
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '' && !line.startsWith('(gdb)'));
  if (lines.some((line) => line.trim() === '*'))
    throw new DumpError('a "*" stands for lines that are left out; print them with -v');
  const hasOffsets =
    lines.length > 1 && /^0{6,8}\s/.test(lines[0]) && /^[\da-f]+\s*$/.test(lines[lines.length - 1]);
  return lines.flatMap((line) => {
    const numbers = /^[\da-f]+: /.test(line)
      ? line.replace(/^\w+: +/, '').replace(/ {2}.*/, '')
      : line.replace(/^0x\w+(?: <[^>]*>)?:|[|>].*[|<]\s*$/g, '').replace(hasOffsets ? /^\w+/ : /^/, '');
    const items = numbers.matchAll(/([^\s,;[\]]+)(?: <repeats (\d+) times>)?/g);
    return Array.from(items).flatMap(([, token, count]) => repeated([token], count));
  });
}

/** Hex and octal are printed at a fixed width, which gives the size. A decimal takes the least size that holds all. */
function toIntegers(tokens: string[]): { values: bigint[]; size: number } {
  const { length } = tokens[0];
  const all = (pattern: RegExp): boolean => tokens.every((token) => pattern.test(token));
  const isFixed =
    tokens.every((token) => token.length === length) && tokens.some((token) => /^0.|[a-f]/i.test(token));
  const octalSize = { 3: 1, 6: 2, 11: 4, 22: 8 }[length];
  if (isFixed && octalSize !== undefined && all(/^[0-7]+$/))
    return { values: tokens.map((token) => BigInt(`0o${token}`)), size: octalSize };
  if (isFixed && [2, 4, 8, 16].includes(length) && all(/^[\da-f]+$/i))
    return { values: tokens.map((token) => BigInt(`0x${token}`)), size: length / 2 };
  const wrong = tokens.find((token) => !/^(-?\d{1,20}|0x[\da-f]{1,16})$/i.test(token));
  if (wrong !== undefined)
    throw new DumpError(
      wrong.includes('...')
        ? 'it is cut short; in gdb, "set print elements 0"'
        : `${show(wrong)} is no integer`,
    );
  const values = tokens.map((token) => BigInt(token));
  const holdsAll = (bits: bigint): boolean =>
    values.every((value) => value >= -(1n << (bits - 1n)) && value < 1n << bits);
  // Three numbers are the shorts of a rand48 state, however small they are.
  const sizes = tokens.length === 3 ? [2, 4, 8] : [1, 2, 4];
  return { values, size: sizes.find((size) => holdsAll(BigInt(8 * size))) ?? 8 };
}

/** The bytes that the text stands for. @throws DumpError if it is none of the known forms */
export function bytesFromText(text: string): Uint8Array {
  if (/^(\(gdb\).*\s+)?(\$\d+ = )?["']/.test(text)) {
    if (text.endsWith('...')) throw new DumpError('it is cut short; in gdb, "set print elements 0"');
    return fromString(text.slice(text.search(/["']/)));
  }
  // `xxd -p` runs the bytes together.
  const tokens =
    /^([\da-f]{2}){6}([\da-f]{2}\s*)*$/.test(text) && !/^[\da-f]{16}\s/.test(text)
      ? (text.match(/\w\w/g) as string[])
      : tokensOf(text);
  if (tokens.length === 0) throw new DumpError('it holds no numbers');
  const { values, size } = toIntegers(tokens);
  // xxd shows bytes in their own order, unless -e makes words of them, and then the header has leading zeros.
  const isInOrder = /^[\da-f]+: /.test(text) && !(size === 4 && tokens[0].startsWith('0000'));
  return Uint8Array.from(
    values.flatMap((value) =>
      Array.from({ length: size }, (_, i) =>
        Number(BigInt.asUintN(8, value >> BigInt(8 * (isInOrder ? size - 1 - i : i)))),
      ),
    ),
  );
}
