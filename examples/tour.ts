/** The main job in one minute: seed, draw, jump, roll back, split. Run it with `npm start`. */
import { createProcessRandomTable, random, rankRand, srandom, unrankRand } from 'glibc-random';

function show(label: string, values: Iterable<unknown>): void {
  console.log(label.padEnd(28), ...Array.from(values, String));
}

function draw(count: number): number[] {
  return Array.from({ length: count }, random);
}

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
