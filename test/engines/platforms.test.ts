// The laws and the recorded vectors cover these engines too.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distance } from 'glibc-random';
import { createEngine, engineFromJSON } from 'glibc-random/engines';
import { expect, test } from 'vitest';
import { OTHER_LIBRARIES } from '../support/engines.js';
import { draws, lcgModel } from '../support/models.js';
import { output, scratch } from '../support/run.js';
import { testIf, which } from '../support/tools.js';
import { VECTORS } from '../support/vectors.js';

testIf(which('musl-gcc'), 'needs musl-gcc (Debian: musl-tools)')(
  'rand() and random() equal the real musl',
  () => {
    const cwd = scratch();
    const seeds = [0, 1, 2 ** 31, 2 ** 32 - 1, ...lcgModel(69069, 1, 2 ** 32, 7, 40)];
    writeFileSync(
      join(cwd, 'm.c'),
      `#include <stdio.h>\n#include <stdlib.h>\nint main(void) { unsigned seeds[] = {${seeds}};
      for (int s = -1; s < ${seeds.length}; s++) {
        if (s >= 0) srand(seeds[s]), srandom(seeds[s]);
        for (int i = 0; i < 2000; i++) printf("%d\\n%ld\\n", rand(), random());
      } }`,
    );
    output('musl-gcc', ['-static', 'm.c'], { cwd });
    const ours = [undefined, ...seeds].flatMap((seed) => {
      const [rand, random] = ['musl', 'musl-random'].map((name) => draws(createEngine(name, { seed }), 2000));
      return rand.flatMap((value, i) => [value, random[i]]);
    });
    expect(`${ours.join('\n')}\n` === output('./a.out', [], { cwd })).toBe(true);
  },
);

test.each([...OTHER_LIBRARIES, 'minstd', 'mcg33'])('distance counts the draws of %s', (name) => {
  const start = createEngine(name, { seed: 42 });
  const stepped = start.clone();
  draws(stepped, 777);
  expect([
    distance(start, start),
    distance(start, stepped),
    distance(start, start.clone().jump(2e9)),
  ]).toEqual([0n, 777n, 2_000_000_000n]);
});

test.each([
  ['windows', 2n ** 31n],
  ['macos', 2n ** 31n - 2n],
  ['musl', 2n ** 64n],
  ['newlib', 2n ** 63n],
])('one draw back on %s is all but a period ahead', (name, period) => {
  expect(distance(createEngine(name), createEngine(name).jump(-1))).toBe(period - 1n);
});

test("no draw leads back to macOS's stray zero, and no library's state to another's", () => {
  const [zero, plain] = [2 ** 31 - 1, 0].map((seed) => createEngine('macos', { seed }));
  expect([
    distance(zero, plain),
    distance(plain, zero),
    distance(createEngine('windows'), createEngine('c-sample')),
  ]).toEqual([1n, null, null]);
});

test.each(OTHER_LIBRARIES)('%s states its RAND_MAX', (name) => {
  expect(createEngine(name).randMax).toBe(VECTORS.platforms[name].randMax);
});

test('version 1 states open', () => {
  const state = { version: 1, engine: 'platform-rand', state: '1' };
  expect([
    engineFromJSON({ ...state, platform: 'windows' }).next(),
    engineFromJSON({ ...state, platform: 'macos', zeroIn: null }).next(),
  ]).toEqual([41, 16807]);
  expect(() => engineFromJSON({ ...state, platform: 'macos', zeroIn: null, state: '0' })).toThrow(
    /state.state must be from 1/,
  );
});
