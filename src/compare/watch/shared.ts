/** How the watched entries find the recorder that preload.ts made, whichever way they were loaded. */
import { dirname, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Recorder } from './recorder.js';

/** Where the recorder is kept on `globalThis`. */
export const RECORDER = Symbol.for('glibc-random.recorder');

/** The folder that this file has been built into. */
export function ownFolder(): string {
  return dirname(fileURLToPath(import.meta.url)) + sep;
}

/** The recorder, once it knows that this process is the port. */
export function claimRecorder(): Recorder {
  const recorder = Reflect.get(globalThis, RECORDER) as Recorder;
  recorder.claim(ownFolder());
  return recorder;
}

/** Any function of the library, as a wrapper sees it. */
export type Wrapped = (this: unknown, ...args: never[]) => unknown;

/** `real`, followed by `tell` with its result, its arguments, and the wrapper, at whose caller a stack starts. */
export function telling<Real extends Wrapped>(
  real: Real,
  tell: (result: ReturnType<Real>, args: Parameters<Real>, callee: Wrapped) => void,
): Real {
  function wrapper(this: unknown, ...args: Parameters<Real>): unknown {
    const result = real.apply(this, args) as ReturnType<Real>;
    tell(result, args, wrapper as Wrapped);
    return result;
  }
  return wrapper as unknown as Real;
}
