// `compare` must find no fault in a faithful port.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect } from 'vitest';
import { testWithLibm } from './reference.js';

export function testRightPorts(pairs, { shop, commandsOf }) {
  describe.each(Object.entries(pairs))('the right port of %s', (_name, pair) => {
    testWithLibm(
      'passes --strict after one run, and with one more line is blamed for that line alone',
      () => {
        expect(shop.json(...commandsOf(pair), ['--strict'])).toMatchObject({
          status: 0,
          cause: null,
          runs: 1,
          notes: [],
        });
        const lines = readFileSync(pair.port, 'utf8').trimEnd().split('\n');
        const report = shop.json(
          ...commandsOf(
            pair,
            [...lines, /cout/.test(lines) ? "std.cout.print('done\\n');" : "printf('done\\n');"].join('\n'),
          ),
        );
        expect(report, report.message).toMatchObject({
          status: 1,
          cause: 'unknown',
          sure: false,
          suspects: [],
          port: [`${basename(pair.port)}:${lines.length + 1}`],
        });
      },
    );
  });
}
