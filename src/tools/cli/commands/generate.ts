/** `glibc-random generate`: writes a stretch of a stream. */
import { existsSync } from 'node:fs';
import { isatty } from 'node:tty';
import { type Command, Option } from 'commander';
import { toInteger } from '../../../core/checks.js';
import type { Engine } from '../../../core/engine.js';
import type { NamedOptions } from '../../../engines/libraries.js';
import { createEngine } from '../../../engines/named.js';
import { GlibcRandom } from '../../../glibc/glibc-random.js';
import { mapChunks } from '../../../parallel/pool.js';
import { partition } from '../../../split/partition.js';
import { fullCatalog } from '../../diagnose/cxx/families.js';
import { engineForCalls } from '../../diagnose/families.js';
import {
  callsIn,
  hasVariates,
  platformOf,
  type Stream,
  streamFrom,
  streamOn,
  turned,
} from '../../diagnose/stream.js';
import { atDescriptor, type Destination, findDestination, isSameFile } from '../destination.js';
import {
  BLOCK_VALUES,
  checkFormat,
  type Encoding,
  encodeBlock,
  encodeValues,
  FORMATS,
  type Format,
} from '../encode.js';
import { readState } from '../input.js';
import * as shared from '../options.js';
import { checkDestination, type Output, openOutput, openShared, writeWhole } from '../output.js';
import { isPart, partName, removeOldParts } from '../parts.js';
import { TASKS_URL } from '../tasks-url.js';
import { progress } from '../terminal.js';

interface Options extends NamedOptions {
  readonly count: number;
  readonly skip?: bigint;
  readonly engine?: string;
  readonly as?: string;
  readonly format: Format;
  readonly out?: string;
  readonly state?: string;
  readonly saveState?: string;
  readonly stateFormat: 'json' | 'c';
  readonly workers?: number;
  readonly shard?: shared.Shard;
}

/** The files of one run. `parts` is the name before `.partN`, where each rank writes a file of its own. */
interface Files {
  readonly out: Destination;
  readonly saved: Destination | undefined;
  readonly parts: string | undefined;
}

/** Finds the files, and refuses any two whose use would destroy one of them. */
function findFiles({ out = '-', state, saveState, shard, format }: Options): Files {
  if (shard !== undefined && format === 'packed') {
    throw new Error('--format packed cannot be used with --shard: parts would not end on a byte');
  }
  const whole = findDestination(out);
  const isStream =
    whole.descriptor !== undefined || (whole.identity === undefined && !whole.existing?.isDirectory());
  const parts = shard === undefined || format === 'raw' || isStream ? undefined : out;
  const values = shard === undefined || parts === undefined ? whole : findDestination(partName(parts, shard));
  const saved = saveState === undefined ? undefined : findDestination(saveState);
  const read =
    state === '-'
      ? atDescriptor(0, 'stdin')
      : state && existsSync(state)
        ? findDestination(state)
        : undefined;
  // On one descriptor, the state simply follows the values.
  const followsValues = saved?.descriptor !== undefined && values.descriptor !== undefined;
  for (const file of [read, followsValues ? undefined : saved]) {
    if (isSameFile(values, file) || (parts !== undefined && isPart(parts, file))) {
      throw new Error(`--out must not be a state file too, but the values would go to ${file?.name}`);
    }
  }
  if (shard !== undefined && isSameFile(read, saved)) {
    throw new Error(
      'with --shard, --save-state must differ from --state, which other ranks may have yet to read',
    );
  }
  return { out: values, saved, parts };
}

/** The content of `--save-state`: the state after all `count` values, which is the same for every shard. */
function finalState(start: Engine, { count, stateFormat }: Options): string | Uint8Array {
  const end = start.clone().jump(count);
  if (stateFormat === 'json') return `${JSON.stringify(end)}\n`;
  if (end instanceof GlibcRandom) return end.toBytes();
  throw new Error('--state-format c is for the glibc engine only');
}

function openValues(out: Destination, first: number, { shard, format, count }: Options): Promise<Output> {
  const isShared =
    shard !== undefined && format === 'raw' && out.descriptor === undefined && !out.existing?.isFIFO();
  return isShared
    ? openShared(out, 4 * first, toInteger('the size of --out', 4n * BigInt(count), 0))
    : openOutput(out);
}

