/**
 * Cuts text into rows, and a row into numbers and words. A row is a line, a comment, one item of a list such as
 * [[0, 5], [1, 7]], or a piece of a very long line. Punctuation only separates.
 */
import { type Printed, readNumber, WHOLE } from './numbers.js';

/** A longer line is cut at the next separator, so that memory stays flat. */
const MAX_ROW = 4096;

/** No number is longer. */
export const MAX_TOKEN = 400;

/** Where more numbers than this follow each other with no word between, the rest share the last slot. */
const MAX_RUN = 64;

/** How a dump writes its numbers. */
export interface Notation {
  /** That of numbers without `0x`. */
  readonly radix: 10 | 16;
  /** The digits of the offset that starts each line, as in the output of `od`; 0 if there is none. */
  readonly offsetWidth: number;
}

/** The kinds of character. A hex digit's kind is its value, and all up to `DOT` can be part of a token. */
const [LETTER, DOT, JOINER, SEPARATOR, LINE_END, OTHER] = [16, 17, 18, 19, 20, 21];

function listKinds(): Uint8Array {
  const kinds = new Uint8Array(0x10000)
    .fill(DOT)
    .fill(OTHER, 0, 128)
    .fill(LETTER, 65, 91)
    .fill(LETTER, 97, 123);
  const set = (characters: string, kind?: number): void => {
    for (const one of characters) kinds[one.charCodeAt(0)] = kind ?? Number.parseInt(one, 16);
  };
  set('0123456789abcdefABCDEF');
  set('_', LETTER);
  set('.', DOT);
  set('-:/', JOINER);
  set(' \t,;', SEPARATOR);
  set('\r\n', LINE_END);
  return kinds;
}

const CLOCK = String.raw`\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?|\d\d?:\d\d:\d\d(?:\.\d+|,\d{3}(?= ))?|\d\d?/\d\d?/\d{2,4}`;
const SKIPPED = String.raw`(?:${CLOCK})(?!\d)|and\b`;
const CUT = String.raw`(?<![^\s,[])(?:\.\.\.?|\u2026|(?<=[\r\n])\*(?=[\r\n]))(?![^\s,\]])`;
const SIGN = String.raw`(?<![\p{L}\p{N}-])[-+\u2212]`;
const BODY = String.raw`(?:[\p{L}\p{N}_.]|(?<=[\d.][dDeEpP]|[a-fA-F]p)[-+](?=\d)){1,${MAX_TOKEN}}`;
/** A `#` that numbers something, or follows a word, starts no comment. */
const COMMENT = String.raw`(?<![a-zA-Z][ \t]{0,9})#(?!\d)|(?<!:)//`;
const TOKEN = `(${SKIPPED})|(${CUT})|(#?[Nn]/[Aa](?![a-zA-Z])|#[A-Z/0]{3,5}[!?]|(?:${SIGN})?${BODY})|(${COMMENT})`;

/** What programs print for a value that they lost. A list that ends in ->NULL has lost none. */
const LOST = ['nan', 'na', 'inf', 'infinity', 'n/a', 'null', 'none', 'undefined'];

/** Whether a token stands for a lost value, or is nearly a long number, or has dots between its thousands. A number with a unit is a word. */
function isLost(token: string): boolean {
  if (token.startsWith('#') || LOST.includes(token.replace(/^[-+]/, '').toLowerCase())) return true;
  if (/^\d{1,3}(\.\d{3}){2,}$/.test(token)) return true;
  const digits = token.match(/\p{Nd}/gu)?.length ?? 0;
  return digits >= 5 && token.length - digits <= 2 && !/^[\d.]+([mun]?s|[kmg]?b|th|st|nd|rd)$/i.test(token);
}

function mix(hash: number, part: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + part) | 0;
}

/** Case and digits do not count, so x1 and X2 are one word. */
function hashOf(word: string): number {
  return Array.from(word.replace(/\d/g, '')).reduce((hash, one) => mix(hash, one.charCodeAt(0) | 32), 1);
}

/** A place between two rows. */
export interface Place {
  at: number;
  line: number;
  continues: boolean;
  inComment: boolean;
}

