// The user's files when things go wrong, and where a copy of the folder cannot hold what the programs write.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, vi } from 'vitest';
import { workshop } from '../../support/compare.js';
import { CLI, ENV, run, scratch } from '../../support/run.js';
import { testIf, testWithGcc } from '../../support/tools.js';

const cache = { XDG_CACHE_HOME: scratch() };

function setUp(inC, inJs, flags?) {
  const shop = workshop();
  Object.assign(shop.env, cache);
  const c = shop.compile(
    'sim.c',
    `#include <stdio.h>\n#include <stdlib.h>\nint main(int n, char **v) {\n${inC}\n}`,
    flags,
  );
  const port = shop.port(
    'sim.js',
    `import fs from 'node:fs'; import { rand } from 'glibc-random'; const v = process.argv.slice(1);\n${inJs}`,
  );
  return { ...shop, c, port };
}

const appenders = (flags?) =>
  setUp(
    'FILE *f = fopen(v[1], "a");\nfprintf(f, "%.3f\\n", rand() / 7e6);',
    "fs.appendFileSync(v[1], (rand() / Number(v[2] ?? 7e6)).toFixed(3) + '\\n');",
    flags,
  );

describe('a file outside the copy', () => {
  for (const [what, flags] of [
    ['is compared, and changed once', undefined],
    ['is compared for a static binary too', ['-static']],
  ])
    testWithGcc(what, () => {
      const { c, port, json } = appenders(flags);
      const log = join(scratch(), 'log');
      fs.writeFileSync(log, 'old\n');
      expect(json(`sleep 1; ${c} ${log}`, `${port} ${log}`)).toMatchObject({
        status: 0,
        message: expect.stringContaining(`${log}, outside the folder that was copied`),
      });
      expect(json(`sleep 1; ${c} ${log}`, `${port} ${log} 8e6`)).toMatchObject({
        status: 1,
        file: log,
        outputLine: 3,
        cause: flags ? 'unknown' : 'arithmetic',
      });
      expect([log, `${log}.port`].map((path) => fs.readFileSync(path, 'utf8'))).toEqual([
        'old\n257.756\n257.756\n',
        'old\n257.756\n225.536\n',
      ]);
    });

  testWithGcc('is put back, if the port removes it, or the original crashes', () => {
    const { c, port, json } = setUp(
      'puts("a"); if (n > 1) fclose(fopen(v[1], "w")), abort();',
      "console.log('a'); fs.rmSync(v[1], { recursive: true }); fs.mkdirSync(v[1] + '-new');",
    );
    const top = scratch();
    const file = join(top, 'results/file');
    fs.mkdirSync(join(top, 'results'));
    fs.writeFileSync(file, 'old', { mode: 0o640 });
    expect(json(c, `${port} ${top}/results`).status).toBe(1);
    expect(json(`${c} ${file}`, 'echo a').status).toBe(2);
    expect([fs.readdirSync(top), fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual([
      ['results'],
      'old',
      0o640,
    ]);
  });
});

describe('a folder above the limit', () => {
  testWithGcc('of bytes is compared, with a note', () => {
    const { c, port, json, cwd, write, read } = appenders();
    write('huge', 'old');
    fs.truncateSync(join(cwd, 'huge'), 2 ** 36);
    expect(json(`${c} log`, `${port} log`)).toMatchObject({
      status: 0,
      runs: 1,
      notes: [expect.stringContaining('so huge stayed outside the copies')],
    });
    expect(json(`${c} log`, `rm huge; ${port} log 8e6`)).toMatchObject({ status: 1, cause: 'arithmetic' });
    expect([read('log'), fs.statSync(join(cwd, 'huge')).size]).toEqual(['257.756\n257.756\n', 2 ** 36]);
  });

  testWithGcc('of entries too', () => {
    const { c, port, json, cwd, write, read } = appenders();
    fs.mkdirSync(join(cwd, 'many/deep'), { recursive: true });
    for (let i = 0; i <= 20_000; i++) write(`many/${i}`, '');
    write('many/deep/log', 'old\n');
    expect(json(`${c} many/deep/log`, `${port} many/deep/log`)).toMatchObject({
      status: 0,
      runs: 1,
      message: expect.stringMatching(/the file many.deep.log is equal.*many.deep stayed outside the copies/),
    });
    expect(read('many/deep/log')).toBe('old\n257.756\n');
  });
});

// A disk of its own, which only the command sees.
const onSmallDisk = (folder, size, script, options) =>
  run('unshare', ['-Urm', 'sh', '-c', `mount -t tmpfs -o size=${size} none ${folder} && ${script}`], options);
const canMount = run('sh', ['-c', `unshare -Urm mount -t tmpfs none ${scratch()}`]).status === 0;
const testWithDisk = testIf(canMount, 'needs the right to mount a tmpfs with unshare');

describe('a full disk', () => {
  const OLD = 'x'.repeat(2_000_000);
  const MORE = 'head -c 3000000 /dev/zero';
  const compareWith = (script) =>
    `${process.execPath} ${CLI} compare --c '${script}; echo a' --port '${script}; echo a'`;

  for (const [when, size, script] of [
    ['before the copies are made', '3m', 'echo >> log'],
    ['while a log grows', '6m', `${MORE} >> log`],
    ['while a file is made that then replaces the old one', '5m', 'cat log > new; mv new log'],
  ])
    testWithDisk(`${when} is an error, and changes nothing`, () => {
      const [{ cwd, write, read }, temporary] = [workshop(), scratch()];
      write('log', OLD);
      const { out, err } = onSmallDisk(temporary, size, `${compareWith(script)}; echo $?; ls ${temporary}`, {
        cwd,
        env: { ...cache, TMPDIR: temporary },
      });
      expect([out, err]).toEqual([
        '2\n',
        expect.stringMatching(/cannot keep copies of your files in .*TMPDIR/),
      ]);
      expect([read('log') === OLD, fs.readdirSync(cwd)]).toEqual([
        true,
        ['log', 'node_modules', 'package.json'],
      ]);
    });

  testWithDisk("of the user's own leaves all old files whole, with a note", () => {
    const folder = scratch();
    const script = `mv log old; ${MORE} > log`;
    const { out } = onSmallDisk(
      folder,
      '3m',
      `cd ${folder}; echo kept > log; echo older > old; head -c 1000000 /dev/zero > other; ${compareWith(script)}; ls -A; cat log old`,
      { env: cache },
    );
    expect(out).toMatch(/could not be put in place: ENOSPC.*\nlog\nold\nother\nkept\nolder\n$/);
  });
});

testWithGcc('after Ctrl-C no process runs, and every file is as it was', async () => {
  const { c, port, cwd, env, write, read } = setUp(
    'char name[20]; for (int i = 0; ; i++) sprintf(name, "%d", i % 3000), fclose(fopen(name, "w"));',
    "if (v[1]) fs.writeFileSync(v[1], 'new');\nfor (let i = 0; ; i++) fs.writeFileSync(String(i % 3000), '');",
  );
  write('7', 'old');
  const before = fs.readdirSync(cwd);
  // With a file outside its copy, the port runs alone.
  for (const outside of ['', join(cwd, '7')]) {
    const [temporary, pids] = [scratch(), join(scratch(), 'pids')];
    const args = [
      '--c',
      `echo $$ >> ${pids}; exec ${c}`,
      '--port',
      `${port} ${outside} & echo $! >> ${pids}; wait`,
    ];
    const child = spawn(process.execPath, [CLI, 'compare', ...args], {
      cwd,
      env: { ...ENV, ...env, TMPDIR: temporary },
    });
    const isBusy = () =>
      run('find', [temporary, '-path', '*/port/*', '-name', '2000', '-type', 'f']).out !== '';
    await vi.waitFor(() => expect(isBusy()).toBe(true), 30_000);
    child.kill('SIGINT');
    await once(child, 'exit');
    const isRunning = (pid) =>
      fs.existsSync(`/proc/${pid}`) && !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
    await vi.waitFor(
      () => expect(fs.readFileSync(pids, 'utf8').match(/\d+/g).filter(isRunning)).toEqual([]),
      10_000,
    );
    expect([fs.readdirSync(temporary), fs.readdirSync(cwd), read('7')]).toEqual([[], before, 'old']);
  }
});

testWithGcc('a file that the user changes meanwhile is not replaced', () => {
  const { json, cwd, write, read } = workshop();
  write('log', 'old\n');
  expect(json(`echo mine >> ${cwd}/log; echo a >> log`, 'echo a >> log').notes).toEqual([
    expect.stringContaining('log.original'),
  ]);
  expect([read('log'), read('log.original')]).toEqual(['old\nmine\n', 'old\na\n']);
});
