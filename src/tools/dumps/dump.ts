/** Streams the values out of a dump: a file of numbers, as a program really printed it. */
import { checkObject, toChoice } from '../../core/checks.js';
import { DumpError, failEmpty } from './errors.js';
import type { ColumnChoice } from './headers.js';
import type { Hints } from './layout.js';
import { MatchReader } from './match.js';
import { WHOLE, whyNotRaw } from './numbers.js';
import { type Block, Reader, type Summary } from './reader.js';
import { type DumpSource, decodeStream, joinBytes, piecesOf } from './text.js';

/** 'auto' tells decimal from hex; 'json' is decimal; 'raw' is little-endian 32-bit words; 'chars' is a value a character. */
export const DUMP_FORMATS = ['auto', 'dec', 'hex', 'json', 'raw', 'chars'] as const;

/** How to read a dump. */
export interface DumpOptions {
  /** 'auto' by default, which reads any text form. */
  readonly format?: (typeof DUMP_FORMATS)[number] | undefined;
  /** The columns that hold the draws; by default, those that are no counter, constant, clock or offset. */
  readonly column?: ColumnChoice | undefined;
  /** A pattern whose groups, or whose whole matches if it has none, are the values of each line. Nothing is then guessed. */
  readonly match?: string | RegExp | undefined;
  /** Whether a number is refused that is no value, unless `match` or `column` has left it out. */
  readonly strict?: boolean | undefined;
  /** Hears of each line that holds text but no draw. */
  readonly onTitle?: ((line: number, text: string) => void) | undefined;
  /** Hears, by the end, of all numbers that were set aside: once for each kind of line, with their count. */
  readonly onNote?: ((message: string) => void) | undefined;
}

/** What a caller that knows the generator can add. */
export interface BlockOptions extends DumpOptions, Partial<Hints> {
  /** Whether raw words are signed. */
  readonly isSigned?: boolean | undefined;
  /** Hears at the end of a text how many numbers went unread, and whether the reading was a guess. */
  readonly onEnd?: ((summary: Summary) => void) | undefined;
}

const LARGEST_DRAW = 0x7fffffff;

async function* readWords(
  source: DumpSource,
  { largest = LARGEST_DRAW, isSigned }: BlockOptions,
): AsyncGenerator<Block> {
  let held: Uint8Array = new Uint8Array();
  let offset = 0;
  for await (const piece of piecesOf(source)) {
    if (typeof piece === 'string')
      throw new TypeError('the format raw needs bytes, but the source gives text');
    const bytes = joinBytes(held, piece);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const values = new Float64Array(bytes.length >> 2);
    let odd: Block['odd'];
    for (let index = 0; index < values.length; index++) {
      const value = isSigned ? view.getInt32(4 * index, true) : view.getUint32(4 * index, true);
      if (value > largest)
        odd ??= {
          index,
          problem: `byte ${offset + 4 * index}: ${whyNotRaw({ value, margin: WHOLE }, String(value), largest)}`,
        };
      values[index] = value;
    }
    offset += 4 * values.length;
    held = bytes.slice(4 * values.length);
    yield { values, margins: new Float64Array(values.length).fill(WHOLE), odd };
  }
  if (held.length > 0)
    throw new DumpError(`byte ${offset}: the last word has only ${held.length} of its 4 bytes`);
  if (offset === 0) failEmpty();
}

/** Line breaks are no values, and blanks only where the stream can give one. */
async function* readCharacters(source: DumpSource, { checker }: BlockOptions): AsyncGenerator<Block> {
  const hasBlanks = (checker?.due?.chanceOf({ value: 32, margin: WHOLE }) ?? 0) > 0;
  let isEmpty = true;
  for await (const piece of decodeStream(source)) {
    const characters = piece.match(hasBlanks ? /[^\r\n]/gu : /\S/gu) ?? [];
    const values = Float64Array.from(characters, (one) => one.codePointAt(0) as number);
    isEmpty &&= values.length === 0;
    if (values.length > 0) yield { values, margins: values.map(() => WHOLE) };
  }
  if (isEmpty) failEmpty();
}

/** Why a strict reading fails. */
export function describeUnchecked(count: number): string {
  return `${count === 1 ? '1 number was' : `${count} numbers were`} set aside and not checked`;
}

async function* readText(source: DumpSource, options: BlockOptions): AsyncGenerator<Block> {
  const { format = 'auto', largest = LARGEST_DRAW } = options;
  const radix = format === 'auto' ? undefined : format === 'hex' ? 16 : 10;
  const reader =
    options.match === undefined
      ? new Reader({ ...options, largest, radix })
      : new MatchReader({ ...options, largest });
  let summary: Summary;
  try {
    for await (const piece of decodeStream(source)) {
      const block = reader.push(piece, false);
      if (block.values.length > 0) yield block;
    }
    const last = reader.push('', true);
    if (last.values.length > 0) yield last;
  } finally {
    summary = reader.report();
    options.onEnd?.(summary);
  }
  if (options.strict && summary.unchecked > 0) throw new DumpError(describeUnchecked(summary.unchecked));
}

/** The numbers of a dump, with the digits that each shows, for a caller that holds them against a stream. */
export function readBlocks(source: DumpSource, options: BlockOptions): AsyncGenerator<Block> {
  checkObject('options', options);
  const format = toChoice('format', options.format ?? 'auto', DUMP_FORMATS);
  if (options.match !== undefined && (options.column !== undefined || format === 'raw'))
    throw new RangeError('match goes with neither a column nor the format raw');
  if ((format !== 'raw' && format !== 'chars') || options.match !== undefined)
    return readText(source, options);
  if (options.column !== undefined) throw new RangeError(`the format ${format} has no columns`);
  return (format === 'raw' ? readWords : readCharacters)(source, options);
}

async function* converted<T>(blocks: AsyncIterable<Block>, convert: (block: Block) => T): AsyncGenerator<T> {
  for await (const block of blocks) yield convert(block);
}

/**
 * The draws in a dump, in blocks, in constant memory. The source is a string, bytes, or a stream of either. Titles,
 * labels, counters, constants, clocks and offsets are set aside, and the listeners hear of them.
 *
 * @throws DumpError, naming the line, for what is in doubt or is no integer from 0 to 2^31 - 1, and for no values
 * @example
 * for await (const values of readDump('i,value\n0,71876166\n1,708592740')) console.log(values);
 */
export function readDump(source: DumpSource, options: DumpOptions = {}): AsyncGenerator<Int32Array> {
  return converted(readBlocks(source, options), ({ values, odd }) => {
    if (odd !== undefined) throw new DumpError(odd.problem);
    return new Int32Array(values);
  });
}

/** As {@link readDump}, for a dump of any numbers, such as fractions. */
export function readNumbers(source: DumpSource, options: DumpOptions = {}): AsyncGenerator<Float64Array> {
  return converted(readBlocks(source, options), ({ values }) => values);
}
