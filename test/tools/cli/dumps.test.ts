// The commands that read what programs print.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GlibcRandom } from 'glibc-random';
import { describe, expect, test } from 'vitest';
import { SAMPLE_EXPRESSIONS as NEEDS, POSTED, STATES } from '../../support/dumps.js';
import { glibcModel, range } from '../../support/models.js';
import { CLI, ENV, output, ROOT, run, scratch } from '../../support/run.js';
import { libc, testIf, which } from '../../support/tools.js';

const SAMPLES = join(ROOT, 'test/tools/dumps/samples');

// Arguments are split at spaces, apart from those that follow.
const command = (line, input = '', ...more) =>
  run(process.execPath, [CLI, ...line.split(' '), ...more], { cwd: SAMPLES, input });
const serial = glibcModel(42, 40);

describe('verify and locate', () => {
  test.each(readdirSync(SAMPLES).filter((name) => !STATES.includes(name)))(
    '%s holds the first 12 draws',
    (name) => {
      const as = name in NEEDS ? ['--as', NEEDS[name]] : [];
      expect(command(`verify --seed 42 ${name}`, '', ...as)).toMatchObject({
        status: 0,
        out: 'ok: all 12 values match\n',
      });
      expect(command(`locate --seed 42 ${name}`, '', ...as)).toMatchObject({ status: 0, out: '0\n' });
    },
  );

  test.each(Object.entries(NEEDS))('without --as, %s gets the proposal %s', (name, as) => {
    expect(command(`verify --seed 42 ${name}`)).toMatchObject({
      status: 1,
      out: expect.stringContaining(`give --as '${as}'`),
    });
    expect(command(`locate --seed 42 --scan-limit 1e6 ${name}`)).toMatchObject({
      status: 1,
      err: expect.stringContaining(`give --as '${as}'`),
    });
  });

  test('stderr says what was read, unless it was everything', () => {
    expect(command('verify --seed 42 seedcol.csv').err).toContain(
      'read column 3 ("value"), and set aside column 1 ("seed"), a constant; column 2 ("i"), a counter',
    );
    expect(command('verify --seed 42 seedline.txt').err).toBe('glibc-random: line 1: set aside 42\n');
    expect(command('verify --seed 42 randeq.txt').err).toBe('');
  });

  const first = serial.slice(0, 12);
  const lines = (make) => first.map(make).join('\n');
  test.each([
    ['a label that may be a draw, and is', `pick: ${first.join('\n')}`],
    ['a label that may be a draw, and is not', `pick: 987654321\n${first.join('\n')}\nbest: 123456789`],
    ['a last value with a label', `${first.slice(0, -1).join('\n')}\nbest: ${first[11]}`],
    ['a column of other large numbers', lines((value, i) => `${serial[20 + i]} ${value}`)],
    ['the seed on a line of its own', `42\n${lines((value) => value % 100)}`, 'rand() % 100'],
    ['a row with a word in it', lines((value, i) => `${i === 0 ? 'about ' : ''}42,${i},${value}`)],
    ['a row that lacks a cell', lines((value, i) => `${i === 4 ? '' : 42},${i},${value}`)],
    ['a row with a stray cell', lines((value, i) => `42,${i === 0 ? '7,' : ''}${i},${value}`)],
    [
      'a sentence',
      `The numbers are ${first
        .slice(0, -1)
        .map((value) => value % 100)
        .join(', ')} and ${first[11] % 100}.`,
      'rand() % 100',
    ],
    [
      'the size of a matrix',
      `3 4\n${range(3)
        .map((i) =>
          first
            .slice(4 * i, 4 * i + 4)
            .map((value) => (value % 6) + 1)
            .join(' '),
        )
        .join('\n')}`,
      'rand() % 6 + 1',
    ],
    [
      'a footer that matches by chance',
      `${lines((value) => (value / 2 ** 31).toFixed(6))}\nProcess returned 0`,
      'rand() / (RAND_MAX + 1.0)',
    ],
    ['a count among small values', `12\n${lines((value) => value % 100)}`, 'rand() % 100'],
    ['a small column beside a raw one', lines((value) => `${value} -> ${value % 100}`), 'rand() % 100'],
    [
      'a title with small numbers',
      `Run 3 of 10, rand() % 100:\n${lines((value, i) => `Number ${i + 1} is ${value % 100}`)}`,
      'rand() % 100',
    ],
    [
      'what looks like thousands',
      range(4)
        .map((i) =>
          first
            .slice(3 * i, 3 * i + 3)
            .map((value) => 100 + (value % 900))
            .join(','),
        )
        .join('\n'),
      '100 + rand() % 900',
    ],
    [
      'fractions beside an energy',
      lines((value, i) => `${i} ${(value / 2 ** 31).toFixed(6)} ${(serial[20 + i] / 1e9).toFixed(3)}`),
      'rand() / (RAND_MAX + 1.0)',
    ],
  ])('the stream settles %s', (_name, input, as) => {
    const flags = as === undefined ? [] : ['--as', as];
    expect(command('verify --seed 42', input, ...flags)).toMatchObject({
      status: 0,
      out: 'ok: all 12 values match\n',
    });
    expect(command('locate --seed 42', input, ...flags)).toMatchObject({ status: 0, out: '0\n' });
  });

  test('a wrong value in a table is a mismatch, and a doubt that remains is a refusal', () => {
    expect(
      command(
        'verify --seed 42',
        lines((value, i) => `${i},${i === 5 ? 7 : value}`),
      ),
    ).toMatchObject({ status: 1, out: expect.stringContaining('value 6') });
    expect(command('verify --seed 42', '5 0.25\n2 0.71\n9 0.33')).toMatchObject({
      status: 2,
      err: expect.stringMatching(/give the column: column 1.*column 2/),
    });
    expect(command('verify --seed 42', `${serial[0]}\n0.5`)).toMatchObject({
      status: 2,
      err: expect.stringContaining('line 2: "0.5" is not a whole number'),
    });
    expect(command('verify --seed 42 --column 1 ivalue.txt').status).toBe(1);
    expect(command('verify --seed 42 --column value seedcol.csv').status).toBe(0);
  });

  test.each([
    ['--engine windows', '(int)(10.0 * rand() / (RAND_MAX + 1.0))'],
    ['--engine musl', '(float)random() / RAND_MAX'],
    ['--engine add-1279-418', 'rand() % 1000'],
    ['--engine mcg33', undefined],
    ['--format json', '2 * drand48() - 1'],
    ['--engine glibc', 'rand() % 640, rand() % 480, rand() % 7'],
    ['--engine rand_r', 'rand_r(&s) % 1000'],
    ['--engine mt19937_64', 'normal_distribution(0, 1)'],
  ])('what generate writes with %s and %s, verify and locate take', (flags, as) => {
    const more = as === undefined ? [] : ['--as', as];
    const { out } = command(`generate --seed 7 --skip 9000 --count 70000 --workers 2 ${flags}`, '', ...more);
    expect(command(`verify --seed 7 --skip 9000 ${flags}`, out, ...more).out).toBe(
      'ok: all 70000 values match\n',
    );
    expect(command(`locate --seed 7 ${flags}`, out, ...more).out).toBe('9000\n');
  });

  test('generate --as writes what C prints', () => {
    for (const [name, as] of Object.entries(NEEDS)) {
      expect(command('generate --seed 42 --count 12', '', '--as', as).out).toBe(
        output('cat', [join(SAMPLES, name)]),
      );
    }
  });
});

