/** Tells the columns that hold draws from counters, constants, clocks and offsets. */
import { namesOther, scaleOf } from './labels.js';
import type { Field, Row } from './rows.js';

/** The fields at one place in the rows of one table. */
export interface Column {
  /** The table's key. */
  readonly table: string;
  /** Among the row's numbers, from 0. */
  readonly position: number;
  readonly fields: Field[];
  /** From a header, or else the word before its fields. */
  name: string;
  /** Why it is not read, if it is not. */
  reason?: string | undefined;
}

/** The reason that is given for the first column of `od` and its kin. */
export const OFFSET = 'an offset';

/** A pattern counts only if draws would show it less often than this. */
const MAX_CHANCE = 1e-3;

/** Rows of one kind form a table, and so do rows that differ only in their words, as with a column of names. */
export function findTables(rows: readonly Row[]): Map<string, Row[]> {
  const groupBy = (list: readonly Row[], key: 'kind' | 'pattern'): [string, Row[]][] => {
    const groups = new Map<string, Row[]>();
    for (const row of list) groups.get(row[key])?.push(row) ?? groups.set(row[key], [row]);
    return [...groups];
  };
  const kinds = groupBy(rows, 'kind');
  const isTable = ([kind, members]: [string, Row[]]): boolean => kind === '' || members.length > 1;
  const lone = kinds.filter((group) => !isTable(group)).flatMap(([, members]) => members);
  const patterns = groupBy(lone, 'pattern').filter(
    ([, members]) => members.length > 2 && 2 * members.length > rows.length,
  );
  return new Map([...kinds.filter(isTable), ...patterns]);
}

/** How many fields most rows of a table have; undefined if they do not agree. */
export function usualWidth(rows: readonly Row[]): number | undefined {
  const widths = rows.map(({ fields }) => fields.length).sort((a, b) => a - b);
  const middle = widths[widths.length >> 1];
  return widths.filter((width) => width === middle).length > 0.7 * rows.length ? middle : undefined;
}

/** The columns of these tables, table by table. */
export function listColumns(tables: Map<string, Row[]>): Column[] {
  return [...tables].flatMap(([table, rows]) => {
    const columns: Column[] = [];
    const width = usualWidth(rows);
    // In a row that lacks a cell, the others have moved.
    for (const { fields } of rows.filter((row) => row.fields.length === (width ?? row.fields.length))) {
      for (const [position, field] of fields.entries()) {
        columns[position] ??= { table, position, fields: [], name: field.label.at(-1) ?? '' };
        columns[position].fields.push(field);
      }
    }
    return columns;
  });
}

function valuesOf({ fields }: Column): number[] {
  return fields.map(({ value }) => value).filter(Number.isFinite);
}

/** How many values the column's spread has room for. */
function widthOf(column: Column): number {
  const values = valuesOf(column);
  const spread =
    values.reduce((a, b) => Math.max(a, b), values[0]) - values.reduce((a, b) => Math.min(a, b), values[0]);
  return values.every(Number.isInteger) ? spread + 1 : spread * 1e6 + 1;
}

/** What the column is, if it shows a pattern that draws from `range` values would not. */
function findPattern(column: Column, range: number): string | undefined {
  const values = valuesOf(column);
  const [first, second] = values;
  const { length } = values;
  const width = widthOf(column);
  if (column.fields.every(({ isMarked }) => isMarked) && values.every((value) => Math.abs(value) < 1e6))
    return 'an index';
  if (length < 2)
    return column.position === 0 && (first === 0 || first === 1) && range > 1e6 ? 'an index' : undefined;
  // Offsets of one width rise as text, whatever their base.
  const tokens = column.fields.map(({ token }) => token);
  if (/^0{6,}$/.test(tokens[0]) && tokens.every((token, i) => i === 0 || token > tokens[i - 1]))
    return OFFSET;
  if (width === 1) return range ** (1 - length) < MAX_CHANCE ? 'a constant' : undefined;
  if (values.every((value, i) => Math.abs(value - first - i * (second - first)) <= 1e-9 * Math.abs(value))) {
    const countsRows = column.position === 0 && second === first + 1 && (first === 0 || first === 1);
    if (countsRows || range ** (2 - length) < MAX_CHANCE) return 'a counter';
  }
  const isRising = values.every((value, i) => i === 0 || value >= values[i - 1]);
  const risingChance = values
    .slice(0, 50)
    .reduce((chance, _, i) => (chance * (width + i)) / (width * (i + 1)), 1);
  if (isRising && risingChance < MAX_CHANCE) return 'a clock or an offset';
  if (Number.isInteger(first) && (width / Math.abs(first)) ** (length - 1) < MAX_CHANCE ** 2)
    return 'a clock or an offset';
  for (let period = 2; period <= Math.min(length / 2, 1024); period++) {
    const repeats = values.every((value, i) => value === values[i % period]);
    if (repeats && width ** (period - length) < MAX_CHANCE) return 'a repeating counter';
  }
  return undefined;
}

/** Sets `reason` on each column that holds no draws, and says whether the choice among the rest is in doubt. */
export function setColumnsAside(columns: readonly Column[]): boolean {
  const left = (): Column[] => columns.filter(({ reason }) => reason === undefined);
  const range = columns.reduce(
    (most, column) => Math.max(most, widthOf(column) || 0, scaleOf(column.fields).largest),
    2,
  );
  const setAside = (why: (column: Column) => string | undefined): void => {
    // The last column that is left holds the values, whatever they look like.
    for (const column of left()) if (left().length > 1) column.reason = why(column);
  };
  setAside((column) => findPattern(column, range));
  const isAllPattern =
    columns.length > 1 && left().length === 1 && findPattern(left()[0], range) !== undefined;
  setAside(({ name }) => (namesOther(name.toLowerCase()) ? 'by its name' : undefined));
  const scales = new Map(left().map((column) => [column, scaleOf(column.fields)]));
  const largest = Math.max(...[...scales.values()].map((scale) => scale.largest));
  const isSmall = (column: Column): boolean =>
    column.fields.length > 1 &&
    ((scales.get(column)?.largest ?? 0) / largest) ** Math.min(column.fields.length, 4) < MAX_CHANCE ** 2;
  const isMixed =
    new Set([...scales].filter(([{ fields }]) => fields.length > 1).map(([, scale]) => scale.hasFractions))
      .size > 1;
  const isInDoubt = (isMixed || left().some(isSmall)) && largest < 2 ** 24;
  setAside((column) => (isSmall(column) ? 'small beside the rest' : undefined));
  return isInDoubt || isAllPattern;
}
