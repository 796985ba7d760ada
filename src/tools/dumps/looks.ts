/** What can be said of new slots with no stream to ask: that they hold draws, hold something else, or are in doubt. */
import { isRising, patternOf, topOf, valuesIn, widthOf } from './patterns.js';
import {
  type Field,
  labelOf,
  makeTemplate,
  type Row,
  type Slot,
  slotsOf,
  type Template,
} from './templates.js';

/** The reason that is given for the first column of `od` and its kin. */
export const OFFSET = 'an offset';

/** The reason that rests on a number's size or its place in a sentence alone. */
export const UNLIKE = 'unlike the draws';

/** Words decide only about numbers whose run shows nothing, and a stream overrules them. */
const NAMES_OTHER =
  /^(seed(ed|s)?|srand(om|48)?|max(imum)?|min(imum)?|count|size|len(gth)?|sum|total|checksum|mean|average|avg|time(stamp)?|elapsed|date|epoch|pid|id|index|idx|step|iter(ation)?|rank|thread|version|type|shape|range|skip(ped)?|of)$/;
const NAMES_DRAW = /^(first|last|next|val(ue)?|draw|rand(om)?|[dlm]rand48|r|x|out(put)?|result)$/;

/** What the draws of a dump look like. */
export interface Scale {
  readonly top: number;
  readonly hasFractions: boolean;
}

function scaleOf(values: readonly number[]): Scale {
  return { top: topOf(values), hasFractions: !values.every(Number.isInteger) };
}

/** Whether a value could well be a draw: only one draw in 10,000 is smaller than this allows. */
function fits(value: number, { top, hasFractions }: Scale): boolean {
  const size = Math.abs(value);
  return size >= Math.floor(top / 1e4) && size <= 100 * top && Number.isInteger(value) !== hasFractions;
}

function mark(slot: Slot, reason: string | undefined): void {
  if (reason !== undefined) [slot.looks, slot.reason] = ['other', reason];
}

/** Whether a slot holds draws, or while it is not decided, looks as if it did. */
function isTaken({ template, isDraw, looks }: Slot): boolean {
  return template.isDecided ? isDraw : looks === 'draw';
}

