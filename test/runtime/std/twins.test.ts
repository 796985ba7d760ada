// Small functions of C++, against the real libstdc++.
import { expect, test } from 'vitest';
import { chooser, listOf } from '../../../src/tools/conform/cases/choose.js';
import { numberText } from '../../../src/tools/conform/cases/std-questions.js';
import { nearNumber } from '../../../src/tools/conform/cases/text-inputs.js';
import { consumer, run } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';
import { printedByCxx, printedByPort } from '../../support/twins.js';

const choose = chooser(4);
const linesOf = (text) => text.replaceAll('-nan', 'nan').split('\n');

testWithGcc('stoi, stol, stof and stod convert, and throw, where they do in C++', () => {
  const edges = '0x1p-1074 0x1.8p-1074 0x1p-149 0x0.000p9 0e-999 1e-999 -inf 2.2250738585072014e-308'.split(
    ' ',
  );
  const exact = `${5n ** 149n}e-149`;
  const texts = [
    ...edges,
    exact,
    ...listOf(1500, () => numberText(choose)),
    ...listOf(1500, () => nearNumber(choose)),
  ];
  const input = `${texts.map((text) => text.replaceAll('\n', ' ')).join('\n')}\n`;
  const calls = [
    ['%d', 'stoi(t)'],
    ['%d', 'stoi(t, 0, 16)'],
    ['%ld', 'stol(t, 0, 0)'],
    ['%a', 'stof(t)'],
    ['%a', 'stod(t)'],
  ];
  const tries = (space, end, change = (call) => call) =>
    calls
      .map(
        ([format, call]) =>
          `try { ${space}printf("${format} ", ${change(call)}); } catch ${end} { ${space}printf("! "); }`,
      )
      .join('');
  const port = `for (let t; (t = std.cin.getline()) !== null; io.puts('')) { ${tries('io.', '', (call) => `std.${call.replace('t, 0,', 't,')}`)} }`;
  expect(linesOf(printedByPort(port, input))).toEqual(
    linesOf(printedByCxx(`for (string t; getline(cin, t); puts("")) { ${tries('', '(...)')} }`, input)),
  );
});

testWithGcc('peek, get and ignore take the bytes, and set the flags, that they do in C++', () => {
  const calls = {
    p: ['printf("%d", in.peek())', "io.printf('%d', input.peek())"],
    g: ['printf("%d", in.get())', "io.printf('%d', input.get())"],
    i: ['in.ignore()', 'input.ignore()'],
    0: ['in.ignore(0)', 'input.ignore(0)'],
    3: ['in.ignore(3)', 'input.ignore(3)'],
    d: ["in.ignore(3, ',')", "input.ignore(3, ',')"],
    m: ["in.ignore(numeric_limits<streamsize>::max(), ',')", 'input.ignore(Infinity, 44)'],
    c: ['in.clear()', 'input.clear()'],
  };
  const word = (letters, most) => listOf(choose.whole(1, most), () => choose.pick(...letters)).join('');
  const input = listOf(2000, () => `${word('ab,é', 9)} ${word(Object.keys(calls), 8)}\n`).join('');
  const steps = (side) =>
    Object.entries(calls)
      .map(([key, both]) => `if (call == '${key}') ${both[side]};`)
      .join('');
  const inC = `for (string text, list; cin >> text >> list; puts("")) { istringstream in(text);
    for (char call : list) { ${steps(0)} printf(" %d%d%d ", in.good(), in.eof(), in.fail()); } }`;
  const port = `for (let read; (read = io.scanf('%s %s')); io.puts('')) { const input = new std.istringstream(read[0]);
    for (const call of read[1]) { ${steps(1)} io.printf(' %d%d%d ', input.good(), input.eof(), input.fail()); } }`;
  const [found, expected] = [printedByPort(port, input), printedByCxx(inC, input)].map(linesOf);
  expect(
    input
      .split('\n')
      .map((line, i) => [line, found[i], expected[i]])
      .filter(([, a, b]) => a !== b)
      .slice(0, 5),
  ).toEqual([]);
  expect(expected).toHaveLength(2001);
});

testWithGcc('min_element, max_element, is_open, abs and the limits are those of C++', () => {
  const limits = (space) =>
    `${space}printf("%d %d %u %ld %ld %lu %a %a %a %a %a %a %d %d\\n", ${'INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN ULONG_MAX FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON EXIT_SUCCESS EXIT_FAILURE'.split(' ').map((name) => space.replace('io', 'lib') + name)});`;
  const inC = `${limits('')} vector<int> v{3, 1, 9, 1, 9, 2}; auto at = v.begin();
    printf("%td %td %td %td\\n", min_element(at, v.end()) - at, max_element(at, v.end()) - at, max_element(at + 2, v.end(), greater<>()) - at, min_element(at + 6, v.end()) - at);
    int (*of_int)(int) = abs; printf("%d %d %d\\n", of_int(-7), of_int(-2.9), of_int(INT_MIN));
    ofstream out("f"); ifstream in("f"); cout << out.is_open() << in.is_open() << out.good() << out.fail();
    out.close(), in.close(); cout << out.is_open() << in.is_open();`;
  const port = `${limits('io.')} const v = [3, 1, 9, 1, 9, 2];
    io.printf('%d %d %d %d\\n', std.min_element(v), std.max_element(v), std.max_element(v, std.greater, { first: 2 }), std.min_element(v, { first: 6 }));
    io.printf('%d %d %d\\n', lib.abs(-7), lib.abs(-2.9), lib.abs(lib.INT_MIN));
    const out = new std.ofstream('f'), input = new std.ifstream('f'); std.cout.print(out.is_open(), input.is_open(), out.good(), out.fail());
    out.close(), input.close(); std.cout.print(out.is_open(), input.is_open());`;
  expect(printedByPort(port)).toBe(printedByCxx(inC));
});

test('streams that are never closed do not run out of descriptors, and each still works', () => {
  const code = `import * as std from 'glibc-random/std'; import fs from 'node:fs';
    const lines = Array.from({ length: 30000 }, (_, i) => i).join('\\n'); fs.writeFileSync('in', lines);
    const [first, log, gone] = [new std.ifstream('in'), new std.ofstream('log').print('a'), new std.ofstream('gone')];
    let sum = first.readInt();
    for (let i = 0; i < 5000; i++) new std.ofstream('out').print(String(new std.ifstream('in').readInt() + i));
    for (let value; (value = first.readInt()) !== null; ) sum += value;
    log.print('b').close(); fs.renameSync('in', 'gone');
    try { gone.print('x').flush(); } catch (error) { console.log(error.message); }
    console.log(sum, fs.readFileSync('log', 'utf8'), process.memoryUsage().rss < 3e8);`;
  const { out } = run(
    'sh',
    ['-c', 'ulimit -n 200; exec "$0" --input-type=module -e "$1"', process.execPath, code],
    { cwd: consumer() },
  );
  expect(out).toMatch(new RegExp(`^cannot write "gone": it was replaced.*\n${15_000 * 29_999} ab true\n$`));
});
