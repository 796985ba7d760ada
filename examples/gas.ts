/** A Lennard-Jones gas in a periodic box, with Gaussian velocities and a heat bath: the port of gas.c. */
import { RAND_MAX, rand, srand } from 'glibc-random';
import { cos, log, M_PI, pow, round, sqrt } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

const SIDE = 4;
const COUNT = SIDE * SIDE * SIDE;
const BOX = 5;
const STEP = 0.004;
const TEMPERATURE = 1.2;

const position = new Float64Array(3 * COUNT);
const velocity = new Float64Array(3 * COUNT);
const force = new Float64Array(3 * COUNT);

function uniform(): number {
  return (rand() + 1) / (RAND_MAX + 2);
}

/** The method of Box and Muller. */
function gaussian(): number {
  const radius = sqrt(-2 * TEMPERATURE * log(uniform()));
  return radius * cos(2 * M_PI * uniform());
}

function nearestImage(gap: number): number {
  return gap - BOX * round(gap / BOX);
}

/** Sets the forces, and gives the potential energy. */
function findForces(): number {
  let energy = 0;
  force.fill(0);
  for (let i = 0; i < 3 * COUNT; i += 3) {
    for (let j = 0; j < i; j += 3) {
      const x = nearestImage(position[i] - position[j]);
      const y = nearestImage(position[i + 1] - position[j + 1]);
      const z = nearestImage(position[i + 2] - position[j + 2]);
      const square = x * x + y * y + z * z;
      if (square > (BOX * BOX) / 4) continue;
      const sixth = pow(square, -3);
      const push = (24 * sixth * (2 * sixth - 1)) / square;
      energy += 4 * sixth * (sixth - 1);
      force[i] += push * x;
      force[i + 1] += push * y;
      force[i + 2] += push * z;
      force[j] -= push * x;
      force[j + 1] -= push * y;
      force[j + 2] -= push * z;
    }
  }
  return energy;
}

const steps = Number(process.argv[2] ?? 4000);
srand(1924);
for (let i = 0; i < 3 * COUNT; i++) {
  position[i] = ((((i / 3) >> (2 * (i % 3))) & 3) * BOX) / SIDE;
  velocity[i] = gaussian();
}
for (let step = 1; step <= steps; step++) {
  const potential = findForces();
  let kinetic = 0;
  if (uniform() < 0.2) {
    const hit = rand() % (3 * COUNT);
    velocity[hit] = gaussian();
  }
  for (let i = 0; i < 3 * COUNT; i++) {
    velocity[i] += STEP * force[i];
    position[i] += STEP * velocity[i];
    kinetic += (velocity[i] * velocity[i]) / 2;
  }
  if (step % 200 === 0) printf('step %5d: kinetic %.17g, potential %.17g\n', step, kinetic, potential);
}
