/** Runs a task over fixed chunks on worker threads, and yields the results in order. */
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { checkEngine, checkFunction, checkObject, show, toInteger } from '../core/checks.js';
import type { Engine, Integer } from '../core/engine.js';
import { engineFromJSON } from '../engines/revive.js';
import { type Job, MAX_WORKERS } from './task.js';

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

/** The build puts the worker beside the entry points, and shared code in the same folder. */
export const WORKER_URL = new URL('./worker.js', import.meta.url).href;
const START_URL = new URL('./worker-start.cjs', import.meta.url).href;

function toUrl(module: unknown): string {
  if (module instanceof URL) return module.href;
  if (typeof module !== 'string') throw new TypeError(`module must be a path or a URL, got ${show(module)}`);
  return /^(file|data):/.test(module) ? module : pathToFileURL(module).href;
}

function describeFailure({ first, count }: Job, cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return new Error(`a worker failed on iterations ${first} to ${first + count - 1}: ${reason}`, { cause });
}

/** Lets a wait end at the first failure anywhere, and keeps no list of past waits as `Promise.race` would. */
class FirstFailure {
  private failure?: { readonly reason: unknown };
  private interrupt?: (reason: unknown) => void;

  report(reason: unknown): void {
    this.failure ??= { reason };
    this.interrupt?.(this.failure.reason);
  }

  unlessFailed<T>(result: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      if (this.failure !== undefined) reject(this.failure.reason);
      result.then(resolve);
    });
  }
}

/**
 * Each chunk's result, in order. It runs only a few chunks ahead of the consumer, so memory stays flat. Once
 * all are taken, the engine has moved by `iterations * grain` draws; after a failure it has not moved.
 *
 * @throws Error, naming the iterations, if a task throws, overdraws its grain or kills its thread
 */
export async function* mapChunks<Result>(options: MapOptions): AsyncGenerator<Result> {
  checkObject('options', options);
  const { engine, signal, onProgress, data, exportName = 'default' } = options;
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
  const common = {
    module: toUrl(options.module),
    exportName,
    state: engineFromJSON(engine.toJSON()).toJSON(),
    grain,
    data,
  };
  signal?.throwIfAborted();
  if (total === 0) return;

  // Loaded here, so that a command or a program that starts no worker does not wait for it.
  const { Piscina } = await import('piscina');
  signal?.throwIfAborted();
  const threads = Math.min(workers, Math.ceil(total / chunkSize));
  const pool = new Piscina({ filename: START_URL, minThreads: threads, maxThreads: threads });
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
    await pool.destroy();
  }
  engine.jump(BigInt(total) * BigInt(grain));
}
