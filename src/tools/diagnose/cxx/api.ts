/** The functions of the diagnose entry, which know C++'s engines and distributions too. */
import { checkFunction, checkObject } from '../../../core/checks.js';
import { sliceOf } from '../../dumps/numbers.js';
import { engineForCalls, familyIn } from '../families.js';
import { describeBreak, type IdentifyOptions, type Identity, Inquiry, streamOf } from '../inquiry.js';
import { type LocateOptions, type Location, locateIn } from '../locate.js';
import { ENOUGH_VALUES } from '../recover.js';
import { callsIn, firstDifference, toObserved, type Values } from '../stream.js';
import { type Verdict, type VerifyOptions, verifyIn } from '../verify.js';
import { fullCatalog } from './families.js';

/**
 * As the main entry's `verify`, and for C++ too.
 *
 * @example
 * verify([3, 5, 6], { seed: 42, as: 'uniform_int_distribution(1, 6)' }); // { ok: true, count: 3 }
 */
export function verify(values: Values, options: VerifyOptions = {}): Verdict {
  return verifyIn(fullCatalog(), values, options);
}

/** As the main entry's `locateReport`, and for C++ too. */
export function locateReport(values: Values, options: LocateOptions = {}): Location {
  return locateIn(fullCatalog(), values, options);
}

/** As the main entry's `locate`, and for C++ too. */
export function locate(values: Values, options: LocateOptions = {}): bigint | null {
  return locateReport(values, options).position;
}

/** As {@link identify}, but it also says why there is no answer. */
export function identifyReport(
  values: Values,
  options: IdentifyOptions = {},
): { readonly identity: Identity | null; readonly message: string } {
  const [catalog, numbers] = [fullCatalog(), toObserved(values)];
  const inquiry = new Inquiry(catalog, sliceOf(numbers, 0, ENOUGH_VALUES), options);
  if (options.onProgress !== undefined) checkFunction('onProgress', options.onProgress);
  const source = inquiry.solve(options.onProgress);
  if (source === undefined) return { identity: null, message: inquiry.whyNone() };
  const stream = streamOf(catalog, source);
  const wrong = firstDifference(stream, stream.start, numbers);
  if (wrong >= 0) return { identity: null, message: describeBreak(source, wrong) };
  return { identity: inquiry.identityOf(source, values.length), message: `all ${values.length} values fit` };
}

/**
 * The generator, expression and seed behind some consecutive values, or null. An answer counts only if chance would
 * give one that early less than once in 1000. A search of all 2^32 seeds takes from seconds to minutes, on this thread.
 *
 * @throws RangeError for no values, or an unknown engine or expression
 * @example
 * identify([83, 86, 77, 15, 93]); // { engine: 'glibc', as: 'rand() % 100', seed: 1, ... }
 */
export function identify(values: Values, options: IdentifyOptions = {}): Identity | null {
  return identifyReport(values, options).identity;
}

/**
 * The least seed of one generator, glibc's by default, that gives these values, or null. They are raw unless `as` says
 * otherwise. Enough raw values may start late; {@link identify} then tells how late.
 *
 * @example
 * findSeed([71876166, 708592740]); // 42
 */
export function findSeed(values: Values, options: IdentifyOptions = {}): number | null {
  checkObject('options', options);
  const catalog = fullCatalog();
  const { engine = engineForCalls(catalog, undefined, callsIn(options.as)) } = options;
  const { as = `${familyIn(catalog, engine)?.call ?? 'rand'}()` } = options;
  return identify(values, { ...options, engine, as })?.seed ?? null;
}
