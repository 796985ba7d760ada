// Random programs of libc calls, run on the real libc and on us.
import fc from 'fast-check';
import * as ours from 'glibc-random';
import { expect, vi } from 'vitest';
import { bufferOf, draws, GLIBC_LAGS, SIZES, TYPES, take } from '../support/models.js';
import { libc, testWithLibc } from '../support/tools.js';

const [BUILT_IN, REFUSED] = [-1, -2];
const EDGE_SEEDS = [
  0,
  1,
  -1,
  -2147483647,
  114,
  8294,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 2,
  2 ** 32 - 1,
  2 ** 32,
  2 ** 40 + 7,
];
const seed = fc.oneof(fc.constantFrom(...EDGE_SEEDS), fc.integer({ min: -(2 ** 33), max: 2 ** 33 }));
const size = fc.constantFrom(0, 7, 8, 9, 31, 32, 63, 64, 127, 128, 255, 256, 300);
const slot = fc.constantFrom(0, 401, 802, 1203);
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const program = (...calls) => fc.array(fc.oneof(...calls), { maxLength: 40, size: 'max' });
const hex = (bytes) => Buffer.from(bytes).toString('hex');

// A module that has never handed out its built-in buffer.
async function freshGlobal() {
  vi.resetModules();
  return import('../../src/glibc/global.js');
}

testWithLibc('programs on the global state give the same outputs and buffer bytes', async () => {
  const calls = program(
    call('draw', fc.constantFrom('random', 'rand'), fc.oneof(fc.nat(70), fc.nat(6000))),
    call('seed', fc.constantFrom('srandom', 'srand'), seed),
    call('jump', fc.oneof(fc.nat(300), fc.nat(20_000))),
    call('drawAndUndo', fc.nat(5000)),
    call('initstate', seed, slot, size),
    call('setstate', fc.nat()),
  );
  await fc.assert(
    fc.asyncProperty(calls, async (steps) => {
      const us = await freshGlobal();
      libc.initstate(1, BUILT_IN, 128);
      const arena = libc.arena.fill(0xab).slice();
      const buffers = new Map();
      const switched = (previous, offset) => {
        if (offset === REFUSED) return expect(previous).toBeNull();
        if (!buffers.has(offset)) buffers.set(offset, previous);
        expect(previous).toBe(buffers.get(offset));
      };
      const run = {
        draw: (name, count) => expect(take(count, us[name]).join()).toBe(take(count, libc[name]).join()),
        seed: (name, value) => [us[name](value), libc[name](value)],
        jump: (stride) => [us.unrankRand(stride), take(stride, libc.random)],
        drawAndUndo(count) {
          // Type 0 cannot get back bit 31 of a fresh seed, so one draw comes first.
          run.draw('random', 1);
          take(count, us.random);
          us.unrankRand(-count);
        },
        initstate(value, offset, n) {
          const buffer = buffers.get(offset) ?? arena.subarray(offset, offset + 300);
          if (n >= 8) buffers.set(offset, buffer);
          switched(us.initstate(value, buffer, n), libc.initstate(value, offset, n));
        },
        setstate(pick) {
          const offset = [...buffers.keys()][pick % buffers.size];
          if (offset !== undefined) switched(us.setstate(buffers.get(offset)), libc.setstate(offset));
        },
      };
      for (const [name, ...args] of steps) {
        run[name](...args);
        expect(hex(arena)).toBe(hex(libc.arena));
        if (buffers.has(BUILT_IN)) expect(hex(buffers.get(BUILT_IN))).toBe(hex(libc.builtIn));
      }
    }),
  );
});

testWithLibc('programs of the _r forms give the same results and buffer bytes', () => {
  const calls = program(
    call('draw', fc.nat(200)),
    call('seed', seed),
    call('init', seed, slot, size),
    call('set', slot),
  );
  fc.assert(
    fc.property(calls, (steps) => {
      const [data, result] = [new ours.RandomData(), new Int32Array(1)];
      libc.initstate_r(1, 3000, 8);
      ours.initstate_r(1, new Uint8Array(8), 8, data);
      // Zeros are a type 0 buffer.
      const arena = libc.arena.fill(0, 0, 2000).slice(0, 2000);
      const at = (offset) => arena.subarray(offset, offset + 300);
      const run = {
        draw: (count) => [
          take(count, () => ours.random_r(data, result) + result[0]),
          take(count, libc.random_r),
        ],
        seed: (value) => [ours.srandom_r(value, data), libc.srandom_r(value)],
        init: (value, offset, n) => [
          ours.initstate_r(value, at(offset), n, data),
          libc.initstate_r(value, offset, n),
        ],
        set: (offset) => [ours.setstate_r(at(offset), data), libc.setstate_r(offset)],
      };
      for (const [name, ...args] of steps) {
        const [actual, expected] = run[name](...args);
        expect(actual).toEqual(expected);
        expect(hex(arena)).toBe(hex(libc.arena.subarray(0, 2000)));
      }
    }),
  );
});

