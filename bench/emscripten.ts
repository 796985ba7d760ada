/** Programs that `glibc-random emcc` builds, beside gcc's and plain Emscripten's. Arguments pick functions. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { CASES } from './math-cases.js';
import { bestOfEach, figure, heading, row, seconds } from './measure.js';

const NAMES = process.argv.length > 2 ? process.argv.slice(2) : 'exp log pow sin cos rand drand48'.split(' ');

/** C that prints the nanoseconds of one call, at its best. Results are stored, so that no call waits for another. */
function timing(name: string): string {
  const [, ...ranges] = CASES.find(([other]) => other === name) ?? [name];
  const args = ranges.map((_, i) => `in[${i}][i]`);
  const fills = ranges.map(([low, high], i) => `${args[i]} = ${low} + ${high - low} * drand48();`);
  return `__attribute__((noinline)) static void time_${name}(void) {
    double least = INFINITY;
    for (int i = 0; i < COUNT; i++) { ${fills.join(' ')} }
    for (int pass = 0; pass < 100; pass++) {
      double start = now();
      for (int i = 0; i < COUNT; i++) out[i] = ${name}(${args});
      least = fmin(least, now() - start);
    }
    printf("%g\\n", least / COUNT);
  }`;
}

mkdirSync('build/emscripten', { recursive: true });
writeFileSync('build/emscripten/package.json', '{}');
writeFileSync(
  'build/emscripten/calls.c',
  `${['math', 'stdio', 'stdlib', 'time'].map((name) => `#include <${name}.h>\n`).join('')}
  enum { COUNT = 65536 };
  static double in[3][COUNT];
  static volatile double out[COUNT];
  static double now(void) { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t); return t.tv_sec % 100000 * 1e9 + t.tv_nsec; }
  ${NAMES.map(timing).join('\n')}
  int main(void) { ${NAMES.map((name) => `time_${name}();`).join(' ')} }`,
);

/** Builds a source in the three ways, and gives a function that runs each. */
function built(source: string, ...args: string[]): (() => string)[] {
  const compilers = [[process.execPath, 'dist/cli.js', 'emcc'], ['gcc'], ['emcc']];
  return compilers.map(([compiler, ...first], i) => {
    const output = `build/emscripten/${source.replace(/\W/g, '-')}${i}.js`;
    execFileSync(compiler, [...first, '-O2', source, '-lm', '-o', output], { stdio: 'pipe' });
    const [program, ...rest] = compiler === 'gcc' ? [output] : [process.execPath, output];
    return () => execFileSync(program, [...rest, ...args], { encoding: 'utf8' });
  });
}

function show(what: string, unit: string, [ours, native, plain]: number[]): void {
  const times = [ours, native].map((time) => `${figure(time)} ${unit}`);
  row(what, ...times, ...[ours, plain].map((time) => `${(time / native).toFixed(2)}x`));
}

const calls = built('build/emscripten/calls.c');
const times = bestOfEach(10, () => calls.flatMap((run) => run().trim().split('\n').map(Number)));
heading('what', 'ours', 'gcc', "our time over gcc's", "plain Emscripten's over gcc's");
for (const [i, name] of NAMES.entries())
  show(
    `\`${name}\``,
    'ns',
    calls.map((_, way) => times[way * NAMES.length + i]),
  );
const gas = built('examples/gas.c', '60000');
show(
  '`gas.c`, 60,000 steps',
  's',
  bestOfEach(3, () => gas.map(seconds)),
);
