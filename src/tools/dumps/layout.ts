/** Keeps the templates of a dump, and decides the slots of each as it first appears. */
import { show } from '../../core/checks.js';
import { DumpError, failAt } from './errors.js';
import { type Due, type Reading, readingOf, unexcused } from './fit.js';
import {
  type ColumnChoice,
  chosenColumns,
  describeColumn,
  lacksDraw,
  listColumns,
  nameColumns,
} from './headers.js';
import { findHeadings, judgeByLooks, type Scale } from './looks.js';
import { findSplitNumber } from './notation.js';
import type { Numbers } from './numbers.js';
import { byColumns, listReadings } from './readings.js';
import {
  type Field,
  findTemplates,
  hasDraws,
  type Row,
  type Slot,
  slotOf,
  slotsOf,
  type Template,
} from './templates.js';

/** A caller that holds the numbers against a stream. A guess then does no harm, so fewer dumps are refused. */
export interface Checker {
  /** The stream, once it is known. */
  due?: Due | undefined;
  /** Looks for a stream that one of these readings of the dump's start comes from. */
  readonly find: (readings: Numbers[]) => Due | undefined;
}

/** What the caller knows, and who hears of what is set aside. */
export interface Hints {
  readonly column?: ColumnChoice | undefined;
  readonly checker?: Checker | undefined;
  /** Numbers that a program may print before its draws, such as the seed. */
  readonly known?: readonly number[] | undefined;
  /** The generator's largest output. */
  readonly largest: number;
  readonly onNote?: ((message: string) => void) | undefined;
}

/** Beyond this many templates, the lone ones are reported and forgotten. */
const MAX_TEMPLATES = 4096;

/** What a template sets aside, and how many numbers that is; undefined for none. */
function describeAside({ slots, first, isLone }: Template): string | undefined {
  const [draws, aside] = [true, false].map((role) =>
    [...new Set(slots)].filter(({ isDraw }) => isDraw === role),
  );
  const count = aside.reduce((sum, slot) => sum + slot.count, 0);
  const list = (items: string[], separator: string): string =>
    items.slice(0, 8).join(separator) + (items.length > 8 ? ' and more' : '');
  if (count === 0) return undefined;
  const tokens = first.fields.filter((field) => !slots[field.blank].isDraw).map(({ token }) => token);
  if (isLone && count === tokens.length && count <= 8)
    return `line ${first.line}: set aside ${list(tokens, ', ')}`;
  const columns = aside.map((slot) => describeColumn(slot) + (slot.reason ? `, ${slot.reason}` : ''));
  const read = draws.length === 0 ? '' : `read ${list(draws.map(describeColumn), ', ')}, and `;
  return `lines like line ${first.line}: ${read}set aside ${list(columns, '; ')} (${count} numbers)`;
}

/** Decides the tables that have the user's columns. */
function choose(columns: readonly Slot[]): void {
  for (const slot of columns)
    [slot.isDraw, slot.template.isDecided, slot.template.isChosen] = [true, true, true];
}

/** Beside the user's columns, only rows with their words are read, and later ones if a stream can check them. */
function setAsideOthers(others: readonly Template[], chosen: readonly Template[], canCheck: boolean): void {
  const lastLine = Math.max(0, ...chosen.map(({ rows }) => rows[rows.length - 1].line));
  for (const template of others)
    template.isDecided = !(template.relative !== undefined || (canCheck && template.first.line > lastLine));
}

/** The templates that are decided. */
export class Layout {
  private readonly templates = new Map<number, Template>();
  /** Those of the first rows, by line. */
  private headings = new Map<number, Template>();
  /** Lone rows that held no draws. If another like them comes, the two are judged together. */
  private readonly remarks = new Map<number, Template>();
  private scale: Scale | undefined;
  /** How many numbers the reported templates have set aside without the user's word. */
  unchecked = 0;

  constructor(private readonly hints: Hints) {}

  /** The template of a row, unless it has yet to be decided. */
  templateOf({
    key,
    shape,
    line,
    words,
  }: Pick<Row, 'key' | 'shape' | 'line' | 'words'>): Template | undefined {
    const heading = this.headings.get(line);
    if (heading?.key === key) return heading;
    const remark = this.remarks.get(key);
    if (remark?.first.line === line) return remark;
    return this.templates.get(key) ?? (words === 0 ? undefined : this.templates.get(shape));
  }

