/** Decides from the start of a dump how its numbers are written. */
import { show } from '../../core/checks.js';
import { failAt } from './errors.js';
import type { Row } from './templates.js';
import type { Notation } from './tokenizer.js';

/** @throws DumpError if the sample is no text, or its numbers may be decimal or hex and `radix` does not say */
export function detectNotation(sample: string, radix: 10 | 16 | undefined): Notation {
  if (/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(sample))
    failAt(1, 'this is not text; for 32-bit words, give the format raw');
  const text = sample.replace(/(^|\s)(#|\/\/)\s.*/gm, '');
  const offsetWidth = /^0{6,8}(?=:? +\w)/.exec(/^\d.*/m.exec(text)?.[0] ?? '')?.[0].length ?? 0;
  const tokens = text.match(/(?<![\w.])[\da-f]{0,20}\d[\da-f]{0,20}(?![\w.+-])/gi) ?? [];
  const count = (pattern: RegExp): number => tokens.filter((token) => pattern.test(token)).length;
  // Nine digits are more than 32 bits of hex, so beside many of them a letter is a slip, and is reported as one.
  const lettered = count(/^(?!000)(?!\d+(e\d\d?|f)$).*[a-f]/i);
  if (radix === undefined && lettered > count(/^[1-9]\d{8}/) && 8 * lettered >= tokens.length)
    return { radix: 16, offsetWidth };
  if (radix === undefined && count(/^0/) > 0 && count(/^\d{8}$/) === tokens.length) {
    const lines = sample.split(/\r\n?|\n/);
    const line = lines.findIndex((one) => /\b0\d{7}/.test(one));
    failAt(line + 1, `${show(lines[line].trim())} may be decimal or hex; give the format, dec or hex`);
  }
  return { radix: radix ?? 10, offsetWidth };
}

/** A whole cell such as 71,876,166 or 71 876 166. */
const GROUPED = /(^|[;\t"])\d{1,3}([, '\u00a0\u202f])\d{3}(\2\d{3}){1,2}($|[;\t"])/;

/** Digits that a quote or a special space holds together, or a decimal comma in a cell of its own. */
const JOINED = /"\d{1,3}(,\d{3})+"|\d['\u00a0\u202f]\d{3}|(^|[;\t"])-?0,\d+($|[;\t"])/;

/** The first row, and why, if the numbers may be split by thousands separators or decimal commas. */
export function findSplitNumber(rows: readonly Row[]): { line: number; problem: string } | undefined {
  const found = [GROUPED, JOINED].flatMap((pattern) => {
    const matching = rows.filter(({ text }) => pattern.test(text.trim()));
    // Rows of three small draws look the same, but not nearly all of them do.
    const isBareComma = ({ text }: Row): boolean => /^0,[1-9]\d{6,9}$/.test(text.trim());
    const isTelling =
      pattern === JOINED
        ? !matching.every(isBareComma)
        : 4 * matching.length >= 3 * rows.length || matching.some(({ text }) => text.includes('"'));
    return isTelling ? matching : [];
  })[0];
  const advice =
    'may be one value or several; save it without thousands separators or a decimal comma, or give the columns';
  return found && { line: found.line, problem: `${show(found.text.trim())} ${advice}` };
}
