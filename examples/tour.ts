/** The main job in one minute: match a chaotic C loop, then seed, draw, jump, roll back and split. Run it with `npm start`. */
import { createProcessRandomTable, random, rankRand, srandom, unrankRand } from 'glibc-random';
import { exp } from 'glibc-random/math';
import { sprintf } from 'glibc-random/stdio';

function show(label: string, values: Iterable<unknown>): void {
  console.log(label.padEnd(28), ...Array.from(values, String));
}

function draw(count: number): number[] {
  return Array.from({ length: count }, random);
}

/** In C: srandom(42); x = 1; for (i = 0; i < 1000; i++) x *= exp(3 - x - random() / 1e10); printf("%.17g", x); */
function population(exponential: (x: number) => number): string {
  srandom(42);
  let x = 1;
  for (let i = 0; i < 1000; i++) x *= exponential(3 - x - random() / 1e10);
  return sprintf('%.17g', x);
}

show('a chaotic loop, as C has it', [population(exp)]);
show('the same loop on Math.exp', [population(Math.exp)]);

srandom(42);
show('srandom(42), three draws', draw(3));

unrankRand(10n ** 18n);
show('jump 10^18, three draws', draw(3));
show('draws so far, from the state', [rankRand()]);

unrankRand(-(10n ** 18n + 6n));
show('roll back, three draws', draw(3));

srandom(42);
for (const rank of [0, 1, 2])
  show(`rank ${rank} of 3, sharing 7 draws`, createProcessRandomTable(rank, 3, 7));
show('the same 7, serially', draw(7));
