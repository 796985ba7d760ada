/** What the first run shows besides the outputs: failures, and what equal outputs leave unsaid. */

import { type Difference, isOverrun } from '../run/difference.js';
import { type Files, isFile } from '../run/files.js';
import type { FirstRun, Trial } from '../run/first-run.js';
import type { Log, Seeding } from '../run/log.js';
import { outsideOf } from '../run/outside.js';
import { HEAD_LENGTH } from '../run/program.js';
import { listed } from '../run/publish.js';
import type { Runner, Setting } from '../run/runner.js';
import { type Both, both, NAMES, OTHER, SIDES } from '../run/sides.js';
import { MAX_BYTES, MAX_ENTRIES } from '../run/survey.js';

/** A C `main` that is void ends with any status at all. Only a crash, or a program that could not start, is a failure. */
function isStrayStatus({ ending, log }: Trial, isEqual: boolean): boolean {
  return log.words.has('exited')
    ? !ending?.text.startsWith('SIG')
    : isEqual && !log.isWatched && (ending?.status ?? 0) < 126;
}

/** The end of stderr. Node reports an error with its source line and a caret first, and of each stack one call is kept. */
function lastWords(stderr: string): string {
  const isFrame = (line: string | undefined): boolean => /^\s+at /.test(line ?? '');
  const lines = stderr
    .split('\n')
    .filter(
      (line) => line.trim() !== '' && !(isFrame(line) && /node:|node_modules|[\\/]dist[\\/]/.test(line)),
    )
    .filter((line, i, all) => !(isFrame(line) && isFrame(all[i - 1])));
  const caret = lines.findLastIndex((line) => /^\s*\^+$/.test(line));
  const from = caret < 2 ? Math.max(0, lines.length - 12) : caret - 2;
  return lines
    .slice(from, from + 12)
    .map((line) => line.slice(0, 300).trimEnd())
    .join('\n');
}

/** Why the outputs cannot be compared, if they cannot. `hasFiles` tells whether the programs wrote any. */
export function failureOf(first: FirstRun, hasFiles: boolean): string | undefined {
  const { stdout, lines, trials } = first;
  if (stdout === undefined) {
    const running = SIDES.filter((side) => !trials[side].ending).map((side) => NAMES[side]);
    return `the time ran out after ${lines} equal lines, with ${running.join(' and ') || 'a process of theirs'} still running`;
  }
  const hasPrinted = stdout.spots.c.byte > 0 || !stdout.spots.c.hasEnded || trials.c.changes.length > 0;
  const isExcused = hasPrinted && isStrayStatus(trials.c, stdout.isEqual);
  // What a side does after the outputs have differed is of no account.
  const failed = SIDES.find(
    (side) =>
      stdout.spots[side].hasEnded && trials[side].ending?.status !== 0 && !(side === 'c' && isExcused),
  );
  if (failed === undefined)
    return stdout.isEqual && lines === 0 && !hasFiles && !isOverrun(first)
      ? 'neither command printed anything to compare'
      : undefined;
  const last = lastWords(trials[failed].stderr.tail);
  return `${NAMES[failed]} failed with ${trials[failed].ending?.text}, after ${lines} equal lines${last === '' ? '' : `:\n${last}`}`;
}

/** With --seed, two seeds from the clock that lie further apart than the run took, and so are not made alike. */
export function clocksDiffering({ trials, duration }: FirstRun): string | undefined {
  const { c, port } = both((side) => trials[side].log.seedings.filter(({ isClock }) => isClock));
  const at = c.findIndex(
    ({ given }, i) => port[i] && Math.abs(Number(given - port[i].given)) > 1 + duration / 1000,
  );
  return at < 0 || c[at].used !== port[at].used
    ? undefined
    : `without --seed, C would take the seed ${c[at].given} from the clock, and the port ${port[at].given}`;
}

/** A seed that an unseeded generator has anyway. */
function isDefault({ family, used, draws }: Seeding): boolean {
  return draws === 0 && (family.startsWith('mt') ? used === 5489n : family !== 'drand48' && used <= 1n);
}

function seedsDiffering(logs: Both<Log>, seedOf: (seeding: Seeding) => bigint): string | undefined {
  const lists = both((side) => logs[side].seedings.filter((seeding) => !isDefault(seeding)).map(seedOf));
  const own = both((side) => lists[side].find((seed) => !lists[OTHER[side]].includes(seed)));
  const { c, port } = both((side) => (own[side] === undefined ? 'no such seed' : `the seed ${own[side]}`));
  return c === port ? undefined : `C used ${c}, and the port ${port}`;
}

/** Whether both sides' seeds and draws were seen whole. */
function isCounted({ trials, hidesEngines }: FirstRun): boolean {
  return (
    !hidesEngines &&
    [trials.c, trials.port].every(({ log }) => log.draws !== undefined && !log.words.has('others'))
  );
}

