import { Readable } from 'node:stream';
import fc from 'fast-check';
import { DumpError, readDump, readNumbers } from 'glibc-random';
import { expect, test } from 'vitest';
import { glibcModel, range } from '../../support/models.js';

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
const rows = (values, width) =>
  range(values.length / width).map((i) => values.slice(width * i, width * (i + 1)));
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
  'a footer': (v) => `${v.join('\n')}\nDone: ${v.length} values in 0.003 s\nsum = 123456789012`,
  'a count first': (v) => `${v.length < 100 ? v.length : `n = ${v.length} values`}\n${v.join('\n')}`,
  'a labelled first and last value': (v) => `first=${v.slice(0, -1).join('\n')}\nlast: ${v.at(-1)}`,
  'a counter': (v) => v.map((value, i) => `${i}\t${value}`).join('\n'),
  'a counter last': (v) => v.map((value, i) => `${value} ${100 - 5 * i}`).join('\n'),
  'a counter and pairs': (v) =>
    rows(v, 2)
      .map((row, i) => `${i + 1}: x=${row[0]} y=${row[1]}`)
      .join('\n'),
  'labels that take turns': (v) =>
    rows(v, 2)
      .map((row, i) => `step ${i}\nx = ${row[0]}\ny = ${row[1]}`)
      .join('\n'),
  'a rank and a clock': (v) => v.map((value, i) => `${i % 4} ${1797737865 + (i >> 1)} ${value}`).join('\n'),
  'a log': (v) =>
    v.map((value, i) => `2026-12-20 04:14:${10 + (i % 50)}.123 [INFO] pid 4711: drew ${value}`).join('\n'),
  'an array element a line': (v) => v.map((value, i) => `a[${i}] = ${value};`).join('\n'),
  'array elements on one line': (v) => v.map((value, i) => `a[${i}]=${value}`).join(' '),
  'each value in hex too': (v) => v.map((value) => `${value} (0x${value.toString(16)})`).join('\n'),
  'numbered names': (v) => v.map((value, i) => `x${i} = ${value}`).join('\n'),
  'numbered with #': (v) => v.map((value, i) => `Draw #${i % 1000}: ${value}`).join('\n'),
  'a column of names': (v) =>
    `name,value\n${v.map((value, i) => `${i.toString(26).replace(/\d/g, (d) => 'qrstuvwxyz'[d])}_,${value}`).join('\n')}`,
  "R's table": (v) => `"","x"\n${v.map((value, i) => `"${i + 1}",${value}`).join('\n')}`,
  'a Markdown table': (v) =>
    `| i | value |\n|---|---|\n${v.map((value, i) => `| ${i} | ${value} |`).join('\n')}`,
  'od with hex offsets': (v) =>
    `${rows(v, 4)
      .map((row, i) => `${(16 * i).toString(16).padStart(6, '0')} ${row.join(' ')}`)
      .join('\n')}\n`,
  'od in hex': (v) =>
    `${rows(hex(v, 8), 4)
      .map((row, i) => `${(16 * i).toString(8).padStart(7, '0')} ${row.join(' ')}`)
      .join('\n')}\n0777777\n`,
  'JSON objects on one line': (v) => JSON.stringify(v.map((value, i) => ({ i, value }))),
  'indented JSON objects': (v) =>
    JSON.stringify({ seed: 1797737865, draws: v.map((value, i) => ({ i, value })) }, null, 1),
  'JSON with a seed, on one line': (v) => JSON.stringify({ seed: 42, values: v }),
  'JSON pairs': (v) => JSON.stringify(v.map((value, i) => [i, value])),
  'a C array on one line': (v) =>
    `static const long want[${v.length}] = { ${v.map((value) => `${value}L`).join(', ')} };`,
  'terminal colours': (v) => v.map((value) => `\x1b[33m${value}\x1b[39m`).join('\n'),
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

async function all(blocks) {
  const values = [];
  for await (const block of blocks) values.push(...block);
  return values;
}

test('the source may be a string, bytes, or a stream of either', async () => {
  const text = '\ufeff71876166\n708592740';
  const sources = [
    text,
    Buffer.from(text),
    new TextEncoder().encode(text).buffer,
    Readable.from([text.slice(0, 4), text.slice(4)]),
    new Blob([text]).stream(),
  ];
  for (const source of sources) expect(await all(readDump(source))).toEqual([71876166, 708592740]);
  for (const source of [5, null, [5]])
    await expect(all(readDump(source))).rejects.toThrow(/source must give strings or bytes/);
  await expect(all(readDump(text, { format: 'raw' }))).rejects.toThrow(/needs bytes/);
});

