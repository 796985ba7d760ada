/** Runs the programs again, watched, until a difference is explained or the time is up. */

import type { Difference } from '../run/difference.js';
import type { FirstRun } from '../run/first-run.js';
import { listInstructions } from '../run/instructions.js';
import type { Runner } from '../run/runner.js';
import { buildShim } from '../run/shim.js';
import { NAMES, SIDES } from '../run/sides.js';
import { type Focus, MORE_TIME, type Recording, runWatched, type Watch } from '../run/watched-run.js';
import { formatFinding } from './detectors/format.js';
import { Evidence } from './evidence.js';
import type { Finding } from './finding.js';
import { judge, surplusFinding, unknownFinding } from './judge.js';
import { TUNING } from './tuning.js';
import { nextFocus } from './zoom.js';

/** The findings, the best first, and what could not be seen. */
export interface Explanation {
  readonly findings: readonly Finding[];
  readonly notes: readonly string[];
}

const OPENING: Focus = { quotas: [TUNING.firstRuns, TUNING.firstRuns], windows: [] };

const MAX_RUNS = 5;

/** How many milliseconds an explanation may take by default, by how long the first run took. */
const budgetFor = (duration: number): number => 11_000 + 5 * duration;

function unwatched(difference: Difference | undefined, notes: readonly string[]): Explanation {
  const finding =
    (difference?.surplus && surplusFinding(difference.surplus)) ??
    formatFinding(difference, { c: [], port: [] }) ??
    unknownFinding('the outputs differ, and the programs could not be watched closely enough to say why');
  return { findings: [finding], notes };
}

function notesOn({ recording, lacksLines, logs }: Evidence): string[] {
  return [
    lacksLines &&
      "the C program has no debug information, or binutils' addr2line is missing; build it with -g to see source lines",
    logs.c.words.has('unfollowed') &&
      "the C program's values could not be followed: the system does not let its code be changed",
    ...recording.files.map(
      ({ path, problem }) =>
        problem !== undefined && `the values in ${path} could not be followed: ${problem}`,
    ),
  ].filter((note) => note !== false);
}

/** Undefined if a run can be judged, and else the notes that say why not. `blind` are those of the first run. */
function obstaclesIn({ logs }: Recording, blind: readonly string[]): readonly string[] | undefined {
  if (!logs.port.isWatched) return blind;
  const threaded = SIDES.find((side) => logs[side].words.has('others'));
  return (
    threaded && [`${NAMES[threaded]} draws in more than one thread or process, so it could not be followed`]
  );
}

/** Why the two programs differ. */
export async function explain(
  runner: Runner,
  first: FirstRun,
  difference: Difference | undefined,
): Promise<Explanation> {
  const { explainTime = budgetFor(first.duration) } = runner.setting;
  const deadline = Math.min(runner.setting.deadline, performance.now() + explainTime);
  const { c, port } = first.trials;
  // A port that does not load the package has no draws to watch, which is all right if C has none.
  const isBlind =
    c.blindness !== undefined || (port.blindness !== undefined && (c.log.draws !== 0 || first.hidesEngines));
  const blind = SIDES.filter((side) => first.trials[side].blindness).map(
    (side) => `${NAMES[side]} could not be watched: ${first.trials[side].blindness}`,
  );
  if (isBlind) return unwatched(difference, blind);
  const shim = buildShim(true, runner.setting.folder);
  const listed = await listInstructions(c.log.program as string);
  if (shim.problem) return unwatched(difference, [`${NAMES.c} could not be watched: ${shim.problem}`]);
  const watch: Watch = {
    runner,
    first,
    shim,
    listing: typeof listed === 'string' ? undefined : listed,
    difference,
  };
  const unlisted =
    typeof listed === 'string' ? [`the C program's values could not be followed: ${listed}`] : [];
  let best: Explanation | undefined;
  // However the runs end, what has been found stands, and a note says what ended them early.
  const ended = (notes: readonly string[]): Explanation =>
    best === undefined ? unwatched(difference, notes) : { ...best, notes: [...best.notes, ...notes] };
  for (let focus = OPENING; ; ) {
    const start = performance.now();
    const recording = await runWatched(watch, focus, deadline - start);
    const interruptions = [...new Set(Object.values(recording.interruptions))].filter(
      (note) => note !== undefined,
    );
    const obstacles = obstaclesIn(recording, blind);
    if (obstacles !== undefined) return ended([...obstacles, ...interruptions]);
    const evidence = new Evidence(recording);
    const findings = judge(evidence);
    if (best === undefined || isBetter(findings[0], best.findings[0]))
      best = { findings, notes: best?.notes ?? [...unlisted, ...notesOn(evidence)] };
    if (interruptions.length > 0) return ended(interruptions);
    const next = runner.count < MAX_RUNS ? nextFocus(evidence, focus, best.findings[0]) : undefined;
    if (next === undefined) return best;
    if (2 * performance.now() - start >= deadline)
      return ended([`there was no time for a closer look; ${MORE_TIME}`]);
    focus = next;
  }
}

/** A closer look takes the place of the first only if it has found something strong that lies before it. */
function isBetter(finding: Finding, known: Finding): boolean {
  return (
    finding.weight === 'strong' && (known.weight !== 'strong' || (finding.draw ?? 0) <= (known.draw ?? 0))
  );
}
