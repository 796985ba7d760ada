/** Reads the files that users bring: dumps of values, and saved states. */
import { createReadStream } from 'node:fs';
import { show } from '../core/checks.js';
import type { Engine } from '../core/engine.js';
import { type DumpOptions, readDump } from '../dumps/dump.js';
import { decodeText } from '../dumps/text.js';
import { engineFromJSON } from '../engines/revive.js';
import { GlibcRandom } from '../glibc/glibc-random.js';
import { fileError } from '../stdio/devices.js';
import { note } from './terminal.js';

/** The longest lags save under 1 MB. */
const MAX_STATE_BYTES = 0x1000000;

async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  if (path === '-' && process.stdin.isTTY) note('reading from the terminal; end with Ctrl-D, or name a file');
  try {
    yield* path === '-' ? process.stdin : createReadStream(path);
  } catch (error) {
    throw fileError('read', JSON.stringify(path), error);
  }
}

/** The values in a file, or on stdin for '-'. */
export function readValues(path: string, format: DumpOptions['format']): AsyncGenerator<Int32Array> {
  const onTitle = (line: number, text: string): void =>
    note(`line ${line} was read as a title: ${show(text)}`);
  return readDump(readBytes(path), { format, onTitle });
}

function parseState(bytes: Buffer): Engine {
  if (bytes.length === 0) throw new Error('it is empty');
  // A C header is a small number, so its upper bytes are zero, as in no UTF-8 or UTF-16 text.
  if (bytes[2] === 0 && bytes[3] === 0) return GlibcRandom.fromBytes(bytes);
  const text = decodeText(bytes)
    .replace(/\x1a\s*$/, '')
    .trim();
  if (!text.startsWith('{')) throw new Error("it is neither a saved JSON state nor a buffer of C's setstate");
  return engineFromJSON(JSON.parse(text));
}

/** The engine in a state file: JSON from `toJSON`, or the bytes of a C buffer. */
export async function readState(path: string): Promise<Engine> {
  const blocks: Uint8Array[] = [];
  let size = 0;
  for await (const block of readBytes(path)) {
    size += block.length;
    if (size > MAX_STATE_BYTES)
      throw new Error(`${JSON.stringify(path)} is no state file: it is larger than 16 MiB`);
    blocks.push(block);
  }
  try {
    return parseState(Buffer.concat(blocks));
  } catch (error) {
    throw new Error(`${JSON.stringify(path)} is no state file: ${(error as Error).message}`);
  }
}
