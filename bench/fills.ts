/** Block fills of 65,536 values. */
import { type Engine, GlibcRandom, Rand48 } from 'glibc-random';
import { LaggedFibonacci } from 'glibc-random/engines';
import { best, figure, heading, race, row, seconds, timeC } from './measure.js';

const LENGTH = 65_536;
const PAGE_WORDS = 1024;
const space = new Int32Array(LENGTH + PAGE_WORDS);
const words = space.subarray(0, LENGTH);
const doubles = new Float64Array(LENGTH);

/** @param loop the time of C's loop */
function compare(what: string, engine: Engine, out: Int32Array | Float64Array, loop: number): void {
  const fill = (): unknown => (out instanceof Float64Array ? engine.fillDouble(out) : engine.fill(out));
  const [ours, plain] = race(LENGTH, [fill, () => out.fill(12345)]);
  row(what, figure(ours), figure(loop), `${figure(loop / ours)}x`, `${figure(ours / plain)}x`);
}

heading('what', 'ours, ns a value', "C's loop, ns", 'speed-up', "time over a memory fill's");
for (const type of [0, 1, 2, 3, 4] as const) {
  const engine = new GlibcRandom(1, { type });
  const size = engine.toBytes().length;
  compare(`\`fill\`, type ${type}`, engine, words, timeC('timeRandomR', 4e6, size));
  compare(`\`fillDouble\`, type ${type}`, engine, doubles, timeC('timeDoublesR', 4e6, size));
}

// Every word offset in a page gets a quick look, in several passes so that a noisy moment marks none of them.
const engine = new GlibcRandom();
const views = Array.from({ length: PAGE_WORDS }, (_, offset) => space.subarray(offset, offset + LENGTH));
const glance = (view: Int32Array): number => best(4, () => seconds(() => engine.fill(view)));
const passes = Array.from({ length: 8 }, () => views.map(glance));
const least = views.map((_, i) => Math.min(...passes.map((pass) => pass[i])));
const loop = timeC('timeRandomR', 4e6, 128);
compare('`fill`, type 3, at the worst alignment', engine, views[least.indexOf(Math.max(...least))], loop);
compare('`fill`, rand48', new Rand48(1), words, timeC('timeLrand48'));
compare('`fillDouble`, rand48', new Rand48(1), doubles, timeC('timeDrand48'));
compare('`fill`, add (1279, 418)', new LaggedFibonacci({ lags: [1279, 418] }), words, loop);
