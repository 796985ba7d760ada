/**
 * Cuts text into rows, and a row into its numeric fields and the words around them. A row is a line, one item of a
 * list such as [[0, 5], [1, 7]], or a piece of a very long line.
 */
import { type Printed, readNumber, WHOLE } from './numbers.js';

/** A number in a row, or the place of one that was lost. */
export interface Field extends Printed {
  readonly token: string;
  /** Where it starts in the row's text. */
  readonly at: number;
  /** The words between the field before and this one, in lower case. */
  readonly label: readonly string[];
  /** The word right after it, if any. */
  next: string;
  /** Whether punctuation makes it a name, a size or an operand, as in "3:", "a[3]" or "% 100". */
  readonly isMarked: boolean;
}

/** A row, and where the next one starts. */
export interface Row {
  readonly line: number;
  /** Without its comment. */
  readonly text: string;
  readonly comment: string;
  readonly fields: readonly Field[];
  /** Its distinct words. Rows of one kind form a table, and bare numbers have the kind ''. */
  readonly kind: string;
  /** Where it has words and where numbers, which still tells a table when the words differ from row to row. */
  readonly pattern: string;
  /** Whether it goes on from a row that was too long. */
  readonly continues: boolean;
}

/** A place between two rows. */
export interface Place {
  at: number;
  line: number;
  continues: boolean;
  inComment: boolean;
}

/** A line that is longer is cut at the next separator, so that memory stays flat. */
export const MAX_ROW = 4096;

/** No number is longer. */
export const MAX_TOKEN = 400;

/** A `#` starts a comment, unless it marks a lost value in a spreadsheet, such as #N/A, or a count, as in #3. */
const COMMENT = /#(?!N\/A|[A-Z/0]{3,5}[!?]|\d{1,4}\b(?!\s*$))|(?<!:)\/\//;

const ROW_END = /\r\n?|\n|(?<=[)}\]]),(?=[ \t]*[({[])/;
const CLOCK = String.raw`\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?|\d\d?:\d\d:\d\d(?:\.\d+|,\d{3}(?= ))?|\d\d?/\d\d?/\d{2,4}`;
const TOKEN = String.raw`(${CLOCK})(?!\d)|#N/A|N/A|#[A-Z/0]{3,5}[!?]|(?:(?<![\p{L}\p{N}-])[-+\u2212])?(?:[\p{L}\p{N}_.]|(?<=[\da-fA-F.][eEpP])[-+](?=\d))+`;
let tokens: RegExp | undefined;

/** A value that a program or a spreadsheet lost, or that is nearly a long number. A number with a unit is a word. */
function isLost(token: string): boolean {
  if (/^(#|[-+]?(nan|na|inf|infinity|n\/a|null|none|undefined)$)/i.test(token)) return true;
  const digits = token.match(/\p{Nd}/gu)?.length ?? 0;
  return digits >= 5 && token.length - digits <= 2 && !/^[\d.]+([mun]?s|[kmg]?b|th|st|nd|rd)$/i.test(token);
}

function readToken(token: string, isBareHex: boolean): Printed | undefined {
  if (isBareHex) return { value: Number(`0x${token}`), margin: WHOLE };
  return (
    readNumber(token.replace(/\u2212/, '-')) ??
    (isLost(token) ? { value: Number.NaN, margin: WHOLE } : undefined)
  );
}

function isMarked(text: string, start: number, end: number): boolean {
  const [before, after] = [text.slice(Math.max(0, start - 3), start), text.slice(end, end + 3)];
  const isEnclosed = /[[(]\s*$/.test(before) && /^,?[\])]/.test(after);
  return isEnclosed || /^"?\s?[:=]/.test(after) || /[%/*#]\s?$/.test(before);
}

/** @param radix that of numbers without `0x` */
function parseRow(whole: string, { line, continues, inComment }: Place, radix: 10 | 16): Row {
  // Terminal colours are no part of what was printed.
  const plain = whole.replace(/\x1b\[[\d;]*m/g, '');
  const commentAt = inComment ? 0 : plain.search(COMMENT);
  const text = commentAt < 0 ? plain : plain.slice(0, commentAt);
  const takesLetters = radix === 16 && line > 1 && !/[g-z]/i.test(text);
  const fields: Field[] = [];
  const words = new Set<string>();
  let [label, pattern]: [string[], string] = [[], ''];
  tokens ??= new RegExp(TOKEN, 'gu');
  for (let match = tokens.exec(text); match !== null; match = tokens.exec(text)) {
    const { 0: found, 1: clock, index: at } = match;
    const token = found.endsWith('.') ? found.replace(/(?<=[^.])\.+$/, '') : found;
    if (clock !== undefined || token === 'and' || /^[-+\u2212]?\.+$/.test(token)) continue;
    // The offsets of `od -Ax` are hex in a decimal dump too.
    const mayBeHex =
      radix === 16
        ? takesLetters || /\d|.{7}/.test(token)
        : at === 0 && /^(?=\w{6,8} +\d)0\w*[a-f]/.test(text);
    const number = readToken(token, mayBeHex && /^[\da-f]+$/i.test(token));
    if (number !== undefined) {
      fields.push({
        value: number.value,
        margin: number.margin,
        token,
        at,
        label,
        next: '',
        isMarked: isMarked(text, at, at + token.length),
      });
      label = [];
      pattern += pattern.endsWith('#') ? '' : '#';
      continue;
    }
    const word = token.toLowerCase();
    if (label.length === 0 && fields.length > 0) fields[fields.length - 1].next = word;
    if (word.includes('_')) label.push(...word.split('_'));
    else label.push(word);
    words.add(word);
    pattern += pattern.endsWith('w') ? '' : 'w';
  }
  const comment = commentAt < 0 ? '' : plain.slice(commentAt);
  return {
    line,
    text,
    comment,
    fields,
    kind: [...words].join(' '),
    pattern: `${pattern}${fields.length}`,
    continues,
  };
}

/** The row at `place`, which it moves on; undefined if more text may still belong to the row. */
export function takeRow(text: string, place: Place, radix: 10 | 16, isLast: boolean): Row | undefined {
  const ahead = text.slice(place.at, place.at + MAX_ROW + MAX_TOKEN);
  const end = ROW_END.exec(ahead);
  const isFull = ahead.length === MAX_ROW + MAX_TOKEN;
  // A return at the very end may be the first half of a line break.
  const isOpen = end === null ? !isFull : end[0] === '\r' && place.at + end.index === text.length - 1;
  if (ahead === '' || (isOpen && !isLast)) return undefined;
  const separator = end === null && isFull ? ahead.slice(MAX_ROW).search(/[\s,;]/) : -1;
  const length = end?.index ?? (separator < 0 ? ahead.length : MAX_ROW + separator);
  const row = parseRow(ahead.slice(0, length), place, radix);
  const endsLine = end !== null && end[0] !== ',';
  place.at += length + (text.startsWith('\r\n', place.at + length) ? 2 : (end?.[0].length ?? 0));
  place.line += +endsLine;
  place.continues = end === null;
  place.inComment = !endsLine && (place.inComment || row.comment !== '');
  return row;
}

/** The whole rows at the start of `text`, and the place after them. */
export function takeRows(text: string, radix: 10 | 16, isLast: boolean): { rows: Row[]; place: Place } {
  const place = { at: 0, line: 1, continues: false, inComment: false };
  const rows: Row[] = [];
  for (let row = takeRow(text, place, radix, isLast); row; row = takeRow(text, place, radix, isLast))
    rows.push(row);
  return { rows, place };
}
