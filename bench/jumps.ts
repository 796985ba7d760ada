/** Jumps and ranks: the first in a process, and later ones. */
import { distance, type Engine, GlibcRandom, Rand48 } from 'glibc-random';
import { best, cold, figure, heading, race, row, STRIDE, time } from './measure.js';

const LOAD = "import { distance, GlibcRandom, Rand48, seedParallelTotal } from 'glibc-random'";
const engines: [string, Engine, string][] = [
  ...([0, 1, 2, 3, 4] as const).map((type): [string, Engine, string] => [
    `type ${type}`,
    new GlibcRandom(1, { type }),
    `new GlibcRandom(1, { type: ${type} })`,
  ]),
  ['rand48', new Rand48(1), 'new Rand48(1)'],
];

function manyJumps(engine: Engine): void {
  for (let i = 0; i < 200; i++) engine.jump(STRIDE);
}

// All jumps are timed first, since `distance` brings other polynomials through the same code.
const jumps = engines.map(([, engine]) => race(200_000, [() => manyJumps(engine)])[0]);

heading(
  'generator',
  'the first 62-bit jump, µs',
  'a later one, µs',
  'the first `distance`, µs',
  'a later one, µs',
);
for (const [i, [name, engine, make]] of engines.entries()) {
  // One draw back is the far end of the period, and the longest search.
  const behind = engine.clone().jump(-1);
  const figures = [
    1000 * cold(`${LOAD}; const engine = ${make}`, `engine.jump(${STRIDE}n)`),
    jumps[i],
    1000 *
      cold(`${LOAD}; const engine = ${make}, behind = engine.clone().jump(-1)`, 'distance(engine, behind)'),
    best(2, () => time(1000, () => distance(engine, behind), 0.3)),
  ];
  row(name, ...figures.map(figure));
}
const placing = cold(LOAD, 'seedParallelTotal(42, 999_999, 1e6, 1e15 - 7e8)');
console.log(
  `\nSeeding rank 999,999 of a million, and placing it among 10^15 draws, takes a new process ${figure(1000 * placing)} µs.`,
);
