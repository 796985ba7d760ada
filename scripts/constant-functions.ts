/**
 * A build step that turns a top-level `function f` into `const f = function`, at the top of its bundle, where it
 * would have been hoisted to. V8 takes a declared function for a variable, and checks it again at every inlined call.
 */
import type { Plugin } from 'rolldown';

/** The only sources that gain by it, with the most that the benchmark's rows lose without it. */
const HOT = [
  // `random()` 40%, the `_r` forms 15%, and the idioms 35%.
  /src[\\/](glibc[\\/](built-in-state|global|reentrant|rand48-functions)\.|kernels[\\/]lcg31|runtime[\\/]idioms|core[\\/]checks)/,
  // The plain maths functions 6%.
  /src[\\/](runtime[\\/]math|core[\\/](doubles|rounding-errors))/,
  // C++'s distributions 30%, and its sort 12%.
  /src[\\/](engines[\\/]lemire|runtime[\\/]std[\\/](?!istream|ostream|manipulators|value-text))/,
];

/** The step, for rolldown's `plugins`. */
export const constantFunctions: Plugin = {
  name: 'constant-functions',
  renderChunk(code, { modules }) {
    const hot = Object.entries(modules)
      .flatMap(([path, module]) => (HOT.some((pattern) => pattern.test(path)) ? module.code : []))
      .join('\n');
    if (hot === '') return null;
    const [constants, rest]: string[][] = [[], []];
    let done = 0;
    for (const node of this.parse(code).body) {
      if (node.type !== 'FunctionDeclaration' || !hot.includes(code.slice(node.start, node.end))) continue;
      constants.push(
        `const ${node.id?.name} = ${code.slice(node.start, node.id?.start)}${code.slice(node.id?.end, node.end)};\n`,
      );
      rest.push(code.slice(done, node.start));
      done = node.end;
    }
    const shebang = /^#!.*\n/.exec(code)?.[0] ?? '';
    return shebang + constants.join('') + (rest.join('') + code.slice(done)).slice(shebang.length);
  },
};
