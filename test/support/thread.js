// A thread that acts on a shared stream.
import { parentPort, workerData } from 'node:worker_threads';
import * as par from 'glibc-random/parallel';

const { action, stream, count, barrier } = workerData;
const take = (draw) => Array.from({ length: count }, draw);

// All threads start drawing at once.
if (barrier) {
  Atomics.sub(barrier, 0, 1);
  while (Atomics.load(barrier, 0) > 0) Atomics.wait(barrier, 0, Atomics.load(barrier, 0), 1);
}

const actions = {
  draw: () => take(() => par.par_random(stream)),
  pairs: () =>
    take(() => {
      par.par_getSem(stream);
      const pair = [par.par_random(stream), par.par_random(stream)];
      par.par_releaseSem(stream);
      return pair;
    }),
  wait: () => take(() => par.wait_random(stream)),
  dieHolding: () => par.par_getSem(stream),
};
parentPort.postMessage(actions[action]());
