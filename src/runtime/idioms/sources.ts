/** What an idiom draws from, and how each kind of source stands in for `rand()` and `drand48()`. */
import { largestOutput, show } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { RAND_MAX } from '../../glibc/types.js';

/** An object whose `next()` stands for `rand()`. */
export type Source = Pick<Engine, 'next'>;

/** Where `rand()` comes from: an Engine, a bare function such as `rand`, or an object such as `{ next: rand }`. */
export type IdiomSource = Source | Pick<Engine, 'nextDouble'> | (() => number);

/** The members that any source may have. */
type Members = Partial<Engine>;

function notASource(source: unknown): never {
  throw new TypeError(`engine must be an Engine, or a function such as rand, got ${show(source)}`);
}

/** Whether an engine's values need more than 31 bits. */
export function isWide({ randMax, range }: Members): boolean {
  if (randMax !== undefined) return randMax > RAND_MAX;
  return range !== undefined && largestOutput(range) > RAND_MAX;
}

/** What `RAND_MAX` stands for with this source. */
export function randMaxOf(source: IdiomSource): number {
  if (typeof source === 'function') return RAND_MAX;
  return Math.min((source as Members | undefined)?.randMax ?? RAND_MAX, RAND_MAX);
}

/** The one draw of an object that is no whole Engine. */
function drawBare(source: IdiomSource): number {
  const members = (source ?? {}) as Members;
  if (typeof members.next === 'function') return members.next();
  return typeof members.nextDouble === 'function' ? members.nextDouble() : notASource(source);
}

function notRand(value: unknown): never {
  const fix =
    typeof value === 'number' && value > 0 && value < 1
      ? 'for a fraction such as that of drand48, use it as it is, or use randScaled'
      : 'pass rand or lrand48, or an Engine that states its range';
  throw new RangeError(
    `this idiom stands for rand(), an integer from 0 to RAND_MAX, but drew ${show(value)}; ${fix}`,
  );
}

/** One `rand()`. An engine whose values are too wide for it gives the top 31 bits of its fraction. */
export function drawRand(source: IdiomSource): number {
  let value: number;
  if (typeof source === 'function') value = source();
  else if (typeof (source as Members | undefined)?.next !== 'function') value = drawBare(source);
  else if (isWide(source)) value = Math.floor((source as Engine).nextDouble() * 0x80000000);
  else value = (source as Engine).next();
  return (value & RAND_MAX) === value ? value & RAND_MAX : notRand(value);
}

const block = /* @__PURE__ */ new Int32Array(4096);
const OWN_NEXT = /* @__PURE__ */ (() => GlibcRandom.prototype.next)();

/** Whether a `fill` pays, and stands for this source's `next`, which a subclass or a watcher may have replaced. */
export function canDrawBlock(source: IdiomSource, wanted: number): source is GlibcRandom {
  return wanted >= 512 && (source as Members | undefined)?.next === OWN_NEXT;
}

/** Up to `wanted` values of `rand()` at once. They hold until the next call. */
export function drawBlock(source: GlibcRandom, wanted: number): Int32Array {
  return source.fill(block.subarray(0, wanted));
}

function notFraction(value: unknown): never {
  throw new RangeError(
    `this idiom stands for drand48(), a fraction from 0 up to 1, but drew ${show(value)}; pass drand48, or globalRandom for rand() / (RAND_MAX + 1.0)`,
  );
}

/** One `drand48()`. */
export function drawFraction(source: IdiomSource): number {
  let value: number;
  if (typeof source === 'function') value = source();
  else if (typeof (source as Members | undefined)?.nextDouble === 'function')
    value = (source as Engine).nextDouble();
  else value = drawBare(source);
  return value >= 0 && value < 1 ? value : notFraction(value);
}

/** Requires something that can be drawn from, without drawing. */
export function checkSource(source: IdiomSource): void {
  const { next, nextDouble } = (source ?? {}) as Members;
  if (![source, next, nextDouble].some((draw) => typeof draw === 'function')) notASource(source);
}
