/** `sprintf` on 65,536 values spread over eight powers of ten, beside C's `snprintf`. */
import { Rand48 } from 'glibc-random';
import { sprintf } from 'glibc-random/stdio';
import { requireLibc } from '../native-ref/libc.js';
import { best, figure, heading, ownLoop, race, row } from './measure.js';

const COUNT = 65_536;
const values = new Rand48(1)
  .fillDouble(new Float64Array(COUNT))
  .map((u, i) => (i % 3 ? 1 : -1) * 10 ** (8 * u - 4));

heading('format', '`sprintf`, ns', "C's `snprintf`, ns", "time over C's");
for (const format of ['%f', '%g', '%.17g', '%12.4e']) {
  // Reading a character makes V8 join the pieces of the string, as writing it out would.
  const [ours] = race(COUNT, [
    ownLoop({ sprintf, values }, COUNT, `sum ^= sprintf('${format}', values[i]).charCodeAt(1)`),
  ]);
  const inC = best(15, () => requireLibc().timeSnprintf(format, values));
  row(`\`${format}\``, figure(ours), figure(inC), `${(ours / inC).toFixed(2)}x`);
}
