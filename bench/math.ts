/** The maths functions on 65,536 ordinary arguments, beside `Math` and C. Arguments pick functions. */
import { Rand48 } from 'glibc-random';
import * as math from 'glibc-random/math';
import { requireLibc } from '../native-ref/libc.js';
import { best, figure, heading, ownLoop, race, row } from './measure.js';

type Call = (x: number, y: number) => number;
type Range = readonly [number, number];

const COUNT = 65_536;
const rng = new Rand48(1);
const out = new Float64Array(COUNT);

const CASES: [string, Range, Range?][] = [
  ['exp', [-20, 20]],
  ['log', [0, 1]],
  ['log', [0, 100]],
  ['pow', [0, 10], [-10, 10]],
  ['sin', [-3.14, 3.14]],
  ['sin', [-1000, 1000]],
  ['cos', [-3.14, 3.14]],
  ['cos', [-1000, 1000]],
  ['expf', [-20, 20]],
  ['logf', [0, 100]],
  ['powf', [0, 10], [-10, 10]],
  ['sinf', [-3.14, 3.14]],
  ['cosf', [-3.14, 3.14]],
  ['exp2', [-20, 20]],
  ['expm1', [-3, 3]],
  ['log2', [0, 100]],
  ['log10', [0, 100]],
  ['log1p', [-1, 3]],
  ['tan', [-3.14, 3.14]],
  ['asin', [-1, 1]],
  ['acos', [-1, 1]],
  ['atan', [-10, 10]],
  ['atan2', [-10, 10], [-10, 10]],
  ['sinh', [-3, 3]],
  ['cosh', [-3, 3]],
  ['tanh', [-3, 3]],
  ['cbrt', [-100, 100]],
  ['hypot', [-10, 10], [-10, 10]],
  ['round', [-100, 100]],
];

/** What a port would write without this library. */
function withMath(name: string, args: string[]): string {
  if (name === 'exp2') return `Math.pow(2, ${args})`;
  if (!name.endsWith('f')) return `Math.${name}(${args})`;
  return `Math.fround(Math.${name.slice(0, -1)}(${args.map((arg) => `Math.fround(${arg})`)}))`;
}

heading('function', 'arguments', 'ours, ns', '`Math`, ns', 'C, ns', "time over `Math`'s");
for (const [name, ...given] of CASES) {
  if (process.argv.length > 2 && !process.argv.includes(name)) continue;
  const ranges = given as Range[];
  const columns = ranges.map(([low, high]) =>
    rng.fillDouble(new Float64Array(COUNT)).map((u) => low + (high - low) * u),
  );
  const args = ['x[i]', 'y[i]'].slice(0, columns.length);
  const scope = { call: (math as unknown as Record<string, Call>)[name], out, x: columns[0], y: columns[1] };
  const calls = [`call(${args})`, withMath(name, args)];
  const [ours, theirs] = race(
    COUNT,
    calls.map((call) => ownLoop(scope, COUNT, `out[i] = ${call}`)),
  );
  const shape = (name.endsWith('f') ? 'f' : 'd').repeat(columns.length);
  const inC = best(30, () => requireLibc().mapMath(name, shape, out, ...columns));
  const where = ranges.map((range) => range.join(' to ')).join(', ');
  row(`\`${name}\``, where, ...[ours, theirs, inC].map(figure), `${(ours / theirs).toFixed(2)}x`);
}
