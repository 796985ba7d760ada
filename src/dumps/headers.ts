/** The names of columns, and the user's choice among them. */
import { show } from '../core/checks.js';
import type { Column } from './columns.js';
import { DumpError } from './errors.js';
import type { Field, Row } from './rows.js';

/** A column's number from 1, counting only those that hold numbers; or its name; or several, also as "2,3". */
export type ColumnChoice = number | string | readonly (number | string)[];

function delimiterOf(text: string): RegExp {
  return [/\t/, /;/, /,/, /\|/].find((delimiter) => delimiter.test(text.trim())) ?? /\s+/;
}

/** Which cell of its row a field is in, from 0, counting those with text too. */
function cellOf(field: Field, { text }: Row): number {
  const delimiter = delimiterOf(text);
  const before = text.slice(0, field.at);
  return (delimiter.test(' ') ? before.trimStart() : before).split(delimiter).length - 1;
}

/** Names the columns of a table from the row above its first, if that is a header. */
export function nameColumns(columns: readonly Column[], first: Row, above: Row | undefined): void {
  if (above === undefined) return;
  const delimiter = delimiterOf(first.text);
  const cells = (text: string): string[] => (delimiter.test(' ') ? text.trim() : text).split(delimiter);
  const names = cells(above.text.trim() === '' ? above.comment.slice(1) : above.text);
  // R and pandas print no name above the index.
  const missing = cells(first.text).length - names.length;
  if (missing !== 0 && missing !== 1) return;
  for (const column of columns.filter(({ position }) => position < first.fields.length)) {
    const name = names[cellOf(first.fields[column.position], first) - missing];
    if (name !== undefined) column.name = name.trim().replace(/^["']|["']$/g, '');
  }
}

/** A column as a message names it. */
export function describeColumn({ position, name }: Column): string {
  return `column ${position + 1}${name === '' ? '' : ` (${show(name)})`}`;
}

/** The first columns, each with its first values. */
export function listCandidates(columns: readonly Column[]): string {
  const start = ({ fields }: Column): string =>
    fields
      .slice(0, 2)
      .map(({ token }) => token)
      .join(', ');
  return columns
    .slice(0, 12)
    .map((column) => `${describeColumn(column)}: ${start(column)}`)
    .join('; ');
}

/** The columns that the user asked for. @throws DumpError, listing those that there are, for one that is missing */
export function chosenColumns(
  choice: ColumnChoice,
  columns: readonly Column[],
  tables: Map<string, Row[]>,
): Column[] {
  const byName = (name: string): Column[] =>
    columns.filter((column) => column.name.toLowerCase() === name.trim().toLowerCase());
  const byCell = ({ table, position, fields }: Column): number => {
    const row = tables.get(table)?.find((candidate) => candidate.fields[position] === fields[0]);
    return cellOf(fields[0], row as Row) + 1;
  };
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
            columns.filter((column) => byCell(column) === number),
          ];
    const found = ways.find((way) => way.length > 0);
    if (found !== undefined) return found;
    throw new DumpError(
      `there is no column ${show(number ?? one)}; ${columns.length === 0 ? 'the lines form no table' : `there are ${listCandidates(columns)}`}`,
    );
  });
}
