// Tasks for the worker pool.
import { threadId } from 'node:worker_threads';

export default function sum(engine, { count }) {
  let total = 0;
  for (let i = 0; i < count; i++) total += Math.sqrt(engine.nextDouble()) * engine.nextDouble();
  return total;
}

export const firstDraws = (engine, { count }) => Array.from({ length: count }, () => engine.next());
export const echo = (engine, chunk) => ({ ...chunk, draw: engine.next(), threadId });
export const greedy = (engine, { count, data }) => {
  const ways = {
    next: () => engine.jump(count).next(),
    fill: () => engine.fill(new Int32Array(count + 1)),
    clone: () => engine.clone().fillDouble(new Float64Array(count + 1)),
    back: () => engine.jump(-1).next(),
  };
  try {
    ways[data]();
  } catch {
    // Hiding the error must not hide the overlap.
  }
};

// The first chunk never ends, so only a failure that is passed on at once can end the run.
const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
export const forever = stall;
export const throws = (_engine, { first }) =>
  first === 0 ? stall() : Promise.reject(new Error('bad physics'));
export const dies = (_engine, { first }) => (first === 0 ? stall() : process.exit(3));
export const crashes = () =>
  new Promise(() => {
    setTimeout(() => {
      throw new Error('stray timer');
    });
  });
