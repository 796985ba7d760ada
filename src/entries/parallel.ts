/** `glibc-random/parallel`: worker threads, shared streams and cluster launchers. Needs Node. */
export { launcherRank, type Rank } from '../parallel/launcher.js';
export {
  type MapReduceOptions,
  mapReduce,
  parallelFill,
  parallelFillDouble,
} from '../parallel/map-reduce.js';
export * from '../parallel/par.js';
export { type MapOptions, mapChunks, type PoolOptions } from '../parallel/pool.js';
export type { SharedStream } from '../parallel/shared-state.js';
export type { Chunk, Task } from '../parallel/task.js';
