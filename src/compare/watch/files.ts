/** Gives the port a private copy of each file that it writes, as c/files.c does for the C program. */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { keyOf, STDOUT } from './protocol.js';
import type { Recorder } from './recorder.js';

const real = { ...fs };

/** What a call does to a file. One that removes it acts on a link itself. */
type Use = 'read' | 'change' | 'remove';

/** The use of each argument that is a path. Each function comes with a callback, as a promise, and with `Sync`. */
const USES: Record<string, readonly (Use | 'open')[]> = {
  open: ['open'],
  writeFile: ['change'],
  appendFile: ['change'],
  truncate: ['change'],
  copyFile: ['read', 'change'],
  rename: ['remove', 'change'],
  unlink: ['remove'],
  rm: ['remove'],
  readFile: ['read'],
  stat: ['read'],
  access: ['read'],
  exists: ['read'],
};

/** The path with no link in it, also of a file that does not exist yet, if the port could change that file. */
function realPathOf(path: string): string | undefined {
  try {
    const stats = real.statSync(path, { throwIfNoEntry: false });
    real.accessSync(stats === undefined ? dirname(path) : path, fs.constants.W_OK);
    if (stats === undefined) return join(real.realpathSync.native(dirname(path)), basename(path));
    return stats.isFile() ? real.realpathSync.native(path) : undefined;
  } catch {
    return undefined;
  }
}

function useOfFlags(flags: unknown): Use {
  const isChange =
    typeof flags === 'number'
      ? flags & (fs.constants.O_WRONLY | fs.constants.O_RDWR)
      : typeof flags === 'string' && /[wa+]/.test(flags);
  return isChange ? 'change' : 'read';
}

/** Patches `node:fs`. Until the recorder is claimed, as in npm or a compiler, each call goes on as it is. */
export function keepFilesPrivate(recorder: Recorder): void {
  const { prefix } = recorder.plan;
  let isBusy = false;

  function privatePath(given: unknown, use: Use): unknown {
    const path = given instanceof URL ? fileURLToPath(given) : Buffer.isBuffer(given) ? String(given) : given;
    // Neither compare's own files nor the caches of loaders, such as that of tsx, are results.
    if (
      typeof path !== 'string' ||
      path.startsWith(prefix) ||
      /^\/(dev\/(std|fd)|proc\/)|[\\/](node_modules|tsx-\w+)[\\/]/.test(path)
    )
      return given;
    const found = realPathOf(path);
    if (
      found === undefined ||
      (use === 'remove' && real.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    )
      return given;
    const [name, copy] = ['name', 'file'].map((kind) => `${prefix}.${kind}-${keyOf(found)}`);
    if (real.existsSync(name)) return copy;
    if (use === 'read') return given;
    if (real.existsSync(found)) real.copyFileSync(found, copy);
    real.writeFileSync(name, found);
    recorder.tell('file', keyOf(found));
    return copy;
  }

  function redirected(uses: readonly (Use | 'open')[], args: unknown[]): unknown[] {
    if (recorder.role === 'unknown' || isBusy) return args;
    // Node's own functions call each other through the patched object.
    isBusy = true;
    try {
      return args.map((arg, i) =>
        i < uses.length ? privatePath(arg, uses[i] === 'open' ? useOfFlags(args[1]) : uses[i]) : arg,
      );
    } finally {
      isBusy = false;
    }
  }

  for (const [name, uses] of Object.entries(USES)) {
    for (const [owner, key] of [
      [fs, name],
      [fs, `${name}Sync`],
      [fs.promises, name],
    ] as const) {
      const call = Reflect.get(owner, key);
      if (call !== undefined)
        Reflect.set(
          owner,
          key,
          new Proxy(call, { apply: (_call, self, args) => call.apply(self, redirected(uses, args)) }),
        );
    }
  }

  const { openSync } = fs;
  fs.openSync = (path, flags, mode) => {
    const descriptor = openSync(path, flags, mode);
    const [used] = redirected(['read'], [path]);
    const key = /^\/dev\/(stdout|fd\/1)$/.test(String(path))
      ? STDOUT
      : Number(/\.file-(\d+)$/.exec(String(used))?.[1] ?? 0);
    recorder.opened(descriptor, key);
    return descriptor;
  };

  // Folders are shared, so one that only the other side or an earlier run has made must not be in the way.
  const markerOf = (path: fs.PathLike): string =>
    join(dirname(prefix), `folder-${keyOf(real.realpathSync.native(path))}`);
  fs.mkdirSync = ((path, options) => {
    const isThere = real.existsSync(path);
    const made = isThere && real.existsSync(markerOf(path)) ? undefined : real.mkdirSync(path, options);
    if (!isThere) real.writeFileSync(markerOf(path), '');
    return made;
  }) as typeof fs.mkdirSync;
  syncBuiltinESMExports();
}
