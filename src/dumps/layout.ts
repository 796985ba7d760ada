/** Decides from the start of a dump which of its fields are draws, or that it cannot tell. */
import { show } from '../core/checks.js';
import { type Column, findTables, listColumns, OFFSET, setColumnsAside, usualWidth } from './columns.js';
import { DumpError, failAt } from './errors.js';
import { type ColumnChoice, chosenColumns, describeColumn, listCandidates, nameColumns } from './headers.js';
import { type Fate, fitsScale, runsOf, type Scale, scaleOf, strayFates } from './labels.js';
import { findSplitNumber } from './notation.js';
import { type Numbers, toNumbers } from './numbers.js';
import type { Field, Row } from './rows.js';

/** Says how many of these numbers, from the first on, are draws of the stream in hand; 0 if chance would do as well. */
export type Judge = (numbers: Numbers) => number;

/** What the caller knows. */
export interface Hints {
  readonly column?: ColumnChoice | undefined;
  /** They are asked in order, until one of them settles the doubt. Only the first may overrule a sure reading. */
  readonly judges?: readonly Judge[] | undefined;
  /** Numbers that a program may print before its draws, such as the seed. */
  readonly known?: readonly number[] | undefined;
}

/** One way to read a dump. */
export interface Layout {
  /** For each table, which positions hold draws. A position past the end is treated as the last. */
  readonly tables: ReadonlyMap<string, readonly boolean[]>;
  /** For a table that has columns set aside, how many fields its rows should have. */
  readonly widths: ReadonlyMap<string, number | undefined>;
  readonly scale: Scale;
  /** The fates of fields before the first sure draw. */
  readonly settled: ReadonlyMap<Field, Fate>;
  /** Whether the user named the columns, so that nothing else is read. */
  readonly isChosen: boolean;
  /** What was read, unless it was every column. */
  readonly summary?: string | undefined;
}

/** How many numbers a judge is shown. */
const JUDGED = 2048;

/** The table that a row belongs to, as the positions that hold draws. */
export function tableOf(
  { kind, pattern }: Row,
  { tables }: Pick<Layout, 'tables'>,
): readonly boolean[] | undefined {
  return tables.get(kind) ?? tables.get(pattern);
}

/** What becomes of each field of a row. */
export function fatesOf(row: Row, layout: Layout): Fate[] {
  const takes = tableOf(row, layout);
  const goesOn = row.continues && row.kind === '';
  const fates = goesOn || takes !== undefined || layout.isChosen ? undefined : strayFates(row, layout.scale);
  // In a row that departs from its table, the columns may have moved. Large draws can still be told by their size.
  const width = fates === undefined ? (layout.widths.get(row.kind) ?? row.fields.length) : -1;
  const mayHaveMoved =
    !goesOn && layout.widths.size > 0 && width !== row.fields.length && layout.scale.largest >= 2 ** 24;
  return row.fields.map((field, i) => {
    const isDraw = goesOn ? !layout.isChosen : takes?.[Math.min(i, takes.length - 1)];
    const fate = layout.settled.get(field) ?? fates?.[i] ?? (isDraw ? 'draw' : 'aside');
    if (!mayHaveMoved || layout.settled.has(field) || Number.isNaN(field.value)) return fate;
    if (!fitsScale(field, layout.scale)) return 'aside';
    return fate === 'aside' && fates === undefined ? 'doubt' : fate;
  });
}

