/** Cells and headers, and the user's choice among the columns. */
import { show } from '../../core/checks.js';
import { DumpError } from './errors.js';
import { type Field, type Slot, slotsOf, type Template } from './templates.js';

/** A column's number from 1, counting only those that hold numbers; or its name; or several, also as "2,3". */
export type ColumnChoice = number | string | readonly (number | string)[];

/** The cells of `text`, cut as those of the row `like`. */
function cellsOf(text: string, like: string): string[] {
  const delimiter = ['\t', ';', ',', '|'].find((one) => like.trim().includes(one));
  return delimiter === undefined ? text.trimStart().split(/\s+/) : text.split(delimiter);
}

/** Which cell of its row a slot is in, from 0, counting those with text too. */
function cellOf({ template: { first }, position }: Slot): number {
  return cellsOf(first.text.slice(0, first.fields[position].at), first.text).length - 1;
}

/** Whether a draw's cell is left empty in a template's first row: within a list, or where its relative has one. */
export function lacksDraw({ first, relative, slots, isLone }: Template): boolean {
  const breaksList = ({ before, blank }: Field): boolean =>
    /^\s*([,;])[\s"]*\1/.test(before) && slots[blank].isDraw && slots[blank] === slots[blank - 1];
  if (isLone && first.fields.some(breaksList)) return true;
  if (relative === undefined || first.continues || !/[\t;,|]/.test(relative.first.text.trim())) return false;
  const { text } = relative.first;
  const cells = cellsOf(first.text, text);
  const isEmpty = (slot: Slot): boolean => slot.isDraw && !/\w/.test(cells[cellOf(slot)]);
  return cells.length === cellsOf(text, text).length && relative.slots.some(isEmpty);
}

/** Names the slots of a table from the row above its first, if that is a header. */
export function nameColumns({ first, slots, isLone }: Template): void {
  if (first.above === '' || (isLone && first.words !== 0)) return;
  const cells = (text: string): string[] => cellsOf(text.replace(/ +$/, ''), first.text);
  const names = cells(first.above.replace(/^\s*#/, ''));
  // R and pandas print no name above the index.
  const missing = cells(first.text).length - names.length;
  for (const slot of missing === 0 || missing === 1 ? slots : [])
    slot.name = names[cellOf(slot) - missing]?.trim().replace(/^["']|["']$/g, '') ?? slot.name;
}

/** A column as a message names it. */
export function describeColumn({ position, name }: Slot): string {
  return `column ${position + 1}${name === '' ? '' : ` (${show(name)})`}`;
}

function columnsOf(templates: readonly Template[]): Slot[] {
  const tables = templates.filter(({ isLone }) => !isLone);
  return slotsOf(
    tables.length > 0 ? tables : templates.filter(({ first, isHeading }) => first.words === 0 && !isHeading),
  );
}

/** The first columns, each with its first values. */
export function listColumns(templates: readonly Template[]): string {
  const start = ({ fields }: Slot): string =>
    fields
      .slice(0, 2)
      .map(({ token }) => token)
      .join(', ');
  // Tables that differ only in their words have the same columns.
  return columnsOf(templates)
    .filter((column, i, all) => all.findIndex(({ position }) => position === column.position) === i)
    .slice(0, 12)
    .map((column) => `${describeColumn(column)}: ${start(column)}`)
    .join('; ');
}

/** The columns that the user asked for. @throws DumpError, listing the others, for one that is needed and missing */
export function chosenColumns(
  choice: ColumnChoice,
  templates: readonly Template[],
  isNeeded: boolean,
): Slot[] {
  const columns = columnsOf(templates);
  const byName = (name: string): Slot[] =>
    columns.filter((column) => column.name.toLowerCase() === name.trim().toLowerCase());
  const wanted = [choice]
    .flat()
    .flatMap((one) => (typeof one === 'string' && byName(one).length === 0 ? one.split(',') : [one]));
  return wanted.flatMap((one) => {
    const number = /^\s*\d+\s*$/.test(String(one)) ? Number(one) : undefined;
    // A number past the numeric columns can only mean a cell, with the cells of text counted too.
    const ways =
      number === undefined
        ? [byName(String(one))]
        : [
            columns.filter(({ position }) => position + 1 === number),
            columns.filter((column) => cellOf(column) + 1 === number),
          ];
    const found = ways.find((way) => way.length > 0);
    if (found !== undefined || !isNeeded) return found ?? [];
    const others = columns.length === 0 ? 'the lines form no table' : `there are ${listColumns(templates)}`;
    throw new DumpError(`there is no column ${show(number ?? one)}; ${others}`);
  });
}
