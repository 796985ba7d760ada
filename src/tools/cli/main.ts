#!/usr/bin/env node
/** The `glibc-random` command. */
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { addAnalyze } from './commands/analyze.js';
import { addCompare } from './commands/compare.js';
import { addConform } from './commands/conform.js';
import { addCompilers, compile, isCompiler } from './commands/emcc.js';
import { addGenerate } from './commands/generate.js';
import { addIdentify } from './commands/identify.js';
import { addLocate } from './commands/locate.js';
import { addPi } from './commands/pi.js';
import { addRank } from './commands/rank.js';
import { addVerify } from './commands/verify.js';
import { clearProgress, note, writeMessage, writeResult } from './terminal.js';

const BAD_USAGE = 2;

function fail(error: NodeJS.ErrnoException): void {
  // A closed pipe is a reader that has seen enough.
  if (error.code === 'EPIPE') return;
  if (!(error instanceof CommanderError)) note(error.message);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_USAGE;
}

const program = new Command('glibc-random')
  .description("glibc's random() bit for bit, with jumps, rank and parallel streams. Not for secrets.")
  .version(createRequire(import.meta.url)('../package.json').version)
  .addHelpText('after', '\nExit status: 0, or 1 for a mismatch or no answer, or 2 for bad usage or input.')
  .configureOutput({ writeOut: writeResult, writeErr: writeMessage })
  .exitOverride();
for (const add of [
  addCompare,
  addCompilers,
  addConform,
  addGenerate,
  addRank,
  addLocate,
  addVerify,
  addIdentify,
  addPi,
  addAnalyze,
])
  add(program);

const [name = '', ...args] = process.argv.slice(2);
const asksForHelp = args.length === 1 && /^(-h|--help)$/.test(args[0]);
(isCompiler(name) && !asksForHelp ? compile(name, args) : program.parseAsync())
  .catch(fail)
  .finally(clearProgress);