/** Holds the text that is yet to be read, and the row that was read last. */
export class Tokenizer {
  notation: Notation = { radix: 10, offsetWidth: 0 };
  /** It ends in a line break of our own, which stops every loop. */
  text = '\n';
  readonly place: Place = { at: 0, line: 1, continues: false, inComment: false };
  /** Where the row lies in `text`. */
  start = 0;
  end = 0;
  line = 0;
  /** Whether it goes on from a row that was too long. */
  continues = false;
  isComment = false;
  /** Hashes of its template; of its words, 0 for none; and of where it has words and numbers, whichever words. */
  key = 0;
  words = 0;
  shape = 0;
  /** How many numbers come before a "..." that stands for missing ones, or -1. */
  cutAt = -1;
  hasBrackets = false;
  /** Its times, and its numbers with a unit, which are no values. The digits of a name such as int32 are no number. */
  readonly embedded: string[] = [];
  count = 0;
  readonly values = new Float64Array(MAX_ROW);
  readonly margins = new Float64Array(MAX_ROW);
  /** For each number, where it starts and ends, and its slot. */
  readonly spans = new Int32Array(3 * MAX_ROW);
  /** A row that starts before this place also ends within the text. */
  private ready = 0;
  private readonly kinds = listKinds();
  private readonly pattern = new RegExp(TOKEN, 'uy');
  private readonly rareWords = new Set([...LOST, 'and', 'n'].map(hashOf));

  /** Adds text, and forgets what has been read. */
  feed(piece: string, isLast: boolean): void {
    // Joined, not added: V8 reads the characters of a sum of strings through a further step.
    const text = [this.text.slice(this.place.at, -1), piece, '\n'].join('');
    const lastBreak = Math.max(
      text.lastIndexOf('\n', text.length - 2),
      text.lastIndexOf('\r', text.length - 3),
    );
    const whole = Math.max(lastBreak + 1, text.length - 2 * MAX_ROW);
    [this.text, this.place.at] = [text, 0];
    this.ready = isLast ? text.length - 1 : text.length < 3 ? 0 : whole;
  }

  /** The text of the row. */
  get row(): string {
    return this.text.slice(this.start, this.end);
  }

  /** The text of its number `i`. */
  tokenOf(i: number): string {
    return this.text.slice(this.spans[3 * i], this.spans[3 * i + 1]);
  }

  /** Reads the next row, unless more text may belong to it. Plain integers and words take short cuts past the pattern. */
  next(): boolean {
    const { text, kinds, place, values, margins, spans } = this;
    const { radix } = this.notation;
    const start = place.at;
    if (start >= this.ready) return false;
    let [at, count, slot, run, words, shape] = [start, 0, -1, 0, 0, 3];
    let key = place.continues ? 1 : 2;
    let kind = OTHER;
    let opensComment = false;
    this.cutAt = -1;
    this.hasBrackets = false;
    if (this.embedded.length > 0) this.embedded.length = 0;
    while (at < start + MAX_ROW + MAX_TOKEN) {
      let code = text.charCodeAt(at);
      kind = kinds[code];
      if (kind === LINE_END) break;
      if (kind === SEPARATOR) {
        if (at - start >= MAX_ROW || (code === 44 && this.hasBrackets && this.endsItem(at))) break;
        at++;
        continue;
      }
      const from = at;
      let [value, margin, word] = [0, WHOLE, 0];
      let isPlain = false;
      if (kind < radix) {
        let base: number = radix;
        if (kind === 0 && (text.charCodeAt(at + 1) | 32) === 120 && kinds[text.charCodeAt(at + 2)] < 16) {
          base = 16;
          at += 2;
          kind = kinds[text.charCodeAt(at)];
        }
        const leading = kind;
        for (; kind < base; kind = kinds[text.charCodeAt(++at)]) value = base * value + kind;
        isPlain = kind > JOINER || (kind === JOINER && kinds[text.charCodeAt(at + 1)] >= 10);
        isPlain &&= value < 2 ** 53 && at - from < MAX_TOKEN && (leading < 10 || at - from > 6);
      } else if (kind <= LETTER) {
        for (word = 1; kind >= 10 && kind <= LETTER && at - from < MAX_TOKEN; kind = kinds[code]) {
          word = mix(word, code | 32);
          code = text.charCodeAt(++at);
        }
        isPlain = kind > DOT && !this.rareWords.has(word);
      } else if (kind === OTHER && code !== 35 && code !== 42 && code !== 43) {
        this.hasBrackets ||= code === 41 || (code | 32) === 123 || (code | 32) === 125;
        at++;
        continue;
      }
      if (!isPlain) {
        this.pattern.lastIndex = from;
        const match = code === 58 && at === from ? null : this.pattern.exec(text);
        at = from + (match?.[0].length ?? 1);
        kind = OTHER;
        if (match?.[2] !== undefined) this.cutAt = count;
        opensComment = match?.[4] !== undefined && !place.inComment;
        if (opensComment) at = from;
        if (opensComment) break;
        const found = match?.[3];
        const token = found?.endsWith('.') ? found.replace(/(^[-+])?\.+$/, '') : found;
        if (match?.[1] !== undefined && match[1] !== 'and') this.embedded.push(match[1]);
        if (!token) continue;
        const number = this.readToken(token, from, from === start);
        if (number === undefined && /^\P{L}*\d/u.test(token)) this.embedded.push(token);
        if (number === undefined) word = hashOf(token);
        else [value, margin, word] = [number.value, number.margin, 0];
      }
      if (word !== 0) {
        if (run > 0 || words === 0) shape = mix(shape, slot + 2);
        [key, words, run] = [mix(key, word), mix(words, word), 0];
        continue;
      }
      if (run++ < MAX_RUN) key = mix(key, ++slot);
      values[count] = value;
      margins[count] = margin;
      spans[3 * count] = from;
      spans[3 * count + 1] = at;
      spans[3 * count++ + 2] = slot;
    }
    this.start = start;
    this.end = at;
    this.line = place.line;
    this.continues = place.continues;
    this.isComment = place.inComment;
    // Rows whose hashes agree by chance then still have as many blanks.
    this.key = key * MAX_ROW + slot;
    this.words = words;
    this.shape = shape * MAX_ROW + slot;
    this.count = count;
    const endsLine = kind === LINE_END && kinds[text.charCodeAt(at)] === LINE_END;
    place.continues = !endsLine && at - start >= MAX_ROW;
    place.inComment = !endsLine && (opensComment || place.inComment);
    place.at = at;
    if (!endsLine) return true;
    place.at += text.charCodeAt(at) === 13 && text.charCodeAt(at + 1) === 10 ? 2 : 1;
    place.line++;
    return true;
  }

