// The package from a clone, which has to be built first.
import { cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { env, expectWorking, install, sprung } from '../support/installing.js';
import { output, ROOT, scratch } from '../support/run.js';
import { testIf, which } from '../support/tools.js';

const testWithGit = testIf(which('git') && existsSync(join(ROOT, '.git')), 'needs git and a clone');

// The working tree, committed to a repository of its own.
function freshClone() {
  const cwd = scratch();
  for (const file of output('git', ['ls-files', '--cached', '--others', '--exclude-standard'])
    .trim()
    .split('\n')) {
    if (!existsSync(join(ROOT, file))) continue;
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    cpSync(join(ROOT, file), join(cwd, file));
  }
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const step of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    output('git', step, { cwd });
  return cwd;
}

testWithGit(
  'from a git URL, the library and the command work',
  () => expectWorking(install(`git+${pathToFileURL(freshClone())}`)),
  600_000,
);

testWithGit(
  "the README's two commands work in a fresh clone, where the live tests skip for want of a compiler",
  () => {
    const [start, tests] = /```sh\n(.*)\n(.*)\n```/
      .exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))
      .slice(1);
    const options = {
      cwd: freshClone(),
      env: { ...env, CI: '', NO_COLOR: '1', npm_config_prefer_offline: 'true' },
    };
    const shell = (line) => output('bash', ['-c', `(${line.split('#')[0]}) 2>&1`], options);
    expect(shell(start)).toContain('71876166 708592740 1483128881');
    expect(existsSync(sprung)).toBe(false);
    // Two files stand for the suite, which must not run itself.
    const report = shell(`${tests.split('#')[0]} -- test/project/vectors.test.ts test/glibc/libc.test.ts`);
    expect(report).toMatch(/Tests +[1-9]\d* passed \| [1-9]\d* skipped/);
    expect(report).toContain('the libc addon is not built');
  },
  600_000,
);
