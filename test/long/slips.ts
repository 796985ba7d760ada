// Plants many slips of each kind, and counts how many `compare` locates. Arguments: how many of each, and a seed.
import { KINDS, planter } from '../support/slips.js';

const [count = 20, seed = 2] = process.argv.slice(2).map(Number);
const plant = planter(seed);
let [located, all] = [0, 0];
for (const kind of Object.keys(KINDS)) {
  const results = Array.from({ length: count }, () => plant(kind)).filter(
    ({ verdict }) => verdict !== 'harmless',
  );
  const escaped = results.filter(({ verdict }) => verdict === 'escaped');
  console.log(`${kind}: ${results.length - escaped.length} of ${results.length} located`);
  for (const { place, planted, report } of escaped)
    console.log(
      `  ${place} ${planted.trim()}\n    ${report.cause}: ${report.message} (${report.port.join(' ')})`,
    );
  located += results.length - escaped.length;
  all += results.length;
}
console.log(`in all: ${located} of ${all} located`);
if (located < 0.9 * all) throw new Error('fewer than nine slips in ten were located');
