/**
 * A bucket sort of 100,000 draws on process tables. Each rank owns one range of values, takes those from the table of
 * every rank, and writes them in order to sorted.RANK. Joined, the files are the serial result.
 *
 *     mpirun -np 3 node bucket-sort.js
 *     node bucket-sort.js --threads 3
 */
import { writeFileSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { createProcessRandomTable, GlibcRandom, partition, RAND_MAX } from 'glibc-random';
import { launcherRank } from 'glibc-random/parallel';

const [SEED, COUNT] = [42, 100_000];

function sortBucket({ me, p }) {
  // Every thread has a global stream of its own, so the stream is given as an engine.
  const stream = new GlibcRandom(SEED);
  const { first, count } = partition(me, p, RAND_MAX + 1);
  const isMine = (value) => value >= first && value < first + count;
  // Any rank can make any table, so no message has to be sent.
  const shares = Array.from({ length: p }, (_, rank) =>
    createProcessRandomTable(rank, p, COUNT, stream).filter(isMine),
  );
  const bucket = shares.flatMap((share) => [...share]).sort((a, b) => a - b);
  writeFileSync(`sorted.${me}`, bucket.map((value) => `${value}\n`).join(''));
}

if (!isMainThread) sortBucket(workerData);
else if (process.argv[2] !== '--threads') sortBucket(launcherRank());
else {
  const p = Number(process.argv[3]);
  for (let me = 0; me < p; me++) new Worker(new URL(import.meta.url), { workerData: { me, p } });
}
