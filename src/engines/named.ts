/** Engines by name, as `--engine` takes them. */
import { checkObject, show } from '../core/checks.js';
import type { Engine } from '../core/engine.js';
import { LAG_OPS } from '../kernels/lagged.js';
import { Lcg, MCG33, Mcg, MINSTD, RANDU } from './congruential.js';
import { independentStream } from './independent-stream.js';
import { LaggedFibonacci } from './lagged-fibonacci.js';
import { checkGlibcOptions, libraryEngines, type NamedOptions } from './libraries.js';
import { MinstdRand, MinstdRand0 } from './minstd.js';
import { Mt19937, Mt19937_64 } from './twister.js';
import { Xorshift32, Xorshift128 } from './xorshift.js';

type Maker = (options: NamedOptions, numbers: bigint[]) => Engine;

/** In a form, a capital stands for a number, and "..." for up to two more. */
function makers(): Record<string, Maker> {
  const lagged = LAG_OPS.map((op): [string, Maker] => [
    `${op}-L-K...`,
    ({ seed }, lags) => new LaggedFibonacci({ lags: lags.map(Number), op, seed }),
  ]);
  return {
    ...libraryEngines(),
    minstd: ({ seed }) => new Mcg({ ...MINSTD, seed }),
    mcg33: ({ seed }) => new Mcg({ ...MCG33, seed }),
    randu: ({ seed }) => new Mcg({ ...RANDU, seed }),
    xorshift32: ({ seed }) => new Xorshift32(seed),
    xorshift128: ({ seed }) => new Xorshift128(seed),
    mt19937: ({ seed }) => new Mt19937(seed),
    mt19937_64: ({ seed }) => new Mt19937_64(seed),
    minstd_rand0: ({ seed }) => new MinstdRand0(seed),
    minstd_rand: ({ seed }) => new MinstdRand(seed),
    default_random_engine: ({ seed }) => new MinstdRand0(seed),
    ...Object.fromEntries(lagged),
    'stream-N-L-K...': ({ seed }, [stream, ...lags]) =>
      independentStream({ lags: lags.map(Number), stream, seed }),
    'mcg-A-M': ({ seed }, [multiplier, modulus]) => new Mcg({ multiplier, modulus, seed }),
    'lcg-A-C-M': ({ seed }, [multiplier, increment, modulus]) =>
      new Lcg({ multiplier, increment, modulus, seed }),
  };
}

/** The forms of name that {@link createEngine} takes. A capital stands for a number, and "..." for more lags. */
export function engineNames(): string[] {
  return Object.keys(makers());
}

/**
 * The engine of this name, such as 'glibc', 'minstd', 'add-1279-418' or 'mcg-48271-2147483647'.
 *
 * @throws RangeError for an unknown name, or a type or seeding with an engine that has none
 */
export function createEngine(name: string, options: NamedOptions = {}): Engine {
  checkObject('options', options);
  const pattern = (form: string): RegExp =>
    new RegExp(`^${form.replace(/[A-Z]/g, '\\d+').replace('...', '(-\\d+){0,2}')}$`);
  const found = Object.entries(makers()).find(
    ([form]) => typeof name === 'string' && pattern(form).test(name),
  );
  if (found === undefined)
    throw new RangeError(`engine must be one of ${engineNames().join(', ')}, got ${show(name)}`);
  checkGlibcOptions(name, options);
  return found[1](options, (name.match(/(?<=-)\d+/g) ?? []).map(BigInt));
}
