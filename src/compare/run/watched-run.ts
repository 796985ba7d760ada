/** A run that explains a difference: both sides record their draws, their first values, and where they print it. */
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Listed } from '../watch/loading.js';
import { STDOUT } from '../watch/protocol.js';
import type { Difference } from './difference.js';
import { type FirstRun, limitAfter, type Trial } from './first-run.js';
import type { Instruction, Listing } from './instructions.js';
import { DrawStream, Lockstep, type Pairing } from './lockstep.js';
import { type Log, readLog } from './log.js';
import { formattedBy } from './printed.js';
import type { Ending } from './program.js';
import { PLAIN, type Runner } from './runner.js';
import type { Shim } from './shim.js';
import { NAMES, OTHER, SIDES } from './sides.js';

/** Where and how much a run records. */
export interface Focus {
  readonly quotas: readonly number[];
  readonly windows: readonly number[];
  /** The count of draws after which nothing more is wanted. */
  readonly end?: number;
}

/** What all such runs share. */
export interface Watch {
  readonly runner: Runner;
  readonly first: FirstRun;
  readonly shim: Shim;
  readonly listing: Listing | undefined;
  /** Undefined if the outputs are equal, and the seeds or the counts of draws are not. */
  readonly difference: Difference | undefined;
}

/** All that one run has recorded. */
export interface Recording {
  readonly difference: Difference | undefined;
  readonly logs: readonly Log[];
  /** Each side's count of draws at its end, if the first run or this one came to that. */
  readonly totals: readonly (number | undefined)[];
  readonly pairing: Pairing;
  readonly events: readonly Buffer[];
  /** The last doubles that each side formatted, up to the difference. */
  readonly formatted: readonly (readonly number[])[];
  readonly instructions: readonly Instruction[];
  readonly files: readonly Listed[];
  /** Gives the user's own path for one in a copy. */
  readonly userText: (path: string) => string;
  /** For each side that did not come to the difference, a note that says why. */
  readonly interruptions: readonly (string | undefined)[];
}

/** What a note on a lack of time ends with. */
export const MORE_TIME = '--explain-time and --timeout set how much there is';

/** After the difference, each side goes on for this many milliseconds, since the other may have worked further ahead. */
const GRACE = 700;

/** A buffered stream writes at most this many doubles at once. */
const LAST_NUMBERS = 4096;

function contentOf(path: string): Buffer {
  return existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
}

function lastFormatted(prefix: string, output: number, { marks }: Log): number[] {
  const end = marks[1]?.numbers ?? (statSync(`${prefix}.numbers`, { throwIfNoEntry: false })?.size ?? 0) >> 4;
  return [...formattedBy(prefix, output, Math.max(0, end - LAST_NUMBERS), end)];
}

/** Whether a side ended before the difference, and not as in its first run. A void main exits with any status. */
function hasBrokenOff({ status }: Ending, { marks, words, isWatched }: Log, first: Trial): boolean {
  const hasFailed = status !== 0 && status !== first.ending?.status && !words.has('exited');
  return marks[1] === undefined && (hasFailed || (first.log.isWatched && !isWatched));
}

/** Runs both until they have printed the difference, or for `time` milliseconds. */
export async function runWatched(
  { runner, first, shim, listing, difference }: Watch,
  focus: Focus,
  time: number,
): Promise<Recording> {
  const deadline = performance.now() + time;
  const prefixes = Object.values(runner.newRun());
  const [c, port] = SIDES.map((side) => first.trials[side].log);
  if (listing !== undefined) writeFileSync(`${prefixes[0]}.instructions`, listing.area);
  const plans = [c, port].map(({ seedings, words }, i) => {
    const other = first.trials[OTHER[SIDES[i]]].log.draws;
    if (words.has('stopped')) writeFileSync(`${prefixes[i]}.limit`, String(limitAfter(other ?? 0)));
    const spot = difference?.spots[SIDES[i]];
    return {
      ...PLAIN,
      ...{ quotas: focus.quotas, windows: focus.windows, forced: runner.setting.forced, numbers: 1 },
      seeds: seedings.map(({ used }) => used),
      engines: Number(!first.hidesEngines),
      eager: Number(!port.isWatched),
      target: spot === undefined ? [-1] : [difference?.keys[SIDES[i]] || -1, spot.start - 1, spot.byte],
    };
  });
  const streams = prefixes.map((prefix) => new DrawStream(prefix));
  const programs = SIDES.map((side, i) => runner.launch(side, prefixes[i], plans[i], shim, c.program));
  for (const [i, { ended }] of programs.entries()) ended.then(() => streams[i].expectEnd());
  const lockstep = new Lockstep(streams[0], streams[1]);
  const paired = lockstep.run();
  runner.setting.onStage(
    () => `explaining the difference, in run ${runner.count}, at draw ${lockstep.draws}`,
  );
  // A file may be written more than once, so only its program's end tells which time counts.
  const hasArrived = (side: number): boolean =>
    programs[side].ending !== undefined ||
    (difference?.keys[SIDES[side]] === STDOUT && readLog(prefixes[side]).marks[1] !== undefined);
  const isDone = (): boolean =>
    lockstep.draws > (focus.end ?? Number.POSITIVE_INFINITY) || (hasArrived(0) && hasArrived(1));
  while (!isDone() && performance.now() < deadline) await setTimeout(50);
  const isCut = !isDone();
  const interruptions = programs.map(({ ending }, i) => {
    if (ending !== undefined && hasBrokenOff(ending, readLog(prefixes[i]), first.trials[SIDES[i]]))
      return `in run ${runner.count}, ${NAMES[SIDES[i]]} ended with ${ending.text} before it came to the difference`;
    return isCut && !hasArrived(i)
      ? `in run ${runner.count}, the time ran out before the watched programs came to the difference; ${MORE_TIME}`
      : undefined;
  });
  await Promise.all([
    paired,
    ...programs.map((program) => program.stop(isCut || focus.end !== undefined ? 0 : GRACE)),
  ]);
  const logs = prefixes.map(readLog);
  return {
    difference,
    logs,
    totals: logs.map(
      ({ draws }, i) =>
        (interruptions[i] === undefined ? draws : undefined) ?? first.trials[SIDES[i]].log.draws,
    ),
    pairing: { pairs: lockstep.pairs, mismatch: lockstep.mismatch, surplus: lockstep.surplus },
    events: prefixes.map((prefix) => contentOf(`${prefix}.events`)),
    formatted: prefixes.map((prefix, i) => lastFormatted(prefix, difference?.keys[SIDES[i]] ?? 0, logs[i])),
    instructions: logs[0].words.has('unfollowed') ? [] : (listing?.instructions ?? []),
    userText: runner.reading.userText,
    files: runner.reading
      .userText(String(contentOf(`${prefixes[1]}.sites-${logs[1].program}`)))
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line)),
    interruptions,
  };
}
