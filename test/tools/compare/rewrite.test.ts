// A rewritten file does what it did, and tells of each operation.
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { rewrite } from '../../../src/tools/compare/watch/rewrite.js';

function run(code, told = []) {
  const scope = {
    $grLeft: new Int32Array(999).fill(1),
    $grStack: new Int32Array(999),
    $gr: { operation: (...args) => told.push(args) },
    out: [],
  };
  return runInNewContext(
    `${transformSync(code, { loader: 'ts' }).code}; Promise.all(out).then((all) => all.map(String).join())`,
    scope,
  );
}

test.each([
  'let i = 0; const a = [1, 2, 3]; a[i++] += a[i++] * 5; a[1]! **= 2; (a[2] as number) -= 1; out.push(a, i)',
  'let a = 1\nlet b = a\na + b\nb += 2\nout.push(a, b)',
  'const f = (n: number): number => n < 2 ? n : f(n - 1) + f(n - 2), g = () => ({ x: 1 + 1 }); out.push(f(10), g().x)',
  'class A { static k = 2 * 3; #n = 1 + 1; static { A.k += 1 } up(by = 1 + 2) { this.#n <<= by; return this.#n } get n() { return this.#n % 5 } } class B extends A { constructor(readonly z = 1) { super() } up() { return super.up() + this.z } } out.push(A.k, new B().up(), new A().n)',
  'enum E { A = 1 << 2, B = A + 1 } namespace N { export const v = 3 * E.B } out.push(E.A, N.v)',
  'function* g() { const x = 1 + (yield 2 * 2); return x } const it = g(); out.push(it.next().value, it.next(5).value, (async () => 1 + await Promise.resolve(2) * 3)())',
  'const o: any = null, x = 2, { y = x + 1, ...rest } = { z: 2n ** 70n }; out.push(o?.f(x + 1).g, { x }.x, y, rest.z, "a" + x * 2, (-x) ** 2, "x" in { x })',
  'function strict() { "use strict"; return this === undefined && 1 + 1 } out.push(strict(), ((f) => f.name)(() => 0), Math.max(...[1, 2], 3 - 4), new (class { a = 1 })().a) // end',
  'const log = []; const v = (n) => ({ valueOf: () => log.push(n) }); v(1) + v(2) * v(3); label: for (let i = 0; i < 3; i += 1) { if (i > 1) break label; else log.push(i) } out.push(log)',
  'if (out.length) out.pop(); else[1, 2].forEach((x) => out.push(x + 1)); do[3].map((x) => out.push(x)); while (0)',
])('%s', async (source) => {
  const { code, sites } = rewrite(source, true, 1);
  expect(sites.length).toBeGreaterThan(1);
  expect(await run(code)).toBe(await run(source));
});

test('each site has its line, and tells its operands and its result', async () => {
  const told = [];
  const { code, sites, literals } = rewrite('let x = 0.5;\nx *= Math.max(\n3,\n2 + x);', false, 10);
  await run(code, told);
  expect(
    told.map(([site, ...values]) => [
      sites[site - 10].operator ?? sites[site - 10].callee,
      sites[site - 10].line,
      ...values,
    ]),
  ).toEqual([
    ['+', 4, 2, 0.5, 2.5],
    ['Math.max', 2, 3, 2.5, 3],
    ['*', 2, 0.5, 3, 1.5],
  ]);
  expect(literals.map(({ line, value }) => [line, value])).toEqual([
    [1, 0.5],
    [3, 3],
    [4, 2],
  ]);
});
