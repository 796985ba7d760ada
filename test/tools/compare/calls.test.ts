// The calls of C++'s distributions and sorts, which the headers of --cflags tell of.
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cflags, workshop } from '../../support/compare.js';
import { testWithLibm } from '../../support/reference.js';
import { output, ROOT, run, scratch } from '../../support/run.js';
import { testWithGcc } from '../../support/tools.js';

const shop = workshop();
const inC = (body, flags = []) =>
  shop.compile(
    'calls.cc',
    `#include <algorithm>\n#include <cstdio>\n#include <queue>\n#include <random>\nusing namespace std;\n#line 1\nint main() { mt19937 gen(5); double sum = 0; vector<int> v{3, 1, 4, 1, 5, 9, 2, 6};\n${body}\nprintf("%.17g\\n", sum); }`,
    ['-O1', ...cflags(), ...flags],
  );
const inJs = (body) =>
  shop.port(
    'calls.js',
    `import * as std from 'glibc-random/std'; import { printf } from 'glibc-random/stdio'; const gen = new std.mt19937(5), v = [3, 1, 4, 1, 5, 9, 2, 6]; let sum = 0, d;\n${body}\nprintf('%.17g\\n', sum);`,
  );

const DISTRIBUTIONS =
  `uniform_int(2, 7) uniform_real(0.5, 2.0) bernoulli(0.3) normal(1.0, 2.0) lognormal(0.5, 0.25)
  gamma(2.5, 0.5) chi_squared(3.0) fisher_f(4.0, 5.0) student_t(6.0) poisson(40.0) binomial(90, 0.4) geometric(0.2)
  negative_binomial(3, 0.6) exponential(1.5) weibull(2.0, 3.0) extreme_value(1.0, 4.0) cauchy(0.5, 3.0) discrete()
  piecewise_constant() piecewise_linear()`
    .match(/\w+\(.*?\)/g)
    .map((call) => call.replace('(', '_distribution('));
const ALGORITHMS =
  'shuffle nth_element partial_sort make_heap pop_heap push_heap sort_heap stable_sort sort'.split(' ');

testWithLibm(
  'every distribution and algorithm is told alike, so that the one call that differs is found',
  () => {
    const middle = (name, text) => (/nth|partial/.test(name) ? text : '');
    const c = inC(
      [
        ...DISTRIBUTIONS.map(
          (call) => `{ auto d = ${call}; for (int i = 0; i < 5; i++) sum += d(gen) + d(gen, d.param()); }`,
        ),
        ...ALGORITHMS.map(
          (name) =>
            `${name}(v.begin() + 1, ${middle(name, 'v.begin() + 3, ')}v.end()${name === 'shuffle' ? ', gen' : ''}); sum += gen();`,
        ),
        'priority_queue<int> q(less<int>(), v); q.push(7); q.pop(); sum += uniform_int_distribution<>(0, 1000)(gen);',
      ].join('\n'),
      ['-std=c++20'],
    );
    const port = inJs(
      [
        ...DISTRIBUTIONS.map(
          (call) => `d = new std.${call}; for (let i = 0; i < 5; i++) sum += d.draw(gen) + d.draw(gen, d);`,
        ),
        ...ALGORITHMS.map(
          (name) =>
            `std.${name}(v, ${middle(name, '3, ')}${name === 'shuffle' ? 'gen, ' : ''}{ first: 1 }); sum += gen.draw();`,
        ),
        'const q = new std.priority_queue(std.less, v); q.push(7); q.pop(); sum += new std.uniform_int_distribution(0, 2000).draw(gen);',
      ].join('\n'),
    );
    expect(shop.json(c, port)).toMatchObject({
      cause: 'call',
      sure: true,
      message: expect.stringMatching(
        /C called uniform_int_distribution\(0, 1000\), and the port .*\(0, 2000\)$/,
      ),
      c: ['calls.cc:31'],
      port: ['calls.js:31'],
    });
  },
);

