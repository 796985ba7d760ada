/**
 * A row's _template_ is the row with its numbers blanked, and a _slot_ is one blank of one template. A slot holds draws
 * or it does not, for the whole dump. That is decided on the _window_ of rows in which its template first appears.
 */
import { longOf, type Printed } from './numbers.js';
import type { Tokenizer } from './tokenizer.js';

/** A number in a window, or the place of one that was lost. */
export interface Field extends Printed {
  readonly token: string;
  readonly row: Row;
  /** Where it starts in the row's text. */
  readonly at: number;
  /** The text between the number before and this one. */
  readonly before: string;
  /** Which blank of its template it fills. */
  readonly blank: number;
}

/** A row in a window. The hashes are those of the {@link Tokenizer}. */
export interface Row extends Pick<Tokenizer, 'line' | 'start' | 'key' | 'words' | 'shape' | 'continues'> {
  readonly text: string;
  /** The last row above that has letters or digits, if that may be a header. */
  above: string;
  readonly fields: Field[];
  template?: Template | undefined;
}

/** One blank, or all those of a list. */
export interface Slot {
  readonly template: Template;
  /** Among the row's numbers, from 0. */
  readonly position: number;
  /** Its numbers in the window. */
  fields: Field[];
  /** From a header, or else the word before it. */
  name: string;
  /** What its looks say, and why they say 'other'. */
  looks: 'draw' | 'other' | 'doubt';
  reason?: string | undefined;
  isDraw: boolean;
  /** How many of its numbers have been set aside. */
  count: number;
}

/** The rows that differ only in their numbers. */
export interface Template {
  readonly key: number;
  readonly first: Row;
  /** Its rows in the window. */
  rows: Row[];
  /** Whether it has had one row only. */
  readonly isLone: boolean;
  /** Whether its rows differ in their words too, as with a column of names. */
  readonly isNamed: boolean;
  /** The slot of each blank. */
  readonly slots: Slot[];
  /** For a lone row or a new table, a template with the same words that holds draws. */
  relative?: Template | undefined;
  /** A first row of bare numbers that may be a count, a seed or a header. */
  isHeading?: boolean;
  /** Whether the user has named its columns. */
  isChosen?: boolean;
  isDecided: boolean;
}

/** The row that the tokenizer holds. */
export function rowOf(tokenizer: Tokenizer, above: string): Row {
  const { line, start, key, words, shape, continues, spans, values, margins } = tokenizer;
  const row: Row = { line, start, key, words, shape, continues, text: tokenizer.row, above, fields: [] };
  for (let i = 0; i < tokenizer.count; i++) {
    const at = spans[3 * i] - start;
    const before = row.text.slice(i === 0 ? 0 : spans[3 * i - 2] - start, at);
    const token = tokenizer.tokenOf(i);
    row.fields.push({
      value: values[i],
      margin: margins[i],
      long: longOf(token, values[i]),
      token,
      row,
      at,
      before,
      blank: spans[3 * i + 2],
    });
  }
  return row;
}

/** The words before a number, in lower case. */
export function labelOf({ before }: Field): string[] {
  const words = before.toLowerCase().match(/(?<![\d:])\p{L}[\p{L}\d]*/gu);
  return words?.filter((word) => word !== 'and') ?? [];
}

/** The slot of a field, once its row has a template. */
export function slotOf({ row, blank }: Field): Slot {
  return (row.template as Template).slots[blank];
}

/** The distinct slots of some templates. */
export function slotsOf(templates: readonly Template[]): Slot[] {
  return [...new Set(templates.flatMap(({ slots }) => slots))];
}

/** Whether any slot of a template holds draws. */
export function hasDraws({ slots }: Template): boolean {
  return slots.some(({ isDraw }) => isDraw);
}

/** Gives these rows a new template, with a slot for each blank. */
export function makeTemplate(rows: Row[], key: number, isNamed = false): Template {
  const [first] = rows;
  const template: Template = {
    key,
    first,
    rows,
    isLone: rows.length === 1,
    isNamed,
    slots: [],
    isDecided: false,
  };
  for (const [position, field] of first.fields.entries()) {
    const name = labelOf(field).at(-1) ?? '';
    template.slots[field.blank] ??= {
      template,
      position,
      fields: [],
      name,
      looks: 'draw',
      isDraw: false,
      count: 0,
    };
  }
  for (const row of rows) {
    row.template = template;
    for (const field of row.fields) slotOf(field).fields.push(field);
  }
  return template;
}

function groupBy(rows: readonly Row[], hash: 'key' | 'shape'): Row[][] {
  const groups = new Map<number, Row[]>();
  for (const row of rows) groups.get(row[hash])?.push(row) ?? groups.set(row[hash], [row]);
  return [...groups.values()];
}

/**
 * The templates of the rows that have none. Lone rows of one shape share one, if they hold most of the numbers.
 *
 * @param earlier gives the row of a template that was lone, and held no draws, in an earlier window
 */
export function findTemplates(window: readonly Row[], earlier: (key: number) => Row[]): Template[] {
  const groups = groupBy(
    window.filter(({ template }) => template === undefined),
    'key',
  );
  const sizeOf = (rows: readonly Row[]): number => rows.reduce((sum, { fields }) => sum + fields.length, 0);
  const half = sizeOf(window) / 2;
  const lone = groups.filter((rows) => rows.length === 1 && rows[0].words !== 0).flat();
  const named = groupBy(lone, 'shape').filter((rows) => rows.length > 2 && sizeOf(rows) > half);
  const shared = named.map((rows) => makeTemplate(rows, rows[0].shape, true));
  const rest = groups.filter(([{ template }]) => template === undefined);
  const own = rest.map((rows) => makeTemplate([...earlier(rows[0].key), ...rows], rows[0].key));
  return [...shared, ...own].sort((a, b) => a.first.line - b.first.line);
}
