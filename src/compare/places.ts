/** Turns the stacks in a watched program's log into places in its source. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';

/** A frame of the user's own code. Without debug information it has no line, and `file` is a function or an address. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** The frames that count of each stack, the innermost first. */
const DEPTH = 4;

/** The lines of a log that start with this word, each cut into its fields. */
export function readLog(prefix: string, word: 'seed' | 'stack'): string[][] {
  const text = existsSync(`${prefix}.log`) ? readFileSync(`${prefix}.log`, 'utf8') : '';
  return text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'))
    .filter(([first]) => first === word)
    .map((fields) => fields.slice(1));
}

function isSystem(path: string): boolean {
  return /^(\/usr)?\/(lib\w*|include)\//.test(path);
}

/** The places of each address in one file, with those of inlined calls. */
function resolveAddresses(file: string, addresses: readonly string[]): Place[][] {
  let text: string;
  try {
    text = execFileSync('addr2line', ['-a', '-f', '-C', '-i', '-e', file], {
      input: addresses.join('\n'),
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    });
  } catch {
    text = addresses.map((address) => `0x${address}\n??\n??:0\n`).join('');
  }
  return text
    .split(/^0x[\da-f]+\n/m)
    .slice(1)
    .map((block, i) =>
      Array.from(block.matchAll(/^(.*)\n(.*):(\d+|\?).*\n/gm)).flatMap(([, name, path, line]): Place[] => {
        if (Number(line) > 0) return isSystem(path) ? [] : [{ file: path, line: Number(line) }];
        return name === '_start' ? [] : [{ file: `${name === '??' ? '' : `${name} at `}0x${addresses[i]}` }];
      }),
    );
}

function resolveC(frames: ReadonlySet<string>): Map<string, Place[]> {
  const byFile = new Map<string, string[]>();
  for (const frame of frames) {
    const [, address, file] = /^(\w+) (.*)/s.exec(frame) ?? ['', '', '/lib/'];
    if (!isSystem(file)) byFile.set(file, [...(byFile.get(file) ?? []), address]);
  }
  return new Map(
    [...byFile].flatMap(([file, addresses]) =>
      resolveAddresses(file, addresses).map((places, i) => [`${addresses[i]} ${file}`, places]),
    ),
  );
}

function resolvePort(frames: ReadonlySet<string>): Map<string, Place[]> {
  return new Map(
    Array.from(frames, (frame) => {
      const [, line, column, file] = /^(\d+) (\d+) (.*)/s.exec(frame) as string[];
      return [frame, [{ file, line: Number(line), column: Number(column) }]];
    }),
  );
}

/** The places of one side's stacks, and the text that stands there. */
export class Places {
  private readonly stacks: Map<number, Place[]>;
  private readonly files = new Map<string, string[]>();

  constructor(prefix: string, side: 'c' | 'port') {
    const logged = readLog(prefix, 'stack');
    const places = (side === 'c' ? resolveC : resolvePort)(
      new Set(logged.flatMap((fields) => fields.slice(1))),
    );
    // A recursion makes endless stacks of the same few places, so each place counts once.
    const distinct = (list: Place[]): Place[] =>
      [...new Map(list.map((place) => [JSON.stringify(place), place])).values()].slice(0, DEPTH);
    this.stacks = new Map(
      logged.map(([number, ...frames]) => [
        Number(number),
        distinct(frames.flatMap((frame) => places.get(frame) ?? [])),
      ]),
    );
  }

  of(stack: number | undefined): readonly Place[] {
    return this.stacks.get(stack ?? 0) ?? [];
  }

  /** Whether there are stacks, but none has a line. */
  get lacksLines(): boolean {
    const all = [...this.stacks.values()].flat();
    return all.length > 0 && all.every(({ line }) => line === undefined);
  }

  private linesOf(file: string): string[] {
    if (!this.files.has(file)) {
      try {
        this.files.set(file, readFileSync(file, 'utf8').split(/\r?\n/));
      } catch {
        this.files.set(file, []);
      }
    }
    return this.files.get(file) as string[];
  }

  /** The source line; empty if it cannot be read. */
  textAt({ file, line }: Place): string {
    return line === undefined ? '' : (this.linesOf(file)[line - 1] ?? '');
  }

  /** The lines that match, in the files that any stack has passed through. */
  search(pattern: RegExp): Place[] {
    const files = new Set([...this.stacks.values()].flat().map(({ file }) => file));
    return [...files].flatMap((file) =>
      this.linesOf(file).flatMap((text, i) => (pattern.test(text) ? [{ file, line: i + 1 }] : [])),
    );
  }
}

/** A place as `file:line`, with the file named from the working folder if it is inside. */
export function nameOf({ file, line }: Place): string {
  const short = isAbsolute(file) ? relative('.', file) : file;
  return `${short.startsWith('..') ? file : short}${line === undefined ? '' : `:${line}`}`;
}
