/** Decides from the start of a text dump where its values begin and in which base, or that it cannot tell. */
import { show } from '../core/checks.js';

/** A dump that cannot be read. The message names the line, or for raw words the byte. */
export class DumpError extends Error {
  override readonly name = 'DumpError';
}

/** Throws a {@link DumpError} about a line. */
export function failAt(line: number, problem: string): never {
  throw new DumpError(`line ${line}: ${problem}`);
}

/** What stands between values. */
export const SEPARATOR = /[\s,;[\]"'\x1a]/u;

/** A `#` starts a comment, unless it is a spreadsheet's mark for a lost value, such as #N/A or #DIV/0!. */
export const COMMENT = /#(?!N\/A|[A-Z/0]{3,5}[!?])/;

/** A line break in any convention. */
const LINE = /[^\r\n]*(?:\r\n|\r|\n|$)/gy;

const MAX_TITLE_LINES = 10;

/** Where the values begin, and the base of those without `0x`. */
export interface Layout {
  readonly offset: number;
  readonly line: number;
  readonly radix: 10 | 16;
}

interface Line {
  readonly number: number;
  readonly offset: number;
  readonly text: string;
  readonly tokens: string[];
}

/** The lines of the sample that hold anything but a `#` comment. */
function splitLines(sample: string): Line[] {
  const lines = Array.from(sample.matchAll(LINE), (match, i) => {
    const text = match[0].split(COMMENT)[0].trim();
    return { number: i + 1, offset: match.index, text, tokens: text.split(SEPARATOR).filter(Boolean) };
  });
  return lines.filter(({ tokens }) => tokens.length > 0);
}

/** A word such as "seed" or "dec", as opposed to a value, whole or damaged. */
function isWord(token: string): boolean {
  const isLostValue = /^(#.*|[-+]?(nan|inf|infinity|n\/a|null))$/i.test(token);
  return !isLostValue && !/^[-+]?\p{Nd}|^[\da-f]{7,}$|^[a-f]+\d[\da-f]*$|^\W?\w?\d{7}/iu.test(token);
}

/** A title starts with a word, or is mostly words: "rand() after srand(42)", "100 values of seed 1". */
function isTitle({ tokens }: Line): boolean {
  return isWord(tokens[0]) || 2 * tokens.filter(isWord).length > tokens.length;
}

/** A seed may stand in a title. Any other long number may be a value, which must not be dropped in silence. */
function checkTitle({ number, text, tokens }: Line): void {
  // A round number is a count, as in "first 1000000 values".
  const long = tokens.filter(
    (token) => /^(0x)?[\da-f]{7,}$/i.test(token) && /\d/.test(token) && !token.endsWith('0000'),
  );
  if (long.length > (/seed|srand/i.test(text) ? 1 : 0)) {
    failAt(
      number,
      `cannot tell if ${show(text)} is a title or holds values; remove its words, or start it with #`,
    );
  }
}

/** A whole cell such as 71,876,166 or 71 876 166. */
const GROUPED = /(^|[;\t"])\d{1,3}([, '\u00a0\u202f])\d{3}(\2\d{3})+($|[;\t"])/;

function checkColumns(lines: Line[]): void {
  const grouped = lines.find(({ text }) => GROUPED.test(text));
  if (grouped !== undefined) {
    failAt(
      grouped.number,
      `${show(grouped.text)} may be one value or several; save it without thousands separators`,
    );
  }
  const first = Number(lines[0].tokens[0]);
  const counts = lines
    .slice(0, 5)
    .every(({ tokens }, i) => tokens.length > 1 && Number(tokens[0]) === first + i);
  if (counts && lines.length > 1) {
    failAt(lines[0].number, 'the first column counts the lines; keep only the column of values');
  }
}

function detectRadix(lines: Line[]): 10 | 16 {
  const tokens = lines.flatMap(({ tokens, number }) => tokens.map((token) => ({ token, number })));
  // Nine digits cannot be 31 bits of hex, so a letter in such a dump is a slip, and is reported where it stands.
  if (tokens.some(({ token }) => /^[1-9]\d{8}/.test(token))) return 10;
  if (tokens.some(({ token }) => /^[\da-f]+$/i.test(token) && /[a-f]/i.test(token))) return 16;
  const padded = tokens.find(({ token }) => token.startsWith('0'));
  if (padded !== undefined && tokens.every(({ token }) => /^\d{8}$/.test(token))) {
    failAt(padded.number, `${show(padded.token)} may be decimal or hex; give the format, dec or hex`);
  }
  return 10;
}

/**
 * @param sample the start of the dump, cut between two values
 * @param radix the base, if the user gave it
 * @param onTitle hears of each line that is passed over
 */
export function detectLayout(
  sample: string,
  radix?: 10 | 16,
  onTitle?: (line: number, text: string) => void,
): Layout {
  if (/[\0-\x08\x0e-\x19\x1c-\x1f]/.test(sample))
    failAt(1, 'this is not text; for 32-bit words, give the format raw');
  const lines = splitLines(sample);
  const titles = lines.findIndex((line) => !isTitle(line));
  if (lines.length === 0) throw new DumpError('the input is empty: it holds no values');
  if (titles < 0 || titles > MAX_TITLE_LINES) {
    failAt(lines[0].number, `no values: expected numbers alone, got ${show(lines[0].text)}`);
  }
  for (const title of lines.slice(0, titles)) {
    checkTitle(title);
    onTitle?.(title.number, title.text);
  }
  const body = lines.slice(titles);
  checkColumns(body);
  // The values start right after the last title, since a line without tokens may hold the opening bracket.
  const last = lines[titles - 1];
  const offset = last === undefined ? 0 : last.offset + sample.slice(last.offset).search(/[\r\n]/);
  return { offset, line: last?.number ?? 1, radix: radix ?? detectRadix(body) };
}
