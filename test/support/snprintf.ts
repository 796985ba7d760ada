// The real snprintf, for the calls of src/tools/conform/cases/text-inputs.ts.
import { libc } from '../../native-ref/libc.js';

const out = Buffer.alloc(4096);

export function snprintf({ format, value, stars }) {
  const argument = /[diuoxXc]%%/.test(format) ? BigInt.asIntN(64, BigInt(value)) : value;
  return Buffer.from(out.subarray(0, libc.snprintf(out, format, argument, ...stars)));
}
