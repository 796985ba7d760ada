/**
 * While a pool of threads runs, they all print to the same descriptors from buffers of their own. The pool and `stdio`
 * do not import each other, so they meet here, through the process. It needs Node.
 */
import { LOCK_WORDS, Lock } from './lock.js';

/** The event that asks `stdio` to flush, and the name of the lock's memory among the data that workers inherit. */
export const SHARING = 'glibc-random: shared output';

let pools = 0;

/** The lock to hold while writing, if a pool is running. */
export function outputLock(): Lock | undefined {
  const words = process.getBuiltinModule('node:worker_threads').getEnvironmentData(SHARING);
  return words instanceof Int32Array ? new Lock(words) : undefined;
}

/** Writes out what this thread has printed, and makes the lock. The result ends that, and is given the pool's threads. */
export function shareOutput(): (stopped: readonly number[]) => void {
  const { isMainThread, setEnvironmentData } = process.getBuiltinModule('node:worker_threads');
  (process as NodeJS.EventEmitter).emit(SHARING);
  if (outputLock() === undefined)
    setEnvironmentData(SHARING, new Int32Array(new SharedArrayBuffer(4 * LOCK_WORDS)));
  pools++;
  return (stopped) => {
    outputLock()?.releaseFrom(stopped, () => undefined);
    if (--pools === 0 && isMainThread) setEnvironmentData(SHARING, undefined as never);
  };
}
