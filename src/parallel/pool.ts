/** Runs a task over fixed chunks on worker threads, and yields the results in order. */
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { checkEngine, checkFunction, checkObject, show, toInteger } from '../core/checks.js';
import type { Engine, Integer } from '../core/engine.js';
import { shareOutput } from '../core/shared-output.js';
import { engineFromJSON } from '../engines/revive.js';
import { FirstFailure } from './first-failure.js';
import { releaseStreams } from './shared-state.js';
import { type Job, MAX_WORKERS } from './task.js';
import { claimEngine } from './turns.js';
import { workerFile } from './worker-files.js';

/** How to run work on threads. None of these changes the result. */
export interface PoolOptions {
  /** From 1 to 1024; by default, one for each processor. */
  readonly workers?: Integer | undefined;
  /** Stops the workers, and rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Called after each chunk, in order. */
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

/** A task, and the range of iterations to run it over. */
export interface MapOptions extends PoolOptions {
  /** The path or URL of a module that exports a `Task`. A relative path starts from the working directory. */
  readonly module: string | URL;
  /** 'default' by default. */
  readonly exportName?: string | undefined;
  /** A built-in engine, standing at the first draw of iteration 0. */
  readonly engine: Engine;
  readonly iterations: Integer;
  /** The draws set aside for each iteration; 1 by default. */
  readonly grain?: Integer | undefined;
  /** Iterations a chunk; by default `iterations` / 256, rounded up, and at most 2^24. */
  readonly chunkSize?: Integer | undefined;
  /** Copied to every chunk, as by `postMessage`. */
  readonly data?: unknown;
}

/** Chunks under way for each worker: enough to keep it busy, and a bound on memory. */
const CHUNKS_AHEAD = 4;

function toUrl(module: unknown): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== 'string') throw new TypeError(`module must be a path or a URL, got ${show(module)}`);
  return /^(file|data):/.test(module) ? module : pathToFileURL(module).href;
}

function describeFailure({ first, count }: Job, cause: unknown): Error {
  // Not `instanceof`, since under Jest the error comes from another realm.
  const reason = (cause as Error | null)?.message ?? String(cause);
  return new Error(`a worker failed on iterations ${first} to ${first + count - 1}: ${reason}`, { cause });
}

/** What a run needs, checked. */
interface Plan {
  readonly total: number;
  readonly chunkSize: number;
  readonly threads: number;
  readonly common: Omit<Job, 'first' | 'count'>;
}

function toPlan(options: MapOptions): Plan {
  const { engine, onProgress, data, exportName = 'default' } = options;
  checkEngine('engine', engine);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  const total = toInteger('iterations', options.iterations, 0);
  const grain = toInteger('grain', options.grain ?? 1, 0);
  const chunkSize = toInteger(
    'chunkSize',
    options.chunkSize ?? Math.min(Math.ceil(total / 256) || 1, 2 ** 24),
    1,
  );
  const workers = toInteger('workers', options.workers ?? availableParallelism(), 1, MAX_WORKERS);
  // Reviving here refuses an engine that the workers could not, before any of them starts.
  const state = engineFromJSON(engine.toJSON()).toJSON();
  const threads = Math.min(workers, Math.ceil(total / chunkSize));
  return {
    total,
    chunkSize,
    threads,
    common: { module: toUrl(options.module), exportName, state, grain, data },
  };
}

async function* runPlan<Result>(
  { total, chunkSize, threads, common }: Plan,
  { signal, onProgress }: PoolOptions,
): AsyncGenerator<Result> {
  const filename = workerFile('worker-start.cjs');
  // Loaded here, so that a command or a program that starts no worker does not wait for it.
  const { Piscina } = await import('piscina');
  signal?.throwIfAborted();
  const endSharing = shareOutput();
  const pool = new Piscina({ filename, minThreads: threads, maxThreads: threads });
  const listThreads = (): number[] => pool.threads.map(({ threadId }) => threadId);
  const firstThreads = listThreads();
  const failures = new FirstFailure();
  const abort = (): void => failures.report(signal?.reason);
  signal?.addEventListener('abort', abort);
  pool.on('error', (cause) => failures.report(new Error(`a worker failed: ${cause?.message}`, { cause })));
  try {
    const running: Promise<Result>[] = [];
    for (let done = 0, first = 0; done < total; ) {
      for (; first < total && running.length < CHUNKS_AHEAD * threads; first += chunkSize) {
        const job: Job = { ...common, first, count: Math.min(chunkSize, total - first) };
        running.push(pool.run(job).catch((cause) => failures.report(describeFailure(job, cause))));
      }
      yield await failures.unlessFailed(running.shift() as Promise<Result>);
      done = Math.min(total, done + chunkSize);
      onProgress?.(done, total);
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    const stopped = [...firstThreads, ...listThreads()];
    await pool.destroy();
    endSharing(stopped);
    releaseStreams(common.data, stopped);
  }
}

/**
 * Each chunk's result, in order. It runs only a few chunks ahead of the consumer, so memory stays flat. Once
 * all are taken, the engine has moved by `iterations * grain` draws; after a failure it has not moved.
 *
 * @throws Error, naming the iterations, if a task throws, overdraws its grain or kills its thread; Error if
 * something else uses the engine during the run
 */
export async function* mapChunks<Result>(options: MapOptions): AsyncGenerator<Result> {
  checkObject('options', options);
  const plan = toPlan(options);
  const { engine, signal } = options;
  const draws = BigInt(plan.total) * BigInt(plan.common.grain);
  signal?.throwIfAborted();
  if (plan.total === 0) return;
  if (draws === 0n) return yield* runPlan<Result>(plan, options);
  const free = claimEngine(engine);
  try {
    const start = engine.toJSON();
    yield* runPlan<Result>(plan, options);
    if (!isDeepStrictEqual(engine.toJSON(), start)) {
      throw new Error(
        'engine was drawn from during the run, so its draws overlap those of the tasks; wait for the run to end',
      );
    }
    engine.jump(draws);
  } finally {
    free();
  }
}
