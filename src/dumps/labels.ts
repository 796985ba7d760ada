/** What the words around a number say of it. */
import type { Field, Row } from './rows.js';

/** Whether a field is a draw, is set aside, or stays in doubt until the stream decides. */
export type Fate = 'draw' | 'aside' | 'doubt';

/** What draws look like in this dump. */
export interface Scale {
  readonly largest: number;
  readonly hasFractions: boolean;
}

const NAMES_OTHER =
  /^(seed(ed|s)?|srand(om|48)?|max(imum)?|min(imum)?|count|size|len(gth)?|sum|total|checksum|mean|average|avg|time(stamp)?|elapsed|date|epoch|pid|id|index|idx|step|iter(ation)?|rank|thread|version|type|shape|range|skip(ped)?|of)$/;
const NAMES_DRAW = /^(first|last|next|val(ue)?|draw|rand(om)?|[dlm]rand48|r|x|out(put)?|result)$/;
const NAMES_AMOUNT =
  /^(values?|numbers?|draws?|items?|samples?|rows?|columns?|lines?|random|more|bytes?|[mun]?s|sec(onds)?)$/;

/** Whether this word, as a label or a header, names something other than a draw. */
export function namesOther(word: string | undefined): boolean {
  return NAMES_OTHER.test(word ?? '');
}

/** The scale of these fields. */
export function scaleOf(fields: readonly Field[]): Scale {
  const values = fields.map(({ value }) => Math.abs(value)).filter(Number.isFinite);
  return {
    largest: values.reduce((a, b) => Math.max(a, b), 0),
    hasFractions: !values.every(Number.isInteger),
  };
}

/** Whether a field could well be a draw: only one draw in 10,000 is smaller than this allows. */
export function fitsScale({ value }: Field, { largest, hasFractions }: Scale): boolean {
  return (
    Math.abs(value) >= Math.floor(largest / 1e4) &&
    Math.abs(value) <= 100 * largest &&
    Number.isInteger(value) !== hasFractions
  );
}

/** A row's fields, in runs that no word interrupts. */
export function runsOf({ fields }: Row): Field[][] {
  const runs: Field[][] = [];
  for (const field of fields) {
    if (runs.length === 0 || field.label.length > 0) runs.push([]);
    runs[runs.length - 1].push(field);
  }
  return runs;
}

function fateAlone(field: Field, row: Row, scale: Scale): Fate {
  const { label, next, value, token, at } = field;
  const word = label.at(-1) ?? '';
  if (Number.isNaN(value)) return label.length === 0 || NAMES_DRAW.test(word) ? 'draw' : 'aside';
  if (label.some(namesOther) || NAMES_AMOUNT.test(next)) return 'aside';
  // A list such as [int32(5), int32(7), int32(2)].
  if (row.fields.filter((other) => other.label.at(-1) === word).length > 2 && fitsScale(field, scale))
    return 'draw';
  if (field.isMarked) return 'aside';
  const isStated = /[:=]\s*$/.test(row.text.slice(0, at));
  if (NAMES_DRAW.test(word) && (isStated || token.length > 6))
    return fitsScale(field, scale) ? 'draw' : 'doubt';
  return fitsScale(field, scale) &&
    (isStated || token.length > 4 || (row.fields[0] === field && label.length === 0))
    ? 'doubt'
    : 'aside';
}

/** The fates of the fields in a row that belongs to no table, such as a title, a footer or a labelled list. */
export function strayFates(row: Row, scale: Scale): Fate[] {
  return runsOf(row).flatMap((run) => {
    if (run.length === 1) return [fateAlone(run[0], row, scale)];
    const rest = run.filter((field, i) => !field.isMarked && !(i === 0 && namesOther(field.label.at(-1))));
    // Unless they follow a colon or are many, small numbers among words are part of a sentence.
    const isList =
      rest.length > 2 ||
      rest.some(
        (field) =>
          fitsScale(field, scale) && (field.token.length > 4 || /[:=[{]/.test(row.text.slice(0, field.at))),
      );
    return run.map((field): Fate => {
      if (!isList || !rest.includes(field) || NAMES_AMOUNT.test(field.next)) return 'aside';
      return field !== rest[0] || Number.isNaN(field.value) || fitsScale(field, scale) || scale.largest < 1e4
        ? 'draw'
        : 'doubt';
    });
  });
}
