// Runs `compare` on programs that a test writes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CLI, consumer, output, ROOT, run } from './run.js';

export const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');

export const TSX = `node --import ${pathToFileURL(join(ROOT, 'node_modules/tsx/dist/loader.mjs'))}`;

export const cflags = () => output(process.execPath, [CLI, 'compare', '--cflags']).trim().split(' ');

// No test may depend on the machine's speed. The scripts that measure `compare` get the time that users get.
export const AMPLE_TIME = process.env.VITEST ? ['--explain-time', '100'] : [];

export function workshop(cwd = consumer()) {
  const env = { XDG_CACHE_HOME: join(cwd, 'cache') };
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const text = (c, port, flags = [], options = {}) =>
    run(process.execPath, [CLI, 'compare', '--c', c, '--port', port, ...AMPLE_TIME, ...flags], {
      cwd,
      ...options,
      env: { ...env, ...options.env },
    });
  return {
    cwd,
    env,
    write,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    text,
    // Gives the command that runs the program.
    compile(name, source, flags = ['-O2', '-g']) {
      const program = name.replace(/\..*/, '');
      write(name, source);
      output(
        name.endsWith('.c') ? 'gcc' : 'g++',
        [...flags, '-ffp-contract=off', name, '-o', program, '-lm'],
        { cwd },
      );
      return `./${program}`;
    },
    // Gives the command that runs the port.
    port(name, source) {
      write(name, source);
      return `${name.endsWith('ts') ? TSX : 'node'} ${name}`;
    },
    json(c, port, flags = [], options = {}) {
      const { status, out, err } = text(c, port, [...flags, '--json'], options);
      return { status, err, ...JSON.parse(out) };
    },
  };
}

// "name:line" of the first line that holds this text.
export const lineOf = (name, source, part) =>
  `${name}:${source.split('\n').findIndex((line) => line.includes(part)) + 1}`;
