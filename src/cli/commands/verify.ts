/** `glibc-random verify`: holds a program's values against glibc's. */
import type { Command } from 'commander';
import { Verifier } from '../../diagnose/verify.js';
import { addDumpCommand, type DumpCommandOptions } from '../dump-command.js';
import { readValues } from '../input.js';
import { print } from '../terminal.js';

async function verify(file: string, options: DumpCommandOptions): Promise<void> {
  const verifier = new Verifier(options);
  for await (const block of readValues(file, options.format)) {
    if (!verifier.push(block)) break;
  }
  const verdict = verifier.verdict();
  if (verdict.ok)
    return print(verdict.count === 1 ? 'ok: 1 value matches' : `ok: all ${verdict.count} values match`);
  process.exitCode = 1;
  const { index, expected, actual, cause } = verdict;
  print(`mismatch at value ${index + 1}, after ${index} that match: expected ${expected}, got ${actual}`);
  print(`likely cause: ${cause.message}`);
}

/** Adds the command. */
export function addVerify(program: Command): void {
  addDumpCommand(
    program,
    'verify',
    "confirm a seed's first values, or show the first difference and its likely cause",
  ).action(verify);
}
