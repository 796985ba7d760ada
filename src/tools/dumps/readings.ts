/** The ways in which the first window may be read, for a caller that has yet to find the stream. */
import { type Numbers, toNumbers } from './numbers.js';
import { type Field, type Row, type Slot, slotOf } from './templates.js';

/** How many numbers of each reading are shown. */
const SHOWN = 2048;

/** The fields in the order of a matrix that was filled column by column; undefined if the rows form none. */
export function byColumns(window: readonly Row[]): Field[] | undefined {
  const blocks: Row[][] = [];
  for (const [i, row] of window.entries()) {
    const above = window[i - 1];
    if (above?.template === row.template && row.line - above.line < 2) blocks[blocks.length - 1].push(row);
    else blocks.push([row]);
  }
  const fields = blocks.flatMap((rows) =>
    rows.some(({ fields }) => fields.length !== rows[0].fields.length)
      ? rows.flatMap((row) => row.fields)
      : rows[0].fields.flatMap((_, column) => rows.map((row) => row.fields[column])),
  );
  return blocks.some((rows) => rows.length > 1 && rows[0].fields.length > 1) ? fields : undefined;
}

/** The distinct readings, the likeliest first: by looks, with the doubtful numbers, down the columns, and with fewer slots. */
export function listReadings(
  fields: readonly Field[],
  down: readonly Field[] | undefined,
  slots: readonly Slot[],
): Numbers[] {
  const likely = slots.filter(({ looks }) => looks === 'draw');
  const doubtful = slots.filter(({ looks }) => looks === 'doubt');
  const columns = slots.filter(
    ({ fields, looks, reason }) => fields.length > 2 && (looks === 'draw' || /name|small/.test(reason ?? '')),
  );
  const fewer =
    columns.length > 16
      ? []
      : [columns, columns.slice(1), columns.slice(0, -1), ...columns.map((slot) => [slot])];
  const read = (order: readonly Field[], taken: readonly Slot[]): Field[] => {
    const set = new Set(taken);
    return order.filter((field) => set.has(slotOf(field))).slice(0, SHOWN);
  };
  const start = fields.findIndex((field) => slotOf(field).looks === 'draw');
  const later = doubtful.filter((slot) => fields.indexOf(slot.fields[0]) > start);
  const leading = doubtful.filter((slot) => !later.includes(slot));
  const readings = [
    // A stream that starts later fits too, so the reading that starts first goes first.
    ...[leading, leading.slice(-2), leading.slice(-1), []].map((some) => read(fields, [...likely, ...some])),
    read(fields, [...likely, ...later]),
    read(fields, [...likely, ...doubtful]),
    read(
      fields,
      likely.filter(({ template }) => !template.isHeading),
    ),
    read(down ?? [], likely),
    ...fewer.map((taken) => read(fields, taken)),
  ];
  const isSame = (a: Field[], b: Field[]): boolean =>
    a.length === b.length && a.every((field, i) => field === b[i]);
  return readings
    .filter(
      (one, i) =>
        one.length > 0 &&
        one.every(({ value }) => Number.isFinite(value)) &&
        readings.findIndex((other) => isSame(one, other)) === i,
    )
    .map(toNumbers);
}
