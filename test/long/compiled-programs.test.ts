// Whole programs, unchanged, against what gcc makes of them.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { TSX } from '../support/compare.js';
import { buildBoth, emcc, testWithEmcc } from '../support/emscripten.js';
import { CLI, consumer, output, ROOT, run, scratch } from '../support/run.js';
import { nodeOf } from '../support/tools.js';

const SOURCES = ['examples', 'test/tools/compare/pairs'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.cc?$/.test(name))
    .map((name) => join(folder, name)),
);

const ARGUMENTS = { 'walk.c': ['checkpoint'], 'operations.c': 'create a 1 append a 2 child b 3'.split(' ') };

function resultOf(program, args) {
  const cwd = scratch();
  const { status, out } = run(program, args, { cwd });
  return { status, out, files: readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]) };
}

// One pair is there to show a call on constants that gcc works out itself, unless it is told not to.
for (const source of SOURCES) {
  testWithEmcc(`${source} prints and writes the same bytes`, () => {
    const { native, compiled, warnings } = buildBoth(source, [
      '-O1',
      ...(source.endsWith('folded-cbrt.cc') ? ['-fno-builtin'] : []),
    ]);
    const args = ARGUMENTS[source.split('/').at(-1)] ?? [];
    const expected = resultOf(native, args);
    expect(expected.out).not.toBe('');
    expect(resultOf(compiled, args)).toEqual(expected);
    expect(warnings).toEqual([]);
  });
}

testWithEmcc('a program runs on each release of Node that is installed for the tests', () => {
  const { native, compiled } = buildBoth('examples/epidemic.cc');
  for (const node of [20, 22, 24, 26].map((major) => nodeOf(major) ?? process.execPath))
    expect(run(node, [compiled])).toMatchObject({ status: 0, out: output(native, []), err: '' });
});

describe('the examples that join C and TypeScript', () => {
  // A copy of these files, in which the command at the head of the last has run.
  function built(...names) {
    const cwd = consumer();
    for (const name of names) cpSync(join(ROOT, 'examples', name), join(cwd, name));
    const [, command] = /glibc-random emcc ([^&\n]*)/.exec(readFileSync(join(cwd, names.at(-1)), 'utf8'));
    emcc(command.trim().split(' '), { cwd });
    output('gcc', ['-O2', '-g', names[0], '-lm'], { cwd });
    return cwd;
  }

  testWithEmcc('a function in TypeScript changes nothing, and compare finds a slip in it', () => {
    const cwd = built('gas.c', 'gas-mixed.ts');
    const compare = (port) =>
      JSON.parse(
        run(CLI, ['compare', '--json', '--strict', '--c', './a.out 400', '--port', `${TSX} ${port} 400`], {
          cwd,
        }).out,
      );
    expect(compare('gas-mixed.ts')).toMatchObject({ ok: true, notes: [] });
    writeFileSync(
      join(cwd, 'slip.ts'),
      readFileSync(join(cwd, 'gas-mixed.ts'), 'utf8').replace('* log(', '* Math.log('),
    );
    expect(compare('slip.ts')).toMatchObject({
      cause: 'math',
      sure: true,
      port: expect.arrayContaining(['slip.ts:16']),
    });
  });

  testWithEmcc('a loop on any number of threads gives the serial result', () => {
    const cwd = built('needles.c', 'needles-on-threads.js');
    const serial = output('./a.out', [], { cwd });
    for (const threads of ['1', '3'])
      expect(output(process.execPath, ['needles-on-threads.js', threads], { cwd })).toBe(serial);
  });
});
