/** Looks for some values among a stream's first draws. */
import { type Numbers, sliceOf } from '../dumps/numbers.js';
import { Rand48 } from '../glibc/rand48.js';
import { sieve } from '../kernels/sieve.js';
import { BLOCK } from '../kernels/wasm.js';
import { isWide } from '../porting/sources.js';
import { cellOf, chanceOf, isShown, type Preimage, preimagesOf } from './preimage.js';
import { firstDifference, type Stream, valuesOf } from './stream.js';

/** Gives the places in the next block at which the values may start. Near its end only some of them are tested. */
type BlockTest = () => number[];

function sievedTest({ start }: Stream, preimages: readonly Preimage[]): BlockTest {
  const engine = start.clone();
  const draws = new Int32Array(BLOCK);
  return () => {
    const places: number[] = [];
    const found = sieve(preimages[0].filter, engine.fill(draws));
    for (let f = 0; f < found.length; f++) {
      const at = found[f];
      // The second value goes first, since the sieve has mostly seen to the first.
      const end = Math.min(preimages.length, BLOCK - at);
      let i = 1;
      while (i < end && preimages[i].accepts(draws[at + i])) i++;
      if (i >= end && preimages[0].accepts(draws[at])) places.push(at);
    }
    return places;
  };
}

/** For an engine whose `next()` is not what the filters expect. */
function plainTest(stream: Stream, numbers: Numbers): BlockTest {
  const engine = stream.start.clone();
  return () => {
    const places: number[] = [];
    const values = valuesOf(stream, engine, BLOCK);
    for (let at = 0; at < BLOCK; at++) {
      const end = Math.min(numbers.values.length, BLOCK - at);
      let i = 0;
      while (i < end && isShown(numbers, i, values[at + i])) i++;
      if (i === end) places.push(at);
    }
    return places;
  };
}

/** Where the numbers first stand within `limit` draws of the stream's start, or -1. */
export function scan(stream: Stream, numbers: Numbers, limit: number): number {
  const { start, expression } = stream;
  const preimages = preimagesOf(expression, numbers);
  if (chanceOf(preimages) === 0) return -1;
  const isSievable =
    cellOf(expression) === 1 ? !isWide(start) : start instanceof Rand48 && preimages[0].run !== null;
  const test = isSievable
    ? sievedTest(stream, preimages)
    : plainTest(stream, sliceOf(numbers, 0, preimages.length));
  for (let passed = 0; passed < limit; passed += BLOCK) {
    const found = test().find(
      (at) => passed + at < limit && firstDifference(stream, start.clone().jump(passed + at), numbers) < 0,
    );
    if (found !== undefined) return passed + found;
  }
  return -1;
}
