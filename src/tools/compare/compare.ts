/** Compares a C program with its port, and finds where the port left it. */
import { createReadStream, createWriteStream, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../../runtime/stdio/devices.js';
import { clockFinding } from './judge/detectors/seeds.js';
import { explain } from './judge/explain.js';
import { nameOf } from './judge/places.js';
import { failureOf } from './report/failure.js';
import { hiddenDifferences, type Note, notesOnEqual, notesOnRun } from './report/notes.js';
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
import { FirstRun } from './run/first-run.js';
import { publish } from './run/publish.js';
import { PLAIN, Runner, type Setting } from './run/runner.js';
import { buildShim, type Shim } from './run/shim.js';
import { isWithin } from './watch/paths.js';
import type { Plan } from './watch/protocol.js';

/** What the caller gives. `onDifference` is called once, as soon as it is known where the outputs differ. */
export type Options = Omit<Setting, 'folder'> & { readonly onDifference: (difference: Difference) => void };

/** What to change in the plan, if the watching itself has spoilt a run. */
function remedyFor(first: FirstRun, { shim, setting }: Runner): (Partial<Plan> & Shim) | undefined {
  const { c, port } = first.trials;
  if (first.sideWith('outside')) return { alone: 1 };
  // A program for another C library cannot start with ours in it.
  if (shim.path && c.ending?.status !== 0 && c.program?.stderr.tail.includes(shim.path))
    return { engines: 0, problem: 'it is not built for this glibc' };
  // A seed that cannot be forced on C's engines must not be forced on the port's.
  const isOneSided = (first.hidesEngines || !c.log.isWatched) && port.log.words.has('engines');
  return setting.forced >= 0 && isOneSided ? { engines: 0 } : undefined;
}

/** The first run that is not spoilt. */
async function runUnspoilt(runner: Runner, plan: Plan, onKnown: (run: FirstRun) => void): Promise<FirstRun> {
  const first = new FirstRun(runner, plan);
  await first.run(() => remedyFor(first, runner) ?? onKnown(first));
  const { problem, ...change } = remedyFor(first, runner) ?? {};
  if (problem) runner.shim = { problem };
  return Object.keys(change).length === 0 ? first : runUnspoilt(runner, { ...plan, ...change }, onKnown);
}

async function compareIn(setting: Setting, onDifference: Options['onDifference']): Promise<Outcome> {
  const runner = new Runner(setting, buildShim(false, setting.folder));
  const { forced, isStrict, withStderr, deadline } = setting;
  const { reading, survey } = runner;
  let told: Difference | undefined;
  const tell = (difference: Difference | undefined): void => {
    if (difference && !told) onDifference(difference);
    told ??= difference;
  };
  const [numbers, alone, timed] = [isStrict, survey.overLimit.length > 0, Number.isFinite(deadline)].map(
    Number,
  );
  const plan = { ...PLAIN, forced, numbers, alone, timed };
  const first = await runUnspoilt(runner, plan, (run) => failureOf(run, true) ?? tell(stdoutDifference(run)));
  const files = pairFiles(first);
  const { pairs } = files;
  // The files are put in place last, so that every run finds them as the first did.
  const ended = async (...notes: Note[]): Promise<Pick<Outcome, 'runs' | 'notes'>> => ({
    runs: runner.count,
    notes: [...notes, ...(await publish(first, pairs, runner))].filter((note): note is string =>
      Boolean(note),
    ),
  });
  const failure = failureOf(first, pairs.length > 0 || (withStderr && !!first.trials.c.program?.stderr.head));
  if (failure !== undefined) {
    const at = first.trials.port.log.busyAt;
    const busyAt = at && { ...at, file: reading.userText(at.file) };
    return { kind: 'failed', message: reading.userText(failure), busyAt, ...(await ended()) };
  }
  const stderr = await stderrDifference(first, reading);
  const found =
    stdoutDifference(first) ??
    (await fileDifference(pairs, reading)) ??
    (withStderr ? stderr : undefined) ??
    (isStrict ? await unroundedDifference(first, pairs, reading) : 0);
  const difference = typeof found === 'number' ? undefined : found;
  tell(difference);
  const hidden = difference ? [] : hiddenDifferences(first);
  const clocks = isStrict && !difference ? clockFinding(first) : undefined;
  const notes = [...hidden, ...notesOnRun(first, runner)];
  if (difference || clocks || (isStrict && hidden.length > 0)) {
    const explained = clocks ? { findings: [clocks], notes: [] } : await explain(runner, first, difference);
    return { kind: 'different', difference, ...explained, ...(await ended(...notes, ...explained.notes)) };
  }
  const unseen = `--strict did not see the doubles behind ${found} of the printed numbers, so those were compared as text alone`;
  notes.push(found !== 0 && unseen, ...notesOnEqual(first, runner, files, stderr));
  const names = pairs.filter(({ c }) => isFile(c)).map(({ c }) => nameOf({ file: c.path }));
  return { kind: 'equal', lines: first.lines, files: names, ...(await ended(...notes)) };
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
