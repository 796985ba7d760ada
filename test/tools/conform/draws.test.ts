// conform on a generator that only seeds and draws: as a function, and as a command.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rand, srand } from 'glibc-random';
import { conform } from 'glibc-random/diagnose';
import { describe, expect, test } from 'vitest';
import { CLI, run, scratch } from '../../support/run.js';
import { libc, testWithLibc } from '../../support/tools.js';
import { FAULTS, port } from './port.js';

describe('the function', () => {
  testWithLibc('passes the real srandom and random', () => {
    libc.initstate(1, 0, 128);
    expect(conform({ srand: libc.srandom, rand: libc.random })).toEqual({
      ok: true,
      parts: [{ name: 'random', status: 'equal', cases: 20, differing: 0, first: null, cause: null }],
    });
  });

  test.each(Object.entries(FAULTS))('on a port with the fault: %s', (fault, cause) => {
    const { ok, parts } = conform(port(fault));
    expect([ok, parts[0].cause]).toEqual([fault === 'none', cause && expect.stringMatching(cause)]);
  });

  test('shows the first difference as C, and counts the seeds that differ', () => {
    expect(conform(port('a seed 0 that stays 0')).parts[0]).toMatchObject({
      status: 'differs',
      differing: 1,
      first: 'srand(0); rand(); /* draw 1 should be 1804289383, and is 0 */',
    });
  });

  test('fails a type 0 whose every value is one place late, and names the generator of Windows', () => {
    function congruential(multiplier, increment, value, first = (seed) => seed) {
      let state = 0;
      return {
        srand(seed) {
          state = first(seed);
        },
        rand() {
          const before = state;
          state = Math.imul(state, multiplier) + increment;
          return value(before, state);
        },
      };
    }
    const late = congruential(
      1103515245,
      12345,
      (before) => before & 0x7fffffff,
      (seed) => seed || 1,
    );
    expect(conform(late, { type: 0 }).parts[0].cause).toMatch(/^the stream is one value late/);
    const windows = congruential(214013, 2531011, (_, after) => (after >>> 16) & 32767);
    expect(conform(windows).parts[0].cause).toMatch(/the engine windows/);
    expect(conform(windows, { engine: 'windows' }).ok).toBe(true);
  });

  test('takes no text for a number, and refuses bad arguments', () => {
    expect(conform({ srand, rand: () => String(rand()) }).parts[0].first).toContain('and is "');
    expect(() => conform({ srand })).toThrow(/rand must be a function/);
    expect(() => conform({ srand, rand }, { type: 5 })).toThrow(/type must be/);
    expect(() => conform({ srand, rand }, { engine: 'mine' })).toThrow(/engine must be one of/);
  });
});

describe('--draws', () => {
  const right = `${process.execPath} ${CLI} generate --seed {seed} --count {count}`;
  // It runs in an empty folder, and must leave that and its temporary folder empty.
  function checked(command, ...flags) {
    const [cwd, TMPDIR] = [scratch(), scratch()];
    const result = run(CLI, ['conform', '--draws', command, ...flags], { cwd, env: { TMPDIR } });
    expect([readdirSync(cwd), readdirSync(TMPDIR)]).toEqual([[], []]);
    return result;
  }
  const quick = join(scratch(), 'type0.sh');
  writeFileSync(
    quick,
    `awk -v s=$1 -v n=$2 'BEGIN { if (!s) s = 1; while (n--) { s = ((s * 16838 % 32768) * 65536 + s * 20077 + 12345) % 2147483648; printf "%d\\n", s } }'`,
  );
  const type0 = `sh ${quick} {seed} {count}`;

  test('passes a right program, which it starts at most 30 times', () => {
    const starts = join(scratch(), 'starts');
    expect(checked(`echo >> ${starts}; ${type0}`, '--type', '0')).toMatchObject({
      status: 0,
      out: expect.stringMatching(/random +equal +20 +0\n$/),
    });
    expect(readFileSync(starts).length).toBeLessThanOrEqual(30);
    expect(checked(`${right} --engine minstd`, '--engine', 'minstd').status).toBe(0);
  });

  test.each([
    ['is of another type', type0, /glibc's type 0/, 3],
    ['adds a line', `${type0}; echo done`, /draw 2001 should be nothing, and is done/],
    ['lacks a line', `${type0} | sed 700d`, /draw 700 should be/],
    ['pads its values', `${type0} | sed 's/^/ /'`, /draw 1 should be 1103527590, and is " 1103527590"/],
    ['prints junk', "printf '\\033[2J\\377*/ {seed} {count}'", /and is "\\u001b\[2J\?\*\? 1 2000"/],
    ['fails at its end', `${type0}; echo oh >&2; exit 3`, /ended with status 3, and last said oh/],
    ['floods', 'yes {seed} {count}', /printed more than was asked for, and was stopped/],
    ['floods with no line break', 'cat /dev/zero # {seed} {count}', /printed more than was asked for/],
    [
      'hangs halfway',
      'echo 1103527590; sleep 99 # {seed} {count}',
      /did not end within 3 s, and was stopped/,
    ],
  ])('fails one that %s', (_, command, message, type = 0) => {
    expect(checked(command, '--type', String(type), '--timeout', '3')).toMatchObject({
      status: 1,
      out: expect.stringMatching(message),
    });
  });

  test.each([
    [
      'no-such-program {seed} {count}',
      /nothing could be checked: the command ended with status 127.*not found/,
    ],
    ['true {seed} {count}', /nothing could be checked: the command printed nothing/],
    ['true', /must have \{seed\} and \{count\}/],
  ])('can check nothing of %s', (command, message) => {
    expect(checked(command)).toMatchObject({ status: 2, out: '', err: expect.stringMatching(message) });
  });

  test('stops all that a hanging command has started', () => {
    const mark = join(scratch(), 'mark');
    expect(checked(`(sleep 2; touch ${mark}) & sleep 99 # {seed} {count}`, '--timeout', '1').err).toMatch(
      /within 1 s/,
    );
    expect(run('sh', ['-c', `sleep 1.5; test -e ${mark}`]).status).toBe(1);
  });
});
