// Single calls, against the real glibc.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sscanf } from 'glibc-random/stdio';
import { expect, test } from 'vitest';
import { consumer, output, ROOT } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';
import { printedByCxx, printedByPort } from '../../support/twins.js';

testWithGcc('every mode of fopen opens, keeps and places what it does in glibc', () => {
  const modes = 'r rw rb rx r+ rb+ rbbbbbb+ w wx wbx w+x wxe wm a ax a+ a+x ab+c ,r x R'.split(' ');
  const inC = `for (const char *mode : {${modes.map((mode) => `"${mode}"`)}}) for (int isThere = 0; isThere < 2; isThere++) {
      remove("f"); if (isThere) ofstream("f") << "old";
      FILE *file = fopen("f", mode);
      if (file) printf("%ld ", ftell(file)), printf("%d ", putc('n', file) == 'n'), fclose(file);
      string text; getline(ifstream("f"), text); printf("%s %s\\n", mode, text.c_str());
    }`;
  const port = `import fs from 'node:fs';
    const attempt = (action) => { try { return action(); } catch { return 0; } };
    for (const mode of ${JSON.stringify(modes)}) for (const isThere of [0, 1]) {
      fs.rmSync('f', { force: true }); if (isThere) fs.writeFileSync('f', 'old');
      const file = attempt(() => io.fopen('f', mode));
      if (file) io.printf('%d %d ', io.ftell(file), attempt(() => io.putc('n', file))), io.fclose(file);
      io.printf('%s %s\\n', mode, attempt(() => fs.readFileSync('f', 'utf8')) || '');
    }`;
  expect(printedByPort(port)).toBe(printedByCxx(inC));
});

testWithGcc('%n counts bytes, sscanf stops at a NUL, and a pipe has no places', () => {
  const inC = `int a, n, m, k; char s[9];
    sscanf(" 12 é x", "%d%n %*s %n%s%n", &a, &n, &m, s, &k); printf("%d %d %d %s %d\\n", a, n, m, s, k);
    printf("%d %d ", sscanf("", "%n%d", &n, &a), sscanf("1\\0 2", "%d %d", &a, &n)); sscanf("ab\\0c", "%s", s); puts(s);
    getchar(); scanf("%*d %d%n", &a, &n); printf("%d %d %d %ld", a, n, fseek(stdin, 0, SEEK_SET), ftell(stdin));`;
  const port = `io.printf('%d %d %d %s %d\\n', ...io.sscanf(' 12 é x', '%d%n %*s %n%s%n'));
    io.printf('%d %d ', io.sscanf('', '%n%d') ?? -1, io.sscanf('1\\0 2', '%d %d').length); io.puts(io.sscanf('ab\\0c', '%s')[0]);
    io.getchar(); io.printf('%d %d %d %ld', ...io.scanf('%*d %d%n'), io.fseek(io.stdin, 0, io.SEEK_SET), io.ftell(io.stdin));`;
  const input = `x1${' '.repeat(70_000)}23`;
  expect(printedByPort(port, input)).toBe(printedByCxx(inC, input));
});

testWithGcc('words that are not UTF-8 are padded, cut and passed on byte by byte', () => {
  const input = Buffer.from(
    'caf\xE9 \xE9t\xE9s caf\xC3\xA9s \xF0\x9F\x98\x80\xF0\x9F \xED\xA0\x80\xC0\x80\xF5\x80\x80\x80\xFF\n\xE0\x80\x80 \xEF\xBF\xBD\xA9\n',
    'latin1',
  );
  const inC = `char word[99], cut[99];
    while (scanf("%s", word) == 1) for (int n = 0; n < 8; n++) {
      printf("%8s|%-8.*s|", word, n, word); snprintf(cut, n + 1, "%s", word); puts(cut);
      sprintf(cut, "%.*s", n, word); cout << setw(8) << cut << endl;
    }`;
  const port = `for (let word; ([word] = io.scanf('%s') ?? []).length; ) for (let n = 0; n < 8; n++) {
      io.printf('%8s|%-8.*s|', word, n, word); io.puts(io.snprintf(n + 1, '%s', word));
      std.cout.print(std.setw(8), io.sprintf('%.*s', n, word), std.endl);
    }`;
  expect(printedByPort(port, input)).toBe(printedByCxx(inC, input));
});

test('sscanf reads as far into a long text as it needs', () => {
  const word = `${'a'.repeat(255)}😀${'b'.repeat(5000)}`;
  expect(sscanf(`${word} 7`, '%s %d')).toEqual([word, 7]);
});

test("a literal format gives each item its type, and code that was written for any format's result still compiles", () => {
  const cwd = consumer();
  writeFileSync(
    join(cwd, 'user.ts'),
    `import { fscanf, printf, type Scanned, scanf, sscanf, stdin } from 'glibc-random/stdio';
    const [count, real, word] = sscanf('', 'n = %3d%%, %*d %lf %s')!;
    const [set, other, long, at] = fscanf(stdin, '%[]%d] %[^]]%lu%n')!;
    const [maybe] = scanf('%hhx') ?? [];
    const typed: [number, number, string, string, string, number | bigint, number, number | undefined] = [count, real, word, set, other, long, at, maybe];
    // @ts-expect-error
    const wrong: string = count;
    // @ts-expect-error
    const narrow: number = long;
    let held = sscanf('', '%d %d');
    if (held?.length === 1 || held?.[5] === 'a') held = sscanf('', '%s');
    const all: Scanned[] | null = sscanf('', String(1));
    const casts = [scanf('%d %d') as number[], scanf('%d %s') as [number, string], scanf('%ld') as bigint[], scanf('%d') as unknown[]];
    printf('%d', ...(scanf('%d') ?? []));
    const any: (text: string, format: string) => Scanned[] | null = sscanf;`,
  );
  const flags =
    '--noEmit --strict --module nodenext --target es2022 --types node --skipLibCheck --typeRoots'.split(' ');
  expect(
    output(join(ROOT, 'node_modules/.bin/tsc'), [...flags, join(ROOT, 'node_modules/@types'), 'user.ts'], {
      cwd,
    }),
  ).toBe('');
});
