// The real libc, as the reference for reading input and for qsort.
import { join } from 'node:path';
import fc from 'fast-check';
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

// Texts that are numbers, or nearly.
export const numberTexts = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        ...'0 0 1 7 9 0x 0X . . e E e- p p+ - - + f a z inf INF inity i n nan NaN ( ) _ , % ] é'.split(' '),
        ' ',
        ' ',
        '\n',
      ),
      fc.constantFrom(
        '9223372036854775808',
        '18446744073709551616',
        '4294967297',
        '1e-320',
        '1e309',
        '16777217.0000001',
      ),
      fc.nat().map(String),
      fc.double().map(String),
    ),
    { maxLength: 7 },
  )
  .map((pieces) => pieces.join(''));
