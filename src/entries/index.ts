/** `glibc-random`: glibc's generators, jumps, rank, the porter's tools and splitting. Runs anywhere. */
export type { Engine, EngineState, Integer, OutputArray, OutputRange } from '../core/engine.js';
export { distance, rankRand } from '../glibc/distance.js';
export { type GlibcOptions, GlibcRandom } from '../glibc/glibc-random.js';
export { initstate, rand, random, setstate, srand, srandom, unrankRand } from '../glibc/global.js';
export { lagBlockMatrix, unrankByMatrix } from '../glibc/matrix.js';
export { Rand48 } from '../glibc/rand48.js';
export * from '../glibc/rand48-functions.js';
export * from '../glibc/reentrant.js';
export type { Seeding } from '../glibc/seeding.js';
export { type GlibcType, RAND_MAX } from '../glibc/types.js';
export { Leapfrog, leapfrog } from '../parallel/leapfrog.js';
export {
  createProcessRandomTable,
  type Part,
  partition,
  seedParallel,
  seedParallelTotal,
} from '../parallel/partition.js';
export type { Cause } from '../porting/diagnose.js';
export { type DumpOptions, readDump } from '../porting/dump.js';
export { DumpError } from '../porting/dump-layout.js';
export * from '../porting/idioms.js';
export {
  type LocateOptions,
  type Location,
  locate,
  locateReport,
  type StreamOptions,
} from '../porting/locate.js';
export { recoverState } from '../porting/recover.js';
export { type Verdict, verify } from '../porting/verify.js';
