// The real libstdc++, as the reference for glibc-random/std: the programs in cxx/, built on first use.
import { mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { lineOf } from '../../src/conform/cases/std-questions.js';
import { output, ROOT } from './run.js';

export const CXX_FLAGS = ['-std=c++17', '-O2', '-ffp-contract=off'];

const DRIVER = join(ROOT, 'src/conform/driver');

export const sourceOf = (name) => join(name === 'boost' ? import.meta.dirname : DRIVER, `${name}.cc`);

function built(name) {
  const [source, header] = [sourceOf(name), join(DRIVER, 'words.h')];
  const program = join(ROOT, 'build/cxx', name);
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt(program) < Math.max(changedAt(source), changedAt(header))) {
    mkdirSync(join(ROOT, 'build/cxx'), { recursive: true });
    output('g++', [...CXX_FLAGS, '-I', DRIVER, source, '-o', `${program}.${process.pid}`]);
    renameSync(`${program}.${process.pid}`, program);
  }
  return program;
}

export function ask(name, questions, program = built(name)) {
  const input = questions.map((question) => `${lineOf(question)}\n`).join('');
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