/** Whether punctuation makes a small number an index, a size or an operand, as in "3:", "a[3]" or "% 100". */
function isIndex({ row, at, token, before, value }: Field): boolean {
  const after = row.text.slice(at + token.length, at + token.length + 3);
  const isEnclosed = /[[(]\s*$/.test(before) && /^,?[\])]/.test(after);
  return Math.abs(value) < 1e6 && (isEnclosed || /^"?\s?[:=]/.test(after) || /[%/*#]\s?$/.test(before));
}

/**
 * Gives its own template to each first row that may be a header, a count or a seed.
 *
 * @param known such as the seed
 * @param isChosen whether the user has named columns, which are then read from their first row
 */
export function findHeadings(
  window: readonly Row[],
  known: readonly number[],
  isChosen: boolean,
): Template[] {
  const headings: Template[] = [];
  for (const row of window.filter(({ words, continues }) => words === 0 && !continues).slice(0, 3)) {
    const after = window.slice(window.indexOf(row) + 1);
    const below = after.filter(({ words }) => words === after[after.length >> 1].words);
    const rest = below.flatMap(({ fields }) => fields.map(({ value }) => value)).filter(Number.isFinite);
    const [values, scale] = [row.fields.map(({ value }) => value), scaleOf(rest)];
    if (
      rest.length < 2 ||
      values.some(Number.isNaN) ||
      (isChosen && below.some(({ key }) => key === row.key))
    )
      break;
    const isUnlike = values.every((value) => !fits(value, scale));
    const isNarrow = below.length > 2 && below.every(({ fields }) => fields.length > values.length);
    const isHeader =
      values.every((value, i) => value === i) && (isUnlike || isNarrow || /^["']*[,;\t]/.test(row.text));
    const isCount =
      values.length === 1 &&
      ([below.length, rest.length, ...known].includes(values[0]) ||
        (/^([125]000+|[a-f]+)$/i.test(row.text.trim()) && isUnlike));
    if (
      !isHeader &&
      !isCount &&
      !(isUnlike && values.length < 4) &&
      !(isNarrow && (isUnlike || (values.length < 3 && !/[\t,;]/.test(row.text))))
    )
      break;
    const isApart = values[0] > 2 * scale.top || (isUnlike && (isCount || isNarrow || scale.hasFractions));
    const template = Object.assign(makeTemplate([row], row.key), { isHeading: true });
    for (const slot of template.slots) {
      if (isHeader || isApart) mark(slot, 'a heading');
      else if (!isUnlike && values.length === 1) slot.looks = 'doubt';
    }
    headings.push(template);
  }
  return headings;
}

/** Joins the numbers of a row that follow each other, or that repeat a label, into one slot. */
function joinLists({ slots, first, isLone }: Template): void {
  const labels = slots.map(
    ({ fields: [field] }) => labelOf(field).join() + (/[:=]\s*$/.test(field.before) ? '=' : ''),
  );
  const top = topOf(first.fields.map(({ value }) => value || 0));
  let list: Slot | undefined;
  for (const [i, slot] of slots.entries()) {
    const [field] = slot.fields;
    const isRepeated = labels[i] !== '' && labels.filter((label) => label === labels[i]).length > 2;
    const follows = labelOf(field).length === 0 && !isIndex(field);
    const joined = (isRepeated ? slots[labels.indexOf(labels[i])] : follows ? list : slot) ?? slot;
    slots[i] = joined;
    if (joined !== slot) joined.fields.push(...slot.fields);
    else if (!isRepeated) {
      // What stands first may be the index, the size or the seed of a list.
      const isSmall = Math.abs(field.value) < Math.floor(top / 1e4) && (first.words !== 0 || field.value < 2);
      const isApart = (isIndex(field) && slots.length > 1) || NAMES_OTHER.test(slot.name) || isSmall;
      list = slot.looks === 'draw' && !isApart ? slot : undefined;
      if (isApart && first.words === 0) mark(slot, slot.reason ?? 'an index');
    }
  }
  // The pieces of a long line were joined blank by blank, and their numbers must stand in the order of the text.
  if (!isLone)
    for (const { fields } of new Set(slots)) fields.sort((a, b) => a.row.start - b.row.start || a.at - b.at);
}

/** Whether a slot is a column or a list, and no single number among words. */
function isBulk({ template: { isLone, first }, fields }: Slot): boolean {
  const closesList = first.fields[0] === fields[0] && /^[^[\p{L}]*\]/u.test(first.text);
  return !isLone || first.words === 0 || fields.length > 2 || closesList;
}

function judgeSingle(slot: Slot, scale: Scale, largest: number): void {
  const [field] = slot.fields;
  const { value, token, before, at } = field;
  const isStated = /[:=[{]\W*$/.test(before);
  const isCalledDraw = NAMES_DRAW.test(slot.name) && (isStated || token.length > 6);
  if (Number.isNaN(value)) mark(slot, isCalledDraw || at === 0 ? undefined : 'no number');
  else if (labelOf(field).some((word) => NAMES_OTHER.test(word))) mark(slot, 'by its name');
  else if (isIndex(field)) mark(slot, 'an index');
  else if (!fits(value, scale) || value > largest || /^\d+0000$/.test(token)) mark(slot, UNLIKE);
  else if (!isStated && token.length <= 4) mark(slot, UNLIKE);
  else if (!isCalledDraw && slot.fields.length === 1) slot.looks = 'doubt';
}

/** A row that lacks a cell of its table, or has one more. Large draws can still be told by their size. */
function judgeStray({ slots }: Template, relative: Template, scale: Scale): void {
  for (const slot of slots) {
    const like = relative.slots[Math.min(slot.position, relative.slots.length - 1)];
    if (scale.top < 2 ** 24) mark(slot, isTaken(like) ? undefined : (like.reason ?? 'as in the other rows'));
    else if (valuesIn(slot).some((value) => !fits(value, scale))) mark(slot, UNLIKE);
  }
}

/** Sets aside the columns that hold no draws, and says whether the choice among the rest is in doubt. */
function judgeColumns(columns: readonly Slot[], earlier: Scale | undefined): boolean {
  const range = columns.reduce(
    (most, slot) => Math.max(most, widthOf(valuesIn(slot)), topOf(valuesIn(slot))),
    Math.max(2, earlier?.top ?? 0),
  );
  const left = (): Slot[] => columns.filter(({ looks }) => looks === 'draw');
  const patternIn = (slot: Slot): string | undefined => {
    const { template, fields } = slot;
    const pattern = template.isLone || template.first.continues ? undefined : patternOf(slot, range);
    const isRowIndex = fields.length > 1 && fields.every(isIndex) && isRising(valuesIn(slot));
    return pattern ?? (isRowIndex ? 'an index' : undefined);
  };
  const setAside = (why: (slot: Slot) => string | undefined): void => {
    // The last column that is left holds the values, whatever they look like.
    let count = left().length + (earlier === undefined ? 0 : 1);
    for (const slot of left()) {
      if (count > 1) mark(slot, why(slot));
      if (slot.looks !== 'draw') count--;
    }
  };
  setAside(patternIn);
  const isAllPattern =
    earlier === undefined &&
    columns.length > 1 &&
    left().length === 1 &&
    valuesIn(left()[0]).length > 0 &&
    patternIn(left()[0]) !== undefined;
  setAside(({ name }) => (NAMES_OTHER.test(name.toLowerCase()) ? 'by its name' : undefined));
  const top = topOf([earlier?.top ?? 0, ...left().flatMap(valuesIn)]);
  const isSmall = (slot: Slot): boolean =>
    slot.fields.length > 1 && (topOf(valuesIn(slot)) / top) ** Math.min(slot.fields.length, 4) < 1e-6;
  const kinds = new Set(
    left()
      .filter(({ fields }) => fields.length > 1)
      .map((slot) => scaleOf(valuesIn(slot)).hasFractions),
  );
  const isInDoubt = (kinds.size > 1 || left().some(isSmall)) && top < 2 ** 24;
  setAside((slot) => (isSmall(slot) ? 'small beside the rest' : undefined));
  return isInDoubt || isAllPattern;
}

/** What is known before a window is judged. */
export interface Background {
  readonly decided: Iterable<Template>;
  /** Undefined in the first window that has draws. */
  readonly scale: Scale | undefined;
  readonly largest: number;
  readonly offsetWidth: number;
}

/** Sets the looks of each slot. It gives the scale of the draws, and whether the choice of columns is in doubt. */
export function judgeByLooks(
  fresh: readonly Template[],
  background: Background,
): { scale: Scale; isInDoubt: boolean } {
  const templates = fresh.filter(({ isHeading }) => !isHeading);
  for (const { slots, first } of templates)
    if (first.fields[0].at === 0 && first.fields[0].token.length === background.offsetWidth)
      mark(slots[0], OFFSET);
  const tables = templates.filter(({ isLone }) => !isLone);
  for (const template of tables) if (template.rows.some(({ continues }) => continues)) joinLists(template);
  const isDrawn = ({ slots }: Template): boolean => slots.some(isTaken);
  const relatives = new Map(
    [...tables, ...background.decided].filter(isDrawn).map((one) => [one.first.words, one]),
  );
  const strays = new Set<Template>();
  let isInDoubt = judgeColumns(slotsOf(tables), background.scale);
  for (const template of templates) {
    const relative = relatives.get(template.first.words);
    template.relative =
      relative !== template && relative !== undefined && isDrawn(relative) ? relative : undefined;
    const isMixed = template.relative?.slots.some((slot) => !isTaken(slot) && slot.reason !== OFFSET);
    if (template.isLone && isMixed && !template.first.continues) strays.add(template);
    else if (template.isLone) joinLists(template);
  }
  const slots = slotsOf(templates.filter((template) => !strays.has(template))).filter(
    ({ looks }) => looks === 'draw',
  );
  const bulk = slots.filter((slot) => isBulk(slot) || slot.template.relative !== undefined);
  if (bulk.some(({ template }) => template.isLone))
    isInDoubt =
      judgeColumns(bulk, background.scale) ||
      (isInDoubt && bulk.some(({ template, looks }) => looks === 'draw' && !template.isLone));
  const likely = bulk.filter(({ looks }) => looks === 'draw');
  const scale = background.scale ?? scaleOf((likely.length > 0 ? likely : slots).flatMap(valuesIn));
  for (const slot of slots)
    if (!isBulk(slot) && slot.template.relative === undefined) judgeSingle(slot, scale, background.largest);
  for (const template of strays) judgeStray(template, template.relative as Template, scale);
  return { scale, isInDoubt };
}
