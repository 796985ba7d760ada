/** Site percolation in float32, with std::random_shuffle: the port of percolation.cc. */
import { GlibcRandom, randomShuffle, unitFloat } from 'glibc-random';
import { printf } from 'glibc-random/stdio';

const SIDE = 48;
const SITES = SIDE * SIDE;
const [TOP, BOTTOM] = [SITES, SITES + 1];

// Every float constant and every float operation of the C program needs its own rounding.
const float = Math.fround;

let parent: number[] = [];

function root(i: number): number {
  if (parent[i] !== i) parent[i] = root(parent[i]);
  return parent[i];
}

function join(a: number, b: number): void {
  parent[root(a)] = root(b);
}

function countTo(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

const rng = new GlibcRandom(7);
for (let trial = 1; trial <= 8; trial++) {
  const order = randomShuffle(rng, countTo(SITES));
  const open = new Array<boolean>(SITES).fill(false);
  parent = countTo(SITES + 2);
  let tried = 0;
  let weight = 0;
  while (tried < SITES && root(TOP) !== root(BOTTOM)) {
    const site = order[tried++];
    const [row, column] = [Math.floor(site / SIDE), site % SIDE];
    const chance = unitFloat(rng);
    if (chance > float(0.9)) continue;
    weight = float(weight + float(chance * float(0.1)));
    open[site] = true;
    if (row === 0 || open[site - SIDE]) join(site, row === 0 ? TOP : site - SIDE);
    if (row === SIDE - 1 || open[site + SIDE]) join(site, row === SIDE - 1 ? BOTTOM : site + SIDE);
    if (column > 0 && open[site - 1]) join(site, site - 1);
    if (column < SIDE - 1 && open[site + 1]) join(site, site + 1);
  }
  printf('trial %d: %d sites tried, weight %.20f\n', trial, tried, weight);
}
