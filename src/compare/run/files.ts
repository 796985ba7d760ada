/** The files that the programs wrote: pairs their private copies, compares them, and puts them in place. */
import {
  chmodSync,
  copyFileSync,
  createReadStream,
  existsSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { nameOf } from '../judge/places.js';
import { keyOf } from '../watch/protocol.js';
import type { FirstRun, Side } from './first-run.js';
import { type Comparison, compareOutputs } from './outputs.js';

/** One side's version of a file. */
export interface Written {
  readonly key: number;
  /** Where the program meant it to be, and where it is. There is nothing at `copy` if the program removed it. */
  readonly path: string;
  readonly copy: string;
}

/** The two versions of one file. A side that wrote no such file has none. */
export type FilePair = readonly (Written | undefined)[];

function writtenBy({ prefix, log }: Side): Written[] {
  return log.files.map((key) => ({
    key: Number(key),
    path: readFileSync(`${prefix}.name-${key}`, 'utf8'),
    copy: `${prefix}.file-${key}`,
  }));
}

/** A side that was not watched wrote in place, if at all. A file's clock may be a little behind. */
function writtenInPlace(path: string, startedAt: number): Written[] {
  const isNew = (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > startedAt - 20;
  return isNew ? [{ key: keyOf(path), path, copy: path }] : [];
}

/** Files are paired by their paths, the others by their names, and the rest in order, if both sides have as many. */
export function pairFiles({ sides, startedAt }: FirstRun): FilePair[] {
  const kept = sides.map((side) => writtenBy(side).filter(({ copy }) => existsSync(copy)));
  let [left, right] = sides.map(({ blindness }, i) =>
    blindness === undefined ? kept[i] : kept[1 - i].flatMap(({ path }) => writtenInPlace(path, startedAt)),
  );
  const pairs: FilePair[] = [];
  const byOrder = (_file: Written, i: number): unknown => (left.length === right.length ? i : Symbol());
  for (const labelOf of [({ path }: Written) => path, ({ path }: Written) => basename(path), byOrder]) {
    const partners = new Map(right.map((file, i) => [labelOf(file, i), file]));
    const paired = new Set<Written>();
    for (const [i, file] of left.entries()) {
      const partner = partners.get(labelOf(file, i));
      if (partner === undefined || paired.has(partner)) continue;
      pairs.push([file, partner]);
      paired.add(file).add(partner);
    }
    [left, right] = [left, right].map((files) => files.filter((file) => !paired.has(file)));
  }
  const lone = [...left.map((file) => [file, undefined]), ...right.map((file) => [undefined, file])];
  // What a side that was not watched wrote under another name is not known.
  return [...pairs, ...lone.filter((pair) => sides[pair.indexOf(undefined)].blindness === undefined)];
}

/** Compares two versions as stdout is compared. A missing one differs from any other. */
export async function compareFiles(pair: FilePair, ignore: readonly RegExp[]): Promise<Comparison> {
  const streams = pair.map((file) => (file === undefined ? Readable.from([]) : createReadStream(file.copy)));
  const comparison = await compareOutputs(streams, ignore);
  for (const stream of streams) stream.destroy();
  return { ...comparison, isEqual: comparison.isEqual && !pair.includes(undefined) };
}

async function areSame(...copies: string[]): Promise<boolean> {
  return (
    await compareFiles(
      copies.map((copy) => ({ key: 0, path: copy, copy })),
      [],
    )
  ).isEqual;
}

/** The file keeps its mode, as it would if the program had written to it. */
function putInPlace(copy: string, path: string): void {
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  if (mode !== undefined && existsSync(copy)) chmodSync(copy, mode);
  if (existsSync(copy)) copyFileSync(copy, path);
  else rmSync(path, { force: true });
}

/** The first name of the form PATH.SIDE, PATH.SIDE2 and so on that is free, or that holds this already. */
async function putBeside(copy: string, path: string, side: string): Promise<string> {
  for (let count = 1; ; count++) {
    const name = `${path}.${side}${count === 1 ? '' : count}`;
    if (!existsSync(name)) copyFileSync(copy, name);
    else if (!statSync(name).isFile() || !(await areSame(copy, name))) continue;
    return name;
  }
}

/**
 * Leaves the files as one run of each program would have. Where both wrote one file and differ, C's version gets the
 * name, and the port's goes beside it. A program that was stopped leaves none. It gives notes on what it did.
 */
export async function publishFiles({ sides, startedAt }: FirstRun): Promise<string[]> {
  const notes: string[] = [];
  const taken = new Set<string>();
  const beside: string[] = [];
  for (const [i, side] of sides.entries()) {
    const files = writtenBy(side);
    const isWhole = side.ending !== undefined && !side.log.words.has('stopped');
    if (!isWhole && files.length > 0)
      notes.push(
        `${i === 0 ? 'the C program' : 'the port'} was stopped before its end, so the files that it had begun were not kept`,
      );
    for (const { path, copy } of isWhole ? files : []) {
      const isTaken =
        taken.has(path) ||
        (sides[1 - i].blindness !== undefined && writtenInPlace(path, startedAt).length > 0);
      if (!isTaken) putInPlace(copy, path);
      else if (existsSync(copy) && !(await areSame(copy, path)))
        beside.push(await putBeside(copy, path, i === 0 ? 'c' : 'port'));
      if (existsSync(path)) taken.add(path);
    }
  }
  if (beside.length === 0) return notes;
  const more = beside.length === 1 ? '' : `, and so have ${beside.length - 1} more`;
  return [
    ...notes,
    `both sides wrote one file differently, so one version has been put in ${nameOf({ file: beside[0] })}${more}`,
  ];
}
