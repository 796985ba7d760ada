import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GlibcRandom } from 'glibc-random';
import { beforeEach, describe, expect, test } from 'vitest';
import { draws, glibcModel, lcgModel, range, SIZES, take } from '../../support/models.js';
import { CLI, cli, ENV, output, peakMegabytes, run, scratch } from '../../support/run.js';
import { libc, ON_THREE_RANKS, testIf, testWithLibc, which } from '../../support/tools.js';
import { VECTORS } from '../../support/vectors.js';

let cwd;
beforeEach(() => {
  cwd = scratch();
});
const here = (line, options = {}) => cli(line, { cwd, ...options });
const read = (name, encoding?) => readFileSync(join(cwd, name), encoding);
const write = (name, content) => writeFileSync(join(cwd, name), content);
const start = (line, stdio?) => spawn(process.execPath, [CLI, ...line.split(' ')], { cwd, env: ENV, stdio });
const lines = (values) => values.map((value) => `${value}\n`).join('');
const words = (values) => Buffer.from(Uint32Array.from(values).buffer);

const serial = glibcModel(42, 140_001);

function packed(values, bits) {
  const stream = values
    .map((value) => [...value.toString(2).padStart(bits, '0')].reverse().join(''))
    .join('');
  return Buffer.from(stream.match(/.{1,8}/g).map((byte) => Number.parseInt([...byte].reverse().join(''), 2)));
}

describe('generate', () => {
  test.each([
    ['dec', lines],
    ['hex', (values) => lines(values.map((value) => value.toString(16).padStart(8, '0')))],
    ['json', (values) => `${JSON.stringify(values)}\n`],
    ['raw', words],
    ['packed', (values) => packed(values, 31)],
  ])('writes %s, the same on any number of workers', (format, expected) => {
    for (const workers of [1, 3]) {
      const { status, bytes, err } = here(
        `generate --seed 42 --count 140001 --format ${format} --workers ${workers}`,
      );
      expect([status, err, bytes.equals(Buffer.from(expected(serial)))]).toEqual([0, '', true]);
    }
  });

  test.each([
    ['--count 0 --format json', '[]\n'],
    ['--count 0x2', lines(glibcModel(1, 2))],
    [
      '--seed -1 --count 2 --skip 1.5e1 --type 1 --seeding bsd',
      lines(glibcModel(2 ** 32 - 1, 17, 1, 'bsd').slice(15)),
    ],
    ['--seed 42 --count 1 --skip -1', '1387043577\n'],
    ['--seed 7 --count 1 --skip 1e40', '1168200108\n'],
    ['--count 3 --engine lcg-10-0-9007199254740881 --skip 7', '100000000\n1000000000\n10000000000\n'],
    [
      '--count 99 --engine lcg-123456789-5-9007199254740881',
      lines(lcgModel(123456789, 5, 9007199254740881, 1, 99)),
    ],
    [
      '--count 9 --engine mcg33 --format hex',
      lines(lcgModel(26891986, 0, 2 ** 33 - 9, 1, 9).map((x) => x.toString(16).padStart(9, '0'))),
    ],
    [
      '--count 9 --engine mcg33 --format packed',
      packed(
        lcgModel(26891986, 0, 2 ** 33 - 9, 1, 9).map((x) => x - 1),
        33,
      ),
    ],
  ])('%s', (options, expected) => {
    expect(here(`generate ${options}`).bytes).toEqual(Buffer.from(expected));
  });

  test.each(VECTORS.frozen.engines.filter(({ name }) => !name.endsWith('55-24')))(
    'reaches $name',
    ({ name, after10000 }) => {
      expect(here(`generate --engine ${name} --seed 42 --skip 1e4 --count 3`).out).toBe(lines(after10000));
    },
  );

  test.each(['json', 'c'])('a %s state file resumes in place, and has a rank', (format) => {
    here(`generate --seed 42 --count 5 --save-state s --state-format ${format}`);
    expect(here(`generate --state s --count 4 --save-state s --state-format ${format}`).out).toBe(
      lines(serial.slice(5, 9)),
    );
    expect(here('rank --seed 42 --state s')).toMatchObject({ status: 0, out: '9\n' });
    expect(here('rank --seed 43 --state s')).toMatchObject({ status: 1, out: '' });
    expect(readdirSync(cwd)).toEqual(['s']);
  });

  test('reads a state in UTF-16, and a C buffer whose first byte is "{"', () => {
    write('text', Buffer.from(`\ufeff${JSON.stringify(new GlibcRandom(42).jump(3), null, 2)}`, 'utf16le'));
    write('bytes', new GlibcRandom(42).jump(24).toBytes());
    expect([read('bytes', 'latin1')[0], here('rank --seed 42 --state bytes').out]).toEqual(['{', '24\n']);
    expect(here('rank --seed 42 --state text').out).toBe('3\n');
    here('generate --engine rand48 --seed 9 --skip 1e13 --count 0 --save-state r');
    expect(here('rank --seed 9 --state r').out).toBe('10000000000000\n');
  });

  test.each([1, 2])(
    'on %i workers it waits for a slow reader, and ends quietly on a closed pipe',
    async (workers) => {
      const child = start(`generate --count 1e15 --format raw --workers ${workers} --save-state s`);
      let err = '';
      child.stderr.on('data', (text) => {
        err += text;
      });
      await once(child.stdout, 'readable');
      await new Promise((resolve) => setTimeout(resolve, 1000));
      if (process.platform === 'linux') {
        expect(
          Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]),
        ).toBeLessThan(200_000);
      }
      child.stdout.destroy();
      expect([(await once(child, 'close'))[0], err, readdirSync(cwd)]).toEqual([0, '', []]);
    },
  );

  testIf(process.platform === 'linux' && which('script'), 'needs script(1) from util-linux')(
    'shows progress on a terminal',
    () => {
      const command = `timeout --foreground 8 '${process.execPath}' '${CLI}' generate --count 1e13 --format raw --out /dev/null`;
      expect(run('script', ['-qec', command, '/dev/null']).out).toMatch(
        /generate: 0% \(\d+ of 10000000000000\)/,
      );
    },
  );
});

