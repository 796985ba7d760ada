/** Streams the values out of a dump: a file of numbers, as a program really printed it. */
import { checkObject, show, toChoice } from '../core/checks.js';
import { DumpError, failAt, failEmpty } from './errors.js';
import type { ColumnChoice } from './headers.js';
import { findLayout, type Hints } from './layout.js';
import { checkText, detectRadix } from './notation.js';
import { WHOLE, whyNotRaw } from './numbers.js';
import { takeRows } from './rows.js';
import { type Block, type Listeners, Scanner } from './scanner.js';
import { type DumpSource, decodeStream, joinBytes, piecesOf } from './text.js';

/** 'auto' tells decimal from hex; 'json' is decimal; 'raw' is little-endian 32-bit words. */
export const DUMP_FORMATS = ['auto', 'dec', 'hex', 'json', 'raw'] as const;

/** How to read a dump. */
export interface DumpOptions extends Listeners {
  /** 'auto' by default, which reads any text form. */
  readonly format?: (typeof DUMP_FORMATS)[number] | undefined;
  /** The columns that hold the draws; by default, those that are no counter, constant, clock or offset. */
  readonly column?: ColumnChoice | undefined;
}

/** What a caller that knows the generator can add. */
export interface BlockOptions extends DumpOptions, Hints {
  /** The generator's largest output. */
  readonly largest?: number | undefined;
  /** Whether raw words are signed. */
  readonly isSigned?: boolean | undefined;
}

const LARGEST_DRAW = 0x7fffffff;

/** The layout is decided on this many characters, or on more if they hold next to no numbers. */
const [SAMPLE_LENGTH, MAX_SAMPLE_LENGTH] = [0x10000, 0x400000];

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

/** A scanner for the dump that starts with `head`, and its first numbers; undefined if `head` shows too little. */
function begin(
  head: string,
  isWhole: boolean,
  length: number,
  options: BlockOptions,
): { scanner: Scanner; blocks: Block[] } | undefined {
  const { format = 'auto', largest = LARGEST_DRAW } = options;
  const sample = head.slice(0, length);
  checkText(sample);
  const isAll = isWhole && sample.length === head.length;
  const decimal = takeRows(sample, 10, isAll);
  const radix = format === 'auto' ? detectRadix(decimal.rows) : format === 'hex' ? 16 : 10;
  const { rows, place } = radix === 10 ? decimal : takeRows(sample, 16, isAll);
  const count = rows.reduce((sum, { fields }) => sum + fields.length, 0);
  if (count < 16 && !isAll && length < MAX_SAMPLE_LENGTH) return undefined;
  const first = rows.find(({ kind, fields }) => kind !== '' || fields.length > 0) ?? failEmpty();
  const failBare = (): never =>
    failAt(
      first.line,
      `no values: the input starts ${show(first.text.trim())}, and has no number that may be a draw`,
    );
  if (count === 0) failBare();
  const layout = findLayout(rows, isAll, options);
  if (layout.summary !== undefined) options.onNote?.(layout.summary);
  const scanner = new Scanner(layout, radix, largest, { ...place, at: 0 }, options);
  const blocks = scanner.push(head.slice(place.at), isWhole, rows);
  return blocks.length === 0 && isWhole ? failBare() : { scanner, blocks };
}

async function* readText(source: DumpSource, options: BlockOptions): AsyncGenerator<Block> {
  let scanner: Scanner | undefined;
  let [head, wanted] = ['', SAMPLE_LENGTH];
  for await (const piece of decodeStream(source)) {
    if (scanner !== undefined) yield* scanner.push(piece, false);
    else head += piece;
    for (; scanner === undefined && head.length > wanted; wanted *= 4) {
      const start = begin(head, false, wanted, options);
      scanner = start?.scanner;
      yield* start?.blocks ?? [];
    }
  }
  yield* scanner?.push('', true) ?? begin(head, true, head.length, options)?.blocks ?? [];
}

/** The numbers of a dump, with the digits that each shows, for a caller that holds them against a stream. */
export function readBlocks(source: DumpSource, options: BlockOptions): AsyncGenerator<Block> {
  checkObject('options', options);
  const format = toChoice('format', options.format ?? 'auto', DUMP_FORMATS);
  if (format === 'raw' && options.column !== undefined) throw new RangeError('the format raw has no columns');
  return format === 'raw' ? readWords(source, options) : readText(source, options);
}

async function* certain<T>(blocks: AsyncIterable<Block>, convert: (block: Block) => T): AsyncGenerator<T> {
  for await (const block of blocks) {
    if (block.doubt !== undefined) throw new DumpError(block.doubt);
    yield convert(block);
  }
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
  return certain(readBlocks(source, options), ({ values, odd }) => {
    if (odd !== undefined) throw new DumpError(odd.problem);
    return new Int32Array(values);
  });
}

/** As {@link readDump}, for a dump of any numbers, such as fractions. */
export function readNumbers(source: DumpSource, options: DumpOptions = {}): AsyncGenerator<Float64Array> {
  return certain(readBlocks(source, options), ({ values }) => values);
}
