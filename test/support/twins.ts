// Runs the same few lines as C or C++, and as a port.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { consumer, output, run } from './run.js';

const HEADERS =
  'algorithm cfloat climits cstdio cstdlib fstream iomanip iostream limits sstream string vector'.split(' ');

// What the body of a C++ `main` prints, as Latin-1 so that every byte shows.
export function printedByCxx(body, input = '') {
  const cwd = consumer();
  writeFileSync(
    join(cwd, 'a.cc'),
    `${HEADERS.map((name) => `#include <${name}>\n`).join('')}using namespace std;\nint main() { ${body} }`,
  );
  output('g++', ['-w', '-fno-builtin', 'a.cc'], { cwd });
  return run('./a.out', [], { cwd, input }).bytes.toString('latin1');
}

// The same for a module, which has `io`, `lib` and `std`.
export function printedByPort(body, input = '') {
  const imports = Object.entries({ io: 'stdio', lib: 'stdlib', std: 'std' }).map(
    ([name, entry]) => `import * as ${name} from 'glibc-random/${entry}';`,
  );
  const { bytes, err } = run(process.execPath, ['--input-type=module', '-e', imports.join('') + body], {
    cwd: consumer(),
    input,
  });
  return bytes.toString('latin1') + err;
}
