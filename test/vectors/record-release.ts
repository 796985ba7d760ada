// Records what a released build promises: npx tsx test/vectors/record-release.ts ITS/dist test/vectors/NAME.json
import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { exportsOf, flagsOf } from '../support/public-surface.js';

const [dist, file] = process.argv.slice(2).map((path) => resolve(path));
const [main, engines] = await Promise.all(
  ['index', 'engines'].map((name) => import(join(dist, `${name}.js`))),
);

const entries = ['index', 'engines', 'analysis', 'parallel'];
const commands =
  'generate,rank,locate,verify,pi,analyze battery,analyze spectral,analyze search,analyze seeding'.split(',');
const NAMES =
  'rand48 minstd mcg33 randu xorshift32 xorshift128 add-17-5 sub-55-24 mul-31-3 xor-17-5 stream-7-17-5 mcg-48271-2147483647 lcg-69069-1-4294967296';
const GENERATE = 'glibc-random generate --seed 42';
const LINES = [
  ...['dec', 'hex', 'json'].map((format) => `${GENERATE} --count 3 --skip 1e18 --format ${format}`),
  ...['raw', 'packed'].map(
    (format) => `${GENERATE} --count 9 --type 1 --seeding bsd --format ${format} | od -An -tx1`,
  ),
  `${GENERATE} --count 10 --shard 1/3 --workers 2 --engine add-55-24`,
  `${GENERATE} --count 500 --format hex | glibc-random verify --seed 42 --format hex`,
  `${GENERATE} --count 500 --skip 1e12 | glibc-random locate --seed 42`,
  `${GENERATE} --count 7 --out values.txt --save-state c.bin --state-format c && glibc-random rank --seed 42 --state c.bin`,
  'glibc-random pi --seed 42 --samples 1e5 --workers 2 --json',
];

const cwd = mkdtempSync(join(tmpdir(), 'glibc-random-'));
const shell = (line) =>
  execSync(line.replaceAll('glibc-random', `node '${dist}/cli.js'`), { cwd, encoding: 'utf8' });
const next = (engine) => Array.from({ length: 3 }, () => engine.next());
const glibc = () => [0, 1, 2, 3, 4].map((type) => new main.GlibcRandom(42, { type }).jump(1000));
const parent = engines.independentStream({ lags: [17, 5], stream: 3 });
const others = [
  ...NAMES.split(' ').map((name) => engines.createEngine(name, { seed: 42 }).jump(1000)),
  ...parent.spawn(1),
  parent,
  main.leapfrog(glibc()[3], 2, 5),
];

const record = {
  entries,
  exports: exportsOf(dist, entries).join(', '),
  commands,
  flags: flagsOf(dist, commands).join(', '),
  lines: LINES.map((line) => [line, shell(line)]),
  states: [...glibc(), ...others].map((engine) => [JSON.stringify(engine), next(engine)]),
  buffers: glibc().map((engine) => [Buffer.from(engine.toBytes()).toString('hex'), next(engine)]),
  stateFiles: ['--state-format c', '--type 1', '--engine rand48', '--engine stream-7-17-5'].map((flags) => {
    shell(`${GENERATE} --count 5 --save-state state ${flags}`);
    return [
      readFileSync(join(cwd, 'state'), 'base64'),
      shell('glibc-random generate --state state --count 3'),
    ];
  }),
};
rmSync(cwd, { recursive: true });
writeFileSync(file, `${JSON.stringify(record, null, 2)}\n`);
