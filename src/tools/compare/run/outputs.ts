/** Compares two outputs as they come, in flat memory. */
import type { Readable } from 'node:stream';
import { type Both, both, OTHER, SIDES, type Side } from './sides.js';

const NEWLINE = 10;

/** A longer line is taken in pieces. */
const MAX_LINE = 0x100000;

/** At most this many bytes are read after the difference. */
const MAX_REMAINING = 0x800000;

/** Where one side's output stands at the first difference. */
export interface Spot {
  /** The line, from 1, with its line break; empty if the output has ended. */
  readonly line: number;
  readonly text: string;
  /** How many characters of it are still equal. */
  readonly column: number;
  /** The offsets in the whole output: of the line, and of the byte that differs. */
  readonly start: number;
  readonly byte: number;
  readonly hasEnded: boolean;
  /** Up to eight bytes from the one that differs, in hex. */
  readonly bytes: string;
}

/** How outputs are read: without the lines that match `ignore`, and with the user's paths in place of a copy's. */
export interface Reading {
  readonly ignore: readonly RegExp[];
  readonly userText: (text: string) => string;
}

/** Some whole lines, and where they start. */
interface Lines {
  readonly bytes: Buffer;
  readonly offset: number;
  readonly line: number;
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** The stretches of these lines that no pattern matches. */
function* kept({ bytes, offset, line }: Lines, ignore: readonly RegExp[]): Generator<Lines> {
  let from = { at: 0, line };
  for (let [at, number] = [0, line]; at < bytes.length && ignore.length > 0; number++) {
    const end = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
    const text = bytes.toString('utf8', at, bytes[end - 1] === NEWLINE ? end - 1 : end);
    if (ignore.some((pattern) => pattern.test(text))) {
      if (at > from.at)
        yield { bytes: bytes.subarray(from.at, at), offset: offset + from.at, line: from.line };
      from = { at: end, line: number + 1 };
    }
    at = end;
  }
  if (from.at < bytes.length)
    yield { bytes: bytes.subarray(from.at), offset: offset + from.at, line: from.line };
}

async function* linesOf(stream: Readable, { ignore, userText }: Reading): AsyncGenerator<Lines> {
  const read = { offset: 0, line: 1 };
  let held: Buffer = Buffer.alloc(0);
  const asUsers = (bytes: Buffer): Buffer =>
    bytes.includes('glibc-random-') ? Buffer.from(userText(bytes.toString('latin1')), 'latin1') : bytes;
  for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    const all = held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    const bytes = all.subarray(0, all.lastIndexOf(NEWLINE) + 1 || (all.length < MAX_LINE ? 0 : all.length));
    held = all.subarray(bytes.length);
    yield* kept({ bytes: asUsers(bytes), ...read }, ignore);
    read.offset += bytes.length;
    read.line += countLines(bytes);
  }
  yield* kept({ bytes: asUsers(held), ...read }, ignore);
}

/** Each line that no pattern matches, as a spot at its start. */
export async function* eachLine(stream: Readable, reading: Reading): AsyncGenerator<Spot> {
  for await (const { bytes, offset, line } of linesOf(stream, reading)) {
    for (let [at, number] = [0, line]; at < bytes.length; number++) {
      const end = bytes.indexOf(NEWLINE, at) + 1 || bytes.length;
      const start = offset + at;
      yield {
        line: number,
        text: bytes.toString('utf8', at, end),
        column: 0,
        start,
        byte: start,
        hasEnded: false,
        bytes: '',
      };
      at = end;
    }
  }
}

/** One output, and how far it has been compared. */
class Cursor {
  private lines: Lines = { bytes: Buffer.alloc(0), offset: 0, line: 1 };
  private readonly source: AsyncGenerator<Lines>;
  at = 0;

  constructor(stream: Readable, reading: Reading) {
    this.source = linesOf(stream, reading);
  }

  /** What is there to compare; empty at the end. */
  async rest(): Promise<Buffer> {
    if (this.at === this.lines.bytes.length) {
      const { done, value } = await this.source.next();
      if (!done) [this.lines, this.at] = [value, 0];
    }
    return this.lines.bytes.subarray(this.at);
  }

  spot(): Spot {
    const { bytes, offset, line } = this.lines;
    const start = this.at === 0 ? 0 : bytes.lastIndexOf(NEWLINE, this.at - 1) + 1;
    return {
      line: line + countLines(bytes.subarray(0, start)),
      text: bytes.toString('utf8', start, bytes.indexOf(NEWLINE, this.at) + 1 || bytes.length),
      column: bytes.toString('utf8', start, this.at).length,
      start: offset + start,
      byte: offset + this.at,
      bytes: bytes.toString('hex', this.at, this.at + 8),
      hasEnded: this.at === bytes.length,
    };
  }

  /** The lines from the current one to the end; undefined if they are too many to keep. */
  async remaining(): Promise<string[] | undefined> {
    const parts = [this.lines.bytes.subarray(this.spot().start - this.lines.offset)];
    let length = 0;
    for await (const { bytes } of this.source) {
      length += bytes.length;
      if (length > MAX_REMAINING) return undefined;
      parts.push(bytes);
    }
    return (
      Buffer.concat(parts)
        .toString('latin1')
        .match(/[^\n]*\n|[^\n]+/g) ?? []
    );
  }
}

/** One side's output is the other's with this many more lines. */
export interface Surplus {
  readonly side: Side;
  readonly count: number;
}

async function surplusIn(cursors: Both<Cursor>): Promise<Surplus | undefined> {
  const [c, port] = await Promise.all(SIDES.map((side) => cursors[side].remaining()));
  if (c === undefined || port === undefined) return undefined;
  const [lines, side] = [{ c, port }, c.length > port.length ? 'c' : 'port'] as const;
  let matched = 0;
  for (const line of lines[side]) if (line === lines[OTHER[side]][matched]) matched++;
  const count = lines[side].length - matched;
  return matched === lines[OTHER[side]].length && count > 0 ? { side, count } : undefined;
}

/** How many lines are equal, and where the two outputs differ. */
export interface Comparison {
  readonly lines: number;
  readonly isEqual: boolean;
  /** For equal outputs, their ends. */
  readonly spots: Both<Spot>;
  /** Reads on, to tell whether the outputs differ only by lines that one of them has in addition. */
  readonly findSurplus: () => Promise<Surplus | undefined>;
}

/** Reads both outputs up to their first difference. The faster program waits for the slower. */
export async function compareOutputs(
  streams: Both<Readable>,
  reading: Reading,
  onLines: (lines: number) => void = () => undefined,
): Promise<Comparison> {
  const { c, port } = both((side) => new Cursor(streams[side], reading));
  let [lines, isOpen] = [0, false];
  const ended = (isEqual: boolean): Comparison => ({
    lines: lines + Number(isEqual && isOpen),
    isEqual,
    spots: { c: c.spot(), port: port.spot() },
    findSurplus: () => surplusIn({ c, port }),
  });
  for (;;) {
    const [left, right] = await Promise.all([c.rest(), port.rest()]);
    if (left.length + right.length === 0) return ended(true);
    let length = Math.min(left.length, right.length);
    const isSame = length > 0 && left.compare(right, 0, length, 0, length) === 0;
    if (!isSame)
      length = Math.max(
        0,
        left.findIndex((byte, i) => byte !== right[i]),
      );
    c.at += length;
    port.at += length;
    lines += countLines(left.subarray(0, length));
    if (!isSame) return ended(false);
    isOpen = left[length - 1] !== NEWLINE;
    onLines(lines);
  }
}
