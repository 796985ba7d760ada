import { GlibcRandom, leapfrog } from 'glibc-random';
import { createEngine, engineFromJSON } from 'glibc-random/engines';
import { expect, test } from 'vitest';
import { glibcModel, range } from '../support/models.js';

const frog = (source, stride = '1') => ({ version: 1, engine: 'leapfrog', stride, source });
const glibc = new GlibcRandom(42).toJSON();

test('leapfrogs may nest 100 deep in a state, and no deeper', () => {
  const nested = (depth) => range(depth).reduce((state) => frog(state), glibc);
  expect(engineFromJSON(nested(100)).next()).toBe(71876166);
  for (const depth of [101, 100_000])
    expect(() => engineFromJSON(nested(depth))).toThrow(/nested too deeply: the limit is 100/);
});

test.each([
  [() => engineFromJSON(frog(glibc, '9'.repeat(1e6))), /state.stride is too large: the limit is 2\^2097152/],
  [() => engineFromJSON(frog(glibc, '9'.repeat(4e5))), /stride is too large: the limit is 2\^1048576/],
  [
    () => engineFromJSON({ ...createEngine('stream-1-17-5').toJSON(), seed: '9'.repeat(1e6) }),
    /state.seed is too large/,
  ],
  [() => createEngine('minstd').jump(-(1n << 3_000_000n)), /stride is too large/],
  [
    () => leapfrog(createEngine('add-9689-4187'), 0, 10n ** 100_000n).next(),
    /for a lag of 9689, the stride is too large/,
  ],
])('%s is refused', (action, message) => expect(action).toThrow(message));

test.each(['add-9689-4187', 'xor-9689-6988-1586-471', 'add-20000-7'])(
  '%s refuses 10^100000 draws, and stays',
  (name) => {
    const engine = createEngine(name);
    expect(() => engine.jump(10n ** 100_000n)).toThrow(
      /for a lag of \d+, the stride is too large: the limit is 2\^\d+/,
    );
    expect(engine).toEqual(createEngine(name));
  },
);

test('a short lag takes 10^100000 periods', () => {
  const engine = new GlibcRandom(42);
  expect(engine.jump(10n ** 100_000n * engine.period + 2n).next()).toBe(glibcModel(42, 3)[2]);
});
