// The real libc, as the reference for reading from files.
import { join } from 'node:path';
import { output, ROOT, scratch } from './run.js';
import { libc, testIf, which } from './tools.js';

// Later releases read binary prefixes and nan(...), and refuse a dangling e.
export const testWithLibc = testIf(libc?.version === '2.36' && which('gcc'), 'needs gcc and glibc 2.36');

export const hexOf = (text) => `:${Buffer.from(text).toString('hex')}`;

// glibc's answer to each case; scanning.c says how they are written.
export function answersTo(cases) {
  const cwd = scratch();
  output('gcc', ['-w', '-fno-builtin', join(ROOT, 'test/support/scanning.c')], { cwd });
  return output('./a.out', [], { cwd, input: cases.join('\n') }).split('\n');
}
