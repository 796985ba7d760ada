/** `glibc-random compare`: finds where a port left its C original. */
import { type Command, InvalidArgumentError } from 'commander';
import { dataOf, reportOf } from '../../compare/report.js';
import { toSeed } from '../../core/checks.js';
import { atEnd } from '../cleanup.js';
import { wholeOption } from '../options.js';
import { print, printJson, statusLine } from '../terminal.js';

interface Flags {
  readonly c: string;
  readonly port: string;
  readonly seed?: bigint;
  readonly input?: string;
  readonly ignore?: readonly RegExp[];
  readonly json?: boolean;
}

function addPattern(text: string, earlier: readonly RegExp[] = []): RegExp[] {
  try {
    return [...earlier, new RegExp(text)];
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
}

async function run({ c, port, seed, input, ignore = [], json }: Flags): Promise<void> {
  // It holds all the maths tables, which no other command should have to load.
  const { compare } = await import('../../compare/compare.js');
  const show = statusLine();
  let describe = (): string => 'starting';
  const timer = setInterval(
    () => show(() => `compare: ${describe()}, after ${Math.round(process.uptime())} s`),
    250,
  );
  const onStage = (current: () => string): void => {
    describe = current;
  };
  const forced = seed === undefined ? -1 : toSeed(seed);
  const outcome = await compare({ commands: [c, port], input, ignore, forced, atEnd, onStage }).finally(() =>
    clearInterval(timer),
  );
  if (outcome.kind !== 'equal') process.exitCode = 1;
  if (json) printJson(dataOf(outcome));
  if (outcome.kind === 'failed') throw new Error(outcome.message);
  if (!json) print(reportOf(outcome).join('\n'));
}

/** Adds the command. */
export function addCompare(program: Command): void {
  program
    .command('compare')
    .description('run a C program and its port, and say where and why their outputs first differ')
    .requiredOption('--c <COMMAND>', 'the shell command that runs the original, best built with -g')
    .requiredOption('--port <COMMAND>', 'the shell command that runs the port')
    .addOption(wholeOption('--seed <S>', 'force this seed on both, as for srand(time(NULL))'))
    .option('--input <FILE>', 'give both this file as stdin; - is our own')
    .option(
      '--ignore <REGEX>',
      'leave out the lines that match, such as timings; may be repeated',
      addPattern,
    )
    .option('--json', 'print one line with ok, cause, message, outputLine, draw, c and port')
    .addHelpText(
      'after',
      "\nEqual programs run once. To explain a difference, each runs again, up to five times in all.\n\nExample:\n  glibc-random compare --c './sim 100' --port 'node sim.js 100'",
    )
    .action(run);
}
