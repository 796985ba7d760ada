// Plants many slips of each kind, and counts how many `compare` locates.
// Arguments: how many of each, a seed, and `tuned` or `unseen` for one set of pairs alone.
import { basename } from 'node:path';
import { KINDS, picker, stage, TUNED, UNSEEN, verdictOn } from '../support/slips.js';

const [count = 8, seed = 2, only] = process.argv.slice(2);
const { shop, commandsOf } = stage();

for (const [name, pairs] of Object.entries({ tuned: TUNED, unseen: UNSEEN })) {
  if (only !== undefined && only !== name) continue;
  const pick = picker(seed, pairs);
  const tally = {
    located: 0,
    suspected: 0,
    escaped: 0,
    harmless: 0,
    failed: 0,
    sureElsewhere: 0,
    slowest: 0,
  };
  for (const kind of Object.keys(KINDS)) {
    const slips = Array.from({ length: Number(count) }, () => pick(kind)).filter(Boolean);
    for (const slip of new Map(slips.map((one) => [one.source, one])).values()) {
      const commands = commandsOf(slip.pair, slip.source);
      const start = performance.now();
      const report = shop.json(...commands, ['--timeout', '30']);
      const verdict = verdictOn(slip, report);
      tally[verdict]++;
      if (report.status !== 1) continue;
      tally.slowest = Math.max(tally.slowest, Math.round(performance.now() - start) / 1000);
      if (verdict === 'located') continue;
      tally.sureElsewhere += Number(report.sure);
      console.log(
        `${verdict}: ${kind} at ${basename(slip.pair.port)}:${slip.line}; ${report.sure ? 'sure ' : ''}${report.cause} at ${report.port[0]}`,
      );
    }
  }
  const all = tally.located + tally.suspected + tally.escaped;
  console.log(
    `${name}: of ${all} slips that changed the output, ${tally.located} located, and ${tally.located + tally.suspected} among the suspects`,
    tally,
  );
  if (tally.located < 0.7 * all) throw new Error('fewer than seven slips in ten were located');
}
