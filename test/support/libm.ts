// The real libm, as the reference for glibc-random/math.
import { libc, NO_LIBC } from '../../native-ref/libc.js';
import { CASES, toColumns } from '../../src/tools/conform/cases/math-inputs.js';
import { checksum, functionOf, recordedInputs, resultsOf } from './recorded.js';
import { VECTORS } from './vectors.js';

export function libmResults(name, columns) {
  const out = new Float64Array(columns[0].length);
  libc.mapMath(name.replace(/(?<=sincos|frexp|modf)[01]/, ''), CASES[name].shape, out, ...columns);
  return out;
}

// The first few inputs on which the library and libm differ.
export function differences(name, columns, library) {
  const [ours, theirs] = [resultsOf(functionOf(library, name), columns), libmResults(name, columns)];
  const found = [];
  for (let i = 0; i < ours.length && found.length < 5; i++) {
    if (!Object.is(ours[i], theirs[i]))
      found.push(`${name}(${columns.map((column) => column[i])}): ${ours[i]}, libm ${theirs[i]}`);
  }
  return found;
}

// Why this machine's function is no reference, or null if it is: it must give the recorded results itself.
export function whyNoReference(name) {
  if (libc === null) return NO_LIBC;
  const telling = VECTORS.telling[name] ?? [];
  const isReference =
    recordedInputs(name).every(
      (columns, i) => checksum(libmResults(name, columns)) === VECTORS.math.checksums[name][i],
    ) && telling.every((row) => libmResults(name, toColumns(name, [row.slice(0, -1)]))[0] === row.at(-1));
  return isReference
    ? null
    : `${name} of glibc ${libc.version} on this ${process.arch} processor is not that of glibc ${VECTORS.math.glibc} on x86-64 with FMA`;
}