  /**
   * Decides the templates that first appear in a window, but not after `horizon`, where too few of their rows are seen.
   *
   * @param before how many draws came before the window
   * @returns the draws in their order, if that is down the columns
   * @throws DumpError for a doubt that no stream settles
   */
  decide(window: Row[], horizon: number, before: number, offsetWidth: number): Field[] | undefined {
    const { hints, scale } = this;
    if (this.templates.size + this.remarks.size > MAX_TEMPLATES) this.report(({ isLone }) => isLone);
    for (const row of window) row.template = this.templateOf(row);
    const headings =
      scale === undefined ? findHeadings(window, hints.known ?? [], hints.column !== undefined) : [];
    const fresh = [...headings, ...findTemplates(window, (key) => this.remarks.get(key)?.rows ?? [])];
    for (const [i, row] of window.entries())
      if (window[i - 1]?.template?.isHeading) row.above = window[i - 1].text;
    for (const template of fresh) nameColumns(template);
    if (hints.column !== undefined) choose(chosenColumns(hints.column, fresh, scale === undefined));
    const [chosen, rest] = [true, false].map((is) => fresh.filter(({ isDecided }) => isDecided === is));
    const decided = [...this.templates.values(), ...chosen];
    const looks = judgeByLooks(rest, { decided, scale, largest: hints.largest, offsetWidth });
    if (hints.column !== undefined) setAsideOthers(rest, chosen, hints.checker !== undefined);
    const open = rest.filter(({ isDecided }) => !isDecided);
    const down = this.settle(window, open, before, looks.isInDoubt && hints.column === undefined, horizon);
    if (fresh.some(hasDraws)) this.scale = looks.scale;
    for (const template of fresh) this.keep(template, horizon);
    return down;
  }

  /** Sets `isDraw` on the open slots: as a stream says, if one fits beyond chance, and else by their looks. */
  private settle(
    window: Row[],
    open: Template[],
    before: number,
    isInDoubt: boolean,
    horizon: number,
  ): Field[] | undefined {
    const { checker, column } = this.hints;
    const slots = slotsOf(open);
    const across = window.flatMap(({ fields }) => fields);
    const isFirst = this.scale === undefined;
    const down =
      isFirst && horizon === Number.POSITIVE_INFINITY && column === undefined ? byColumns(window) : undefined;
    const split = isFirst && column === undefined ? findSplitNumber(window) : undefined;
    const isOpen = isInDoubt || split !== undefined;
    const fitOf = (due: Due | undefined): Reading | undefined =>
      due && readingOf(due, before, { across, down }, isFirst ? (isOpen ? 'chance' : 'looks') : 'nothing');
    let due = checker?.due;
    let fit = fitOf(due);
    const readings =
      fit === undefined && isFirst && checker && column === undefined
        ? listReadings(across, down, slots)
        : [];
    if (readings.length > (isOpen ? 0 : 1)) {
      const other = checker?.find(readings);
      fit = fitOf(other);
      if (fit !== undefined) due = other;
    }
    if (fit === undefined && split !== undefined) failAt(split.line, split.problem);
    if (fit === undefined && isInDoubt)
      throw new DumpError(`cannot tell which column holds the draws; give the column: ${listColumns(open)}`);
    const doubt = slots.find(({ looks, template }) => looks === 'doubt' && template.first.start < horizon)
      ?.fields[0];
    if (checker === undefined && doubt !== undefined) {
      const advice = 'if it is, give it the form of the others, and if not, start the line with "# "';
      failAt(
        doubt.row.line,
        `cannot tell if ${doubt.token} in ${show(doubt.row.text.trim())} is a draw; ${advice}`,
      );
    }
    const likeliest = !isFirst || slots.some(({ looks }) => looks === 'draw') ? 'draw' : 'doubt';
    // Unless the stream in hand shows a first number to be a count or a seed, it is checked.
    const isChecked = ({ looks, template }: Slot): boolean =>
      looks === likeliest || (looks === 'doubt' && template.isHeading === true && due !== undefined);
    for (const slot of slots) slot.isDraw = fit?.roles.get(slot) ?? isChecked(slot);
    const fields = fit?.fields ?? across;
    for (const slot of due ? unexcused(fields, due.valuesAt(before, fields.length), due, before) : [])
      slot.isDraw = true;
    return fields === down ? down.filter((field) => slotOf(field).isDraw) : undefined;
  }

  private keep(template: Template, horizon: number): void {
    const { key, first, isLone, isHeading, rows, slots } = template;
    const remark = this.remarks.get(key);
    if (rows[remark === undefined || isHeading ? 0 : 1]?.start >= horizon) return;
    if (!isHeading && lacksDraw(template))
      failAt(first.line, `${show(first.text.trim())} has an empty cell, where a value is missing`);
    template.isDecided = true;
    if (isHeading) this.headings.set(first.line, template);
    else if (isLone && !hasDraws(template)) this.remarks.set(key, template);
    else {
      for (const [i, slot] of slots.entries()) slot.count = remark?.slots[i].count ? 1 : 0;
      this.remarks.delete(key);
      this.templates.set(key, template);
    }
    template.rows = [first];
    for (const slot of slots) slot.fields = [];
  }

  /** Tells the listener what these templates have set aside, and forgets them. */
  report(isMeant: (template: Template) => boolean = () => true): void {
    const maps = [this.headings, this.remarks, this.templates];
    const meant = maps.flatMap((map) =>
      [...map].filter(([key, template]) => isMeant(template) && map.delete(key)),
    );
    for (const [, template] of meant.sort(([, a], [, b]) => a.first.line - b.first.line)) {
      for (const { count } of template.isChosen ? [] : new Set(template.slots)) this.unchecked += count;
      const message = describeAside(template);
      if (message !== undefined) this.hints.onNote?.(message);
    }
  }
}
