/**
 * A build step that turns each top-level `function f` into `const f = function`, at the top of its file, where it
 * would have been hoisted to. V8 takes a declared function for a variable, and checks it again at every inlined call.
 * As constants, the helpers of `random()` cost nothing, which makes a draw a third quicker.
 */
import type { Plugin } from 'rolldown';

/** The step, for rolldown's `plugins`. */
export const constantFunctions: Plugin = {
  name: 'constant-functions',
  renderChunk(code) {
    const [constants, rest]: string[][] = [[], []];
    let done = 0;
    for (const node of this.parse(code).body) {
      if (node.type !== 'FunctionDeclaration') continue;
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
