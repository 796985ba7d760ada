// Printing from several threads, in real pipes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { consumer, run } from '../../support/run.js';

function shell(line, code) {
  const cwd = consumer();
  const imports = `import { isMainThread, Worker } from 'node:worker_threads'; import { GlibcRandom } from 'glibc-random';
    import { mapReduce } from 'glibc-random/parallel'; import { fprintf, printf, stderr } from 'glibc-random/stdio';
    const onWorkers = (iterations, more) => mapReduce({ module: import.meta.url, engine: new GlibcRandom(), iterations, grain: 0, workers: 3, reduce: () => 0, initial: 0, ...more });`;
  writeFileSync(join(cwd, 'a.js'), imports + code);
  return run('bash', ['-c', line], { cwd, env: { P: `${process.execPath} a.js` }, timeout: 60_000 });
}

test.each(['$P | cat', '$P > out; cat out', '$P'])(
  "each call's text arrives whole, after what came before: %s",
  (line) => {
    const code = `export default (_, { first, count }) => { for (let i = first; i < first + count; i++) printf('<%d %s>\\n', i, 'x'.repeat(i % 997 ? i % 50 : 50000)); };
    if (isMainThread) { printf('header\\n'); await onWorkers(100000, { onProgress: () => printf('<0 %s>\\n', 'x'.repeat(5000)) }); printf('footer'); }`;
    const lines = shell(line, code).out.split('\n');
    expect([lines[0], lines.at(-1), new Set(lines.map((text) => text.split(' ')[0])).size]).toEqual([
      'header',
      'footer',
      100_002,
    ]);
    expect(lines.slice(1, -1).filter((text) => !/^<\d+ x*>$/.test(text)).length).toBe(0);
  },
);

test.each([
  ['a task', "export default () => { for (;;) printf('line\\n'); }; if (isMainThread) await onWorkers(9);"],
  [
    'a plain worker',
    "if (isMainThread) new Worker(new URL(import.meta.url)); else for (;;) printf('line\\n');",
  ],
  ['stderr', "for (;;) fprintf(stderr, 'line\\n');"],
])('a closed pipe ends the program quietly, with status 141, for %s', (what, code) => {
  const { out, err } = shell(`$P ${what === 'stderr' ? '2>&1' : ''} | head -n 1; echo $PIPESTATUS`, code);
  expect([out, err]).toEqual(['line\n141\n', '']);
});
