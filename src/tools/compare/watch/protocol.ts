/**
 * What a watched program tells `compare`. The C library in watch/c and the port's recorder both follow this.
 *
 * A program finds a path prefix and a {@link Plan} in its environment. The first process to create PREFIX.claim is the
 * one that is watched, in one thread. The files that start with the prefix are:
 *
 * | suffix | holds |
 * |---|---|
 * | `.log` | rare facts, a line each, with tabs between the fields; log.ts lists them |
 * | `.draws` | a pipe, in the runs that explain a difference, with two words for each draw: see {@link DRAWS} |
 * | `.events` | the first operations at each place in the program: see {@link EVENT_BYTES} |
 * | `.numbers` | two doubles for each double that is formatted: the key of where its text goes, and itself |
 * | `.instructions` | what instructions.ts gives the C program to watch |
 * | `.sites-PID` | what the port's files hold, a line of JSON for each: see watch/rewrite.ts |
 * | `.limit` | once it exists, the count of draws at which the program is to stop |
 * | `.where` | once it exists, the port is to tell at which line it is |
 * | `.name-KEY` | the real path of a file that the program has changed |
 * | `.before-KEY` | what was at that path, if it lies outside the program's copy of the user's folder |
 *
 * A watcher lets a program change anything inside its copy. Before a change outside it, the watcher stops the program,
 * unless that runs `alone`: then it saves the file first. In a run that explains a difference, the change goes to a dummy.
 */

/** Each field of the plan is a variable of this name and the field's, in capitals, with spaces between its numbers. */
export const VARIABLES = 'GLIBC_RANDOM_';

/** What a run is to do. */
export interface Plan {
  /** The seed that is forced, or -1. */
  readonly forced: number;
  /** The seeds that replace the first ones, so that a run repeats an earlier one. */
  readonly seeds: readonly bigint[];
  /** 1 if the formatted doubles are wanted. */
  readonly numbers: number;
  /** 1 if the port's engines from `std` are watched. */
  readonly engines: number;
  /** 1 if the port is watched from its start, and not from when it loads this package. */
  readonly eager: number;
  /** 1 if the other side does not run at the same time. */
  readonly alone: number;
  /** 1 if the run has a time limit, at which the port is asked where it is. */
  readonly timed: number;
  /** The key of the output that differs, the last byte of its last equal line, and the byte that differs. */
  readonly target: readonly number[];
  /** How many times each of the port's operations is recorded from the start, and in each window. C has twice as many. */
  readonly quotas: readonly number[];
  /** The counts of draws at which a window of recording opens, rising. One also opens after the last equal line. */
  readonly windows: readonly number[];
}

/** A plan for one side, with its prefix and the root of its copy. */
export type Orders = Plan & { readonly prefix: string; readonly copy: string };

/** The variables that stand for a plan. */
export function writePlan(orders: Orders): Record<string, string> {
  return Object.fromEntries(
    Object.entries(orders).map(([name, value]) => [VARIABLES + name.toUpperCase(), [value].flat().join(' ')]),
  );
}

/** The inverse of {@link writePlan}. */
export function readPlan(env: NodeJS.ProcessEnv): Orders {
  const text = (name: string): string => env[VARIABLES + name] ?? '';
  const words = (name: string): string[] => text(name).match(/\S+/g) ?? [];
  const [[forced], [numbers], [engines], [eager], [alone], [timed], target, quotas, windows] =
    'FORCED NUMBERS ENGINES EAGER ALONE TIMED TARGET QUOTAS WINDOWS'
      .split(' ')
      .map((name) => words(name).map(Number));
  const [prefix, copy, seeds] = [text('PREFIX'), text('COPY'), words('SEEDS').map(BigInt)];
  return { prefix, copy, forced, seeds, numbers, engines, eager, alone, timed, target, quotas, windows };
}

/**
 * The kinds of draw. Functions that give the same values count as one. A draw's first word is its kind plus 256 times
 * the number of its stack, and its second the low 32 bits of its value; of a fraction, the first 32.
 */
export const DRAWS = [
  'rand',
  'rand_r',
  'drand48',
  'lrand48',
  'mrand48',
  'Math.random',
  'mt19937',
  'mt19937_64',
  'minstd_rand0',
  'minstd_rand',
] as const;

/** One of {@link DRAWS}. */
export type DrawKind = (typeof DRAWS)[number];

/** The kind that stands for a jump over as many draws as the second word says. */
export const JUMP = 255;

/**
 * The kind that stands for a call: its second word is an index into CALLS, plus 256 if a value is saved. Its two
 * parameters are the four words that were last sent with the kind `PARAMETER` plus 256 times their index.
 */
export const CALL = 254;
export const PARAMETER = 253;

/** The kind of draw that stands for all that one seed decides. */
export function seededAs(kind: DrawKind): DrawKind {
  return kind.endsWith('48') ? 'drand48' : kind;
}

/** How many sites the port's files may have together. */
export const MAX_SITES = 0x100000;

/** How many seedings are logged, and given again in later runs. */
export const MAX_SEEDS = 256;

/** A later seed that is within this of a program's first keeps its distance from it, when that one is forced. */
export const NEAR_SEEDS = 0x100000;

/** A seed within this many seconds of the time is taken to come from the clock. */
export const NEAR_CLOCK = 86_400;

/** A program looks for its limit once in this many draws. */
export const LIMIT_PERIOD = 0x100000;

/**
 * An event is two words and five 8-byte cells: its code, and its place; the count of draws, two operands, a result, and
 * how many windows have opened. In C the place is the number of an instruction, and the cells hold raw bits; or the
 * code is {@link MATH} plus the index of a function, and the place is a stack. In the port the place is a site, and
 * the code has a bit for each of the three values that is a 64-bit integer and no double.
 */
export const EVENT_BYTES = 48;
export const MATH = 0x100;

/** In the port's code, these bits say that a value is no number at all, and that a 64-bit integer is negative. */
export const MISSING = 8;
export const NEGATIVE = 64;

/** The keys of outputs. That of a file is a hash of its real path. A text that is made in memory may go anywhere. */
export const STDOUT = 1;
export const ANYWHERE = 2;

/** A file that a program changes lies inside its copy; or outside it, where it was absent or has been saved. */
export const [INSIDE, ABSENT, SAVED] = [0, 1, 2];

/** Fowler, Noll and Vo's hash, cut to what a double holds. */
export function keyOf(path: string): number {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(path)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return Number(hash >> 12n);
}
