/** `glibc-random rank`: tells which draw a saved state is at. */
import type { Command } from 'commander';
import type { Engine } from '../../../core/engine.js';
import { PlatformRand } from '../../../engines/library-rand.js';
import { Minstd } from '../../../engines/minstd.js';
import { createEngine } from '../../../engines/named.js';
import { distance } from '../../../glibc/distance.js';
import { GlibcRandom } from '../../../glibc/glibc-random.js';
import { Rand48 } from '../../../glibc/rand48.js';
import type { Seeding } from '../../../glibc/seeding.js';
import { LAYOUTS } from '../../../glibc/types.js';
import { NEVER_SEEDED, readState } from '../input.js';
import { seedingOption, seedOption } from '../options.js';
import { noAnswer, note, print } from '../terminal.js';

interface Options {
  readonly seed?: bigint;
  readonly seeding?: Seeding;
  readonly engine?: string;
  readonly state: string;
}

/** The freshly seeded engine of the state's kind, and the name of that kind. */
function seededLike(engine: Engine, options: Options): [Engine, string] {
  const { seed, seeding } = options;
  if (options.engine !== undefined && options.engine !== 'glibc')
    return [createEngine(options.engine, options), options.engine];
  if (engine instanceof GlibcRandom)
    return [new GlibcRandom(seed, { type: engine.type, seeding }), `type ${engine.type}`];
  if (engine instanceof Rand48) return [new Rand48(seed), 'rand48'];
  if (engine instanceof PlatformRand) return [new PlatformRand(engine.platform, seed), engine.platform];
  const { engine: name } = engine.toJSON();
  if (engine.gcc !== undefined && name !== 'leapfrog') return [createEngine(name, options), name];
  throw new Error(`for a state of ${name}, give the --engine that made it`);
}

/** Whether the ring would be on the seed's cycle with another rear index, as it is under a header that is out of date. */
function hasStaleHeader(start: Engine, engine: Engine): boolean {
  if (!(engine instanceof GlibcRandom)) return false;
  const bytes = engine.toBytes();
  const header = new DataView(bytes.buffer);
  return Array.from({ length: LAYOUTS[engine.type].degree }).some((_, rear) => {
    header.setInt32(0, 5 * rear + engine.type, true);
    return distance(start, GlibcRandom.fromBytes(bytes)) !== null;
  });
}

async function rank(options: Options): Promise<void> {
  const engine = await readState(options.state, options.engine);
  if (engine instanceof GlibcRandom && engine._snapshot().window.every((word) => word === 0)) {
    throw new Error(`${JSON.stringify(options.state)} is no state file: ${NEVER_SEEDED}`);
  }
  const [start, kind] = seededLike(engine, options);
  const draws = distance(start, engine);
  if (draws === null) {
    const cause = hasStaleHeader(start, engine)
      ? "the seed is right, but the buffer's header is out of date; in C, call setstate(buf) just before saving buf"
      : 'most likely the seed is wrong';
    return noAnswer(`read a ${kind} state, which is not on the cycle of this seed: ${cause}`);
  }
  const hasOneCycle =
    engine instanceof GlibcRandom
      ? engine.type === 0
      : engine instanceof Rand48 || engine instanceof PlatformRand || engine instanceof Minstd;
  note(
    `read a ${kind} state${hasOneCycle ? '; that generator has one cycle, so every seed gives some answer, and this one does not confirm the seed' : ''}`,
  );
  print(String(draws));
}

/** Adds the command. */
export function addRank(program: Command): void {
  program
    .command('rank')
    .description('print how many draws lead from a seed to a saved state')
    .addOption(seedOption())
    .requiredOption(
      '--state <FILE>',
      "a JSON state, a C++ Twister's text, or a C state as bytes or as gdb, od or xxd show them; - is stdin",
    )
    .option(
      '--engine <NAME>',
      'the engine that was seeded, where the state does not tell, as with musl-random or minstd_rand',
    )
    .addOption(seedingOption())
    .addHelpText('after', '\nExample:\n  glibc-random rank --seed 42 --state checkpoint.bin')
    .action(rank);
}
