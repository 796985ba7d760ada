// The breakpoints that follow C's values must leave a program's own signals alone.
import { expect } from 'vitest';
import { workshop } from '../../support/compare.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();

for (const [what, setUp] of [
  ['a timer', 'signal(SIGALRM, tick);'],
  [
    'a timer whose handler blocks all signals',
    'struct sigaction on = {.sa_handler = tick, .sa_mask = all}; sigaction(SIGALRM, &on, 0);',
  ],
  ['all signals blocked', 'sigprocmask(SIG_BLOCK, &all, 0);'],
])
  testWithGcc(`a program with ${what} is followed`, () => {
    const c = shop.compile(
      'timed.c',
      `#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
static volatile double ticks;
static void tick(int number) { ticks = ticks * 0.5 + number; }
int main(void) {
  sigset_t all; sigfillset(&all); ${setUp} ualarm(100, 100);
  double sum = 0;
  for (int i = 0; i < 1000000; i++) sum += drand48() * 0.37;
  printf("%f\\n", sum);
}`,
    );
    const port = shop.port(
      'timed.js',
      "import { drand48 } from 'glibc-random';\nlet sum = 0;\nfor (let i = 0; i < 1000000; i++) sum += drand48() / 0.37;\nconsole.log(sum.toFixed(6));",
    );
    expect(shop.json(c, port)).toMatchObject({ cause: 'arithmetic', port: ['timed.js:3'], notes: [] });
  });
