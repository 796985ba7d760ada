/** Two lines that hold the same numbers, printed differently. */

import type { Difference } from '../../run/difference.js';
import { roundsTo, type Token, tokensOf, wordsOf } from '../../run/printed.js';
import { type Both, both, SIDES } from '../../run/sides.js';
import { type Detector, type Finding, printingScene } from '../finding.js';

const isInteger = ({ text }: Token): boolean => /^[-+]?\d+$/.test(text);

/** 'sure' if the two stand for one double, and 'likely' if they may. */
function likeness(tokens: Both<Token>, formatted: Both<readonly number[]>): 'sure' | 'likely' | undefined {
  const { c, port } = tokens;
  if (isInteger(c) && isInteger(port) && BigInt(c.text) !== BigInt(port.text)) return undefined;
  if (Object.is(c.value + 0, port.value + 0)) return 'sure';
  const { c: cExact, port: portExact } = both((side) =>
    formatted[side].findLast((value) => roundsTo(value, tokens[side])),
  );
  // A port that prints a number as it is shows all of it.
  if (cExact !== undefined)
    return cExact === (portExact ?? port.value) || (formatted.port.includes(cExact) && roundsTo(cExact, port))
      ? 'sure'
      : undefined;
  const [coarse, fine] = c.margin > port.margin ? [c, port] : [port, c];
  const isRounded =
    coarse.margin > 9 * fine.margin &&
    roundsTo(fine.value, coarse) &&
    coarse.margin > Math.abs(coarse.value) * 1e-14;
  return isRounded && !isInteger(coarse) ? 'likely' : undefined;
}

/** The finding, without its places, from the two lines and the doubles that each side was seen to format. */
export function formatFinding(
  difference: Difference | undefined,
  formatted: Both<readonly number[]>,
): Finding | undefined {
  if (difference === undefined || difference.values || difference.shapes) return undefined;
  const lines = both((side) => difference.spots[side].text);
  const { c, port } = both((side) => tokensOf(lines[side]));
  if (
    c.length === 0 ||
    c.length !== port.length ||
    wordsOf(lines.c) !== wordsOf(lines.port) ||
    SIDES.some((side) => lines[side].includes('\0'))
  )
    return undefined;
  const verdicts = c.map((token, i) => likeness({ c: token, port: port[i] }, formatted));
  if (verdicts.includes(undefined)) return undefined;
  const isSure = !verdicts.includes('likely');
  const isSignedNan = c.some(({ text }, i) => /^-nan/i.test(text) && /^nan/i.test(port[i].text));
  const [message, advice] = isSignedNan
    ? [
        'C printed a NaN with its sign, which JavaScript cannot see',
        "Print '-nan' yourself for a NaN here, or keep C from making one. On x86-64, 0.0 / 0 and the root of a negative number give -nan.",
      ]
    : [
        `the two lines ${isSure ? 'hold' : 'may hold'} the same numbers, printed differently`,
        'Print with printf from glibc-random/stdio, or with a stream from glibc-random/std, and with the format that C has.',
      ];
  return {
    cause: 'format',
    isSure,
    weight: isSure ? 'whole' : 'fair',
    message,
    advice,
    draw: null,
    scenes: [],
  };
}

/** That finding, with the calls that printed the lines. */
export const format: Detector = (evidence) => {
  const finding = formatFinding(evidence.difference, evidence.recording.formatted);
  return finding === undefined
    ? []
    : [{ ...finding, draw: evidence.drawsAtDifference.c ?? null, scenes: [printingScene(evidence)] }];
};
