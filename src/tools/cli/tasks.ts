/** The tasks that the commands run on worker threads. */
import type { Engine } from '../../core/engine.js';
import { RAND_MAX } from '../../glibc/types.js';
import type { Chunk } from '../../parallel/task.js';
import { fullCatalog } from '../diagnose/cxx/families.js';
import { type IdentifyOptions, Inquiry, type Provenance } from '../diagnose/inquiry.js';
import type { Job } from '../diagnose/search-plan.js';
import type { Numbers } from '../dumps/numbers.js';
import { type Encoding, encodeBlock } from './encode.js';

/** One block of `generate`. The copy is needed because posting a view would send its whole buffer. */
export function encodeTask(engine: Engine, { first, count, data }: Chunk<Encoding>): Uint8Array {
  return new Uint8Array(encodeBlock(engine, count, { ...data, turn: (data.turn ?? 0) + first }));
}

/** What a thread needs for its share of a seed search. */
export interface SearchData {
  readonly numbers: Numbers;
  readonly options: IdentifyOptions;
  readonly jobs: readonly Job[];
}

let inquiry: Inquiry | undefined;

/** One job of `identify`. A thread serves one search only, so it keeps its hypotheses. */
export function searchTask(_engine: Engine, { first, data }: Chunk<SearchData>): Provenance | undefined {
  inquiry ??= new Inquiry(fullCatalog(), data.numbers, data.options);
  return inquiry.run(data.jobs[first]);
}

const coordinates = new Int32Array(0x4000);

/** Points in the quarter circle, among the first `length` coordinates. */
function countHits(length: number): number {
  let hits = 0;
  for (let i = 0; i < length; i += 2) {
    const x = coordinates[i] / RAND_MAX;
    const y = coordinates[i + 1] / RAND_MAX;
    // Adding the comparison spares a branch that would be mispredicted one time in five.
    hits += +(x * x + y * y <= 1);
  }
  return hits;
}

/** One chunk of `pi`: the hits among `count` points of two draws each. */
export function piTask(engine: Engine, { count }: Chunk): number {
  let hits = 0;
  for (let left = 2 * count; left > 0; left -= coordinates.length) {
    hits += countHits(engine.fill(coordinates.subarray(0, Math.min(left, coordinates.length))).length);
  }
  return hits;
}
