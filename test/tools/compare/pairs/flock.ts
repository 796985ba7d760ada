import { rand, srand } from 'glibc-random';
import { cosf, expf, sinf, sqrtf } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';

const f32 = Math.fround;

interface Bird {
  east: number;
  north: number;
  heading: number;
}

const settings = {
  population: 60,
  box: 7.5,
  speed: f32(0.03),
  noise: f32(0.45),
  sight: f32(1.1),
};

const chance = (): number => f32(rand()) / 2147483648;

function shortest(gap: number): number {
  const half = settings.box / 2;
  if (gap > half) return f32(gap - settings.box);
  return gap < -half ? f32(gap + settings.box) : gap;
}

function hatch(): Bird {
  const east = f32(chance() * settings.box);
  const north = f32(chance() * settings.box);
  const heading = f32(f32(6.2831853) * chance());
  return { east, north, heading };
}

function pull(bird: Bird, others: Bird[]): number {
  const reach = f32(settings.sight * settings.sight);
  let total = 0;
  let seen = 0;
  for (const other of others) {
    const across = shortest(f32(other.east - bird.east));
    const along = shortest(f32(other.north - bird.north));
    const squared = f32(f32(across * across) + f32(along * along));
    if (squared >= reach) continue;
    const weight = expf(f32(-squared * f32(0.8)));
    total = f32(total + f32(sinf(f32(other.heading - bird.heading)) * weight));
    seen += 1;
  }
  return f32(f32(f32(0.6) * total) / seen);
}

function steer(bird: Bird, others: Bird[]): number {
  const aligned = f32(bird.heading + pull(bird, others));
  const jitter = f32(settings.noise * f32(chance() - 0.5));
  return f32(aligned + jitter);
}

function advance(place: number, direction: number): number {
  const moved = f32(place + f32(settings.speed * direction));
  return f32(moved + settings.box) % settings.box;
}

function order(birds: Bird[]): number {
  let sumEast = 0;
  let sumNorth = 0;
  for (const { heading } of birds) {
    sumEast = f32(sumEast + cosf(heading));
    sumNorth = f32(sumNorth + sinf(heading));
  }
  const length = sqrtf(f32(f32(sumEast * sumEast) + f32(sumNorth * sumNorth)));
  return f32(length / birds.length);
}

srand(77);
const swarm = Array.from({ length: settings.population }, hatch);
for (let tick = 1; tick <= 300; tick++) {
  const headings = swarm.map((bird) => steer(bird, swarm));
  swarm.forEach((bird, index) => {
    bird.heading = headings[index];
    bird.east = advance(bird.east, cosf(bird.heading));
    bird.north = advance(bird.north, sinf(bird.heading));
  });
  if (tick % 25 !== 0) continue;
  const probe = swarm[Math.trunc(tick / 7) % swarm.length];
  printf('%4d %.7f %.6f\n', tick, order(swarm), probe.east);
}
