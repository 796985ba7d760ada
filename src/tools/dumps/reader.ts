/** Reads the draws out of a text dump, a piece at a time. */
import { show } from '../../core/checks.js';
import { failAt, failEmpty } from './errors.js';
import { type Hints, Layout } from './layout.js';
import { detectNotation } from './notation.js';
import { longOf, type Numbers, toNumbers, WHOLE, whyNotRaw } from './numbers.js';
import { type Field, hasDraws, type Row, rowOf, type Template } from './templates.js';
import { MAX_TOKEN, Tokenizer } from './tokenizer.js';

/** How a text was read. */
export interface Summary {
  /** How many numbers were set aside without the user's word. */
  readonly unchecked: number;
  /** Whether the dump left room for a guess. */
  readonly isGuess: boolean;
}

/** Some of a dump's numbers. */
export interface Block extends Numbers {
  /** The first that is no output of a generator as it stands, and a message that says where and why. */
  readonly odd?: { readonly index: number; readonly problem: string } | undefined;
}

/** How a text is read. */
export interface ReaderOptions extends Hints {
  /** By default the text shows it. */
  readonly radix: 10 | 16 | undefined;
  readonly onTitle?: ((line: number, text: string) => void) | undefined;
}

/** The characters of a window, and the most that may come before the first digit and still decide the notation. */
const [WINDOW, MAX_PREFACE] = [0x10000, 0x400000];

/** The short cut for plain lines is tried on one line in this many, so that it costs little where it fails. */
const PLAIN_TRIES = 32;

/** Holds the place in the dump, and whatever a piece ends in the middle of. */
export class Reader {
  private readonly rows = new Tokenizer();
  private readonly layout: Layout;
  private hasNotation = false;
  private values = new Float64Array(0);
  private margins = new Float64Array(0);
  private longs: (bigint | undefined)[] | undefined;
  private count = 0;
  private odd: Block['odd'];
  /** The draws in earlier blocks. */
  private before = 0;
  private down: Field[] | undefined;
  private above = '';
  private start: { line: number; text: string } | undefined;
  private inComments = 0;
  private embedded: { count: number; first: string } | undefined;
  private hasWords = false;
  private openBrackets = 0;
  /** A row that stands for missing values. That is an error once more draws follow. */
  private gap: { line: number; text: string } | undefined;

  constructor(private readonly options: ReaderOptions) {
    this.layout = new Layout(options);
  }

  /** The draws of the rows that this piece completes. */
  push(piece: string, isLast: boolean): Block {
    const { rows } = this;
    rows.feed(piece, isLast);
    if (!this.hasNotation) {
      const firstDigit = rows.text.length < WINDOW ? 0 : rows.text.search(/\d|$/);
      if (!isLast && rows.text.length < Math.min(firstDigit + WINDOW, MAX_PREFACE)) return toNumbers([]);
      rows.notation = detectNotation(
        rows.text.slice(0, firstDigit + WINDOW).replace(isLast ? /^/ : /\w{0,20}\n?$/, ''),
        this.options.radix,
      );
      this.hasNotation = true;
    }
    const room = (rows.text.length >> 1) + 1;
    if (this.values.length < room)
      [this.values, this.margins] = [new Float64Array(2 * room), new Float64Array(2 * room)];
    this.readRows(isLast);
    const { count, odd, longs } = this;
    [this.count, this.odd, this.longs, this.before] = [0, undefined, undefined, this.before + count];
    if (isLast) this.checkEnd();
    const numbers = this.down
      ? toNumbers(this.down)
      : { values: this.values.slice(0, count), margins: this.margins.slice(0, count), longs };
    return { ...numbers, odd };
  }

  /** Tells the listener what has been set aside. */
  report(): Summary {
    const { layout, inComments, embedded } = this;
    const { onNote } = this.options;
    if (this.down) onNote?.('the values go down the columns, and were read so');
    layout.report();
    if (inComments > 0) onNote?.(`set aside what is in comments (${inComments} numbers)`);
    if (embedded)
      onNote?.(
        `set aside times and numbers with a unit, such as ${embedded.first} (${embedded.count} numbers)`,
      );
    const unchecked = layout.unchecked + inComments + (embedded?.count ?? 0);
    return { unchecked, isGuess: unchecked > 0 || this.hasWords };
  }

  private countWords(): void {
    const { embedded, line, words } = this.rows;
    this.hasWords ||= words !== 0;
    if (embedded.length === 0) return;
    this.embedded ??= { count: 0, first: `${show(embedded[0])} in line ${line}` };
    this.embedded.count += embedded.length;
  }

  private checkEnd(): void {
    const { line, text } = this.start ?? (this.before > 0 ? { line: 0, text: '' } : failEmpty());
    if (this.before === 0)
      failAt(line, `no values: the input starts ${show(text)}, and has no number that may be a draw`);
    if (this.openBrackets > 0) failAt(this.rows.line, 'the array is never closed; the file may be cut short');
  }

  private readRows(isLast: boolean): void {
    const { rows, layout } = this;
    let template: Template | undefined;
    while (rows.next()) {
      if (rows.count === 0 || rows.isComment) {
        this.readRemark();
        continue;
      }
      if (template === undefined || template.key !== rows.key || template.isLone)
        template = layout.templateOf(rows);
      if (template === undefined) {
        if (this.survey(isLast)) continue;
        return;
      }
      this.readRow(template);
      if (rows.words === 0 && !template.isLone && rows.line % PLAIN_TRIES === 0)
        this.readPlainLines(template);
    }
  }

