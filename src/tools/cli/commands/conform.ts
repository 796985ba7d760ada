/** `glibc-random conform`: holds a C library, a driver or a generator against glibc. */
import { type Command, Option } from 'commander';
import { toChoice } from '../../../core/checks.js';
import type { ConformOptions } from '../../conform/draws.js';
import { type ConformancePart, reportOn } from '../../conform/report.js';
import { inTemporaryFolder } from '../../host/folder.js';
import { findProgram } from '../../host/programs.js';
import { atEnd } from '../cleanup.js';
import { countOption, engineOption, typeOption } from '../options.js';
import { note, print, printJson, printTable, writeResult } from '../terminal.js';

interface Options extends ConformOptions {
  readonly cc?: string;
  readonly cxx?: string;
  readonly driver?: string;
  readonly draws?: string;
  readonly vectors?: true;
  readonly only?: string;
  readonly timeout: number;
  readonly json?: true;
}

/** Without a C++ compiler, why there is none. This machine's own says nothing of the library that --cc names. */
function cxxOf({ cc, cxx }: Options): string | Error {
  if (cxx !== undefined || (cc === undefined && findProgram('c++'))) return cxx ?? 'c++';
  return new Error(`there is no C++ compiler${cc === undefined ? '' : ' to go with --cc'}; give --cxx`);
}

async function check(names: readonly string[], options: Options): Promise<ConformancePart[]> {
  const { Asker, buildDrivers, checkDraws, checkParts } = await import('../../conform/index.js');
  const { cc = 'cc', driver, draws, only, timeout } = options;
  return inTemporaryFolder(atEnd, async (folder) => {
    const asker = new Asker(folder, atEnd);
    if (draws !== undefined) return [await checkDraws(asker, draws, options, timeout)];
    if (driver !== undefined) return checkParts(asker, names, async () => driver, timeout);
    const cxx = cxxOf(options);
    const isLeftOut = cxx instanceof Error && only === undefined;
    const kept = names.filter((name) => !(name === 'std' && isLeftOut));
    const parts = await checkParts(asker, kept, buildDrivers(asker, kept, cc, cxx), timeout);
    if (isLeftOut) note(`std is left out, since ${cxx.message}`);
    return parts;
  });
}

function printParts(parts: readonly ConformancePart[]): void {
  printTable([
    ['part', 'result', 'cases', 'differing'],
    ...parts.map(({ name, status, cases, differing }) => [name, status, cases, differing]),
  ]);
  for (const { name, first, cause } of parts.filter(({ status }) => status !== 'equal')) {
    print(`\n${name}:`);
    if (first !== null) print(`  ${first}`);
    if (cause !== null) print(`  cause: ${cause}`);
  }
}

async function conform(options: Options): Promise<void> {
  const { draws, type, engine, only } = options;
  if (draws === undefined && (type ?? engine) !== undefined)
    throw new Error('--type and --engine go with --draws');
  if (draws !== undefined && !(draws.includes('{seed}') && draws.includes('{count}')))
    throw new Error("--draws must have {seed} and {count} in it, as in 'python3 mine.py {seed} {count}'");
  const { PARTS, vectorsOf } = await import('../../conform/index.js');
  const all = draws === undefined ? Object.keys(PARTS) : ['random'];
  const asked = only?.split(/[\s,]+/).map((name) => toChoice('each part of --only', name, all)) ?? all;
  const names = all.filter((name) => asked.includes(name));
  if (options.vectors) {
    for (const name of names) writeResult(vectorsOf(name));
    return;
  }
  const report = reportOn(await check(names, options));
  process.exitCode = report.ok ? 0 : 1;
  if (options.json) printJson(report);
  else printParts(report.parts);
}

/** Adds the command. */
export function addConform(program: Command): void {
  const instead = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(
      ['cc', 'cxx', 'driver', 'draws', 'vectors'].filter((name) => !flags.startsWith(`--${name}`)),
    );
  program
    .command('conform')
    .description("check this machine's C library, another one, or your own rand() against glibc")
    .option('--cc <COMMAND>', 'build the driver with this C compiler (default: cc)')
    .option(
      '--cxx <COMMAND>',
      'and with this C++ compiler, for the part std (default: c++, unless --cc is given)',
    )
    .addOption(instead('--driver <COMMAND>', "ask this program, which speaks the driver's protocol"))
    .addOption(
      instead(
        '--draws <COMMAND>',
        'check a program that prints {count} draws after the seed {seed}, one a line',
      ),
    )
    .addOption(instead('--vectors', "only print the questions with glibc's answers, as JSON Lines"))
    .option(
      '--only <PARTS>',
      'some of random, state, reentrant, rand48, math, printf, scanf, qsort and std, with commas',
    )
    .addOption(typeOption())
    .addOption(engineOption())
    .addOption(
      countOption('--timeout <SECONDS>', 'how long one run of the command may take', 1, 86_400).default(20),
    )
    .option('--json', 'print one line with ok and parts')
    .action(conform);
}