/** What differs between two programs whose outputs are equal. */
export function hiddenDifferences(first: FirstRun): string[] {
  if (!isCounted(first)) return [];
  const logs = both((side) => first.trials[side].log);
  return [
    seedsDiffering(logs, ({ used }) => used),
    logs.c.draws === logs.port.draws
      ? undefined
      : `C made ${logs.c.draws} draws, and the port ${logs.port.draws}`,
  ].filter((text) => text !== undefined);
}

function forcingNotes(first: FirstRun): (string | false)[] {
  const logs = both((side) => first.trials[side].log);
  const clockSeeds = Math.max(
    ...SIDES.map((side) => logs[side].seedings.filter(({ isClock }) => isClock).length),
  );
  const isChance = clockSeeds > 0 || SIDES.some((side) => logs[side].words.has('device'));
  const replaced = isCounted(first) && !isChance ? seedsDiffering(logs, ({ given }) => given) : undefined;
  return [
    ...SIDES.map(
      (side) =>
        !logs[side].isWatched &&
        `--seed could not be forced on ${NAMES[side]}: ${first.trials[side].blindness}`,
    ),
    SIDES.some((side) => logs[side].words.has('own')) &&
      '--seed does not reach a state that a program sets up itself, such as the array of erand48, the cell of rand_r or a seed_seq',
    replaced !== undefined && `without --seed they would differ: ${replaced}`,
    clockSeeds > 1 &&
      'several seeds come from the clock, and were replaced by --seed and the numbers after it, so how they are made was not compared',
  ];
}

/** The notes that hold whether or not the outputs are equal. `unseen` counts the numbers whose doubles were not seen. */
export function notesOnRun(first: FirstRun, { forced, isStrict }: Setting, unseen: number): string[] {
  const { trials, hidesEngines } = first;
  const { ending, log } = trials.c;
  const overrun = SIDES.find((side) => trials[side].log.words.has('stopped'));
  return [
    ending !== undefined &&
      ending.status !== 0 &&
      `the C program ended with ${ending.text}${log.words.has('exited') ? ', which may be no failure: a void main ends with any status' : ''}`,
    overrun !== undefined &&
      `${NAMES[overrun]} was stopped after ${trials[overrun].log.draws} draws, since the other had ended after ${trials[OTHER[overrun]].log.draws}`,
    hidesEngines &&
      "the C program has one of C++'s engines, whose seeds and draws are seen only if it is built with the flags that `glibc-random compare --cflags` prints",
    isStrict &&
      !isCounted(first) &&
      '--strict could not compare the seeds and the counts of draws, since not all were seen',
    ...(forced >= 0 ? forcingNotes(first) : []),
    unseen > 0 &&
      `--strict did not see the doubles behind ${unseen} of the printed numbers, so those were compared as text alone`,
  ].filter((note) => note !== false);
}

/** What an ok says of stderr. */
export function notesOnStderr({ trials }: FirstRun, difference: Difference | undefined): string[] {
  if (difference === undefined)
    return trials.c.stderr.head.length < HEAD_LENGTH
      ? []
      : [`only the first ${HEAD_LENGTH} characters of stderr were compared`];
  const { c, port } = both((side) => JSON.stringify(difference.spots[side].text.trimEnd().slice(0, 60)));
  return [
    `stderr differs at line ${difference.spots.c.line}, where C has ${c} and the port ${port}; --stderr makes that a difference`,
  ];
}

/** How the files were compared. `equal` is given if no difference was found, which must then say what it leaves out. */
export function notesOnFiles(
  { trials }: FirstRun,
  { survey, copies }: Runner,
  equal: Files | undefined,
): string[] {
  const { pairs = [], built = [] } = equal ?? {};
  const outside = SIDES.flatMap((side) => outsideOf(trials[side].prefix).map(({ before }) => before.path));
  const renamed = pairs.filter(({ c, port }) => c.path !== port.path);
  const noteOn = (paths: readonly string[], note: (list: string) => string): string | false =>
    paths.length > 0 && note(listed([...new Set(paths)]));
  return [
    noteOn(
      survey.overLimit,
      (list) =>
        `the folder has more than ${MAX_BYTES / 1e6} MB or ${MAX_ENTRIES} entries, so ${list} stayed outside the copies, and the port ran before the C program; only what the two programs themselves write there is compared`,
    ),
    noteOn(
      outside,
      (list) =>
        `the programs change ${list}, outside the folder that was copied, so the port ran first, and its changes there were undone`,
    ),
    noteOn(
      renamed.map(({ port }) => port.path),
      (list) => `the port's ${list} stood for the C program's ${listed(renamed.map(({ c }) => c.path))}`,
    ),
    ...SIDES.map((side) =>
      noteOn(
        pairs.filter((pair) => pair.only === side && isFile(pair.c)).map(({ c }) => c.path),
        (list) => `only ${NAMES[side]} was seen to write ${list}, and it wrote what was there without it`,
      ),
    ),
    noteOn(
      built.map(({ path }) => path),
      (list) => `one command made ${list} before its program started, so that was not compared`,
    ),
    SIDES.some((side) => copies[side].hasForeignNames) && 'files whose names are not UTF-8 were not compared',
  ].filter((note) => note !== false);
}
