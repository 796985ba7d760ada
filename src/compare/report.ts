/** The outcome of a comparison, for a person and as data. */
import type { Outcome } from './compare.js';
import type { Scene } from './findings.js';
import type { Spot } from './outputs.js';
import { nameOf, type Places } from './places.js';

/** How much of a differing line is shown before the difference, and in all. */
const [LEAD, SHOWN] = [60, 100];

/** The width of each side's source. */
const SOURCE_WIDTH = 58;

/** Text that stays text on a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character).slice(1, -1).replace(character, '?'),
  );
}

function showLines(spots: readonly Spot[]): string[] {
  const from = Math.max(0, spots[0].column - LEAD);
  const lead = from > 0 ? '...' : '';
  const lines = spots.map(({ text, hasEnded }) => {
    const body = text.replace(/\n$/, '');
    const end = hasEnded
      ? `${body === '' ? '' : ' '}(the output ends here)`
      : body.length > from + SHOWN
        ? '...'
        : '';
    return lead + printable(body.slice(from, from + SHOWN)) + end;
  });
  const before = lead + printable(spots[0].text.slice(from, spots[0].column));
  return [`  C:    ${lines[0]}`, `  port: ${lines[1]}`, `        ${' '.repeat(before.length)}^`];
}

/** One side's frames, each as its place and then its source line, folded to the width. */
function showFrames(frames: Scene['places'][number], places: Places): string[] {
  return frames.flatMap((place, i) => {
    const text = printable(places.textAt(place).trim().replace(/\s+/g, ' ')).slice(0, 3 * SOURCE_WIDTH);
    const folded =
      text.match(new RegExp(`\\S.{0,${SOURCE_WIDTH - 3}}(?= |$)|\\S{1,${SOURCE_WIDTH - 2}}`, 'g')) ?? [];
    return [`${i > 0 ? 'from ' : ''}${printable(nameOf(place))}`, ...folded.map((line) => `  ${line}`)];
  });
}

function showScene({ title, places: frames }: Scene, places: readonly Places[]): string[] {
  const [c, port] = frames.map((side, i) => showFrames(side, places[i]));
  const rows = Array.from({ length: Math.max(c.length, port.length) }, (_, i) =>
    `  ${(c[i] ?? '').padEnd(SOURCE_WIDTH)} | ${port[i] ?? ''}`.trimEnd(),
  );
  return rows.length === 0 ? [] : ['', `At ${title}:`, ...rows];
}

function describeRuns(runs: number): string {
  return `Each command ran ${runs === 1 ? 'once' : `${runs} times`}.`;
}

/** The lines of the report on two outputs that were compared. */
export function reportOf(outcome: Exclude<Outcome, { kind: 'failed' }>): string[] {
  const notes = outcome.notes.map((note) => `Note: ${note}.`);
  if (outcome.kind === 'equal') return [`${messageOf(outcome)}. ${describeRuns(outcome.runs)}`, ...notes];
  const { spots, finding, places, runs } = outcome;
  const [cLine, portLine] = spots.map(({ line }) => line);
  return [
    `The outputs differ at line ${cLine}${portLine === cLine ? '' : ` (the port's line ${portLine})`}:`,
    ...showLines(spots),
    `Cause (${finding.cause}): ${finding.message}.`,
    ...finding.scenes.flatMap((scene) => showScene(scene, places)),
    '',
    `What to change: ${finding.advice}`,
    ...notes,
    describeRuns(runs),
  ];
}

function messageOf(outcome: Outcome): string {
  if (outcome.kind === 'equal')
    return `ok: ${outcome.lines === 1 ? 'the 1 line is' : `all ${outcome.lines} lines are`} equal`;
  return outcome.kind === 'failed' ? outcome.message : outcome.finding.message;
}

/** The outcome as `--json` prints it. */
export function dataOf(outcome: Outcome): object {
  const { runs, notes } = outcome;
  const found = outcome.kind === 'different' ? outcome : undefined;
  const placesOf = (side: number): string[] => [
    ...new Set(found?.finding.scenes.flatMap(({ places }) => places[side].map(nameOf))),
  ];
  return {
    ok: outcome.kind === 'equal',
    cause: found?.finding.cause ?? null,
    message: [messageOf(outcome), ...notes].join('; '),
    outputLine: found?.spots[0].line ?? null,
    draw: found?.finding.draw ?? null,
    c: placesOf(0),
    port: placesOf(1),
    advice: found?.finding.advice ?? null,
    lines: outcome.kind === 'equal' ? outcome.lines : null,
    runs,
    notes,
  };
}
