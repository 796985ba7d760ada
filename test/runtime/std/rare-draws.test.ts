// Draws that chance brings once in a billion, so that seeded questions never meet them.
import * as std from 'glibc-random/std';
import { expect, test } from 'vitest';
import { answerRandom } from '../../../src/tools/conform/cases/std-answers.js';
import { disagreements, hostGcc } from '../../support/libstdcxx.js';
import { testWithGcc } from '../../support/tools.js';

// Found by searching the stream of g++ 12, which also gave the values. Rounded to a double first, each draw would be a tie.
test.each([
  [1_227_462_074, 0xb50b5d7ffffffc2en, 0.7072046399116516],
  [1_514_551_251, 0xbb358b7ffffffffen, 0.7312857508659363],
  [3_194_640_568, 0xb1ed1a800000017bn, 0.6950241923332214],
])('a float from draw %d of mt19937_64 is rounded only once', (skip, draw, expected) => {
  const gen = new std.mt19937_64(1).jump(skip);
  expect(gen.clone().draw()).toBe(draw);
  expect(std.generate_canonical(gen, { type: 'float' })).toBe(expected);
});

// The value of a block that gives this output. Each step of the published tempering is undone by iteration.
function untempered(output) {
  const steps = [
    (x) => x >> 43n,
    (x) => (x << 37n) & 0xfff7eee000000000n,
    (x) => (x << 17n) & 0x71d67fffeda60000n,
    (x) => (x >> 29n) & 0x5555555555555555n,
  ];
  return steps.reduce((y, step) => [1, 2, 3, 4].reduce((x) => y ^ step(x), y), output);
}

testWithGcc('an integer from mt19937_64 is the same where the draw lies at the edge between two', () => {
  const questions = [3n, 1000n, 65_535n, 65_537n, 5_000_011n, 2n ** 31n - 1n].map((n) => {
    const outputs = Array.from(
      { length: 312 },
      (_, i) => ((1n + (BigInt(i >> 2) % (n - 1n))) << 64n) / n + BigInt(i % 4) - 1n,
    );
    const state = [...outputs.map(untempered), 0];
    expect(std.mt19937_64.fromString(state.join(' ')).draw()).toBe(outputs[0]);
    return ['mt19937_64', 'text', state, 'uniform_int', 'double', 312, [0, Number(n) - 1], []];
  });
  const gcc = hostGcc();
  expect(disagreements('random', questions, (question) => answerRandom({ std }, question, gcc))).toEqual([]);
});
