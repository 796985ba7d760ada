// What the Mersenne Twisters can do beyond the laws. Their values are held against libstdc++ in test/runtime/std.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distance, leapfrog } from 'glibc-random';
import { createEngine, engineFromJSON } from 'glibc-random/engines';
import { mapReduce } from 'glibc-random/parallel';
import * as std from 'glibc-random/std';
import { describe, expect, test } from 'vitest';
import { take } from '../support/models.js';
import { cli, consumer, scratch } from '../support/run.js';

const PERIOD = 2n ** 19937n - 1n;

test.each([
  ['mt19937', 4123659995],
  ['mt19937_64', 9981545732273789042n],
  ['minstd_rand0', 1043618065],
  ['default_random_engine', 1043618065],
  ['minstd_rand', 399268537],
])("the 10,000th draw of %s is the C++ standard's", (name, expected) => {
  expect(createEngine(name).jump(9999).draw()).toBe(expected);
  const gen = new std[name](7, { gcc: 10 });
  gen.draw();
  gen.seed();
  gen.discard(9999);
  expect([gen.clone().draw(), engineFromJSON(gen.toJSON()).gcc, gen.clone().gcc]).toEqual([expected, 10, 10]);
  expect([gen.min(), gen.max()].map(Number)).toEqual(
    name.startsWith('mt') ? [0, name === 'mt19937' ? 2 ** 32 - 1 : 2 ** 64] : [1, 2 ** 31 - 2],
  );
});

describe.each(['mt19937', 'mt19937_64'])('%s', (name) => {
  const make = (seed = 42) => new std[name](seed);
  const first = (gen) => take(700, () => gen.draw());

  test('a jump by the period, or by a huge multiple of it, changes no value', () => {
    for (const stride of [PERIOD, -PERIOD, PERIOD << 1_000_000n])
      expect(first(make().jump(stride))).toEqual(first(make()));
  });

  test('two jumps of a third and two thirds of the period close the cycle', () => {
    expect(
      first(
        make()
          .jump(PERIOD / 3n)
          .jump(PERIOD - PERIOD / 3n),
      ),
    ).toEqual(first(make()));
  });

  test('a rollback past the seed leads back to it, by steps and by a jump alike', () => {
    for (const seed of [42, new std.seed_seq([1, 2])]) {
      for (const count of [1, 311, 312, 313, 624, 625, 19_968, 39_936, 40_000, 100_000]) {
        const gen = make(seed).jump(-count);
        expect(gen).toEqual(
          make(seed)
            .jump(2 ** 40)
            .jump(-(2 ** 40) - count),
        );
        gen.fill(new Float64Array(count));
        expect(gen).toEqual(make(seed));
        expect(first(gen)).toEqual(first(make(seed)));
      }
    }
  });

  test('the text of a seeded state comes back after a rollback, and through JSON', () => {
    for (const gen of [
      make().jump(5).jump(-5),
      make().jump(1e15).jump(-1e15),
      engineFromJSON(make().toJSON()),
    ])
      expect(String(gen)).toBe(String(make()));
    expect(String(make())).toMatch(/^42 /);
  });

  test('distance finds a near state at once, and a far one up to its bound', () => {
    for (const draws of [0, 1, 16_383, 16_384, 2 ** 16, 2 ** 22 - 1, 1e9, 2 ** 34 + 5])
      expect(distance(make().jump(-3), make().jump(draws - 3))).toBe(BigInt(draws));
    expect(distance(make(), createEngine(name === 'mt19937' ? 'mt19937_64' : 'mt19937'))).toBe(null);
  });

  test('a distribution gives the serial values through workers and through a leapfrog', async () => {
    const module = join(consumer(), 'task.js');
    writeFileSync(
      module,
      `import * as std from 'glibc-random/std';
      export default (gen, { count }) => Array.from({ length: count }, () => std.generate_canonical(gen, { type: 'float' }));`,
    );
    const [serial, engine] = [0, 1].map(() => new std[name](42, { gcc: 16 }));
    const draw = (gen) => std.generate_canonical(gen, { type: 'float' });
    const expected = take(1000, () => draw(serial));
    const frog = leapfrog(engine, 1, 3);
    expect(take(333, () => draw(frog))).toEqual(expected.filter((_, i) => i % 3 === 1));
    const run = { module, engine, iterations: 1000, grain: 1, chunkSize: 300, workers: 2 };
    expect(await mapReduce({ ...run, reduce: (all, part) => all.concat(part), initial: [] })).toEqual(
      expected,
    );
    expect(engine).toEqual(serial);
  });

  test("the command shards it, and reads C++'s state text", () => {
    const cwd = scratch();
    const parts = [0, 1, 2].map(
      (me) => cli(`generate --engine ${name} --seed 42 --count 2000 --shard ${me}/3`).out,
    );
    expect(parts.join('')).toBe(`${make().fill(new Float64Array(2000)).join('\n')}\n`);
    writeFileSync(join(cwd, 'state'), `${make().jump(123_456)}\r\n`);
    expect(cli('rank --seed 42 --state state', { cwd }).out).toBe('123456\n');
  });

  test('it passes the battery', () => {
    const { verdict } = JSON.parse(cli(`analyze --engine ${name} --draws 262144 --json`).out);
    expect(verdict).not.toBe('fail');
  });

  test('a damaged state text is refused by name', () => {
    const numbers = String(make().jump(5)).split(' ');
    const read = (changed) => () => std[name].fromString(changed.join(' '));
    expect(read(numbers.slice(1))).toThrow(`must hold ${numbers.length} numbers, got ${numbers.length - 1}`);
    expect(read(numbers.with(3, '-1'))).toThrow(
      'number 4 of the state text must be at most 20 digits, got "-1"',
    );
    expect(read(numbers.with(3, '18446744073709551616'))).toThrow(
      /number 4 of the state text must be from 0 to/,
    );
    expect(read(numbers.with(-1, '625'))).toThrow(/last number/);
    expect(read(numbers.map(() => '0').with(0, '5'))).toThrow(/all zero/);
    expect(() => std[name].fromString(5)).toThrow(/text must be a string/);
  });
});

test('distance says that it cannot tell beyond its bound', () => {
  expect(() => distance(new std.mt19937(1), new std.mt19937(2))).toThrow(/limit .* is 2\^38 draws/);
});

test('a bad seed, release, count or state is refused, and changes nothing', () => {
  for (const name of ['mt19937', 'mt19937_64', 'minstd_rand']) {
    const gen = new std[name](42);
    for (const seed of ['1', null, Number.NaN, 2 ** 53, [1], new std.random_device()])
      expect(() => gen.seed(seed)).toThrow(/seed must be/);
    expect(() => gen.discard(-1)).toThrow(/count must be at least 0/);
    expect(() => new std[name](1, { gcc: 7 })).toThrow(/gcc must be from 8/);
    expect(gen).toEqual(new std[name](42));
  }
  for (const text of ['', '0', '2147483647', '1 2', 'x'])
    expect(() => std.minstd_rand.fromString(text)).toThrow(/state text/);
});

test('random_device gives words that differ', () => {
  const device = new std.random_device();
  const words = take(50, () => device.draw());
  expect(words.every((word) => word === word >>> 0)).toBe(true);
  expect(new Set(words).size).toBeGreaterThan(45);
});
