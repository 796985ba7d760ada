// Short jumps take their own paths: within the built-in state's block, or a step at a time in a buffer.
import fc from 'fast-check';
import * as g from 'glibc-random';
import { expect, test } from 'vitest';
import { glibcModel, SIZES, take } from '../support/models.js';
import { libc, testWithLibc } from '../support/tools.js';

const size = fc.oneof(fc.nat(3), fc.nat(40), fc.nat(300), fc.nat(5000));
const moves = fc.array(fc.tuple(fc.constantFrom('draw', 'draw', 'ahead', 'back', 'seed'), size), {
  maxLength: 30,
  size: 'max',
});

// Makes the moves on the global state, and gives the position after them.
function walk(list, expected) {
  let at = 0;
  g.srand(42);
  for (const [move, count] of list) {
    const stride = move === 'back' ? -Math.min(at, count) : count;
    if (move === 'draw') expect(take(count, g.rand)).toEqual(expected.slice(at, at + count));
    else if (move === 'seed') g.srand(42);
    else g.unrankRand(count % 2 ? stride : BigInt(stride));
    at = move === 'seed' ? 0 : at + stride;
  }
  return at;
}

test('the built-in state follows the model through any mix of draws and jumps', () => {
  const expected = glibcModel(42, 150_001);
  fc.assert(
    fc.property(moves, (list) => {
      const at = walk(list, expected);
      expect(g.globalRandom.toJSON().rear).toBe(at % 31);
      expect(g.rand()).toBe(expected[at]);
    }),
  );
});

test('two draws and one back, across the edges of many blocks', () => {
  g.srand(7);
  const pairs = take(10_000, () => [g.rand(), g.rand(), g.unrankRand(-1)]);
  const expected = glibcModel(7, 10_001);
  expect(pairs).toEqual(pairs.map((_, i) => [expected[i], expected[i + 1], undefined]));
});

for (const type of [1, 2, 3, 4]) {
  testWithLibc(`a buffer of type ${type} then holds libc's bytes`, () => {
    const expected = glibcModel(42, 150_001, type);
    fc.assert(
      fc.property(moves, fc.nat(1), (list, offset) => {
        const ours = new Uint8Array(SIZES[type] + offset).subarray(offset);
        g.initstate(1, ours);
        const at = walk(list, expected);
        g.setstate(ours);
        libc.initstate(42, 0, ours.length);
        take(at, libc.random);
        libc.setstate(0);
        expect([...ours]).toEqual([...libc.arena.subarray(0, ours.length)]);
      }),
      { numRuns: 25 },
    );
  });
}
