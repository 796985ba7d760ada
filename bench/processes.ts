/** What only a whole process shows: start-up, memory, and threads. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { requireLibc } from '../native-ref/libc.js';
import { amount, best, cold, faster, probe, ratioHeading, seconds } from './measure.js';

ratioHeading();
amount('import and first draw', cold('', "(await import('glibc-random')).random()"), 'ms');

amount(
  'import `glibc-random/math` and one `log`',
  cold('', "(await import('glibc-random/math')).log(2)"),
  'ms',
);

const GAS_STEPS = '60000';
execFileSync('gcc', ['-O2', 'examples/gas.c', '-o', 'build/gas', '-lm']);
writeFileSync('build/gas.mjs', transformSync(readFileSync('examples/gas.ts', 'utf8'), { loader: 'ts' }).code);
const [gasPort, gasInC] = [[process.execPath, 'build/gas.mjs'], ['build/gas']].map(([program, ...args]) =>
  best(3, () => seconds(() => execFileSync(program, [...args, GAS_STEPS]))),
);
faster('the Lennard-Jones port, 60,000 steps', gasPort, 'its C binary at `-O2`', gasInC, 's');

const LOAD = "import { distance, GlibcRandom } from 'glibc-random'";
const rank = (type: number): string =>
  `distance(...[0, -1].map((by) => new GlibcRandom(1, { type: ${type} }).jump(by)))`;
const tables = cold(
  `${LOAD}; const held = process.memoryUsage().external`,
  [0, 1, 2, 3, 4].map(rank).join(),
  'process.memoryUsage().external - held',
);
amount('rank tables of all types', tables / 1e6, 'MB');

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function megabytes(command: string): number {
  return (probe(['--import', REPORT_MEMORY, 'dist/cli.js', ...command.split(' ')]) * 1024) / 1e6;
}

amount('`generate` of 10^9 raw values, resident', megabytes('generate --count 1e9 --format raw'), 'MB');
for (const power of [8, 10])
  amount(
    `\`pi\` on 10^${power} draws, 2 workers, resident`,
    megabytes(`pi --samples 5e${power - 1} --workers 2`),
    'MB',
  );

/** The whole command on 1 and on 2 workers, Node's start-up included. */
function timePi(samples: string, runs: number): number[] {
  const command = (workers: string): string[] => [
    'dist/cli.js',
    'pi',
    '--samples',
    samples,
    '--workers',
    workers,
  ];
  return ['1', '2'].map((workers) => best(runs, () => seconds(() => probe(command(workers)))));
}

const [one, two] = timePi('1e9', 5);
faster(
  '`pi`, 10^9 samples, 1 worker',
  one,
  'the C loop',
  seconds(() => requireLibc().piHits(1, 1e9)),
  's',
);
faster('`pi`, 10^9 samples, 2 workers', two, '1 worker', one, 's');
const [longOne, longTwo] = timePi('1e10', 1);
faster('`pi`, 10^10 samples, 2 workers', longTwo, '1 worker', longOne, 's');