  /** Reads on, if the row was a whole line and more of its template follow. */
  private readPlainLines(template: Template): void {
    const { rows } = this;
    const { slots, first } = template;
    const isWholeLine = !first.continues && rows.place.line > rows.line && rows.count === slots.length;
    if (!isWholeLine || this.gap !== undefined || !hasDraws(template)) return;
    const roles = Uint8Array.from(slots, ({ isDraw }) => +isDraw);
    const lines = rows.readPlainLines(roles, this.options.largest, this.values, this.count);
    const end = this.count + lines * roles.reduce((sum, role) => sum + role);
    this.margins.fill(WHOLE, this.count, end);
    this.count = end;
    for (const slot of slots) if (!slot.isDraw) slot.count += lines;
  }

  /** Has the layout decide the window that starts with this row, and goes back to it. False if the text is too short yet. */
  private survey(isLast: boolean): boolean {
    const { rows } = this;
    const place = { at: rows.start, line: rows.line, continues: rows.continues, inComment: false };
    const isReady = isLast || rows.text.length > place.at + WINDOW;
    const window: Row[] = [];
    let [above, isAll] = [this.above, true];
    for (
      Object.assign(rows.place, place);
      isReady && isAll && rows.next();
      isAll = rows.end < place.at + WINDOW
    ) {
      const hasNumbers = rows.count > 0 && !rows.isComment;
      if (hasNumbers) window.push(rowOf(rows, above));
      if (hasNumbers || rows.words !== 0) above = hasNumbers ? '' : rows.row;
    }
    Object.assign(rows.place, place);
    const horizon = isLast && isAll ? Number.POSITIVE_INFINITY : place.at + WINDOW / 2;
    if (isReady)
      this.down = this.layout.decide(window, horizon, this.before + this.count, rows.notation.offsetWidth);
    return isReady;
  }

  /** A row with no numbers, or a comment. */
  private readRemark(): void {
    const { rows } = this;
    this.countWords();
    if (rows.words !== 0) this.above = rows.row;
    if (rows.isComment) this.inComments += rows.count;
    else if (rows.words !== 0 || rows.hasBrackets || rows.cutAt >= 0)
      this.readWithoutDraws(rows.cutAt >= 0 && rows.words === 0);
  }

  private readWithoutDraws(isGap: boolean): void {
    const { line, words, count, row, hasBrackets } = this.rows;
    const text = row.trim();
    if (hasBrackets && (words === 0 || /\[$|^[^[]*$/.test(text))) this.countBrackets();
    if (this.before + this.count > 0) {
      if (count === 0 && /^[a-f]{3,8}$/i.test(text))
        failAt(line, `${show(text)} is no decimal number; if the whole dump is hex, give the format hex`);
      if (isGap) this.gap = { line, text };
    }
    if (words === 0 && count === 0) return;
    this.start ??= { line, text };
    this.options.onTitle?.(line, text);
  }

  private countBrackets(): void {
    const { row } = this.rows;
    const excess = (open: string, close: string): number => row.split(open).length - row.split(close).length;
    // An interval such as [0, 1) is closed too.
    const opened = excess('[', ']');
    this.openBrackets = Math.max(
      0,
      this.openBrackets + (opened > 0 && /\d\)/.test(row) ? opened + Math.min(0, excess('(', ')')) : opened),
    );
  }

  private readRow(template: Template): void {
    const { rows, values, margins } = this;
    const { slots } = template;
    const { largest } = this.options;
    let { count } = this;
    this.countWords();
    for (let i = 0; i < rows.count; i++) {
      const slot = slots[rows.spans[3 * i + 2]];
      const value = rows.values[i];
      if (!slot.isDraw) {
        slot.count++;
        continue;
      }
      const isPlain = value >= 0 && value <= largest && rows.margins[i] === WHOLE && Number.isInteger(value);
      if (
        !(isPlain || (this.odd !== undefined && Number.isFinite(value))) ||
        this.gap !== undefined ||
        rows.cutAt >= 0
      )
        this.check(i, count);
      if (value >= 2 ** 53) {
        this.longs ??= [];
        this.longs[count] = longOf(rows.tokenOf(i), value);
      }
      values[count] = value;
      margins[count++] = rows.margins[i];
    }
    this.above = '';
    if (count === this.count)
      this.readWithoutDraws(
        template.isLone && template.relative !== undefined && hasDraws(template.relative),
      );
    else if (
      rows.hasBrackets &&
      (this.openBrackets > 0 || template.isLone || rows.line === template.first.line)
    )
      this.countBrackets();
    if (count > this.count && rows.cutAt === rows.count)
      this.gap = { line: rows.line, text: rows.row.trim() };
    this.count = count;
  }

  /** Refuses number `i` of the row if it is damaged or follows a gap, and notes if it is no raw output. */
  private check(i: number, index: number): void {
    const { rows, gap } = this;
    const { line } = rows;
    const [value, token] = [rows.values[i], rows.tokenOf(i)];
    if (gap !== undefined) failAt(gap.line, `${show(gap.text)} stands where a value is missing`);
    if (rows.cutAt >= 0 && i >= rows.cutAt && this.before + index > 0)
      failAt(line, `${show(rows.row.trim())} leaves values out; print them all`);
    if (token.length >= MAX_TOKEN) failAt(line, `${show(token)} is too long for a value`);
    if (!Number.isFinite(value)) {
      const advice = /^[\da-f]+$/i.test(token) ? '; if the whole dump is hex, give the format hex' : '';
      failAt(line, `${show(token)} is no number: a value has been lost or damaged${advice}`);
    }
    const problem = whyNotRaw({ value, margin: rows.margins[i] }, token, this.options.largest);
    if (problem !== undefined) this.odd ??= { index, problem: `line ${line}: ${problem}` };
  }
}
