/** This build beside another, in one run: `npx tsx bench/against.ts OTHER/dist [words of the rows to run]`. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as current from 'glibc-random';
import { COUNT, mathCases } from './math-cases.js';
import { figure, heading, ownLoop, race, row, STRIDE } from './measure.js';

const [folder, ...chosen] = process.argv.slice(2);
if (folder === undefined) throw new Error("name the other build's dist folder");
const load = (entry: string) =>
  Promise.all(['dist', folder].map((dist) => import(pathToFileURL(resolve(dist, `${entry}.js`)).href)));
const [mains, maths, stdios, stdlibs, stds] = await Promise.all(
  ['index', 'math', 'stdio', 'stdlib', 'std'].map(load),
);

const NUMBERS = Array.from({ length: 1000 }, (_, i) => (i / 7).toFixed(6));
mkdirSync('build', { recursive: true });
writeFileSync('build/numbers', NUMBERS.join('\n'));
writeFileSync('build/latin', 'un caf\xe9 et deux th\xe9s, pour le d\xe9jeuner\n'.repeat(1000), 'latin1');

function textScopeOf(i: number): Record<string, unknown> {
  const [numbers, latin, sink] = [
    ['build/numbers', 'r'],
    ['build/latin', 'r'],
    ['/dev/null', 'w'],
  ].map((args) => stdios[i].fopen(...args));
  const files = { numbers, latin, sink, out: new stds[i].ofstream('/dev/null') };
  return { ...stdios[i], ...stdlibs[i], ...files, std: stds[i], NUMBERS, touching: '-1.2E+00'.repeat(1000) };
}

function scopeOf(library: typeof current): Record<string, unknown> {
  const data = new library.RandomData();
  library.initstate_r(1, new Uint8Array(128), 128, data);
  const types = ([0, 1, 2, 3, 4] as const).map((type) => [
    `type${type}`,
    new library.GlibcRandom(1, { type }),
  ]);
  return {
    ...library,
    ...Object.fromEntries(types),
    STRIDE,
    data,
    data48: new library.Drand48Data(),
    rand48: new library.Rand48(1),
    shorts: Uint16Array.of(1, 2, 3),
    cell: Uint32Array.of(1),
    result: new Int32Array(1),
    words: new Int32Array(65_536),
    doubles: new Float64Array(65_536),
    items: Array.from({ length: 10_000 }, (_, i) => i),
  };
}

/** A name, a statement, how often a sample runs it, and how many items it handles. */
const CASES: [string, string, number, number?][] = [
  ['`random()`', 'sum ^= random()', 100_000],
  ...[1, 2, 3, 4].map((type): (typeof CASES)[0] => [
    `\`fill\`, type ${type}`,
    `type${type}.fill(words)`,
    20,
    65_536,
  ]),
  ['`fillDouble`, type 3', 'type3.fillDouble(doubles)', 20, 65_536],
  ['a 62-bit jump, type 3', 'type3.jump(STRIDE)', 200],
  ['a 62-bit jump, rand48', 'rand48.jump(STRIDE)', 200],
  ['`unrankRand` by 62 bits', 'unrankRand(STRIDE)', 200],
  ['two draws and `unrankRand(-1)`', '{ sum ^= random() ^ random(); unrankRand(-1); }', 5000],
  ...[10, 100, 1100, 10_000].map((count): (typeof CASES)[0] => [
    `\`srand\` and ${count} draws`,
    `{ srand(i); for (let j = 0; j < ${count}; j++) sum ^= rand(); }`,
    100,
  ]),
  ['`erand48`', 'sum += erand48(shorts)', 50_000],
  ['`nrand48`', 'sum ^= nrand48(shorts)', 50_000],
  ['`jrand48`', 'sum ^= jrand48(shorts)', 50_000],
  ['`erand48_r`', 'erand48_r(shorts, data48, doubles)', 50_000],
  ['`drand48_r`', 'drand48_r(data48, doubles)', 50_000],
  ['`random_r`', 'random_r(data, result)', 50_000],
  ['`rand_r`', 'sum ^= rand_r(cell)', 50_000],
  ['`fprintf` of an integer', "fprintf(sink, '%d\\n', i)", 5000],
  ['`fprintf` of a real and a word', "fprintf(sink, '%g %8s\\n', i / 7, 'word')", 2000],
  ['`snprintf`', "sum ^= snprintf(20, 'run%d.dat', i).length", 2000],
  ['`print` of a real', 'out.print(i / 7)', 2000],
  ['`fscanf`', "{ if (i === 0) rewind(numbers); sum += fscanf(numbers, '%lf')[0]; }", 1000],
  ['`sscanf`', "sum += sscanf(NUMBERS[i], '%lf')[0]", 1000],
  ['`fgets` of Latin-1', '{ if (i === 0) rewind(latin); sum += fgets(99, latin).length; }', 1000],
  ['`strtod`', 'sum += strtod(NUMBERS[i])[0]', 1000],
  ['`strtod` of numbers that touch', 'sum += strtod(touching.slice(8 * i))[0]', 1000],
  ['`qsort`, an item', 'qsort(items.slice(), (a, b) => (a & 255) - (b & 255))', 1, 10_000],
  ['`randomShuffle`, an item', 'randomShuffle(type3, items)', 10, 10_000],
];

function compare(
  name: string,
  scopes: Record<string, unknown>[],
  statement: string,
  count: number,
  items = 1,
): void {
  if (chosen.length > 0 && !chosen.some((word) => name.includes(word))) return;
  const [ours, theirs] = race(
    count * items,
    scopes.map((scope) => ownLoop(scope, count, statement)),
  );
  row(name, figure(ours), figure(theirs), `${figure(theirs / ours)}x`);
}

heading('what', 'this build, ns', 'the other, ns', 'speed-up');
const scopes = mains.map((main, i) => ({ ...scopeOf(main), ...textScopeOf(i) }));
for (const [name, ...loop] of CASES) compare(name, scopes, ...loop);
for (const { name, ranges, args, scope } of mathCases().filter(({ name }) => name in maths[1])) {
  const both = maths.map((math) => ({ ...scope, call: Reflect.get(math, name) }));
  compare(`\`${name}\`, ${ranges}`, both, `out[i] = call(${args})`, COUNT);
}
