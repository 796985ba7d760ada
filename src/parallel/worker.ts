/** The worker thread: places an engine for a chunk and runs the task on it. */
import { setImmediate } from 'node:timers/promises';
import { inspect, types } from 'node:util';
import type { Engine, OutputArray } from '../core/engine.js';
import { engineFromJSON } from '../engines/revive.js';
import { type Allowance, Metered } from './metered.js';
import type { Chunk, Job, Task } from './task.js';

/** An error that survives the way to the main thread, where `null` would count as success. */
function toPortable(thrown: unknown): Error {
  try {
    if (types.isNativeError(structuredClone(thrown))) return thrown as Error;
  } catch {
    // It holds something that cannot be copied, so only its text goes.
  }
  return new Error(thrown instanceof Error ? thrown.message : `the task threw ${inspect(thrown)}`);
}

/** Ends the thread with an error that says why: a stray throw or rejection, or a result that cannot be posted. */
function endThread(thrown: unknown): never {
  throw toPortable(thrown);
}

async function loadTask({ module, exportName }: Job): Promise<Task> {
  const exported = await import(module);
  // Node gives all of a CommonJS module as its default export, and finds only some of its names.
  const task: unknown = [exported[exportName], exported.default?.[exportName]].find(
    (found) => typeof found === 'function',
  );
  if (task === undefined) throw new TypeError(`${module} exports no function named ${exportName}`);
  return task as Task;
}

async function runTask(job: Job): Promise<unknown> {
  const { state, grain, first, count, data } = job;
  const task = await loadTask(job);
  const allowance: Allowance = { draws: count * grain };
  const engine = engineFromJSON(state).jump(BigInt(first) * BigInt(grain));
  const result = await task(new Metered(engine, allowance), { first, count, data });
  if (allowance.breach !== undefined) throw allowance.breach;
  // Node tells of an unhandled rejection only once the thread's code has paused.
  await setImmediate();
  return result;
}

/** Runs one job. */
export async function runJob(job: Job): Promise<unknown> {
  if (!process.listeners('uncaughtException').includes(endThread)) process.on('uncaughtException', endThread);
  try {
    return await runTask(job);
  } catch (thrown) {
    throw toPortable(thrown);
  }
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
