/** Timing. Both sides of a ratio get their best sample, since noise on a shared machine only ever adds time. */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import Benchmark from 'benchmark';
import { requireLibc } from '../native-ref/libc.js';

/** 62 bits with no zero byte, so that no product is saved. */
export const STRIDE = 0x3a5b_7c9d_1e2f_4a6bn;

/** The function that is being timed, and its result, which is kept so that no loop can be optimised away. */
const timed: { body: () => unknown; result: unknown } = { body: Date.now, result: 0 };

function runTimed(): void {
  timed.result = timed.body();
}

// A call that has seen several functions inlines none. Inlined by V8's middle tier, a loop would not reach the top one.
for (let i = 0; i < 100; i++) {
  timed.body = i % 2 === 0 ? () => i : () => -i;
  runTimed();
}

/** Nanoseconds an item, for a function that handles `items` items a call. */
export function time(items: number, body: () => unknown, limit = 0.6): number {
  timed.body = body;
  const { stats, error } = new Benchmark({ fn: runTimed, maxTime: limit, minTime: 0.02 }).run();
  if (error) throw error;
  return (1e9 * Math.min(...stats.sample)) / items;
}

let loops = 0;

/**
 * A function that runs `statement` for each `i` below `count`, with the names of `scope` and a `sum`. Each loop is
 * compiled from a text of its own, so that V8 sees one callee in it, as it would in a real program.
 */
export function ownLoop(scope: Record<string, unknown>, count: number, statement: string): () => number {
  const loop = `let sum = ${loops++}; for (let i = 0; i < ${count}; i++) ${statement}; return sum;`;
  return new Function('scope', `const { ${Object.keys(scope)} } = scope; return () => { ${loop} };`)(scope);
}

/** Nanoseconds a draw of a function, or of an object's `next()`. */
export function timeDraws(source: (() => number) | { next(): number }, count = 50_000): number {
  const draw = typeof source === 'function' ? 'source()' : 'source.next()';
  return race(count, [ownLoop({ source }, count, `sum ^= ${draw}`)], 1)[0];
}

/**
 * Nanoseconds an item for each of several functions. They take turns, so that a noisy moment falls on all. From
 * Node 22 on, a function gets its best code only after some hundreds of calls, so a call should take under a millisecond.
 */
export function race(items: number, bodies: (() => unknown)[], limit = 2): number[] {
  const least = bodies.map(() => Number.POSITIVE_INFINITY);
  for (const end = performance.now() + 1000 * limit; performance.now() < end; ) {
    for (const [i, body] of bodies.entries()) least[i] = Math.min(least[i], seconds(body));
  }
  return least.map((time) => (1e9 * time) / items);
}

/** How long one call takes. */
export function seconds(action: () => unknown): number {
  timed.body = action;
  const start = performance.now();
  runTimed();
  return (performance.now() - start) / 1000;
}

/** The least of several measurements. */
export function best(runs: number, measure: () => number): number {
  return Math.min(...Array.from({ length: runs }, measure));
}

/** As {@link best}, for several measurements that are taken together. */
export function bestOfEach(runs: number, measure: () => number[]): number[] {
  return Array.from({ length: runs }, measure).reduce((least, run) =>
    least.map((time, i) => Math.min(time, run[i])),
  );
}

/** Nanoseconds an item of a C loop, which the addon times itself. */
export function timeC(loop: string, count = 4e6, ...args: number[]): number {
  return best(15, () => requireLibc()[loop](count, ...args));
}

/** A number as the tables show it. */
export function figure(value: number): string {
  return value >= 1000 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
}

/** Prints a row of the table. */
export function row(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

/** Starts a table. */
export function heading(...names: string[]): void {
  row(...names);
  console.log(`|${'---|'.repeat(names.length)}`);
}

/** Starts a table of {@link faster} and {@link amount} rows. */
export function ratioHeading(): void {
  heading('what', 'ours', 'against', 'speed-up');
}

/** A row for "so many times as fast as". */
export function faster(what: string, ours: number, name: string, theirs: number, unit = 'ns'): void {
  row(what, `${figure(ours)} ${unit}`, `${name}, ${figure(theirs)} ${unit}`, `${figure(theirs / ours)}x`);
}

/** A row for a plain amount. */
export function amount(what: string, value: number, unit: string): void {
  row(what, `${figure(value)} ${unit}`, '', '');
}

/** What a fresh Node process prints last on stderr, as a number. */
export function probe(args: string[]): number {
  const { status, stderr } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return Number(stderr.trim().split('\n').at(-1));
}

/** The milliseconds that `action` takes in a fresh process, after `setUp`; or else `result`. */
export function cold(setUp: string, action: string, result = 'performance.now() - start'): number {
  const code = `${setUp}; const start = performance.now(); ${action}; const result = ${result}; console.error(String(result));`;
  // From a file, like a real program: under `node -e` the import would also pay for starting Node's loader.
  writeFileSync('build/probe.mjs', code);
  return best(9, () => probe(['build/probe.mjs']));
}
