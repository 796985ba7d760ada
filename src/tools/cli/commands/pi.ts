/** `glibc-random pi`: the worked example of the map-reduce. */
import type { Command } from 'commander';
import { GlibcRandom } from '../../../glibc/glibc-random.js';
import type { GlibcType } from '../../../glibc/types.js';
import { mapReduce } from '../../../parallel/map-reduce.js';
import { partition } from '../../../split/partition.js';
import { countOption, type Shard, seedOption, shardOption, typeOption, workersOption } from '../options.js';
import { TASKS_URL } from '../tasks-url.js';
import { print, printJson, progress } from '../terminal.js';

interface Options {
  readonly seed?: bigint;
  readonly type?: GlibcType;
  readonly samples: number;
  readonly workers?: number;
  readonly shard?: Shard;
  readonly json?: boolean;
}

/** A sample takes x and then y. */
const GRAIN = 2;

async function estimate({
  seed,
  type,
  samples: total,
  workers,
  shard = { me: 0, p: 1 },
  json,
}: Options): Promise<void> {
  const { first, count: samples } = partition(shard.me, shard.p, total);
  const hits = await mapReduce<number>({
    module: TASKS_URL,
    exportName: 'piTask',
    engine: new GlibcRandom(seed, { type }).jump(BigInt(first) * BigInt(GRAIN)),
    iterations: samples,
    grain: GRAIN,
    // A worker idles between chunks, so they are larger than by default; a count cannot depend on them.
    chunkSize: Math.min(Math.ceil(samples / 64) || 1, 2 ** 24),
    reduce: (sum, chunkHits) => sum + chunkHits,
    initial: 0,
    workers,
    onProgress: progress('pi'),
  });
  const pi = samples === 0 ? null : (4 * hits) / samples;
  if (json) printJson({ hits, samples, pi });
  else print(`${hits} hits in ${samples} samples${pi === null ? '' : `: pi is about ${pi}`}`);
}

/** Adds the command. */
export function addPi(program: Command): void {
  program
    .command('pi')
    .description("estimate pi from random points, with a serial C program's exact hit count")
    .addOption(seedOption())
    .addOption(typeOption())
    .addOption(countOption('--samples <N>', 'how many points, over all shards', 1).makeOptionMandatory())
    .addOption(workersOption('threads; the result is the same (default: one for each processor)'))
    .addOption(shardOption())
    .option('--json', 'print one line with hits, samples and pi')
    .addHelpText('after', '\nExample:\n  glibc-random pi --seed 42 --samples 1e9 --workers 2')
    .action(estimate);
}
