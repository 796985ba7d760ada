// The ways in which a user says what a dump means, on dumps that a guess gets wrong.
import { join } from 'node:path';
import { readDump, readNumbers, verify } from 'glibc-random/diagnose';
import { mt19937_64 } from 'glibc-random/std';
import { describe, expect, test } from 'vitest';
import { glibcModel } from '../../support/models.js';
import { CLI, ROOT, run } from '../../support/run.js';

const cwd = join(ROOT, 'test/tools/dumps/misread');
const command = (args, input?) => run(CLI, args, { cwd, input });

const PERCENT = ['verify', '--seed', '42', '--as', 'rand() % 100'];
const LATE = ['verify', '--seed', '42', '--type', '0', 'one-late.txt'];
const BONUS = ['verify', '--seed', '42', '--as', 'rand() % 49 + 1', 'bonus.txt'];
const TABLE = ['verify', '--seed', '123', '--as', 'drand48() * 10, drand48() * 10, drand48() - 0.5'];
const LONG = ['verify', '--engine', 'mt19937_64'];

test.each([
  [
    [...LATE, '--strict'],
    1,
    /^not ok: 1 number was set aside and not checked, although all 19 values match\n.*--match/,
  ],
  [[...LATE, '--count', '20'], 1, /value 20.*got no value\n.*only 19 of the 20/],
  [[...LATE, '--count', '18'], 1, /value 19.*expected no value.*\n.*more than 18/],
  [[...LATE, '--column', '1'], 1, /^mismatch at value 1,.*got 42/],
  [[...BONUS, '--strict'], 1, /^not ok/],
  [[...BONUS, '--count', '7'], 1, /value 7.*expected 11/],
  [[...PERCENT, 'units-wrong.txt'], 0, /"99kg" in line 2 \(4 numbers\)/],
  [[...PERCENT, 'units-wrong.txt', '--strict'], 1, /4 numbers were set aside/],
  [[...PERCENT, 'units.txt'], 1, /^mismatch.*\n.*\n.*--match/],
  [
    [...PERCENT, 'units.txt', '--match', '(\\d+)kg', '--strict', '--count', '4'],
    0,
    /^ok: all 4 .*\n.*leaves out digits in 4 lines/,
  ],
  [[...PERCENT, 'sentence.txt'], 2, /--match/],
  [[...PERCENT, 'sentence.txt', '--match', '\\d+'], 0, /^ok: all 4 values match\n$/],
  [['verify', '--seed', '21', '--as', 'rand() % 256', 'dotted.txt'], 2, /--match/],
  [['verify', '--seed', '21', '--as', 'rand() % 256', 'dotted.txt', '--match', '\\d+'], 0, /all 12/],
  [['identify', 'dotted.txt', '--match', '\\d+'], 0, /seed: +21\n/],
  [
    [
      'locate',
      '--seed',
      '21',
      '--as',
      'rand() % 256',
      'dotted.txt',
      '--match',
      '(?<!^48\\..*)(?!^48)\\b\\d+',
    ],
    0,
    /^4\n/,
  ],
  [[...TABLE, 'total-row.csv', '--match', '^\\d+,([^,]+),([^,]+),([^,]+)'], 0, /all 24/],
  [[...TABLE, 'lost-cell.csv'], 2, /line 2: "n\/a" is no number/],
  [[...TABLE, 'lost-cell.csv', '--match', '^\\d+,([^,]*)'], 2, /line 2: "n\/a" matches, and is no number\n$/],
  [[...PERCENT, 'colours.txt', '--strict'], 0, /^ok: all 3 values match\n$/],
  [[...LONG, 'mt19937_64.txt'], 0, /all 3/],
  [[...LONG, 'mt19937_64.txt', '--as', 'gen()', '--match', '.+'], 0, /all 3/],
  [['rank', '--seed', '5', '--state', 'minstd-state.txt', '--engine', 'minstd_rand'], 0, /^10\n/],
  [['rank', '--seed', '5', '--state', 'minstd-state.txt'], 2, /one number.*--engine/],
  [[...PERCENT, 'units.txt', '--match', '('], 2, /must be a regular expression/],
  [[...PERCENT, 'units.txt', '--match', 'lb'], 2, /"lb" matches nothing/],
  [[...PERCENT, 'units.txt', '--match', '1', '--column', '1'], 2, /neither a column/],
])('%s', (args, status, message) => {
  const found = command(args);
  expect([found.status, found.out + found.err]).toEqual([status, expect.stringMatching(message)]);
});

test('all 64 bits of mt19937_64 are written and checked', () => {
  // The C++ standard gives the 10,000th value.
  const { out } = command(['generate', '--engine', 'mt19937_64', '--as', 'gen()', '--count', '10000']);
  expect(out).toMatch(/^14514284786278117030\n.*\n9981545732273789042\n$/s);
  expect(command(LONG, out).out).toBe('ok: all 10000 values match\n');
  expect(command(LONG, out.replace(/2\n$/, '3\n')).out).toContain(
    'expected 9981545732273789042, got 9981545732273789043',
  );
  expect(
    [0n, 1n].map((off) => verify([14514284786278117030n + off], { engine: new mt19937_64() }).ok),
  ).toEqual([true, false]);
});

test('--strict passes what has no other number, or only columns that the user left out', () => {
  const rows = glibcModel(42, 5)
    .map((value, i) => `step ${i}: ${value}\n`)
    .join('');
  const statuses = [[], ['--column', '2']].map(
    (flags) => command(['verify', '--seed', '42', '--strict', ...flags], rows).status,
  );
  expect(statuses).toEqual([1, 0]);
  expect(command(['verify', '--seed', '42', '--strict'], `12:00:01 ${glibcModel(42, 1)}`).err).toContain(
    '"12:00:01" in line 1',
  );
});

test('a column that two kinds of line share is listed once', () => {
  const { err } = command(['identify', '--seeds', '0..9'], 'a 0.51 17\nb 0.23 3\na 0.9 44\nb 0.12 5\n');
  expect(err.match(/column \d/g)).toEqual(['column 1', 'column 2']);
});

describe('in the library', () => {
  async function all(blocks) {
    const values = [];
    for await (const block of blocks) values.push(...block);
    return values;
  }

  test('a pattern and a colour are read across any cut of the stream', async () => {
    const text = '\x1b[1;32mx=12\x1b[0m;y=ff\r\nx=7\ry=\x1b[K1a';
    expect(await all(readDump([...text], { match: /X=(\d+)|y=(\w+)$/i, format: 'hex' }))).toEqual([
      0x12, 0xff, 7, 0x1a,
    ]);
    await expect(all(readNumbers([...'1\r\n2\r\nx'], { match: '.+' }))).rejects.toThrow(/^line 3/);
  });

  test('strict refuses a number that is set aside, and count a wrong number of values', async () => {
    const text = 'i,value\n0,71876166\n1,708592740';
    expect(await all(readDump(text, { strict: true, column: 'value' }))).toEqual([71876166, 708592740]);
    await expect(all(readDump(text, { strict: true }))).rejects.toThrow('2 numbers were set aside');
    expect([1, 2, 3].map((count) => verify([71876166, 708592740], { seed: 42, count }))).toMatchObject([
      { ok: false, index: 1, expected: Number.NaN, actual: 708592740, cause: { kind: 'count' } },
      { ok: true, count: 2 },
      { ok: false, index: 2, expected: glibcModel(42, 3)[2], actual: Number.NaN },
    ]);
  });
});
