/** `glibc-random emcc` and `em++`: Emscripten's compilers, with the results of gcc and glibc. */
import type { Command } from 'commander';
import { atEnd } from '../cleanup.js';
import { note } from '../terminal.js';

const COMPILERS = { emcc: 'C', 'em++': 'C++' } as const;

/** Whether a command is one of the two. All its arguments are the compiler's, so they must not be parsed. */
export function isCompiler(name: string): name is keyof typeof COMPILERS {
  return Object.hasOwn(COMPILERS, name);
}

/** Runs one of them. */
export async function compile(name: keyof typeof COMPILERS, args: readonly string[]): Promise<void> {
  const { runCompiler } = await import('../../emscripten/driver.js');
  process.exitCode = await runCompiler(name, args, (message) => note(`warning: ${message}`), atEnd);
}

/** Adds the commands, for the help. */
export function addCompilers(program: Command): void {
  for (const [name, language] of Object.entries(COMPILERS))
    program
      .command(name)
      .description(`compile ${language} to JavaScript with Emscripten, with the results of gcc and glibc`)
      .argument(
        '[ARGUMENTS...]',
        `those of ${name} itself, and --keep-libcxx to do without the headers of g++`,
      )
      .addHelpText(
        'after',
        `\nExample:\n  glibc-random ${name} -O2 sim.${name === 'emcc' ? 'c' : 'cc'} -o sim.js && node sim.js`,
      );
}
