/** One row of the table for choosing an engine, named by the argument. */
import { createEngine } from 'glibc-random/engines';
import { STRIDE, time, timeDraws } from './measure.js';

const engine = createEngine(process.argv[2]);
const out =
  engine.range !== undefined && engine.range.count > 2 ** 32
    ? new Float64Array(65_536)
    : new Uint32Array(65_536);
const figures = [
  timeDraws(engine),
  time(out.length, () => engine.fill(out)),
  // Two strides take turns, since a Twister keeps its last power.
  time(2000, () => engine.jump(STRIDE).jump(STRIDE + 1n), 0.3),
];
const [draw, fill, jump] = figures.map((value) => Number(value.toPrecision(2)).toLocaleString('en'));
console.log(`| ${process.argv[2]} | ${draw} | ${fill} | ${jump} |`);
