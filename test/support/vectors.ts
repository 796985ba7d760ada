import { readFileSync } from 'node:fs';

const read = (name) => JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'));

export const VECTORS = {
  recorded: read('libc'),
  farJumps: read('far-jumps'),
  table: read('hall-main-table'),
  frozen: read('engines'),
  math: read('math'),
  telling: read('math-telling'),
  printf: read('printf'),
};
