/** Lets a stream say which slots hold its draws, and which of the others may go unchecked. */
import { OFFSET, UNLIKE } from './looks.js';
import { MAX_CHANCE, type Printed, shows } from './numbers.js';
import { COUNTER } from './patterns.js';
import { type Field, hasDraws, type Slot, slotOf } from './templates.js';

/** The values that a dump should hold. */
export interface Due {
  /** `count` of them, from the one with this index on. The index never falls from one call to the next. */
  valuesAt(index: number, count: number): Float64Array;
  /** The share of all draws that give this number; 0 if none does. */
  chanceOf(number: Printed): number;
}

/** One way to read a window. */
interface Fit {
  /** Whether each new slot holds draws, up to the first value that is not due. */
  readonly roles: Map<Slot, boolean>;
  /** How many values match, and whether those are all. */
  readonly count: number;
  readonly isWhole: boolean;
}

/** A search with backtracking, of bounded length, for the roles of the free slots under which most values match. */
function search(fields: readonly Field[], due: Float64Array, isFree: (slot: Slot) => boolean): Fit {
  const roles = new Map<Slot, boolean>();
  const trail: { slot: Slot; at: number; count: number }[] = [];
  let best: Fit = { roles, count: -1, isWhole: false };
  for (let at = 0, count = 0, steps = 20 * fields.length + 1e4; ; ) {
    for (; at < fields.length && count + fields.length - at >= best.count; at++, steps--) {
      const slot = slotOf(fields[at]);
      const isDue = shows(fields[at].value, fields[at].margin, due[count]);
      if (!slot.template.isDecided && !roles.has(slot)) {
        roles.set(slot, isDue || !isFree(slot));
        trail.push({ slot, at, count });
      }
      if (!(roles.get(slot) ?? slot.isDraw)) continue;
      if (!isDue) break;
      count++;
    }
    const isWhole = at === fields.length;
    if (count > best.count || (count === best.count && isWhole && !best.isWhole)) {
      best = { roles: new Map(roles), count, isWhole };
      steps -= roles.size;
    }
    let choice = trail.pop();
    for (; choice !== undefined && !(roles.get(choice.slot) && isFree(choice.slot)); choice = trail.pop())
      roles.delete(choice.slot);
    if (choice === undefined || steps < 0) return best;
    ({ at, count } = choice);
    roles.set(choice.slot, false);
    trail.push(choice);
  }
}

/** The reading under which most of these fields are the values that are due. Looks only say what to try first. */
function bestFit(fields: readonly Field[], due: Float64Array): Fit {
  const likely = search(
    fields,
    due,
    ({ looks, template }) => looks !== 'draw' || template.isHeading === true,
  );
  if (likely.isWhole) return likely;
  const any = search(fields, due, () => true);
  return any.count > likely.count || (any.count === likely.count && any.isWhole) ? any : likely;
}

/** How many of these numbers, from the first, it takes until chance would not give them in so many tries. */
function enoughOf(numbers: readonly Printed[], due: Due, tries = 1): number {
  let chance = tries;
  const last = numbers.findIndex((number) => {
    chance *= due.chanceOf(number);
    return chance < MAX_CHANCE;
  });
  return last < 0 ? Number.POSITIVE_INFINITY : last + 1;
}

/** Whether more values match than chance would give, with the freedom that the choice of slots had. */
function isTelling({ roles, count }: Fit, fields: readonly Field[], due: Due): boolean {
  const matched = fields.filter((field) => roles.get(slotOf(field)) ?? slotOf(field).isDraw).slice(0, count);
  const open = [...roles.keys()].filter(({ fields }) => due.chanceOf(fields[0]) > 0);
  return enoughOf(matched, due, 2 ** Math.min(open.length, 200)) <= count;
}

/** The fields in the order of their draws, and the roles of their slots. Looks decide those that it leaves out. */
export interface Reading {
  readonly fields: readonly Field[];
  readonly roles: Map<Slot, boolean>;
}

/**
 * How the stream says to read a window, along its rows or down its columns; undefined if it does not convince.
 *
 * @param before how many draws came before the window
 * @param needs what it takes to convince: to beat chance; that, or to agree with the looks; or nothing more
 */
