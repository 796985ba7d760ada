// Records margins.json: for each quick path, the inputs that need the largest share of its margin.
// Name functions to record only those.
import { readFileSync, writeFileSync } from 'node:fs';
import { seededInputs, toColumns } from '../../src/tools/conform/cases/math-inputs.js';
import { libmResults } from '../support/libm.js';
import { range } from '../support/models.js';
import { QUICK_PATHS, withMargins } from '../support/near-margins.js';

// The first kinds of input between them reach every quick path of a function.
const [KINDS, BATCH] = [4, 200_000];
const SHARES = [...range(14).map((i) => 2 ** (-1 - i)), 0];
const libraries = await Promise.all(SHARES.map(withMargins));

// On floats the margin is needed so seldom that every float in a range is tried.
const SWEEPS = { expf: [0x3a800000, 0x42b00000], powf: [0x2d000000, 0x52000000] };

function* batchesOf(name) {
  if (!(name in SWEEPS)) {
    for (let seed = 0; seed < (name === 'exp' ? 400 : 40); seed++)
      yield seededInputs(name, BATCH, 1000 + seed, KINDS);
    return;
  }
  const [bits, inputs, powers] = [
    new Int32Array(BATCH),
    new Float64Array(BATCH),
    new Float64Array(BATCH).fill(Math.fround(1.7)),
  ];
  for (let first = SWEEPS[name][0]; first < SWEEPS[name][1]; first += BATCH) {
    for (const sign of name === 'expf' ? [0, 1 << 31] : [0]) {
      for (let i = 0; i < BATCH; i++) bits[i] = (first + i) | sign;
      inputs.set(new Float32Array(bits.buffer));
      yield name === 'expf' ? [inputs] : [inputs, powers];
    }
  }
}

function neediest(name) {
  const found = range(KINDS).map(() => []);
  for (const columns of batchesOf(name)) {
    const results = libmResults(name, columns);
    const isWrong = (library, i) => !Object.is(library[name](columns[0][i], columns[1]?.[i]), results[i]);
    for (let i = 0; i < BATCH; i++) {
      if (!isWrong(libraries.at(-1), i)) continue;
      const share = SHARES[libraries.findIndex((library) => isWrong(library, i))];
      found[i % KINDS].push({ share, inputs: columns.map((column) => column[i]) });
    }
  }
  return found
    .flatMap((cases) => cases.sort((a, b) => b.share - a.share).slice(0, 2))
    .map((one) => ({ ...one, result: libmResults(name, toColumns(name, [one.inputs]))[0] }));
}

const about = "glibc's results for inputs that go wrong once the quick path's margin is cut to this share.";
const file = new URL('margins.json', import.meta.url);
const { cases } = JSON.parse(readFileSync(file, 'utf8'));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : QUICK_PATHS)
  cases[name] = neediest(name);
writeFileSync(file, `${JSON.stringify({ about, cases }).replaceAll('}],', '}],\n')}\n`);