/** Whether a bare row above the others is a header, a count or a seed (true), a draw (false), or no special case. */
function isPreamble(
  { fields, text }: Row,
  below: readonly Row[],
  isWhole: boolean,
  known: readonly number[],
): boolean | undefined {
  const rest = below.flatMap((row) => row.fields);
  const [{ value }] = fields;
  const scale = scaleOf(rest);
  const isOdd =
    fields.every((field) => !fitsScale(field, scale)) && (scale.largest >= 1e4 || scale.hasFractions);
  const isShort =
    below.length > 2 &&
    below.every((row) => row.fields.length === below[0].fields.length) &&
    fields.length < below[0].fields.length;
  if (fields.every((field, i) => field.value === i) && (isOdd || /^["']*[,;\t]/.test(text))) return true;
  if (isShort && (isOdd || fields.length === 1)) return true;
  if (
    fields.length === 1 &&
    (known.includes(value) ||
      (isWhole
        ? [below.length, rest.length].includes(value)
        : value > 999 && /^[125]0+$/.test(fields[0].token)))
  )
    return true;
  return isOdd &&
    fields.length < 4 &&
    below.length > 2 &&
    below.slice(0, 3).every((row) => row.fields.length === 1)
    ? scale.hasFractions
    : undefined;
}

/** The fields of such rows at the top, each with its fate if the stream does not settle it. */
function findPreamble(rows: readonly Row[], isWhole: boolean, known: readonly number[]): Map<Field, Fate> {
  const preamble = new Map<Field, Fate>();
  const bare = rows.filter(({ kind }) => kind === '');
  const tabled = new Set([...findTables(rows).values()].flat());
  for (const row of bare.slice(0, 3)) {
    const after = rows.slice(rows.indexOf(row) + 1);
    const below = after.filter((other) => tabled.has(other));
    const verdict = below.length > 1 && !row.continues ? isPreamble(row, below, isWhole, known) : undefined;
    if (verdict === undefined) break;
    for (const field of row.fields) preamble.set(field, verdict ? 'aside' : 'draw');
  }
  return preamble;
}

function summarise(columns: readonly Column[], taken: readonly Column[]): string | undefined {
  const aside = columns.filter((column) => !taken.includes(column));
  const list = (some: readonly Column[], withReason: boolean): string =>
    some
      .slice(0, 8)
      .map((column) => describeColumn(column) + (withReason && column.reason ? `, ${column.reason}` : ''))
      .join(withReason ? '; ' : ', ') + (some.length > 8 ? ' and more' : '');
  return aside.length === 0
    ? undefined
    : `read ${list(taken, false) || 'no column'}, and set aside ${list(aside, true)}`;
}

/** The sample of a dump, and the ways to read it. */
class Survey {
  readonly rows: Row[];
  readonly preamble: Map<Field, Fate>;
  readonly tables: Map<string, Row[]>;
  readonly columns: Column[];

  constructor(
    all: readonly Row[],
    isWhole: boolean,
    private readonly hints: Hints,
  ) {
    this.rows = all.filter(({ fields }) => fields.length > 0);
    this.preamble = findPreamble(this.rows, isWhole, hints.known ?? []);
    this.tables = findTables(
      this.rows.filter(({ fields, continues }) => !continues && !this.preamble.has(fields[0])),
    );
    this.columns = listColumns(this.tables);
    for (const [table, rows] of this.tables) {
      const width = usualWidth(rows);
      const first = rows.find(({ fields }) => fields.length === width) ?? rows[0];
      const above = all
        .slice(0, all.indexOf(rows[0]))
        .findLast(({ text, comment }) => /\w/.test(text + comment));
      const isHeader =
        above !== undefined && (above.fields.length === 0 || this.preamble.has(above.fields[0]));
      nameColumns(
        this.columns.filter((column) => column.table === table),
        first,
        isHeader ? above : undefined,
      );
    }
  }

  /** The layout that reads these columns, with the preamble still in doubt. */
  layoutOf(taken: readonly Column[]): Layout {
    const isChosen = this.hints.column !== undefined;
    const takes = (table: string): boolean[] => [
      ...this.columns.filter((column) => column.table === table).map((column) => taken.includes(column)),
      ...(isChosen ? [false] : []),
    ];
    // The last row of od's output is short, and its offset is large, but still no draw.
    const isMixed = (table: string): boolean =>
      takes(table).includes(true) &&
      takes(table).includes(false) &&
      !this.columns.some(({ reason }) => reason === OFFSET);
    const longest = this.rows.flatMap(runsOf).reduce((a, b) => (b.length >= a.length ? b : a));
    const tabled = taken.flatMap(({ fields }) => fields);
    return {
      tables: new Map([...this.tables.keys()].map((table) => [table, takes(table)])),
      widths: new Map(
        [...this.tables].flatMap(([table, rows]) =>
          isMixed(table) ? [[table, usualWidth(rows)] as const] : [],
        ),
      ),
      scale: scaleOf(tabled.length >= longest.length ? tabled : longest),
      settled: new Map([...this.preamble.keys()].map((field): [Field, Fate] => [field, 'doubt'])),
      isChosen,
      summary: summarise(this.columns, taken),
    };
  }

  /** The fields in doubt before the first sure draw, and the first sure draws. */
  read(layout: Layout): { leading: [Field, Row][]; draws: Field[] } {
    const [leading, draws]: [[Field, Row][], Field[]] = [[], []];
    for (const row of this.rows) {
      for (const [i, fate] of fatesOf(row, layout).entries()) {
        if (fate === 'draw') draws.push(row.fields[i]);
        else if (fate === 'doubt' && draws.length === 0) leading.push([row.fields[i], row]);
      }
      if (draws.length >= JUDGED) break;
    }
    return { leading, draws };
  }

  /** The best way to settle the leading fields: the last few of them are draws. `isFull` if every number then fits. */
  judge(layout: Layout, judge: Judge): { layout: Layout; isFull: boolean } | undefined {
    const { leading, draws } = this.read(layout);
    const ways = Array.from({ length: Math.min(leading.length, 4) + 1 }, (_, count) => {
      const fields = [...leading.slice(leading.length - count).map(([field]) => field), ...draws];
      return { count, length: fields.length, score: fields.length === 0 ? 0 : judge(toNumbers(fields)) };
    });
    const { count, length, score } = ways.reduce((a, b) => (b.score >= a.score ? b : a));
    const fates = leading.map(([field], i): [Field, Fate] => [
      field,
      i < leading.length - count ? 'aside' : 'draw',
    ]);
    return score === 0
      ? undefined
      : { layout: { ...layout, settled: new Map([...layout.settled, ...fates]) }, isFull: score === length };
  }

  /** The layout with its leading fields settled by their looks alone, or the refusal where those do not tell. */
  byLooks(layout: Layout): Layout | (() => never) {
    const fates = new Map([...layout.settled, ...this.preamble]);
    for (const [field, { line, text }] of this.read(layout).leading.filter(
      ([one]) => !this.preamble.has(one),
    )) {
      if (fitsScale(field, layout.scale)) return () => failAt(line, doubtAbout(field, text));
      fates.set(field, 'aside');
    }
    return { ...layout, settled: fates };
  }
}

/** Why a labelled number is neither read nor set aside. */
export function doubtAbout({ token }: Field, text: string): string {
  return `cannot tell if ${token} in ${show(text.trim())} is a draw; remove the words if it is, or start the line with #`;
}

/** Other sets of columns that the stream may show to be the right one: all, and each long one alone. */
function alternatives(columns: readonly Column[], taken: readonly Column[]): (readonly Column[])[] {
  const single =
    columns.length > 16 ? [] : columns.filter(({ fields }) => fields.length > 2).map((column) => [column]);
  const sets = [columns, columns.slice(1), ...single];
  return sets.filter(
    (set) =>
      set.length > 0 &&
      (set.length !== taken.length || set.some((column, i) => column !== taken[i])) &&
      (set === columns || set[0].fields.length > 2),
  );
}

/**
 * @param all the first rows of a dump, some of them with numbers
 * @param isWhole whether they are all of it
 * @throws DumpError, listing the candidates, for a doubt that no judge settles
 */
export function findLayout(all: readonly Row[], isWhole: boolean, hints: Hints): Layout {
  const survey = new Survey(all, isWhole, hints);
  const { columns, rows, tables } = survey;
  const isChosen = hints.column !== undefined;
  const hasDoubt = !isChosen && setColumnsAside(columns);
  const taken =
    hints.column === undefined
      ? columns.filter(({ reason }) => reason === undefined)
      : chosenColumns(hints.column, columns, tables);
  const likely = survey.layoutOf(taken);
  const split = isChosen ? undefined : findSplitNumber(rows);
  let outcome = survey.byLooks(likely);
  if (split !== undefined) outcome = () => failAt(split.line, split.problem);
  else if (hasDoubt) {
    outcome = () => {
      throw new DumpError(
        `cannot tell which column holds the draws; give the column: ${listCandidates(columns)}`,
      );
    };
  }
  const others = isChosen ? [] : alternatives(columns, taken);
  const isOnlyWay =
    others.length === 0 && typeof outcome !== 'function' && survey.read(likely).leading.length === 0;
  for (const judge of isOnlyWay ? [] : (hints.judges ?? [])) {
    const first = survey.judge(likely, judge);
    if (first?.isFull) return first.layout;
    for (const set of others) {
      const other = survey.judge(survey.layoutOf(set), judge);
      if (other?.isFull) return other.layout;
    }
    if (first !== undefined) return first.layout;
    if (typeof outcome !== 'function') break;
  }
  return typeof outcome === 'function' ? outcome() : outcome;
}
