/**
 * What a watched program tells `compare`. The C library in watch/ and the port's recorder both follow this.
 *
 * A program finds a path prefix and a plan in its environment. It appends its seeds and its call stacks, each once,
 * to PREFIX.log, and writes events to the pipe PREFIX.trace for as long as that exists. The first process to create
 * PREFIX.claim is the one that is watched. A draw in any other thread or process creates PREFIX.others.
 */

/** The variables that hold the prefix and the plan. */
export const PREFIX_VARIABLE = 'GLIBC_RANDOM_PREFIX';
export const PLAN_VARIABLE = 'GLIBC_RANDOM_PLAN';

/** An event is two 32-bit words, its code and the number of its stack or 0, and three doubles: x, y and a result. */
export const EVENT_BYTES = 32;

/** A code is one of these kinds, a flavour, and an index below 256. */
export const KINDS = {
  /** The index is that of its kind of draw, and x its value. */
  DRAW: 0x1000,
  /** The index is 0 for `random()` and 1 for rand48, and x is the seed. */
  SEED: 0x2000,
  /** The index is that of its function. */
  MATH: 0x3000,
  /** x is how many bytes have been printed by now, and y how many lines this call printed. */
  OUTPUT: 0x4000,
  /** x is a double that is being formatted. */
  NUMBER: 0x5000,
  /** x draws are passed over. */
  JUMP: 0x6000,
} as const;

/** The flavours of a maths call: the float form of the function, or JavaScript's own. */
export const FLOAT = 0x100;
export const NATIVE = 0x200;

/** The kinds of draw. Functions that give the same values count as one. */
export const DRAWS = ['rand', 'rand_r', 'drand48', 'lrand48', 'mrand48', 'Math.random'] as const;

/** The maths functions that are watched. The compiler turns the other exact ones into instructions. */
export const UNARY =
  'exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh cbrt round rint'.split(' ');
const BINARY = ['pow', 'atan2', 'hypot', 'fmod', 'fmin', 'fmax'];
export const FUNCTIONS = [...UNARY, ...BINARY];

/** Those that also have a float form. */
export const WITH_FLOAT = ['exp', 'log', 'sin', 'cos', 'pow'];

/** Taking a stack costs microseconds, so outside the plan's windows only this many draws in each period have one. */
export const BURST = 24;
export const BURST_PERIOD = 2039;

/** The first draws and maths calls always have one. */
export const OPENING = 40_000;

/** This many seeds are logged, and given again in later runs. */
export const MAX_SEEDS = 64;

/** What a run is to do beside that. */
export interface Plan {
  /** The draws, counted from 0, that all have a stack. */
  readonly from: number;
  readonly to: number;
  /** The maths call, counted from 0, that has one. */
  readonly call: number;
  /** The call that prints this byte has one. */
  readonly byte: number;
  /** The seed that replaces every other, or -1. */
  readonly forced: number;
  /** The seeds that replace the first ones. */
  readonly seeds: readonly number[];
}

/** A plan as its variable holds it. */
export function writePlan({ from, to, call, byte, forced, seeds }: Plan): string {
  return [from, to, call, byte, forced, ...seeds].join(' ');
}

/** The inverse of {@link writePlan}. */
export function readPlan(text: string): Plan {
  const [from, to, call, byte, forced, ...seeds] = text.split(' ').map(Number);
  return { from, to, call, byte, forced, seeds };
}
