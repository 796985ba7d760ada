/** The maths functions beside C, their plain twins and `Math`. Arguments pick functions. */
import * as math from 'glibc-random/math';
import { requireLibc } from '../native-ref/libc.js';
import { COUNT, mathCases } from './math-cases.js';
import { best, bestOfEach, figure, heading, ownLoop, race, row } from './measure.js';

/** A second copy of the library, which finds no WebAssembly at its first call and so keeps to the twins. */
async function loadPlain(): Promise<typeof math> {
  const plain: typeof math = await import(`${import.meta.resolve('glibc-random/math')}?plain`);
  const { WebAssembly } = globalThis;
  Object.assign(globalThis, { WebAssembly: undefined });
  plain.log(2);
  Object.assign(globalThis, { WebAssembly });
  return plain;
}

/** What a port would write without this library, if anything. */
function withMath(name: string, args: string[]): string[] {
  if (name in Math) return [`Math.${name}(${args})`];
  if (name === 'exp2') return [`Math.pow(2, ${args})`];
  const double = name.slice(0, -1);
  return double in Math ? [`Math.fround(Math.${double}(${args.map((arg) => `Math.fround(${arg})`)}))`] : [];
}

const plain = await loadPlain();
const cases = mathCases().filter(({ name }) => process.argv.length === 2 || process.argv.includes(name));

/** For each case, a function that gives the nanoseconds of C, of ours, of the twin and of `Math`. */
const timers = cases.map(({ name, columns, args, scope }) => {
  const functions = { ours: Reflect.get(math, name), twin: Reflect.get(plain, name) };
  const calls = [`ours(${args})`, `twin(${args})`, ...withMath(name, args)];
  const loops = calls.map((call) => ownLoop({ ...scope, ...functions }, COUNT, `out[i] = ${call}`));
  const shape = (name.endsWith('f') && name.slice(0, -1) in math ? 'f' : 'd').repeat(columns.length);
  return () => {
    const [ours, twin, theirs = Number.NaN] = race(COUNT, loops, 0.5);
    return [best(30, () => requireLibc().mapMath(name, shape, scope.out, ...columns)), ours, twin, theirs];
  };
});

// Noise may last for seconds, so the whole list is gone through several times.
const times = bestOfEach(8, () => timers.flatMap((timer) => timer()));
heading('function', 'arguments', 'ours, ns', 'C, ns', "time over C's", 'plain twin, ns', '`Math`, ns');
for (const [i, { name, ranges }] of cases.entries()) {
  const [inC, ours, twin, theirs] = times.slice(4 * i);
  const ratio = `${(ours / inC).toFixed(2)}x`;
  row(`\`${name}\``, ranges, figure(ours), figure(inC), ratio, figure(twin), theirs ? figure(theirs) : '');
}
