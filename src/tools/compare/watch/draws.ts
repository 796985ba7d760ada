/** Wrappers that tell the recorder of a generator's draws. */
import { DRAWS, type DrawKind } from './protocol.js';
import { claimRecorder, telling, type Wrapped } from './shared.js';

/** The recorder of this process, which has loaded the package and so is the port. */
export const recorder = claimRecorder();

const scaleOf = (kind: DrawKind): number => (kind === 'drand48' ? 2 ** 32 : 1);

/** Tells of one draw. */
export function report(kind: DrawKind, value: number): void {
  recorder.drawn(DRAWS.indexOf(kind), value * scaleOf(kind));
}

/** For a function that takes at most a state, and returns its draw. It runs in every run, so it is kept lean. */
export function drawing<Real extends Wrapped>(kind: DrawKind, draw: Real): Real {
  const [index, scale] = [DRAWS.indexOf(kind), scaleOf(kind)];
  return function watched(this: unknown, state: never): number {
    const value = draw.call(this, state) as number;
    recorder.drawn(index, value * scale);
    return value;
  } as unknown as Real;
}

/** For a fill, which stands for as many draws. The port may use them much later. */
export function filling<Real extends Wrapped>(kind: DrawKind, fill: Real, scale = 1): Real {
  const [index, factor] = [DRAWS.indexOf(kind), scale * scaleOf(kind)];
  return telling(fill, (out) => {
    recorder.tellOnce('ahead');
    for (const value of out as Float64Array) recorder.drawn(index, value * factor);
  });
}

/** For a jump. */
export function jumping<Real extends Wrapped>(jump: Real): Real {
  return telling(jump, (_result, [stride]) => recorder.jumped(Number(stride)));
}
