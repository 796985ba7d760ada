// The files that the programs write: compared, and never left mixed or lost.
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { workshop } from '../../support/compare.js';
import { output } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

function setUp(inC, inJs, flags?) {
  const shop = workshop();
  const headers = ['stdio', 'stdlib', 'sys/stat'].map((name) => `#include <${name}.h>\n`).join('');
  const c = shop.compile('sim.c', `${headers}int main(int n, char **v) {\n${inC}\n}`, flags);
  const port = shop.port(
    'sim.js',
    `import fs from 'node:fs'; import { rand } from 'glibc-random'; import * as io from 'glibc-random/stdio';\n${inJs}`,
  );
  return { ...shop, portOf: shop.port, c, port };
}

const energiesInC = (mode) =>
  `FILE *f = fopen("energy.dat", "${mode}");\nfor (int i = 0; i < 3; i++) fprintf(f, "%.3f\\n", rand() / 7e6);\nfclose(f);`;
const energies = (mode, divisor = '7e6') =>
  `const f = io.fopen('energy.dat', '${mode}');\nfor (let i = 0; i < 3; i++) io.fprintf(f, '%.3f\\n', rand() / ${divisor});`;
const ENERGIES = '257.756\n120.990\n240.242\n';

testWithGcc('equal files pass with no stdout, and an append happens once', () => {
  const { c, port, text, write, read, cwd } = setUp(energiesInC('a'), energies('a'));
  write('energy.dat', 'old\n');
  const before = readdirSync(cwd);
  expect(text(c, port)).toMatchObject({
    status: 0,
    out: 'ok: the file energy.dat is equal. Each command ran once.\n',
  });
  expect(read('energy.dat')).toBe(`old\n${ENERGIES}`);
  expect(readdirSync(cwd).filter((name) => name !== 'cache')).toEqual(before);
});

testWithGcc('files that differ are explained, and both are kept', () => {
  const { c, port, json, read, write } = setUp(
    `puts("done");\n${energiesInC('a')}`,
    `io.puts('done');\n${energies('a', '(i < 1 ? 7e6 : 9e7)')}`,
  );
  write('energy.dat.port', 'mine');
  const report = json(c, port);
  expect(report).toMatchObject({
    status: 1,
    file: 'energy.dat',
    outputLine: 2,
    cause: 'arithmetic',
    port: ['sim.js:4'],
  });
  expect([read('energy.dat'), read('energy.dat.port'), read('energy.dat.port2')]).toEqual([
    ENERGIES,
    'mine',
    '257.756\n9.410\n18.685\n',
  ]);
  expect(report.message).toContain('energy.dat.port2');
});

testWithGcc('a binary file is compared by its bytes, however the port writes it', () => {
  const inC = 'FILE *f = fopen("out.bin", "wb"); int a[] = {1, rand()}; fwrite(a, 4, 2, f); fclose(f);';
  const ways = [
    "fs.writeFileSync('out.bin', bytes);",
    "await fs.promises.writeFile('out.bin', bytes);",
    "fs.createWriteStream('out.bin').end(bytes);",
    "fs.appendFileSync(new URL('part', import.meta.url), bytes); fs.renameSync('part', 'out.bin');",
  ];
  const shop = setUp(inC, '');
  const run = (way, added) =>
    shop.text(
      shop.c,
      shop.portOf(
        'way.js',
        `import fs from 'node:fs'; import { rand } from 'glibc-random';\nconst bytes = Buffer.from(Int32Array.of(1, rand() + ${added}).buffer);\n${way}`,
      ),
    );
  for (const way of ways) expect(run(way, 0).status, way).toBe(0);
  expect(run(ways[0], 256).out).toMatch(
    /^The two versions of out.bin differ after 5 bytes:\n {2}C: {4}45 8b 6b\n {2}port: 46 8b 6b\n/,
  );
  expect(existsSync(join(shop.cwd, 'part'))).toBe(false);
});

testWithGcc('each side reads the file as it was, makes its folder, and finds what it wrote', () => {
  const { c, port, json, write, read, cwd } = setUp(
    `int k; FILE *f = fopen("count", "r"); fscanf(f, "%d", &k); remove("count"); f = fopen("count", "a"); fprintf(f, "%d", k + 1); fclose(f);
    if (mkdir("runs", 0777)) return 1; f = fopen("runs/new", "w"); fputs("x\\n", f); fclose(f); rename("runs/new", "runs/last");`,
    `const k = +fs.readFileSync('count'); fs.unlinkSync('count'); fs.appendFileSync('count', String(k + 1));
    fs.mkdirSync('runs'); fs.writeFileSync('runs/last', 'x\\n');`,
  );
  write('count', '41');
  const mode = statSync(join(cwd, 'count')).mode;
  expect(json(`${c} && cat count runs/last`, `${port} && cat count runs/last`)).toMatchObject({
    status: 0,
    lines: 1,
    notes: [],
  });
  expect([read('count'), readdirSync(join(cwd, 'runs')), statSync(join(cwd, 'count')).mode]).toEqual([
    '42',
    ['last'],
    mode,
  ]);
});

