import { readFileSync } from 'node:fs';

export const readVectors = (name) =>
  JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'));

export const VECTORS = {
  recorded: readVectors('libc'),
  farJumps: readVectors('far-jumps'),
  table: readVectors('hall-main-table'),
  frozen: readVectors('engines'),
  platforms: readVectors('platforms'),
  math: readVectors('math'),
  telling: readVectors('math-telling'),
  std: readVectors('std'),
  printf: readVectors('printf'),
};
