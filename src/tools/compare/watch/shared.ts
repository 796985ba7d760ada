/** How the watched entries find the recorder that preload.ts made, whichever way they were loaded. */
import type { Recorder } from './recorder.js';

/** The recorder, once it knows that this process is the port. */
export function claimRecorder(): Recorder {
  const recorder: Recorder = Reflect.get(globalThis, '$gr');
  recorder.claim();
  return recorder;
}

/** Any function of the library, as a wrapper sees it. */
export type Wrapped = (this: unknown, ...args: never[]) => unknown;

/** `real`, followed by `tell` with its result, its arguments and its `this`. */
export function telling<Real extends Wrapped>(
  real: Real,
  tell: (result: ReturnType<Real>, args: Parameters<Real>, self: unknown) => void,
): Real {
  return function wrapper(this: unknown, ...args: Parameters<Real>): unknown {
    const result = real.apply(this, args) as ReturnType<Real>;
    tell(result, args, this);
    return result;
  } as unknown as Real;
}

/** A class whose constructor's arguments go through `change` first. */
export function constructing<Class extends object>(
  real: Class,
  change: (args: unknown[]) => unknown[],
): Class {
  return new Proxy(real, {
    construct: (target, args, newTarget) => Reflect.construct(target as Wrapped, change(args), newTarget),
  });
}
