/** Prints the tables of docs/benchmarks.md. Name sections to run only those: `npm run bench -- draws fills`. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { requireLibc } from '../native-ref/libc.js';

const SECTIONS =
  'draws idioms fills jumps math printing reading cxx cxx-calls porting emscripten compare conform diagnosis engines processes choosing'.split(
    ' ',
  );
const CHOICES =
  'glibc rand48 add-55-24 add-1279-418 mul-1279-418 add-9689-4187 xor-9689-6988-1586-471 minstd mcg33 mt19937 mt19937_64 xorshift32 xorshift128';

/** In a process of its own, so that one section's types do not shape the code that V8 compiles for the next. */
function run(section: string, ...args: string[]): void {
  execFileSync(process.execPath, [...process.execArgv, `bench/${section}.ts`, ...args], { stdio: 'inherit' });
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;
const unknown = chosen.find((name) => !SECTIONS.includes(name));
if (unknown !== undefined) throw new Error(`no section ${unknown}; there are ${SECTIONS.join(', ')}`);

// A virtual machine often names only the brand.
const family = /cpu family\s*: (\d+)/.exec(readFileSync('/proc/cpuinfo', 'utf8'))?.[1] ?? 'unknown';
console.log(
  `${cpus().length} cores of ${cpus()[0].model} (family ${family}), Node ${process.version}, glibc ${requireLibc().version}`,
);
for (const section of chosen) {
  console.log(`\n## ${section}\n`);
  if (section === 'choosing') {
    console.log('| engine | `next()`, ns | `fill`, ns a value | a warm 62-bit jump, µs |\n|---|---|---|---|');
    for (const name of CHOICES.split(' ')) run(section, name);
  } else {
    run(section);
  }
}
