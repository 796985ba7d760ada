/** The port of predators.c. The page in page/ runs it as it is. */
import { RAND_MAX, rand, srand } from 'glibc-random';
import { log } from 'glibc-random/math';
import { fprintf, printf, scanf, stderr } from 'glibc-random/stdio';
import { exit } from 'glibc-random/stdlib';

const uniform = (): number => (rand() + 1) / (RAND_MAX + 2);

const given = scanf('%d %d %d') ?? [1925, 900, 400];
let [seed, prey, predators] = given;
if (given.length < 3 || prey < 1 || predators < 1 || prey > 100000 || predators > 100000) {
  fprintf(stderr, 'give a seed, and two numbers from 1 to 100000\n');
  exit(2);
}
srand(seed);
let time = 0;
for (let tenths = 0; tenths <= 300 && prey > 0 && predators > 0; ) {
  const [births, meals, deaths] = [prey, 0.002 * prey * predators, 1.2 * predators];
  const total = births + meals + deaths;
  if (10 * time >= tenths) {
    printf('%9.6f %6d %6d\n', time, prey, predators);
    tenths++;
  }
  time -= log(uniform()) / total;
  const event = uniform() * total;
  if (event < births) prey++;
  else if (event < births + meals) [prey, predators] = [prey - 1, predators + 1];
  else predators--;
}
