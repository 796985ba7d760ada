/** What passes between the pool and its workers. */
import type { Engine, EngineState } from '../core/engine.js';
import type { Part } from '../split/partition.js';

/** The most threads that a call may ask for. */
export const MAX_WORKERS = 1024;

/** One chunk of iterations, with the caller's `data`. */
export interface Chunk<Data = unknown> extends Part {
  readonly data: Data;
}

/** What a task module exports. `engine` stands at the chunk's first draw, and allows `count * grain` draws. */
export type Task<Result = unknown, Data = unknown> = (
  engine: Engine,
  chunk: Chunk<Data>,
) => Result | Promise<Result>;

/** One message to a worker. */
export interface Job extends Chunk {
  readonly module: string;
  readonly exportName: string;
  /** The engine at iteration 0. */
  readonly state: EngineState;
  readonly grain: number;
}