describe('shards', () => {
  test('raw ranks build the serial file over a longer one, in any order, and one can run again alone', () => {
    write('out', Buffer.alloc(900_000, 7));
    const rank = (me) =>
      here(`generate --seed 42 --count 140001 --format raw --shard ${me}/3 --out out`).status;
    expect([rank(2), rank(0)]).toEqual([0, 0]);
    expect(read('out').equals(words(serial))).toBe(false);
    expect([rank(1), rank(1), read('out').equals(words(serial))]).toEqual([0, 0, true]);
  });

  test('text ranks write part files that sort in order', () => {
    for (const me of [0, 2, 10]) here(`generate --seed 42 --count 11 --shard ${me}/11 --out out`);
    expect(readdirSync(cwd).map((name) => [name, Number(read(name))])).toEqual([
      ['out.part00', serial[0]],
      ['out.part02', serial[2]],
      ['out.part10', serial[10]],
    ]);
  });

  testIf(which('mpirun'), 'needs mpirun (Debian: openmpi-bin)')(
    'under a real mpirun the file is the serial one',
    () => {
      const command = 'generate --seed 42 --count 140001 --format raw --shard auto --out out';
      write('out', Buffer.alloc(900_000, 7));
      output('mpirun', [...ON_THREE_RANKS, process.execPath, CLI, ...command.split(' ')], {
        cwd,
      });
      expect(read('out').equals(words(serial))).toBe(true);
    },
  );
});

describe('pi', () => {
  const hits = (options) => JSON.parse(here(`pi --seed 42 --json ${options}`).out).hits;

  testWithLibc('counts the hits of each type', () => {
    // The default type comes last, since libc keeps it.
    for (const type of [0, 1, 2, 4, 3]) {
      libc.initstate(42, 0, SIZES[type]);
      const points = take(5000, () => [libc.random(), libc.random()].map((value) => value / 2147483647));
      expect(hits(`--samples 5000 --type ${type} --workers 1`)).toBe(
        points.filter(([x, y]) => x * x + y * y <= 1).length,
      );
    }
  });

  test("the count is the model's, and more shards than samples still add up", () => {
    const expected = range(70_000).filter(
      (i) => (serial[2 * i] / 2147483647) ** 2 + (serial[2 * i + 1] / 2147483647) ** 2 <= 1,
    ).length;
    expect(here('pi --seed 42 --samples 7e4 --json').out).toBe(
      `${JSON.stringify({ hits: expected, samples: 70_000, pi: expected / 17_500 })}\n`,
    );
    expect([hits('--samples 1 --shard 0/2'), hits('--samples 1 --shard 1/2')]).toEqual([1, 0]);
  });

  testWithLibc("the count is the C program's for any workers, and the shards add up to it", () => {
    const expected = libc.piHits(42, 3_000_001);
    for (const workers of [1, 2, 7]) expect(hits(`--samples 3000001 --workers ${workers}`)).toBe(expected);
    expect(range(3).reduce((sum, me) => sum + hits(`--samples 3000001 --shard ${me}/3`), 0)).toBe(expected);
  });
});

