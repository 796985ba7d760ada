/** `glibc-random compare`: finds where a port left its C original. */
import { type Command, InvalidArgumentError } from 'commander';
import { toSeed } from '../../../core/checks.js';
import { atEnd } from '../cleanup.js';
import { wholeOption } from '../options.js';
import { note, print, printJson, statusLine } from '../terminal.js';

interface Flags {
  readonly c?: string;
  readonly port?: string;
  readonly seed?: bigint;
  readonly input?: string;
  readonly dir?: string;
  readonly ignore?: readonly RegExp[];
  readonly stderr?: boolean;
  readonly strict?: boolean;
  readonly timeout?: number;
  readonly explainTime?: number;
  readonly cflags?: boolean;
  readonly json?: boolean;
}

function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('It must be a number of seconds above 0.');
  return Number(text);
}

function addPattern(text: string, earlier: readonly RegExp[] = []): RegExp[] {
  try {
    return [...earlier, new RegExp(text)];
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

async function run({
  c,
  port,
  seed,
  input,
  dir = '.',
  ignore = [],
  strict = false,
  stderr = false,
  timeout,
  explainTime,
  cflags,
  json,
}: Flags): Promise<void> {
  if (cflags) return print((await import('../../compare/run/shim.js')).cflags());
  if (c === undefined || port === undefined)
    throw new Error(`required option '${c === undefined ? '--c' : '--port'} <COMMAND>' not specified`);
  // These hold all the maths tables, which no other command should have to load.
  const { compare } = await import('../../compare/compare.js');
  const { dataOf, messageOf, reportOf, showDifference } = await import('../../compare/report/report.js');
  const show = statusLine();
  let describe = (): string => 'starting';
  const timer = setInterval(
    () => show(() => `compare: ${describe()}, after ${Math.round(process.uptime())} s`),
    250,
  );
  const outcome = await compare({
    commands: { c, port },
    dir,
    input,
    ignore,
    forced: seed === undefined ? -1 : toSeed(seed),
    isStrict: strict,
    withStderr: stderr,
    deadline: 1000 * (timeout ?? Number.POSITIVE_INFINITY) + performance.now(),
    explainTime: explainTime === undefined ? undefined : 1000 * explainTime,
    atEnd,
    onStage: (current) => {
      describe = current;
    },
    onWait: note,
    onDifference: (difference) => json || print(showDifference(difference).join('\n')),
  }).finally(() => clearInterval(timer));
  if (outcome.kind !== 'equal') process.exitCode = 1;
  if (json) printJson(dataOf(outcome));
  if (outcome.kind === 'failed') throw new Error(messageOf(outcome));
  if (!json) print(reportOf(outcome).join('\n'));
}

/** Adds the command. */
export function addCompare(program: Command): void {
  program
    .command('compare')
    .description('run a C program and its port, and say where and why their outputs or files first differ')
    .option('--c <COMMAND>', 'the shell command that runs the original, best built with -g')
    .option('--port <COMMAND>', 'the shell command that runs the port')
    .addOption(
      wholeOption('--seed <S>', 'force this seed on both, as for srand(time(NULL)) or random_device'),
    )
    .option('--input <FILE>', 'give both this file as stdin; - is our own')
    .option(
      '--dir <DIR>',
      'give each run a copy of this folder, which holds the working folder, for a program that writes to ../results',
    )
    .option(
      '--ignore <REGEX>',
      'leave out the lines that match, such as timings; may be repeated',
      addPattern,
    )
    .option('--strict', 'also require the same seeds, counts of draws, and unrounded values behind the text')
    .option('--stderr', 'also require the same stderr')
    .option('--timeout <SECONDS>', 'stop after this long, with what is known by then', parseSeconds)
    .option(
      '--explain-time <SECONDS>',
      'how long explaining a difference may take; by default 11, plus five times the first run',
      parseSeconds,
    )
    .option('--cflags', "only print the flags that let compare see C++'s engines, distributions and sorts")
    .option(
      '--json',
      'print one line with ok, cause, sure, message, file, outputLine, draw, c, port and suspects',
    )
    .addHelpText(
      'after',
      "\nEqual programs run once. To explain a difference, each runs again, up to five times in all.\n\nExample:\n  glibc-random compare --c './sim 100' --port 'node sim.js 100'",
    )
    .action(run);
}
