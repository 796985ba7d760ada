// Installs the package outside the checkout, on a PATH whose compilers only fail.
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'vitest';
import { output, scratch } from './run.js';

const traps = scratch();
export const sprung = join(traps, 'sprung');
for (const tool of ['cc', 'c++', 'gcc', 'g++', 'clang', 'make', 'python', 'python3']) {
  writeFileSync(join(traps, tool), `#!/bin/sh\ntouch '${sprung}'\nexit 1\n`, { mode: 0o755 });
}
export const env = { PATH: traps + delimiter + process.env.PATH };

export function install(source) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  output('npm', ['install', '--prefer-offline', source], { cwd, env });
  return cwd;
}

export function expectWorking(cwd, node = process.execPath) {
  const program = `const required = require('glibc-random');
    required.srand(42);
    import('glibc-random').then(async (imported) => {
      const first = [imported.rand(), required.rand(), require('glibc-random/parallel').par_random(null)];
      console.log(...first, typeof require('glibc-random/engines').Mcg, typeof require('glibc-random/analysis').analyze);
    });`;
  const plain = { cwd, env: { ...env, FORCE_COLOR: '0' } };
  expect(output(node, ['-e', program], plain)).toBe('71876166 708592740 1483128881 function function\n');
  const command = join(cwd, 'node_modules/.bin/glibc-random');
  expect(output(node, [command, ...'generate --seed 42 --count 1 --workers 2'.split(' ')], plain)).toBe(
    '71876166\n',
  );
  expect(existsSync(sprung)).toBe(false);
}
