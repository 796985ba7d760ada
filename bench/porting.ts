/** Ways to write the same part of a port: as it first comes to mind, and as the porting guide advises. */
import { Rand48 } from 'glibc-random';
import { priority_queue } from 'glibc-random/std';
import { figure, heading, race, row } from './measure.js';

type Run = () => number;

interface Vector {
  x: number;
  y: number;
  z: number;
}

const uniform = (count: number): Float64Array => new Rand48(1).fillDouble(new Float64Array(count));

function vectors(count: number): Vector[] {
  const flat = uniform(3 * count);
  return Array.from({ length: count }, (_, i) => ({
    x: flat[3 * i],
    y: flat[3 * i + 1],
    z: flat[3 * i + 2],
  }));
}

const PARTICLES = 100_000;

function driftObjects(): Run {
  const [position, velocity] = [vectors(PARTICLES), vectors(PARTICLES)];
  return () => {
    for (let i = 0; i < PARTICLES; i++) {
      position[i].x += 0.01 * velocity[i].x;
      position[i].y += 0.01 * velocity[i].y;
      position[i].z += 0.01 * velocity[i].z;
    }
    return position[7].y;
  };
}

function driftNewObjects(): Run {
  const [position, velocity] = [vectors(PARTICLES), vectors(PARTICLES)];
  const add = (a: Vector, b: Vector): Vector => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
  const times = (factor: number, a: Vector): Vector => ({
    x: factor * a.x,
    y: factor * a.y,
    z: factor * a.z,
  });
  return () => {
    for (let i = 0; i < PARTICLES; i++) position[i] = add(position[i], times(0.01, velocity[i]));
    return position[7].y;
  };
}

function driftFlat(): Run {
  const [position, velocity] = [uniform(3 * PARTICLES), uniform(3 * PARTICLES)];
  return () => {
    for (let i = 0; i < 3 * PARTICLES; i++) position[i] += 0.01 * velocity[i];
    return position[22];
  };
}

const [WAITING, EVENTS] = [10_000, 100_000];
const delays = uniform(EVENTS);

/** The next event is taken, and comes again after a delay. */
function queueOfObjects(): number {
  const queue = new priority_queue<{ time: number; who: number }>((a, b) => a.time > b.time);
  for (let who = 0; who < WAITING; who++) queue.push({ time: delays[who], who });
  for (let i = 0; i < EVENTS; i++) {
    const { time, who } = queue.pop();
    queue.push({ time: time + delays[i], who });
  }
  return queue.top().who;
}

/** The same with a heap of its own, in typed arrays. Where two times are equal, its order may not be C++'s. */
function heapOfNumbers(): number {
  const [times, owners] = [new Float64Array(WAITING), new Int32Array(WAITING)];
  const rise = (from: number, time: number, who: number): void => {
    let at = from;
    for (; at > 0 && times[(at - 1) >> 1] > time; at = (at - 1) >> 1) {
      times[at] = times[(at - 1) >> 1];
      owners[at] = owners[(at - 1) >> 1];
    }
    times[at] = time;
    owners[at] = who;
  };
  for (let who = 0; who < WAITING; who++) rise(who, delays[who], who);
  for (let i = 0; i < EVENTS; i++) {
    const [time, who] = [times[0], owners[0]];
    let gap = 0;
    for (let left = 1; left < WAITING; left = 2 * gap + 1) {
      const child = left + 1 < WAITING ? left + +(times[left + 1] < times[left]) : left;
      times[gap] = times[child];
      owners[gap] = owners[child];
      gap = child;
    }
    rise(gap, time + delays[i], who);
  }
  return owners[0];
}

const cells = Int32Array.from(delays, (u) => u * 0x10000);

function tally<Key>(keyOf: (x: number, y: number) => Key): Run {
  return () => {
    const visits = new Map<Key, number>();
    for (const cell of cells) {
      const key = keyOf(cell >> 8, cell & 255);
      visits.set(key, (visits.get(key) ?? 0) + 1);
    }
    return visits.size;
  };
}

const STEPS = 100_000;

/** A 64-bit congruential generator, whose state is a variable. */
function wrappedBigint(): number {
  let [state, sum] = [1n, 0];
  const next = (): number => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n);
  };
  for (let i = 0; i < STEPS; i++) sum ^= next();
  return sum;
}

const longState = new BigUint64Array(1);
const halves = new Uint32Array(longState.buffer);

/** The same in a typed array, which wraps by itself. Its upper half is read without a bigint. */
function bigintCell(): number {
  let sum = 0;
  longState[0] = 1n;
  for (let i = 0; i < STEPS; i++) {
    longState[0] = longState[0] * 6364136223846793005n + 1442695040888963407n;
    sum ^= halves[1] >>> 1;
  }
  return sum;
}

const CASES: [string, number, string, Run, string, Run][] = [
  [
    'moving a particle',
    PARTICLES,
    'an array of `{ x, y, z }`',
    driftObjects(),
    'one `Float64Array`',
    driftFlat(),
  ],
  [
    'moving a particle',
    PARTICLES,
    '`add(a, times(dt, b))`, on new objects',
    driftNewObjects(),
    'changing the fields',
    driftObjects(),
  ],
  [
    'an event, with 10,000 waiting',
    EVENTS,
    '`priority_queue` of objects',
    queueOfObjects,
    'a heap in typed arrays',
    heapOfNumbers,
  ],
  [
    'counting a visit to a cell',
    EVENTS,
    'a `Map` keyed by text',
    tally((x, y) => `${x},${y}`),
    'keyed by a number',
    tally((x, y) => 256 * x + y),
  ],
  [
    'a draw of a 64-bit generator',
    STEPS,
    'a bigint and `BigInt.asUintN`',
    wrappedBigint,
    'a `BigUint64Array`',
    bigintCell,
  ],
];

heading('what', 'the slow way', 'ns', 'the quick way', 'ns', 'speed-up');
for (const [what, items, slowName, slowRun, quickName, quickRun] of CASES) {
  if (slowRun() !== quickRun()) throw new Error(`the two ways of ${what} differ`);
  const [slow, quick] = race(items, [slowRun, quickRun]);
  row(what, slowName, figure(slow), quickName, figure(quick), `${figure(slow / quick)}x`);
}
