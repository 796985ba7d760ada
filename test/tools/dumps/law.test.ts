// The law of verify: change one draw, or every draw from some line on, and the dump is no longer accepted.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cCatalog } from '../../../src/tools/diagnose/families.js';
import { dueOf } from '../../../src/tools/diagnose/stream.js';
import { Verifier } from '../../../src/tools/diagnose/verify.js';
import { readBlocks } from '../../../src/tools/dumps/dump.js';
import { DumpError } from '../../../src/tools/dumps/errors.js';
import { POSTED, SAMPLE_EXPRESSIONS, STATES } from '../../support/dumps.js';
import { glibcModel, range } from '../../support/models.js';
import { ROOT } from '../../support/run.js';

// What the command does, in this process: how many values it confirms, or null.
async function confirmed(text, as, onNote) {
  const verifier = new Verifier(cCatalog(), { seed: 42, as });
  const checker = { due: dueOf(verifier.stream), find: () => undefined };
  try {
    for await (const block of readBlocks(text, { checker, known: [42], onNote })) verifier.push(block);
  } catch (error) {
    if (error instanceof DumpError) return null;
    throw error;
  }
  return verifier.rest.values.length === 0 ? verifier.index : null;
}

const DRAWS = glibcModel(42, 60_000);
const EXPRESSIONS = [
  [undefined, String],
  ['rand() % 100', (draw) => String(draw % 100)],
  ['rand() % 6 + 1', (draw) => String((draw % 6) + 1)],
  ['rand() / (RAND_MAX + 1.0)', (draw) => (draw / 2 ** 31).toFixed(6)],
];
const LINES = [
  (values) => values.join(' '),
  (values) => `${values.join(', ')},`,
  (values) => `init ${values.join(' ')}`,
  (values) => `move: ${values.join(' ')}`,
  (values, i) => `${i}\t${values.join('\t')}`,
  (values, i) => `draw #${9995 + i}: ${values.join(' ')}`,
  (values, i) => `a[${i}] = ${values.join(' and ')};`,
  (values, i) => `step ${i} ${values.map((value, k) => `${'xyz'[k]}=${value}`).join(' ')}`,
  (values, i) => `${1797737865 + i} rank 0: ${values.join(' ')}`,
];
const TITLES = ['', 'Run 3 of 10\n', 'seed = 42\n', 'How many: 5\nResults\n', '# made in 2026\n'];
const FOOTERS = ['', 'Done in 12.5 s\n', 'checksum: 123456789012\n', 'bye\n'];

const part = (rows) =>
  fc.record({ line: fc.nat(LINES.length - 1), width: fc.integer({ min: 1, max: 3 }), rows });
const short = part(fc.integer({ min: 8, max: 14 }));
// A slot holds draws or it does not, so bare rows with an index must differ in width from those without.
const hasSteadySlots = ({ parts }) =>
  !parts.some((a) => a.line === 4 && parts.some((b) => b.line < 2 && b.width > a.width));
const layouts = (first) =>
  fc
    .record({
      expression: fc.constantFrom(...EXPRESSIONS),
      title: fc.constantFrom(...TITLES),
      footer: fc.constantFrom(...FOOTERS),
      parts: fc.tuple(first, fc.array(short, { maxLength: 2 })).map(([one, more]) => [one, ...more]),
      isLastShort: fc.boolean(),
    })
    .filter(hasSteadySlots);

// The text of a layout with these values, how many it takes, and the index of the first value of each line.
function written({ title, footer, parts, isLastShort }, valueAt) {
  const [lines, starts] = [[], []];
  let count = 0;
  for (const [p, { line, width, rows }] of parts.entries()) {
    for (let row = 0; row < rows; row++) {
      const isShort = isLastShort && line < 4 && width > 1 && row === rows - 1 && p === parts.length - 1;
      starts.push(count);
      lines.push(
        LINES[line](
          range(width - isShort).map(() => valueAt(count++)),
          lines.length,
        ),
      );
    }
  }
  return { text: `${title}${lines.join('\n')}\n${footer}`, count, starts };
}

async function holdsLaw(layout, picks) {
  const [as, print] = layout.expression;
  const right = (i) => print(DRAWS[i]);
  const { text, count, starts } = written(layout, right);
  expect(await confirmed(text, as), text.slice(-600)).toBe(count);
  for (const pick of picks) {
    const wrong = (i) =>
      range(20)
        .map((k) => print(DRAWS[(pick + 7 * i + k) % 50_000]))
        .find((one) => one !== right(i));
    const [one, from] = [
      count - 1 - (pick % Math.min(count, 60)),
      starts.at(-1 - (pick % Math.min(starts.length, 30))),
    ];
    for (const isChanged of [(i) => i === one, (i) => i === count - 1, (i) => i >= from]) {
      const changed = written(layout, (i) => (isChanged(i) ? wrong(i) : right(i))).text;
      expect(await confirmed(changed, as), changed.slice(-600)).toBeNull();
    }
  }
}

test('generated layouts are read, and obey the law', async () => {
  await fc.assert(fc.asyncProperty(layouts(short), fc.tuple(fc.nat(), fc.nat()), holdsLaw), { numRuns: 400 });
});

test('so do those that change after 64 KiB', async () => {
  const long = part(fc.integer({ min: 9000, max: 15_000 }));
  await fc.assert(fc.asyncProperty(layouts(long), fc.tuple(fc.nat()), holdsLaw), {
    numRuns: 12,
    endOnFailure: true,
  });
}, 60_000);

const read = (folder, name) => readFileSync(join(ROOT, 'test/tools/dumps', folder, name), 'utf8');
const SAMPLES = [
  ...readdirSync(join(ROOT, 'test/tools/dumps/samples'))
    .filter((name) => !STATES.includes(name))
    .map((name) => [name, read('samples', name), SAMPLE_EXPRESSIONS[name], 12]),
  ...POSTED.filter(({ flags }) => flags === undefined).map(({ name, as, count }) => [
    name,
    read('posted', name),
    as,
    count,
  ]),
];

test.each(SAMPLES)(
  'in %s, each number is a draw whose change is noticed, or is reported',
  async (_name, text, as, count) => {
    const notes = [];
    expect(await confirmed(text, as, (note) => notes.push(note))).toBe(count);
    const numbers = [...text.matchAll(/(?<![\w.]|D[-+])(?:\d+\.\d{3}|[\da-f]*\d[\da-f]*\b|ed\b)/g)];
    let noticed = 0;
    for (const { 0: token, index } of numbers) {
      const changed =
        text.slice(0, index + token.length - 1) +
        (token.endsWith('1') ? 2 : 1) +
        text.slice(index + token.length);
      noticed += (await confirmed(changed, as)) === null;
    }
    expect(noticed).toBeGreaterThanOrEqual(count);
    expect(notes.some((note) => note.includes('set aside'))).toBe(numbers.length > count);
  },
);
