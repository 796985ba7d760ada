/** Musser's introsort and introselect, with libstdc++'s comparisons in their order. */

import { copyOf, type Items, putBack } from '../../core/merge-sort.js';
import { Heap } from './heap.js';
import { isYes, type Less, swap } from './ranges.js';

/** A part of at most this many items is left to the insertion pass. */
const SHORT_SORT = 16;
const SHORT_SELECT = 3;

/** One run of an algorithm on the items from `first` up to `last`. */
export class Sorter<T> {
  /** The items from `from` up to `to`, as they were. Only a comparator that is no order leads outside the range. */
  private kept: Items<T> = [];
  private from: number;
  private to: number;

  constructor(
    private readonly items: Items<T>,
    private readonly less: Less<T>,
    private readonly first: number,
    private readonly last: number,
  ) {
    this.from = first;
    this.to = last;
  }

  /** Runs `steps`. If they throw, every item is put back. */
  run(steps: (sorter: this, heap: Heap<T>) => void): void {
    this.kept = copyOf(this.items, this.first, this.last);
    try {
      steps(this, new Heap(this.items, this.less, this.first));
    } catch (error) {
      putBack(this.items, this.kept, this.from);
      throw error;
    }
  }

  /** The item at a place that a scan has reached. Like C++'s, the scans trust the comparator to stop them. */
  private at(index: number): T {
    if (index < this.from || index >= this.to) this.leaveRange(index);
    return this.items[index];
  }

  private leaveRange(index: number): void {
    const { length } = this.items;
    if (index < 0 || index >= length) {
      throw new RangeError(
        'the comparator ran off the array, where C++ would read foreign memory; it must be false for equal items, so write < and not <=',
      );
    }
    const all = copyOf(this.items, 0, length);
    putBack(all, this.kept, this.from);
    this.kept = all;
    this.from = 0;
    this.to = length;
  }

  /** Splits may nest twice as deep as even ones would. */
  private budget(): number {
    return 2 * (31 - Math.clz32(this.last - this.first));
  }

  private median(a: number, b: number, c: number): number {
    const { items, less } = this;
    const isInOrder = isYes(less(items[a], items[b]));
    const lower = isInOrder ? a : b;
    const upper = isInOrder ? b : a;
    if (isYes(less(items[upper], items[c]))) return upper;
    return isYes(less(items[lower], items[c])) ? c : lower;
  }

  /** Hoare's partition around a median of three, which stays at `first`. It gives where the second part starts. */
  private split(first: number, last: number): number {
    const { items, less } = this;
    swap(items, first, this.median(first + 1, first + ((last - first) >> 1), last - 1));
    const pivot = items[first];
    for (let up = first + 1, down = last - 1; ; up++, down--) {
      while (isYes(less(this.at(up), pivot))) up++;
      while (isYes(less(pivot, this.at(down)))) down--;
      if (up >= down) return up;
      swap(items, up, down);
    }
  }

  /** Moves the item at `index` left past all that are greater. */
  private slide(index: number): void {
    const { items, less } = this;
    const item = items[index];
    let place = index;
    for (; isYes(less(item, this.at(place - 1))); place--) items[place] = items[place - 1];
    items[place] = item;
  }

  private insertAll(first: number, last: number): void {
    const { items, less } = this;
    for (let i = first + 1; i < last; i++) {
      if (!isYes(less(items[i], items[first]))) this.slide(i);
      else for (let place = i; place > first; place--) swap(items, place, place - 1);
    }
  }

  private splitAll(first: number, last: number, budget: number): void {
    for (let end = last, left = budget; end - first > SHORT_SORT; left--) {
      if (left === 0) {
        const heap = new Heap(this.items, this.less, first);
        heap.make(end - first);
        heap.sort(end - first);
        return;
      }
      const cut = this.split(first, end);
      this.splitAll(cut, end, left - 1);
      end = cut;
    }
  }

  sort(): void {
    const { first, last } = this;
    this.splitAll(first, last, this.budget());
    this.insertAll(first, Math.min(first + SHORT_SORT, last));
    for (let i = first + SHORT_SORT; i < last; i++) this.slide(i);
  }

  select(nth: number): void {
    let { first, last } = this;
    if (nth === last) return;
    for (let left = this.budget(); last - first > SHORT_SELECT; left--) {
      if (left === 0) {
        new Heap(this.items, this.less, first).gather(nth - first + 1, last);
        swap(this.items, first, nth);
        return;
      }
      const cut = this.split(first, last);
      if (cut <= nth) first = cut;
      else last = cut;
    }
    this.insertAll(first, last);
  }
}
