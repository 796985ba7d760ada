/** One side's copy of the user's folder, and what a run has changed in it. It writes only below its own root. */
import fs, { type Stats } from 'node:fs';
import { isAbsolute, join, parse } from 'node:path';
import { statsOf } from '../watch/paths.js';
import { keyOf } from '../watch/protocol.js';
import type { Item, Survey } from './survey.js';

/** What a run left at one of the user's paths. */
export interface Version {
  readonly path: string;
  /** The output's key, as the watchers have it. */
  readonly key: number;
  /** Undefined if nothing is there. */
  readonly stats: Stats | undefined;
  /** Where it can be read. */
  readonly source: string;
  /** Whether it only came along when its folder was renamed, so that its times are older than the change. */
  readonly wasCarried?: boolean;
}

/** The version of `path` that lies at `source`. */
export function versionAt(path: string, source = path): Version {
  return { path, key: keyOf(source), stats: statsOf(source), source };
}

/** Whether these are the facts of one thing, which has not been touched in between. A folder counts by its mode alone. */
export function isUntouched(before: Stats | undefined, after: Stats | undefined): boolean {
  const facts = before?.isDirectory()
    ? (['mode'] as const)
    : (['mode', 'ino', 'size', 'mtimeMs', 'ctimeMs'] as const);
  return facts.every((fact) => before?.[fact] === after?.[fact]);
}

/** Calls `visit` for all that lies in a folder of ours, where a program may have taken our rights away. */
function walk(folder: string, visit: (path: string, stats: Stats | undefined) => void): void {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    const stats = statsOf(path);
    visit(path, stats);
    if (!stats?.isDirectory()) continue;
    if (~stats.mode & 0o700) fs.chmodSync(path, stats.mode | 0o700);
    walk(path, visit);
  }
}

/** Removes a folder of ours, and follows no link. A program that has just been killed may still add a file. */
export function removeOwn(folder: string, tries = 5): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (tries === 0) throw error;
    walk(folder, () => undefined);
    removeOwn(folder, tries - 1);
  }
}

/** Each run's copy has the same root, so that a file has the same key in all of them. */
export class Copy {
  /** The bytes of the files that the run has changed or removed, as they were. It may have freed that much room. */
  replacedBytes = 0;
  /** Whether the run made a file whose name Node cannot spell. */
  hasForeignNames = false;
  private readonly made = new Map<string, Stats | undefined>();

  constructor(
    readonly root: string,
    private readonly survey: Survey,
  ) {}

  /** Where one of the user's paths lies in the copy. */
  pathOf(path: string): string {
    return join(this.root, path.slice(parse(path).root.length));
  }

  private place(path: string, item: Item): void {
    const at = this.pathOf(path);
    if (item.kind === 'folder') fs.mkdirSync(at, { recursive: true });
    else if (item.kind === 'shortcut') fs.symlinkSync(path, at, 'junction');
    else if (item.kind === 'link')
      fs.symlinkSync(isAbsolute(item.target) ? this.pathOf(item.target) : item.target, at);
    else {
      fs.copyFileSync(path, at, fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(at, item.stats.atimeMs / 1000, item.stats.mtimeMs / 1000);
    }
  }

  /** Makes it afresh, in place of the last run's. */
  renew(): void {
    removeOwn(this.root);
    const items = [...this.survey.items];
    for (const [path, item] of items) {
      try {
        this.place(path, item);
      } catch (error) {
        // The user may have removed it since.
        if (statsOf(path) !== undefined) throw error;
      }
    }
    for (const [path, { kind, stats }] of items.reverse()) {
      if (kind === 'folder') fs.chmodSync(this.pathOf(path), stats.mode);
      this.made.set(path, statsOf(this.pathOf(path)));
    }
  }

  /** What the run has made, changed or removed. A file is kept as PREFIX.after-KEY, where the next run leaves it alone. */
  changes(prefix: string): Version[] {
    const top = parse(process.cwd()).root;
    const found = new Map([[top, this.made.get(top)]]);
    walk(this.root, (path, stats) => {
      this.hasForeignNames ||= stats === undefined;
      found.set(join(top, path.slice(this.root.length)), stats);
    });
    const paths = [...new Set([...this.made.keys(), ...found.keys()])].sort();
    const byInode = new Map([...this.made.values()].map((stats) => [stats?.ino, stats]));
    return paths
      .filter((path) => !isUntouched(this.made.get(path), found.get(path)))
      .map((path) => {
        const stats = found.get(path);
        const wasCarried = isUntouched(byInode.get(stats?.ino), stats);
        const version = { ...versionAt(path, this.pathOf(path)), stats, wasCarried };
        this.replacedBytes += this.made.get(path)?.size ?? 0;
        if (!stats?.isFile()) return version;
        const source = `${prefix}.after-${version.key}`;
        fs.linkSync(version.source, source);
        fs.chmodSync(source, stats.mode | 0o400);
        return { ...version, source };
      });
  }
}
