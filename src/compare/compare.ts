/** Compares a C program with its port, and finds where the port left it. */
import { createReadStream, createWriteStream, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../stdio/devices.js';
import { explain } from './judge/explain.js';
import { unknownFinding } from './judge/judge.js';
import { nameOf } from './judge/places.js';
import {
  clocksDiffering,
  failureOf,
  hiddenDifferences,
  notesOnFiles,
  notesOnRun,
  notesOnStderr,
} from './report/notes.js';
import type { Outcome } from './report/outcome.js';
import { removeOwn } from './run/copy.js';
import {
  type Difference,
  fileDifference,
  stderrDifference,
  stdoutDifference,
  unroundedDifference,
} from './run/difference.js';
import { isFile, pairFiles } from './run/files.js';
import { type FirstRun, runFirst } from './run/first-run.js';
import { publish } from './run/publish.js';
import { PLAIN, Runner, type Setting } from './run/runner.js';
import { buildShim } from './run/shim.js';
import { SIDES } from './run/sides.js';
import { isWithin } from './watch/paths.js';
import type { Plan } from './watch/protocol.js';

/** What the caller gives. `onDifference` is called once, as soon as it is known where the outputs differ. */
export type Options = Omit<Setting, 'folder'> & { readonly onDifference: (difference: Difference) => void };

/** The plan to try next, if the watching itself has spoilt a run. */
function remedyFor({ trials, hidesEngines }: FirstRun, plan: Plan, runner: Runner): Plan | undefined {
  const { c, port } = trials;
  if (SIDES.some((side) => trials[side].log.words.has('outside'))) return { ...plan, alone: 1 };
  // A program for another C library cannot start with ours in it.
  if ('path' in runner.shim && c.ending?.status !== 0 && c.stderr.tail.includes(runner.shim.path))
    return { ...plan, engines: 0 };
  // A seed that cannot be forced on C's engines must not be forced on the port's.
  const isOneSided = plan.forced >= 0 && (hidesEngines || !c.log.isWatched) && port.log.words.has('engines');
  return isOneSided ? { ...plan, engines: 0 } : undefined;
}

/** The first run that is not spoilt. */
async function runUnspoilt(runner: Runner, onKnown: (run: FirstRun) => void): Promise<FirstRun> {
  const { forced, isStrict, deadline } = runner.setting;
  const alone = Number(runner.survey.overLimit.length > 0);
  for (
    let plan: Plan = {
      ...PLAIN,
      forced,
      numbers: Number(isStrict),
      alone,
      timed: Number(Number.isFinite(deadline)),
    };
    ;
  ) {
    const first = await runFirst(runner, plan, (run) => remedyFor(run, plan, runner) ?? onKnown(run));
    const remedy = remedyFor(first, plan, runner);
    if (remedy === undefined) return first;
    if ('path' in runner.shim && first.trials.c.stderr.tail.includes(runner.shim.path))
      runner.shim = { problem: 'it is not built for this glibc' };
    plan = remedy;
  }
}

async function compareIn(setting: Setting, onDifference: Options['onDifference']): Promise<Outcome> {
  const runner = new Runner(setting, await buildShim(false, setting.folder));
  const { reading, survey } = runner;
  let isTold = false;
  const tell = (difference: Difference | undefined): void => {
    if (difference !== undefined && !isTold) onDifference(difference);
    isTold ||= difference !== undefined;
  };
  const first = await runUnspoilt(runner, (run) => failureOf(run, true) ?? tell(stdoutDifference(run)));
  const { pairs, built } = pairFiles(first);
  // The files are put in place last, so that every run finds them as the first did.
  const ended = async (notes: readonly string[]): Promise<Pick<Outcome, 'runs' | 'notes'>> => ({
    runs: runner.count,
    notes: [...notes, ...(await publish(first, pairs, survey, reading))],
  });
  const message = failureOf(
    first,
    pairs.length > 0 || (setting.withStderr && first.trials.c.stderr.head !== ''),
  );
  if (message !== undefined) {
    const { busyAt } = first.trials.port.log;
    const place = busyAt && { ...busyAt, file: reading.userText(busyAt.file) };
    return { kind: 'failed', message, busyAt: place, ...(await ended([])) };
  }
  const stderr = await stderrDifference(first, reading);
  const found =
    stdoutDifference(first) ??
    (await fileDifference(pairs, reading)) ??
    (setting.withStderr ? stderr : undefined) ??
    (setting.isStrict ? await unroundedDifference(first, pairs, reading) : 0);
  const difference = typeof found === 'number' ? undefined : found;
  tell(difference);
  const [hidden, clocks] = difference ? [[], undefined] : [hiddenDifferences(first), clocksDiffering(first)];
  const notes = [
    ...hidden.map((text) => `the outputs are equal, but ${text}`),
    ...notesOnRun(first, setting, typeof found === 'number' ? found : 0),
    ...notesOnFiles(first, runner, difference ? undefined : { pairs, built }),
    ...(difference ? [] : notesOnStderr(first, stderr)),
  ];
  if (setting.isStrict && clocks !== undefined) {
    const finding = {
      ...unknownFinding(clocks),
      cause: 'seed',
      isSure: true,
      advice: 'Make the seed of the clock as C does. time(NULL) counts whole seconds.',
    } as const;
    return { kind: 'different', difference, findings: [finding], ...(await ended(notes)) };
  }
  if (difference === undefined && !(setting.isStrict && hidden.length > 0)) {
    const files = pairs.filter(({ c }) => isFile(c)).map(({ c }) => nameOf({ file: c.path }));
    return {
      kind: 'equal',
      lines: first.lines,
      files,
      ...(await ended(notes)),
    };
  }
  const { findings, notes: obstacles } = await explain(runner, first, difference);
  return { kind: 'different', difference, findings, ...(await ended([...notes, ...obstacles])) };
}

/** Every run reads the input from its start, so it is copied first: it may be a pipe. */
async function keepInput(input: string, folder: string): Promise<string> {
  const copy = join(folder, 'input');
  await pipeline(input === '-' ? process.stdin : createReadStream(input), createWriteStream(copy)).catch(
    (error) => {
      throw fileError('read', JSON.stringify(input), error);
    },
  );
  return copy;
}

function checkedDir(given: string): string {
  let dir: string;
  try {
    dir = realpathSync(given);
  } catch (error) {
    throw fileError('read', JSON.stringify(given), error);
  }
  if (isWithin(dir, realpathSync('.'))) return dir;
  throw new Error(`--dir must hold the working folder, got ${JSON.stringify(given)}`);
}

/** Runs both commands, once if their outputs are equal, and else up to five times. It leaves no process behind, and no file of its own. */
export async function compare(options: Options): Promise<Outcome> {
  const dir = checkedDir(options.dir);
  // LD_PRELOAD cannot name a path with a space or a colon in it.
  const parent = /[\s:]/.test(tmpdir()) && process.platform === 'linux' ? '/tmp' : tmpdir();
  const folder = realpathSync(mkdtempSync(join(parent, 'glibc-random-')));
  const forget = options.atEnd(() => removeOwn(folder));
  try {
    const input = options.input === undefined ? undefined : await keepInput(options.input, folder);
    return await compareIn({ ...options, dir, folder, input }, options.onDifference);
  } finally {
    removeOwn(folder);
    forget();
  }
}
