/** Jumps, ranks and the placing of processes, with tables warm. */
import { distance, type Engine, GlibcRandom, Rand48, seedParallelTotal } from 'glibc-random';
import { best, costs, STRIDE, time, timeC } from './measure.js';

const call = timeC('timeRandom');

const engines: [string, Engine, number?][] = [
  ['type 0', new GlibcRandom(1, { type: 0 })],
  ['type 1', new GlibcRandom(1, { type: 1 })],
  ['type 2', new GlibcRandom(1, { type: 2 })],
  ['type 3', new GlibcRandom(1, { type: 3 }), 1000],
  ['type 4', new GlibcRandom(1, { type: 4 }), 6000],
  ['rand48', new Rand48(1)],
];
for (const [name, engine, target] of engines)
  costs(
    `a 62-bit jump, ${name}`,
    time(1, () => engine.jump(STRIDE)),
    call,
    target,
  );

// One draw back is the far end of the period, and the longest search.
for (const [name, engine] of engines) {
  const behind = engine.clone().jump(-1);
  costs(
    `\`distance\`, ${name}`,
    best(2, () => time(1, () => distance(engine, behind), 0.3)),
    call,
    1e6,
  );
}

for (const rank of [1, 999_999]) {
  costs(
    `placing rank ${rank.toLocaleString('en')} of 10^6, in 10^15 draws`,
    time(1, () => seedParallelTotal(42, rank, 1e6, 1e15 - 7e8)),
    call,
  );
}
