/** Compiles the library in watch/c with the user's own compiler, and keeps the result where only that user can write. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { FUNCTIONS } from '../watch/functions.js';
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

function isOwn(path: string): boolean {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return (
    stats !== undefined &&
    !stats.isSymbolicLink() &&
    stats.uid === process.getuid?.() &&
    (stats.mode & 0o022) === 0
  );
}

/** The folder, if it can be made, and nobody else can write to it. */
function privateFolder(folder: string): string | undefined {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isOwn(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function cacheFolder(): string | undefined {
  const given = process.env.XDG_CACHE_HOME ?? '';
  return privateFolder(join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'glibc-random'));
}

/** The flags that build a C++ original. A shell splits them at spaces, so a path that has any is reached through a link. */
export function cflags(): string {
  const isPlain = (path: string | undefined): boolean => /^[^\s*?[\]'"\\$]+$/.test(path ?? '');
  let own = fileURLToPath(new URL('.', import.meta.url));
  if (!isPlain(own)) {
    const folder = [cacheFolder()].find(isPlain) ?? privateFolder(`/tmp/glibc-random-${process.getuid?.()}`);
    if (folder === undefined)
      throw new Error(`cannot name ${own} without a space; name a folder in XDG_CACHE_HOME`);
    const link = join(folder, digestOf(own).toString('hex', 0, 8));
    if (!existsSync(link)) symlinkSync(own, link);
    own = link;
  }
  // Without -fPIC, a program that is not position-independent could not find the hooks at run time.
  return `-g -fPIC -I${join(own, 'watch/include')}`;
}

/** The compiler's path and its own flags. */
function findCompiler(): string[] | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  for (const [name, ...flags] of process.env.CC
    ? [process.env.CC.trim().split(/\s+/)]
    : [['cc'], ['gcc'], ['clang']]) {
    const paths = name.includes('/') ? [resolve(name)] : folders.map((folder) => resolve(folder, name));
    const path = paths.find((candidate) => identityOf(candidate) !== undefined);
    if (path !== undefined) return [path, ...flags];
  }
  return undefined;
}

/** What changes when a file is replaced. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${path} ${stats.size} ${stats.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

/** The C library of this machine, since a cache may be shared with others. */
function libcIdentity(): string | undefined {
  return identityOf(/\/\S*\/(libc[.-]|ld-musl)\S*/.exec(readFileSync('/proc/self/maps', 'utf8'))?.[0] ?? '');
}

function digestOf(content: string | Buffer): Buffer {
  return createHash('sha256').update(content).digest();
}

/** A kept library ends with its own digest, so that one which was cut short or changed is built again. */
function readKept(path: string): Buffer | undefined {
  const kept = isOwn(path) ? readFileSync(path) : Buffer.alloc(0);
  const library = kept.subarray(0, -32);
  return library.length > 0 && digestOf(library).equals(kept.subarray(-32)) ? library : undefined;
}

/** Another run may be doing the same, so the file appears whole. A cache that cannot be written only costs time. */
function keep(library: Buffer, path: string): void {
  try {
    const partial = `${path}.${process.pid}`;
    writeFileSync(partial, Buffer.concat([library, digestOf(library)]), { mode: 0o700 });
    renameSync(partial, path);
  } catch {}
}

const FLAGS =
  '-std=gnu11 -shared -fPIC -O1 -w -fno-builtin -D__NO_INLINE__ -Wl,--no-as-needed -ldl -lpthread'.split(' ');

/**
 * The library that watches a C program, in `workFolder`, whose name suits `LD_PRELOAD`.
 *
 * @param isTracing whether it records what explains a difference, which slows the program down
 */
export async function buildShim(isTracing: boolean, workFolder: string): Promise<Shim> {
  if (process.platform !== 'linux') return { problem: 'that works only on Linux' };
  const [compiler, ...own] = findCompiler() ?? [];
  if (compiler === undefined) return { problem: 'no C compiler was found; install gcc, or name one in CC' };
  const source = sourceOf(isTracing);
  const key = digestOf([process.arch, libcIdentity(), identityOf(compiler), own, source].join('\n'));
  const name = `watch-${key.toString('hex', 0, 8)}.so`;
  const [path, folder] = [join(workFolder, name), cacheFolder()];
  const kept = folder && readKept(join(folder, name));
  if (kept) {
    writeFileSync(path, kept, { mode: 0o700 });
    return { path };
  }
  writeFileSync(`${path}.c`, source);
  try {
    // The maths functions must be there to pass calls on to, also if the program gets them only through dlopen.
    const args = [...own, `${path}.c`, '-o', path, ...FLAGS, ...(isTracing ? ['-lm'] : [])];
    await promisify(execFile)(compiler, args, { env: { ...process.env, TMPDIR: workFolder } });
    if (readFileSync(path).toString('latin1', 0, 4) !== '\x7fELF') throw new Error('it wrote no library');
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    return { problem: `the compiler ${compiler} failed (${(stderr?.trim() || message).split('\n')[0]})` };
  }
  if (folder !== undefined) keep(readFileSync(path), join(folder, name));
  return { path };
}
