// Tools that some tests need. A user who lacks one sees a skip with the reason; in CI the test fails.
import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'vitest';
import { libc, NO_LIBC } from '../../native-ref/libc.js';
import { ROOT } from './run.js';

export function which(name, folders = process.env.PATH.split(delimiter)) {
  const isRunnable = (path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  };
  return folders.map((folder) => join(folder, name)).find(isRunnable);
}

// One of the releases of Node that test/runtimes pins.
export const nodeOf = (major) => which('node', [join(ROOT, `test/runtimes/node_modules/node${major}/bin`)]);

// What mpirun needs to start three ranks on this machine alone.
export const ON_THREE_RANKS = [
  ...(process.getuid?.() === 0 ? ['--allow-run-as-root'] : []),
  ...'--host localhost:3 --oversubscribe --mca btl self --mca oob_tcp_if_include lo --mca plm isolated -np 3'.split(
    ' ',
  ),
];

export function testIf(available, reason) {
  return (name, body, timeout?) =>
    test(
      name,
      (context) => {
        if (available) return body();
        if (process.env.CI) throw new Error(reason);
        console.warn(`skipped: ${reason}`);
        context.skip(reason);
      },
      timeout,
    );
}

const isGlibc = process.report.getReport().header.glibcVersionRuntime !== undefined;

export const testWithLibc = testIf(libc, NO_LIBC);
export const testWithGcc = testIf(isGlibc && which('gcc') && which('g++'), 'needs gcc and g++ on glibc');
export { libc };
