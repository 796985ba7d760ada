import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as g from 'glibc-random';
import {
  mapChunks,
  mapReduce,
  par_generateRandomObject,
  par_getstate,
  parallelFill,
  parallelFillDouble,
} from 'glibc-random/parallel';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../support/engines.js';
import { draws, glibcModel, range } from '../support/models.js';
import { scratch } from '../support/run.js';

const { GlibcRandom } = g;
const module = new URL('../support/tasks.js', import.meta.url);
const collect = { reduce: (all, result) => all.concat(result), initial: [] };

describe('the pool', () => {
  test('a floating-point sum has the bits of the serial chunks, for any number of workers', async () => {
    const values = glibcModel(42, 2001).map((value) => value / 2 ** 31);
    const terms = range(1000).map((i) => Math.sqrt(values[2 * i]) * values[2 * i + 1]);
    const add = (a, b) => a + b;
    const expected = range(250)
      .map((chunk) => terms.slice(4 * chunk, 4 * chunk + 4).reduce(add))
      .reduce(add);
    for (const workers of [1, 2, 7]) {
      const engine = new GlibcRandom(42);
      expect(
        await mapReduce({ module, engine, iterations: 1000, grain: 2, workers, reduce: add, initial: 0 }),
      ).toBe(expected);
      expect(engine.nextDouble()).toBe(values[2000]);
    }
  });

  test('chunks get their data and their place by grain, on several threads, with progress in order', async () => {
    const seen = [];
    const options = {
      module: 'test/support/tasks.js',
      exportName: 'echo',
      data: 'x',
      grain: 5,
      chunkSize: 4,
      workers: 2,
    };
    const onProgress = (...report) => seen.push(report);
    const chunks = await mapReduce({
      ...options,
      ...collect,
      engine: new GlibcRandom(42),
      iterations: 10,
      onProgress,
    });
    const serial = glibcModel(42, 50);
    expect(chunks).toMatchObject(
      [
        [0, 4],
        [4, 4],
        [8, 2],
      ].map(([first, count]) => ({ first, count, data: 'x', draw: serial[5 * first] })),
    );
    expect(new Set(chunks.map(({ threadId }) => threadId)).size).toBe(2);
    expect(seen).toEqual([
      [4, 10],
      [8, 10],
      [10, 10],
    ]);
  });

  test.each(ENGINES.filter(([name]) => !/\((5,2|20,11,1|127,97|61,20,9,4)\)/.test(name)))(
    '%s runs in it',
    async (_name, make) => {
      const options = {
        module,
        exportName: 'firstDraws',
        engine: make(),
        iterations: 50,
        chunkSize: 20,
        workers: 1,
      };
      expect(await mapReduce({ ...options, ...collect })).toEqual(draws(make(), 50));
    },
  );

  test('fills a shared array, at any offset, as fill does', async () => {
    const [serial, engine] = [new GlibcRandom(42), new GlibcRandom(42)];
    const bytes = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
    const words = await parallelFill(engine, new Int32Array(new SharedArrayBuffer(12_000_008), 4), {
      workers: 3,
    });
    expect(bytes(words).equals(bytes(serial.fill(new Int32Array(3_000_001))))).toBe(true);
    const doubles = await parallelFillDouble(engine, new Float64Array(new SharedArrayBuffer(10_000_000)));
    expect(bytes(doubles).equals(bytes(serial.fillDouble(new Float64Array(1_250_000))))).toBe(true);
    await expect(parallelFill(engine, new Int32Array(5))).rejects.toThrow(/SharedArrayBuffer/);
  });

  test.each([
    ...['next', 'fill', 'clone'].map((data) => [
      { exportName: 'greedy', data },
      /needs at least 6 draws, but its grain allows 5/,
    ]),
    [{ exportName: 'greedy', data: 'back' }, /before its first draw/],
    [{ exportName: 'throws' }, /iterations 5 to 9: bad physics/],
    [{ exportName: 'dies' }, /iterations 5 to 9: .*exited with code: 3/],
    [{ exportName: 'crashes' }, /stray timer/],
    [{ exportName: 'throwsAs', data: 'null' }, /the task threw null/],
    [{ exportName: 'throwsAs', data: 'undefined' }, /the task threw undefined/],
    [{ exportName: 'throwsAs', data: 'text' }, /the task threw 'oops'/],
    [{ exportName: 'throwsAs', data: 'exception' }, /: no room/],
    [{ exportName: 'throwsAs', data: 'bound' }, /: bad/],
    [{ exportName: 'leavesRejection' }, /nobody waits/],
    [{ exportName: 'uncloneable' }, /iterations \d to \d: method.*could not be cloned/],
    [{ exportName: 'absent' }, /no function named absent/],
    [{ module: 'no/such/file.js' }, /no\/such\/file.js/],
    [{ workers: 0 }, /workers must be from 1/],
    [{ data: () => 1 }, /could not be cloned/],
  ])('%j fails clearly, with no hang, and the engine stays', async (options, message) => {
    const engine = new GlibcRandom(42);
    await expect(
      mapReduce({ module, engine, iterations: 10, chunkSize: 5, workers: 2, ...collect, ...options }),
    ).rejects.toThrow(message);
    expect(engine.next()).toBe(71876166);
  });

  test('calls on one engine take turns, and one that fails or is aborted takes no draws', async () => {
    const options = {
      module,
      exportName: 'firstDraws',
      engine: new GlibcRandom(42),
      iterations: 6,
      workers: 1,
      ...collect,
    };
    const changes = [{}, { exportName: 'absent' }, { signal: AbortSignal.timeout(1) }, {}];
    const outcomes = await Promise.allSettled(changes.map((change) => mapReduce({ ...options, ...change })));
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'rejected', 'fulfilled']);
    expect([...outcomes.flatMap(({ value }) => value ?? []), options.engine.next()]).toEqual(
      glibcModel(42, 13),
    );
  });

  test('an engine that is used during a run is an error', async () => {
    const options = {
      module,
      exportName: 'firstDraws',
      engine: new GlibcRandom(42),
      iterations: 2,
      workers: 1,
      ...collect,
    };
    const open = mapChunks(options);
    await open.next();
    await expect(mapReduce(options)).rejects.toThrow(/in use by a run that has not ended/);
    await open.return();
    await expect(mapReduce({ ...options, onProgress: () => options.engine.next() })).rejects.toThrow(
      /drawn from during the run/,
    );
  });

  test.each(['hoards', 'jumps'])(
    'an abort frees a shared stream, whole, from a task that %s',
    async (exportName) => {
      for (const _round of range(4)) {
        const [stream, controller] = [par_generateRandomObject(), new AbortController()];
        const data = {
          streams: new Map([['main', stream]]),
          started: new Int32Array(new SharedArrayBuffer(4)),
        };
        const running = mapReduce({
          module,
          exportName,
          data,
          engine: new GlibcRandom(),
          iterations: 2,
          signal: controller.signal,
          ...collect,
        });
        await expect.poll(() => Atomics.load(data.started, 0), { timeout: 30_000 }).toBe(1);
        controller.abort();
        await expect(running).rejects.toMatchObject({ name: 'AbortError' });
        expect(g.distance(new GlibcRandom(), GlibcRandom.fromBytes(par_getstate(stream)))).toBeLessThan(1e10);
      }
    },
  );

  test.each([
    [
      'default',
      "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = (engine) => engine.next();",
    ],
    ['default', 'module.exports = (engine) => engine.next();'],
    ['task', "Object.assign(exports, { ['ta' + 'sk']: (engine) => engine.next() });"],
  ])('the export %s of a CommonJS task is found: %s', async (exportName, code) => {
    const path = join(scratch(), 'task.cjs');
    writeFileSync(path, code);
    expect(
      await mapReduce({ module: path, exportName, engine: new GlibcRandom(42), iterations: 1, ...collect }),
    ).toEqual([71876166]);
  });

  test('an abort stops workers that are busy, and one that came first starts none', async () => {
    const options = { module, exportName: 'forever', engine: new GlibcRandom(), iterations: 4, ...collect };
    await expect(mapReduce({ ...options, signal: AbortSignal.timeout(300) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(mapReduce({ ...options, signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('an endless range is run lazily, and an empty one not at all', async () => {
    const options = { module, exportName: 'firstDraws', engine: new GlibcRandom(42), chunkSize: 1 };
    const chunks = mapChunks({ ...options, iterations: 2 ** 50 });
    expect((await chunks.next()).value).toEqual([71876166]);
    await chunks.return();
    expect(await mapReduce({ ...options, ...collect, iterations: 0 })).toEqual([]);
  });
});