describe('verify and locate', () => {
  test('verify confirms a file or stdin, in text or raw', () => {
    write('dump', words(serial));
    expect(here('verify --seed 42 --format raw dump')).toMatchObject({
      status: 0,
      out: 'ok: all 140001 values match\n',
    });
    expect(here('verify --seed 42', { input: `my run\n${lines(serial)}` })).toMatchObject({
      status: 0,
      err: expect.stringContaining('title'),
    });
  });

  test('verify shows the first difference and its cause', () => {
    const { status, out } = here('verify --seed 42', { input: lines(serial.toSpliced(100_000, 3)) });
    expect(status).toBe(1);
    expect(out).toContain(
      `value 100001, after 100000 that match: expected ${serial[100_000]}, got ${serial[100_003]}`,
    );
    expect(out).toContain('3 draws were skipped before value 100001');
  });

  test('locate prints the bare number, and checks the whole dump', () => {
    const far = draws(new GlibcRandom(42).jump(10n ** 18n), 300);
    expect(here('locate --seed 42', { input: lines(far) })).toMatchObject({
      status: 0,
      out: `${10n ** 18n}\n`,
      err: '',
    });
    expect(here('locate --seed 42', { input: lines(serial.slice(9)) }).out).toBe('9\n');
    expect(here('locate --seed 42', { input: lines(serial.with(99_999, 1)) })).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringContaining('value 100000'),
    });
  });

  test('locate says that it scanned, and passes off no coincidence', () => {
    expect(here('locate --seed 42', { input: lines(serial.slice(500, 503)) })).toMatchObject({
      status: 0,
      out: '500\n',
      err: expect.stringContaining('scanned'),
    });
    expect(here('locate --seed 1', { input: '2147483611' })).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringContaining('coincidence'),
    });
  });

  test('a long dump is streamed: it takes little more resident memory than a short one', () => {
    here('generate --count 2e7 --format json --out long');
    here('generate --count 2e6 --format json --out short');
    for (const command of ['verify', 'locate']) {
      // Its text is 210 MB, and its values alone would be 80 MB.
      expect(
        peakMegabytes(`${command} long`, { cwd }) - peakMegabytes(`${command} short`, { cwd }),
      ).toBeLessThan(50);
    }
  });
});

describe('analyze', () => {
  test('prints a table or JSON, and writes the page', () => {
    expect(here('analyze --engine randu --draws 262144 --html page.html').out).toMatch(
      /serial-triples +independence .* fail/,
    );
    expect(read('page.html', 'utf8')).toContain('<h1>randu, default seed</h1>');
    const { tests, spectral } = JSON.parse(here('analyze --type 0 --draws 65536 --json').out);
    expect([tests.find(({ name }) => name === 'low-bits').verdict, spectral.multiplier]).toEqual([
      'fail',
      1103515245,
    ]);
  });

  test('the battery is streamed: sixteen times the draws take little more resident memory', () => {
    expect(peakMegabytes('analyze --draws 16777216') - peakMegabytes('analyze --draws 1048576')).toBeLessThan(
      40,
    );
  });

  test('with no increment modulo 2^32, the lattice is that of 2^30', () => {
    expect(here('analyze --engine mcg-741103597-4294967296 --draws 65536 --html page').out).toMatch(
      /Spectral merit: 0.75651/,
    );
    expect(read('page', 'utf8')).toMatch(/lattice of 1073741824: the merit, its lowest bar, is 0.757/);
    expect(here('analyze --engine lcg-741103597-1-4294967296 --draws 65536').out).toMatch(
      /Spectral merit: 0.434571/,
    );
    const constants = 'analyze spectral --multiplier 741103597 --modulus 0x100000000';
    expect(here(constants).out).toMatch(/Merit: 0.434571.*with an increment.*0.75651.*add --no-increment/s);
    expect(here(`${constants} --no-increment`).out).toMatch(/Merit: 0.75651.*with no increment.*0.434571/s);
    expect(JSON.parse(here('analyze --engine randu --draws 65536 --json').out).spectral).toMatchObject({
      modulus: 2 ** 31,
      latticeModulus: 2 ** 29,
    });
  });

  test('scores a multiplier, searches, and measures seeding', () => {
    expect(here('analyze spectral --multiplier 16807 --modulus 0x7fffffff').out).toMatch(
      /Merit: 0.337513\n.*2147483646/,
    );
    expect(JSON.parse(here('analyze search --modulus 1021 --count 2 --json').out)).toHaveLength(2);
    expect(here('analyze seeding --seeds 1000').out).toMatch(/srandom, type 0 .* fail/);
  });
});

