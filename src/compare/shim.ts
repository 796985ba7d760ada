/** Compiles watch/watch.c with the user's own compiler, and keeps the result where only that user can write. */
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import * as protocol from './protocol.js';

/** The path of a compiled library, or why there is none. */
export type Shim = { readonly path: string } | { readonly problem: string };

/** The protocol's constants as C macros, and then the source. */
function sourceOf(isFull: boolean): string {
  const { KINDS, FLOAT, BURST, BURST_PERIOD, OPENING, MAX_SEEDS, DRAWS, FUNCTIONS, UNARY, WITH_FLOAT } =
    protocol;
  const wrappers = FUNCTIONS.flatMap((name, index) => {
    const macro = index < UNARY.length ? 'WATCH_UNARY' : 'WATCH_BINARY';
    return [
      `${macro}(double, ${name}, ${index})`,
      ...(WITH_FLOAT.includes(name) ? [`${macro}(float, ${name}f, ${index | FLOAT})`] : []),
    ];
  });
  const macros = {
    ...{ ...KINDS, FLOAT, BURST, BURST_PERIOD, OPENING, MAX_SEEDS },
    ...Object.fromEntries(DRAWS.map((name, index) => [`DRAW_${name.replace('.', '_')}`, index])),
    ...Object.fromEntries(FUNCTIONS.map((name, index) => [`MATH_${name}`, index])),
    PREFIX_VARIABLE: `"${protocol.PREFIX_VARIABLE}"`,
    PLAN_VARIABLE: `"${protocol.PLAN_VARIABLE}"`,
    WATCH_FUNCTIONS: wrappers.join(' '),
    ...(isFull ? {} : { SEEDS_ONLY: 1 }),
  };
  const header = Object.entries(macros).map(([name, value]) => `#define ${name} ${value}\n`);
  return header.join('') + readFileSync(new URL('./watch.c', import.meta.url), 'utf8');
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

/** The user's cache folder; undefined if it cannot be made, or if anybody else could write to it. */
function cacheFolder(): string | undefined {
  try {
    const given = process.env.XDG_CACHE_HOME ?? '';
    const folder = join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'glibc-random');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isOwn(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** Gives why it failed, if it did. */
async function compile(source: string, path: string, workFolder: string): Promise<string | undefined> {
  writeFileSync(`${path}.c`, source);
  const flags = [
    '-std=gnu11',
    '-shared',
    '-fPIC',
    '-O1',
    '-w',
    '-fno-builtin',
    '-fno-inline',
    `${path}.c`,
    '-o',
    path,
    '-ldl',
    '-lpthread',
  ];
  let problem = 'no C compiler was found; install gcc, or name one in CC';
  for (const [compiler, ...own] of process.env.CC
    ? [process.env.CC.trim().split(/\s+/)]
    : [['cc'], ['gcc'], ['clang']]) {
    try {
      await promisify(execFile)(compiler, [...own, ...flags], {
        env: { ...process.env, TMPDIR: workFolder },
      });
      return undefined;
    } catch (error) {
      const { code, stderr } = error as { code?: unknown; stderr?: string };
      if (code !== 'ENOENT')
        problem = `the compiler ${compiler} failed (${stderr?.trim().split('\n')[0] || `status ${code}`})`;
    }
  }
  return problem;
}

/** Another run may be doing the same, so the file appears whole. A cache that cannot be written only costs time. */
function keep(path: string, kept: string): void {
  try {
    const partial = `${kept}.${process.pid}`;
    writeFileSync(partial, readFileSync(path), { mode: 0o700 });
    renameSync(partial, kept);
  } catch {}
}

/**
 * The library that watches a C program, in `workFolder`, whose name suits `LD_PRELOAD`.
 *
 * @param isFull whether it watches everything, or only the seeds
 */
export async function buildShim(isFull: boolean, workFolder: string): Promise<Shim> {
  if (process.platform !== 'linux') return { problem: 'that works only on Linux' };
  const source = sourceOf(isFull);
  const name = `watch-${createHash('sha256')
    .update(process.arch + source)
    .digest('hex')
    .slice(0, 16)}.so`;
  const [path, folder] = [join(workFolder, name), cacheFolder()];
  const kept = folder && join(folder, name);
  if (kept !== undefined && isOwn(kept)) {
    copyFileSync(kept, path);
    return { path };
  }
  const problem = await compile(source, path, workFolder);
  if (problem === undefined && kept !== undefined) keep(path, kept);
  return problem === undefined ? { path } : { problem };
}
