/** The arguments of the algorithms: the items, the part of them to work on, and the comparator. */
import { checkFunction, checkList, checkObject, show, toInteger } from '../../core/checks.js';
import type { Items } from '../../core/merge-sort.js';

/** C++'s comparator: whether `a` comes before `b`. */
export type Less<T> = (a: T, b: T) => boolean;

/** The items from `first` up to `last`, which is not included; by default all. */
export interface Range {
  readonly first?: number | undefined;
  readonly last?: number | undefined;
}

/** The last arguments of an algorithm: a comparator, by default `<`, and a range. Either may be left out. */
export type Ordering<T> = [less?: Less<T> | undefined, range?: Range | undefined] | [range: Range];

/** The two ends of a range, checked. */
export function toEnds(items: unknown, range: Range = {}): { first: number; last: number } {
  checkList('items', items);
  checkObject('range', range);
  const last = range.last === undefined ? items.length : toInteger('last', range.last, 0, items.length);
  return { first: range.first === undefined ? 0 : toInteger('first', range.first, 0, last), last };
}

/** C++'s `std::less`, which is the default comparator. @throws TypeError for objects, which `<` cannot order */
export function less<T>(a: T, b: T): boolean {
  if (typeof a === 'object' || a === undefined)
    throw new TypeError(`items such as ${show(a)} need a comparator, since < cannot order them`);
  return (a as number) < (b as number);
}

/** C++'s `std::greater`, which makes a `priority_queue` give its least item first. */
export function greater<T>(a: T, b: T): boolean {
  return less(b, a);
}

/** A comparator, checked, or the default one. */
export function toLess<T>(given: Less<T> = less): Less<T> {
  checkFunction('less', given);
  return given;
}

/** The comparator and the ends that an algorithm's last arguments give. */
export function toOrdering<T>(
  items: Items<T>,
  [given, range]: Ordering<T>,
): { less: Less<T>; first: number; last: number } {
  const isRange = typeof given === 'object' && given !== null && range === undefined;
  const { first, last } = toEnds(items, isRange ? given : range);
  return { less: toLess(isRange ? undefined : (given as Less<T>)), first, last };
}

function notBoolean(answer: unknown): never {
  const advice = typeof answer === 'number' ? "; write a < b, and not the a - b of JavaScript's sort" : '';
  throw new TypeError(`the comparator must return a boolean, got ${show(answer)}${advice}`);
}

/** A comparator's answer, checked. */
export function isYes(answer: unknown): boolean {
  return answer === true || (answer !== false && notBoolean(answer));
}

/** Exchanges two items. */
export function swap<T>(items: Items<T>, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}
