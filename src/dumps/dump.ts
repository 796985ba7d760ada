/** Streams the values out of a dump, as people really save them. */
import { checkObject, toChoice } from '../core/checks.js';
import { viewOf } from '../glibc/buffer.js';
import { RAND_MAX } from '../glibc/types.js';
import { DumpError, detectLayout } from './dump-layout.js';
import { DumpScanner } from './dump-scanner.js';
import { type ByteSource, decodeStream, joinBytes } from './text.js';

/** 'auto' tells decimal from hex; 'json' is decimal; 'raw' is little-endian 32-bit words. */
export const DUMP_FORMATS = ['auto', 'dec', 'hex', 'json', 'raw'] as const;

/** How to read a dump. */
export interface DumpOptions {
  /** 'auto' by default, which reads any text form. */
  readonly format?: (typeof DUMP_FORMATS)[number] | undefined;
  /** Hears of each title line that is passed over. */
  readonly onTitle?: ((line: number, text: string) => void) | undefined;
}

/** The layout is decided on this many characters. */
const SAMPLE_LENGTH = 0x10000;

async function* readWords(source: ByteSource): AsyncGenerator<Int32Array> {
  let held: Uint8Array = new Uint8Array();
  let offset = 0;
  for await (const block of source) {
    const bytes = joinBytes(held, block);
    const view = viewOf(bytes);
    const values = new Int32Array(bytes.length >> 2);
    for (let i = 0; i < values.length; i++) {
      values[i] = view.getInt32(4 * i, true);
      if (values[i] < 0) {
        throw new DumpError(
          `byte ${offset + 4 * i}: ${values[i] >>> 0} is out of range: values run from 0 to ${RAND_MAX}`,
        );
      }
    }
    offset += values.byteLength;
    held = Uint8Array.from(bytes.subarray(values.byteLength));
    yield values;
  }
  if (held.length > 0)
    throw new DumpError(`byte ${offset}: the last word has only ${held.length} of its 4 bytes`);
  if (offset === 0) throw new DumpError('the input is empty: it holds no values');
}

async function* readText(source: ByteSource, { format, onTitle }: DumpOptions): AsyncGenerator<Int32Array> {
  const radix = format === 'hex' ? 16 : format === 'dec' || format === 'json' ? 10 : undefined;
  let scanner: DumpScanner | undefined;
  let head = '';
  const begin = (sample: string): Int32Array => {
    const layout = detectLayout(sample, radix, onTitle);
    scanner = new DumpScanner(layout);
    return scanner.push(head.slice(layout.offset));
  };
  for await (const piece of decodeStream(source)) {
    if (scanner !== undefined) {
      yield scanner.push(piece);
      continue;
    }
    head += piece;
    // The cut may fall inside a value, which is then left out of the sample.
    if (head.length > SAMPLE_LENGTH) yield begin(head.slice(0, SAMPLE_LENGTH).replace(/\w{1,16}$/, ''));
  }
  if (scanner === undefined) yield begin(head);
  if (scanner !== undefined) yield scanner.finish();
}

/**
 * The values of a dump, in blocks, in constant memory. Text may be decimal or hex; split by lines, spaces,
 * commas or semicolons, or a JSON array; UTF-8 or UTF-16; with title lines and `#` comments.
 *
 * @throws DumpError, naming the line, for what is ambiguous or out of range, and for a dump with no values
 */
export function readDump(source: ByteSource, options: DumpOptions = {}): AsyncGenerator<Int32Array> {
  checkObject('options', options);
  const format = toChoice('format', options.format ?? 'auto', DUMP_FORMATS);
  return format === 'raw' ? readWords(source) : readText(source, options);
}
