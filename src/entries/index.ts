/** `glibc-random`: glibc's generators, jumps, rank, the porter's tools and splitting. Runs anywhere. */
export type { Engine, EngineState, Integer, OutputArray, OutputRange } from '../core/engine.js';
export { distance, rankRand } from '../glibc/distance.js';
export { type GlibcOptions, GlibcRandom } from '../glibc/glibc-random.js';
export { initstate, rand, random, setstate, srand, srandom, unrankRand } from '../glibc/global.js';
export { globalRand48, globalRandom } from '../glibc/global-engines.js';
export { lagBlockMatrix, unrankByMatrix } from '../glibc/matrix.js';
export { Rand48 } from '../glibc/rand48.js';
export * from '../glibc/rand48-functions.js';
export { Drand48Data } from '../glibc/rand48-state.js';
export * from '../glibc/reentrant.js';
export type { Seeding } from '../glibc/seeding.js';
export { type GlibcType, RAND_MAX, TYPE_0, TYPE_1, TYPE_2, TYPE_3, TYPE_4 } from '../glibc/types.js';
export * from '../runtime/idioms/idioms.js';
export type { IdiomSource, Source } from '../runtime/idioms/sources.js';
export { Leapfrog, leapfrog } from '../split/leapfrog.js';
export {
  createProcessRandomTable,
  type Part,
  partition,
  seedParallel,
  seedParallelTotal,
} from '../split/partition.js';
export type { Cause } from '../tools/diagnose/cause.js';
export {
  type LocateOptions,
  type Location,
  locate,
  locateReport,
} from '../tools/diagnose/locate.js';
export { recoverState } from '../tools/diagnose/recover.js';
export type { StreamOptions, Values } from '../tools/diagnose/stream.js';
export { type Verdict, type VerifyOptions, verify } from '../tools/diagnose/verify.js';
export { type DumpOptions, readDump, readNumbers } from '../tools/dumps/dump.js';
export { DumpError } from '../tools/dumps/errors.js';
export type { ColumnChoice } from '../tools/dumps/headers.js';
export type { DumpSource } from '../tools/dumps/text.js';
