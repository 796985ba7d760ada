/**
 * Sorting and heaps, which leave ties in the order that libstdc++ does. Each works in place, on an array or a typed
 * array, and all positions count from the array's start. If one throws, no item has moved.
 */
import { checkList, toInteger } from '../../core/checks.js';
import { type Items, mergeSort } from '../../core/merge-sort.js';
import { Heap } from './heap.js';
import { Sorter } from './introsort.js';
import { isYes, type Less, type Ordering, toLess, toOrdering } from './ranges.js';

/**
 * C++'s `std::sort`.
 *
 * @throws TypeError for a comparator that returns no boolean; RangeError for one that runs off the array
 * @example
 * sort(herd, (a, b) => a.fitness > b.fitness);
 */
export function sort<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  new Sorter(items, less, first, last).run((sorter) => sorter.sort());
}

/** C++'s `std::stable_sort`. The order is C++'s, but the comparator's calls are not. */
export function stable_sort<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  mergeSort(items, first, last, (left, right) => isYes(less(right, left)));
}

/** The position of the first item that `beats` every other, or the end of an empty range. */
function firstBest<T>(items: Items<T>, first: number, last: number, beats: Less<T>): number {
  let best = first;
  for (let i = first + 1; i < last; i++) if (isYes(beats(items[i], items[best]))) best = i;
  return best;
}

/** C++'s `std::min_element`: the position of the first of the least items, or the end of an empty range. */
export function min_element<T>(items: Readonly<Items<T>>, ...ordering: Ordering<T>): number {
  const { less, first, last } = toOrdering(items, ordering);
  return firstBest(items, first, last, less);
}

/** C++'s `std::max_element`: the same for the greatest. */
export function max_element<T>(items: Readonly<Items<T>>, ...ordering: Ordering<T>): number {
  const { less, first, last } = toOrdering(items, ordering);
  return firstBest(items, first, last, (item, best) => less(best, item));
}

/** C++'s `std::nth_element`: puts the item at `nth` that a sort would, with none that is greater before it. */
export function nth_element<T>(items: Items<T>, nth: number, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  const place = toInteger('nth', nth, first, last);
  new Sorter(items, less, first, last).run((sorter) => sorter.select(place));
}

/** C++'s `std::partial_sort`: sorts the least items into the places before `middle`. */
export function partial_sort<T>(items: Items<T>, middle: number, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  const length = toInteger('middle', middle, first, last) - first;
  new Sorter(items, less, first, last).run((_sorter, heap) => {
    heap.gather(length, last);
    heap.sort(length);
  });
}

/** C++'s `std::make_heap`, which puts the greatest item first. */
export function make_heap<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  new Sorter(items, less, first, last).run((_sorter, heap) => heap.make(last - first));
}

/** C++'s `std::sort_heap`. */
export function sort_heap<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  new Sorter(items, less, first, last).run((_sorter, heap) => heap.sort(last - first));
}

function checkNotEmpty(name: string, length: number): void {
  if (length === 0) throw new RangeError(`${name} needs an item, but there is none`);
}

/** C++'s `std::push_heap`: the last item joins the heap before it. */
export function push_heap<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  if (last > first) new Heap(items, less, first).push(last - first - 1, items[last - 1]);
}

/** C++'s `std::pop_heap`: the greatest item goes last, where the caller can remove it. */
export function pop_heap<T>(items: Items<T>, ...ordering: Ordering<T>): void {
  const { less, first, last } = toOrdering(items, ordering);
  new Heap(items, less, first).pop(last - first);
}

/**
 * C++'s `std::priority_queue`, which gives its greatest item first.
 *
 * @example
 * const events = new priority_queue<Event>((a, b) => a.time > b.time); // the earliest first
 */
export class priority_queue<T> {
  private readonly items: T[];
  private readonly heap: Heap<T>;

  /** @param items are copied, and made a heap in one pass, as by C++'s constructor from a range */
  constructor(less?: Less<T>, items: ArrayLike<T> = []) {
    checkList('items', items);
    this.items = Array.from(items);
    this.heap = new Heap(this.items, toLess(less), 0);
    this.heap.make(items.length);
  }

  size(): number {
    return this.items.length;
  }

  empty(): boolean {
    return this.items.length === 0;
  }

  push(item: T): void {
    this.heap.push(this.items.length, item);
  }

  /** @throws RangeError if the queue is empty */
  top(): T {
    checkNotEmpty('top', this.items.length);
    return this.items[0];
  }

  /** Removes the top item, and unlike C++ returns it. @throws RangeError if the queue is empty */
  pop(): T {
    checkNotEmpty('pop', this.items.length);
    this.heap.pop(this.items.length);
    return this.items.pop() as T;
  }
}
