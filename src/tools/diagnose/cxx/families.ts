/** C++'s engines, and the catalog that has them beside C's. */
import { MinstdRand0 } from '../../../engines/minstd.js';
import { Mt19937 } from '../../../engines/twister.js';
import { stepMinstd } from '../../../glibc/seeding.js';
import { ALL_SEEDS, type Catalog, cCatalog, type Family } from '../families.js';
import type { SearchedFamily } from '../hypotheses.js';
import { cxxHypotheses, type EarlyOutputs } from './hypotheses.js';
import { EARLY, earlyOutputs, LANES, twisterOrigin } from './twister.js';
import { variatesOf } from './variates.js';

function earlyMinstd(first: number, out: Uint32Array): void {
  for (let lane = 0; lane < LANES; lane++) out[lane * EARLY] = stepMinstd((first + lane) % 0x7fffffff || 1);
  for (let i = 1; i < EARLY; i++)
    for (let at = i; at < LANES * EARLY; at += EARLY) out[at] = stepMinstd(out[at - 1]);
}

/** Every generator that `identify` knows. */
export function fullCatalog(): Catalog {
  const described = (
    engine: string,
    early: EarlyOutputs,
    parts: Pick<Family, 'make'> & Partial<Family>,
  ): Family => {
    const hypothesesOf: SearchedFamily['hypothesesOf'] = (numbers, as) =>
      cxxHypotheses(catalog, family, early, numbers, as);
    const family: SearchedFamily = {
      engine,
      where: engine,
      call: 'gen',
      seedCount: ALL_SEEDS,
      irregular: [],
      hypothesesOf,
      ...parts,
    };
    return family;
  };
  const families = [
    ...cCatalog().families,
    described('mt19937', earlyOutputs, {
      make: ({ seed, state }) => (state === undefined ? new Mt19937(seed) : Mt19937.fromString(state)),
      ownCalls: ['gen', 'distribution'],
      originOf: twisterOrigin,
    }),
    described('default_random_engine', earlyMinstd, { make: ({ seed }) => new MinstdRand0(seed) }),
  ];
  const catalog: Catalog = { families, variatesOf };
  return catalog;
}
