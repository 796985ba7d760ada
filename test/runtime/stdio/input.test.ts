import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as io from 'glibc-random/stdio';
import { expect, test } from 'vitest';
import { chooser } from '../../../src/tools/conform/cases/choose.js';
import { nearNumber, scanCalls } from '../../../src/tools/conform/cases/text-inputs.js';
import { range } from '../../support/models.js';
import { consumer, scratch } from '../../support/run.js';
import { answersTo, hexOf, testWithLibc } from '../../support/scanning.js';

const path = join(scratch(), 'input');
function opened(text, mode = 'r') {
  writeFileSync(path, text);
  return io.fopen(path, mode);
}

// A value as the memory that C writes it to.
function cellOf(value, conversion) {
  const cell = Buffer.alloc(1024);
  if (typeof value === 'string') {
    const file = opened('', 'w');
    io.fputs(value, file);
    io.fclose(file);
    readFileSync(path).copy(cell);
  } else if (/[fge]$/.test(conversion)) cell[conversion[0] === 'l' ? 'writeDoubleLE' : 'writeFloatLE'](value);
  else {
    const bits = conversion.startsWith('hh') ? 8 : ({ h: 16, l: 64 }[conversion[0]] ?? 32);
    expect((/[di]$/.test(conversion) ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(value))).toBe(
      BigInt(value),
    );
    cell.writeBigUInt64LE(BigInt.asUintN(bits, BigInt(value)));
  }
  return hexOf(cell.subarray(0, 64));
}

testWithLibc(
  'fscanf converts what glibc does, and stops where it stops',
  () => {
    const cases = scanCalls(2, 12_000);
    const answers = answersTo(cases.map(({ text, format }) => `s ${hexOf(text)} ${hexOf(format)}`));
    const wrong = cases.flatMap(({ text, format, kept }, i) => {
      const file = opened(text);
      const [values, hasEnded, rest] = [io.fscanf(file, format), io.feof(file), new Uint8Array(4096)];
      const left = hexOf(rest.subarray(0, io.fread(rest, file)));
      io.fclose(file);
      expect(io.sscanf(text, format)).toEqual(values);
      const ours = [
        values?.length ?? -1,
        +hasEnded,
        ...(values ?? []).map((value, k) => cellOf(value, kept[k])),
        left,
      ].join(' ');
      // A NaN's sign is not promised.
      const theirs = answers[i].replace(/(?<=:0000c0|:000000000000f8)ff(?=0{112})/g, '7f');
      return ours === theirs ? [] : [[text, format, ours, theirs].join(' | ').replace(/(00){8,}/g, '')];
    });
    expect(wrong.slice(0, 8)).toEqual([]);
  },
  60_000,
);

testWithLibc('reads, writes, seeks and flushes on one file do what they do in glibc', () => {
  const calls = fc
    .array(fc.constantFrom(...'ccullbrwwptts-e+f'), { minLength: 1, maxLength: 14, size: 'max' })
    .map((list) => list.join(''));
  const cases = fc.sample(
    fc.tuple(
      fc.string({ unit: fc.constantFrom(...'abc\n'), maxLength: 20 }),
      fc.constantFrom('r+', 'w+', 'a+', 'rb+'),
      calls,
    ),
    3000,
  );
  const answers = answersTo(cases.map(([text, mode, list]) => `u ${hexOf(text)} ${mode} ${list}`));
  for (const [i, [text, mode, list]] of cases.entries()) {
    const file = opened(text, mode);
    const shown = Array.from(list, (call) => {
      const pair = new Int16Array(2);
      const result = {
        c: () => io.getc(file),
        u: () => io.ungetc(io.fgetc(file), file),
        l: () => io.fgets(6, file)?.split('\0')[0].length ?? -1,
        b: () => io.fread(pair, file),
        r: () => io.rewind(file),
        w: () =>
          void [
            io.feof(file) || io.fseek(file, 0, io.SEEK_CUR),
            io.fwrite(Buffer.from('XY\n'), file),
            io.fflush(file),
          ],
        p: () => [io.fseek(file, 0, io.SEEK_CUR), io.putc('Z', file), io.ftell(file), io.fflush(file)][2],
        t: () => io.ftell(file),
        s: () => io.fseek(file, 3, io.SEEK_SET),
        '-': () => io.fseek(file, -2n, io.SEEK_CUR),
        e: () => io.fseek(file, -4, io.SEEK_END),
        '+': () => io.fseek(file, 2, io.SEEK_END),
        f: () => void [writeFileSync(path, '0123456789', { flag: 'r+' }), io.fflush(file)],
      }[call]();
      return `${result === undefined ? '' : `${result} `}${pair[0]} ${+io.feof(file)},`;
    });
    io.fclose(file);
    expect(`${shown.join('')} ${hexOf(readFileSync(path))}`, JSON.stringify(cases[i])).toBe(answers[i]);
  }
});

test('numbers, lines and bytes that were put back are read across the ends of the buffer', () => {
  const values = range(30_000).map((i) => i / 7);
  const file = opened(`${values.join(' ')}\n${'é'.repeat(70_000)}\nend`);
  expect([io.ungetc(32, file), io.ungetc(55, file), io.fscanf(file, '%d')]).toEqual([32, 55, [7]]);
  expect(values.map(() => io.fscanf(file, '%lf ')[0])).toEqual(values);
  expect(range(3).map(() => io.fgets(1e6, file))).toEqual([`${'é'.repeat(70_000)}\n`, 'end', null]);
  io.fclose(file);
});

test('a format that cannot be served throws, and reads nothing', () => {
  const file = opened('5 6');
  for (const format of ['%d %p', '%d %Lf', '%d %[ab', '%d %ls', '%d %', '%1$d', '%d %[^]'])
    expect(() => io.fscanf(file, format), format).toThrow(/is not supported/);
  expect(io.fscanf(file, '%d%d')).toEqual([5, 6]);
  expect(() => io.fputs('x', file)).toThrow(/not opened for that/);
  expect(() => io.fread([], file)).toThrow(/must be a typed array/);
  io.fclose(file);
});

test('any format on any text gives values, or a RangeError', () => {
  const formats = fc.string({ unit: fc.constantFrom(...'%%%*09lhdfsc[]^- é\ud800'), maxLength: 12 });
  const outcomes = fc.sample(formats, 20_000).map((format, i) => {
    const text = nearNumber(chooser(i));
    try {
      return Array.isArray(io.sscanf(text, format) ?? []) ? 'read' : 'other';
    } catch (error) {
      return error.name;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['read', 'RangeError']));
});

test('a prompt shows before the program waits on a pipe', async () => {
  const code =
    "import * as io from 'glibc-random/stdio'; io.printf('n? '); io.printf('%d %c', ...io.scanf('%d '), io.getchar());";
  const child = spawn(process.execPath, ['--input-type=module', '-e', code], { cwd: consumer() });
  expect(String(await once(child.stdout, 'data'))).toBe('n? ');
  child.stdin.end('21\nx');
  expect(String(await once(child.stdout, 'data'))).toBe('21 x');
});