describe('what people post', () => {
  test.each(POSTED)('$name is read, and its seed is found', ({ name, as, count, flags = [] }) => {
    expect(command(`verify --seed 42 ../posted/${name}`, '', '--as', as, ...flags)).toMatchObject({
      status: 0,
      out: `ok: all ${count} values match\n`,
    });
    const needed = as.includes(',') ? ['--as', as] : flags;
    expect(JSON.parse(command(`identify --json ../posted/${name}`, '', ...needed).out).seed).toBe(42);
  });

  test.each([
    ['verify --seed 42 ../posted/second-label-wrong.txt', 1, /mismatch at value 7/],
    ['verify --seed 42 ../posted/empty-cell.tsv', 2, /line 2: .*empty cell/],
    ['identify ../posted/then-sorted.txt', 1, /first 10 values .* seed 42/],
    ['identify ../posted/by-column.txt', 0, /go down the columns/],
  ])('%s gives status %i', (line, status, message) => {
    const result = command(line);
    expect([result.status, result.out + result.err]).toEqual([status, expect.stringMatching(message)]);
  });

  const long = glibcModel(42, 20_000);
  test.each([
    ['a # that grows', (value, i) => `draw #${i + 1}: ${i < 9999 ? value : 7}`, /^mismatch at value 10000,/],
    ['a label that changes late', (value, i) => `${i < 9105 ? 'init' : 'move'} ${value}`, /^ok: all 20000/],
    ['an index that ends late', (value, i) => `${i < 9105 ? i : ''} ${value}`, /^ok: all 20000/],
    [
      'a wrong last row',
      (value, i) => (i < 19_999 ? `${i} ${value}` : '19999 12 13'),
      /^mismatch at value 20000,/,
    ],
    [
      'a remark now and then',
      (value, i) => `${value}${i % 7000 === 6999 ? `\n${i + 1} done` : ''}`,
      /^ok: all 20000/,
    ],
  ])('%s is followed to the end', (_name, line, answer) => {
    const { out, err } = command('verify --seed 42', long.map(line).join('\n'));
    expect(out).toMatch(answer);
    expect(err.split('\n').length).toBeLessThan(4);
  });

  test('a first die that looks like a count is checked', () => {
    expect(command('verify --seed 1', '5\n1\n6\n3\n2\n4', '--as', 'rand() % 6 + 1').out).toMatch(
      /expected 2, got 5/,
    );
  });

  test('after a draw with a label of its own, the next such line is checked', () => {
    const input = `${serial.slice(0, 9).join('\n')}\na = ${serial[9]}\nb = ${serial[10] + 1}`;
    expect(command('verify --seed 42', input).out).toMatch(/^mismatch at value 11,/);
  });

  test('stderr has ten lines at most', () => {
    const titles = range(15).map((i) => `${'very '.repeat(i)}small ${i}\n`);
    const { out, err } = command('verify --seed 42', titles.join('') + serial.join('\n'));
    expect([out, err.trim().split('\n').length]).toEqual(['ok: all 40 values match\n', 10]);
  });

  test('the shards of several expressions or a distribution join up', () => {
    for (const as of ['rand() % 640, rand() % 480, rand()', 'normal_distribution(0, 1), gen() % 6']) {
      const made = (flags) => command(`generate --seed 42 --count 20 ${flags}`, '', '--as', as).out;
      expect(made('--shard 0/2') + made('--shard 1/2 --workers 2')).toBe(made('--workers 1'));
    }
  });
});

