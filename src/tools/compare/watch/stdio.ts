/** What a watched port gets for `glibc-random/stdio`: the same exports, and a report of what it formats and writes. */
import * as real from '../../../entries/stdio.js';
import { readFormat } from '../../../runtime/stdio/directives.js';
import { ANYWHERE, STDOUT } from './protocol.js';
import { claimRecorder, telling, type Wrapped } from './shared.js';

export * from '../../../entries/stdio.js';

const recorder = claimRecorder();

function formatting(output: number | undefined, format: string, args: readonly unknown[]): void {
  for (const { conversion, valueAt } of readFormat(format).directives)
    if ('fega'.includes(conversion)) recorder.formatted(output, Number(args[valueAt]));
}

/** @param outputOf the key of where the text goes, by the first argument; @param at which argument is the format */
function printing<Real extends Wrapped>(
  print: Real,
  outputOf: (first: real.Stream) => number | undefined,
  at = 0,
): Real {
  if (!recorder.plan.numbers) return print;
  return ((...args: never[]) => {
    formatting(outputOf(args[0]), args[at], args.slice(at + 1));
    return print(...args);
  }) as Real;
}

if (recorder.isTracing) {
  const prototype: real.Stream = Object.getPrototypeOf(real.stdout);
  prototype._write = telling(prototype._write, (_length, _text, stream) => {
    const [descriptor = -1, backlog] = (stream as real.Stream)._backlog();
    recorder.wrote(descriptor, backlog);
  });
}

export const sprintf = printing(real.sprintf, () => ANYWHERE);
export const snprintf = printing(real.snprintf, () => ANYWHERE, 1);
export const printf = printing(real.printf, () => STDOUT);
export const fprintf = printing(
  real.fprintf,
  (stream) => recorder.outputs.get(stream._backlog()[0] ?? -1),
  1,
);
