/** Pairs what the two runs left in their folders, and compares it. */
import { createReadStream, readlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Readable } from 'node:stream';
import { type Version, versionAt } from './copy.js';
import type { FirstRun } from './first-run.js';
import { type Comparison, compareOutputs, type Reading, type Surplus } from './outputs.js';
import { outsideOf } from './outside.js';
import { type Both, both, OTHER, SIDES, type Side } from './sides.js';
import type { Trial } from './trial.js';

/** Two versions to compare. If `only` one side changed the path, the other's version is what was there. */
export interface FilePair extends Both<Version> {
  readonly only?: Side;
}

/** The pairs, and the files of each side that its command made before the program started, as a compiler does. */
export interface Files {
  readonly pairs: readonly FilePair[];
  readonly built: readonly Version[];
}

/** Whether a version is a regular file. */
export const isFile = ({ stats }: Version): boolean => stats?.isFile() === true;

/** In the order in which the program opened them, as far as that is known. */
function inOrder({ changes, log }: Trial): Version[] {
  const ranks = new Map(log.files.map(({ key }, i) => [key, i]));
  const rankOf = ({ key }: Version): number => ranks.get(key) ?? ranks.size;
  return changes.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Changes are paired by their paths, the other files by their names, and the rest in order, if both sides have as many. */
export function pairFiles({ trials }: FirstRun): Files {
  const left = both((side) => new Set(inOrder(trials[side])));
  const pairs: FilePair[] = [];
  const pairBy = (labelOf: (version: Version, i: number) => unknown, among: Both<Version[]>): void => {
    const partners = new Map(among.port.map((version, i) => [labelOf(version, i), version]));
    for (const [i, c] of among.c.entries()) {
      const port = partners.get(labelOf(c, i));
      if (port !== undefined && left.port.delete(port) && left.c.delete(c)) pairs.push({ c, port });
    }
  };
  const files = (): Both<Version[]> => both((side) => [...left[side]].filter(isFile));
  pairBy(
    ({ path }) => path,
    both((side) => [...left[side]]),
  );
  const built = SIDES.flatMap((side) =>
    [...left[side]].filter(
      ({ stats, wasCarried }) => stats && !wasCarried && stats.ctimeMs <= trials[side].log.startedAt,
    ),
  );
  for (const version of built) for (const side of SIDES) left[side].delete(version);
  pairBy(({ path }) => basename(path), files());
  if (files().c.length === files().port.length) pairBy((_version, i) => i, files());
  const saved = new Map(outsideOf(trials.c.prefix).map(({ before }) => [before.path, before]));
  for (const side of SIDES) {
    // A folder that holds other changes is judged by those.
    const parents = new Set(trials[side].changes.map(({ path }) => dirname(path)));
    for (const own of left[side]) {
      const other = saved.get(own.path) ?? versionAt(own.path);
      if (!(own.stats?.isDirectory() && other.stats === undefined && parents.has(own.path)))
        pairs.push({ ...both((one) => (one === OTHER[side] ? other : own)), only: side });
    }
  }
  return { pairs, built };
}

/** What a version is, apart from its content. */
export function shapeOf({ stats, source }: Version, { userText }: Reading): string {
  if (stats === undefined) return 'nothing';
  if (stats.isSymbolicLink()) return `a link to ${userText(readlinkSync(source))}`;
  const kind = stats.isFile() ? 'a file' : stats.isDirectory() ? 'a folder' : 'a special file';
  return `${kind} with the mode ${(stats.mode & 0o777).toString(8)}`;
}

/** Compares the contents of two versions as stdout is compared. Anything but a file has none. */
export async function compareContents(
  pair: Both<Version>,
  reading: Reading,
): Promise<Comparison & { surplus: Surplus | undefined }> {
  const streams = both((side) =>
    isFile(pair[side]) ? createReadStream(pair[side].source) : Readable.from([]),
  );
  const comparison = await compareOutputs(streams, reading);
  const surplus = await comparison.findSurplus();
  for (const side of SIDES) streams[side].destroy();
  return { ...comparison, surplus };
}
