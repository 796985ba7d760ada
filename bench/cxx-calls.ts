/**
 * Calls as real C++ programs make them, beside g++ -O2: engines and distributions that are made anew, each distribution
 * on each kind of engine, and loops that are entered once. Arguments pick the rows whose names hold them.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { bestOfEach, figure, heading, probe, row } from './measure.js';

/** A row's name; what is made once; and the value that each turn `i` adds up. They are JavaScript, and become C++. */
type Case = readonly [name: string, setUp: string, value: string];

const ENGINES = ['mt19937', 'mt19937_64', 'default_random_engine'];

const DISTRIBUTIONS =
  `uniform_int(1,6) uniform_real(0,6) bernoulli(0.3) binomial(40,0.3) geometric(0.3) negative_binomial(4,0.3)
  poisson(4) poisson(60) exponential(6) weibull(1.5,6) extreme_value(1,6) cauchy(1,6) normal(0,6) lognormal(0,0.5) gamma(2.5,6)
  chi_squared(6) fisher_f(4,6) student_t(6) discrete(weights) piecewise_constant(bounds,weights) piecewise_linear(weights,weights)`.split(
    /\s+/,
  );

const made = (call: string): string => `new ${call.replace('(', '_distribution(')}`;
const withEngine = (engine: string): string => `const gen = new ${engine}(1);`;
const REAL = `const real = ${made('uniform_real(0,6)')};`;

const onEach = (call: string): Case[] =>
  ENGINES.map((engine) => [
    `${call} on ${engine}`,
    `${withEngine(engine)} const own = ${made(call)};`,
    'own.draw(gen)',
  ]);

const ofEachEngine = (
  what: string,
  setUp: (engine: string) => string,
  value: (engine: string) => string,
): Case[] => ENGINES.map((engine) => [`${what} ${engine}`, setUp(engine), value(engine)]);

const ROWS: (readonly Case[])[] = [
  ofEachEngine(
    'a real from a new',
    () => REAL,
    (engine) => `real.draw(new ${engine}(i))`,
  ),
  ofEachEngine(
    'a real after seeding',
    (engine) => REAL + withEngine(engine),
    () => '(gen.seed(i), real.draw(gen))',
  ),
  ofEachEngine(
    'a real from a clone of',
    (engine) => `${REAL} ${withEngine(engine)} gen.draw();`,
    () => 'real.draw(gen.clone())',
  ),
  ofEachEngine('draw of', withEngine, () => '(gen.draw() > 99)'),
  ofEachEngine(
    'a new uniform_int of millions on',
    withEngine,
    () => `${made('uniform_int(0,5000000+i)')}.draw(gen)`,
  ),
  ofEachEngine('a new discrete of ten on', withEngine, () => `${made('discrete(weights)')}.draw(gen)`),
  ofEachEngine('shuffle of 100 on', withEngine, () => '(shuffle(deck, gen), deck[0])'),
  ...DISTRIBUTIONS.map(onEach),
];

/** A program enters its main loop once, and V8 compiles that while it runs. */
const ONCE: Case[] = ['uniform_real(0,6)', 'uniform_int(1,6)', 'normal(0,6)'].map((call) => onEach(call)[0]);

const CASES = [...ROWS.flat(), ...ONCE];

/** Parameters go through a function that g++ cannot see through, as a program's mostly come from its input. */
function inCxx(code: string): string {
  return code
    .replace(
      /_distribution\(([^)]*)\)/g,
      (_, args: string) =>
        `_distribution(${args
          .replace(/[\d.]+/g, 'hide($&)')
          .replace('bounds,weights', 'ALL(bounds), weights.begin()')
          .replace('weights,weights', 'ALL(weights), weights.begin()')
          .replace(/^weights$/, 'ALL(weights)')})`,
    )
    .replace(/new (\w+)_distribution/g, (_, name) =>
      name === 'bernoulli' ? 'bernoulli_distribution' : `${name}_distribution<>`,
    )
    .replace(/const (\w+) = (new )?/g, 'auto $1 = ')
    .replace(/real\.draw\(new (\w+)\(i\)\)/, '[&] { $1 own(i); return real(escaped(own)); }()')
    .replace('real.draw(gen.clone())', '[&] { auto own = gen; return real(escaped(own)); }()')
    .replace('shuffle(deck', 'shuffle(ALL(deck)')
    .replaceAll('.draw(', '(');
}

