// Tasks for the worker pool.
import { threadId } from 'node:worker_threads';
import * as par from 'glibc-random/parallel';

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

export const throwsAs = (_engine, { data }) => {
  throw {
    null: null,
    undefined,
    text: 'oops',
    exception: new DOMException('no room'),
    bound: new Error('bad', { cause: () => 1 }),
  }[data];
};
export const leavesRejection = () => {
  Promise.reject(new Error('nobody waits'));
  return 1;
};
export const uncloneable = () => ({ method() {} });

// Each says that it has started, and then never lets the stream go for long.
const onStream =
  (act) =>
  (_engine, { data }) => {
    const [stream] = data.streams.values();
    for (let turn = 0; ; turn++) {
      act(stream);
      if (turn === 20) Atomics.store(data.started, 0, 1);
    }
  };
export const hoards = onStream((stream) => [par.par_getSem(stream), par.par_random(stream)]);
export const jumps = onStream((stream) => [par.par_unrankRand(stream, 3), par.par_random(stream)]);
