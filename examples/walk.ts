/** A random walk on drand48() that checkpoints and resumes: the port of walk.c. Run it as `walk.ts FILE`. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { drand48, seed48, srand48 } from 'glibc-random';
import { printf } from 'glibc-random/stdio';

const path = process.argv[2];
if (path === undefined) throw new Error('usage: walk.ts FILE');

// The C struct: a double and four unsigned shorts.
const saved = new Uint8Array(16);
const position = new Float64Array(saved.buffer, 0, 1);
const runs = new Uint16Array(saved.buffer, 8, 1);
const state = new Uint16Array(saved.buffer, 10, 3);

if (existsSync(path)) {
  const bytes = readFileSync(path);
  if (bytes.length < saved.length) throw new Error('the checkpoint is cut short');
  saved.set(bytes);
  seed48(state);
} else {
  srand48(42);
}
for (let step = 0; step < 50000; step++) position[0] += 2 * drand48() - 1;
state.set(seed48(state));
printf('run %d: position %.15f\n', ++runs[0], position[0]);
writeFileSync(path, saved);
