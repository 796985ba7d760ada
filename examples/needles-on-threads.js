/**
 * The loop of needles.c, unchanged, on worker threads. Each thread jumps to its own share of the one stream, so any
 * number of them print what the C program does.
 *
 *     glibc-random emcc -O2 needles.c -o needles.mjs -sEXPORTED_FUNCTIONS=_count_crossings
 *     node needles-on-threads.js 4
 */
import { once } from 'node:events';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { seedParallelTotal } from 'glibc-random';
import load from './needles.mjs';

const [SEED, NEEDLES, DRAWS_A_NEEDLE] = [1777, 10_000_000, 2];

if (isMainThread) {
  const threads = Number(process.argv[2] ?? 4);
  const shares = Array.from({ length: threads }, (_, me) =>
    once(new Worker(new URL(import.meta.url), { workerData: { me, threads } }), 'message'),
  );
  const crossings = (await Promise.all(shares)).reduce((sum, [share]) => sum + share, 0);
  console.log(`${crossings} of ${NEEDLES} cross`);
} else {
  const program = await load();
  const { count } = seedParallelTotal(SEED, workerData.me, workerData.threads, NEEDLES, DRAWS_A_NEEDLE);
  parentPort.postMessage(program._count_crossings(count));
}
