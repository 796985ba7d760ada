/** A run that explains a difference: both sides record their draws, their first values, and where they print it. */
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Ending } from '../../host/command.js';
import type { Listed } from '../watch/loading.js';
import { type Plan, STDOUT } from '../watch/protocol.js';
import type { Difference } from './difference.js';
import { type FirstRun, limitAfter } from './first-run.js';
import type { Instruction, Listing } from './instructions.js';
import { DrawStream, Lockstep, type Pairing } from './lockstep.js';
import { type Log, readLog } from './log.js';
import { formattedBy } from './printed.js';
import { PLAIN, type Runner } from './runner.js';
import type { Shim } from './shim.js';
import { type Both, both, NAMES, OTHER, SIDES, type Side } from './sides.js';
import type { Trial } from './trial.js';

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
  readonly logs: Both<Log>;
  /** Each side's count of draws at its end, if the first run or this one came to that. */
  readonly totals: Both<number | undefined>;
  readonly pairing: Pairing;
  readonly events: Both<Buffer>;
  /** The last doubles that each side formatted, up to the difference. */
  readonly formatted: Both<readonly number[]>;
  readonly instructions: readonly Instruction[];
  readonly files: readonly Listed[];
  /** Gives the user's own path for one in a copy. */
  readonly userText: (path: string) => string;
  /** For each side that did not come to the difference, a note that says why. */
  readonly interruptions: Both<string | undefined>;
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
  const end =
    marks.differing?.numbers ?? (statSync(`${prefix}.numbers`, { throwIfNoEntry: false })?.size ?? 0) >> 4;
  return [...formattedBy(prefix, output, Math.max(0, end - LAST_NUMBERS), end)];
}

/** Whether a side ended before the difference, and not as in its first run. A void main exits with any status. */
function hasBrokenOff({ status }: Ending, { marks, words, isWatched }: Log, first: Trial): boolean {
  const hasFailed = status !== 0 && status !== first.ending?.status && !words.has('exited');
  return marks.differing === undefined && (hasFailed || (first.log.isWatched && !isWatched));
}

function planFor(side: Side, { runner, first, difference }: Watch, { quotas, windows }: Focus): Plan {
  const spot = difference?.spots[side];
  return {
    ...PLAIN,
    ...{ quotas, windows, forced: runner.setting.forced, numbers: 1 },
    seeds: first.trials[side].log.seedings.map(({ used }) => used),
    engines: Number(!first.hidesEngines),
    eager: Number(!first.trials.port.log.isWatched),
    target: spot === undefined ? [-1] : [difference?.keys[side] || -1, spot.start - 1, spot.byte],
  };
}

/** Runs both until they have printed the difference, or for `time` milliseconds. */
export async function runWatched(watch: Watch, focus: Focus, time: number): Promise<Recording> {
  const { runner, first, shim, listing, difference } = watch;
  const { trials } = first;
  const deadline = performance.now() + time;
  const prefixes = runner.newRun();
  if (listing !== undefined) writeFileSync(`${prefixes.c}.instructions`, listing.area);
  const streams = both((side) => new DrawStream(prefixes[side]));
  const programs = both((side) => {
    if (trials[side].log.words.has('stopped'))
      writeFileSync(`${prefixes[side]}.limit`, String(limitAfter(trials[OTHER[side]].log.draws ?? 0)));
    const program = runner.launch(
      side,
      prefixes[side],
      planFor(side, watch, focus),
      shim,
      trials.c.log.program,
    );
    program.ended.then(() => streams[side].expectEnd());
    return program;
  });
  const lockstep = new Lockstep(streams.c, streams.port);
  const paired = lockstep.run();
  runner.setting.onStage(
    () => `explaining the difference, in run ${runner.count}, at draw ${lockstep.draws}`,
  );
  // A file may be written more than once, so only its program's end tells which time counts.
  const hasArrived = (side: Side): boolean =>
    programs[side].ending !== undefined ||
    (difference?.keys[side] === STDOUT && readLog(prefixes[side]).marks.differing !== undefined);
  const isDone = (): boolean =>
    lockstep.draws > (focus.end ?? Number.POSITIVE_INFINITY) || SIDES.every(hasArrived);
  while (!isDone() && performance.now() < deadline) await setTimeout(50);
  const [isCut, hasPortArrived] = [!isDone(), hasArrived('port')];
  const interruptions = both((side) => {
    const { ending } = programs[side];
    if (ending !== undefined && hasBrokenOff(ending, readLog(prefixes[side]), trials[side]))
      return `in run ${runner.count}, ${NAMES[side]} ended with ${ending.text} before it came to the difference`;
    return isCut && !hasArrived(side)
      ? `in run ${runner.count}, the time ran out before the watched programs came to the difference; ${MORE_TIME}`
      : undefined;
  });
  await Promise.all([
    paired,
    ...SIDES.map((side) => programs[side].stop(isCut || focus.end !== undefined ? 0 : GRACE)),
  ]);
  const logs = both((side) => readLog(prefixes[side]));
  const { userText } = runner.reading;
  return {
    difference,
    logs,
    totals: both((side) => (interruptions[side] ? undefined : logs[side].draws) ?? trials[side].log.draws),
    pairing: lockstep.pairing(hasPortArrived && !interruptions.port),
    events: both((side) => contentOf(`${prefixes[side]}.events`)),
    formatted: both((side) => lastFormatted(prefixes[side], difference?.keys[side] ?? 0, logs[side])),
    instructions: logs.c.words.has('unfollowed') ? [] : (listing?.instructions ?? []),
    userText,
    files: userText(String(contentOf(`${prefixes.port}.sites-${logs.port.program}`)))
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line)),
    interruptions,
  };
}