describe('identify', () => {
  test('prints the answer for people, or as JSON', () => {
    expect(command('identify', '41 18467 6334').out).toMatch(
      /generator: +windows\nexpression: +rand\(\)\nseed: +1\n.*\nnext values: +26500 19169/,
    );
    expect(JSON.parse(command('identify --json pandas.csv').out)).toEqual({
      engine: 'glibc',
      type: 3,
      as: 'rand()',
      seed: 42,
      skipped: 0,
      next: serial.slice(12, 17),
    });
    expect(
      JSON.parse(command('identify --json', glibcModel(42, 5001).slice(0, 5000).join('\n')).out).next[0],
    ).toBe(glibcModel(42, 5001)[5000]);
  });

  test.each([1, 2])('finds a clock seed on %i workers', (workers) => {
    const input = glibcModel(1_327_000_000, 10)
      .map((draw) => draw % 255)
      .join(' ');
    expect(
      command(
        `identify --engine glibc --seeds 1.3e9..1.33e9 --workers ${workers}`,
        input,
        '--as',
        'rand() % 255',
      ).out,
    ).toContain('1327000000, which as time(NULL) is 2012-01-19 19:06:40 UTC');
  });

  test('too few values give status 1, and how many would do', () => {
    expect(command('identify', '66 213 69 112')).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringMatching(/\d+ values would do/),
    });
  });

  const NOISE = '3 14 15 92 65 35 89 79 32 38 46 26 43 38 32 79';

  testIf(process.platform === 'linux' && which('script'), 'needs script(1) from util-linux')(
    'shows progress on a terminal',
    () => {
      const line = `echo ${NOISE} | timeout --foreground 8 '${process.execPath}' '${CLI}' identify`;
      expect(run('script', ['-qec', line, '/dev/null']).out).toMatch(/seeds tried: \d+% \(\d+ of \d{11}\)/);
    },
  );

  test('a long search says how long it may take, also in a pipe', async () => {
    const child = spawn(process.execPath, [CLI, 'identify'], { env: ENV });
    child.stdin.end(NOISE);
    const [message] = await once(child.stderr, 'data');
    child.kill();
    expect(String(message)).toMatch(/may take about \d+ (seconds|minutes).*--engine or --as or --seeds/);
  });

  test('Ctrl-C ends a search', async () => {
    const child = spawn(process.execPath, [CLI, 'identify', '--workers', '1'], { env: ENV });
    child.stdin.end(NOISE);
    setTimeout(() => child.kill('SIGINT'), 1000);
    expect((await once(child, 'close'))[1]).toBe('SIGINT');
  });
});

