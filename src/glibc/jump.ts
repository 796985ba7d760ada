/** Moves a glibc state by any stride. */
import { skipLagged } from '../kernels/lagged.js';
import { LCG_INCREMENT, LCG_MULTIPLIER } from '../kernels/lcg31.js';
import { type AffineMap, jumpAffine } from '../unrank/affine.js';
import { mod } from '../unrank/integers.js';
import { additivePeriod, jumpWindow, lowestPlane } from '../unrank/lag-jump.js';
import { LAYOUTS, type Snapshot } from './types.js';

const TYPE_0_PERIOD = 0x80000000n;

/** Up to this stride, stepping is quicker than one polynomial product. */
export const MAX_STEPS = 256;

/** The longest period of each lagged type, which every shorter one divides. */
const PERIODS = /* @__PURE__ */ LAYOUTS.map(({ degree }) => additivePeriod(degree, 0));

/** The step of type 0. */
export const TYPE_0_MAP: AffineMap = {
  multiplier: /* @__PURE__ */ BigInt(LCG_MULTIPLIER),
  increment: /* @__PURE__ */ BigInt(LCG_INCREMENT),
  modulus: TYPE_0_PERIOD,
};

/** The length of the cycle that the state is on. */
export function periodOf({ type, window }: Snapshot): bigint {
  return type === 0 ? TYPE_0_PERIOD : additivePeriod(window.length, lowestPlane(window));
}

/** The state `stride` draws later. It may reuse the window of `snapshot`. */
export function jumpSnapshot(snapshot: Snapshot, stride: bigint): Snapshot {
  const { type, rear, window } = snapshot;
  if (stride === 0n) return snapshot;
  if (type === 0) {
    window[0] = jumpAffine(TYPE_0_MAP, window[0] >>> 0, stride % TYPE_0_PERIOD);
    return snapshot;
  }
  const layout = LAYOUTS[type];
  const { degree } = layout;
  if (stride > 0n && stride <= MAX_STEPS) skipLagged(layout, window, Number(stride));
  else jumpWindow(layout, window, stride % PERIODS[type]);
  // The rear index follows the whole stride: the period is no multiple of the degree.
  return { type, rear: (rear + Number(mod(stride, BigInt(degree)))) % degree, window };
}
