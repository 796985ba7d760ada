/** Builds the libc addon if this machine can. Outside CI a failure only makes the live tests skip. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ADDON = 'build/Release/native_ref.node';

function isCurrent(): boolean {
  const sources = ['binding.gyp', ...readdirSync('native-ref').map((name) => join('native-ref', name))];
  return existsSync(ADDON) && sources.every((file) => statSync(file).mtimeMs < statSync(ADDON).mtimeMs);
}

/** Returns the reason for a failure, or null. */
function build(): string | null {
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  if (report.header.glibcVersionRuntime === undefined) return 'this system does not use glibc';
  // npm puts its own node-gyp on the PATH of scripts. Headers beside Node spare it a download.
  const prefix = dirname(dirname(process.execPath));
  const headers = existsSync(join(prefix, 'include/node/node_api.h')) ? [`--nodedir=${prefix}`] : [];
  const run = spawnSync('node-gyp', ['rebuild', '--jobs=max', '--loglevel=error', ...headers], {
    encoding: 'utf8',
  });
  return run.status === 0 ? null : `node-gyp failed\n${run.error?.message ?? run.stderr}`;
}

const failure = isCurrent() ? null : build();
if (failure !== null) {
  rmSync('build', { recursive: true, force: true });
  console.error(`The libc addon was not built, so the tests against the live libc will skip: ${failure}`);
  if (process.env.CI) process.exitCode = 1;
}
