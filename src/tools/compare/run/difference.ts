/** Finds the first difference between two runs: in stdout, in the files, or in the doubles behind equal text. */

import { Readable } from 'node:stream';
import { nameOf } from '../judge/places.js';
import { STDOUT } from '../watch/protocol.js';
import { compareContents, type FilePair, isFile, shapeOf } from './files.js';
import type { FirstRun } from './first-run.js';
import { compareOutputs, type Reading, type Spot, type Surplus } from './outputs.js';
import { type Both, both, SIDES, type Side } from './sides.js';
import { compareUnrounded } from './unrounded.js';

/** Where two outputs differ. */
export interface Difference {
  /** The file's name, or null for stdout. */
  readonly file: string | null;
  /** Each side's key of that output, or 0 if it did not write it. */
  readonly keys: Both<number>;
  readonly spots: Both<Spot>;
  /** The two doubles, if the text is equal and they are not. */
  readonly values?: Both<number>;
  /** What each side left under the name, if the difference does not lie in the contents of two files. */
  readonly shapes?: Both<string>;
  readonly surplus?: Surplus | undefined;
  /** The side that wrote the file, if only one did. */
  readonly only?: Side | undefined;
}

/** The difference in stdout, if there is one. */
export function stdoutDifference(first: FirstRun): Difference | undefined {
  const { stdout } = first;
  return stdout === undefined || (stdout.isEqual && !first.sideWith('stopped'))
    ? undefined
    : {
        file: null,
        keys: both(() => STDOUT),
        spots: stdout.spots,
        surplus: first.sideWith('stopped') ? undefined : first.surplus,
      };
}

/** The difference in what was kept of stderr, if there is one. */
export async function stderrDifference(
  { trials }: FirstRun,
  reading: Reading,
): Promise<Difference | undefined> {
  const { isEqual, spots, findSurplus } = await compareOutputs(
    both((side) => Readable.from([Buffer.from(trials[side].program?.stderr.head ?? '')])),
    reading,
  );
  return isEqual
    ? undefined
    : { file: '/dev/stderr', keys: both(() => 0), spots, surplus: await findSurplus() };
}

/** The first pair that differs in its kind, its content or its mode. */
export async function fileDifference(
  pairs: readonly FilePair[],
  reading: Reading,
): Promise<Difference | undefined> {
  for (const pair of pairs) {
    const { isEqual, spots, surplus } = await compareContents(pair, reading);
    const shapes = both((side) => shapeOf(pair[side], reading));
    if (isEqual && shapes.c === shapes.port) continue;
    const isInContent = !isEqual && isFile(pair.c) && isFile(pair.port);
    return {
      file: nameOf({ file: pair.c.path }),
      keys: both((side) => (isInContent ? pair[side].key : 0)),
      spots,
      only:
        pair.only && isFile(pair[pair.only]) && (isInContent || SIDES.some((side) => !pair[side].stats))
          ? pair.only
          : undefined,
      ...(isInContent ? { surplus } : { shapes }),
    };
  }
  return undefined;
}

/** For `--strict`: the first doubles that differ behind equal text, or else how many could not be seen. */
export async function unroundedDifference(
  { trials }: FirstRun,
  pairs: readonly FilePair[],
  reading: Reading,
): Promise<Difference | number> {
  const stdout = both((side) => ({ key: STDOUT, path: undefined, source: `${trials[side].prefix}.out` }));
  let unseen = 0;
  for (const pair of [stdout, ...pairs.filter(({ c }) => isFile(c))]) {
    const found = await compareUnrounded(
      both((side) => ({ ...pair[side], prefix: trials[side].prefix })),
      reading,
    );
    const file = pair.c.path === undefined ? null : nameOf({ file: pair.c.path });
    if (typeof found !== 'number') return { file, keys: both((side) => pair[side].key), ...found };
    unseen += found;
  }
  return unseen;
}
