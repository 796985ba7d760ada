/** The part `std`: C++'s engines, distributions, sorts and streams. */
import { createEngine } from '../../../engines/named.js';
import * as std from '../../../runtime/std/index.js';
import type { Answered, Case, Part } from './part.js';
import { answerOrder, answerRandom, answerStreams } from './std-answers.js';
import {
  distributionQuestions,
  engineQuestions,
  orderQuestions,
  type RandomQuestion,
  streamQuestions,
} from './std-questions.js';
import { lineOf } from './words.js';

const library = { std, engines: { createEngine } };

interface StdCase extends Case {
  /** The answer of another release of GCC. */
  readonly answerOf?: (gcc: number) => string;
}

function drawingInC([engine, how, seeds, kind, type, count, own]: RandomQuestion): string {
  const start =
    how === 'default'
      ? `${engine} gen;`
      : how === 'seed'
        ? `${engine} gen(${seeds});`
        : `${engine} gen; /* from a ${how} of ${seeds.length} numbers */`;
  const name = /discard|shuffle|sample|canonical/.test(kind)
    ? kind
    : `${kind.replace(/long|unsigned/, 'int')}_distribution`;
  return `${start} ${name}(${own.join(', ')}); /* ${count} times, in ${type}; the results are hashes */`;
}

function cases(): StdCase[] {
  const drawn = [
    ...distributionQuestions(11, 4, 110),
    ...engineQuestions(11, 6).filter((question) => question[5] < 1e6),
  ];
  // Another library may run off the array under a comparator that is no order.
  const ordered = orderQuestions(11, 400).filter(
    ([, comparator, , , , keys]) => comparator === 'less' && !keys.includes(Number.NaN),
  );
  return [
    ...drawn.map((question) => ({
      question: `std_random ${lineOf(question)}`,
      answer: answerRandom(library, question),
      answerOf: (gcc: number) => answerRandom(library, question, gcc),
      subject: '<random>',
      inC: () => drawingInC(question),
    })),
    ...ordered.map((question) => ({
      question: `std_order ${lineOf(question)}`,
      answer: answerOrder(library, question),
      subject: '<algorithm>',
      inC: () =>
        `${question[0]}(first, last, less); /* on ${question[4] - question[2]} items; the results are hashes */`,
    })),
    ...streamQuestions(11, 600).map((question) => ({
      question: `std_streams ${lineOf(question)}`,
      answer: answerStreams(library, question),
      subject: '<sstream>',
      inC: () =>
        `stream ${question[0] === 'print' ? '<<' : '>>'} ...; /* ${lineOf(question).slice(0, 200)} */`,
    })),
  ];
}

/** A release from each group whose distributions differ from those of 11 to 15. */
const RELEASES = { 10: '8 to 10', 16: '16 and later' };

function explain(answers: readonly Answered<StdCase>[]): string | undefined {
  const drawn = answers.filter(([{ answerOf }]) => answerOf);
  if (drawn.every(([{ answer }, found]) => found === answer)) return undefined;
  const [gcc, group] =
    Object.entries(RELEASES).find(([release]) =>
      drawn.every(([asked, found]) => asked.answerOf?.(Number(release)) === found),
    ) ?? [];
  return (
    gcc &&
    `another gcc release: the distributions are those of ${group}, which our engines follow with the option { gcc: ${gcc} }`
  );
}

/** The part. */
export const STD_PART: Part<StdCase> = { cases, explain };
