/** Compares a C program with its port, and finds where the port left it. */
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../stdio/devices.js';
import { explain } from './judge/explain.js';
import type { Finding } from './judge/finding.js';
import { nameOf } from './judge/places.js';
import { failureOf, hiddenDifferences, isOverrun, notesOnRun } from './report/notes.js';
import { compareFiles, type FilePair, pairFiles, publishFiles, type Written } from './run/files.js';
import { type FirstRun, firstPlan, runFirst } from './run/first-run.js';
import { NAMES, Runner, type Setting } from './run/runner.js';
import { buildShim } from './run/shim.js';
import { compareUnrounded } from './run/unrounded.js';
import type { Difference } from './run/watched-run.js';
import { STDOUT } from './watch/protocol.js';

/** What came of a comparison. `notes` say what could not be seen, and what else the user should know. */
export type Outcome = { readonly runs: number; readonly notes: readonly string[] } & (
  | { readonly kind: 'equal'; readonly lines: number; readonly files: readonly string[] }
  | { readonly kind: 'failed'; readonly message: string }
  | {
      readonly kind: 'different';
      readonly difference: Difference | undefined;
      readonly findings: readonly Finding[];
    }
);

/** What the caller gives. `onDifference` is called as soon as it is known where the outputs differ. */
export type Options = Omit<Setting, 'folder'> & { readonly onDifference: (difference: Difference) => void };

const fileOf = (pair: FilePair): string => nameOf({ file: (pair[0] ?? (pair[1] as Written)).path });

function stdoutDifference({ stdout, sides }: FirstRun): Difference | undefined {
  return stdout === undefined || (stdout.isEqual && !isOverrun(sides))
    ? undefined
    : { file: null, keys: [STDOUT, STDOUT], spots: stdout.spots };
}

/** The first difference in the files, or with `--strict` in the doubles behind any of the text. */
async function laterDifference(
  first: FirstRun,
  pairs: readonly FilePair[],
  { ignore, isStrict }: Setting,
  notes: string[],
): Promise<Difference | undefined> {
  for (const pair of pairs) {
    const { isEqual, spots } = await compareFiles(pair, ignore);
    if (!isEqual) return { file: fileOf(pair), keys: pair.map((file) => file?.key ?? 0), spots };
  }
  if (!isStrict) return undefined;
  const stdout = first.sides.map(({ prefix }) => ({ key: STDOUT, path: '', copy: `${prefix}.out` }));
  let unseen = 0;
  for (const pair of [stdout, ...(pairs as (readonly Written[])[])]) {
    const found = await compareUnrounded(
      pair.map(({ key, copy }, i) => ({ key, path: copy, prefix: first.sides[i].prefix })),
      ignore,
    );
    if (found.difference !== undefined)
      return {
        file: pair === stdout ? null : fileOf(pair),
        keys: pair.map(({ key }) => key),
        ...found.difference,
      };
    unseen += found.unseen;
  }
  if (unseen > 0)
    notes.push(
      `--strict did not see the doubles behind ${unseen} of the printed numbers, so those were compared as text alone`,
    );
  return undefined;
}

/** The first run. It is made again if the watching itself has spoilt it. */
async function startRunner(setting: Setting, onKnown: (run: FirstRun) => void): Promise<[Runner, FirstRun]> {
  let runner = new Runner(setting, await buildShim(false, setting.folder));
  const { shim } = runner;
  // A program for another C library cannot start with ours in it.
  const isRefused = ({ sides: [c] }: FirstRun): boolean =>
    'path' in shim && c.ending?.status !== 0 && c.stderr.includes(shim.path);
  // A seed that cannot be forced on C's engines must not be forced on the port's.
  const isLopsided = ({ hidesEngines, sides }: FirstRun): boolean =>
    setting.forced >= 0 && (hidesEngines || !sides[0].log.isWatched) && sides[1].log.words.has('engines');
  const first = await runFirst(
    runner,
    firstPlan(runner),
    (run) => isRefused(run) || isLopsided(run) || onKnown(run),
  );
  if (!isRefused(first) && !isLopsided(first)) return [runner, first];
  if (isRefused(first))
    runner = Object.assign(new Runner(setting, { problem: 'it is not built for this glibc' }), {
      count: runner.count,
    });
  return [runner, await runFirst(runner, { ...firstPlan(runner), engines: 0 }, onKnown)];
}

async function compareIn(setting: Setting, onDifference: Options['onDifference']): Promise<Outcome> {
  const [runner, first] = await startRunner(setting, (run) => {
    const difference = stdoutDifference(run);
    if (difference !== undefined && failureOf(run, true) === undefined) onDifference(difference);
  });
  const pairs = pairFiles(first);
  const message = failureOf(first, pairs.length > 0);
  if (message !== undefined)
    return { kind: 'failed', message, runs: runner.count, notes: await publishFiles(first) };
  const notes = notesOnRun(first, setting.forced >= 0, setting.isStrict);
  let difference = stdoutDifference(first);
  if (difference === undefined) {
    difference = await laterDifference(first, pairs, setting, notes);
    if (difference !== undefined) onDifference(difference);
  }
  const hidden =
    difference === undefined
      ? hiddenDifferences(first).map((text) => `the outputs are equal, but ${text}`)
      : [];
  if (difference === undefined && !(setting.isStrict && hidden.length > 0)) {
    const blind = first.sides.findIndex(
      ({ blindness }, i) => blindness !== undefined && first.sides[1 - i].log.files.length > pairs.length,
    );
    if (blind >= 0)
      notes.push(
        `some files were not compared, since ${NAMES[blind]} could not be watched, and wrote none of those names`,
      );
    return {
      kind: 'equal',
      lines: first.lines,
      files: pairs.map(fileOf),
      runs: runner.count,
      notes: [...hidden, ...notes, ...(await publishFiles(first))],
    };
  }
  // The files are put in place last, so that every run finds them as the first did.
  const explained = await explain(runner, first, difference);
  return {
    kind: 'different',
    difference,
    findings: explained.findings,
    runs: runner.count,
    notes: [...hidden, ...notes, ...explained.notes, ...(await publishFiles(first))],
  };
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

/** Runs both commands, once if their outputs are equal, and else up to five times. It leaves no process behind, and no file of its own. */
export async function compare(options: Options): Promise<Outcome> {
  // LD_PRELOAD cannot name a path with a space or a colon in it.
  const folder = mkdtempSync(
    join(/[\s:]/.test(tmpdir()) && process.platform === 'linux' ? '/tmp' : tmpdir(), 'glibc-random-'),
  );
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const forget = options.atEnd(remove);
  try {
    const input = options.input === undefined ? undefined : await keepInput(options.input, folder);
    return await compareIn({ ...options, folder, input }, options.onDifference);
  } finally {
    remove();
    forget();
  }
}
