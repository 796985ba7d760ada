/** What a watched port gets for `glibc-random/stdio`: the same exports, and a report of what goes to stdout. */
import * as real from '../../entries/stdio.js';
import { KINDS } from '../protocol.js';
import { claimRecorder, telling, type Wrapped } from './shared.js';

export * from '../../entries/stdio.js';

const recorder = claimRecorder();

/** @param streamAt which argument is the stream, where there is one */
function printing<Real extends Wrapped>(print: Real, streamAt?: number): Real {
  if (!recorder.isTracing) return print;
  return telling(print, (bytes, args: unknown[], callee) => {
    if (streamAt !== undefined && args[streamAt] !== real.stdout) return;
    for (const value of args) if (typeof value === 'number') recorder.event(KINDS.NUMBER, undefined, value);
    const lines = args.reduce<number>(
      (count, text) => count + (typeof text === 'string' ? text.split('\n').length - 1 : 0),
      0,
    );
    if (typeof bytes === 'number') recorder.wrote(bytes, lines, callee);
  });
}

export const sprintf = printing(real.sprintf);
export const printf = printing(real.printf);
export const puts = printing(real.puts);
export const putchar = printing(real.putchar);
export const fprintf = printing(real.fprintf, 0);
export const fputs = printing(real.fputs, 1);
export const fputc = printing(real.fputc, 1);
