/** Von Neumann's merge sort, with the comparisons of glibc's `qsort` in their order. */

/** An array or a typed array. */
export interface Items<T> {
  [index: number]: T;
  readonly length: number;
}

/** The items from `first` up to `last`, in a new array. */
export function copyOf<T>(items: Items<T>, first: number, last: number): T[] {
  const copy = new Array<T>(last - first);
  for (let i = first; i < last; i++) copy[i - first] = items[i];
  return copy;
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
  sortInto(sorted, sorted.slice(), 0, sorted.length, isAfter);
  for (let i = first; i < last; i++) items[i] = sorted[i - first];
}