function* blocksHere(stream: Stream, count: number, encoding: Encoding): Generator<Uint8Array> {
  for (let done = 0; done < count; done += BLOCK_VALUES) {
    const length = Math.min(count - done, BLOCK_VALUES);
    yield stream.isRaw
      ? encodeBlock(stream.start, length, encoding)
      : encodeValues(turned(stream, done), length, encoding);
  }
}

/** Writes `count` values, from the one with the index `first` on. A distribution cannot jump, so it stays on one thread. */
async function writeValues(
  stream: Stream,
  first: number,
  count: number,
  output: Output,
  { format, as, workers = 1, out = '-' }: Options,
): Promise<void> {
  const from = streamFrom(stream, first);
  const encoding = { format, as, platform: platformOf(stream.catalog, stream.start)?.engine, turn: first };
  const task = { module: TASKS_URL, exportName: 'encodeTask', data: encoding, chunkSize: BLOCK_VALUES };
  const blocks =
    workers === 1 || hasVariates(stream)
      ? blocksHere(from, count, encoding)
      : mapChunks<Uint8Array>({ ...task, engine: from.start, iterations: count, workers });
  // Values that go to the terminal are their own sign of life.
  const report = out === '-' && isatty(1) ? () => undefined : progress('generate');
  let done = 0;
  if (format === 'json') await output.write(Buffer.from('['));
  for await (const bytes of blocks) {
    done = Math.min(count, done + BLOCK_VALUES);
    await output.write(format === 'json' && done === count ? bytes.subarray(0, -1) : bytes);
    report(done, count);
  }
  if (format === 'json') await output.write(Buffer.from(']\n'));
  await output.finish();
}

async function generate(options: Options): Promise<void> {
  const { state, shard = { me: 0, p: 1 } } = options;
  const { out, saved, parts } = findFiles(options);
  const [catalog, calls] = [fullCatalog(), callsIn(options.as)];
  const engine =
    state === undefined
      ? createEngine(engineForCalls(catalog, options.engine, calls), options)
      : await readState(state);
  checkFormat(options, engine);
  const stream = streamOn(catalog, engine.jump(options.skip ?? 0), options.as);
  // What can go wrong with the state is found first, so that it costs no run. It is written only after the values.
  const content = saved === undefined ? '' : finalState(stream.start, options);
  if (saved !== undefined) await checkDestination(saved);
  const { first, count } = partition(shard.me, shard.p, options.count);
  await writeValues(stream, first, count, await openValues(out, first, options), options);
  if (parts !== undefined) removeOldParts(parts, shard.p);
  if (saved !== undefined) await writeWhole(saved, content);
}

/** Adds the command. */
export function addGenerate(program: Command): void {
  const formats = 'raw is little-endian 32-bit words; packed has no constant bit, for dieharder';
  const resume = new Option('--state <FILE>', 'start from a saved JSON state or a C setstate buffer');
  program
    .command('generate')
    .description('write the values of a seed, one decimal a line by default')
    .addOption(shared.seedOption())
    .addOption(
      shared.countOption('--count <N>', 'how many values, such as 100, 1e9 or 0x10').makeOptionMandatory(),
    )
    .addOption(shared.wholeOption('--skip <K>', 'first jump K draws, of any size; a negative K goes back'))
    .addOption(shared.typeOption())
    .addOption(shared.seedingOption())
    .addOption(shared.engineOption())
    .addOption(shared.asOption())
    .addOption(new Option('--format <FORMAT>', formats).choices(FORMATS).default('dec'))
    .option('--out <FILE>', 'write here; with --shard, raw ranks share FILE and text ranks write FILE.partME')
    .addOption(resume.conflicts(['seed', 'type', 'seeding', 'engine']))
    .option('--save-state <FILE>', 'save the state after the last value; - is stdout')
    .addOption(
      new Option('--state-format <FORMAT>', 'c saves a buffer for setstate')
        .choices(['json', 'c'])
        .default('json'),
    )
    .addOption(shared.workersOption('threads that draw and format; the output is the same (default: 1)'))
    .addOption(shared.shardOption())
    .addHelpText('after', '\nExample:\n  glibc-random generate --seed 42 --skip 1e18 --count 3')
    .action(generate);
}
