/** Draws a block of values and turns it into the bytes of an output format. */
import { LITTLE_ENDIAN } from '../../core/byte-order.js';
import { largestOutput } from '../../core/checks.js';
import { type Engine, type OutputRange, RANGE_32 } from '../../core/engine.js';
import { sprintf } from '../../runtime/stdio/format.js';
import { fullCatalog } from '../diagnose/cxx/families.js';
import { familyIn } from '../diagnose/families.js';
import { drawsOf, type Stream, streamOn, turned } from '../diagnose/stream.js';

/** What `generate` can write. */
export const FORMATS = ['dec', 'hex', 'json', 'raw', 'packed'] as const;

/** One of {@link FORMATS}. */
export type Format = (typeof FORMATS)[number];

/** A format, and the expression that each draw goes through. */
export interface Encoding {
  readonly format: Format;
  readonly as?: string | undefined;
  /** The C library whose `rand()` it is. A task's engine does not tell where it is from. */
  readonly platform?: string | undefined;
  /** How many values came before, which says whose turn it is among several expressions. */
  readonly turn?: number;
}

/** Values a block. A multiple of 8, so that packed blocks end on a byte. */
export const BLOCK_VALUES = 0x10000;

const [NEWLINE, COMMA, ZERO] = [10, 44, 48];
const HEX_DIGITS = Buffer.from('0123456789abcdef');

/** Sixteen digits and a separator. */
const MAX_BYTES_A_VALUE = 17;

/** Writes `value`, below 2^31, in at least `width` digits, and returns where they end. */
function writeDigits(bytes: Uint8Array, at: number, value: number, width: number): number {
  let length = width;
  for (let limit = 10 ** width; value >= limit; limit *= 10) length++;
  for (let i = length - 1, rest = value | 0; i >= 0; i--) {
    const quotient = (rest / 10) | 0;
    bytes[at + i] = ZERO + rest - 10 * quotient;
    rest = quotient;
  }
  return at + length;
}

function writeDecimals(values: Float64Array, bytes: Uint8Array, separator: number): number {
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    const low = values[i] < 0x80000000 ? values[i] : values[i] % 1e9;
    if (low !== values[i]) at = writeDigits(bytes, at, (values[i] - low) / 1e9, 1);
    at = writeDigits(bytes, at, low, low === values[i] ? 1 : 9);
    bytes[at++] = separator;
  }
  return at;
}

function writeHex(values: Float64Array, bytes: Uint8Array, width: number): number {
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    const [high, low] = [(values[i] / 2 ** 32) | 0, values[i] | 0];
    for (let digit = width - 1; digit >= 0; digit--)
      bytes[at++] = HEX_DIGITS[((digit < 8 ? low : high) >>> (4 * digit)) & 15];
    bytes[at++] = NEWLINE;
  }
  return at;
}

/** Each value's bits, lowest first, with no gap between values. The last byte is filled up with zeros. */
function writePacked(values: Float64Array, bytes: Uint8Array, { min, step, count }: OutputRange): number {
  const bits = Math.round(Math.log2(count));
  let [at, pending, pendingBits] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    let rest = (values[i] - min) / step;
    for (let left = bits; left > 0; left -= 16, rest /= 0x10000) {
      const taken = Math.min(left, 16);
      pending |= (rest & ((1 << taken) - 1)) << pendingBits;
      for (pendingBits += taken; pendingBits >= 8; pendingBits -= 8, pending >>>= 8) bytes[at++] = pending;
    }
  }
  if (pendingBits > 0) bytes[at++] = pending;
  return at;
}

/** Refuses a format that would cut or bias the engine's values. */
export function checkFormat({ format, as }: Encoding, { range = RANGE_32 }: Engine): void {
  if (as !== undefined && format !== 'dec' && format !== 'json')
    throw new RangeError(`--as goes with --format dec or json, not ${format}`);
  if (format === 'raw' && largestOutput(range) > 0xffffffff) {
    throw new RangeError(
      "--format raw holds 32 bits, and this engine's values need more; use dec, hex, json or packed",
    );
  }
  const bits = Math.log2(range.count);
  if (format === 'packed' && Math.abs(bits - Math.round(bits)) > 1e-6) {
    throw new RangeError(
      `--format packed needs close to 2^k possible values for even bits; this engine has ${range.count}`,
    );
  }
}

const values = new Float64Array(BLOCK_VALUES);
const buffer = Buffer.alloc(MAX_BYTES_A_VALUE * BLOCK_VALUES);

/** The stream's next values, which move its start. An integer is written whole, and a fraction with 17 digits. */
export function encodeValues(stream: Stream, count: number, { format, as }: Encoding): Uint8Array {
  const [draws, valueAt] = drawsOf(stream, stream.start, count);
  const texts = Array.from(draws, (draw, i) => {
    const { type } = stream.expressions[i % stream.expressions.length];
    const value = valueAt(draw, i);
    if (!Number.isFinite(Number(value)) && (type.bits > 0 || format === 'json'))
      throw new RangeError(`${as} has no value for the draw ${draw}`);
    return (type.bits > 0 ? String(value) : sprintf('%.17g', value)) + (format === 'json' ? ',' : '\n');
  });
  return Buffer.from(texts.join(''));
}

/** The bytes of the next `count` values, valid until the next call. In JSON every value ends with a comma. */
export function encodeBlock(engine: Engine, count: number, encoding: Encoding): Uint8Array {
  const { format, as } = encoding;
  if (as !== undefined) {
    const catalog = fullCatalog();
    return encodeValues(
      turned(streamOn(catalog, engine, as, familyIn(catalog, encoding.platform)), encoding.turn ?? 0),
      count,
      encoding,
    );
  }
  if (format === 'raw') {
    engine.fill(new Uint32Array(buffer.buffer, 0, count));
    const bytes = buffer.subarray(0, 4 * count);
    return LITTLE_ENDIAN ? bytes : bytes.swap32();
  }
  const { range = RANGE_32 } = engine;
  const block = engine.fill(values.subarray(0, count));
  if (format === 'packed') return buffer.subarray(0, writePacked(block, buffer, range));
  if (format === 'hex')
    return buffer.subarray(0, writeHex(block, buffer, Math.max(8, largestOutput(range).toString(16).length)));
  return buffer.subarray(0, writeDecimals(block, buffer, format === 'json' ? COMMA : NEWLINE));
}
