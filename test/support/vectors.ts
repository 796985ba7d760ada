import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import telling from '../../src/tools/conform/cases/math-telling.json' with { type: 'json' };

export const readVectors = (name) =>
  JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'));

// Writes check-vectors.js as one file that any runtime can load.
export const bundleVectorCheck = (outfile) =>
  buildSync({
    entryPoints: [join(import.meta.dirname, 'check-vectors.js')],
    bundle: true,
    format: 'esm',
    outfile,
  });

export const VECTORS = {
  recorded: readVectors('libc'),
  farJumps: readVectors('far-jumps'),
  table: readVectors('hall-main-table'),
  frozen: readVectors('engines'),
  platforms: readVectors('platforms'),
  math: readVectors('math'),
  telling,
  std: readVectors('std'),
  printf: readVectors('printf'),
};
