import { drand48, srand48 } from 'glibc-random';
import { cos, log, sin } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

type Triple = readonly [number, number, number];

class Medium {
  readonly extinction: number;

  constructor(readonly absorption: number, scattering: number, readonly anisotropy: number, readonly bottom: number) {
    this.extinction = absorption + scattering;
  }

  freePath(): number {
    return -log(1 - drand48()) / this.extinction;
  }

  deflection(): number {
    const k = this.anisotropy;
    const ratio = (1 - k * k) / (1 - k + 2 * k * drand48());
    return (1 + k * k - ratio * ratio) / (2 * k);
  }
}

const skin = new Medium(0.37, 9.5, 0.82, 0.25);
const flesh = new Medium(1.4, 21, 0.65, 0.7);

const tally = { reflected: 0, transmitted: 0, spread: 0, flights: 0, absorbed: new Float64Array(20) };

function rotate([a, b, c]: Triple, polar: number): Triple {
  const side = Math.sqrt(1 - polar * polar);
  const azimuth = 2 * Math.PI * drand48();
  const [along, across] = [cos(azimuth), sin(azimuth)];
  if (Math.abs(c) > 0.99999) return [side * along, side * across, c > 0 ? polar : -polar];
  const norm = Math.sqrt(1 - c * c);
  return [
    (side * (a * c * along - b * across)) / norm + a * polar,
    (side * (b * c * along + a * across)) / norm + b * polar,
    -side * along * norm + c * polar,
  ];
}

function escapes([a, b, depth]: Triple, energy: number): boolean {
  if (depth < 0) {
    tally.reflected += energy;
    tally.spread += energy * (a * a + b * b);
    return true;
  }
  if (depth >= flesh.bottom) tally.transmitted += energy;
  return depth >= flesh.bottom;
}

function launch(): void {
  let where: Triple = [0, 0, 0];
  let course: Triple = [0, 0, 1];
  let energy = 0.972;
  while (true) {
    const medium: Medium = where[2] > skin.bottom ? flesh : skin;
    const length = medium.freePath();
    where = where.map((start, axis) => length * course[axis] + start) as unknown as Triple;
    tally.flights += 1;
    if (escapes(where, energy)) return;

    const lost = (energy * medium.absorption) / medium.extinction;
    const bin = Math.floor((where[2] / flesh.bottom) * 20);
    tally.absorbed[bin] += lost;
    energy -= lost;

    if (energy < 0.15) {
      const survives = drand48() <= 0.25;
      if (!survives) return;
      energy *= 4;
    }
    course = rotate(course, medium.deflection());
  }
}

function summary(launched: number): void {
  const meanFlights = Math.trunc(tally.flights / launched);
  const radius = Math.sqrt(tally.spread / tally.reflected);
  const dose = tally.absorbed[Math.trunc(launched / 160)] / launched;
  printf('%d %ld R=%.15g T=%.12f r=%.15g A=%.10e\n', launched, meanFlights, tally.reflected / launched, tally.transmitted / launched, radius, dose);
}

srand48(9001);
for (let launched = 1; launched <= 3000; launched++) {
  launch();
  if (launched % 300 === 0) summary(launched);
}