export function readingOf(
  due: Due,
  before: number,
  { across, down = [] }: { across: readonly Field[]; down?: readonly Field[] | undefined },
  needs: 'chance' | 'looks' | 'nothing',
): Reading | undefined {
  const values = due.valuesAt(before, across.length);
  const fit = bestFit(across, values);
  // A matrix with one wrong value must not pass as its first column, so here every match counts.
  const cells = down.filter((field) => slotOf(field).looks === 'draw');
  const hits = cells.filter(({ value, margin }, i) => shows(value, margin, values[i]));
  if (
    hits.length > Math.max(fit.count, 0.75 * cells.length) &&
    enoughOf(hits, due, cells.length ** 2) <= hits.length
  )
    return { fields: down, roles: new Map() };
  // A number in a last remark may well match by chance.
  for (const [slot] of fit.isWhole ? [...fit.roles].reverse() : []) {
    const { looks, template, fields } = slot;
    if (looks !== 'other' || !template.isLone || template.relative) break;
    if (due.chanceOf(fields[0]) < MAX_CHANCE) continue;
    if (across.findLast((field) => fit.roles.get(slotOf(field)) ?? slotOf(field).isDraw) === fields[0])
      fit.roles.set(slot, false);
  }
  const agrees =
    fit.isWhole && fit.count > 0 && [...fit.roles].every(([{ looks }, isDraw]) => isDraw || looks !== 'draw');
  const convinces = needs === 'nothing' || (needs === 'looks' && agrees) || isTelling(fit, across, due);
  return convinces ? { fields: across, roles: fit.roles } : undefined;
}

/**
 * The slots that are set aside, but might hold wrong draws, and so must be checked. What comes before values that match
 * beyond chance is no draw, or those would have moved. Anything later needs a reason that a wrong draw would not have.
 *
 * @param before how many draws came before this window
 */
export function unexcused(fields: readonly Field[], values: Float64Array, due: Due, before: number): Slot[] {
  const draws = fields.filter((field) => slotOf(field).isDraw);
  const wrong = draws.findIndex(({ value, margin }, i) => !shows(value, margin, values[i]));
  const matched = wrong < 0 ? draws : draws.slice(0, wrong);
  const places = new Map(fields.map((field, i) => [field, i]));
  const placeOf = (field: Field | undefined): number => places.get(field as Field) ?? -1;
  const provenUpTo = placeOf(matched.at(-enoughOf(matched.toReversed(), due, 10)));
  const isImpossible = (field: Field): boolean => !Number.isNaN(field.value) && due.chanceOf(field) === 0;
  let spare = before + matched.length;
  const isExcused = (slot: Slot): boolean => {
    const { template, looks, reason, position } = slot;
    const own = slot.fields.filter((field) => places.has(field));
    const [first, last] = [placeOf(own[0]), placeOf(own.at(-1))];
    const { relative, isLone, isNamed, isHeading } = template;
    if (reason === OFFSET || (reason === COUNTER && enoughOf(slot.fields.slice(1), due) < slot.fields.length))
      return true;
    if (relative === undefined && own.every(isImpossible)) return true;
    if (
      before === 0 &&
      first < placeOf(draws[0]) &&
      (looks !== 'draw' || isHeading || isNamed || (isLone && template.first.words !== 0))
    )
      return true;
    if (first < provenUpTo) {
      const recurs =
        !isLone &&
        (own.length < slot.fields.length ||
          matched.some((one) => placeOf(one) > first && placeOf(one) < last));
      return hasDraws(template) || looks === 'other' || recurs || own.some(isImpossible);
    }
    if (wrong >= 0) return looks !== 'draw';
    if (relative !== undefined) {
      const like = relative.slots[Math.min(position, relative.slots.length - 1)];
      const isNextCount =
        like.reason === COUNTER && own[0].value === (like.fields.at(-1)?.value ?? Number.NaN) + 1;
      return !like.isDraw && (hasDraws(template) || isNextCount);
    }
    if (hasDraws(template)) return looks === 'other' && reason !== UNLIKE;
    if (!isLone || looks === 'draw' || first < placeOf(draws.at(-1))) return false;
    // After "a = 5", the line "b = 7" is not like no other.
    const lastRow = draws.at(-1)?.row;
    return (
      looks === 'other' ||
      (--spare > 0 && !(lastRow?.template?.isLone && lastRow.shape === template.first.shape))
    );
  };
  const aside = new Set(fields.map(slotOf).filter(({ template, isDraw }) => !template.isDecided && !isDraw));
  return [...aside].filter((slot) => !isExcused(slot));
}
