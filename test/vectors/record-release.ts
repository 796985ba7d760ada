// Records what a released build promises: npx tsx test/vectors/record-release.ts ITS_FOLDER COMMIT
// The names and lines below are those of the latest release. Add what a new one brings before recording it.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { exportsOf, flagsOf } from '../support/public-surface.js';
import { consumer, pathIn } from '../support/run.js';

const [root, commit] = [resolve(process.argv[2]), process.argv[3]];
const dist = join(root, 'dist');
const [main, engines] = await Promise.all(
  ['index', 'engines'].map((name) => import(join(dist, `${name}.js`))),
);

const entries = readdirSync(join(dist, 'types/entries')).map((name) => name.replace('.d.ts', ''));
const commands = [
  ...'compare generate rank locate verify identify pi'.split(' '),
  ...'battery spectral search seeding'.split(' ').map((name) => `analyze ${name}`),
];
const PLATFORMS = 'windows macos musl newlib c-sample musl-random macos-random'.split(' ');
const CXX = 'mt19937 mt19937_64 minstd_rand0 minstd_rand default_random_engine'.split(' ');
const NAMES = [
  ...PLATFORMS,
  ...CXX,
  'rand_r',
  ...'rand48 minstd mcg33 randu xorshift32 xorshift128 add-17-5 sub-55-24 mul-31-3 xor-17-5'.split(' '),
  ...'stream-7-17-5 mcg-48271-2147483647 lcg-69069-1-4294967296'.split(' '),
];
const GENERATE = 'glibc-random generate --seed 42';
const program = (entry, code) =>
  `node --input-type=module -e "import * as g from 'glibc-random${entry}'; const show = (...values) => console.log(values.map((value) => value?.constructor === Object ? JSON.stringify(value) : String(value)).join(' ')); ${code}"`;
const LINES = [
  ...['dec', 'hex', 'json'].map((format) => `${GENERATE} --count 3 --skip 1e18 --format ${format}`),
  ...['raw', 'packed'].map(
    (format) => `${GENERATE} --count 9 --type 1 --seeding bsd --format ${format} | od -An -tx1`,
  ),
  `${GENERATE} --count 10 --shard 1/3 --workers 2 --engine add-55-24`,
  `${GENERATE} --count 500 --format hex | glibc-random verify --seed 42 --format hex`,
  `${GENERATE} --count 500 --skip 1e12 | glibc-random locate --seed 42`,
  `${GENERATE} --count 7 --out values.txt --save-state c.bin --state-format c && glibc-random rank --seed 42 --state c.bin`,
  `${GENERATE} --count 9 --out values.txt --save-state c.bin --state-format c && od -An -tx1 -v c.bin | glibc-random rank --seed 42 --state -`,
  'glibc-random pi --seed 42 --samples 1e5 --workers 2 --json',
  `${GENERATE} --count 12 --engine windows | glibc-random identify --seeds 0..99 --json`,
  'echo 83 86 77 15 93 | glibc-random identify --json',
  "printf 'i,u\\n1,0.7445\\n2,0.3427\\n' | glibc-random verify --seed 42 --engine rand48 --as 'drand48()' --column u",
  "echo 15 93 35 86 92 49 | glibc-random locate --as 'rand() % 100' --scan-limit 1e4",
  "glibc-random compare --c 'echo 1; echo time 2' --port 'echo 1; echo time 3' --ignore time --json",
  program(
    '',
    'g.srand(42); show(g.randModulo(g.rand, 6), g.unitClosed(g.rand), g.rankRand(), g.verify([71876166], { seed: 42 }))',
  ),
  program(
    '/math',
    'show(g.exp(1.5), g.pow(-2.5, 3), g.sincos(1), g.frexp(12), g.powf(0.1, 0.3), g.fma(0.1, 10, -1), g.M_PI_4)',
  ),
  program(
    '/stdio',
    "g.printf('%5d %-8.3e|%s', 7, 0.1, 'a'); g.putchar(10); g.fprintf(g.stdout, g.sprintf('%#x', 255)); g.puts(''); g.fflush(g.stdout)",
  ),
  program(
    '/diagnose',
    "show(g.identify([83, 86, 77, 15, 93]).as, g.findSeed([66, 213, 69, 112], { as: 'rand() % 255', seeds: [1326999000, 1327001000] }), g.locate([6334, 26500, 19169], { engine: 'windows' })); for await (const draws of g.readDump('71876166 708592740')) show(draws)",
  ),
  ...CXX.map((name) => `${GENERATE} --count 3 --engine ${name} --as 'normal_distribution(0, 1)'`),
  `${GENERATE} --count 20 --as 'uniform_int_distribution(1, 6)' | glibc-random identify --json`,
  `${program('/std', 'show(new g.mt19937(42).jump(5000))')} | glibc-random rank --seed 42 --state -`,
  program('/stdio', "show(g.sscanf('n = 12, 0.5 go', 'n = %d, %lf %s'), g.snprintf(4, '%g', 0.125))"),
  program(
    '/stdlib',
    "const items = [3, 1, 2]; g.qsort(items, (a, b) => a > b); show(items, g.strtol('0x1f rest', 0), g.strtod('2.5e'), g.atoi('7'))",
  ),
  program(
    '/std',
    "const [gen, items] = [new g.mt19937_64(new g.seed_seq([1, 2]), { gcc: 10 }), [0, 1, 2, 3, 4, 5]]; g.shuffle(items, gen); g.nth_element(items, 2); g.cout.print(g.fixed, g.setw(12), new g.gamma_distribution(2, 3, { type: 'float' }).draw(gen), ' ', gen.draw(), ' ', items.join(), ' ', new g.istringstream('9').readLong(), g.endl)",
  ),
];

const cwd = consumer(root);
const env = { PATH: pathIn(cwd) };
const shell = (line) => execSync(line, { cwd, env, encoding: 'utf8' });
const next = (engine) => Array.from({ length: 3 }, () => engine.next());
const glibc = () => [0, 1, 2, 3, 4].map((type) => new main.GlibcRandom(42, { type }).jump(1000));
const parent = engines.independentStream({ lags: [17, 5], stream: 3 });
const others = [
  ...NAMES.map((name) => engines.createEngine(name, { seed: 42 }).jump(1000)),
  ...parent.spawn(1),
  parent,
  main.leapfrog(glibc()[3], 2, 5),
  main.leapfrog(engines.createEngine('mt19937', { seed: 42 }), 2, 5),
];
const saving = [
  '--state-format c',
  '--type 1',
  ...['rand48', 'stream-7-17-5', ...PLATFORMS, ...CXX].map((name) => `--engine ${name}`),
];

const record = {
  entries,
  exports: exportsOf(dist, entries).join(', '),
  commands,
  flags: flagsOf(dist, commands).join(', '),
  lines: LINES.map((line) => [line, shell(line)]),
  states: [...glibc(), ...others].map((engine) => [JSON.stringify(engine), next(engine)]),
  buffers: glibc().map((engine) => [Buffer.from(engine.toBytes()).toString('hex'), next(engine)]),
  stateFiles: saving.map((flags) => {
    shell(`${GENERATE} --count 5 --save-state state ${flags}`);
    return [
      readFileSync(join(cwd, 'state'), 'base64'),
      shell('glibc-random generate --state state --count 3'),
    ];
  }),
};
writeFileSync(new URL(`releases/${commit}.json`, import.meta.url), `${JSON.stringify(record, null, 2)}\n`);
