import { DumpError, readDump } from 'glibc-random';
import { expect, test } from 'vitest';
import { glibcModel, range } from '../support/models.js';

async function read(content, options = {}, pieceSize = 1 << 16) {
  const bytes = Buffer.from(content);
  const pieces = range(Math.ceil(bytes.length / pieceSize)).map((i) =>
    bytes.subarray(i * pieceSize, (i + 1) * pieceSize),
  );
  const blocks = [];
  for await (const block of readDump(pieces, options)) blocks.push([...block]);
  return blocks.flat();
}

const hex = (values, width = 0) => values.map((value) => value.toString(16).padStart(width, '0'));
const utf16 = (text) => Buffer.from(text, 'utf16le');

const FORMS = Object.entries({
  lines: (v) => `${v.join('\n')}\n`,
  'no final newline': (v) => v.join('\n'),
  spaces: (v) => `  ${v.join('  ')} `,
  tabs: (v) => v.join('\t'),
  commas: (v) => `${v.join(', ')},`,
  semicolons: (v) => v.join(';'),
  quoted: (v) => v.map((value) => `"${value}"`).join('\r\n'),
  'spreadsheet decimals': (v) => v.map((value) => `${value}.0`).join('\n'),
  'exponents with every digit': (v) => v.map((value) => value.toExponential(18)).join('\n'),
  JSON: (v) => JSON.stringify(v),
  'indented JSON under a title': (v) => `values\n${JSON.stringify(v, null, 2)}`,
  'CRLF and blank lines': (v) => `\r\n${v.join('\r\n\r\n')}\r\n\x1a`,
  CR: (v) => v.join('\r'),
  'bare hex': (v) => hex(v).join('\n'),
  'padded upper-case hex': (v) => hex(v, 8).join(' ').toUpperCase(),
  '0x hex': (v) =>
    hex(v)
      .map((digits, i) => (i % 2 ? `0X${digits.toUpperCase()}` : `0x${digits}`))
      .join(','),
  'zero-padded decimal': (v) => v.map((value) => String(value).padStart(10, '0')).join('\n'),
  'a title': (v) => `rand() after srand(42), seed 3000000000\n${v.join('\n')}`,
  'a title that starts with a number': (v) => `1000000 values from rand\r\n${v.join('\r\n')}`,
  'a title that looks like hex': (v) => `dec\n${v.join('\n')}`,
  comments: (v) => `# 1234567890 [\n${v.join(' # é 5\n')}`,
  'a BOM': (v) => `\ufeff${v.join('\n')}`,
  'UTF-16LE': (v) => utf16(`\ufeffWerte für x\r\n${v.join('\r\n')}`),
  'UTF-16BE': (v) => utf16(`\ufeff${v.join('\n')}`).swap16(),
  'UTF-16 without a BOM': (v) => utf16(v.join('\n')),
});

test.each(FORMS)('%s reads as the clean values, however the stream is cut', async (_name, write) => {
  const long = glibcModel(42, 12_000);
  expect(await read(write(long.slice(0, 20)), {}, 1)).toEqual(long.slice(0, 20));
  expect((await read(write(long), {}, 37)).join()).toBe(long.join());
});

test('raw words read in any pieces', async () => {
  const values = glibcModel(42, 100);
  expect(await read(Int32Array.from(values).buffer, { format: 'raw' }, 7)).toEqual(values);
});

test('a title is reported, and a given format settles an ambiguous dump', async () => {
  const titles = [];
  await read('\nmy values\n5', { onTitle: (...title) => titles.push(title) });
  expect(titles).toEqual([[2, 'my values']]);
  expect(await read('00000010', { format: 'hex' })).toEqual([16]);
  expect(await read('00000010', { format: 'dec' })).toEqual([10]);
});

test.each([
  ['', /empty/],
  ['\ufeff \r\n\r\n', /empty/],
  ['[]', /empty/],
  ['only a title\n', /line 1: no values/],
  ['71876166\r\n2147483648\r\n', /line 2: 2147483648 is out of range/],
  ['title\n\n71876166\n-5', /line 4: -5 is out of range/],
  ['71876166\n0xffffffff', /line 2: .* out of range/],
  ['71876166\n0.5', /line 2: "0.5" is not a whole/],
  ['71876166\n7.08593E+08', /line 2/],
  ['708592740\n14831a881', /line 2: .*give the format hex/],
  ['7187x166\n708592740', /line 1/],
  ['x71876166\n708592740', /line 1/],
  ['value\nNaN\n708592740', /line 2: "NaN"/],
  ['value\n７１８７６１６６\n708592740', /line 2/],
  ['#DIV/0!,708592740\n1483128881', /line 1: "#DIV/],
  ['71876166\n#N/A', /line 2: "#N/],
  ['5,"71,876,166"', /line 1: .*thousands/],
  ['71876166\nend of run', /line 2: "end"/],
  ['first: 71876166\n708592740', /line 1: cannot tell/],
  ['71,876,166\n708,592,740', /line 1: .*thousands separators/],
  ['0 71876166\n1 708592740', /line 1: the first column counts/],
  ['04484446\n12345678', /line 1: .*decimal or hex/],
  ['[71876166,\n708592', /line 2: the array is never closed/],
  [`${'71876166\n'.repeat(20_000)}abc`, /line 20001/],
  ['1'.repeat(200_000), /line 1: .*too long/],
  [Int32Array.from(glibcModel(1, 100)).buffer, /format raw/],
])('bad dump %# gets a message that names the place', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
  await expect(read(content)).rejects.toBeInstanceOf(DumpError);
});

test.each([
  [[], /empty/],
  [[1, 0, 0, 0, 2], /byte 4: the last word/],
  [[1, 0, 0, 0, 0, 0, 0, 128], /byte 4: 2147483648 is out of range/],
])('raw bytes %j are refused', async (bytes, message) => {
  await expect(read(bytes, { format: 'raw' })).rejects.toThrow(message);
});
