/** What `locate` and `verify` share: a dump, and the stream to hold it against. */
import type { Command } from 'commander';
import type { LocateOptions } from '../diagnose/locate.js';
import type { DumpOptions } from '../dumps/dump.js';
import { dumpFormatOption, seedingOption, seedOption, typeOption } from './options.js';

/** The parsed options. */
export type DumpCommandOptions = LocateOptions & Pick<DumpOptions, 'format'>;

/** Adds a command that reads a dump. */
export function addDumpCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('[FILE]', 'decimal or hex values: lines, spaces, commas, semicolons or JSON; - is stdin', '-')
    .addOption(seedOption())
    .addOption(typeOption())
    .addOption(seedingOption())
    .addOption(dumpFormatOption())
    .addHelpText('after', `\nExample:\n  ./my-program | glibc-random ${name} --seed 42`);
}
