// The real libstdc++, as the reference for glibc-random/std: the driver of conform, built on first use.
import { hash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { lineOf } from '../../src/tools/conform/cases/words.js';
import { output, ROOT } from './run.js';

export const CXX_FLAGS = ['-O2', '-ffp-contract=off'];

export const DRIVER = join(ROOT, 'dist/conform');

// What a compiler needs to build the driver with one of its C++ files, or with ours for Boost.
const sourcesOf = (name) => [
  ...['-I', DRIVER, join(name === 'boost' ? import.meta.dirname : DRIVER, `${name}.cc`)],
  ...['-xc', join(DRIVER, 'driver.c')],
];

// Optimised, which takes long, so it is kept for as long as its sources stay the same.
function built(name) {
  const texts = [sourcesOf(name)[2], join(DRIVER, 'words.h')].map((path) => readFileSync(path));
  const program = join(ROOT, 'build/cxx', `${name}-${hash('sha1', texts.join())}`);
  if (!existsSync(program)) {
    mkdirSync(join(ROOT, 'build/cxx'), { recursive: true });
    output('g++', [...CXX_FLAGS, ...sourcesOf(name), '-o', `${program}.${process.pid}`]);
    renameSync(`${program}.${process.pid}`, program);
  }
  return program;
}

export function ask(name, questions, program = built(name)) {
  const input = questions
    .map((question) => `std_${name.replace('boost', 'random')} ${lineOf(question)}\n`)
    .join('');
  return output(program, [], { input }).split('\n').slice(0, -1);
}

export const hostGcc = () => Number.parseInt(output('g++', ['-dumpversion']), 10);

// The first few questions to which `answer` and the real library give different answers.
export function disagreements(name, questions, answer) {
  const expected = ask(name, questions);
  const found = questions.flatMap((question, i) => {
    const ours = answer(question);
    return ours === expected[i]
      ? []
      : [`${lineOf(question).slice(0, 400)}: ${ours}, libstdc++ ${expected[i]}`];
  });
  return found.slice(0, 5);
}
