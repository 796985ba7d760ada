// Finds the inputs on which a quick path only just holds: with twice its margin, it would give way to the fused one.

import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { seededInputs } from '../../src/tools/conform/cases/math-inputs.js';
import { functionOf } from './recorded.js';

// The functions that have a quick path with a margin.
export const QUICK_PATHS = [
  'exp',
  'log',
  'log2',
  'pow',
  'sin',
  'cos',
  'asin',
  'acos',
  'atan',
  'atan2',
  'expf',
  'powf',
];

// The plain functions, built with every margin times `factor`. Its `refusals.count` rises whenever a quick path gives way.
export async function withMargins(factor) {
  const spy = (source) =>
    `${source.replace(/(export function roundsSafely\w*\(.*\{)\s*return (.*);/g, `$1 margin *= ${factor}; return ($2) || ++refusals.count < 0;`)}
    export const refusals = { count: 0 };`;
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from './math/plain.js'; export { refusals } from './math/margins.js';",
      resolveDir: 'src/runtime',
    },
    bundle: true,
    write: false,
    globalName: 'library',
    plugins: [
      {
        name: 'spy',
        setup: ({ onLoad }) =>
          onLoad({ filter: /margins\.ts$/ }, ({ path }) => ({
            contents: spy(readFileSync(path, 'utf8')),
            loader: 'ts',
          })),
      },
    ],
  });
  return new Function(`${outputFiles[0].text}; return library;`)();
}

const libraries = await Promise.all([1, 2].map(withMargins));

export function nearMargins(name, count, seed) {
  const columns = seededInputs(name, count, seed, 3);
  const [usual, wider] = libraries.map((library) => {
    const call = functionOf(library, name);
    return (i) => {
      library.refusals.count = 0;
      call(columns[0][i], columns[1]?.[i]);
      return library.refusals.count > 0;
    };
  });
  const picked = Array.from(columns[0].keys()).filter((i) => wider(i) && !usual(i));
  return columns.map((column) => Float64Array.from(picked, (i) => column[i]));
}
