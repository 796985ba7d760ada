import { describe, expect, test } from 'vitest';
import { Compiler } from '../../../scripts/math-kernels/compile.js';
import { DIRECT, directly } from '../../../src/runtime/math/direct.js';
import { KERNELS } from '../../../src/runtime/math/kernels.js';
import { SPECIALS, seededInputs, specialInputs } from '../../../src/tools/conform/cases/math-inputs.js';
import { loadMath, NO_KERNELS, PATHS, WITH_KERNELS, watchedWebAssembly } from '../../support/math-paths.js';
import { resultsOf } from '../../support/recorded.js';
import { testIf } from '../../support/tools.js';

const testWithKernels = testIf(NO_KERNELS === null, NO_KERNELS);
const [plain, kernels] = PATHS.map(({ library }) => library);

describe('the choice of a kernel', () => {
  testWithKernels(
    'nothing is compiled before a call, and then only the function that is called, once',
    () => {
      const { seen, webAssembly } = watchedWebAssembly();
      const math = loadMath(webAssembly);
      math.sqrt(2);
      expect(seen).toEqual({ modules: 0, runs: 0 });
      for (const [i, name] of WITH_KERNELS.entries()) {
        math[name](0.5, 0.5, 0.5);
        math[name](0.25, 0.25, 0.25);
        expect(seen).toEqual({ modules: i + 1, runs: 2 * (i + 1) });
      }
      expect(WITH_KERNELS).toEqual(expect.arrayContaining(['exp', 'log', 'pow']));
    },
  );

  testWithKernels('no kernel runs where the multiply-add is not fused', () => {
    const { seen, webAssembly } = watchedWebAssembly(({ run }) => ({ run, fused: (a, b, c) => a * b + c }));
    const math = loadMath(webAssembly);
    expect([math.log(10), math.pow(2, 0.5)]).toEqual([Math.LN10, Math.SQRT2]);
    expect(seen).toEqual({ modules: 1, runs: 0 });
  });

  test.each(WITH_KERNELS)('%s keeps its name and its number of parameters', (name) => {
    expect([kernels[name].name, kernels[name].length]).toEqual([name, seededInputs(name, 1, 1).length]);
  });
});

describe.each(WITH_KERNELS)('the kernel of %s', (name) => {
  testWithKernels('equals its twin, with no libm needed', () => {
    const columns = seededInputs(name, 30_000, 7);
    const [first, second] = [kernels, plain].map((math) => resultsOf(math[name], columns));
    expect(first.findIndex((value, i) => !Object.is(value, second[i]))).toBe(-1);
  });

  testWithKernels('takes a NaN of any payload, and what is no number, as its twin does', () => {
    const nans = new Float64Array(
      BigUint64Array.of(0x7ff800007fffffffn, 0xfff0000080000001n, 2n ** 64n - 1n).buffer,
    );
    for (const odd of [...nans, undefined, null, '0.75', true]) {
      for (const args of [
        [odd, 2, 2],
        [0.5, odd, odd],
      ])
        expect(kernels[name](...args)).toBe(plain[name](...args));
    }
  });
});

describe('a kernel that WebAssembly calls directly', () => {
  for (const name of Object.keys(KERNELS))
    testWithKernels(`equals its twin: ${name}`, () => {
      const kernel = directly(name);
      expect(kernel).not.toBe(DIRECT[name]);
      const cases = name === 'sincos' ? 'sincos0' : name;
      for (const columns of [specialInputs(cases), seededInputs(cases, 30_000, 8)]) {
        const [first, second] = [kernel, DIRECT[name]].map((call) => resultsOf(call, columns));
        expect(first.findIndex((value, i) => !Object.is(value, second[i]))).toBe(-1);
      }
    });
});

describe('the translation into WebAssembly', () => {
  const SHARED = `const TABLE = new Float64Array([5, 6, 7, 8]), UNLISTED = new Float64Array(4), cells = new Float64Array(2), a = 100;
    function fused(a, b, c) {}
    function swap() { const first = cells[0]; cells[0] = cells[1]; cells[1] = first; }`;
  const compile = (body) => new Compiler(`${SHARED} function f(x, y) { ${body} }`, ['TABLE']).compile('f');

  for (const [what, body] of Object.entries({
    'signed zeros': 'const i = +(x > y); return 1 / (y < 0 ? -i : y > 1 ? i * -2 : i * (0 - +(y > 0.4)));',
    division: 'return +(x > 1) / 2 + x / 3 + y / 8;',
    comparisons: 'return +(x >= y) + 2 * +!(x < y) + 4 * +(x !== y && (x <= 1 || y === 2));',
    'whole numbers': 'return Math.abs(x) < 1e9 ? TABLE[x & 3] + ((x | 0) >> 1) + ((x & 7) << 2) : TABLE[1];',
    'what Math and Number have':
      'return Number.isInteger(x) ? Math.max(x, y) : Number.isFinite(y) ? Math.fround(y) * Math.sign(x) : Math.sqrt(Math.floor(x));',
    floats:
      'const p = Math.fround(x), q = Math.fround(y); return Math.fround(Math.fround(-p * 0.75) / Math.fround(Math.sqrt(Math.abs(q)) + 0.1)) + Math.fround(p - q);',
    'variables that change in a branch or a loop':
      'let sum = x; for (let i = 1; i < 4; i++) { if (y > i) sum += i; else if (sum < 0) return sum; sum *= 3; } return sum;',
    'names that hide others':
      'const b = x; if (y > 0) { const a = 1, b = y; cells[0] = a + b; } else cells[0] = 0; return a + b + cells[0];',
    'scratch arrays':
      'cells[0] = x; cells[1] = y; const before = cells[0]; if (x > 1) swap(); return before - 2 * cells[0];',
  })) {
    testWithKernels(`means what JavaScript does by ${what}`, () => {
      const { base64, places } = compile(body);
      const memory = new WebAssembly.Memory({ initial: 2 });
      const module = new WebAssembly.Module(Buffer.from(base64, 'base64'));
      const { run } = new WebAssembly.Instance(module, { shared: { memory } }).exports;
      for (const place of places.values()) new Float64Array(memory.buffer).set([5, 6, 7, 8], place);
      const pairs = SPECIALS.flatMap((x) => SPECIALS.map((y) => [x, y]));
      const original = new Function(`${SHARED} return (x, y) => { ${body} };`)();
      expect(pairs.filter(([x, y]) => !Object.is(run(x, y), original(x, y)))).toEqual([]);
    });
  }

  test.each([
    ['return x % y;', 'f: a kernel has no operator %'],
    ['return Math.exp(x);', 'f: exp: a kernel cannot call it'],
    ['return x || y;', 'f: a condition must be a boolean'],
    ['for (let i = 0; i < x; i++) y += 1; return y;', "f: a loop's length must be a constant"],
    ['while (x > 1) x /= 2; return x;', 'f: a kernel has no WhileStatement'],
    ['return x > 0 ? (y = 1) : y;', 'f: a kernel has no AssignmentExpression'],
    ['cells[x & 1] = y; return y;', 'elements at a constant index'],
    ['return UNLISTED[x & 3];', 'only an exported table'],
  ])('refuses %s', (body, message) => {
    expect(() => compile(body)).toThrow(message);
  });
});
