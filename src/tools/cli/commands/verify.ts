/** `glibc-random verify`: holds a program's values against those of a seed. */
import type { Command } from 'commander';
import { fullCatalog } from '../../diagnose/cxx/families.js';
import { dueOf } from '../../diagnose/stream.js';
import { Verifier } from '../../diagnose/verify.js';
import { describeUnchecked } from '../../dumps/dump.js';
import { DumpError } from '../../dumps/errors.js';
import type { Checker } from '../../dumps/layout.js';
import {
  addStreamCommand,
  type DumpCommandOptions,
  likelyStream,
  MATCH_ADVICE,
  readValues,
  withAdvice,
  withEngine,
} from '../dump-command.js';
import { countOption, wholeOption } from '../options.js';
import { print } from '../terminal.js';

interface Options extends DumpCommandOptions {
  readonly skip?: bigint;
  readonly count?: number;
  readonly strict?: true;
}

const shown = (value: number | bigint): unknown => (Number.isNaN(value) ? 'no value' : value);

async function verify(file: string, options: Options): Promise<void> {
  const verifier = new Verifier(fullCatalog(), withEngine(options));
  let problem: string | undefined;
  const checker: Checker = {
    due: dueOf(verifier.stream),
    find: (readings) => likelyStream(readings, options),
  };
  const { blocks, summary } = readValues(file, options, checker, verifier.stream);
  for await (const block of blocks) {
    const { stream } = verifier;
    problem ??= block.odd?.problem;
    if (!verifier.push(block)) break;
    if (verifier.stream !== stream) checker.due = dueOf(verifier.stream);
  }
  const verdict = verifier.verdict();
  if (verdict.ok) {
    const matching = verdict.count === 1 ? '1 value matches' : `all ${verdict.count} values match`;
    if (!options.strict || summary.unchecked === 0) return print(`ok: ${matching}`);
    print(`not ok: ${describeUnchecked(summary.unchecked)}, although ${matching}`);
  } else {
    const { index, cause } = verdict;
    if (verifier.stream.isRaw && problem !== undefined && cause.source === undefined)
      throw new DumpError(withAdvice(`${problem}; if an expression made it, give --as`, summary));
    const expected = Number.isNaN(verdict.expected)
      ? verdict.expected
      : (verifier.longs?.expected ?? verdict.expected);
    print(
      `mismatch at value ${index + 1}, after ${index} that match: expected ${shown(expected)}, got ${shown(verifier.longs?.actual ?? verdict.actual)}`,
    );
    print(`likely cause: ${cause.message}`);
  }
  if (summary.isGuess) print(MATCH_ADVICE);
  process.exitCode = 1;
}

/** Adds the command. */
export function addVerify(program: Command): void {
  addStreamCommand(
    program,
    'verify',
    "confirm a seed's first values, or show the first difference and its likely cause",
  )
    .addOption(wholeOption('--skip <K>', 'how many draws came before the first value (default: 0)'))
    .addOption(countOption('--count <N>', 'require exactly N values', 1))
    .option('--strict', 'fail if a number was not checked, unless --match or --column has left it out')
    .action(verify);
}
