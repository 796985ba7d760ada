/** What a watched port gets for `glibc-random/math`: the same exports, and a report of each call. */
import * as real from '../../entries/math.js';
import { FLOAT, FUNCTIONS, UNARY } from '../protocol.js';
import { claimRecorder, telling } from './shared.js';

export * from '../../entries/math.js';

const recorder = claimRecorder();

type Call = (x: number, y: number) => number;

function watched(name: string): Call {
  const call = (real as unknown as Record<string, Call>)[name];
  const isFloat = !FUNCTIONS.includes(name);
  const index = FUNCTIONS.indexOf(isFloat ? name.slice(0, -1) : name);
  const taken = isFloat ? Math.fround : Number;
  const code = index | (isFloat ? FLOAT : 0);
  if (!recorder.isTracing) return call;
  return telling(call, (result, [x, y], callee) =>
    recorder.computed(code, taken(x), index < UNARY.length ? 0 : taken(y), result, callee),
  );
}

// An export needs its name written out.
const all = new Proxy({} as Record<string, Call>, { get: (_target, name: string) => watched(name) });
export const {
  exp,
  exp2,
  expm1,
  log,
  log2,
  log10,
  log1p,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
} = all;
export const { cbrt, round, rint, pow, atan2, hypot, fmod, fmin, fmax, expf, logf, sinf, cosf, powf } = all;

export const sincos = !recorder.isTracing
  ? real.sincos
  : telling(real.sincos, ([sine, cosine], [x], callee) => {
      recorder.computed(FUNCTIONS.indexOf('sin'), x, 0, sine, callee);
      recorder.computed(FUNCTIONS.indexOf('cos'), x, 0, cosine, callee);
    });
