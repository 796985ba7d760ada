/** C++'s fills, jumps, sorts and printing, beside g++. Each row is timed in processes of its own; an argument names our side of one. */
import { execFileSync, spawnSync } from 'node:child_process';
import * as std from 'glibc-random/std';
import {
  best,
  bestOfEach,
  cold,
  figure,
  heading,
  ownLoop,
  probe,
  race,
  row,
  STRIDE,
  seconds,
} from './measure.js';

const gen = new std.mt19937(1);
const real = new std.uniform_real_distribution(0, 6);
const words = new Uint32Array(65_536);

function timeSort(sort: (items: { key: number }[]) => unknown): number {
  const items = Array.from({ length: 1e6 }, () => ({ key: real.draw(gen) }));
  return 1e9 * best(5, () => seconds(() => sort([...items])));
}

function timePrinting(): number {
  const values = Float64Array.from(words, () => 1000 * real.draw(gen));
  return race(values.length, [
    ownLoop({ cout: std.cout, values }, values.length, 'cout.print(values[i])'),
  ])[0];
}

let stride = STRIDE;

/** Nanoseconds an item, on our side. */
const OURS: Record<string, () => number> = {
  fill: () => race(words.length, [() => gen.fill(words)])[0],
  // A new stride each time, since the last power is kept.
  jump: () => race(1, [() => gen.jump(stride++)])[0],
  print: timePrinting,
  sort: () => timeSort((items) => std.sort(items, (a, b) => a.key < b.key)),
  arraySort: () => timeSort((items) => items.sort((a, b) => a.key - b.key)),
};

function printTable(): void {
  const inCxx = (program: string, flags: string): ((name: string) => number) => {
    execFileSync('g++', [...flags.split(' '), 'bench/cxx.cc', '-o', program]);
    return (name) => Number(spawnSync(program, [name], { stdio: ['ignore', 'ignore', 'pipe'] }).stderr);
  };
  const [plain, native] = [inCxx('build/bench-cxx', '-O2'), inCxx('build/bench-native', '-O3 -march=native')];
  const inNode = (name: string): number => probe([...process.execArgv, 'bench/cxx.ts', name]);
  const compare = (what: string, name: string, against = 'g++ `-O2`', rival = () => plain(name)): void => {
    const [ours, theirs] = bestOfEach(3, () => [inNode(name), rival()]);
    const shown = (time: number): string => (ours > 1e5 ? `${figure(time / 1e6)} ms` : `${figure(time)} ns`);
    row(what, shown(ours), `${against}, ${shown(theirs)}`, `${(ours / theirs).toFixed(2)}x`);
  };
  heading('what', 'ours', 'against', 'our time over it');
  compare('`fill`, a value', 'fill', 'a loop at `-O3 -march=native`', () => native('fill'));
  compare('a 62-bit jump of `mt19937`', 'jump', "Boost's `discard`");
  const first = cold("import { mt19937 } from 'glibc-random/std'", `new mt19937(1).jump(${STRIDE}n)`);
  row('the first such jump of a process', `${figure(first)} ms`, '', '');
  compare('`sort` of 10^6 objects', 'sort', '`Array.prototype.sort`', () => inNode('arraySort'));
  compare('`cout.print` of a double', 'print');
}

if (process.argv.length > 2) console.error(String(OURS[process.argv[2]]()));
else printTable();
