// Programs that stall or fail only when `compare` runs them again, as on a busy machine.
import { describe, expect } from 'vitest';
import { workshop } from '../support/compare.js';
import { CLI, run } from '../support/run.js';
import { testWithGcc } from '../support/tools.js';

const shop = workshop();
const original = () =>
  shop.compile(
    'sum.c',
    `#include <stdio.h>
#include <stdlib.h>
int main(void) {
  double sum = 0;
  for (int i = 0; i < 5000; i++) sum += drand48() * 0.37;
  printf("%f\\n", sum + drand48());
}`,
  );
// It is faithful but for its last line, which no value explains, so `compare` takes closer looks.
const port = () =>
  shop.port(
    'sum.js',
    `import { drand48 } from 'glibc-random';
let sum = 0;
for (let i = 0; i < 5000; i++) sum += drand48() * 0.37;
console.log((sum + drand48()).toFixed(6));
console.log('done');`,
  );

// The command, with a line of shell before it in one of its runs.
function inRun(number, line, command) {
  shop.write('runs', '');
  shop.write('run.sh', `echo >> runs\nif [ $(wc -l < runs) = ${number} ]; then ${line}; fi\nexec ${command}`);
  return 'sh run.sh';
}

describe('the time for an explanation', () => {
  testWithGcc('has a limit by default', () => {
    const args = ['compare', '--c', original(), '--port', inRun(2, 'sleep 600', port()), '--json'];
    const { status, out } = run(process.execPath, [CLI, ...args], { cwd: shop.cwd, env: shop.env });
    expect([status, JSON.parse(out).runs]).toEqual([1, 2]);
  });

  testWithGcc('is longer with --explain-time', () => {
    const report = shop.json(original(), inRun(2, 'sleep 14', port()), ['--explain-time', '100']);
    expect(report).toMatchObject({ port: ['sum.js:5'], notes: [] });
  });

  testWithGcc('must be above 0', () => {
    expect(shop.text('echo a', 'echo b', ['--explain-time', '0'])).toMatchObject({
      status: 2,
      err: expect.stringMatching(/--explain-time.*above 0/),
    });
  });
});
