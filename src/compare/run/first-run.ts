/** The run that compares the outputs. It watches only what costs little: seeds, the count of draws, and files. */
import { createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { PassThrough, type Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Plan } from '../watch/protocol.js';
import { type Log, readLog } from './log.js';
import { type Comparison, compareOutputs } from './outputs.js';
import type { Ending, Program } from './program.js';
import { NAMES, PLAIN, type Runner } from './runner.js';

/** How one side's first run went. */
export interface Side {
  readonly prefix: string;
  readonly log: Log;
  /** Undefined if it had to be stopped. */
  readonly ending: Ending | undefined;
  readonly stderr: string;
  /** Why it cannot be watched, if it cannot. */
  readonly blindness: string | undefined;
}

/** What the first run gave. */
export interface FirstRun {
  /** Undefined if the time ran out. */
  readonly stdout: Comparison | undefined;
  /** How many lines were equal. */
  readonly lines: number;
  readonly sides: readonly Side[];
  /** Whether the C program has one of C++'s engines, and was built without the flags that let it be watched. */
  readonly hidesEngines: boolean;
  /** When it started, by the clock of files, and how many milliseconds it took to know the answer. */
  readonly startedAt: number;
  readonly duration: number;
}

/** The faster program may get this many bytes ahead, so that it mostly ends, and then shows how far the other may go. */
const READ_AHEAD = 0x200000;

/** How long, in milliseconds, a program that is no longer needed may go on, to finish the files that it writes. */
const GRACE = 2000;

/** After this many milliseconds with no new equal line, the wait is explained. */
const PATIENCE = 5000;

/** The count of draws at which a side is stopped, once the other has ended after `draws`. */
export function limitAfter(draws: number): number {
  return 4 * draws + 20_000_000;
}

/** An engine leaves its name or its multiplier in a program, whatever is inlined or stripped. */
function hidesEngines({ program }: Log): boolean {
  try {
    const binary = readFileSync(program as string);
    const marks = [
      'mersenne_twister_engine',
      'linear_congruential_engine',
      Buffer.from('dfb00899', 'hex'),
      Buffer.from('e91966a95a6f02b5', 'hex'),
    ];
    return (
      binary.includes('libstdc++') &&
      !binary.includes('glibc_random_drawn') &&
      marks.some((mark) => binary.includes(mark))
    );
  } catch {
    return false;
  }
}

/** Once a side has ended well, the other is told where to stop, if their draws count alike. */
async function limitOther(
  programs: readonly Program[],
  prefixes: readonly string[],
  side: number,
): Promise<void> {
  const { status } = await programs[side].ended;
  if (programs[1 - side].ending !== undefined) return;
  const logs = prefixes.map(readLog);
  const { draws, words } = logs[side];
  const isSure = (status === 0 || words.has('exited')) && !words.has('others') && !words.has('ahead');
  if (draws && isSure && !hidesEngines(logs[0]))
    writeFileSync(`${prefixes[1 - side]}.limit`, String(limitAfter(draws)));
}

function describeWait(programs: readonly Program[], lines: number): string {
  const running = NAMES.filter((_, i) => programs[i].ending === undefined);
  const state =
    running.length === 1
      ? `${running[0]} is still running, though the other has ended`
      : 'both are still running';
  return `${lines} lines are equal so far, and ${state}`;
}

function blindnessOf(side: number, { isWatched }: Log, { shim }: Runner): string | undefined {
  if (isWatched) return undefined;
  if (side === 1)
    return 'it does not run on Node and load glibc-random by that name; if it is bundled, mark the package as external';
  return 'problem' in shim
    ? shim.problem
    : 'it is linked statically, or is a program of the system; build it without -static';
}

/** Compares what the programs print, until they differ, both end, or the time is up. */
async function compareStdout(
  runner: Runner,
  programs: readonly Program[],
  streams: readonly Readable[],
): Promise<Pick<FirstRun, 'stdout' | 'lines'>> {
  const { ignore, deadline, onStage, onWait } = runner.setting;
  let [lines, lastNews] = [0, performance.now()];
  let timer: NodeJS.Timeout | undefined;
  onStage(() => describeWait(programs, lines));
  const timeUp = new Promise<undefined>((resolve) => {
    timer = setInterval(() => {
      if (performance.now() > deadline) resolve(undefined);
      if (performance.now() - lastNews < PATIENCE) return;
      lastNews = Number.POSITIVE_INFINITY;
      onWait(
        `${describeWait(programs, lines)}. --timeout sets a limit. A filter such as grep holds lines back, which --ignore does not`,
      );
    }, 100);
  });
  const compared = async (): Promise<Comparison> => {
    const comparison = await compareOutputs(streams, ignore, (equal) => {
      [lines, lastNews] = [equal, Math.max(lastNews, performance.now())];
    });
    // A program whose output has ended may yet fail.
    await Promise.all(programs.map(({ ended }, i) => comparison.spots[i].hasEnded && ended));
    return comparison;
  };
  const comparing = compared();
  comparing.catch(() => undefined);
  const stdout = await Promise.race([comparing, timeUp]).finally(() => clearInterval(timer));
  return { stdout, lines: stdout?.lines ?? lines };
}

/**
 * Runs both commands. With `--strict`, each stdout is also kept in PREFIX.out.
 *
 * @param onKnown is called as soon as the outputs are compared, before the programs are stopped
 */
export async function runFirst(
  runner: Runner,
  plan: Plan,
  onKnown: (run: FirstRun) => void,
): Promise<FirstRun> {
  const [startedAt, start] = [Date.now(), performance.now()];
  const prefixes = runner.newPrefixes();
  const programs = runner.launch(prefixes, [plan, plan]);
  const limits = [0, 1].map((side) => limitOther(programs, prefixes, side));
  const streams = programs.map(({ stdout }) =>
    stdout.pipe(new PassThrough({ readableHighWaterMark: READ_AHEAD })),
  );
  const copies = runner.setting.isStrict
    ? programs.map(({ stdout }, i) => stdout.pipe(createWriteStream(`${prefixes[i]}.out`)))
    : [];
  const compared = await compareStdout(runner, programs, streams);
  const duration = performance.now() - start;
  const asItStands = (): FirstRun => {
    const sides = programs.map(({ ending, wasCut, stderr }, i) => {
      const log = readLog(prefixes[i]);
      return {
        prefix: prefixes[i],
        log,
        ending: wasCut ? undefined : ending,
        stderr,
        blindness: blindnessOf(i, log, runner),
      };
    });
    return { ...compared, sides, hidesEngines: hidesEngines(sides[0].log), startedAt, duration };
  };
  onKnown(asItStands());
  for (const { stdout } of programs) stdout.unpipe().resume();
  await Promise.all(programs.map((program) => program.stop(compared.stdout === undefined ? 0 : GRACE)));
  await Promise.all([...limits, ...copies.map((copy) => finished(copy.end()))]);
  return asItStands();
}

/** The plan of the first run. */
export function firstPlan({ setting }: Runner): Plan {
  return { ...PLAIN, forced: setting.forced, numbers: Number(setting.isStrict) };
}