  /**
   * A short cut through the lines that follow, as long as each is `roles.length` plain integers up to `largest`. Those
   * whose role is 1 go into `out`, from `count` on.
   *
   * @returns how many lines it read
   */
  readPlainLines(roles: Uint8Array, largest: number, out: Float64Array, count: number): number {
    const { text, kinds, place, ready } = this;
    const { radix } = this.notation;
    const first = place.line;
    for (let at = place.at, end = count, blank = 0; place.at < ready; at++) {
      let kind = kinds[text.charCodeAt(at)];
      if (kind < radix) {
        const from = at;
        let value = 0;
        for (; kind < radix; kind = kinds[text.charCodeAt(++at)]) value = radix * value + kind;
        if (value > largest || blank === roles.length || at - from > 20) break;
        if (roles[blank++] === 1) out[end++] = value;
      }
      if (kind === SEPARATOR && at - place.at < MAX_ROW) continue;
      if (kind !== LINE_END || blank !== roles.length) break;
      if (text.charCodeAt(at) === 13 && text.charCodeAt(at + 1) === 10) at++;
      place.at = at + 1;
      place.line++;
      blank = 0;
    }
    return place.line - first;
  }

  /** Whether the comma at `at` lies between two items in brackets. */
  private endsItem(at: number): boolean {
    return /^[)}\]],[ \t]*[({[]/.test(this.text.slice(at - 1, at + 9));
  }

  private readToken(token: string, at: number, isFirst: boolean): Printed | undefined {
    const { radix, offsetWidth } = this.notation;
    const isOffset = isFirst && token.length === offsetWidth;
    if ((radix === 16 || isOffset) && /^[\da-f]+$/i.test(token)) {
      // Letters alone are a label where one would stand.
      const isLabel =
        !/\d/.test(token) && /^\s?[:=[(]|^ [a-f]*[g-z]/i.test(this.text.slice(at + token.length, at + 20));
      return isLabel ? undefined : { value: Number(`0x${token}`), margin: WHOLE };
    }
    const number = readNumber(token.replace('\u2212', '-'));
    if (number !== undefined) return number;
    return isLost(token) && this.text[at - 1] !== '>' ? { value: Number.NaN, margin: WHOLE } : undefined;
  }
}
