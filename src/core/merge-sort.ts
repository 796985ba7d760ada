/** Von Neumann's merge sort, with the comparisons of glibc's `qsort` in their order. */

/** An array or a typed array. */
export interface Items<T> {
  [index: number]: T;
  readonly length: number;
}

/** What the typed arrays have in common. */
interface Typed<T> extends Items<T> {
  subarray(first: number, last: number): Typed<T>;
  set(items: ArrayLike<T>, at: number): void;
  copyWithin(to: number, first: number, last: number): void;
}

/** Up to this many items of a typed array are copied to a plain one, which is quicker to make. */
const SHORT = 0x8000;

function plainCopyOf<T>(items: Items<T>, first: number, last: number): T[] {
  const copy = new Array<T>(last - first);
  for (let i = first; i < last; i++) copy[i - first] = items[i];
  return copy;
}

/** A Buffer's own `slice` would make no copy. */
function typedCopyOf<T>(items: Items<T>, first: number, last: number): Typed<T> {
  return Uint8Array.prototype.slice.call(items, first, last) as unknown as Typed<T>;
}

/** A copy of the items from `first` up to `last`. That of a long typed array takes only their own size. */
export function copyOf<T>(items: Items<T>, first: number, last: number): Items<T> {
  if (last - first <= SHORT || !ArrayBuffer.isView(items)) return plainCopyOf(items, first, last);
  return typedCopyOf(items, first, last);
}

/** Writes a copy over the items from `first` on. */
export function putBack<T>(items: Items<T>, copy: Items<T>, first: number): void {
  for (let i = 0; i < copy.length; i++) items[first + i] = copy[i];
}

/** Sorts a stretch of `target`. `source` holds the same items there, and the two change roles at each level. */
function sortInto<T>(
  target: T[],
  source: T[],
  first: number,
  last: number,
  isAfter: (left: T, right: T) => boolean,
): void {
  if (last - first < 2) return;
  const middle = first + ((last - first) >> 1);
  sortInto(source, target, first, middle, isAfter);
  sortInto(source, target, middle, last, isAfter);
  let left = first;
  let right = middle;
  let out = first;
  while (left < middle && right < last)
    target[out++] = isAfter(source[left], source[right]) ? source[right++] : source[left++];
  while (left < middle) target[out++] = source[left++];
  while (right < last) target[out++] = source[right++];
}

/** The same order of comparisons, in place. A merge fills `room`, and then moves what is left of its left half out of the way. */
function sortTyped<T>(items: Typed<T>, room: Typed<T>, isAfter: (left: T, right: T) => boolean): void {
  const { length } = items;
  if (length <= SHORT) {
    mergeSort(items, 0, length, isAfter);
    return;
  }
  let middle = Math.floor(length / 2);
  sortTyped(items.subarray(0, middle), room, isAfter);
  sortTyped(items.subarray(middle, length), room, isAfter);
  for (let done = 0; done < middle && middle < length; ) {
    let left = done;
    let right = middle;
    let out = 0;
    while (left < middle && right < length && out < room.length)
      room[out++] = isAfter(items[left], items[right]) ? items[right++] : items[left++];
    items.copyWithin(done + out, left, middle);
    items.set(room.subarray(0, out), done);
    done += out;
    middle = right;
  }
}

/**
 * Sorts the items from `first` up to `last`, and keeps ties in their order. If `isAfter` throws, nothing has moved.
 *
 * @param isAfter whether the first item of the left half must come after that of the right half
 */
export function mergeSort<T>(
  items: Items<T>,
  first: number,
  last: number,
  isAfter: (left: T, right: T) => boolean,
): void {
  const sorted = copyOf(items, first, last);
  if (Array.isArray(sorted)) sortInto(sorted, sorted.slice(), 0, sorted.length, isAfter);
  else sortTyped(sorted as Typed<T>, typedCopyOf(sorted, 0, sorted.length / 32), isAfter);
  putBack(items, sorted, first);
}
