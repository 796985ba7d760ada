/** `glibc-random verify`: holds a program's values against those of a seed. */
import type { Command } from 'commander';
import { fullCatalog } from '../../diagnose/cxx/families.js';
import { dueOf } from '../../diagnose/stream.js';
import { Verifier } from '../../diagnose/verify.js';
import { DumpError } from '../../dumps/errors.js';
import type { Checker } from '../../dumps/layout.js';
import {
  addStreamCommand,
  type DumpCommandOptions,
  likelyStream,
  readValues,
  withEngine,
} from '../dump-command.js';
import { wholeOption } from '../options.js';
import { print } from '../terminal.js';

async function verify(file: string, options: DumpCommandOptions & { readonly skip?: bigint }): Promise<void> {
  const verifier = new Verifier(fullCatalog(), withEngine(options));
  const { stream } = verifier;
  let problem: string | undefined;
  const checker: Checker = { due: dueOf(stream), find: (readings) => likelyStream(readings, options) };
  for await (const block of readValues(file, options, checker, stream)) {
    problem ??= block.odd?.problem;
    if (!verifier.push(block)) break;
  }
  const verdict = verifier.verdict();
  if (verdict.ok)
    return print(verdict.count === 1 ? 'ok: 1 value matches' : `ok: all ${verdict.count} values match`);
  const { index, expected, actual, cause } = verdict;
  if (stream.isRaw && problem !== undefined && cause.source === undefined)
    throw new DumpError(`${problem}; if an expression made it, give --as`);
  process.exitCode = 1;
  print(`mismatch at value ${index + 1}, after ${index} that match: expected ${expected}, got ${actual}`);
  print(`likely cause: ${cause.message}`);
}

/** Adds the command. */
export function addVerify(program: Command): void {
  addStreamCommand(
    program,
    'verify',
    "confirm a seed's first values, or show the first difference and its likely cause",
  )
    .addOption(wholeOption('--skip <K>', 'how many draws came before the first value (default: 0)'))
    .action(verify);
}
