// The seeded cases whose results are recorded in test/vectors, and how those are summed up. It needs nothing of Node.
import { seededInputs, specialInputs } from '../../src/tools/conform/cases/math-inputs.js';
import { answerOrder, answerRandom, answerStreams } from '../../src/tools/conform/cases/std-answers.js';
import {
  distributionQuestions,
  engineQuestions,
  orderQuestions,
  streamQuestions,
} from '../../src/tools/conform/cases/std-questions.js';
import { hashOf } from '../../src/tools/conform/cases/words.js';

// The library's function behind a case. A name that ends with a digit after `sincos`, `frexp` or `modf` picks one result.
export function functionOf(math, name) {
  const [, pair, side] = /^(sincos|frexp|modf)([01])$/.exec(name) ?? [];
  return pair === undefined ? math[name] : (x) => math[pair](x)[side];
}

export function resultsOf(call, [x, y, z]) {
  return x.map((_, i) => call(x[i], y?.[i], z?.[i]));
}

// A hash of all the bits of these results. In math.json, 0.123 stands for a NaN.
export const checksum = (results) => hashOf(results.map((result) => (Number.isNaN(result) ? 0.123 : result)));

export const recordedInputs = (name) => [specialInputs(name), seededInputs(name, 10_000, 1)];

// std.json holds answers of compilers that are seldom at hand, so a new distribution must not change the questions.
const RECORDED_KINDS = `uniform_int uniform_long uniform_unsigned bernoulli geometric poisson binomial
  negative_binomial discrete cauchy uniform_real exponential weibull extreme_value
  normal lognormal gamma chi_squared fisher_f student_t piecewise_constant
  piecewise_linear canonical`.split(/\s+/);

// The questions, by the program that answers them.
export const RECORDED = {
  random: () => [
    ...distributionQuestions(
      1,
      3,
      110,
      RECORDED_KINDS,
      RECORDED_KINDS.slice(RECORDED_KINDS.indexOf('uniform_real')),
    ),
    ...engineQuestions(1, 4),
  ],
  order: () => orderQuestions(1, 150),
  streams: () => streamQuestions(1, 200),
};

export const ANSWERS = { random: answerRandom, order: answerOrder, streams: answerStreams };
