// Builds a program with gcc and with our emcc, for the tests that hold one against the other.
import { join } from 'node:path';
import { expect } from 'vitest';
import { NO_LIBM } from './reference.js';
import { CLI, output, run, scratch } from './run.js';
import { testIf, which } from './tools.js';

const lacking = ['emcc', 'gcc', 'g++'].every((name) => which(name))
  ? NO_LIBM
  : 'needs gcc, g++ and Emscripten, as docs/emscripten.md installs it';

// The first link builds Emscripten's own libraries, which takes minutes.
export const testWithEmcc = (name, body) => testIf(!lacking, lacking)(name, body, 600_000);

// Runs our compiler, which must succeed, and gives the warnings that are ours.
export function emcc(args, options = {}) {
  const name = args.some((arg) => arg.endsWith('.cc')) ? 'em++' : 'emcc';
  const { status, err } = run(process.execPath, [CLI, name, ...args], options);
  if (status !== 0) throw new Error(err);
  return err.match(/(?<=^glibc-random: warning: ).*/gm) ?? [];
}

// The same source as a native program, and as one that Node runs by its name.
export function buildBoth(source, flags = ['-O2']) {
  const [native, compiled] = [join(scratch(), 'program'), join(scratch(), 'program')];
  output(source.endsWith('.cc') ? 'g++' : 'gcc', [...flags, source, '-o', native, '-lm']);
  return { native, compiled, warnings: emcc([...flags, source, '-o', compiled, '-lm']) };
}

export function expectSame(source, flags, runs = [[]]) {
  const { native, compiled } = buildBoth(source, flags);
  for (const args of runs)
    expect(output(compiled, args).split('\n')).toEqual(output(native, args).split('\n'));
}
