/**
 * Puts the results of the first run into the user's folders. This code may make new files and folders. It may replace a
 * file or a link only if the original changed it in its copy, and the user's is still the one that was copied. It never
 * writes through a link, and never removes or renames anything but its own temporary files.
 */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { listed } from '../judge/places.js';
import { statsOf } from '../watch/paths.js';
import { isUntouched, type Version, versionAt } from './copy.js';
import { compareContents, type FilePair, isFile } from './files.js';
import type { FirstRun } from './first-run.js';
import type { Reading } from './outputs.js';
import { outsideOf } from './outside.js';
import type { Runner } from './runner.js';
import { NAMES, type Side } from './sides.js';

const EXACTLY: Reading = { ignore: [], userText: (text) => text };

async function areSame(c: Version, port: Version, reading = EXACTLY): Promise<boolean> {
  return isFile(c) && isFile(port) && (await compareContents({ c, port }, reading)).isEqual;
}

/** The first of PATH.SUFFIX, PATH.SUFFIX2 and so on that fits. */
async function nameBeside(
  path: string,
  suffix: string,
  fits: (name: string) => Promise<boolean> | boolean,
): Promise<string> {
  for (let count = 1; ; count++) {
    const name = `${path}.${suffix}${count === 1 ? '' : count}`;
    if (await fits(name)) return name;
  }
}

/** Decides where each version goes, and touches nothing. */
class Layout {
  readonly places = new Map<string, Version>();

  /** The folder's own path, unless something else stands there. */
  async folderFor(path: string): Promise<string> {
    if (dirname(path) === path) return path;
    const own = (await this.folderFor(dirname(path))) + path.slice(dirname(path).length);
    const fits = (name: string): boolean => statsOf(name)?.isDirectory() !== false;
    return fits(own) ? own : nameBeside(own, 'original', fits);
  }

  /** Takes the version's own name if it `mayHave` it, and else one beside it that is free, or holds the same already. */
  async add(
    version: Version,
    suffix: string,
    mayHave: (name: string) => Promise<boolean> | boolean,
  ): Promise<string> {
    const { path } = version;
    const own = (await this.folderFor(dirname(path))) + path.slice(dirname(path).length);
    const name = (await mayHave(own))
      ? own
      : await nameBeside(own, suffix, (other) => this.isFree(other, version));
    if (name === own || statsOf(name) === undefined) this.places.set(name, version);
    return name;
  }

  async isFree(name: string, version: Version): Promise<boolean> {
    const there = this.places.get(name) ?? versionAt(name);
    return there.stats === undefined || (await areSame(there, version));
  }
}

/** Writes each file beside its place, and renames them only when all are whole. */
function write(places: ReadonlyMap<string, Version>): void {
  const staged = new Map<string, string>();
  try {
    for (const [name, { source, stats }] of places) {
      if (stats?.isDirectory()) fs.mkdirSync(name, { recursive: true, mode: stats.mode | 0o700 });
      else fs.mkdirSync(dirname(name), { recursive: true });
      if (!stats?.isFile()) continue;
      const [temporary, old] = [join(dirname(name), `.glibc-random-${randomUUID()}.tmp`), statsOf(name)];
      staged.set(temporary, name);
      fs.copyFileSync(source, temporary, fs.constants.COPYFILE_FICLONE);
      if (old !== undefined && process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
      fs.chmodSync(temporary, stats.mode);
    }
    for (const [temporary, name] of staged) fs.renameSync(temporary, name);
  } finally {
    for (const temporary of staged.keys()) fs.rmSync(temporary, { force: true });
  }
}

/** Leaves the files as a run of the original would have, with the port's beside them. It gives notes on what it did. */
export async function publish(
  { trials }: FirstRun,
  pairs: readonly FilePair[],
  { survey, reading }: Runner,
): Promise<(string | false)[]> {
  const stopped = (side: Side): string | false =>
    !trials[side].isWhole &&
    trials[side].changes.length > 0 &&
    `${NAMES[side]} did not run to its end, so the files that it had begun were not kept`;
  if (!trials.c.isWhole) return [stopped('c')];
  const layout = new Layout();
  const inPlace = new Set(outsideOf(trials.c.prefix).map(({ before }) => before.path));
  const [omitted, displaced, beside]: { path: string }[][] = [[], [], []];
  for (const version of trials.c.changes.filter(({ path }) => !inPlace.has(path))) {
    const { path, stats } = version;
    if (stats?.isDirectory()) layout.places.set(await layout.folderFor(path), version);
    else if (!stats?.isFile()) omitted.push(version);
    else {
      const copied = survey.items.get(path)?.stats;
      const name = await layout.add(version, 'original', (own) => {
        const there = statsOf(own);
        return there === undefined || (!there.isDirectory() && isUntouched(copied, there));
      });
      if (name !== path) displaced.push({ path: name });
    }
  }
  for (const { c, port, only } of trials.port.isWhole ? pairs : []) {
    const isBeside = c.path === port.path;
    const hasFolder = layout.places.has(dirname(port.path)) || statsOf(dirname(port.path))?.isDirectory();
    if (only === 'c' || !isFile(port) || (isBeside && !hasFolder)) continue;
    if (await areSame(isBeside ? c : versionAt(port.path), port, { ...reading, ignore: [] })) continue;
    // Only a file that the port calls otherwise than the original does may have its own name.
    const name = await layout.add(port, 'port', (own) => !isBeside && layout.isFree(own, port));
    if (name !== port.path) beside.push({ path: name });
  }
  try {
    write(layout.places);
  } catch (error) {
    return [`the files that the programs wrote could not be put in place: ${(error as Error).message}`];
  }
  return [
    stopped('port'),
    omitted.length > 0 &&
      `the C program removed or linked ${listed(omitted)} in its copy, which was not done in your folder`,
    displaced.length > 0 &&
      `a file of the C program would have replaced something that was not copied, or has changed since, so it has been put in ${listed(displaced)}`,
    beside.length > 0 && `the port's version has been put in ${listed(beside)}`,
  ];
}