for (const [what, c, port, message, sure = true] of [
  [
    'a mean for a rate',
    'sum = exponential_distribution<>(1 / 4.0)(gen);',
    'sum = new std.exponential_distribution(4).draw(gen);',
    'exponential_distribution(0.25), and the port exponential_distribution(4)',
  ],
  [
    'a distribution that is made inside a loop',
    'normal_distribution<> d; for (int i = 0; i < 9; i++) sum += d(gen);',
    'for (let i = 0; i < 9; i++) sum += new std.normal_distribution().draw(gen);',
    'normal_distribution(0, 1), which held a saved value, and the port normal_distribution(0, 1)',
  ],
  [
    'a sort that the port never calls',
    'for (int i = 0; i < 50; i++) v.push_back(gen() % 100); sort(v.begin(), v.end(), [](int a, int b) { return a % 3 < b % 3; }); for (int i = 0; i < 9; i++) sum = 2 * sum + v[i];',
    'for (let i = 0; i < 50; i++) v.push(gen.draw() % 100); v.sort((a, b) => a % 3 - b % 3); for (let i = 0; i < 9; i++) sum = 2 * sum + v[i];',
    'after 50 draws, C called sort on 58 items, and the port did not',
  ],
  [
    'a parameter that is worked out from a wrong value',
    'for (int i = 0, most = 9; i < 9; i++, most += 2) sum += uniform_int_distribution<>(0, most)(gen);',
    'for (let i = 0, most = 9; i < 9; i++, most *= 2) sum += new std.uniform_int_distribution(0, most).draw(gen);',
    'may be the effect of an earlier slip',
    false,
  ],
])
  testWithLibm(`${what} is ${sure ? 'found' : 'worded as an effect'}`, () => {
    expect(shop.json(inC(c), inJs(port))).toMatchObject({
      cause: 'call',
      sure,
      message: expect.stringContaining(message),
      port: ['calls.js:2'],
    });
  });

testWithLibm("a port's own code for a stable sort or a distribution is no slip, and hides none", () => {
  const c = inC('stable_sort(v.begin(), v.end()); sum = uniform_real_distribution<>()(gen);\nsum *= 0.37;');
  const port = inJs('v.sort(); sum = std.generate_canonical(gen);\nsum /= 0.37;');
  expect(shop.json(c, port)).toMatchObject({ cause: 'arithmetic', port: ['calls.js:3'], suspects: [{}] });
});

testWithGcc('the headers leave a program as it is, under each standard', () => {
  const body = `#if __cplusplus >= 202002L
    static_assert([] { int a[] = {2, 1}; sort(a, a + 2); return a[0]; }() == 1);
    #endif
    normal_distribution<float> d; stringstream text; text << d; text >> d; auto draw = bind(d, ref(gen));
    shuffle(v.begin(), v.end(), gen); list<int> l(v.begin(), v.end()); l.sort();
    discrete_distribution<> pick{1, 2, 3};
    sum = draw() + pick(gen) + *max_element(l.begin(), l.end()) + v[0] + (d == decltype(d)(d.param()));`;
  const printed = (flags) =>
    output(inC(body, ['-include', 'bits/stdc++.h', '-Wall', '-Werror', ...flags]), [], { cwd: shop.cwd });
  const all = [['-std=c++11'], ['-std=c++20'], ['-D_GLIBCXX_DEBUG']].map(printed);
  const plain = shop.compile('plain.cc', shop.read('calls.cc'), ['-include', 'bits/stdc++.h']);
  expect(new Set(all)).toEqual(new Set([output(plain, [], { cwd: shop.cwd })]));
});

testWithGcc('--cflags works where the package lies in a folder with a space', () => {
  const root = join(scratch(), 'my projects');
  mkdirSync(root);
  for (const name of ['dist', 'package.json'])
    cpSync(join(ROOT, name), join(root, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
  shop.write('spaced.cc', '#include <random>\nint main() { return !glibc_random_drawn ? 0 : 1; }');
  const line = `g++ $("${process.execPath}" "${root}/dist/cli.js" compare --cflags) spaced.cc -o spaced && ./spaced`;
  expect(run('sh', ['-c', line], { cwd: shop.cwd, env: shop.env })).toMatchObject({ status: 0, err: '' });
});