describe('rank', () => {
  test.each(STATES)('reads %s', (name) =>
    expect(command(`rank --seed 42 --state ${name}`)).toMatchObject({ status: 0, out: '1000\n' }),
  );

  const bytes = new GlibcRandom(42).jump(1000).toBytes();
  const rank = (input) => command('rank --seed 42 --state -', input);

  testIf(which('xxd') && process.platform === 'linux', 'needs xxd and GNU od')(
    'reads a state as od and xxd show it',
    () => {
      const shorts = output('od', ['-An', '-tu2', join(SAMPLES, 'x48.bin')]);
      const tools = [
        'od',
        'od -b',
        'od -x',
        'od -tx1',
        'od -Ax -tx1z',
        'od -An -tx4',
        'od -td4',
        'od -Ad -tu4',
        'od -tx8',
        'xxd',
        'xxd -g1',
        'xxd -g4',
        'xxd -e',
        'xxd -p',
        'xxd -i',
      ];
      for (const [tool, ...flags] of tools.map((line) => line.split(' ')))
        expect(rank(output(tool, flags, { input: bytes })).out, `${tool} ${flags}`).toBe('1000\n');
      for (const text of [
        shorts,
        output('xxd', [join(SAMPLES, 'x48.bin')]),
        `$1 = {${shorts.trim().split(/ +/).join(', ')}}`,
      ])
        expect(rank(text).out, text).toBe('1000\n');
    },
  );

  testIf(libc && which('gcc') && which('gdb'), 'needs gcc and gdb')('reads a state as gdb shows it', () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 's.c'), `char state[160] = {${bytes}}; int main(void) {}`);
    output('gcc', ['-g', 's.c'], { cwd });
    for (const line of [
      'p state',
      'p/x state',
      'p/d state',
      'p *(unsigned *)state@32',
      'x/128xb state',
      'x/32dw state',
      'x/16xg state',
    ]) {
      expect(rank(output('gdb', ['-nx', '-batch', '-ex', line, 'a.out'], { cwd })).out, line).toBe('1000\n');
    }
  });

  test('refuses a buffer that was never seeded', () => {
    for (const input of [
      Buffer.alloc(128),
      Buffer.alloc(8),
      Buffer.alloc(128).fill(3, 0, 1),
      '$1 = {0 <repeats 32 times>}',
    ]) {
      expect(rank(input)).toMatchObject({ status: 2, out: '', err: expect.stringContaining('never seeded') });
    }
    expect(command('generate --count 1 --state -', Buffer.alloc(128)).status).toBe(2);
  });

  test('says which type it read, and what an answer or none means', () => {
    expect(rank(bytes).err).toBe('glibc-random: read a type 3 state\n');
    expect(rank(new GlibcRandom(7, { type: 0 }).toBytes()).err).toMatch(
      /type 0 state.*every seed gives some answer/,
    );
    expect(command('rank --seed 7 --state x48.bin').err).toMatch(
      /rand48 state.*every seed gives some answer/,
    );
    expect(rank(new GlibcRandom(7, { type: 2 }).toBytes())).toMatchObject({
      status: 1,
      err: expect.stringMatching(/type 2 state.*most likely the seed is wrong/),
    });
    expect(rank(bytes.with(0, 3))).toMatchObject({
      status: 1,
      err: expect.stringMatching(/seed is right.*call setstate/),
    });
  });

  test.each(['windows', 'musl-random'])('reads a state of %s', (engine) => {
    const { out } = command(`generate --engine ${engine} --seed 42 --skip 77 --count 0 --save-state -`);
    expect(
      command(`rank --seed 42 --state -${engine === 'windows' ? '' : ` --engine ${engine}`}`, out).out,
    ).toBe('77\n');
  });
});
