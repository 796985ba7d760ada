/** The options that several commands share, and how their text becomes values. */
import { InvalidArgumentError, Option } from 'commander';
import { toInteger } from '../../core/checks.js';
import { engineNames } from '../../engines/named.js';
import { SEEDINGS } from '../../glibc/seeding.js';
import { type GlibcType, TYPES } from '../../glibc/types.js';
import { findRank } from '../../parallel/launcher.js';
import { MAX_WORKERS } from '../../parallel/task.js';
import { DUMP_FORMATS } from '../dumps/dump.js';
import { note } from './terminal.js';

const MAX_EXPONENT = 9999;

/** A whole number, exactly, written as 12, -12, 0x10, 1e9, 2.5e9 or 1_000. */
function parseWhole(text: string): bigint {
  const match = /^([-+]?)(?:(0x[\da-f]+)|(\d+)(?:\.(\d+))?(?:e\+?(\d+))?)$/i.exec(text.replaceAll('_', ''));
  const [, sign, hex, whole, decimals = '', exponent = '0'] = match ?? [];
  const fraction = decimals.replace(/0+$/, '');
  const zeros = Number(exponent) - fraction.length;
  if (match === null || zeros < 0)
    throw new InvalidArgumentError('It must be a whole number, such as 42, 1e9 or 0x10.');
  if (Number(exponent) > MAX_EXPONENT)
    throw new InvalidArgumentError(`It is too large: the limit of the exponent is ${MAX_EXPONENT}.`);
  const size = hex === undefined ? BigInt(whole + fraction) * 10n ** BigInt(zeros) : BigInt(hex);
  return sign === '-' ? -size : size;
}

/** An option whose value is a number from `min` to `max`. */
export function countOption(flags: string, description: string, min = 0, max?: number): Option {
  return new Option(flags, description).argParser((text) =>
    toInteger(flags.split(' ')[0], parseWhole(text), min, max),
  );
}

/** An option whose value is a bigint. */
export function wholeOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser(parseWhole);
}

/** `--seed`. */
export function seedOption(): Option {
  return wholeOption('--seed <S>', 'the seed (default: as if unseeded, which for random() is 1)');
}

/** `--type`. */
export function typeOption(): Option {
  return new Option('--type <T>', "glibc's generator type, 0 to 4 (default: 3)").argParser(
    (text) => toInteger('--type', parseWhole(text), 0, TYPES.length - 1) as GlibcType,
  );
}

/** `--seeding`. */
export function seedingOption(): Option {
  return new Option('--seeding <RULE>', 'how the seed fills the ring; glibc unless given').choices(SEEDINGS);
}

/** `--engine`. */
export function engineOption(): Option {
  return new Option(
    '--engine <NAME>',
    `${engineNames().join(', ')}; for example add-1279-418 (default: glibc)`,
  );
}

/** `--as`. */
export function asOption(): Option {
  return new Option(
    '--as <EXPR>',
    "what makes each value, such as 'rand() % 100' or 'normal_distribution(0, 1)'; several, with commas, take turns",
  );
}

/** `--seeds`. */
export function seedsOption(): Option {
  return new Option('--seeds <A..B>', 'try only the seeds from A to B (default: all 2^32)').argParser(
    (text) => {
      const ends = text.split('..');
      if (ends.length !== 2) throw new InvalidArgumentError('It must be A..B, such as 0..1e6.');
      const first = toInteger('A of --seeds', parseWhole(ends[0]), 0, 0xffffffff);
      return [first, toInteger('B of --seeds', parseWhole(ends[1]), first, 0xffffffff)];
    },
  );
}

/** `--workers`. */
export function workersOption(description: string): Option {
  return countOption('--workers <W>', description, 1, MAX_WORKERS);
}

/** `--format`, for a dump that is read. */
export function dumpFormatOption(): Option {
  return new Option(
    '--format <FORMAT>',
    'raw is little-endian 32-bit words; with chars, each character is a value',
  )
    .choices(DUMP_FORMATS)
    .default('auto');
}

/** Which share of the work this process does. */
export interface Shard {
  readonly me: number;
  readonly p: number;
}

function parseShard(text: string): Shard {
  if (text === 'auto') {
    const { me, p, variables, launcher } = findRank(process.env);
    note(`rank ${me} of ${p}, from ${variables} (${launcher})`);
    return { me, p };
  }
  const numbers = text.split('/');
  if (numbers.length !== 2) throw new InvalidArgumentError('It must be auto, or ME/P such as 0/4.');
  const p = toInteger('P of --shard', parseWhole(numbers[1]), 1);
  return { me: toInteger('ME of --shard', parseWhole(numbers[0]), 0, p - 1), p };
}

/** `--shard`. */
export function shardOption(): Option {
  const description = 'do only share ME (from 0) of P; auto reads both from mpirun, mpiexec or srun';
  return new Option('--shard <ME/P|auto>', description).argParser(parseShard);
}
