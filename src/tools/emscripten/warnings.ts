/** Tells of what will differ from gcc's program, as far as the flags and the objects' symbols show it. */
import { basename } from 'node:path';
import { FUNCTIONS } from '../../runtime/math/catalogue.js';
import { KEEP_LIBCXX, LEFT_OUT, type Request } from './arguments.js';

/** C's maths functions whose results are not exact. Each also has forms that end in f and in l. */
const APPROXIMATED =
  `acos acosh asin asinh atan atan2 atanh cbrt cos cosh erf erfc exp exp10 exp2 expm1 hypot j0 j1 jn lgamma
  log log10 log1p log2 pow pow10 sin sinh tan tanh tgamma y0 y1 yn`.replace(/\s+/g, '|');

const OURS = new Set(FUNCTIONS.map(({ name }) => name));

/** The symbols that show each difference, and what to say of it. */
const SIGNS: readonly (readonly [RegExp, (symbols: string) => string])[] = [
  [
    new RegExp(`^((${APPROXIMATED})f?|lgammaf_r)$`),
    (symbols) => `calls ${symbols}, which this package lacks, so the last bits may differ from glibc's`,
  ],
  [
    new RegExp(`^((${APPROXIMATED}|sqrt|sincos)l|__(add|sub|mul|div)tf3)$`),
    () => 'computes with long double, which has 113 bits here and 64 on x86-64, so the last bits may differ',
  ],
  [
    /^(c(abs|arg|exp|log|pow|sqrt|a?(sin|cos|tan)h?)[fl]?|__div[sdt]c3)$/,
    (symbols) => `uses complex functions or division (${symbols}), whose last bits may differ from glibc's`,
  ],
  [
    /__next_prime/,
    () => "uses an unordered map or set, whose items come in another order than libstdc++'s if it walks them",
  ],
  [/^(pthread|thrd)_create$/, () => 'starts threads, which will fail when it runs'],
];

/** @param extractions the linker's table of which file made it take which member of an archive, for which symbol */
export function warningsOnSymbols(extractions: string): string[] {
  // The linker takes every function that the optimiser might call, and then merges all objects.
  if (extractions.includes('\n<libcall>\t'))
    return ['with -flto, the objects do not show what may differ from gcc; build once without it to be told'];
  const isSystem = (file: string): boolean => /[\\/]sysroot[\\/]lib[\\/]wasm/.test(file);
  const taken = extractions
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([user, library = '', symbol]) => !isSystem(user) && isSystem(library) && !OURS.has(symbol));
  return SIGNS.flatMap(([sign, describe]) => {
    const found = taken.filter(([, , symbol]) => sign.test(symbol));
    // An object of this very command has a temporary name.
    const files = new Set(found.map(([user]) => basename(user).replace(/_\d+\.o$/, '')));
    return found.length === 0
      ? []
      : [`${[...files].join(', ')}: ${describe(found.map(([, , symbol]) => symbol).join(', '))}`];
  });
}

/** Those on the flags of a command that compiles. */
export function warningsOnFlags({ flags, compiles, compilesCxx }: Request): string[] {
  const unsafe = flags.find((flag) =>
    /^-(Ofast|ffast-math|funsafe-math-optimizations|fassociative-math|freciprocal-math)$/.test(flag),
  );
  const processor = flags.find((flag) => LEFT_OUT.test(flag) && /^-m(arch|fma)/.test(flag));
  const warnings = [
    unsafe &&
      `with ${unsafe}, each compiler reorders arithmetic in its own way, so the results may differ from gcc's`,
    processor &&
      `${processor} is left out; if it lets gcc fuse products and sums, build that program with -ffp-contract=off to get the same results`,
    compilesCxx &&
      /^-ansi|\+\+(98|03)$/.test(flags.findLast((flag) => /^-(ansi$|std=)/.test(flag)) ?? '') &&
      "before C++11, g++'s std::pow multiplies when its exponent is an int, so such a power may differ",
    compilesCxx &&
      flags.includes(KEEP_LIBCXX) &&
      `with ${KEEP_LIBCXX}, distributions, shuffles and sorts give other values than g++'s`,
  ];
  return compiles ? warnings.filter((warning) => typeof warning === 'string') : [];
}
