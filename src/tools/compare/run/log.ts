/** Reads PREFIX.log, in which a watched program tells its rare facts. */
import { existsSync, readFileSync } from 'node:fs';
import { DRAWS, type DrawKind } from '../watch/protocol.js';

/** A seeding call. */
export interface Seeding {
  readonly family: DrawKind;
  /** The program's own seed, and the one that it got. */
  readonly given: bigint;
  readonly used: bigint;
  readonly isClock: boolean;
  readonly draws: number;
  readonly stack: number;
}

/** The call that printed one of the target's two bytes. */
export interface Mark {
  readonly draws: number;
  readonly stack: number;
  /** How many bytes it printed. */
  readonly bytes: number;
  /** How many doubles had been formatted by then, and how many events recorded. */
  readonly numbers: number;
  readonly events: number;
}

/**
 * The lines that are one word. The program `exited` without a crash; it was `stopped` at its limit; `others`, threads or
 * processes, drew; it drew from a state of its `own`; it used `random_device` or C++'s `engines`; it drew `ahead` in
 * blocks, or went back; its instructions were `unfollowed`; or it was stopped before a change `outside` its copy, or
 * because a file was `unsaved`.
 */
export type Word =
  | 'exited'
  | 'stopped'
  | 'others'
  | 'own'
  | 'device'
  | 'engines'
  | 'ahead'
  | 'unfollowed'
  | 'outside'
  | 'unsaved';

/** What a log says. */
export interface Log {
  /** Whether the program could be watched at all. */
  readonly isWatched: boolean;
  /** The path of the C program, or the process number of the port, that was watched. */
  readonly program: string | undefined;
  /** How many draws it made in all, if it came to its end. */
  readonly draws: number | undefined;
  readonly seedings: readonly Seeding[];
  /** At the end of the last equal line, and at the byte that differs. */
  readonly marks: { readonly equal?: Mark; readonly differing?: Mark };
  /** The frames of each stack, the innermost first. */
  readonly stacks: ReadonlyMap<number, readonly string[]>;
  /** The files that it was seen to change, in order. */
  readonly files: readonly { readonly key: number; readonly state: number }[];
  /** When the program itself started, by the clock of files; 0 if that is not known. */
  readonly startedAt: number;
  /** Where the port was when its time ran out. */
  readonly busyAt: { readonly file: string; readonly line: number } | undefined;
  readonly words: ReadonlySet<Word>;
}

/** The log as it stands. A line that is still being written is left out. */
export function readLog(prefix: string): Log {
  const text = existsSync(`${prefix}.log`) ? readFileSync(`${prefix}.log`, 'utf8') : '';
  const lines = text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'));
  const all = (word: string): string[][] =>
    lines.filter(([first]) => first === word).map((fields) => fields.slice(1));
  const program = (all('claimed')[0] ?? all('program')[0])?.[0];
  const words = new Set(lines.map(([word]) => word as Word));
  const marks: Mark[] = [];
  for (const [mark, draws, stack, bytes, numbers, events] of all('mark').map((fields) => fields.map(Number)))
    marks[mark] = { draws, stack, bytes, numbers, events };
  // A C program is claimed only at its first draw.
  const [[end] = []] = words.has('exited') && all('claimed').length === 0 ? [['0']] : all('end');
  return {
    isWatched: program !== undefined,
    program,
    draws: end === undefined ? undefined : Number(end),
    seedings: all('seed').map(([family, given, used, isClock, draws, stack]) => ({
      family: DRAWS[Number(family)],
      given: BigInt(given),
      used: BigInt(used),
      isClock: isClock === '1',
      draws: Number(draws),
      stack: Number(stack),
    })),
    marks: { equal: marks[0], differing: marks[1] },
    stacks: new Map(all('stack').map(([number, ...frames]) => [Number(number), frames])),
    files: all('file').map(([key, state]) => ({ key: Number(key), state: Number(state) })),
    startedAt: Number(all('claimed')[0]?.[1] ?? all('started')[0]?.[0] ?? 0) / 1000,
    busyAt: all('busy').map(([line, file]) => ({ file, line: Number(line) }))[0],
    words,
  };
}
