/** The worker thread: places an engine for a chunk and runs the task on it. */
import type { Engine, OutputArray } from '../core/engine.js';
import { engineFromJSON } from '../engines/revive.js';
import { type Allowance, Metered } from './metered.js';
import type { Chunk, Job, Task } from './task.js';

/** Runs one job. */
export async function runJob({
  module,
  exportName,
  state,
  grain,
  first,
  count,
  data,
}: Job): Promise<unknown> {
  const task: unknown = (await import(module))[exportName];
  if (typeof task !== 'function') throw new TypeError(`${module} exports no function named ${exportName}`);
  const allowance: Allowance = { draws: count * grain };
  const engine = engineFromJSON(state).jump(BigInt(first) * BigInt(grain));
  const result = await (task as Task)(new Metered(engine, allowance), { first, count, data });
  if (allowance.breach !== undefined) throw allowance.breach;
  return result;
}

/** The task behind `parallelFill` and `parallelFillDouble`. */
export function fillTask(
  engine: Engine,
  { first, count, data }: Chunk<{ out: OutputArray; asDoubles: boolean }>,
): void {
  const part = data.out.subarray(first, first + count);
  if (data.asDoubles) engine.fillDouble(part as Float64Array);
  else engine.fill(part);
}
