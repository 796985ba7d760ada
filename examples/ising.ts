/** A 2-D Ising model on rand(), by the Metropolis rule: the port of ising.c. */
import { rand, randBucket, srand, unitClosed } from 'glibc-random';
import { exp } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

const SIDE = 32;
const TEMPERATURE = 2.3;

srand(2024);
const spins = Array.from({ length: SIDE }, () =>
  Array.from({ length: SIDE }, (): number => (rand() % 2 ? 1 : -1)),
);
let magnetisation = spins.flat().reduce((sum, spin) => sum + spin);

function at(x: number, y: number): number {
  return spins[(x + SIDE) % SIDE][(y + SIDE) % SIDE];
}

for (let sweep = 1; sweep <= 200; sweep++) {
  for (let step = 0; step < SIDE * SIDE; step++) {
    const x = rand() % SIDE;
    const y = randBucket(rand, SIDE);
    const cost = 2 * at(x, y) * (at(x - 1, y) + at(x + 1, y) + at(x, y - 1) + at(x, y + 1));
    // As in C, a flip that costs nothing takes no draw.
    if (cost <= 0 || unitClosed(rand) < exp(-cost / TEMPERATURE)) {
      spins[x][y] = -spins[x][y];
      magnetisation += 2 * spins[x][y];
    }
  }
  if (sweep % 20 === 0) printf('sweep %d: magnetisation %d\n', sweep, magnetisation);
}
printf('next draw %d\n', rand());
