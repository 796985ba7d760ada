/** What `verify`, `locate` and `identify` share: reading a dump, with a stream in hand or without. */
import type { Command } from 'commander';
import { show } from '../../core/checks.js';
import { createEngine } from '../../engines/named.js';
import { RAND_MAX } from '../../glibc/types.js';
import { fullCatalog } from '../diagnose/cxx/families.js';
import { familyIn } from '../diagnose/families.js';
import { streamOf } from '../diagnose/inquiry.js';
import { likelySource } from '../diagnose/other-source.js';
import { ENOUGH_VALUES } from '../diagnose/recover.js';
import { TINY_SEEDS } from '../diagnose/search-plan.js';
import { dueOf, firstDifference, type Stream, type StreamOptions, turned } from '../diagnose/stream.js';
import { type DumpOptions, readBlocks } from '../dumps/dump.js';
import { DumpError } from '../dumps/errors.js';
import type { Due } from '../dumps/fit.js';
import type { Checker } from '../dumps/layout.js';
import { joined, type Numbers, toNumbers } from '../dumps/numbers.js';
import type { Block, Summary } from '../dumps/reader.js';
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
  Pick<DumpOptions, 'format' | 'column' | 'match'> & { readonly engine?: string };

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
    .option(
      '--match <REGEX>',
      'the values are the groups of every match in a line, or the whole matches; nothing is then guessed',
    )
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

/** The options as the library takes them. It knows the generators that it can search by name, and any other as an Engine. */
export function withEngine<Options extends DumpCommandOptions>(
  options: Options,
): Omit<Options, 'engine'> & StreamOptions {
  const { engine } = options;
  return {
    ...options,
    engine:
      engine === undefined || familyIn(fullCatalog(), engine) !== undefined
        ? engine
        : createEngine(engine, options),
  };
}

/** The stream of the first reading that a likely source gives: the seed in hand, a recovered state, or a small seed. */
export function likelyStream(
  readings: readonly Numbers[],
  { seed, as }: DumpCommandOptions,
): Due | undefined {
  const catalog = fullCatalog();
  for (const lastSeed of [TINY_SEEDS - 1, 0xffff]) {
    for (const numbers of readings) {
      const source = likelySource(catalog, numbers, { seed, as }, lastSeed, TINY_SEEDS);
      if (source !== undefined) return dueOf(streamOf(catalog, source));
    }
  }
  return undefined;
}

/** stderr gets at most this many lines about what was set aside. */
const MAX_NOTES = 10;

/** What follows a failure that may come from a wrong guess. */
export const MATCH_ADVICE = 'which numbers are values was guessed; to say it exactly, give --match REGEX';

/** `message`, with that advice if the reading was a guess. */
export function withAdvice(message: string, { isGuess }: Summary): string {
  return isGuess ? `${message}; ${MATCH_ADVICE}` : message;
}

/** The blocks of a dump. What is set aside goes to stderr, at the end, and `summary` is then filled in. */
export function readValues(
  file: string,
  options: DumpCommandOptions,
  checker: Checker,
  stream?: Stream,
): { blocks: AsyncGenerator<Block>; summary: Summary } {
  const summary = { unchecked: 0, isGuess: false };
  return { blocks: blocksOf(file, options, checker, summary, stream), summary };
}

async function* blocksOf(
  file: string,
  options: DumpCommandOptions,
  checker: Checker,
  summary: Summary,
  stream?: Stream,
): AsyncGenerator<Block> {
  const notes: string[] = [];
  let [count, title] = [0, ''];
  try {
    yield* readBlocks(readBytes(file), {
      format: options.format,
      column: options.column,
      match: options.match,
      onEnd: (found) => Object.assign(summary, found),
      checker,
      known: [RAND_MAX, ...(options.seed === undefined ? [] : [Number(options.seed)])],
      largest: stream?.isRaw ? stream.expressions[0].last : Number.MAX_SAFE_INTEGER,
      isSigned: stream?.expressions[0].call === 'mrand48',
      onTitle: (line, text) => {
        if (title === '' && !/\d/.test(text))
          title = `line ${line} was read as a title or a remark: ${show(text)}`;
      },
      onNote: (message) => ++count > MAX_NOTES || notes.push(message),
    });
  } catch (error) {
    const isGuess = options.match === undefined && !/raw|chars/.test(options.format ?? '');
    if (error instanceof DumpError && isGuess && !/is empty|not text/.test(error.message))
      error.message += '; or say which numbers are values, with --match REGEX';
    throw error;
  } finally {
    if (count > MAX_NOTES)
      notes[MAX_NOTES - 1] = `and the numbers of ${count - MAX_NOTES + 1} more kinds of line were set aside`;
    if (title !== '' && count < MAX_NOTES) note(title);
    for (const message of notes) note(message);
  }
}

/** The first numbers of a dump, and the blocks that they came in. `blocks` goes on after those. */
export async function readHead(blocks: AsyncIterator<Block>): Promise<{ head: Numbers; taken: Block[] }> {
  const taken: Block[] = [];
  let head = toNumbers([]);
  while (head.values.length < ENOUGH_VALUES) {
    const { done, value } = await blocks.next();
    if (done) break;
    taken.push(value);
    head = joined(head, value, ENOUGH_VALUES);
  }
  return { head, taken };
}

/** Follows a whole dump from the start of `stream`. It gives how many values follow, and whether those are all. */
export async function follow(
  stream: Stream,
  checker: Checker,
  taken: readonly Block[],
  rest: AsyncIterable<Block>,
): Promise<{ count: number; isAll: boolean }> {
  const engine = stream.start.clone();
  let count = 0;
  checker.due = dueOf(stream);
  for (const blocks of [taken, rest]) {
    for await (const block of blocks) {
      const wrong = firstDifference(turned(stream, count), engine, block);
      if (wrong >= 0) return { count: count + wrong, isAll: false };
      count += block.values.length;
    }
  }
  return { count, isAll: true };
}
