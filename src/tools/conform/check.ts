/** Asks a driver, or a command that prints draws, and judges its answers. */
import type { Asker, Reply } from './ask.js';
import { GENERATOR_PARTS } from './cases/generators.js';
import { MATH_PART } from './cases/math.js';
import type { Answered, Case, Part } from './cases/part.js';
import { STD_PART } from './cases/std.js';
import { TEXT_PARTS } from './cases/text.js';
import { readable } from './cases/words.js';
import { type ConformOptions, type Drawn, judgeDraws, runsFor } from './draws.js';
import { type ConformancePart, remarkOn, shownLine } from './report.js';

/** Every part, by its name. */
export const PARTS: Readonly<Record<string, Part>> = {
  ...GENERATOR_PARTS,
  math: MATH_PART,
  ...TEXT_PARTS,
  std: STD_PART,
};

/** A part's cases, as JSON Lines. */
export function vectorsOf(part: string): string {
  const cases = PARTS[part].cases();
  return cases
    .map(({ question, answer, inC }) => `${JSON.stringify({ part, question, answer, c: inC() })}\n`)
    .join('');
}

function describeDifference(asked: Case, found: string | undefined): string {
  const [due, words] = [asked.answer.split(' '), found?.split(' ') ?? []];
  const at = [...due, undefined].findIndex((word, i) => word !== words[i]);
  const shown = (word: string | undefined): string =>
    word !== undefined && readable(word) !== word ? readable(word).slice(0, 200) : shownLine(word);
  return `${asked.inC()} ${remarkOn(due.length === 1 && at === 0 ? 'the result' : `result ${at + 1}`, shown(due[at]), shown(words[at]))}`;
}

/** The cases, cut wherever one needs a new process. */
function batchesOf(cases: readonly Case[]): Case[][] {
  const starts = cases.flatMap(({ isUnseeded }, i) => (i === 0 || isUnseeded ? [i] : []));
  return starts.map((start, i) => cases.slice(start, starts[i + 1]));
}

function nothingFrom({ trouble }: Reply): Error {
  return new Error(
    `nothing could be checked: ${trouble === undefined ? 'the command printed nothing' : `${trouble}, with nothing printed`}`,
  );
}

function troubleIn({ lines, trouble }: Reply, due: number): string | undefined {
  if (trouble !== undefined || lines.length === due) return trouble;
  return `the command gave ${lines.length > due ? 'more answers than' : `${lines.length} answers to`} ${due} questions`;
}

/** Only the first question without an answer is kept, since the others were never reached. */
async function askPart(
  asker: Asker,
  part: Part,
  command: string,
  seconds: number,
): Promise<[Answered[], Reply]> {
  let answers: Answered[] = [];
  let reply!: Reply;
  for (const batch of batchesOf(part.cases())) {
    const questions = batch.map(({ question }) => `${question}\n`).join('');
    const bytes = batch.reduce((sum, { answer }) => sum + answer.length + 1, 0);
    reply = await asker.ask(command, questions, { lines: batch.length, bytes }, seconds);
    reply = { ...reply, trouble: troubleIn(reply, batch.length) };
    answers = answers.concat(
      batch.slice(0, reply.lines.length + 1).map((asked, i) => [asked, reply.lines[i]]),
    );
    if (reply.trouble !== undefined) break;
  }
  return [answers, reply];
}

function judgePart(name: string, answers: readonly Answered[], trouble: string | undefined): ConformancePart {
  const present = answers.filter(([, found]) => found !== 'absent');
  const lacking = new Set(answers.flatMap(([{ subject }, found]) => (found === 'absent' ? [subject] : [])));
  const wrong = present.filter(([{ answer }, found]) => found !== answer);
  const causes = [
    trouble ?? (wrong.length > 0 && PARTS[name].explain?.(present)),
    lacking.size > 0 && `it lacks ${[...lacking].join(', ')}`,
  ];
  return {
    name,
    status: wrong.length > 0 || trouble !== undefined ? 'differs' : lacking.size > 0 ? 'absent' : 'equal',
    cases: present.length,
    differing: wrong.length,
    first: wrong.length === 0 ? null : describeDifference(...wrong[0]),
    cause: causes.filter(Boolean).join('; ') || null,
  };
}

/**
 * Asks for each part in turn. Once a command has hung, no more is asked.
 *
 * @param driverFor gives the command that answers a part, or why there is none
 * @throws Error if no question got an answer
 */
export async function checkParts(
  asker: Asker,
  names: readonly string[],
  driverFor: (name: string) => Promise<string | Error>,
  seconds: number,
): Promise<ConformancePart[]> {
  const parts: ConformancePart[] = [];
  let [hasAnswers, hasHung] = [false, false];
  let failure: Error | undefined;
  for (const name of names) {
    const command = hasHung
      ? new Error('it was not asked, since the command had hung')
      : await driverFor(name);
    if (command instanceof Error) {
      failure ??= command;
      parts.push({ name, status: 'absent', cases: 0, differing: 0, first: null, cause: command.message });
      continue;
    }
    const [answers, reply] = await askPart(asker, PARTS[name], command, seconds);
    hasAnswers ||= answers[0][1] !== undefined;
    hasHung = reply.isLate;
    failure ??= nothingFrom(reply);
    parts.push(judgePart(name, answers, reply.trouble));
  }
  if (!hasAnswers) throw failure;
  return parts;
}

/** The longest line of a right draw. */
const DRAW_BYTES = 22;

/** @param command has `{seed}` and `{count}` in it @throws Error if it never prints a line */
export async function checkDraws(
  asker: Asker,
  command: string,
  options: ConformOptions,
  seconds: number,
): Promise<ConformancePart> {
  const drawn: Drawn[] = [];
  for (const run of runsFor(options)) {
    const filled = command.replaceAll('{seed}', String(run.seed)).replaceAll('{count}', String(run.count));
    const reply = await asker.ask(filled, '', { lines: run.count, bytes: DRAW_BYTES * run.count }, seconds);
    if (drawn.length === 0 && reply.lines.length === 0) throw nothingFrom(reply);
    drawn.push({
      ...run,
      values: reply.lines,
      trouble: reply.trouble && `with the seed ${run.seed}, ${reply.trouble}`,
    });
    if (reply.isLate) break;
  }
  return judgeDraws(drawn, options);
}
