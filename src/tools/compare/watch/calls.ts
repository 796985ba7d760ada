/** The calls of C++'s library that both sides tell of, in the order of their numbers. The headers in include/ have the same. */

/** Each distribution, with the names of the parameters that are told. */
export const DISTRIBUTIONS: Readonly<Record<string, readonly string[]>> = {
  uniform_int: ['a', 'b'],
  uniform_real: ['a', 'b'],
  bernoulli: ['p'],
  normal: ['mean', 'stddev'],
  lognormal: ['m', 's'],
  gamma: ['alpha', 'beta'],
  chi_squared: ['n'],
  fisher_f: ['m', 'n'],
  student_t: ['n'],
  poisson: ['mean'],
  binomial: ['t', 'p'],
  geometric: ['p'],
  negative_binomial: ['k', 'p'],
  exponential: ['lambda'],
  weibull: ['a', 'b'],
  extreme_value: ['a', 'b'],
  cauchy: ['a', 'b'],
  discrete: [],
  piecewise_constant: [],
  piecewise_linear: [],
};

/** The algorithms, whose one parameter is the length of their range. */
export const ALGORITHMS = [
  'sort',
  'stable_sort',
  'nth_element',
  'partial_sort',
  'make_heap',
  'sort_heap',
  'push_heap',
  'pop_heap',
  'shuffle',
] as const;

/** All of them. */
export const CALLS: readonly string[] = [...ALGORITHMS, ...Object.keys(DISTRIBUTIONS)];
