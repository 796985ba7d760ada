// Records std.json from the real libstdc++: npm run vectors
// To record another release, build the driver of dist/conform with that release's g++ and the flags in libstdcxx.ts.
// Link it with a libm that the library matches, which that of glibc 2.31 is not, and run:
// npx tsx test/vectors/record-std.ts RELEASE PROGRAM
import { writeFileSync } from 'node:fs';
import { digestOf } from '../../src/tools/conform/cases/words.js';
import { ask, hostGcc } from '../support/libstdcxx.js';
import { RECORDED } from '../support/recorded.js';
import { readVectors } from '../support/vectors.js';

const [gcc = hostGcc(), program] = process.argv.slice(2);
const names = program === undefined ? Object.keys(RECORDED) : ['random'];
const digests = names.map((name) => [name, ask(name, RECORDED[name](), program).map(digestOf).join(' ')]);
const releases = { ...readVectors('std'), [gcc]: Object.fromEntries(digests) };
writeFileSync(new URL('std.json', import.meta.url), `${JSON.stringify(releases, null, 1)}\n`);