testWithLibc('a negative header is refused or taken just as libc does', () => {
  for (const header of [-1, -3, -4, -5, -10, -(2 ** 31), 5, 1000]) {
    const buffer = new Uint8Array(Int32Array.of(header, 99).buffer);
    libc.initstate(7, 0, 128);
    ours.initstate(7, new Uint8Array(128));
    libc.arena.set(buffer, 500);
    expect(ours.setstate(buffer) === null).toBe(libc.setstate(500) === REFUSED);
    expect(take(3, ours.random)).toEqual(take(3, libc.random));
  }
});

testWithLibc('buffers travel from C to us and back, and ranks are read from them', () => {
  fc.assert(
    fc.property(seed, fc.constantFrom(...TYPES), fc.nat(3000), (value, type, count) => {
      libc.initstate(value, 0, SIZES[type]);
      take(count, libc.random);
      libc.setstate(0);
      const engine = ours.GlibcRandom.fromBytes(libc.arena);
      expect(ours.distance(new ours.GlibcRandom(value, { type }), engine)).toBe(BigInt(count));
      expect([...engine.fill(new Int32Array(500))]).toEqual(take(500, libc.random));
      libc.setstate(0);
      expect(hex(engine.toBytes())).toBe(hex(libc.arena.subarray(0, SIZES[type])));
      libc.arena.set(engine.jump(10n ** 20n).toBytes(), 1001);
      libc.setstate(1001);
      expect(take(100, libc.random)).toEqual(draws(engine, 100));
    }),
  );
});

testWithLibc('jumps are right on rings of even words and of zeros', () => {
  for (const type of [1, 2, 3, 4]) {
    for (const scale of [0, 2, 2 ** 20]) {
      const buffer = bufferOf(
        type,
        Array.from({ length: GLIBC_LAGS[type][0] }, (_, i) => scale * (i + 1)),
        2,
      );
      libc.setstate(BUILT_IN);
      libc.arena.set(buffer);
      libc.setstate(0);
      take(12_345, libc.random);
      libc.setstate(0);
      expect(hex(ours.GlibcRandom.fromBytes(buffer).jump(12_345).toBytes())).toBe(
        hex(libc.arena.subarray(0, SIZES[type])),
      );
    }
  }
});

testWithLibc('rand_r equals libc', () => {
  fc.assert(
    fc.property(seed, (value) => {
      const [mine, theirs] = [Uint32Array.of(value), Uint32Array.of(value)];
      expect([take(5, () => ours.rand_r(mine)), mine]).toEqual([take(5, () => libc.rand_r(theirs)), theirs]);
    }),
  );
});

const shorts = (length) => fc.uint16Array({ minLength: length, maxLength: length });
const rand48Program = program(
  fc.constantFrom(['drand48'], ['lrand48'], ['mrand48']),
  fc.tuple(fc.constantFrom('erand48', 'nrand48', 'jrand48', 'seed48'), shorts(3)),
  call('srand48', seed),
  call('lcong48', shorts(7)),
);

function compareRand48(suffix, callOurs) {
  fc.assert(
    fc.property(rand48Program, (steps) => {
      for (const [name, ...args] of steps) {
        const [mine, theirs] = [structuredClone(args), structuredClone(args)];
        expect([callOurs(name, mine), mine]).toEqual([libc[name + suffix](...theirs), theirs]);
      }
    }),
  );
}

testWithLibc('programs of the rand48 family equal libc', () => {
  compareRand48('', (name, args) => {
    const result = ours[name](...args) ?? 0;
    return name === 'seed48' ? result[0] + 2 ** 16 * result[1] + 2 ** 32 * result[2] : result;
  });
});

testWithLibc('programs of the rand48 _r forms equal libc', () => {
  const data = new ours.Drand48Data();
  compareRand48('_r', (name, args) => {
    const result = /^[de]/.test(name) ? new Float64Array(1) : new Int32Array(1);
    return ours[`${name}_r`](...args, data, result) + result[0];
  });
});

testWithLibc("handing seed48's own result back to it restores nothing, as in libc", () => {
  ours.srand48(5);
  libc.srand48(5);
  ours.seed48(ours.seed48(Uint16Array.of(1, 2, 3)));
  libc.seed48Twice(Uint16Array.of(1, 2, 3));
  expect(ours.drand48()).toBe(libc.drand48());
});

testWithLibc('Rand48 with any constants equals lcong48, in fills and jumps', () => {
  fc.assert(
    fc.property(shorts(7), fc.nat(500), (constants, stride) => {
      const engine = ours.Rand48.fromShorts(constants);
      libc.lcong48(constants);
      expect([...engine.fill(new Int32Array(130 + stride))]).toEqual(take(130 + stride, libc.lrand48));
      expect([...engine.fillDouble(new Float64Array(131))]).toEqual(take(131, libc.drand48));
      take(stride, libc.lrand48);
      expect(engine.jump(stride).nextSigned()).toBe(libc.mrand48());
      expect(libc.nrand48(engine.toShorts())).toBe(libc.lrand48());
    }),
  );
});
