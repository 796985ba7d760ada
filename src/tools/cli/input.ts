/** Reads the files that users bring: dumps of values, and saved states. */
import { createReadStream } from 'node:fs';
import type { Engine } from '../../core/engine.js';
import { MinstdRand, MinstdRand0 } from '../../engines/minstd.js';
import { engineFromJSON } from '../../engines/revive.js';
import { Mt19937, Mt19937_64 } from '../../engines/twister.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { Rand48 } from '../../glibc/rand48.js';
import { LAYOUTS } from '../../glibc/types.js';
import { fileError } from '../../runtime/stdio/devices.js';
import { bytesFromText } from '../dumps/state-text.js';
import { decodeText } from '../dumps/text.js';
import { note } from './terminal.js';

/** The longest lags save under 1 MB. */
const MAX_STATE_BYTES = 0x1000000;

/** The bytes of a file, or of stdin for '-'. */
export async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  if (path === '-' && process.stdin.isTTY) note('reading from the terminal; end with Ctrl-D, or name a file');
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', JSON.stringify(path), error);
  }
}

/** Why a buffer of zeros is refused. */
export const NEVER_SEEDED =
  'it holds only zeros, so it was never seeded; save the buffer that initstate was given';

/** The three shorts of a rand48 state, or the seven of `lcong48`, or a buffer of `initstate`. */
function fromBytes(bytes: Uint8Array, shortCounts: readonly number[]): Engine {
  if (shortCounts.includes(bytes.length / 2)) {
    return Rand48.fromShorts(
      Uint16Array.from({ length: bytes.length / 2 }, (_, i) => bytes[2 * i] + 256 * bytes[2 * i + 1]),
    );
  }
  // Type 0 does pass through a state of 0, but in a buffer too small for any other type.
  if (bytes.length >= LAYOUTS[1].bytes && bytes.every((byte) => byte === 0)) throw new Error(NEVER_SEEDED);
  return GlibcRandom.fromBytes(bytes);
}

/** C++ writes a minstd engine as one number, which does not tell its multiplier. */
const MINSTDS = { minstd_rand: MinstdRand, minstd_rand0: MinstdRand0, default_random_engine: MinstdRand0 };

function parseState(bytes: Buffer, name = ''): Engine {
  if (bytes.length === 0) throw new Error('it is empty');
  const isShorts = bytes.length === 6 && !/^\d+[ ,]\d+[ ,]\d+\n?$/.test(bytes.toString('latin1'));
  // A C header is a small number, so its upper bytes are zero, as in no UTF-8 or UTF-16 text.
  if (isShorts || (bytes[2] === 0 && bytes[3] === 0)) return fromBytes(bytes, [3]);
  const text = decodeText(bytes)
    .replace(/\x1a\s*$/, '')
    .trim();
  if (/^\{\s*["}]/.test(text)) return engineFromJSON(JSON.parse(text));
  if (/[\0\ufffd]/.test(text) || !/\d/.test(text))
    throw new Error('it is neither a saved JSON state nor a C state, as bytes or as text');
  // C++ writes a Twister as its block and one more number. No C state has as many.
  const count = /^[\d\s]+$/.test(text) ? text.split(/\s+/).length : 0;
  if (count === 1 && Object.hasOwn(MINSTDS, name))
    return MINSTDS[name as keyof typeof MINSTDS].fromString(text);
  if (count === 1 && Number(text) < 2 ** 31)
    throw new Error(
      `it is one number; if C++ wrote it, rank takes it with --engine and one of ${Object.keys(MINSTDS).join(', ')}`,
    );
  if (count === 625 || count === 313) return (count === 625 ? Mt19937 : Mt19937_64).fromString(text);
  return fromBytes(bytesFromText(text), [3, 7]);
}

/** The engine in a state file: JSON from `toJSON`, an engine as C++ writes it, or a C state as bytes or as text. */
export async function readState(path: string, engine?: string): Promise<Engine> {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for await (const block of readBytes(path)) {
    size += block.length;
    if (size > MAX_STATE_BYTES)
      throw new Error(`${JSON.stringify(path)} is no state file: it is larger than 16 MiB`);
    blocks.push(block);
  }
  try {
    return parseState(Buffer.concat(blocks), engine);
  } catch (error) {
    throw new Error(`${JSON.stringify(path)} is no state file: ${(error as Error).message}`);
  }
}
