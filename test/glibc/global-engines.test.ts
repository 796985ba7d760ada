import * as g from 'glibc-random';
import { expect, test } from 'vitest';
import { draws, glibcModel, lcgModel, take } from '../support/models.js';

const lrand48Model = lcgModel(0x5deece66d, 11, 2 ** 48, 0x2a330e, 9000).map((x) => Math.floor(x / 2 ** 17));

test.each([
  ['globalRandom', g.globalRandom, () => g.srand(42), g.rand, new g.GlibcRandom(42), glibcModel(42, 9000)],
  [
    'globalRandom in a buffer',
    g.globalRandom,
    () => g.initstate(42, new Uint8Array(64)),
    g.rand,
    new g.GlibcRandom(42, { type: 2 }),
    glibcModel(42, 9000, 2),
  ],
  ['globalRand48', g.globalRand48, () => g.srand48(42), g.lrand48, new g.Rand48(42), lrand48Model],
])(
  '%s moves the state of the C functions, and its clone does not',
  (_name, engine, seed, draw, start, serial) => {
    seed();
    expect([...take(2000, draw), engine.next(), ...engine.fill(new Int32Array(3000)), draw()]).toEqual(
      serial.slice(0, 5002),
    );
    expect(Math.floor(engine.fillDouble(new Float64Array(2))[1] * 2 ** 31)).toBe(serial[5003]);
    expect([engine.jump(-4), draw(), Math.floor(engine.nextDouble() * 2 ** 31)]).toEqual([
      engine,
      serial[5000],
      serial[5001],
    ]);
    expect(g.distance(start, engine)).toBe(5002n);
    expect(draws(g.leapfrog(engine, 1, 100), 2)).toEqual([serial[5003], serial[5103]]);
    expect(engine.clone()).toBeInstanceOf(start.constructor);
    expect([engine.clone().next(), start.constructor.fromJSON(engine.toJSON()).next(), draw()]).toEqual(
      take(3, () => serial[5002]),
    );
  },
);
