/** Keeps two runs on one engine from getting the same draws. A run moves its engine only when it has succeeded. */
import type { Engine } from '../core/engine.js';

const busy = new WeakSet<Engine>();

/** For each engine, when the last run that has asked for a turn will be over. */
const lastTurns = new WeakMap<Engine, Promise<unknown>>();

/** Marks the engine as in use, and gives the function that frees it. @throws Error if it is in use already */
export function claimEngine(engine: Engine): () => void {
  if (busy.has(engine)) {
    throw new Error(
      'engine is in use by a run that has not ended, and both would get the same draws; finish that run first',
    );
  }
  busy.add(engine);
  return () => busy.delete(engine);
}

function unlessAborted(wait: Promise<unknown>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    wait.then(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    });
  });
}

/** Starts `run` once the runs that were called before it on this engine are over, as in a serial program. */
export function inTurn<T>(
  engine: Engine,
  signal: AbortSignal | undefined,
  run: () => Promise<T>,
): Promise<T> {
  const before = lastTurns.get(engine);
  const result = before === undefined ? run() : unlessAborted(before, signal).then(run);
  const over = Promise.allSettled([before, result]).then(() => {
    if (lastTurns.get(engine) === over) lastTurns.delete(engine);
  });
  lastTurns.set(engine, over);
  return result;
}
