/** The outcome of a comparison, for a person and as data. */

import type { Finding, Scene } from '../judge/finding.js';
import { showValue } from '../judge/operations.js';
import { nameOf, type Place, sourceOf } from '../judge/places.js';
import type { Difference } from '../run/difference.js';
import type { Spot } from '../run/outputs.js';
import { type Both, both, NAMES, SIDES } from '../run/sides.js';
import type { Outcome } from './outcome.js';

/** How many suspects are shown. */
const MAX_SUSPECTS = 3;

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

function showLines(spots: Both<Spot>): string[] {
  const from = Math.max(0, spots.c.column - LEAD);
  const lead = from > 0 ? '...' : '';
  const lines = both((side) => {
    const { text, hasEnded } = spots[side];
    const body = text.replace(/\n$/, '');
    const end = hasEnded
      ? `${body === '' ? '' : ' '}(the output ends here)`
      : body.length > from + SHOWN
        ? '...'
        : '';
    return lead + printable(body.slice(from, from + SHOWN)) + end;
  });
  const before = lead + printable(spots.c.text.slice(from, spots.c.column));
  return [`  C:    ${lines.c}`, `  port: ${lines.port}`, `        ${' '.repeat(before.length)}^`];
}

function isBinary({ spots }: Difference): boolean {
  return SIDES.some((side) => /[\0\ufffd]/.test(spots[side].text));
}

/** The lines that say where two outputs differ. */
export function showDifference(difference: Difference): string[] {
  const { file, only, shapes, spots, values } = difference;
  const [cLine, portLine] = [spots.c.line, spots.port.line];
  const what = file === null ? 'The outputs' : `The two versions of ${printable(file)}`;
  const at = `line ${cLine}${portLine === cLine ? '' : ` (the port's line ${portLine})`}`;
  if (only) return [`Only ${NAMES[only]} wrote ${printable(file as string)}.`];
  if (shapes) return [printable(`At ${file}, the C program left ${shapes.c}, and the port ${shapes.port}.`)];
  if (values !== undefined)
    return [
      `${what} are equal, but at ${at} the unrounded values differ:`,
      ...showLines(spots),
      `  C had ${showValue(values.c)}, and the port ${showValue(values.port)}.`,
    ];
  if (!isBinary(difference)) return [`${what} differ at ${at}:`, ...showLines(spots)];
  const { c, port } = both(
    (side) => spots[side].bytes.replace(/..(?!$)/g, '$& ') || '(the output ends here)',
  );
  return [`${what} differ after ${spots.c.byte} bytes:`, `  C:    ${c}`, `  port: ${port}`];
}

/** One side's places, each as its name and then its source line, folded to the width. */
function showPlaces(places: readonly Place[]): string[] {
  return places.flatMap((place, i) => {
    const source = place.line === undefined ? '' : (sourceOf(place.file).split('\n')[place.line - 1] ?? '');
    const text = printable(source.trim().replace(/\s+/g, ' ')).slice(0, 3 * SOURCE_WIDTH);
    const folded =
      text.match(new RegExp(`\\S.{0,${SOURCE_WIDTH - 3}}(?= |$)|\\S{1,${SOURCE_WIDTH - 2}}`, 'g')) ?? [];
    return [`${i > 0 ? 'with ' : ''}${printable(nameOf(place))}`, ...folded.map((line) => `  ${line}`)];
  });
}

function showScene({ title, places }: Scene): string[] {
  const { c, port } = both((side) => showPlaces(places[side]));
  const rows = Array.from({ length: Math.max(c.length, port.length) }, (_, i) =>
    `  ${(c[i] ?? '').padEnd(SOURCE_WIDTH)} | ${port[i] ?? ''}`.trimEnd(),
  );
  return rows.length === 0 ? [] : ['', `At ${title}:`, ...rows];
}

/** The findings that are shown: the best, and as many more as make three suspects. */
function shownOf([best, ...others]: readonly Finding[]): Finding[] {
  return [
    best,
    ...others.slice(
      0,
      best.weight === 'whole' && best.cause !== 'call' ? 0 : MAX_SUSPECTS - Number(isSuspect(best)),
    ),
  ];
}

function isSuspect({ isSure, cause }: Finding): boolean {
  return !isSure && cause !== 'unknown';
}

function showFindings(findings: readonly Finding[]): string[] {
  const [best, ...others] = shownOf(findings);
  const label = best.isSure ? 'Found' : isSuspect(best) ? 'Suspect' : 'No suspect';
  return [
    `${label} (${best.cause}): ${printable(best.message)}.`,
    ...best.scenes.flatMap(showScene),
    '',
    `${best.isSure ? 'What to change' : 'What to check'}: ${best.advice}`,
    ...others.flatMap(({ cause, message, scenes }) => [
      '',
      `Also a suspect (${cause}): ${printable(message)}.`,
      ...scenes.slice(0, 1).flatMap(showScene).slice(2),
    ]),
  ];
}

/** The rest of the report, after what {@link showDifference} gave. */
export function reportOf(outcome: Exclude<Outcome, { kind: 'failed' }>): string[] {
  const notes = outcome.notes.map((note) => `Note: ${printable(note)}.`);
  const runs = `Each command ran ${outcome.runs === 1 ? 'once' : `${outcome.runs} times`}.`;
  return outcome.kind === 'equal'
    ? [`${printable(messageOf(outcome))}. ${runs}`, ...notes]
    : [...showFindings(outcome.findings), ...notes, runs];
}

/** The outcome in one line, without its notes. */
export function messageOf(outcome: Outcome): string {
  if (outcome.kind === 'different') return outcome.findings[0].message;
  if (outcome.kind === 'failed') {
    const { message, busyAt } = outcome;
    return busyAt
      ? `${message}; the port was then at ${printable(showPlaces([busyAt]).join(' ').replace(/ +/g, ' '))}`
      : message;
  }
  const { lines, files } = outcome;
  const written = files.length === 1 ? `the file ${files[0]} is` : `all ${files.length} files are`;
  const printed = lines === 1 ? 'the 1 line is' : `all ${lines} lines are`;
  return `ok: ${[lines > 0 && `${printed} equal`, files.length > 0 && `${written} equal`].filter(Boolean).join(', and ')}`;
}

function placesOf(finding: Finding | undefined): Both<string[]> {
  return both((side) => [...new Set(finding?.scenes.flatMap(({ places }) => places[side].map(nameOf)))]);
}

/** The outcome as `--json` prints it. */
export function dataOf(outcome: Outcome): object {
  const { runs, notes } = outcome;
  const { difference, findings } =
    outcome.kind === 'different' ? outcome : { difference: undefined, findings: undefined };
  const [best, ...others] = findings === undefined ? [] : shownOf(findings);
  return {
    ok: outcome.kind === 'equal',
    cause: best?.cause ?? null,
    sure: best?.isSure ?? false,
    message: [messageOf(outcome), ...notes].join('; '),
    file: difference?.file ?? null,
    outputLine: difference?.spots.c.line ?? null,
    draw: best?.draw ?? null,
    ...placesOf(best),
    ...(outcome.kind === 'failed' && outcome.busyAt && { port: [nameOf(outcome.busyAt)] }),
    advice: best?.advice ?? null,
    suspects: [...(best !== undefined && isSuspect(best) ? [best] : []), ...others].map((suspect) => ({
      cause: suspect.cause,
      message: suspect.message,
      ...placesOf(suspect),
    })),
    lines: outcome.kind === 'equal' ? outcome.lines : null,
    runs,
    notes,
  };
}
