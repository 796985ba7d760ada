/** Compiles the library in watch/c with the user's own compiler, and keeps the result where only that user can write. */
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FUNCTIONS } from '../../../runtime/math/catalogue.js';
import { cached, cacheFolder, keyFor, privateFolder } from '../../host/cache.js';
import { findProgram, identityOf } from '../../host/programs.js';
import * as protocol from '../watch/protocol.js';
import { AREA_ADDRESS, RESULTS_BYTES } from './instructions.js';

/** The path of a compiled library, or why there is none. */
export type Shim = { readonly path?: string; readonly problem?: string };

/** The protocol's constants as C macros, and then the source. */
function sourceOf(isTracing: boolean): string {
  const macros = {
    ...Object.fromEntries(Object.entries(protocol).filter(([, value]) => typeof value === 'number')),
    ...Object.fromEntries(protocol.DRAWS.map((name, index) => [`DRAW_${name.replace('.', '_')}`, index])),
    ...Object.fromEntries(FUNCTIONS.map(({ name }, index) => [`MATH_${name}`, index])),
    ...{ AREA_ADDRESS, RESULTS_BYTES, VARIABLES: `"${protocol.VARIABLES}"` },
    WATCH_FUNCTIONS: FUNCTIONS.map(
      ({ name, isFloat, call }) => `WATCH_${call.length}(${isFloat ? 'float' : 'double'}, ${name})`,
    ).join(' '),
    ...(isTracing && { TRACING: 1 }),
  };
  const parts = isTracing
    ? ['start', 'stacks', 'draws', 'values', 'changes', 'output']
    : ['start', 'draws', 'changes', 'output'];
  return [
    ...Object.entries(macros).map(([name, value]) => `#define ${name} ${value}\n`),
    ...parts.map((part) => readFileSync(new URL(`./watch/c/${part}.c`, import.meta.url), 'utf8')),
  ].join('');
}

/** The flags that build a C++ original. A shell splits them at spaces, so a path that has any is reached through a link. */
export function cflags(): string {
  const isPlain = (path: string | undefined): boolean => /^[^\s*?[\]'"\\$]+$/.test(path ?? '');
  let own = fileURLToPath(new URL('.', import.meta.url));
  if (!isPlain(own)) {
    const folder = [cacheFolder()].find(isPlain) ?? privateFolder(`/tmp/glibc-random-${process.getuid?.()}`);
    if (folder === undefined)
      throw new Error(`cannot name ${own} without a space; name a folder in XDG_CACHE_HOME`);
    const link = join(folder, keyFor(own));
    if (!existsSync(link)) symlinkSync(own, link);
    own = link;
  }
  // Without -fPIC, a program that is not position-independent could not find the hooks at run time.
  return `-g -fPIC -I${join(own, 'watch/include')}`;
}

/** The C library of this machine, since a cache may be shared with others. */
function libcIdentity(): string | undefined {
  return identityOf(/\/\S*\/(libc[.-]|ld-musl)\S*/.exec(readFileSync('/proc/self/maps', 'utf8'))?.[0] ?? '');
}

const FLAGS =
  '-std=gnu11 -shared -fPIC -O1 -w -fno-builtin -D__NO_INLINE__ -Wl,--no-as-needed -ldl -lpthread'.split(' ');

/**
 * The library that watches a C program, in `workFolder`, whose name suits `LD_PRELOAD`.
 *
 * @param isTracing whether it records what explains a difference, which slows the program down
 */
export function buildShim(isTracing: boolean, workFolder: string): Shim {
  if (process.platform !== 'linux') return { problem: 'that works only on Linux' };
  const [name, ...own] = process.env.CC?.match(/\S+/g) ?? [];
  const compiler = (name ? [name] : ['cc', 'gcc', 'clang']).map(findProgram).find(Boolean);
  if (compiler === undefined) return { problem: 'no C compiler was found; install gcc, or name one in CC' };
  const source = sourceOf(isTracing);
  const file = `watch-${keyFor(process.arch, libcIdentity(), identityOf(compiler), own, source)}.so`;
  const path = join(workFolder, file);
  const compile = (): Buffer => {
    writeFileSync(`${path}.c`, source);
    // The maths functions must be there to pass calls on to, also if the program gets them only through dlopen.
    const args = [...own, `${path}.c`, '-o', path, ...FLAGS, ...(isTracing ? ['-lm'] : [])];
    execFileSync(compiler, args, { env: { ...process.env, TMPDIR: workFolder }, stdio: 'pipe' });
    if (readFileSync(path).toString('latin1', 0, 4) !== '\x7fELF') throw new Error('it wrote no library');
    return readFileSync(path);
  };
  try {
    writeFileSync(path, cached(file, compile), { mode: 0o700 });
    return { path };
  } catch (error) {
    const { stderr = '', message } = error as Error & { stderr?: Buffer };
    return {
      problem: `the compiler ${compiler} failed (${(String(stderr).trim() || message).split('\n')[0]})`,
    };
  }
}
