// What a compiled C++ program gets from this package, against the real libstdc++.
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  distributionQuestions,
  engineQuestions,
  orderQuestions,
  streamQuestions,
} from '../../src/tools/conform/cases/std-questions.js';
import { lineOf } from '../../src/tools/conform/cases/words.js';
import { emcc, expectSame, testWithEmcc } from '../support/emscripten.js';
import { ask, CXX_FLAGS, DRIVER } from '../support/libstdcxx.js';
import { ROOT, scratch } from '../support/run.js';

const STANDARDS = join(ROOT, 'test/tools/emscripten/programs/standards.cc');

for (const standard of [98, 11, 20]) {
  testWithEmcc(`sorts, heaps and exceptions are the same in C++${standard}`, () =>
    expectSame(STANDARDS, ['-O0', `-std=c++${standard}`]),
  );
}

testWithEmcc("the headers fit whichever of libc++'s comes first", () => {
  for (const first of ['iostream', 'vector', 'chrono'])
    expect(emcc(['-std=c++20', '-fsyntax-only', '-include', first, STANDARDS])).toEqual([]);
});

for (const [name, what, questions] of [
  ['random', 'distribution and engine', [...distributionQuestions(5, 8, 300), ...engineQuestions(5, 20)]],
  ['order', 'sort and heap', orderQuestions(5, 2000)],
  // What is left out differs for a NaN or an infinity, or for a real that rounds up to a power of ten.
  [
    'streams',
    'stream',
    streamQuestions(5, 8000).filter((words) => !/ (uppercase|showpoint)/.test(lineOf(words))),
  ],
]) {
  testWithEmcc(`each ${what} equals that of g++`, () => {
    const compiled = join(scratch(), name);
    emcc(['-O1', '-c', join(DRIVER, 'driver.c'), '-o', `${compiled}.o`]);
    emcc([...CXX_FLAGS, '-O1', join(DRIVER, `${name}.cc`), `${compiled}.o`, '-o', compiled]);
    const [expected, found] = [ask(name, questions), ask(name, questions, compiled)];
    expect(expected).toHaveLength(questions.length);
    expect(
      questions
        .filter((_, i) => found[i] !== expected[i])
        .slice(0, 3)
        .map(lineOf),
    ).toEqual([]);
  });
}
