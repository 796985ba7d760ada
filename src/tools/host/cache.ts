/** Keeps what is slow to make, in a folder that only this user can write to. */
import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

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
export function privateFolder(folder: string): string | undefined {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isOwn(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** The user's cache folder, on the same terms. */
export function cacheFolder(): string | undefined {
  const given = process.env.XDG_CACHE_HOME ?? '';
  return privateFolder(join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'glibc-random'));
}

function digestOf(content: string | Buffer): Buffer {
  return createHash('sha256').update(content).digest();
}

/** A short name that stands for all these things. */
export function keyFor(...parts: unknown[]): string {
  return digestOf(parts.join('\n')).toString('hex', 0, 8);
}

/**
 * What is kept under this name, or else what `make` gives, which is then kept. A kept file ends with its own digest, so
 * that one which was cut short or changed is made again. A cache that cannot be written only costs time.
 */
export function cached(name: string, make: () => Buffer): Buffer {
  const folder = cacheFolder();
  const path = folder && join(folder, name);
  const kept = path && isOwn(path) ? readFileSync(path) : Buffer.alloc(0);
  if (kept.length > 32 && digestOf(kept.subarray(0, -32)).equals(kept.subarray(-32)))
    return kept.subarray(0, -32);
  const made = make();
  try {
    // Another run may be doing the same, so the file appears whole.
    if (path) writeFileSync(`${path}.${process.pid}`, Buffer.concat([made, digestOf(made)]), { mode: 0o700 });
    if (path) renameSync(`${path}.${process.pid}`, path);
  } catch {}
  return made;
}
