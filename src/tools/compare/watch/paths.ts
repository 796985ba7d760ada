/** Where a path really leads. */
import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** Linux gives up after this many links in one path. */
const MAX_LINKS = 40;

/** The path with no link in it, also of a file that does not exist yet. */
export function realPathOf(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    const entry = entryOf(resolve(path), links);
    return links < MAX_LINKS && statsOf(entry)?.isSymbolicLink()
      ? realPathOf(resolve(dirname(entry), readlinkSync(entry)), links + 1)
      : entry;
  }
}

/** The same, but a link at its end is not followed. */
export function entryOf(path: string, links = 0): string {
  return dirname(path) === path ? resolve(path) : join(realPathOf(dirname(path), links), basename(path));
}

/** What is at a path, a link as a link; undefined if nothing can be found there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a path is this folder, or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  return (path + sep).startsWith(join(folder, sep));
}

/** Whether a path stands for a device or a descriptor, and not for a file. */
export function isDevice(path: string): boolean {
  return /^\/(proc|sys|dev(?!\/shm))\//.test(path);
}