test.each([
  [2, [0.5, 0.25]],
  ['u', [0.5, 0.25]],
  ['R', [71, 13]],
  ['2,3', [0.5, 71, 0.25, 13]],
  [
    ['i', 3],
    [7, 71, 3, 13],
  ],
  [4, [71, 13]],
])('the column %j is read', async (column, values) => {
  expect(await all(readNumbers('who,i,u,r\nann,7,0.5,71\nann,3,0.25,13', { column }))).toEqual(values);
});

test('a column is read from a single row, and from a short last one', async () => {
  expect(await all(readDump('i,r\n7,71', { column: 2 }))).toEqual([71]);
  expect(await all(readDump('7 71 5\n3 13 9\n4 44', { column: 2 }))).toEqual([71, 13, 44]);
});

test('a column that is not there is refused, with those that are', async () => {
  await expect(all(readDump('i r\n7 71\n3 13', { column: 'x' }))).rejects.toThrow(
    'there is no column "x"; there are column 1 ("i"): 7, 3; column 2 ("r"): 71, 13',
  );
});

test('whatever the text, it is refused as a dump or read, and no number is dropped in silence', async () => {
  const numbers = fc.oneof(fc.nat(20), fc.nat(), fc.nat()).map(String);
  const others = fc.constantFrom(
    ...' ,;:=[](){}"\t'.split(''),
    '\n',
    '\n',
    '\n',
    '\r\n',
    'seed',
    'x',
    'values',
    'word',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(numbers, others), { maxLength: 40, size: 'max' }), async (pieces) => {
      // A note ends in a count, or lists the numbers.
      let reported = 0;
      const onNote = (note) => {
        reported += Number(/\((\d+) numbers\)$/.exec(note)?.[1] ?? note.split(', ').length);
      };
      const values = await all(readDump(pieces.join(' '), { onNote })).catch((error) =>
        expect(error).toBeInstanceOf(DumpError),
      );
      const written = pieces.filter((piece) => /^\d/.test(piece));
      if (!Array.isArray(values)) return;
      expect(values.length + reported).toBe(written.length);
      expect(written.join(' ')).toMatch(new RegExp(values.map((value) => `\\b${value}\\b`).join('.*')));
    }),
    { numRuns: 3000 },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.uint8Array(),
        fc.string({ unit: fc.constantFrom(...'0019afx.e-+#/ \n,[]é'), size: 'large' }),
      ),
      async (source) => {
        await all(readNumbers(source)).catch((error) => expect(error).toBeInstanceOf(DumpError));
      },
    ),
    { numRuns: 1500 },
  );
});

test('a small first value of a list is no index, and a padded 0 is no offset', async () => {
  expect(await read('000066 000040\n000000 000041\n000012 000058')).toEqual([66, 40, 0, 41, 12, 58]);
  expect(await read('0 66 40 81')).toEqual([0, 66, 40, 81]);
});

test('small array elements on one long line are told from their indices', async () => {
  const values = glibcModel(42, 24_000).map((draw) => draw % 100);
  expect(await read(values.map((value, i) => `a[${i}]=${value}`).join(' '))).toEqual(values);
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
  ['pick: 71876166\n708592740', /line 1: cannot tell if 71876166/],
  ['71876166\n708592740\nbest 1483128881', /line 3: cannot tell/],
  ['[71876166 708592740 ... 783815874]', /line 1: .*leaves values out/],
  ['71876166\n...\n783815874', /line 2: .*value is missing/],
  ['0,71876166\n1,708592740\n2,\n3,907283241\n4,442951012', /line 3: .*value is missing/],
  ['0,71876166\n1,nan\n2,1483128881', /line 2: "nan"/],
  ['5\n1\n6\n3\n2\n4', /line 1: cannot tell if 5/],
  ['a,b,c\n71876166,,708592740\n1483128881,907283241,442951012', /line 2: .*empty cell/],
  ['71876166,,708592740,1483128881', /line 1: .*empty cell/],
  ['42,0\n42,1\n42,2\n42,3\n42,4', /which column/],
  ['5 0.25\n2 0.71\n9 0.33', /which column.*column 1: 5, 2; column 2: 0.25, 0.71/],
  ['71,876,166\n708,592,740', /line 1: .*thousands separators/],
  ['0;71.876.166\n1;708.592.740\n2;1.483.128.881', /line 1: "71.876.166" is no number/],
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
