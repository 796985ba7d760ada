/** glibc's `qsort`, which is a merge sort. */
import { checkFunction, checkList, show } from '../../core/checks.js';
import { type Items, mergeSort } from '../../core/merge-sort.js';

function isPositive(result: unknown): boolean {
  if (typeof result === 'boolean') return result;
  if (typeof result === 'bigint') return BigInt.asIntN(32, result) > 0n;
  throw new TypeError(`compare must return a number, a bigint or a boolean, got ${show(result)}`);
}

/**
 * Sorts an array or a typed array in place, with glibc's comparisons in their order. The result of `compare` is taken
 * as C's `int`: a fraction is cut off, a large value wraps, and true is 1. If it throws, nothing has moved.
 *
 * @example
 * const keys = [3, 1, 2];
 * qsort(keys, (a, b) => a > b); // keys is now [1, 2, 3]
 */
export function qsort<T>(items: Items<T>, compare: (a: T, b: T) => number | bigint | boolean): void {
  checkList('items', items);
  checkFunction('compare', compare);
  mergeSort(items, 0, items.length, (left, right) => {
    const result = compare(left, right);
    return typeof result === 'number' ? (result | 0) > 0 : isPositive(result);
  });
}
