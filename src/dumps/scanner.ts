/** Reads the draws out of a text dump whose layout is known, a piece at a time. */
import { show } from '../core/checks.js';
import { failAt } from './errors.js';
import { fitsScale } from './labels.js';
import { doubtAbout, fatesOf, type Layout, tableOf } from './layout.js';
import { type Numbers, toNumbers, WHOLE, whyNotRaw } from './numbers.js';
import { type Field, MAX_ROW, MAX_TOKEN, type Place, type Row, takeRow } from './rows.js';

/** Some of a dump's numbers. */
export interface Block extends Numbers {
  /** The first that is no output of a generator as it stands, and a message that says where and why. */
  readonly odd?: { readonly index: number; readonly problem: string } | undefined;
  /** Set on a single number that may or may not be a draw: a message that says so. */
  readonly doubt?: string | undefined;
}

/** Who hears of what is not read. */
export interface Listeners {
  /** Hears of each line that holds text but no draw. */
  readonly onTitle?: ((line: number, text: string) => void) | undefined;
  /** Hears of other numbers that are set aside. */
  readonly onNote?: ((message: string) => void) | undefined;
}

const LINE_FEED = 10;
const RETURN = 13;
const LETTER_X = 120;

/** The kinds of character, beside the digits, whose kind is their value. */
const SEPARATOR = 16;
const LINE_END = 17;
const OTHER = 18;

function listKinds(): Uint8Array {
  const kinds = new Uint8Array(0x10000).fill(OTHER);
  for (const digit of '0123456789abcdefABCDEF') kinds[digit.charCodeAt(0)] = Number.parseInt(digit, 16);
  for (const separator of ' \t,;"') kinds[separator.charCodeAt(0)] = SEPARATOR;
  kinds[LINE_FEED] = kinds[RETURN] = LINE_END;
  return kinds;
}

