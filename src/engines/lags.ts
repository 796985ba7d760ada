/** Which lags make a generator, and the ones known to give the full period. */
import { checkList, checkObject, toChoice, toInteger } from '../core/checks.js';
import { LAG_OPS, type LagOp, type LagRule } from '../kernels/lagged.js';
import { MAX_DEGREE } from '../kernels/wasm.js';

/** Lags whose polynomial is primitive, so that every seed has the full period. Longer is better. */
export const LAGS = {
  lag17_5: [17, 5],
  lag31_3: [31, 3],
  lag55_24: [55, 24],
  lag127_97: [127, 97],
  lag607_273: [607, 273],
  lag1279_418: [1279, 418],
  lag1279_1063: [1279, 1063],
  lag2281_1029: [2281, 1029],
  lag4423_2098: [4423, 2098],
  lag9689_4187: [9689, 4187],
  /** Ziff's four-tap rule, which is free of the three-point correlation that two taps have. */
  lag9689_6988_1586_471: [9689, 6988, 1586, 471],
} as const;

/** A recurrence x[n] = x[n - lags[0]] op x[n - lags[1]] op ..., on 32-bit words, from left to right. */
export interface LagOptions {
  /** Two to four lags, longest first, at most 50,000. */
  readonly lags: readonly number[];
  /** 'add' by default. */
  readonly op?: LagOp | undefined;
}

/** A checked copy of the rule. */
export function toRule(options: LagOptions): LagRule {
  checkObject('options', options);
  checkList('lags', options.lags);
  const { length } = options.lags;
  if (length < 2 || length > 4) throw new RangeError(`lags must hold 2 to 4 lags, got ${length}`);
  const lags = Array.from(options.lags, (lag, i) => toInteger(`lags[${i}]`, lag, 1, MAX_DEGREE));
  if (lags.some((lag, i) => i > 0 && lag >= lags[i - 1])) {
    throw new RangeError(`lags must be distinct and longest first, got ${lags.join(', ')}`);
  }
  return { lags: Object.freeze(lags), op: toChoice('op', options.op ?? 'add', LAG_OPS) };
}

/** Whether these lags are among the presets. */
export function isPreset(lags: readonly number[]): boolean {
  return Object.values(LAGS).some(
    (preset) => preset.length === lags.length && preset.every((lag, i) => lag === lags[i]),
  );
}
