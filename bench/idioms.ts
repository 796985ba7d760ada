/** Each idiom beside its expression written out, on the bare `rand` and on an engine. */
import * as library from 'glibc-random';
import { figure, heading, ownLoop, race, row } from './measure.js';

const COUNT = 20_000;
const scope = {
  ...library,
  engine: new library.GlibcRandom(),
  engine48: new library.Rand48(1),
  items: Array.from({ length: COUNT }, (_, i) => i),
};

const SWAP = 'const item = items[i]; items[i] = items[j]; items[j] = item;';

/** An idiom, and what it stands for. SOURCE and DRAW are filled in. */
const IDIOMS = [
  ['sum += unitClosed(SOURCE)', 'sum += DRAW / 2147483647'],
  ['sum += unitHalfOpen(SOURCE)', 'sum += DRAW / 2147483648'],
  ['sum += unitFloat(SOURCE)', 'sum += Math.fround(DRAW) / 2147483648'],
  ['sum ^= randModulo(SOURCE, 100)', 'sum ^= DRAW % 100'],
  ['sum ^= randBucket(SOURCE, 100)', 'sum ^= DRAW / 21474837'],
  ['sum ^= randScaled(SOURCE, 100)', 'sum ^= DRAW * 100'],
  ['if (i === 0) randomShuffle(SOURCE, items); else break', `{ const j = DRAW % (i + 1); ${SWAP} }`],
  [
    'if (i === 0) forwardShuffle(SOURCE, items); else break',
    `{ const j = i + (DRAW % (items.length - i)); ${SWAP} }`,
  ],
];

heading('idiom', 'on the bare function, ns', 'over written out', 'on an engine, ns', 'over written out');
for (const pair of IDIOMS) {
  const name = /(\w+)\(SOURCE/.exec(pair[0])?.[1];
  const sources =
    name === 'randScaled'
      ? [
          ['drand48', 'drand48()'],
          ['engine48', 'engine48.nextDouble()'],
        ]
      : [
          ['rand', 'rand()'],
          ['engine', 'engine.next()'],
        ];
  const cells = sources.flatMap(([source, draw]) => {
    const loops = pair.map((text) =>
      ownLoop(scope, COUNT, text.replace('SOURCE', source).replace('DRAW', draw)),
    );
    const [idiom, writtenOut] = race(COUNT, loops, 0.8);
    return [figure(idiom), `${(idiom / writtenOut).toFixed(2)}x`];
  });
  row(`\`${name}\``, ...cells);
}
