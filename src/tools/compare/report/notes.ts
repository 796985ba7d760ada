/** What the first run shows besides the outputs, and what equal outputs leave unsaid. */

import { HEAD_LENGTH } from '../../host/command.js';
import { listed } from '../judge/places.js';
import type { Difference } from '../run/difference.js';
import { type Files, isFile } from '../run/files.js';
import type { FirstRun } from '../run/first-run.js';
import type { Log, Seeding } from '../run/log.js';
import { outsideOf } from '../run/outside.js';
import type { Runner } from '../run/runner.js';
import { type Both, both, NAMES, OTHER, SIDES } from '../run/sides.js';
import { MAX_BYTES, MAX_ENTRIES } from '../run/survey.js';

/** A note, or anything false in place of one that does not apply. */
export type Note = string | false | undefined;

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
function isCounted(first: FirstRun): boolean {
  const hasEnded = SIDES.every((side) => first.trials[side].log.draws !== undefined);
  return hasEnded && !first.hidesEngines && !first.sideWith('others');
}

/** What differs between two programs whose outputs are equal. */
export function hiddenDifferences(first: FirstRun): Note[] {
  const logs = both((side) => first.trials[side].log);
  const draws =
    logs.c.draws !== logs.port.draws && `C made ${logs.c.draws} draws, and the port ${logs.port.draws}`;
  const texts = isCounted(first) ? [seedsDiffering(logs, ({ used }) => used), draws] : [];
  return texts.filter(Boolean).map((text) => `the outputs are equal, but ${text}`);
}

function forcingNotes(first: FirstRun): Note[] {
  const logs = both((side) => first.trials[side].log);
  const clocks = SIDES.map((side) => logs[side].seedings.filter(({ isClock }) => isClock).length);
  const isChance = clocks.some(Boolean) || first.sideWith('device');
  const replaced = isCounted(first) && !isChance && seedsDiffering(logs, ({ given }) => given);
  const blind = SIDES.filter((side) => !logs[side].isWatched);
  return [
    ...blind.map((side) => `--seed could not be forced on ${NAMES[side]}: ${first.trials[side].blindness}`),
    first.sideWith('own') &&
      '--seed does not reach a state that a program sets up itself, such as the array of erand48, the cell of rand_r or a seed_seq',
    replaced && `without --seed they would differ: ${replaced}`,
    Math.max(...clocks) > 1 &&
      'several seeds come from the clock, and were replaced by --seed and the numbers after it, so how they are made was not compared',
  ];
}

/** The notes that hold whether or not the outputs are equal. */
export function notesOnRun(first: FirstRun, { setting: { forced, isStrict }, survey }: Runner): Note[] {
  const { trials } = first;
  const { ending, log } = trials.c;
  const overrun = first.sideWith('stopped');
  const outside = listed(SIDES.flatMap((side) => outsideOf(trials[side].prefix).map(({ before }) => before)));
  const overLimit = listed(survey.overLimit.map((path) => ({ path })));
  return [
    Boolean(ending?.status) &&
      `the C program ended with ${ending?.text}${log.words.has('exited') ? ', which may be no failure: a void main ends with any status' : ''}`,
    overrun &&
      `${NAMES[overrun]} was stopped after ${trials[overrun].log.draws} draws, since the other had ended after ${trials[OTHER[overrun]].log.draws}`,
    first.hidesEngines &&
      "the C program has one of C++'s engines, whose seeds and draws are seen only if it is built with the flags that `glibc-random compare --cflags` prints",
    isStrict &&
      !isCounted(first) &&
      '--strict could not compare the seeds and the counts of draws, since not all were seen',
    ...(forced >= 0 ? forcingNotes(first) : []),
    overLimit &&
      `the folder has more than ${MAX_BYTES / 1e6} MB or ${MAX_ENTRIES} entries, so ${overLimit} stayed outside the copies, and the port ran before the C program; only what the two programs themselves write there is compared`,
    outside &&
      `the programs change ${outside}, outside the folder that was copied, so the port ran first, and its changes there were undone`,
  ];
}

/** What an ok leaves out. `stderr` is the difference there, if any. */
export function notesOnEqual(
  { trials }: FirstRun,
  { copies, survey }: Runner,
  { pairs, built }: Files,
  stderr: Difference | undefined,
): Note[] {
  const others = pairs.filter(({ c, port }) => c.path !== port.path);
  const renamed = both((side) => listed(others.map((pair) => pair[side])));
  const lone = both((side) =>
    listed(pairs.filter(({ c, only }) => only === side && isFile(c)).map(({ c }) => c)),
  );
  const line = both((side) => JSON.stringify(stderr?.spots[side].text.trimEnd().slice(0, 60)));
  return [
    renamed.c && `the port's ${renamed.port} stood for the C program's ${renamed.c}`,
    ...SIDES.map(
      (side) =>
        lone[side] &&
        `only ${NAMES[side]} was seen to write ${lone[side]}, and it wrote what was there without it`,
    ),
    listed(built) && `one command made ${listed(built)} before its program started, so that was not compared`,
    [survey, copies.c, copies.port].some(({ hasForeignNames }) => hasForeignNames) &&
      'files whose names are not UTF-8 were neither copied nor compared',
    stderr &&
      `stderr differs at line ${stderr.spots.c.line}, where C has ${line.c} and the port ${line.port}; --stderr makes that a difference`,
    trials.c.program?.stderr.head.length === HEAD_LENGTH &&
      `only the first ${HEAD_LENGTH} characters of stderr were compared`,
  ];
}
