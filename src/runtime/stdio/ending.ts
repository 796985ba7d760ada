/** The end of a Node process: how every buffer is written before it, and how any thread brings it about. */
import { outputLock, SHARING } from '../../core/shared-output.js';
import { hasFiles } from './devices.js';

let isWatched = false;
let isFlushDue = false;
let hasFlushedAtExit = false;

/** Whether this is a worker, or a pool is running. It is brought up to date whenever that may have changed. */
let isAmongThreads = false;

/** Node marks an exit that is under way. A listener added after that would never run. */
export function isExiting(): boolean {
  return (globalThis.process as { _exiting?: boolean } | undefined)?._exiting === true;
}

/** Whether nothing will flush any more, so that each write must go out at once. It is quicker to ask than {@link isExiting}. */
export function isPastFlushing(): boolean {
  return hasFlushedAtExit;
}

function lookForThreads(): void {
  isAmongThreads =
    !process.getBuiltinModule('node:worker_threads').isMainThread || outputLock() !== undefined;
}

function watch(flush: () => void): void {
  hasFlushedAtExit = isExiting();
  const flushAtExit = (): void => {
    hasFlushedAtExit = true;
    try {
      flush();
    } catch (error) {
      process.exitCode ||= 1;
      console.error(`glibc-random: ${(error as Error).message}`);
    }
  };
  // A listener that calls process.exit ends the program there, by way of reallyExit, and no later one runs.
  process.prependListener('exit', flushAtExit);
  const host = process as { reallyExit?: (code: number) => void };
  const { reallyExit } = host;
  host.reallyExit &&= (code) => {
    flushAtExit();
    reallyExit?.call(process, code || Number(process.exitCode ?? 0));
  };
  process.on(SHARING, () => {
    isAmongThreads = true;
    flush();
  });
  lookForThreads();
}

/**
 * Sees to it that `flush` runs in time. Among threads that is whenever the code pauses, since a worker can be stopped
 * without notice, and what it prints should not overtake older text.
 *
 * @returns whether other threads may be printing too
 */
export function watchEnding(flush: () => void): boolean {
  if (!isWatched && hasFiles()) watch(flush);
  isWatched = true;
  if (isAmongThreads && !isFlushDue) {
    isFlushDue = true;
    lookForThreads();
    queueMicrotask(() => {
      isFlushDue = false;
      if (isAmongThreads) flush();
    });
  }
  return isAmongThreads;
}

/** How long a worker gives the main thread to end the process, in milliseconds. */
const PATIENCE = 5000;

/** Ends the whole process. In a worker `process.exit` ends only that thread, and the inspector is its one way to the main one. */
export function endProcess(status: number): never {
  if (process.getBuiltinModule('node:worker_threads').isMainThread) return process.exit(status);
  try {
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connectToMainThread();
    // The exit comes after the session has gone, or Node would say that it waits for a debugger.
    session.post('Runtime.evaluate', { expression: `void setTimeout(() => process.exit(${status}), 10)` });
    session.disconnect();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PATIENCE);
  } catch {
    // This runtime has no inspector, so only the thread can end.
  }
  return process.exit(status);
}
