/** What `verify`, `locate` and `identify` share: reading a dump, with a stream in hand or without. */
import type { Command } from 'commander';
import { show } from '../core/checks.js';
import { streamOf } from '../diagnose/identify.js';
import { likelySource } from '../diagnose/other-source.js';
import { chanceOf, MAX_CHANCE, preimagesOf } from '../diagnose/preimage.js';
import { ENOUGH_VALUES } from '../diagnose/recover.js';
import { firstDifference, type Stream, type StreamOptions } from '../diagnose/stream.js';
import { type DumpOptions, readBlocks } from '../dumps/dump.js';
import type { Judge } from '../dumps/layout.js';
import { joined, type Numbers, sliceOf, toNumbers } from '../dumps/numbers.js';
import type { Block } from '../dumps/scanner.js';
import { createEngine } from '../engines/named.js';
import { RAND_MAX } from '../glibc/types.js';
import { libraryEngines } from '../platforms/named.js';
import { readBytes } from './input.js';
import {
  asOption,
  dumpFormatOption,
  engineOption,
  seedingOption,
  seedOption,
  typeOption,
} from './options.js';
import { note } from './terminal.js';

/** The parsed options. */
export type DumpCommandOptions = Omit<StreamOptions, 'engine'> &
  Pick<DumpOptions, 'format' | 'column'> & { readonly engine?: string };

/** Adds a command that reads a dump. */
export function addDumpCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument(
      '[FILE]',
      'what a program printed: values, also among labels, counters and titles; - is stdin',
      '-',
    )
    .addOption(asOption())
    .option('--column <C>', 'the columns that hold the values: 2, or 2,3, or a name from the header')
    .addOption(typeOption())
    .addOption(dumpFormatOption());
}

/** Adds a command that holds a dump against the stream of one seed. */
export function addStreamCommand(program: Command, name: string, description: string): Command {
  return addDumpCommand(program, name, description)
    .addOption(seedOption())
    .addOption(engineOption())
    .addOption(seedingOption())
    .addHelpText('after', `\nExample:\n  ./my-program | glibc-random ${name} --seed 42 --as 'rand() % 100'`);
}

/** The options as the library takes them. It knows the generators of C libraries by name, and any other as an Engine. */
export function withEngine<Options extends DumpCommandOptions>(
  options: Options,
): Omit<Options, 'engine'> & StreamOptions {
  const { engine } = options;
  return {
    ...options,
    engine:
      engine === undefined || Object.hasOwn(libraryEngines(), engine)
        ? engine
        : createEngine(engine, options),
  };
}

/** How many of the numbers are the first values of this stream; 0 if chance would match as many. */
export function leadingMatches(stream: Stream, numbers: Numbers): number {
  const wrong = firstDifference(stream, stream.start.clone(), numbers);
  const count = wrong < 0 ? numbers.values.length : wrong;
  return chanceOf(preimagesOf(stream.expression, sliceOf(numbers, 0, count))) < MAX_CHANCE ? count : 0;
}

/** Only this many lines that hold no draw are reported. */
const MAX_NOTES = 10;

/** The blocks of a dump. What is set aside goes to stderr. */
export async function* readValues(
  file: string,
  options: DumpCommandOptions,
  stream?: Stream,
  judge?: Judge,
): AsyncGenerator<Block> {
  let notes = 0;
  const onNote = (message: string): void => (++notes <= MAX_NOTES ? note(message) : undefined);
  const onTitle = (line: number, text: string): void =>
    onNote(`line ${line} was read as a title or a remark: ${show(text)}`);
  // Where the stream in hand settles nothing, one of the likely other streams may.
  const anyLikely: Judge = (numbers) => {
    const source = likelySource(numbers, { seed: options.seed, as: options.as }, 0xffff);
    return source === undefined ? 0 : leadingMatches(streamOf(source), numbers);
  };
  try {
    yield* readBlocks(readBytes(file), {
      format: options.format,
      column: options.column,
      judges: judge === undefined ? [anyLikely] : [judge, anyLikely],
      known: [RAND_MAX, ...(options.seed === undefined ? [] : [Number(options.seed)])],
      largest: stream?.isRaw ? stream.expression.last : Number.MAX_SAFE_INTEGER,
      isSigned: stream?.expression.call === 'mrand48',
      onTitle,
      onNote,
    });
  } finally {
    if (notes > MAX_NOTES) note(`and so on, for ${notes - MAX_NOTES} more lines`);
  }
}

/** Says that a labelled number was not the next value of the stream. */
export function setAside({ values }: Block, doubt: string): void {
  note(`${doubt.split(':')[0]}: set aside ${values[0]}, which has a label and is not the next value`);
}

/** The first sure numbers of a dump, and the blocks that they came in. `blocks` goes on after those. */
export async function readHead(blocks: AsyncIterator<Block>): Promise<{ head: Numbers; taken: Block[] }> {
  const taken: Block[] = [];
  let head = toNumbers([]);
  // A number in doubt ends the head, since the stream has yet to say whether it is a draw.
  while (head.values.length < ENOUGH_VALUES && taken.at(-1)?.doubt === undefined) {
    const { done, value } = await blocks.next();
    if (done) break;
    taken.push(value);
    if (value.doubt === undefined) head = joined(head, value, ENOUGH_VALUES);
  }
  return { head, taken };
}

/** Follows a whole dump from the start of `stream`. It gives how many values follow, and whether those are all. */
export async function follow(
  stream: Stream,
  taken: readonly Block[],
  rest: AsyncIterable<Block>,
): Promise<{ count: number; isAll: boolean }> {
  const engine = stream.start.clone();
  let count = 0;
  for (const blocks of [taken, rest]) {
    for await (const block of blocks) {
      if (block.doubt !== undefined && firstDifference(stream, engine.clone(), block) >= 0) {
        setAside(block, block.doubt);
        continue;
      }
      const wrong = firstDifference(stream, engine, block);
      if (wrong >= 0) return { count: count + wrong, isAll: false };
      count += block.values.length;
    }
  }
  return { count, isAll: true };
}
