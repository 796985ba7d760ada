/** Loaded into every Node process of the port's command. It makes the recorder, and watches JavaScript's own functions. */
import {
  DRAWS,
  FUNCTIONS,
  KINDS,
  NATIVE,
  PLAN_VARIABLE,
  PREFIX_VARIABLE,
  readPlan,
  UNARY,
} from '../protocol.js';
import { Recorder } from './recorder.js';
import { ownFolder, RECORDER, telling } from './shared.js';

const recorder = new Recorder(
  process.env[PREFIX_VARIABLE] ?? '',
  readPlan(process.env[PLAN_VARIABLE] ?? ''),
  ownFolder(),
);
Reflect.set(globalThis, RECORDER, recorder);

function watchMath(): void {
  const functions = Math as unknown as Record<string, (x: number, y: number) => number>;
  for (const [index, name] of FUNCTIONS.entries()) {
    if (!(name in functions)) continue;
    const isUnary = index < UNARY.length;
    functions[name] = telling(functions[name], (result, [x, y], callee) =>
      recorder.computed(NATIVE | index, +x, isUnary ? 0 : +y, result, callee),
    );
  }
  Math.random = telling(Math.random, (value, _args, callee) => {
    if (recorder.isCalledByPort(callee)) recorder.drawn(DRAWS.indexOf('Math.random'), value, callee);
  });
}

function watchOutput(): void {
  for (const name of ['toFixed', 'toPrecision', 'toExponential'] as const) {
    const real = Number.prototype[name];
    Number.prototype[name] = function format(this: number, digits?: number): string {
      recorder.event(KINDS.NUMBER, undefined, Number(this));
      return real.call(this, digits);
    };
  }
  const { stdout } = process;
  stdout.write = telling(stdout.write, (_result, [text], callee) => {
    recorder.wrote(
      Buffer.byteLength(text),
      typeof text === 'string' ? text.split('\n').length - 1 : 0,
      callee,
    );
  });
}

if (recorder.isTracing) {
  watchMath();
  watchOutput();
}