function buildCxx(): void {
  const cases = CASES.map(
    ([, setUp, value], i) =>
      `case ${i}: { ${inCxx(setUp)} time([&](int i) { return ${inCxx(value)}; }); break; }`,
  );
  const source = `${['algorithm', 'chrono', 'iostream', 'numeric', 'random'].map((name) => `#include <${name}>\n`).join('')}
    #define ALL(list) list.begin(), list.end()
    using namespace std;
    template <class T> T hide(T value) { volatile T own = value; return own; }
    template <class T> T &escaped(T &object) { asm volatile("" : : "r"(&object) : "memory"); return object; }
    template <class Body> __attribute__((noinline)) void time(Body body) {
      double least = 1e300;
      for (int run = 0; run < 30; run++) {
        const auto start = chrono::steady_clock::now();
        decltype(body(0) + 0) sum = 0;
        for (int i = 0; i < 10000; i++) sum += body(i);
        hide(sum);
        least = min(least, chrono::duration<double, nano>(chrono::steady_clock::now() - start).count());
      }
      cout << least / 10000;
    }
    int main(int, char **words) {
      vector<double> weights(10), bounds(11); vector<int> deck(100);
      iota(ALL(weights), 1), iota(ALL(bounds), 0), iota(ALL(deck), 0);
      switch (atoi(words[1])) { ${cases.join('\n')} }
    }`;
  execFileSync('g++', ['-O2', '--param=inline-unit-growth=9999', '-xc++', '-', '-o', 'build/bench-calls'], {
    input: source,
  });
}

/** Nanoseconds a turn, in a new process. */
function inNode([, setUp, value]: Case, isOnce: boolean): number {
  const timing = isOnce
    ? 'least = loop(2e7)'
    : 'const count = loop(200) > 500 && loop(2000) > 500 ? 200 : 4000; for (const end = performance.now() + 300; performance.now() < end; ) least = Math.min(least, loop(count))';
  writeFileSync(
    'build/probe.mjs',
    `import * as std from '${process.env.DIST ?? '../dist'}/std.js';
    const { ${[...new Set(`${setUp} ${value}`.match(/(?<=new )\w+|shuffle/g))]} } = std;
    const [weights, bounds, deck] = [[10, 1], [11, 0], [100, 0]].map(([length, first]) => Array.from({ length }, (_, i) => first + i));
    ${setUp}
    function loop(count) {
      const start = performance.now();
      let sum = 0;
      for (let i = 0; i < count; i++) sum += ${value};
      globalThis.kept = sum;
      return (1e6 * (performance.now() - start)) / count;
    }
    let least = Infinity; ${timing}; console.error(String(least));`,
  );
  return probe(['build/probe.mjs']);
}

function cellOf(one: Case): string {
  const [ours, theirs] = bestOfEach(ONCE.includes(one) ? 12 : 3, () => [
    inNode(one, ONCE.includes(one)),
    Number(execFileSync('build/bench-calls', [String(CASES.indexOf(one))])),
  ]);
  return `${figure(ours)}, ${(ours / theirs).toFixed(2)}x`;
}

const isChosen = (name: string): boolean =>
  process.argv.length === 2 || process.argv.slice(2).some((word) => name.includes(word));

buildCxx();
heading("ns, and time over g++'s", ...ENGINES.map((engine) => `\`${engine}\``));
for (const cases of ROWS.filter(([[name]]) => isChosen(name)))
  row(cases[0][0].replace(/( on)? mt19937$/, ''), ...cases.map(cellOf));
for (const one of isChosen('once') ? ONCE : [])
  row(`${one[0].split(' ')[0]}, in a loop that is entered once`, cellOf(one), '', '');
