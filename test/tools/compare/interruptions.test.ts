// Programs that stall or fail only when `compare` runs them again, as on a busy machine.
import { describe, expect } from 'vitest';
import { workshop } from '../../support/compare.js';
import { CLI, run } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();
const original = () =>
  shop.compile(
    'sum.c',
    `#include <stdio.h>
#include <stdlib.h>
int main(void) {
  double sum = 0;
  for (int i = 0; i < 5000; i++) sum += drand48() * 0.37;
  if (getenv("FAIL")) abort();
  for (int i = 0; i < 50; i++) sum = sum / 3 + drand48() * 0.11;
  printf("%f\\n", sum + drand48());
  puts("over");
}`,
  );
// It is faithful but for its last line, which no value explains, so `compare` takes closer looks.
const port = () =>
  shop.port(
    'sum.js',
    `import { drand48 } from 'glibc-random';
let sum = 0;
for (let i = 0; i < 5000; i++) sum += drand48() * 0.37;
for (let i = 0; i < 50; i++) sum = sum / 3 + drand48() * 0.11;
console.log((sum + drand48()).toFixed(6));
console.log('done');`,
  );

// The command, with a line of shell before it in one of its runs.
function inRun(number, line, command) {
  shop.write('runs', '');
  shop.write(
    'run.sh',
    `echo >> ${shop.cwd}/runs\nif [ $(wc -l < ${shop.cwd}/runs) = ${number} ]; then ${line}; fi\nexec ${command}`,
  );
  return 'sh run.sh';
}

describe('the time for an explanation', () => {
  testWithGcc('has a limit by default', () => {
    const args = ['compare', '--c', original(), '--port', inRun(2, 'sleep 600', port()), '--json'];
    const { status, out } = run(process.execPath, [CLI, ...args], { cwd: shop.cwd, env: shop.env });
    expect({ status, ...JSON.parse(out) }).toMatchObject({
      status: 1,
      runs: 2,
      notes: [expect.stringMatching(/^in run 2, the time ran out.*--explain-time/)],
    });
  });

  testWithGcc('is longer with --explain-time', () => {
    const report = shop.json(original(), inRun(2, 'sleep 14', port()), ['--explain-time', '100']);
    expect(report).toMatchObject({ port: ['sum.js:6'], notes: [] });
  });

  testWithGcc('is named in a note if it leaves no room for another run', () => {
    expect(shop.json(original(), inRun(2, 'sleep 3', port()), ['--explain-time', '5.9'])).toMatchObject({
      runs: 2,
      notes: [expect.stringContaining('--explain-time')],
    });
  });

  testWithGcc('must be above 0', () => {
    expect(shop.text('echo a', 'echo b', ['--explain-time', '0'])).toMatchObject({
      status: 2,
      err: expect.stringMatching(/--explain-time.*above 0/),
    });
  });
});

describe('a run that does not come to the difference', () => {
  for (const [line, ending] of [
    ['exit 3', 'status 3'],
    ['exit 0', 'status 0'],
    ['kill -KILL $$', '(SIGKILL|status 137)'],
  ]) {
    testWithGcc(`is noted, if the port ends with ${line}`, () => {
      expect(shop.json(original(), inRun(2, line, port()))).toMatchObject({
        status: 1,
        cause: 'unknown',
        notes: [expect.stringMatching(`^in run 2, the port ended with ${ending} before`)],
      });
    });
  }

  testWithGcc('is noted, if the port fails after it has begun to draw', () => {
    const failing = 'node -e "require(\'glibc-random\').drand48(), process.exit(4)"';
    expect(shop.json(original(), inRun(2, `exec ${failing}`, port())).notes).toEqual([
      expect.stringContaining('the port ended with status 4'),
    ]);
  });

  testWithGcc('takes nothing from what an earlier run has found', () => {
    expect(shop.json(original(), inRun(3, 'exit 3', port()))).toMatchObject({
      port: ['sum.js:6'],
      runs: 3,
      notes: [expect.stringMatching(/^in run 3, the port ended with status 3/)],
    });
  });

  testWithGcc('has its count of draws given as that of its end', () => {
    const c = shop.compile(
      'dice.c',
      '#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\nint sum = 0;\nfor (int i = 0; i < 50; i++) sum += rand() % 1000;\nprintf("%d\\n", sum);\nrand();\n}',
    );
    const slipped = shop.port(
      'dice.js',
      `import { rand } from 'glibc-random';
let sum = 0;
for (let i = 0; i < 50; i++) {
  if (i === 20) rand();
  sum += rand() % 1000;
}
if (process.env.FAIL) process.exit(3);
console.log(String(sum));
rand();`,
    );
    expect(shop.json(c, inRun(2, 'export FAIL=1', slipped))).toMatchObject({
      cause: 'draws',
      port: expect.arrayContaining(['dice.js:4']),
      message: expect.stringContaining('C had made 51 draws by its end, and the port 52;'),
    });
  });

  testWithGcc('casts no suspicion on a value that C did not get as far as making', () => {
    const report = shop.json(inRun(2, 'export FAIL=1', original()), port());
    expect(report).toMatchObject({
      cause: 'unknown',
      port: ['sum.js:6'],
      notes: [expect.stringMatching(/^in run 2, the C program ended with/)],
    });
    expect(report.suspects.flatMap(({ port }) => port)).not.toContain('sum.js:4');
  });
});
