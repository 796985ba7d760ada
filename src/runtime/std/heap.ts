/**
 * A heap within an array (Williams, Floyd), with libstdc++'s comparisons in their order. Places count from the heap's
 * start, and place i has the children 2i + 1 and 2i + 2. Each step asks all its questions before it moves an item,
 * so a comparator that throws loses none.
 */
import type { Items } from '../../core/merge-sort.js';
import { isYes, type Less } from './ranges.js';

/** The heap that starts at `first`. Its length is an argument of each step. */
export class Heap<T> {
  constructor(
    private readonly items: Items<T>,
    private readonly less: Less<T>,
    private readonly first: number,
  ) {}

  /** Puts `item` into the heap of `length` items, which grows by one. */
  push(length: number, item: T): void {
    const { items, less, first } = this;
    let place = length;
    while (place > 0 && isYes(less(items[first + ((place - 1) >> 1)], item))) place = (place - 1) >> 1;
    for (let at = length; at > place; at = (at - 1) >> 1) items[first + at] = items[first + ((at - 1) >> 1)];
    items[first + place] = item;
  }

  /**
   * Replaces the item at `top` by `item`, and gives the old one. The gap sinks to a leaf along the greater children,
   * whatever the item is, and the item then rises from there.
   */
  replace(length: number, top: number, item: T): T {
    const { items, less, first } = this;
    let place = top;
    for (let right = 2 * place + 2; right <= length; right = 2 * place + 2)
      place =
        right === length || isYes(less(items[first + right], items[first + right - 1])) ? right - 1 : right;
    // The item at each place of the path would by now have moved up, and be that place's parent.
    while (place > top && isYes(less(items[first + place], item))) place = (place - 1) >> 1;
    let moving = item;
    for (; place >= top; place = (place - 1) >> 1) {
      const displaced = items[first + place];
      items[first + place] = moving;
      moving = displaced;
    }
    return moving;
  }

  /** Moves the greatest of `length` items to their end, and leaves the others a heap. */
  pop(length: number): void {
    const end = this.first + length - 1;
    if (length > 1) this.items[end] = this.replace(length - 1, 0, this.items[end]);
  }

  make(length: number): void {
    for (let top = (length >> 1) - 1; top >= 0; top--)
      this.replace(length, top, this.items[this.first + top]);
  }

  sort(length: number): void {
    for (let left = length; left > 1; left--) this.pop(left);
  }

  /** Makes a heap of the least `length` items before the index `last`. */
  gather(length: number, last: number): void {
    const { items, less, first } = this;
    this.make(length);
    for (let i = first + length; i < last; i++)
      if (isYes(less(items[i], items[first]))) items[i] = this.replace(length, 0, items[i]);
  }
}
