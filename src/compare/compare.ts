/** Compares a C program with its port, and finds where the port left it. */
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../stdio/devices.js';
import { type Finding, formatFinding, type Observation, unknownFinding } from './findings.js';
import { sameNumbers } from './formats.js';
import { judge } from './judge.js';
import type { Spot } from './outputs.js';
import type { Places } from './places.js';
import { OPENING } from './protocol.js';
import { type FirstRun, type Focus, Runner, type Setting } from './runs.js';

/** What came of a comparison. `notes` say what could not be seen. */
export type Outcome = { readonly runs: number; readonly notes: readonly string[] } & (
  | { readonly kind: 'equal'; readonly lines: number }
  | { readonly kind: 'failed'; readonly message: string }
  | {
      readonly kind: 'different';
      readonly spots: readonly Spot[];
      readonly finding: Finding;
      readonly places: readonly Places[];
    }
);

const NAMES = ['the C program', 'the port'];

/** How many draws before a sign of a slip get stacks, in each further run. A stack costs the port some 4 microseconds. */
const LOOKS = [200_000, 2_500_000, 12_000_000];

const ANYWHERE: Focus = { from: 0, to: 0, calls: [], end: Number.POSITIVE_INFINITY };

/** What a further run should look at, if this finding may rest on too few stacks. */
function nextFocus(
  { lockstep }: Observation,
  finding: Finding,
  last: Focus,
  reach: number,
): Focus | undefined {
  const { cause, calls: wanted = [], soundFrom = 0 } = finding;
  const calls = wanted.map((call) => call?.ordinal ?? -1);
  const draw = finding.draw ?? 0;
  // Any of the draws since the two were last in step may be the slip, unless a call or the text shows what is wrong.
  const mayBeEarlier =
    cause === 'draws' || cause === 'unknown' || (cause === 'argument' && !finding.hasDrifted);
  const inStepAt = cause === 'unknown' ? lockstep.inStepAt : lockstep.printedInStepAt;
  const start = Math.max(OPENING, inStepAt - 100);
  const isCovered = draw <= start || (last.to > 0 && last.from <= Math.max(start, soundFrom));
  if (mayBeEarlier && !isCovered) {
    const to = Math.max(last.to, draw + 1000);
    return { from: Math.max(start, draw - reach), to, calls, end: to };
  }
  const lacksStack = wanted.some((call, i) => call?.stack === 0 && call.ordinal !== last.calls[i]);
  return lacksStack ? { ...last, calls, end: draw + 1000 } : undefined;
}

function failureOf({ failures, stderr, lines, spots }: FirstRun): string | undefined {
  const failed = failures.findIndex((failure) => failure !== undefined);
  if (failed < 0)
    return spots === undefined && lines === 0 ? 'neither command printed anything to compare' : undefined;
  const last = stderr[failed].trimEnd().split('\n').slice(-12).join('\n');
  return `${NAMES[failed]} failed with ${failures[failed]}, after ${lines} equal lines${last === '' ? '' : `:\n${last}`}`;
}

async function explain(
  runner: Runner,
  spots: readonly Spot[],
): Promise<{ finding: Finding; places: readonly Places[] }> {
  let seen: { finding: Finding; places: readonly Places[] } | undefined;
  const looks = [...LOOKS];
  for (let focus: Focus | undefined = ANYWHERE; focus !== undefined && !runner.blind.some(Boolean); ) {
    const observation = await runner.watch(spots, focus);
    if (observation === undefined || runner.hasOthers.includes(true)) break;
    seen = { finding: judge(observation), places: observation.places };
    const reach = looks.shift();
    focus = reach === undefined ? undefined : nextFocus(observation, seen.finding, focus, reach);
  }
  if (seen !== undefined && !runner.hasOthers.includes(true)) return seen;
  const isFormat =
    sameNumbers(
      spots.map(({ text }) => text),
      [[], []],
    ) !== undefined;
  const unexplained = {
    ...unknownFinding(null, []),
    message: 'the outputs differ, and the programs could not be watched closely enough to say why',
  };
  return { finding: isFormat ? formatFinding(null, []) : unexplained, places: [] };
}

function notesOf(runner: Runner, places: readonly Places[], isForced: boolean, isEqual: boolean): string[] {
  const blind = runner.blind.flatMap((why, i) => {
    const what = isEqual
      ? `--seed could not be forced on ${NAMES[i]}`
      : `${NAMES[i]} could not be watched${isForced ? ', nor its seed forced' : ''}`;
    return why === undefined || (isEqual && !isForced) ? [] : [`${what}: ${why}`];
  });
  const others = runner.hasOthers.flatMap((has, i) =>
    has ? [`${NAMES[i]} draws in more than one thread or process, so its draws could not be followed`] : [],
  );
  const lines = places[0]?.lacksLines
    ? [
        "the C program has no debug information, or binutils' addr2line is missing; build it with -g to see source lines",
      ]
    : [];
  const cut = runner.wasCut
    ? ['a program was stopped before its end, so a file that it writes may be incomplete']
    : [];
  return [...blind, ...others, ...lines, ...cut];
}

async function compareIn(setting: Setting): Promise<Outcome> {
  const runner = new Runner(setting);
  const first = await runner.first();
  const { spots, lines } = first;
  const message = failureOf(first);
  if (message !== undefined) return { kind: 'failed', message, runs: runner.count, notes: [] };
  const isForced = setting.forced >= 0;
  if (spots === undefined)
    return { kind: 'equal', lines, runs: runner.count, notes: notesOf(runner, [], isForced, true) };
  const { finding, places } = await explain(runner, spots);
  return {
    kind: 'different',
    spots,
    finding,
    places,
    runs: runner.count,
    notes: notesOf(runner, places, isForced, false),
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

/** Runs both commands, once if their outputs are equal, and else up to five times. It leaves no process and no file behind. */
export async function compare(options: Omit<Setting, 'folder'>): Promise<Outcome> {
  // LD_PRELOAD cannot name a path with a space or a colon in it.
  const folder = mkdtempSync(
    join(/[\s:]/.test(tmpdir()) && process.platform === 'linux' ? '/tmp' : tmpdir(), 'glibc-random-'),
  );
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const forget = options.atEnd(remove);
  try {
    return await compareIn({
      ...options,
      folder,
      input: options.input === undefined ? undefined : await keepInput(options.input, folder),
    });
  } finally {
    remove();
    forget();
  }
}
