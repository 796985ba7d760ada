import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/run.js';

// The rows of the architecture page's first table.
const LAYERS = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8')
  .split('\n\n')
  .find((paragraph) => paragraph.startsWith('| `src/`'))
  .match(/(?<=^\| `)[\w/]*\w(?=` )/gm);

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(ROOT, file), 'utf8'));
  return importedFiles.map(({ fileName }) =>
    fileName.startsWith('.') ? posix.join(posix.dirname(file), fileName) : fileName,
  );
}

function reachedFrom(file, seen = new Set()) {
  seen.add(file);
  if (file.startsWith('dist/'))
    for (const next of importsOf(file)) if (!seen.has(next)) reachedFrom(next, seen);
  return [...seen];
}

// The folders of src/ or test/, with those of the two groups in place of the groups.
const foldersOf = (top) =>
  readdirSync(join(ROOT, top))
    .flatMap((name) =>
      ['runtime', 'tools'].includes(name)
        ? readdirSync(join(ROOT, top, name)).map((own) => `${name}/${own}`)
        : name,
    )
    .sort();

const layerOf = (path) => LAYERS.find((layer) => path.startsWith(`src/${layer}/`));

// Each import of each source file, also of a type.
const EDGES = readdirSync(join(ROOT, 'src'), { recursive: true })
  .filter((name) => /\.c?ts$/.test(name))
  .flatMap((name) => importsOf(`src/${name}`).map((target) => [`src/${name}`, target.replace(/js$/, 'ts')]))
  .filter(([, to]) => to.startsWith('src/'));

test('the architecture page names each folder of src/, and test/ mirrors them', () => {
  expect(foldersOf('src')).toEqual([...LAYERS].sort());
  // What is in core and host is tested where users meet it, and the entries under project.
  const tested = LAYERS.filter((layer) => !['core', 'tools/host', 'entries'].includes(layer));
  const others = ['long', 'project', 'runtimes', 'support', 'vectors'];
  expect(foldersOf('test')).toEqual([...tested, ...others].sort());
});

test('imports run one way through the layers', () => {
  const depth = (path) => LAYERS.indexOf(layerOf(path));
  // The watched entries stand in front of the real ones.
  const isWatched = ([from, to]) =>
    from.startsWith('src/tools/compare/watch/') && to.startsWith('src/entries/');
  expect(EDGES.length).toBeGreaterThan(200);
  expect(
    EDGES.filter((edge) => !isWatched(edge)).filter(
      ([from, to]) => depth(from) < 0 || depth(to) > depth(from),
    ),
  ).toEqual([]);
});

test('no files import each other in a circle', () => {
  // An import of a file that imports nothing, or by one that nothing imports, is in no circle.
  let left = EDGES;
  for (let count = 0; count !== left.length; ) {
    count = left.length;
    const [importers, imported] = [0, 1].map((side) => new Set(left.map((edge) => edge[side])));
    left = left.filter(([from, to]) => importers.has(to) && imported.has(from));
  }
  expect(left.map((edge) => edge.join(' '))).toEqual([]);
});

test.each(['index', 'engines', 'analysis', 'diagnose', 'std'])(
  'the entry %s loads no Node module and no dependency',
  (entry) => {
    const reached = reachedFrom(`dist/${entry}.js`);
    expect(reached.length).toBeGreaterThan(1);
    expect(reached.filter((file) => !file.startsWith('dist/'))).toEqual([]);
  },
);

test('the main entry loads nothing of the other engines or the analysis', () => {
  const code = (entry) =>
    reachedFrom(entry)
      .map((file) => readFileSync(join(ROOT, file), 'utf8'))
      .join();
  const marks = /LaggedFibonacci|Xorshift|class Mcg|spectralTest|Mt19937|extend32/;
  expect(code('dist/analysis.js')).toMatch(marks);
  expect(code('dist/index.js')).not.toMatch(marks);
});

test('every export has a doc comment, and every value is in the docs', async () => {
  const names = readdirSync(join(ROOT, 'src/entries')).map((name) => name.replace('.ts', ''));
  const entries = names.map((name) => join(ROOT, `dist/types/entries/${name}.d.ts`));
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const exported = entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  expect(exported.length).toBeGreaterThan(100);
  expect(
    exported.filter((symbol) => symbol.getDocumentationComment(checker).length === 0).map(({ name }) => name),
  ).toEqual([]);
  const docs = readdirSync(join(ROOT, 'docs'))
    .map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8'))
    .join();
  const modules = await Promise.all(names.map((name) => import(join(ROOT, `dist/${name}.js`))));
  const values = modules.flatMap(Object.keys);
  expect(values.filter((name) => !new RegExp(`\\b${name}\\b`).test(docs))).toEqual([]);
});

test.each(['math', 'stdio'])('%s imports from core alone, and its entry is one file', (layer) => {
  const imported = EDGES.filter(([from]) => layerOf(from) === `runtime/${layer}`).map(([, to]) =>
    layerOf(to),
  );
  expect(new Set(imported)).toEqual(new Set(['core', `runtime/${layer}`]));
  expect(reachedFrom(`dist/${layer}.js`)).toEqual([`dist/${layer}.js`]);
});
