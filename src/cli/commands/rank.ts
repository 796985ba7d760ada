/** `glibc-random rank`: tells which draw a saved state is at. */
import type { Command } from 'commander';
import type { Engine } from '../../core/engine.js';
import { distance } from '../../glibc/distance.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { Rand48 } from '../../glibc/rand48.js';
import type { Seeding } from '../../glibc/seeding.js';
import { readState } from '../input.js';
import { seedingOption, seedOption } from '../options.js';
import { noAnswer, print } from '../terminal.js';

interface Options {
  readonly seed?: bigint;
  readonly seeding?: Seeding;
  readonly state: string;
}

function seededLike(engine: Engine, { seed, seeding }: Options): Engine {
  if (engine instanceof GlibcRandom) return new GlibcRandom(seed, { type: engine.type, seeding });
  if (engine instanceof Rand48) return new Rand48(seed);
  throw new Error(`rank reads glibc and rand48 states, got ${engine.toJSON().engine}`);
}

async function rank(options: Options): Promise<void> {
  const engine = await readState(options.state);
  const draws = distance(seededLike(engine, options), engine);
  if (draws !== null) print(String(draws));
  else
    noAnswer('the state is not on the cycle of this seed; in C, call setstate(buf) just before saving buf');
}

/** Adds the command. */
export function addRank(program: Command): void {
  program
    .command('rank')
    .description('print how many draws lead from a seed to a saved state')
    .addOption(seedOption())
    .requiredOption('--state <FILE>', 'a saved JSON state or a C setstate buffer; - is stdin')
    .addOption(seedingOption())
    .addHelpText('after', '\nExample:\n  glibc-random rank --seed 42 --state checkpoint.bin')
    .action(rank);
}