test('a command that writes a file runs under the profiler', () => {
  const args = ['--cpu-prof', CLI, ...'generate --count 3e6 --out values.txt'.split(' ')];
  expect(run(process.execPath, args, { cwd: scratch() }).status).toBe(0);
});

describe('usage', () => {
  test.each([
    '',
    'compare',
    'generate',
    'rank',
    'locate',
    'verify',
    'identify',
    'pi',
    'analyze',
    'analyze battery',
    'analyze spectral',
    'analyze search',
    'analyze seeding',
  ])('"%s --help" helps', (command) => {
    expect(here(`${command} --help`)).toMatchObject({
      status: 0,
      out: expect.stringContaining(`Usage: glibc-random ${command}`),
    });
  });

  test.each([
    ['', /Usage/],
    ['dance', /unknown command/],
    ['generate', /--count/],
    ['generate --count 1.5', /whole number/],
    ['generate --count 1 --skip 1e100000', /too large: the limit of the exponent is 9999/],
    ['generate --count -1', /--count must be from 0/],
    ['generate --count 1 --seed abc', /--seed.*abc/],
    ['generate --count 1 --type 5', /--type must be from 0 to 4/],
    ['generate --count 1 --engine nope', /engine must be one of/],
    ['generate --count 1 --engine xorshift32 --seed 0', /zero/],
    ['generate --count 1 --engine mcg33 --format raw', /32 bits/],
    ['generate --count 1 --engine mcg-5-1000003 --format packed', /2\^k/],
    ['generate --count 1 --shard auto', /no launcher/],
    ['generate --count 1 --shard 2/2', /ME of --shard/],
    ['generate --count 1 --shard 0/2 --state kept --save-state kept', /must differ/],
    ['generate --count 1 --workers 0', /--workers/],
    ['generate --count 1 --seed 1 --state kept', /cannot be used with/],
    ['generate --count 1 --state kept --out new', /"kept" is no state file/],
    ['generate --count 1 --out kept --save-state no/dir/s', /cannot write "no\/dir\/s"/],
    ['generate --count 1 --out no/dir/out --save-state kept', /cannot write/],
    ['generate --count 1 --out kept --save-state ./kept', /must not be a state file/],
    ['generate --count 1 --engine minstd --state-format c --save-state kept', /glibc engine only/],
    ['rank --state absent', /cannot read "absent": no such file/],
    ['verify', /empty/],
    ['locate kept', /line 1/],
    ['verify .', /cannot read/],
    ['generate --count 1 --as rand()%N', /"N" is not known/],
    ['generate --count 1 --as rand() --format raw', /--as goes with/],
    ['identify --seeds 5', /A..B/],
    ['pi --samples 0', /--samples/],
    ['analyze --draws 5 --html kept', /draws/],
    ['analyze spectrum', /too many arguments/],
  ])('"%s" ends with status 2, a message, and no file touched', (line, message) => {
    write('kept', 'precious');
    expect(here(line, { input: '' })).toMatchObject({
      status: 2,
      out: '',
      err: expect.stringMatching(message),
    });
    expect([readdirSync(cwd), read('kept', 'utf8')]).toEqual([['kept'], 'precious']);
  });
});
