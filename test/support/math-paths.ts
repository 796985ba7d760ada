// The built maths twice over, whatever this Node would choose: once on the kernels, and once on their plain twins.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { transformSync } from 'esbuild';
import { ROOT } from './run.js';

if (Number.parseInt(process.versions.node, 10) < 22) setFlagsFromString('--experimental-wasm-relaxed-simd');

const built = readFileSync(join(ROOT, 'dist/math.js'), 'utf8');
const { code } = transformSync(built, { format: 'iife', globalName: 'library' });

// The functions that have a kernel.
export const WITH_KERNELS = built.match(/(?<=withKernel\(")\w+/g);

// A new copy of the library, which takes this for the global WebAssembly.
export const loadMath = (webAssembly) => new Function('WebAssembly', `${code}; return library;`)(webAssembly);

// A WebAssembly that counts what it compiles and how often a kernel runs. `change` may alter a module's exports.
export function watchedWebAssembly(change = (exports) => exports) {
  const seen = { modules: 0, runs: 0 };
  const Module = new Proxy(WebAssembly.Module, {
    construct: (Real, args) => ++seen.modules && new Real(...args),
  });
  const Instance = new Proxy(WebAssembly.Instance, {
    construct(Real, args) {
      const { run, fused } = change(new Real(...args).exports);
      return { exports: { fused, run: (...values) => ++seen.runs && run(...values) } };
    },
  });
  return { seen, webAssembly: { Module, Instance, Memory: WebAssembly.Memory } };
}

const { seen, webAssembly } = watchedWebAssembly();
loadMath(webAssembly).log(2);

// Why the kernels cannot be tested here, or null.
export const NO_KERNELS = seen.runs > 0 ? null : 'the maths kernels need a processor with FMA';

// Each path's name, its library, the functions to test on it, and why it cannot run.
export const PATHS = [
  { path: 'plain', library: loadMath(undefined), has: () => true, problem: null },
  {
    path: 'kernel',
    library: loadMath(WebAssembly),
    has: (name) => WITH_KERNELS.includes(name),
    problem: NO_KERNELS,
  },
];
