/** `glibc-random generate`: writes a stretch of a stream. */
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { toInteger } from '../../core/checks.js';
import type { Engine } from '../../core/engine.js';
import { createEngine, type NamedOptions } from '../../engines/named.js';
import { GlibcRandom } from '../../glibc/glibc-random.js';
import { mapChunks } from '../../parallel/pool.js';
import { type Part, partition } from '../../split/partition.js';
import { BLOCK_VALUES, checkFormat, encodeBlock, FORMATS, type Format } from '../encode.js';
import { readState } from '../input.js';
import * as shared from '../options.js';
import { type Output, openAtomic, openShared, STDOUT, STDOUT_PATH, writeWhole } from '../output.js';
import { TASKS_URL } from '../tasks-url.js';
import { progress } from '../terminal.js';

interface Options extends NamedOptions {
  readonly count: number;
  readonly skip?: bigint;
  readonly engine?: string;
  readonly format: Format;
  readonly out?: string;
  readonly state?: string;
  readonly saveState?: string;
  readonly stateFormat: 'json' | 'c';
  readonly workers?: number;
  readonly shard?: shared.Shard;
}

function isSameFile(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && resolve(a) === resolve(b);
}

function checkCombination({ out, state, saveState, shard, format }: Options): void {
  if (isSameFile(out, state) || isSameFile(out, saveState))
    throw new Error('--out must not be a state file too');
  if (shard === undefined) return;
  if (format === 'packed')
    throw new Error('--format packed cannot be used with --shard: parts would not end on a byte');
  if (isSameFile(state, saveState)) {
    throw new Error(
      'with --shard, --save-state must differ from --state, which other ranks may have yet to read',
    );
  }
}

/** The content of `--save-state`: the state after all `count` values, which is the same for every shard. */
function finalState(start: Engine, { count, stateFormat }: Options): string | Uint8Array {
  const end = start.clone().jump(count);
  if (stateFormat === 'json') return `${JSON.stringify(end)}\n`;
  if (end instanceof GlibcRandom) return end.toBytes();
  throw new Error('--state-format c is for the glibc engine only');
}

async function openOutput({ out, shard, format, count }: Options, part: Part): Promise<Output> {
  if (out === undefined || out === '-' || out === STDOUT_PATH) return STDOUT;
  if (shard === undefined) return openAtomic(out);
  if (format === 'raw')
    return openShared(out, 4 * part.first, toInteger('the size of --out', 4n * BigInt(count), 0));
  // Padded, so that a shell's * lists the parts in order.
  return openAtomic(`${out}.part${String(shard.me).padStart(String(shard.p - 1).length, '0')}`);
}

function* blocksHere(engine: Engine, count: number, format: Format): Generator<Uint8Array> {
  for (let left = count; left > 0; left -= BLOCK_VALUES)
    yield encodeBlock(engine, Math.min(left, BLOCK_VALUES), format);
}

async function writeValues(
  engine: Engine,
  count: number,
  output: Output,
  { format, workers = 1 }: Options,
): Promise<void> {
  const task = { module: TASKS_URL, exportName: 'encodeTask', data: format, chunkSize: BLOCK_VALUES };
  const blocks =
    workers === 1
      ? blocksHere(engine, count, format)
      : mapChunks<Uint8Array>({ ...task, engine, iterations: count, workers });
  // Values that go to the terminal are their own sign of life.
  const report = output === STDOUT && process.stdout.isTTY ? () => undefined : progress('generate');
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
  checkCombination(options);
  const { state, saveState, shard = { me: 0, p: 1 } } = options;
  const engine =
    state === undefined ? createEngine(options.engine ?? 'glibc', options) : await readState(state);
  checkFormat(options.format, engine);
  engine.jump(options.skip ?? 0);
  // Both files are opened first, so that a bad path costs no run; the state is only written after the values.
  const saved =
    saveState === undefined
      ? null
      : { content: finalState(engine, options), file: await openAtomic(saveState) };
  const part = partition(shard.me, shard.p, options.count);
  await writeValues(engine.jump(part.first), part.count, await openOutput(options, part), options);
  if (saved !== null) await writeWhole(saved.file, saved.content);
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
    .addOption(new Option('--format <FORMAT>', formats).choices(FORMATS).default('dec'))
    .option('--out <FILE>', 'write here; with --shard, raw ranks share FILE and text ranks write FILE.partME')
    .addOption(resume.conflicts(['seed', 'type', 'seeding', 'engine']))
    .option('--save-state <FILE>', 'save the state after the last value')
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
