/**
 * Particles that spawn particles. Each carries a stream of its own, so the tally is the same depth-first,
 * breadth-first and on workers.
 */
import { isMainThread } from 'node:worker_threads';
import type { Engine, EngineState } from 'glibc-random';
import { IndependentStream, independentStream, LAGS, uniformInt } from 'glibc-random/engines';
import { type Chunk, mapReduce } from 'glibc-random/parallel';

interface Particle {
  readonly stream: IndependentStream;
  readonly energy: number;
}

/** Whole numbers, whose sum cannot depend on the order. */
interface Tally {
  readonly particles: number;
  readonly distance: number;
}

const START_ENERGY = 1000;

/** Follows particles and all their offspring; `take` picks which of those waiting goes next. */
function simulate(streams: IndependentStream[], take: 'pop' | 'shift'): Tally {
  const waiting: Particle[] = streams.map((stream) => ({ stream, energy: START_ENERGY }));
  let [particles, distance] = [0, 0];
  for (let particle = waiting[take](); particle !== undefined; particle = waiting[take]()) {
    const { stream, energy } = particle;
    particles++;
    distance += uniformInt(stream, energy);
    if (energy < 20) continue;
    for (const child of stream.spawn(uniformInt(stream, 4))) {
      waiting.push({ stream: child, energy: 1 + uniformInt(stream, energy) });
    }
  }
  return { particles, distance };
}

/** The workers' task. Its particles bring their streams along, so it draws nothing from the pool's engine. */
export default function task(_engine: Engine, { first, count, data }: Chunk<EngineState[]>): Tally {
  return simulate(data.slice(first, first + count).map(IndependentStream.fromJSON), 'pop');
}

if (isMainThread) {
  const source = (): IndependentStream => independentStream({ lags: LAGS.lag55_24, seed: 42 });
  const primaries = source().spawn(40);
  const onWorkers = await mapReduce<Tally>({
    module: new URL('splitting-worker.js', import.meta.url),
    engine: source(),
    iterations: primaries.length,
    grain: 0,
    data: primaries.map((stream) => stream.toJSON()),
    reduce: (a, b) => ({ particles: a.particles + b.particles, distance: a.distance + b.distance }),
    initial: { particles: 0, distance: 0 },
  });
  console.log('depth-first:  ', simulate(source().spawn(40), 'pop'));
  console.log('breadth-first:', simulate(source().spawn(40), 'shift'));
  console.log('on workers:   ', onWorkers);
}
