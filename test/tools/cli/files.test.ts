// What the command does to files, streams and signals.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { glibcModel } from '../../support/models.js';
import { CLI, ENV, run, scratch } from '../../support/run.js';
import { testIf } from '../../support/tools.js';

let cwd;
beforeEach(() => {
  cwd = scratch();
});
const at = (name) => join(cwd, name);
const read = (name) => readFileSync(at(name), 'utf8');
const shell = (line) => run('bash', ['-c', `G() { '${process.execPath}' '${CLI}' "$@"; }; ${line}`], { cwd });
const start = (line) =>
  spawn(process.execPath, [CLI, ...line.split(' ')], { cwd, env: ENV, stdio: 'ignore' });
const lines = (count) => `${glibcModel(1, count).join('\n')}\n`;
const testOnLinux = testIf(process.platform === 'linux', "needs Linux's /dev and /proc");

test.each([
  'generate --count 20000 --save-state s > o',
  'generate --count 20000 --save-state s --workers 2 > o',
  'generate --count 20000 --save-state s --out o',
  'analyze --draws 65536 --html - > o',
])('a short write fails "%s", and saves no state', (line) => {
  expect(shell(`ulimit -f 64; G ${line}`)).toMatchObject({
    status: 2,
    err: expect.stringMatching(/cannot write .*: file too large/),
  });
  expect(readdirSync(cwd)).toEqual(line.includes('>') ? ['o'] : []);
});

testOnLinux('a full stdout is status 2 for every command, and a full stderr changes no status', () => {
  for (const line of [
    'generate --count 1',
    'verify <<< 1804289383',
    'locate <<< 1804289383',
    'pi --samples 1',
    '--help',
  ]) {
    expect(shell(`G ${line} > /dev/full`), line).toMatchObject({
      status: 2,
      err: expect.stringContaining('no space left'),
    });
  }
  expect(
    ['locate <<< 1804289383', 'verify <<< 1804289384', 'rank --state absent', 'dance'].map(
      (line) => shell(`G ${line} 2> /dev/full`).status,
    ),
  ).toEqual([0, 1, 2, 2]);
});

