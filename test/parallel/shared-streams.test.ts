import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { GlibcRandom, random, setstate, srandom } from 'glibc-random';
import * as par from 'glibc-random/parallel';
import { afterEach, expect, test } from 'vitest';
import { bufferOf, glibcModel, range, SIZES, TYPES, take } from '../support/models.js';

const thread = async (workerData) =>
  (await once(new Worker(new URL('../support/thread.js', import.meta.url), { workerData }), 'message'))[0];

function seeded() {
  const stream = par.par_generateRandomObject();
  par.par_srandom(stream, 42);
  return stream;
}

function together(action, stream, count) {
  const barrier = new Int32Array(new SharedArrayBuffer(4)).fill(8);
  return Promise.all(range(8).map(() => thread({ action, stream, count, barrier })));
}

afterEach(() => par.par_initialize());

test('8 workers on one stream get exactly the serial values, none twice and none lost', async () => {
  const stream = seeded();
  const values = (await together('draw', stream, 50_000)).flat();
  const serial = glibcModel(42, 400_001);
  expect(par.par_random(stream)).toBe(serial.pop());
  expect(Int32Array.from(values).sort().join()).toBe(Int32Array.from(serial).sort().join());
});

test("the lock keeps other threads from coming between the holder's draws", async () => {
  const pairs = (await together('pairs', seeded(), 10_000)).flat();
  const serial = glibcModel(42, 160_000);
  expect(pairs.map(String).sort().join()).toBe(
    range(80_000)
      .map((i) => `${serial[2 * i]},${serial[2 * i + 1]}`)
      .sort()
      .join(),
  );
});

test('wait_random blocks until another thread has placed the stream', async () => {
  const stream = seeded();
  const barrier = new Int32Array(new SharedArrayBuffer(4)).fill(1);
  const waiting = thread({ action: 'wait', stream, count: 3, barrier });
  await expect.poll(() => Atomics.load(barrier, 0), { timeout: 30_000 }).toBe(0);
  expect(() => par.wait_random(stream, 100)).toThrow(/timed out after 100 ms waiting for a par_unrankRand/);
  par.par_unrankRand(stream, 1000);
  expect(await waiting).toEqual(glibcModel(42, 1003).slice(1000));
});

test('a dead lock-holder gives an error', async () => {
  const stream = seeded();
  await thread({ action: 'dieHolding', stream });
  par.par_initialize({ timeout: 30 });
  expect(() => par.par_random(stream)).toThrow(/timed out after 30 ms .* thread \d+ holds/);
  expect(() => par.par_getSem(stream, 5)).toThrow(/timed out after 5 ms/);
  expect(() => par.par_releaseSem(stream)).toThrow(/does not hold/);
});

test.each([
  ['a shared stream', par.par_generateRandomObject()],
  ['the global state', null],
])('%s takes every call', (_name, stream) => {
  expect(par.par_random(stream)).toBe(1804289383);
  expect(() => par.wait_random(stream, 1)).toThrow(/par_unrankRand/);
  for (const type of TYPES) {
    const serial = glibcModel(7, 500, type);
    par.par_initstate(stream, 1, new Uint8Array(SIZES[type]));
    par.par_getSem(stream);
    par.par_srandom(stream, 7);
    par.par_unrankRand(stream, 400);
    par.par_releaseSem(stream);
    expect([par.par_random(stream), par.wait_random(stream)]).toEqual(serial.slice(400, 402));
    expect([...par.random_rollback(stream, 302)]).toEqual(serial.slice(100, 402));
    expect(par.par_initstate(stream, 1, new Uint8Array(7))).toBeNull();
    expect(par.par_setstate(stream, bufferOf(-1, [1]))).toBeNull();
    expect(() => par.par_setstate(stream, bufferOf(3, [1]))).toThrow(/needs 128 bytes/);
    expect(() => par.random_rollback(stream, -1)).toThrow(/k must be/);
    expect(par.par_random(stream)).toBe(serial[100]);
  }
});

test('a state moves between the global generator, a shared stream and a buffer', () => {
  const serial = glibcModel(42, 40);
  const stream = par.par_generateRandomObject();
  setstate(new GlibcRandom().toBytes());
  srandom(42);
  const values = take(10, random);
  par.par_setstate(stream, par.par_getstate(null));
  values.push(...take(10, () => par.par_random(stream)));
  setstate(par.par_initstate(stream, 1, new Uint8Array(8)));
  values.push(...take(10, random));
  par.par_setstate(stream, setstate(new GlibcRandom().toBytes()));
  expect([...values, ...GlibcRandom.fromBytes(par.par_getstate(stream)).fill(new Int32Array(10))]).toEqual(
    serial,
  );
});

test('what is no stream, or no time-out, is refused', () => {
  for (const stream of [undefined, {}, { memory: new SharedArrayBuffer(8) }])
    expect(() => par.par_random(stream)).toThrow(TypeError);
  expect(() => par.par_initialize({ timeout: -1 })).toThrow(/timeout/);
});
