/** The two everyday uses of the pool: a reduction, and filling an array. */
import { checkArray, checkEngine, checkFunction, checkObject, checkOutput } from '../core/checks.js';
import type { Engine, OutputArray } from '../core/engine.js';
import { type MapOptions, mapChunks, type PoolOptions } from './pool.js';
import { inTurn } from './turns.js';
import { workerFile } from './worker-files.js';

/** A task, its range, and how to combine the chunks' results. */
export interface MapReduceOptions<Result, Total> extends MapOptions {
  /** Runs on the calling thread, once for each chunk, in order. */
  readonly reduce: (total: Total, result: Result) => Total;
  readonly initial: Total;
}

/**
 * Runs a task module over `iterations` on worker threads and combines the results. Chunks are fixed and are
 * combined in order, so even a floating-point sum is the same for any number of workers. On success the
 * engine has moved by `iterations * grain` draws. Calls on one engine take turns, in the order of calling.
 *
 * @throws Error, naming the iterations, if a task throws, overdraws its grain or kills its thread
 */
export async function mapReduce<Result, Total = Result>(
  options: MapReduceOptions<Result, Total>,
): Promise<Total> {
  checkObject('options', options);
  checkFunction('reduce', options.reduce);
  checkEngine('engine', options.engine);
  const given = { ...options };
  const run = async (): Promise<Total> => {
    let total = given.initial;
    for await (const result of mapChunks<Result>(given)) total = given.reduce(total, result);
    return total;
  };
  return given.grain === 0 ? run() : inTurn(given.engine, given.signal, run);
}

/** Large enough that a chunk's message and jump cost little beside its values. */
const FILL_CHUNK = 0x100000;

async function fillShared(
  engine: Engine,
  out: OutputArray,
  asDoubles: boolean,
  options: PoolOptions,
): Promise<void> {
  checkObject('options', options);
  if (!(out.buffer instanceof SharedArrayBuffer)) {
    throw new TypeError('out must be a view of a SharedArrayBuffer, or the workers would fill copies');
  }
  const task = { module: workerFile('worker.js'), exportName: 'fillTask', data: { out, asDoubles } };
  const range = { engine, iterations: out.length, grain: 1, chunkSize: FILL_CHUNK };
  await mapReduce({ ...options, ...task, ...range, reduce: () => undefined, initial: undefined });
}

/**
 * `engine.fill(out)` on worker threads.
 *
 * @param out a view of a SharedArrayBuffer
 */
export async function parallelFill<T extends OutputArray>(
  engine: Engine,
  out: T,
  options: PoolOptions = {},
): Promise<T> {
  checkEngine('engine', engine);
  checkOutput(out, engine.range);
  await fillShared(engine, out, false, options);
  return out;
}

/**
 * `engine.fillDouble(out)` on worker threads.
 *
 * @param out a view of a SharedArrayBuffer
 */
export async function parallelFillDouble(
  engine: Engine,
  out: Float64Array,
  options: PoolOptions = {},
): Promise<Float64Array> {
  checkArray('out', out, 'Float64Array');
  await fillShared(engine, out, true, options);
  return out;
}
