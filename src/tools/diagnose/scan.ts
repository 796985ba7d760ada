/** Looks for some values among a stream's first draws. */
import type { Engine } from '../../core/engine.js';
import { Rand48 } from '../../glibc/rand48.js';
import { sieve } from '../../kernels/sieve.js';
import { BLOCK } from '../../kernels/wasm.js';
import { isWide } from '../../runtime/idioms/sources.js';
import type { Numbers } from '../dumps/numbers.js';
import { cellOf, chanceOf, isShown, type Preimage, preimagesOf } from './preimage.js';
import { drawsOf, firstDifference, type Stream } from './stream.js';

/** Gives the places in the engine's next block at which the values may start. Near its end only some of them are tested. */
type BlockTest = (engine: Engine) => number[];

function sievedTest(preimages: readonly Preimage[]): BlockTest {
  const draws = new Int32Array(BLOCK);
  return (engine) => {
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
function plainTest(stream: Stream, numbers: Numbers, depth: number): BlockTest {
  return (engine) => {
    const places: number[] = [];
    const [draws, valueAt] = drawsOf(stream, engine, BLOCK);
    for (let at = 0; at < BLOCK; at++) {
      const end = Math.min(depth, BLOCK - at);
      let i = 0;
      while (i < end && isShown(numbers, i, valueAt(draws[at + i], i))) i++;
      if (i === end) places.push(at);
    }
    return places;
  };
}

/** After how many outputs of the stream's engine the numbers first stand, within `limit`, or -1. */
export function scan(stream: Stream, numbers: Numbers, limit: number): number {
  const { start, expressions } = stream;
  const preimages = preimagesOf(stream, numbers);
  if (chanceOf(preimages) === 0) return -1;
  const isSievable = expressions.every((expression, i) =>
    cellOf(expression) === 1 ? !isWide(start) : start instanceof Rand48 && preimages[i]?.run !== null,
  );
  const test = isSievable ? sievedTest(preimages) : plainTest(stream, numbers, preimages.length);
  const engine = start.clone();
  // A candidate is confirmed from an engine that follows behind, since a distribution cannot jump.
  const behind = start.clone();
  for (let passed = 0, place = 0; passed < limit; passed += BLOCK) {
    for (const at of test(engine).filter((one) => passed + one < limit)) {
      behind.jump(passed + at - place);
      place = passed + at;
      if (firstDifference(stream, behind.clone(), numbers) < 0) return place;
    }
  }
  return -1;
}