/** Holds the place in the dump, and whatever a piece ends in the middle of. */
export class Scanner {
  private readonly kinds = listKinds();
  private text = '';
  private values = new Float64Array(0);
  private margins = new Float64Array(0);
  private count = 0;
  private odd: Block['odd'];
  private blocks: Block[] = [];
  private openBrackets = 0;
  private hasDraws = false;
  /** A row that stands for missing values. That is an error once more draws follow. */
  private gap: Row | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly radix: 10 | 16,
    private readonly largest: number,
    private readonly place: Place,
    private readonly listeners: Listeners,
  ) {}

  /** The numbers of `rows`, and then of the whole rows that `piece` completes. */
  push(piece: string, isLast: boolean, rows: readonly Row[] = []): Block[] {
    const { place } = this;
    // Joined, not added: V8 reads the characters of a sum of strings through a further step.
    this.text = [this.text.slice(place.at), piece].join('');
    place.at = 0;
    const room = rows.reduce((sum, { fields }) => sum + fields.length, this.text.length / 2 + 1) | 0;
    if (this.values.length < room)
      [this.values, this.margins] = [new Float64Array(2 * room), new Float64Array(2 * room).fill(WHOLE)];
    for (const row of rows) this.readRow(row);
    for (;;) {
      if (!place.inComment && this.gap === undefined) this.readPlainRows();
      const row = takeRow(this.text, place, this.radix, isLast);
      if (row === undefined) break;
      this.readRow(row);
    }
    if (isLast && this.openBrackets > 0)
      failAt(place.line, 'the array is never closed; the file may be cut short');
    this.endBlock();
    return this.blocks.splice(0);
  }

  private endBlock(): void {
    const { count, odd } = this;
    if (count > 0)
      this.blocks.push({ values: this.values.slice(0, count), margins: this.margins.slice(0, count), odd });
    this.margins.fill(WHOLE, 0, count);
    [this.count, this.odd] = [0, undefined];
  }

  /** The quick way through rows of nothing but digits and separators. It stops before any other row. */
  private readPlainRows(): void {
    const { text, place, values, largest, layout, kinds } = this;
    const takes = layout.tables.get('');
    if (takes === undefined && !place.continues) return;
    const takesAll = !layout.isChosen && (takes?.every(Boolean) ?? false);
    const width = layout.widths.get('');
    const last = text.length - 1;
    let count = this.count;
    let position = 0;
    for (let at = place.at; at < last; at++) {
      let kind = kinds[text.charCodeAt(at)];
      if (kind < this.radix) {
        let radix: number = this.radix;
        if (
          kind === 0 &&
          (text.charCodeAt(at + 1) | 32) === LETTER_X &&
          kinds[text.charCodeAt(at + 2)] < 16
        ) {
          radix = 16;
          at += 2;
          kind = kinds[text.charCodeAt(at)];
        }
        let value = 0;
        for (; kind < radix && at < last; kind = kinds[text.charCodeAt(++at)]) value = radix * value + kind;
        const isDraw =
          takesAll || (place.continues ? !layout.isChosen : takes?.[Math.min(position, takes.length - 1)]);
        if (at >= last || (isDraw && value > largest)) return;
        if (isDraw) values[count++] = value;
        position++;
      }
      if (kind === SEPARATOR && at - place.at < MAX_ROW) continue;
      if (kind !== SEPARATOR && kind !== LINE_END) return;
      // A row with numbers but no draw, or with more or fewer than its table, takes the slow way.
      if (position > 0 && (count === this.count || position !== (width ?? position))) return;
      if (text.charCodeAt(at) === RETURN && text.charCodeAt(at + 1) === LINE_FEED) at++;
      this.count = count;
      place.at = at + 1;
      place.continues = kind === SEPARATOR;
      position = 0;
      if (kind === SEPARATOR) continue;
      place.line++;
      if (takes === undefined) return;
    }
  }

  private readRow(row: Row): void {
    const { line, text, fields, kind } = row;
    const fates = fatesOf(row, this.layout);
    const hasDraw = fates.some((fate) => fate !== 'aside');
    if (hasDraw || kind === '' || /\[\s*$/.test(text)) {
      this.openBrackets = Math.max(0, this.openBrackets + text.split('[').length - text.split(']').length);
    } else if (text.includes(']') && !text.includes('[')) this.openBrackets = 0;
    const isCut = /(^|[\s,])(\.\.\.?|\u2026|\*)($|[\s,])/.test(text) && (kind === '' || hasDraw);
    if (isCut && hasDraw && !/(\.\.|\u2026)\W*$/.test(text))
      failAt(line, `${show(text.trim())} leaves values out; print them all`);
    for (const [i, field] of fields.entries()) {
      if (fates[i] === 'draw') this.add(field, row);
      else if (fates[i] === 'doubt' && fitsScale(field, this.layout.scale)) this.addDoubtful(field, row);
      else fates[i] = 'aside';
    }
    const isDamaged = fields.length === 0 && /^\s*[a-f]{3,8}\s*$/i.test(text);
    const table = tableOf(row, this.layout);
    const isShort = !hasDraw && fields.length > 0 && (table?.includes(true) ?? false);
    if (this.hasDraws || this.count > 0) {
      if (isDamaged)
        failAt(
          line,
          `${show(text.trim())} is no decimal number; if the whole dump is hex, give the format hex`,
        );
      if (isCut || isShort) this.gap = row;
    }
    const aside = fields.filter(
      (field, i) => fates[i] === 'aside' && (table === undefined || this.layout.settled.has(field)),
    );
    if (aside.length === fields.length && (kind !== '' || aside.length > 0))
      this.listeners.onTitle?.(line, text.trim());
    else if (aside.length > 0)
      this.listeners.onNote?.(
        `line ${line}: set aside ${aside
          .slice(0, 5)
          .map(({ token }) => token)
          .join(', ')}`,
      );
  }

  private add(field: Field, { line }: Row): void {
    const { value, margin, token } = field;
    if (this.gap !== undefined)
      failAt(this.gap.line, `${show(this.gap.text.trim())} stands where a value is missing`);
    if (token.length >= MAX_TOKEN) failAt(line, `${show(token)} is too long for a value`);
    if (!Number.isFinite(value)) {
      const advice = /^[\da-f]+$/i.test(token) ? '; if the whole dump is hex, give the format hex' : '';
      failAt(line, `${show(token)} is no number: a value has been lost or damaged${advice}`);
    }
    const problem = this.odd === undefined ? whyNotRaw(field, token, this.largest) : undefined;
    if (problem !== undefined) this.odd = { index: this.count, problem: `line ${line}: ${problem}` };
    this.values[this.count] = value;
    this.margins[this.count++] = margin;
    this.hasDraws = true;
  }

  private addDoubtful(field: Field, { line, text }: Row): void {
    this.endBlock();
    this.blocks.push({ ...toNumbers([field]), doubt: `line ${line}: ${doubtAbout(field, text)}` });
  }
}
