/** `fscanf` beside C's, and `qsort` beside JavaScript's own sort. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Rand48 } from 'glibc-random';
import { fclose, fopen, fscanf, sprintf } from 'glibc-random/stdio';
import { qsort } from 'glibc-random/stdlib';
import { best, figure, heading, race, row, seconds } from './measure.js';

const COUNT = 1e6;
const values = Array.from(new Rand48(1).fillDouble(new Float64Array(COUNT)), (u) => 200 * u - 100);
const SOURCE = `#include <stdio.h>
#include <time.h>
int main(void) {
  double x;
  clock_t start = clock();
  while (scanf("%lf", &x) == 1) {}
  printf("%f", (double)(clock() - start) / CLOCKS_PER_SEC);
}`;

const folder = mkdtempSync(join(tmpdir(), 'reading-'));
const [program, path] = [join(folder, 'scan'), join(folder, 'values')];
execFileSync('gcc', ['-O2', '-xc', '-', '-o', program], { input: SOURCE });
const report = (what: string, ours: number, name: string, theirs: number): void =>
  row(what, figure(ours), `${name}, ${figure(theirs)}`, `${(ours / theirs).toFixed(2)}x`);

function readAll(): void {
  const file = fopen(path, 'r');
  while (fscanf(file, '%lf')?.length === 1);
  fclose(file);
}

heading('what', 'ours, ns a value', 'against', 'time over that');
for (const format of ['%f', '%.17g']) {
  writeFileSync(path, values.map((value) => sprintf(format, value)).join('\n'));
  const ours = best(15, () => seconds(readAll));
  const inC = best(15, () => Number(execFileSync('sh', ['-c', '"$0" < "$1"', program, path])));
  report(`\`fscanf\` of \`%lf\`, written by \`${format}\``, (1e9 * ours) / COUNT, 'C', (1e9 * inC) / COUNT);
}
rmSync(folder, { recursive: true });

const keys = values.slice(0, 100_000);
const compare = (a: number, b: number): number => (a < b ? -1 : +(a > b));
const [ours, builtIn] = race(keys.length, [
  () => qsort(keys.slice(), compare),
  () => keys.slice().sort(compare),
]);
report('`qsort` of 100,000 doubles', ours, '`Array.prototype.sort`', builtIn);
