/** Builds the driver with the user's compilers. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quoted } from '../host/quoting.js';
import type { Asker } from './ask.js';

/** The folder of the driver's source, which the build copies beside this code. */
const DRIVER_FOLDER = fileURLToPath(new URL('./conform/', import.meta.url));

const COMPILE_SECONDS = 300;

/** Gives what the compiler said if it failed. */
async function failureOf(asker: Asker, command: string): Promise<string | undefined> {
  const { trouble, stderr } = await asker.ask(`${command} >&2`, '', { lines: 0, bytes: 0 }, COMPILE_SECONDS);
  return trouble && (stderr || trouble);
}

function errorFor(compiler: string, said: string): Error {
  const line = /.*(error|undefined).*/i.exec(said)?.[0] ?? said.split('\n')[0];
  return new Error(`${compiler} could not build the driver: ${line.slice(0, 300)}`);
}

/** The command that runs the driver for C. A function that the library lacks is left out. @throws Error if it cannot be built */
async function buildDriver(asker: Asker, cc: string): Promise<string> {
  const program = quoted(join(asker.folder, 'driver'));
  const lacking = new Set<string>();
  for (;;) {
    const pragmas = [...lacking].map((name) => `_Pragma("weak ${name}")`).join(' ');
    const said = await failureOf(
      asker,
      `${cc} -w '-DLACKING=${pragmas}' ${quoted(`${DRIVER_FOLDER}driver.c`)} -o ${program} -lm`,
    );
    if (said === undefined) return program;
    const names = said.match(/(?<=undefined (reference to [`'‘]|symbol: ))\w+/g) ?? [];
    if (names.every((name) => lacking.has(name))) throw errorFor(cc, said);
    for (const name of names) lacking.add(name);
  }
}

/** The same for C++. Optimising would take six times as long. */
async function buildCxxDriver(asker: Asker, cxx: string): Promise<string> {
  const compile = async (args: string): Promise<void> => {
    const said = await failureOf(asker, `${cxx} -w ${args}`);
    if (said !== undefined) throw errorFor(cxx, said);
  };
  const names = ['random.cc', 'order.cc', 'streams.cc', 'driver.c'];
  const objects = names.map((name) => quoted(join(asker.folder, `${name}.o`)));
  const compiled = await Promise.allSettled(
    names.map((name, i) =>
      compile(
        `${name.endsWith('.c') ? '-x c' : '-std=c++17 -ffp-contract=off'} -c ${quoted(DRIVER_FOLDER + name)} -o ${objects[i]}`,
      ),
    ),
  );
  for (const result of compiled) if (result.status === 'rejected') throw result.reason;
  const program = quoted(join(asker.folder, 'driver-cxx'));
  await compile(`${objects.join(' ')} -o ${program} -lm`);
  return program;
}

/**
 * Starts the builds that these parts need, side by side. The result gives each part's driver.
 * The error of a C++ compiler is given, so that the other parts still count, and that of the C compiler is thrown.
 */
export function buildDrivers(
  asker: Asker,
  names: readonly string[],
  cc: string,
  cxx: string | Error,
): (name: string) => Promise<string | Error> {
  const forCxx =
    cxx instanceof Error || !names.includes('std')
      ? cxx
      : buildCxxDriver(asker, cxx).catch((error: Error) => error);
  let forC: Promise<string> | undefined;
  return async (name) => {
    if (name === 'std') return forCxx;
    forC ??= buildDriver(asker, cc);
    // No compiler may still be writing when the folder is removed.
    return forC.catch(async (error) => {
      await forCxx;
      throw error;
    });
  };
}
