// The library against this machine's libstdc++, on seeded questions.
import { existsSync } from 'node:fs';
import * as engines from 'glibc-random/engines';
import * as std from 'glibc-random/std';
import { expect } from 'vitest';
import { chooser } from '../../../src/tools/conform/cases/choose.js';
import { answerOrder, answerRandom, answerStreams } from '../../../src/tools/conform/cases/std-answers.js';
import {
  distributionQuestions,
  engineQuestions,
  KINDS,
  orderQuestions,
  streamQuestions,
} from '../../../src/tools/conform/cases/std-questions.js';
import { ask, disagreements, hostGcc } from '../../support/libstdcxx.js';
import { testWithLibm } from '../../support/reference.js';
import { testIf, testWithGcc, which } from '../../support/tools.js';

function expectSameDraws(questions) {
  const gcc = hostGcc();
  expect(
    disagreements('random', questions, (question) => answerRandom({ std, engines }, question, gcc)),
  ).toEqual([]);
}

for (const kind of KINDS) {
  testWithLibm(
    `${kind} gives the same values and leaves the same state, on every engine and in each type`,
    () => expectSameDraws(distributionQuestions(2, 24, 400, [kind])),
  );
}

testWithGcc('seeds, seed_seq, discard, state text both ways, shuffle and sample are the same', () =>
  expectSameDraws(engineQuestions(2, 40)),
);

testWithGcc(
  'sorts and heaps ask the same questions and end in the same order, whatever the comparator',
  () => {
    const questions = orderQuestions(2, 4000);
    expect(disagreements('order', questions, (question) => answerOrder({ std }, question))).toEqual([]);
    expect(ask('order', questions)).toContain('ran off');
  },
);

testWithGcc('chains of manipulators print the same, and streams read the same', () => {
  const questions = streamQuestions(2, 20_000);
  expect(disagreements('streams', questions, (question) => answerStreams({ std }, question))).toEqual([]);
});

const hasBoost = which('g++') && existsSync('/usr/include/boost/random/mersenne_twister.hpp');

testIf(hasBoost, "needs g++ and Boost's headers (libboost-dev)")("far jumps equal Boost's discard", () => {
  const { big, whole } = chooser(3);
  const questions = ['mt19937', 'mt19937_64'].flatMap((name) =>
    [24, 25, 33, 40, 53, 62, 64, 64].map((bits) => [name, whole(0, 1e9), big(bits)]),
  );
  const jumped = ([name, seed, stride]) => {
    const gen = new std[name](seed).jump(stride);
    return `${gen.draw()} ${gen.draw()} ${gen.draw()} `;
  };
  expect(disagreements('boost', questions, jumped)).toEqual([]);
});
