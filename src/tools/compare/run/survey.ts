/**
 * Decides what goes into the copy of the user's folder that each run gets. The copy has the folder at its own absolute
 * path, below a root of ours, so that `..` and links lead where they should. What a link in the folder leads to is copied
 * too. All else is a _shortcut_: a link to the real thing, through which a program can read it.
 */
import { accessSync, constants, readdirSync, readlinkSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isDevice, isWithin, realPathOf, statsOf } from '../watch/paths.js';

/** A copy holds at most this many bytes, and folders are opened only until it has this many entries. */
export const [MAX_BYTES, MAX_ENTRIES] = [500_000_000, 20_000];

/** What stands at one path of a copy. A link's `target` is relative, or else one of the user's paths. */
export type Item =
  | { readonly kind: 'file' | 'folder'; readonly stats: Stats }
  | { readonly kind: 'link'; readonly stats: Stats; readonly target: string }
  | { readonly kind: 'shortcut'; readonly stats?: undefined };

/** The items by the user's paths, each folder before what it holds, and the paths that the limits left as shortcuts. */
export interface Survey {
  readonly items: ReadonlyMap<string, Item>;
  readonly overLimit: readonly string[];
  /** Whether the folder has a name that is not UTF-8, which Node cannot spell. */
  readonly hasForeignNames: boolean;
}

const SHORTCUT: Item = { kind: 'shortcut' };

function mayAccess(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}

/** Another user's file must not become ours to change by being copied. */
function mayCopy(path: string, stats: Stats): boolean {
  const isOwn = stats.uid === (process.getuid?.() ?? stats.uid);
  if (stats.isDirectory()) return mayAccess(path, constants.R_OK | constants.X_OK);
  return stats.isFile() && mayAccess(path, constants.R_OK | (isOwn ? 0 : constants.W_OK));
}

function contentsOf(folder: string): string[] {
  return mayAccess(folder, constants.R_OK) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** Adds the folders above a path, with shortcuts for all else that they hold. */
function addAncestors(items: Map<string, Item>, path: string): void {
  const folder = dirname(path);
  if (folder === path || items.get(folder)?.kind === 'folder') return;
  const stats = statsOf(folder);
  if (stats?.isDirectory()) {
    // It may be another user's, so it must be opened to us.
    stats.mode |= 0o700;
    items.set(folder, { kind: 'folder', stats });
    for (const other of contentsOf(folder)) if (!items.has(other)) items.set(other, SHORTCUT);
  }
  addAncestors(items, folder);
}

/**
 * The nearest files are taken first.
 *
 * @param cwd the working folder, which is `root` or lies in it
 * @param own folders of compare itself, which are never copied
 */
export function survey(root: string, cwd: string, own: readonly string[]): Survey {
  const items = new Map<string, Item>();
  const overLimit: string[] = [];
  const [queue, tops] = [
    [cwd, root],
    [cwd, root],
  ];
  const isShared = (path: string): boolean =>
    isDevice(join(path, 'x')) ||
    /(^|[\\/])(node_modules|\.git)([\\/]|$)/.test(relative(root, path)) ||
    own.some((folder) => isWithin(folder, path));
  let bytes = 0;

  function linkAt(path: string, stats: Stats): Item {
    const text = readlinkSync(path);
    const [next, real] = [resolve(dirname(path), text), realPathOf(path)];
    if (isDevice(next) || isShared(real)) return SHORTCUT;
    queue.push(real);
    tops.push(real);
    const isKept = !isAbsolute(text) && (next === real || (isWithin(root, path) && isWithin(root, next)));
    return { kind: 'link', stats, target: isKept ? text : real };
  }

  function itemAt(path: string, stats: Stats): Item {
    if (path !== cwd && isShared(path)) return SHORTCUT;
    if (stats.isSymbolicLink()) return linkAt(path, stats);
    if (!mayCopy(path, stats)) return SHORTCUT;
    if (stats.isFile() ? bytes + stats.size > MAX_BYTES : queue.length > MAX_ENTRIES) {
      overLimit.push(path);
      return SHORTCUT;
    }
    if (stats.isFile()) bytes += stats.size;
    else for (const entry of contentsOf(path)) queue.push(entry);
    return { kind: stats.isFile() ? 'file' : 'folder', stats };
  }

  for (const path of queue) {
    const stats = items.has(path) ? undefined : statsOf(path);
    if (stats !== undefined) items.set(path, itemAt(path, stats));
  }
  const hasForeignNames = queue.some((path) => path.includes('\ufffd') && !items.has(path));
  for (const top of tops) addAncestors(items, top);
  return { items: new Map([...items].sort(([a], [b]) => a.length - b.length)), overLimit, hasForeignNames };
}
