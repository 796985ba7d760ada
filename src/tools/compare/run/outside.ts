/**
 * The files that a watched program changed outside its copy, after its watcher had saved them. This code touches only
 * those: it writes the saved content back, and removes a file or an empty folder that the program itself made.
 */
import fs from 'node:fs';
import { dirname } from 'node:path';
import { statsOf } from '../watch/paths.js';
import { ABSENT, INSIDE } from '../watch/protocol.js';
import { type Version, versionAt } from './copy.js';
import { readLog } from './log.js';

/** A path outside the copy, and what the program found there. */
export interface Outside {
  readonly before: Version;
  readonly wasAbsent: boolean;
}

/** Those of one run, in order. */
export function outsideOf(prefix: string): Outside[] {
  return readLog(prefix)
    .files.filter(({ state }) => state !== INSIDE)
    .map(({ key, state }) => ({
      before: versionAt(fs.readFileSync(`${prefix}.name-${key}`, 'utf8'), `${prefix}.before-${key}`),
      wasAbsent: state === ABSENT,
    }));
}

/** What the run left at those paths. A file that it made and removed again is no change. */
export function changesOutside(prefix: string): Version[] {
  return outsideOf(prefix).flatMap(({ before: { path }, wasAbsent }) => {
    const version = versionAt(path);
    if (!version.stats?.isFile()) return wasAbsent && version.stats === undefined ? [] : [version];
    const source = `${prefix}.after-${version.key}`;
    fs.copyFileSync(path, source, fs.constants.COPYFILE_FICLONE);
    return [{ ...version, source }];
  });
}

function restore({ before: { path, source, stats }, wasAbsent }: Outside): void {
  const now = statsOf(path);
  if (now?.isDirectory() && wasAbsent && fs.readdirSync(path).length === 0) fs.rmdirSync(path);
  if (now?.isDirectory() === false && (wasAbsent || !now.isFile() || !stats?.isFile())) fs.unlinkSync(path);
  if (stats === undefined) return;
  fs.mkdirSync(dirname(path), { recursive: true });
  // A file is written in place, so that it keeps its owner and its other names.
  if (stats.isFile()) {
    fs.copyFileSync(source, path);
    fs.utimesSync(path, stats.atime, stats.mtime);
  } else fs.cpSync(source, path, { recursive: true, preserveTimestamps: true, verbatimSymlinks: true });
}

/** Undoes what a run did outside its copy. What cannot be put back is moved to where it outlasts compare. */
export function undoOutside(prefix: string): void {
  const failures = outsideOf(prefix)
    .reverse()
    .flatMap((outside) => {
      const { path, source, key, stats } = outside.before;
      try {
        restore(outside);
        return [];
      } catch (error) {
        if (stats === undefined) return [];
        const kept = `${dirname(prefix)}-saved-${key}`;
        fs.renameSync(source, kept);
        return [`cannot put ${path} back as it was (${(error as Error).message}), so it is kept as ${kept}`];
      }
    });
  if (failures.length > 0) throw new Error(failures.join('\n'));
}
