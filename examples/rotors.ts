/** A ring of kicked rotors in float32, with friction and random knocks: the port of rotors.c. */
import { drand48, srand48 } from 'glibc-random';
import { cosf, expf, logf, powf, sinf } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

const COUNT = 16;

// Every float constant and operation needs its own rounding. A Float32Array, and a function such as sinf, round
// what they are given.
const float = Math.fround;

const angle = new Float32Array(COUNT);
const spin = new Float32Array(COUNT);

function uniform(): number {
  return float(drand48());
}

srand48(1979);
for (let i = 0; i < COUNT; i++) angle[i] = 6.25 * uniform();
for (let kick = 1; kick <= 600; kick++) {
  let energy = 0;
  for (let i = 0; i < COUNT; i++) {
    const pull = cosf(angle[(i + 1) % COUNT] - angle[i]);
    const friction = expf(float(-0.01) * powf(Math.abs(spin[i]), 1.5));
    const kicked = float(float(spin[i] * friction) + float(5 * sinf(angle[i])));
    spin[i] = kicked + float(float(0.3) * pull);
    if (uniform() < float(0.1)) spin[i] -= logf(1.5 - uniform());
    angle[i] = float(angle[i] + spin[i]) % 100;
    energy = float(energy + float(spin[i] * spin[i]));
  }
  if (kick % 30 === 0) printf('kick %3d: first angle %.17g, energy %.17g\n', kick, angle[0], energy);
}
