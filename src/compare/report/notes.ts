/** What the first run shows besides the outputs: failures, and what equal outputs leave unsaid. */
import type { FirstRun, Side } from '../run/first-run.js';
import type { Log, Seeding } from '../run/log.js';
import { NAMES } from '../run/runner.js';

/** A C `main` that is void ends with any status at all. Only a crash, or a program that could not start, is a failure. */
function isStrayStatus({ ending, log }: Side, isEqual: boolean): boolean {
  return log.words.has('exited')
    ? !ending?.text.startsWith('SIG')
    : isEqual && !log.isWatched && (ending?.status ?? 0) < 126;
}

/** Why the outputs cannot be compared, if they cannot. `hasFiles` tells whether the programs wrote any. */
export function failureOf({ stdout, lines, sides }: FirstRun, hasFiles: boolean): string | undefined {
  if (stdout === undefined) {
    const running = NAMES.filter((_, i) => sides[i].ending === undefined).join(' and ');
    return `the time ran out after ${lines} equal lines, with ${running || 'a process of theirs'} still running`;
  }
  const hasPrinted = stdout.spots[0].byte > 0 || !stdout.spots[0].hasEnded || sides[0].log.files.length > 0;
  const isExcused = hasPrinted && isStrayStatus(sides[0], stdout.isEqual);
  // What a side does after the outputs have differed is of no account.
  const failed = sides.findIndex(
    ({ ending }, i) => stdout.spots[i].hasEnded && ending?.status !== 0 && !(i === 0 && isExcused),
  );
  if (failed < 0)
    return stdout.isEqual && lines === 0 && !hasFiles && !isOverrun(sides)
      ? 'neither command printed anything to compare'
      : undefined;
  const last = sides[failed].stderr.trimEnd().split('\n').slice(-12).join('\n');
  return `${NAMES[failed]} failed with ${sides[failed].ending?.text}, after ${lines} equal lines${last === '' ? '' : `:\n${last}`}`;
}

/** Whether a side drew so far beyond the other's end that it was stopped. */
export function isOverrun(sides: readonly Side[]): boolean {
  return sides.some(({ log }) => log.words.has('stopped'));
}

/** A seed that an unseeded generator has anyway. */
function isDefault({ family, used, draws }: Seeding): boolean {
  return draws === 0 && (family.startsWith('mt') ? used === 5489n : family !== 'drand48' && used <= 1n);
}

function seedsDiffering(logs: readonly Log[], seedOf: (seeding: Seeding) => bigint): string | undefined {
  const lists = logs.map(({ seedings }) => [
    ...new Set(seedings.filter((seeding) => !isDefault(seeding)).map(seedOf)),
  ]);
  const own = lists.map((list, side) => list.find((seed) => !lists[1 - side].includes(seed)));
  const [c, port] = own.map((seed) => (seed === undefined ? 'no such seed' : `the seed ${seed}`));
  return own.every((seed) => seed === undefined) ? undefined : `C used ${c}, and the port ${port}`;
}

/** Whether both sides' seeds and draws were seen whole. */
function isCounted({ sides, hidesEngines }: FirstRun): boolean {
  return !hidesEngines && sides.every(({ log }) => log.draws !== undefined && !log.words.has('others'));
}

/** What differs between two programs whose outputs are equal. */
export function hiddenDifferences(first: FirstRun): string[] {
  if (!isCounted(first)) return [];
  const logs = first.sides.map(({ log }) => log);
  const [c, port] = logs.map(({ draws }) => draws);
  return [
    seedsDiffering(logs, ({ used }) => used),
    c === port ? undefined : `C made ${c} draws, and the port ${port}`,
  ].filter((text) => text !== undefined);
}

function forcingNotes(first: FirstRun): (string | false)[] {
  const logs = first.sides.map(({ log }) => log);
  const isChance = logs.some(
    ({ seedings, words }) => words.has('device') || seedings.some(({ isClock }) => isClock),
  );
  const replaced = isCounted(first) && !isChance ? seedsDiffering(logs, ({ given }) => given) : undefined;
  return [
    ...first.sides.map(
      ({ blindness }, i) =>
        blindness !== undefined && `--seed could not be forced on ${NAMES[i]}: ${blindness}`,
    ),
    logs.some(({ words }) => words.has('own')) &&
      '--seed does not reach a state that a program sets up itself, such as the array of erand48, the cell of rand_r or a seed_seq',
    replaced !== undefined && `without --seed they would differ: ${replaced}`,
    logs.some(({ seedings }) => seedings.filter(({ isClock }) => isClock).length > 1) &&
      'several seeds come from the clock, and were replaced by --seed and the numbers after it, so how they are made was not compared',
  ];
}

/** The notes that hold whether or not the outputs are equal. */
export function notesOnRun(first: FirstRun, isForced: boolean, isStrict: boolean): string[] {
  const { sides, hidesEngines } = first;
  const { ending, log } = sides[0];
  const overrun = sides.findIndex((side) => side.log.words.has('stopped'));
  return [
    ending !== undefined &&
      ending.status !== 0 &&
      `the C program ended with ${ending.text}${log.words.has('exited') ? ', which may be no failure: a void main ends with any status' : ''}`,
    overrun >= 0 &&
      `${NAMES[overrun]} was stopped after ${sides[overrun].log.draws} draws, since the other had ended after ${sides[1 - overrun].log.draws}`,
    hidesEngines &&
      "the C program has one of C++'s engines, whose seeds and draws are seen only if it is built with the flags that `glibc-random compare --cflags` prints",
    isStrict &&
      !isCounted(first) &&
      '--strict could not compare the seeds and the counts of draws, since not all were seen',
    ...(isForced ? forcingNotes(first) : []),
  ].filter((note) => note !== false);
}
