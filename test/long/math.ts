// The maths functions against libm, at length: npm run test:long. Arguments pick functions.

import { CASES, seededInputs } from '../../src/tools/conform/cases/math-inputs.js';
import { differences, libmResults, whyNoReference } from '../support/libm.js';
import { PATHS } from '../support/math-paths.js';
import { nearMargins, QUICK_PATHS } from '../support/near-margins.js';

const BLOCK = 100_000;
const BUSIEST = ['exp', 'log', 'pow', 'sin', 'cos'];
const EVERY_FLOAT = ['expf', 'logf', 'sinf', 'cosf', 'log2f', 'exp2f'];

const pathsOf = (name) => PATHS.filter(({ has }) => has(name));

function requireSame(name, columns) {
  for (const { path, library } of pathsOf(name)) {
    const found = differences(name, columns, library);
    if (found.length > 0) throw new Error(`on the ${path} path:\n${found.join('\n')}`);
  }
  return columns[0].length;
}

function everyFloat(name) {
  const bits = new Uint32Array(0x10000);
  const floats = new Float32Array(bits.buffer);
  const inputs = new Float64Array(bits.length);
  // A loop of its own for each function keeps this quick. The slow way only names a difference.
  const agree = new Function(
    'call',
    'x',
    'y',
    `for (let i = 0; i < x.length; i++) if (!Object.is(call(x[i]), y[i])) return false; return '${name}';`,
  );
  for (let first = 0; first < 2 ** 32; first += bits.length) {
    for (let i = 0; i < bits.length; i++) bits[i] = first + i;
    inputs.set(floats);
    const expected = libmResults(name, [inputs]);
    if (!pathsOf(name).every(({ library }) => agree(library[name], inputs, expected)))
      requireSame(name, [inputs]);
  }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES)) {
  const problem = whyNoReference(name) ?? pathsOf(name).at(-1).problem;
  if (problem !== null) throw new Error(problem);
  const count = BUSIEST.includes(name) ? 1e8 : 1e7;
  const parts = [`${count} seeded inputs`];
  for (let block = 0; block < count / BLOCK; block++)
    requireSame(name, seededInputs(name, BLOCK, 1000 + block));
  if (QUICK_PATHS.includes(name)) {
    let near = 0;
    for (let block = 0; block < count / BLOCK / 5; block++)
      near += requireSame(name, nearMargins(name, BLOCK, 5000 + block));
    parts.push(`${near} on which the quick path only just holds`);
  }
  if (EVERY_FLOAT.includes(name)) {
    everyFloat(name);
    parts.push('every float');
  }
  const paths = pathsOf(name).map(({ path }) => path);
  console.log(`${name} (${paths.join(' and ')}) equals libm on ${parts.join(', and ')}`);
}
