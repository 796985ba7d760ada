// conform on C libraries, and on programs that speak the driver's protocol.
import { createHash } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { STD_PART } from '../../../src/tools/conform/cases/std.js';
import { NO_LIBM } from '../../support/reference.js';
import { CLI, cli, output, ROOT, run, scratch } from '../../support/run.js';
import { testWithLibc } from '../../support/scanning.js';
import { testIf, which } from '../../support/tools.js';

const testOnReference = NO_LIBM ? testIf(false, NO_LIBM) : testWithLibc;

function conform(args, env = {}) {
  const TMPDIR = scratch();
  const { status, out, err } = run(CLI, ['conform', '--json', ...args], { env: { TMPDIR, ...env } });
  expect(readdirSync(TMPDIR)).toEqual([]);
  const parts = Object.fromEntries((out ? JSON.parse(out).parts : []).map((part) => [part.name, part]));
  return {
    status,
    err,
    parts,
    statuses: Object.values(parts)
      .map(({ name, status }) => `${name} ${status}`)
      .join(', '),
  };
}

describe('a C library', () => {
  testOnReference('this one is equal in every part', () => {
    expect(conform([])).toMatchObject({
      status: 0,
      err: '',
      statuses: 'random state reentrant rand48 math printf scanf qsort std'
        .replace(/\w+/g, '$& equal')
        .replaceAll('l ', 'l, '),
    });
  });

  testOnReference('without FMA, its maths differ, and the cause is named', () => {
    const found = conform(['--only', 'random,math'], { GLIBC_TUNABLES: 'glibc.cpu.hwcaps=-FMA,-AVX2,-FMA4' });
    expect(found).toMatchObject({ status: 1, statuses: 'random equal, math differs' });
    expect(found.parts.math.cause).toMatch(/^no FMA.* exp 0\.\d+%.* sin 0\.\d+%/);
    expect(found.parts.math.cause).not.toMatch(/sqrt|cbrt/);
  });

  testIf(which('musl-gcc'), 'needs musl-gcc')('musl differs, also where it is linked statically', () => {
    const { status, err, parts } = conform(['--cc', 'musl-gcc -static']);
    expect([status, err, 'std' in parts]).toEqual([1, expect.stringContaining('std is left out'), false]);
    expect(parts.random).toMatchObject({
      first: 'for (int i = 0; i < 130; i++) rand(); /* result 1 should be 1804289383, and is 0 */',
      cause: expect.stringContaining("musl's generator"),
    });
    expect(parts.reentrant.cause).toMatch(/lacks random_r/);
    expect(parts.math.cause).toMatch(/^these are musl's results; [^;]*$/);
  });

  testOnReference('a function that it lacks is absent, and the rest still runs', () => {
    const found = conform(['--cc', 'gcc -Dlrand48=missing', '--only', 'rand48,qsort,std']);
    expect(found).toMatchObject({ status: 1, statuses: 'rand48 absent, qsort equal, std absent' });
    expect(found.parts.rand48).toMatchObject({ differing: 0, cause: 'it lacks lrand48' });
  });

  for (const cc of ['gcc', 'clang', 'musl-gcc'])
    testIf(which(cc), `needs ${cc}`)(`the driver builds by hand with ${cc}, with no warning`, () => {
      const cwd = scratch();
      output(cc, ['-std=c99', '-Wall', '-Wextra', '-Werror', join(ROOT, 'dist/conform/driver.c'), '-lm'], {
        cwd,
      });
      expect(output('./a.out', [], { cwd, input: 'sqrt 4010000000000000\nunknown 1\nstd_order 1\n' })).toBe(
        '4000000000000000\nabsent\nabsent\n',
      );
    });
});

describe('a driver', () => {
  // It answers from the vectors, and then its answers go through a filter.
  const folder = scratch();
  function withAnswers(part, filter) {
    const vectors = cli(`conform --vectors --only ${part}`).out.trimEnd().split('\n').map(JSON.parse);
    writeFileSync(
      join(folder, part),
      vectors.map(({ question, answer }) => `${question}\t${answer}\n`).join(''),
    );
    const driver = `awk -F'\\t' 'NR == FNR { known[$1] = $2; next } { print known[$0] }' ${join(folder, part)} - | ${filter}`;
    return conform(['--driver', driver, '--only', part, '--timeout', '3']);
  }

  test.each([
    ['cat', 0, { status: 'equal', differing: 0 }],
    ["sed 's/$/\\r/'", 0, { status: 'equal' }],
    ["sed '7s/$/0/'", 1, { status: 'differs', differing: 1, cause: null }],
    ["sed '7s/.*/absent/'", 1, { status: 'absent', cases: 499, cause: 'it lacks qsort' }],
    ['head -n 499', 1, { differing: 1, cause: 'the command gave 499 answers to 500 questions' }],
    ['cat; echo', 1, { status: 'differs', cause: 'the command gave more answers than 500 questions' }],
    [
      'head -n 9; kill -SEGV $$',
      1,
      {
        cases: 10,
        first: expect.stringMatching(/^qsort.*is nothing/),
        cause: expect.stringContaining('SIGSEGV'),
      },
    ],
    ['head -n 9; sleep 99', 1, { cause: expect.stringContaining('did not end within 3 s') }],
    ['yes', 1, { cause: expect.stringContaining('printed more than') }],
  ])('whose answers pass through %s', (filter, status, qsort) => {
    expect(withAnswers('qsort', filter)).toMatchObject({ status, parts: { qsort } });
  });

  test('that hangs is not asked for the other parts', () => {
    const found = conform(['--driver', 'echo 1; sleep 99', '--timeout', '1', '--only', 'state,qsort']);
    expect([found.statuses, found.parts.qsort.cause]).toEqual([
      'state differs, qsort absent',
      expect.stringContaining('had hung'),
    ]);
  });

  // The tests of std hold the library's answers for that release against those that were recorded from it.
  test('that answers as gcc 10 does is named for it', () => {
    const cases = STD_PART.cases();
    const explain = (change) =>
      STD_PART.explain(cases.map((asked, i) => [asked, change(asked.answerOf?.(10) ?? asked.answer, i)]));
    expect(explain((answer) => answer)).toMatch(/^another gcc release: .* 8 to 10/);
    expect(explain((answer, i) => (i === 5 ? '0' : answer))).toBeUndefined();
  });
});

test('the vectors are the same on every run, and each has its C', () => {
  const digest = () =>
    createHash('sha1').update(cli('conform --vectors --only random,printf').out).digest('hex');
  expect(digest()).toBe(digest());
  expect(cli('conform --vectors --only rand48').out.split('\n', 3).map(JSON.parse)[2]).toEqual({
    part: 'rand48',
    question: 'srand48 42; drand48 20',
    answer: expect.stringMatching(/^3fe7d32617ca2020 /),
    c: 'srand48(42); for (int i = 0; i < 20; i++) drand48();',
  });
});

test.each([
  [['--cc', 'no-such-compiler'], /no-such-compiler could not build the driver: .*not found/],
  [['--cc', 'cc', '--only', 'std'], /no C\+\+ compiler/],
  [
    ['--driver', 'false', '--only', 'state,qsort'],
    /nothing could be checked: the command ended with status 1/,
  ],
  [['--only', 'maths'], /each part of --only must be/],
  [['--type', '1'], /go with --draws/],
  [['--driver', 'a', '--vectors'], /cannot be used with/],
])('%s checks nothing, with status 2', (args, message) => {
  expect(conform(args)).toMatchObject({ status: 2, statuses: '', err: expect.stringMatching(message) });
});
