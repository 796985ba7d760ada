/** Tells of each file that the port is about to change, as c/changes.c does for the C program. protocol.ts has the rule. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { entryOf, isDevice, isWithin, realPathOf, statsOf } from './paths.js';
import { ABSENT, INSIDE, keyOf, SAVED, STDOUT } from './protocol.js';
import type { Recorder } from './recorder.js';

const { cpSync, existsSync, writeFileSync } = fs;

/** What a call does at a path. It changes the `content` that a link leads to, or the `entry` itself, or makes a `folder`. */
type Use = 'content' | 'entry' | 'folder' | 'open' | undefined;

/** The use of each argument. Each function comes with a callback, as a promise, and with `Sync`. */
const USES: Record<string, readonly Use[]> = {
  open: ['open'],
  writeFile: ['content'],
  appendFile: ['content'],
  truncate: ['content'],
  copyFile: [undefined, 'content'],
  rename: ['entry', 'entry'],
  unlink: ['entry'],
  rm: ['entry'],
  mkdir: ['folder'],
};

/** Whether a package, such as the loader tsx, is writing to its cache. That is no result of the port. */
function isCache(path: string): boolean {
  if (!isWithin(realPathOf(tmpdir()), path) && !/[\\/]\.cache[\\/]/.test(path)) return false;
  const caller = new Error().stack
    ?.split('\n')
    .find((line) => /[\\/]/.test(line) && !/node:|watch-preload/.test(line));
  return /node_modules[\\/](?!glibc-random)/.test(caller ?? '');
}

function isWriting(flags: unknown): boolean {
  return typeof flags === 'number'
    ? (flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR)) !== 0
    : typeof flags === 'string' && /[wa+]/.test(flags);
}

/** The real path that a call changes, if it changes one that counts. */
function changedBy(use: Use, given: unknown, flags: unknown): string | undefined {
  const path = given instanceof URL ? fileURLToPath(given) : Buffer.isBuffer(given) ? String(given) : given;
  if (typeof path !== 'string' || !use || (use === 'open' && !isWriting(flags)) || isDevice(path))
    return undefined;
  const real = use === 'entry' ? entryOf(path) : realPathOf(path);
  const stats = statsOf(real);
  const isChanged = stats === undefined || use === 'entry' || (use !== 'folder' && stats.isFile());
  return isChanged ? real : undefined;
}

/** Patches `node:fs`. `isUsers` tells whether this process runs the user's own program, and not npm or a compiler. */
export function watchChanges(recorder: Recorder, isUsers: boolean): void {
  const { prefix, alone } = recorder.plan;
  let isBusy = false;

  function stop(word: string): void {
    recorder.tell(word);
    process.kill(0, 'SIGKILL');
  }

  function save(path: string, key: number): number {
    if (!alone) stop('outside');
    if (statsOf(path) === undefined) return ABSENT;
    const options = { recursive: true, preserveTimestamps: true, verbatimSymlinks: true };
    cpSync(path, `${prefix}.before-${key}`, options);
    return SAVED;
  }

  /** Gives the path to use instead, if there is one. */
  function changing(path: string | undefined): string | undefined {
    if (path === undefined || path.startsWith(`${prefix}.`)) return undefined;
    const [key, isInside] = [keyOf(path), isWithin(recorder.plan.copy, path)];
    if (!isInside && isCache(path)) return undefined;
    if (recorder.isTracing) return isInside ? undefined : `${prefix}.dummy-${key}`;
    if (existsSync(`${prefix}.name-${key}`)) return undefined;
    try {
      writeFileSync(`${prefix}.name-${key}`, path);
      recorder.tell('file', key, isInside ? INSIDE : save(path, key));
    } catch {
      stop('unsaved');
    }
    return undefined;
  }

  function watched(call: (...args: unknown[]) => unknown, uses: readonly Use[]): unknown {
    return new Proxy(call, {
      apply(_call, self, args: unknown[]) {
        if (isBusy || !(isUsers || recorder.role === 'watched')) return call.apply(self, args);
        // Node's own functions call each other through the patched object.
        isBusy = true;
        try {
          args = args.map((arg, i) => changing(changedBy(uses[i], arg, args[1])) ?? arg);
        } finally {
          isBusy = false;
        }
        return call.apply(self, args);
      },
    });
  }

  for (const [name, uses] of Object.entries(USES))
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as const)
      Reflect.set(owner, key, watched(Reflect.get(owner, key), uses));

  const { openSync } = fs;
  fs.openSync = (path, flags, mode) => {
    const descriptor = openSync(path, flags, mode);
    const real = changedBy('open', path, flags);
    recorder.opened(
      descriptor,
      /^\/dev\/(stdout|fd\/1)$/.test(String(path)) ? STDOUT : real ? keyOf(real) : 0,
    );
    return descriptor;
  };
  syncBuiltinESMExports();
}