testWithGcc(
  'files of other names are paired in order, and one that only one side wrote is a difference',
  () => {
    const { c, port, json, text, read } = setUp(
      'fputs("a", fopen(v[1], "w")); puts("x");',
      "if (process.argv[2]) fs.writeFileSync(process.argv[2], 'a'); io.puts('x');",
    );
    expect(json(`${c} c.dat`, `${port} js.dat`).ok).toBe(true);
    expect([read('c.dat'), read('js.dat')]).toEqual(['a', 'a']);
    expect(text(`${c} lone.dat`, port)).toMatchObject({
      status: 1,
      out: expect.stringMatching(/^Only the C program wrote lone.dat/),
    });
  },
);

testWithGcc("a static binary's files are compared", () => {
  const { c, port, json, read } = setUp(energiesInC('w'), energies('w', '8e6'), ['-static']);
  expect(json(c, port)).toMatchObject({ status: 1, file: 'energy.dat' });
  expect([read('energy.dat'), read('energy.dat.port').length]).toEqual([ENERGIES, ENERGIES.length]);
});

testWithGcc('a program that is stopped leaves the old file whole', () => {
  const { c, port, json, write, read } = setUp(
    'FILE *f = fopen("log", "w"); for (;;) fputs("a", f), fflush(f), system("sleep 1");',
    "fs.writeFileSync('log', 'a'); setInterval(() => {}, 1000);",
  );
  write('log', 'old');
  expect(json(c, port, ['--timeout', '8'])).toMatchObject({
    status: 2,
    message: expect.stringMatching(/time ran out.*were not kept/),
  });
  expect(read('log')).toBe('old');
});

testWithGcc('so are those of a child process, and one that is opened before the import', () => {
  const shop = setUp('fputs("a", fopen("early", "w")); return system("echo b > x && gzip -n x");', '');
  const portWith = (text) =>
    shop.portOf(
      'early.cjs',
      `require('fs').writeFileSync('early', 'a'); require('glibc-random'); require('child_process').execSync('echo ${text} > x && gzip -nf x');`,
    );
  expect(shop.json(shop.c, portWith('c'))).toMatchObject({ status: 1, file: 'x.gz' });
  expect(shop.text(`rm x.gz; ${shop.c}`, portWith('b')).out).toMatch(/^ok: all 2 files are equal/);
});

testWithGcc('what a command builds before its program starts is no output', () => {
  const { port, json } = setUp('puts("a"); if (n > 1) fopen(v[1], "w");', "io.puts('a');");
  const built = 'gcc sim.c -o other && ./other';
  expect(json(built, `echo > built.js; ${port}`)).toMatchObject({
    status: 0,
    notes: [expect.stringContaining('made other and 1 more before its program started')],
  });
  expect(json(`${built} late`, port)).toMatchObject({ status: 1, file: 'late' });
});

testWithGcc('a second run says so if only one side wrote the result of the first again', () => {
  const { c, port, json } = setUp(`puts("a"); ${energiesInC('w')}`, "io.puts('a'); rand(), rand(), rand();");
  expect(json(c, port).status).toBe(1);
  expect(json(c, port).notes).toEqual([
    expect.stringMatching(/^only the C program was seen to write energy.dat/),
  ]);
});

testWithGcc("programs that print their folder are equal, and reports have the user's paths", () => {
  const { c, port, json, portOf, cwd } = setUp('puts(realpath(".", 0));', 'io.puts(process.cwd());');
  expect(json(c, port).ok).toBe(true);
  expect(json(c, portOf('fails.js', 'throw new Error("no");')).message).toContain(`//${cwd}/fails.js`);
});

testWithGcc('--dir names a larger folder to copy', () => {
  const { json, cwd, read } = setUp(
    'return system("echo a >> ../results");',
    "fs.appendFileSync('../results', process.argv[2] + '\\n');",
  );
  mkdirSync(join(cwd, 'build'));
  const run = (text, dir) =>
    json('../sim', `node ../sim.js ${text}`, ['--dir', dir], { cwd: join(cwd, 'build') });
  expect(run('a', '..')).toMatchObject({ status: 0, runs: 1, notes: [] });
  expect(run('b', '..')).toMatchObject({ status: 1, file: join(cwd, 'results'), outputLine: 2 });
  expect([read('results'), read('results.port')]).toEqual(['a\na\n', 'a\nb\n']);
  expect(workshop(cwd).text('true', 'true', ['--dir', 'build'])).toMatchObject({
    status: 2,
    err: expect.stringContaining('--dir must hold the working folder, got "build"'),
  });
});

testWithGcc('an ok says so if a name is not UTF-8, whoever made the file', () => {
  const { json, cwd } = workshop();
  const make = String.raw`touch "$(printf 'a\377')"; echo a`;
  const expected = { status: 0, notes: [expect.stringContaining('not UTF-8')] };
  expect(json(make, 'echo a')).toMatchObject(expected);
  output('sh', ['-c', make], { cwd });
  expect(json('echo a', 'echo a')).toMatchObject(expected);
});
