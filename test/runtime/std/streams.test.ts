// The streams on real files and pipes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as std from 'glibc-random/std';
import { expect, test } from 'vitest';
import { consumer, output, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

testWithGcc('cout, cerr, printf and cin keep the order that they have in C++', () => {
  const cwd = consumer();
  writeFileSync(
    join(cwd, 'order.cc'),
    `#include <cstdio>\n#include <iostream>\nint main() {
      std::cout << "a"; printf("b"); fputs("c", stderr); std::cerr << "d"; std::cout << 1e6 << std::endl; printf("e");
      for (double x; std::cin >> x;) fputs("f", stderr), std::cout << x; }`,
  );
  writeFileSync(
    join(cwd, 'order.js'),
    `import { cerr, cin, cout, endl } from 'glibc-random/std'; import { fputs, printf, stderr } from 'glibc-random/stdio';
    cout.print('a'); printf('b'); fputs('c', stderr); cerr.print('d'); cout.print(1e6, endl); printf('e');
    for (let x; (x = cin.readDouble()) !== null; ) fputs('f', stderr), cout.print(x);`,
  );
  output('g++', ['order.cc'], { cwd });
  const printed = (command) =>
    output('sh', ['-c', `(echo 1.5; sleep 0.3; printf '2 3') | ${command} 2>&1`], { cwd });
  expect(printed('node order.js')).toBe(printed('./a.out'));
});

test('a file is written, appended to and read back, across the ends of the buffers', () => {
  const path = join(scratch(), 'values');
  const long = 'é'.repeat(100_000);
  const out = new std.ofstream(path);
  expect([out.precision(17), out.precision()]).toEqual([6, 17]);
  for (let i = 0; i < 20_000; i++) out.print(i / 7, '\n');
  out.close();
  new std.ofstream(path, 'a').print(long, ',', long).close();
  const input = new std.ifstream(path);
  for (let i = 0; i < 20_000; i++) expect(input.readDouble()).toBe(i / 7);
  expect([input.getline(), input.getline(','), input.readWord(), input.eof(), input.fail()]).toEqual([
    '',
    long,
    long,
    true,
    false,
  ]);
  input.close();
  expect(() => out.print(1)).toThrow('it has been closed');
});

test('bytes that are no UTF-8 pass from one file to another unchanged', () => {
  const [from, to] = ['from', 'to'].map((name) => join(scratch(), name));
  const bytes = Buffer.from('efbbbf41e9e282ace282efbfbdf09f9880ffc3', 'hex');
  writeFileSync(from, bytes);
  new std.ofstream(to).print(new std.ifstream(from).getline()).close();
  expect(readFileSync(to)).toEqual(bytes);
});