testOnLinux('no name for an open descriptor replaces its file', () => {
  const names = [
    ['-', 1],
    ['/dev/stdout', 1],
    ['/dev/fd/1', 1],
    ['/proc/self/fd/1', 1],
    ['link', 1],
    ['log', 1],
    ['/dev/stderr', 2],
    ['log', 2],
    ['/dev/fd/3', 3],
  ];
  shell('ln -s /dev/../dev/stdout link');
  for (const [name, descriptor] of names) {
    shell(
      `echo old > log; { G generate --count 2 --out ${name} --save-state ${name}; echo new >&${descriptor}; } ${descriptor}>> log`,
    );
    expect(read('log').replace(/\{"version".*/, 'state'), name).toBe(`old\n${lines(2)}state\nnew\n`);
  }
  expect(readdirSync(cwd)).toEqual(['link', 'log']);
});

test.each([
  'mkdir d; ln -s d e; G generate --count 2 --out d/x --save-state e/x',
  'ln -s x link; G generate --count 2 --out link --save-state x',
  'ln kept hard; G generate --count 2 --out hard --state kept',
  'G generate --count 2 --state kept >> kept',
  'G generate --count 2 --state - --out kept < kept',
  'G generate --count 2 --shard 0/2 --out q --save-state q.part0',
  'G generate --count 2 --shard 0/2 --out q --save-state ./q.part1',
  'ln -s kept q.part1; G generate --count 2 --shard 0/2 --out q --state kept',
  'ln -s kept link; G generate --count 2 --shard 0/2 --state kept --save-state link',
])('one file in two roles is refused: %s', (line) => {
  shell('G generate --count 0 --save-state kept');
  const before = read('kept');
  expect(shell(line)).toMatchObject({
    status: 2,
    err: expect.stringMatching(/must not be a state file too|must differ/),
  });
  expect([read('kept'), ['x', 'd/x', 'q.part0'].filter((name) => existsSync(at(name)))]).toEqual([
    before,
    [],
  ]);
});

test('a file is replaced through a link, with its mode and owner, whatever the umask', () => {
  writeFileSync(at('real'), 'old');
  chmodSync(at('real'), 0o664);
  if (process.getuid() === 0) chownSync(at('real'), 1234, 4321);
  const { uid, gid, mode } = statSync(at('real'));
  shell(
    'umask 077; ln -s real link; ln -s new dangling; G generate --count 2 --out link; G generate --count 3 --out dangling',
  );
  expect(statSync(at('real'))).toMatchObject({ uid, gid, mode });
  expect([read('real'), read('new'), lstatSync(at('dangling')).isSymbolicLink()]).toEqual([
    lines(2),
    lines(3),
    true,
  ]);
});

test.each([
  'generate --count 1 --out f',
  'generate --count 1 --save-state f',
  'generate --count 1 --format raw --shard 0/2 --out f',
  'analyze --html f',
])('"%s" leaves a read-only file alone', (line) => {
  writeFileSync(at('f'), 'old', { mode: 0o444 });
  expect(shell(`G ${line}`)).toMatchObject({
    status: 2,
    out: '',
    err: expect.stringContaining('"f": it is read-only'),
  });
  expect(read('f')).toBe('old');
});

test('- is stdout for a page, and a device takes values, also from a shard', () => {
  expect(shell('G analyze --draws 65536 --html -').out).toMatch(/^<!doctype html>.*<\/html>\n$/s);
  expect(
    shell(
      'ln -s /dev/null null; G generate --count 2 --out null && G generate --count 2 --shard 0/2 --out null',
    ).status,
  ).toBe(0);
  expect(readdirSync(cwd)).toEqual(['null']);
});

test('a rerun on fewer ranks leaves no old part, and no other file is touched', () => {
  shell('echo 1 | tee q.part2 q.part00 q.part10 q.partial qq.part2');
  const { err } = shell('for me in 0 1; do G generate --count 5 --shard $me/2 --out q; done');
  expect(readdirSync(cwd)).toEqual(['q.part0', 'q.part1', 'q.partial', 'qq.part2']);
  expect([read('q.part0') + read('q.part1'), err]).toEqual([
    lines(5),
    expect.stringContaining('removed "q.part10"'),
  ]);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGALRM', 'SIGXCPU'])(
  '%s leaves the old file whole, and nothing else',
  async (signal) => {
    writeFileSync(at('out'), 'old');
    const child = spawn(
      'sh',
      [
        '-c',
        'ulimit -c 0; exec "$@"',
        'sh',
        process.execPath,
        CLI,
        ...'generate --count 1e15 --out out --save-state s'.split(' '),
      ],
      { cwd },
    );
    await expect.poll(() => readdirSync(cwd).length, { timeout: 30_000 }).toBe(2);
    child.kill(signal);
    expect([(await once(child, 'close'))[1], readdirSync(cwd), read('out')]).toEqual([
      signal,
      ['out'],
      'old',
    ]);
  },
);

testOnLinux(
  'while the battery runs, no file is open and nothing stands between a signal and the end',
  async () => {
    const child = start('analyze --draws 33554432 --html page');
    const ticks = () => Number(readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(' ')[13]);
    await expect.poll(ticks, { timeout: 30_000 }).toBeGreaterThan(60);
    expect(readdirSync(cwd)).toEqual([]);
    child.kill('SIGINT');
    expect([(await once(child, 'close'))[1], readdirSync(cwd)]).toEqual(['SIGINT', []]);
  },
);

test('a file that cannot be renamed over, such as a bind mount, is copied into', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'out'), 'a longer old text');
  writeFileSync(
    join(cwd, 'busy.cjs'),
    `require('node:fs/promises').rename = () => Promise.reject(Object.assign(new Error('busy'), { code: 'EBUSY' }));
    require('node:module').syncBuiltinESMExports();`,
  );
  const args = ['-r', './busy.cjs', CLI, 'generate', '--seed', '42', '--count', '1', '--out', 'out'];
  expect(run(process.execPath, args, { cwd }).status).toBe(0);
  expect([readFileSync(join(cwd, 'out'), 'utf8'), readdirSync(cwd)]).toEqual([
    '71876166\n',
    ['busy.cjs', 'out'],
  ]);
});
