/** The files FILE.partN, in which the ranks of a run write text. */
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Destination, findDestination, isSameFile } from './destination.js';
import type { Shard } from './options.js';
import { note } from './terminal.js';

/** Padded, so that a shell's * lists the parts in order. */
export function partName(out: string, { me, p }: Shard): string {
  return `${out}.part${String(me).padStart(String(p - 1).length, '0')}`;
}

/** The digits of a part's number, if this is the name of a part. */
function digitsOf(out: string, name: string): string | undefined {
  const prefix = `${basename(out)}.part`;
  return name.startsWith(prefix) ? /^\d+$/.exec(name.slice(prefix.length))?.[0] : undefined;
}

function listParts(out: string): string[] {
  return readdirSync(dirname(out), { withFileTypes: true })
    .filter((entry) => !entry.isDirectory() && digitsOf(out, entry.name) !== undefined)
    .map(({ name }) => name);
}

/** Whether `file` is a part of any rank, one that exists or one that is still to be written. */
export function isPart(out: string, file: Destination | undefined): boolean {
  if (file?.identity === undefined) return false;
  const names = [...listParts(out), basename(file.path)].filter((name) => digitsOf(out, name) !== undefined);
  return names.some((name) => isSameFile(findDestination(`${dirname(out)}/${name}`), file));
}

/** Removes the parts of an earlier run on another number of ranks, which `cat FILE.part*` would pick up. */
export function removeOldParts(out: string, p: number): void {
  for (const name of listParts(out)) {
    const me = Number(digitsOf(out, name));
    if (me < p && name === basename(partName(out, { me, p }))) continue;
    rmSync(`${dirname(out)}/${name}`, { force: true });
    note(
      `removed ${JSON.stringify(join(dirname(out), name))}, a part of an earlier run on another number of ranks`,
    );
  }
}
