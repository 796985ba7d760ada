/** `compare` as a whole command: what it adds to two equal programs, and how long it hunts a slip. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { best, figure, heading, row, seconds } from './measure.js';

const ORIGINAL = `#include <math.h>
#include <stdio.h>
#include <stdlib.h>
static double uniform(void) { return (rand() + 1.0) / (RAND_MAX + 2.0); }
int main(int argc, char **argv) {
  double sum = 0;
  for (int i = 1, steps = atoi(argv[1]), every = atoi(argv[2]); i <= steps; i++) {
    sum += log(uniform());
    if (i % every == 0) printf("%.17g %d\\n", sum, rand());
  }
}`;

const PORT = `import { RAND_MAX, rand } from 'glibc-random';
import { log } from 'glibc-random/math';
import { printf } from 'glibc-random/stdio';
const [steps, every, slip] = process.argv.slice(2).map(Number);
const uniform = () => (rand() + 1) / (RAND_MAX + 2);
function main() {
  let sum = 0;
  for (let i = 1; i <= steps; i++) {
    if (i === slip) rand();
    sum += log(uniform() * (slip < 0 ? 0.999 : 1));
    if (i % every === 0) printf('%.17g %d\\n', sum, rand());
  }
}
main();`;

const cwd = mkdtempSync(join(tmpdir(), 'glibc-random-'));
process.on('exit', () => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, 'node_modules'));
symlinkSync(resolve('.'), join(cwd, 'node_modules/glibc-random'));
writeFileSync(join(cwd, 'sim.c'), ORIGINAL);
writeFileSync(join(cwd, 'sim.mjs'), PORT);
execFileSync('gcc', ['-O2', '-g', 'sim.c', '-o', 'sim', '-lm'], { cwd });

function timeCompare(args: string, expected: RegExp): number {
  const command = [
    resolve('dist/cli.js'),
    'compare',
    '--c',
    `./sim ${args}`,
    '--port',
    `node sim.mjs ${args}`,
  ];
  return seconds(() => {
    const { stdout } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
    if (!expected.test(stdout)) throw new Error(`compare said: ${stdout}`);
  });
}

/** Gives the folder the size of a project, which each run then copies. */
function addProject(): void {
  for (let i = 0; i < 1000; i++) {
    mkdirSync(join(cwd, `data/${i % 20}`), { recursive: true });
    writeFileSync(join(cwd, `data/${i % 20}/${i}`), Buffer.alloc(50_000, i));
  }
}

heading('what', '`compare`', 'the two programs, one after the other');
for (const [what, args, expected] of [
  ['equal programs, 10^8 draws and 100 lines', '100000000 1000000 0', /^ok/],
  ['equal programs, 2 x 10^6 lines', '2000000 1 0', /^ok/],
  ['a factor that is off, in 8 x 10^7 draws', '80000000 1000000 -1', /sim.mjs:10/],
  ['an extra draw after 6 x 10^7, with a line every 10^6 draws', '80000000 1000000 60000000', /sim.mjs:9/],
  ['an extra draw after 6 x 10^7, with one line at the end', '80000000 80000000 60000000', /sim.mjs:9/],
  ['equal programs, 10 lines', '10 1 0', /^ok/],
  ['the same in a folder of 1,000 files and 50 MB', '10 1 0', /^ok/],
] as const) {
  if (what.includes('50 MB')) addProject();
  const alone = (): unknown =>
    spawnSync(`./sim ${args}; node sim.mjs ${args}`, { cwd, shell: true, stdio: 'ignore' });
  const runs = args.endsWith(' 0') ? 3 : 1;
  row(
    what,
    `${figure(best(runs, () => timeCompare(args, expected)))} s`,
    `${figure(best(runs, () => seconds(alone)))} s`,
  );
}
