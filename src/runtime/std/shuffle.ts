/** `shuffle` and `sample`. Where the engine's range allows, libstdc++ gets two numbers from one draw. */
import { checkList, toInteger } from '../../core/checks.js';
import type { Items } from '../../core/merge-sort.js';
import { type Generator, radixOf } from './generator.js';
import { below, belowBig } from './integers.js';
import { type Range, swap, toEnds } from './ranges.js';

/** Below this, the product of a pair's bounds is an `int`, whose division is quicker. */
const MAX_SMALL_PAIR = 46_000;

/** A number below `first` and one below `second`, as the quotient and the remainder of one below their product. */
function pairBelow(gen: Generator, first: number, second: number): [number, number] {
  if (first * second > Number.MAX_SAFE_INTEGER) {
    const both = belowBig(gen, BigInt(first) * BigInt(second));
    return [Number(both / BigInt(second)), Number(both % BigInt(second))];
  }
  const both = below(gen, first * second);
  const quotient = Math.floor(both / second);
  return [quotient, both - quotient * second];
}

/**
 * C++'s `std::shuffle`, in place.
 *
 * @example
 * shuffle(deck, new mt19937(42));
 */
export function shuffle<T>(items: Items<T>, gen: Generator, range?: Range): void {
  const { first, last } = toEnds(items, range);
  const length = last - first;
  const isPaired = length * length < radixOf(gen);
  for (let i = 1; i < length; ) {
    // The pairs end at the last item, so with an even length the second item goes alone.
    if (!isPaired || (length - i) % 2 !== 0) swap(items, first + i, first + below(gen, ++i));
    else if (i < MAX_SMALL_PAIR) {
      const both = below(gen, (i + 1) * (i + 2)) | 0;
      const quotient = (both / (i + 2)) | 0;
      const rest = both - quotient * (i + 2);
      swap(items, first + i++, first + quotient);
      swap(items, first + i++, first + rest);
    } else {
      const pair = pairBelow(gen, i + 1, i + 2);
      swap(items, first + i++, first + pair[0]);
      swap(items, first + i++, first + pair[1]);
    }
  }
}

/** C++'s `std::sample` from a container: a new array of `count` of the items, or of all, in their order (Knuth). */
export function sample<T>(items: ArrayLike<T>, count: number, gen: Generator): T[] {
  checkList('items', items);
  const { length } = items;
  const wanted = Math.min(toInteger('count', count, 0), length);
  const isPaired = length * length < radixOf(gen);
  const taken: T[] = [];
  for (let i = 0; taken.length < wanted; ) {
    const left = length - i;
    for (const number of isPaired && left >= 2 ? pairBelow(gen, left, left - 1) : [below(gen, left)]) {
      if (number < wanted - taken.length) taken.push(items[i]);
      i++;
    }
  }
  return taken;
}
