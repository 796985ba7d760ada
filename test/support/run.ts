import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

// Without the variables of a launcher or an npm script that the tests themselves may run under.
export const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(OMPI_|PMIX?_|SLURM_|npm_(package|lifecycle|command|config_local))/.test(name),
  ),
);

export function run(command, args, options = {}) {
  const result = spawnSync(command, args, {
    cwd: ROOT,
    maxBuffer: 1 << 28,
    ...options,
    env: { ...ENV, ...options.env },
  });
  if (result.error && result.error.code !== 'EPIPE') throw result.error;
  return {
    status: result.status,
    bytes: result.stdout,
    out: String(result.stdout),
    err: String(result.stderr),
  };
}

// The stdout of a command that must succeed.
export function output(command, args, options = {}) {
  const { status, out, err } = run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${out}${err}`);
  return out;
}

// Arguments are given as one line, split at spaces.
export const cli = (line, options = {}) =>
  run(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], options);

// The most resident memory that a command line takes, which unlike the heap includes Buffers.
export function peakMegabytes(line, options = {}) {
  const report = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  return (
    Number(
      output(process.execPath, ['--import', report, CLI, ...line.split(' ')], options)
        .trim()
        .split('\n')
        .at(-1),
    ) / 1000
  );
}

export const script = (code) => output(process.execPath, ['--input-type=module', '-e', code]);

export const tsx = (args, options = {}) =>
  output(process.execPath, [join(ROOT, 'node_modules/tsx/dist/cli.mjs'), ...args], options);

const folders = [];
function removeFolders() {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
if (process.env.VITEST) afterAll(removeFolders);
else process.on('exit', removeFolders);

export function scratch() {
  folders.push(mkdtempSync(join(tmpdir(), 'glibc-random-')));
  return folders.at(-1);
}

// A folder in which the package can be imported by name, and its command is in node_modules/.bin.
export function consumer(root = ROOT) {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(root, join(cwd, 'node_modules/glibc-random'));
  symlinkSync(join(root, 'dist/cli.js'), join(cwd, 'node_modules/.bin/glibc-random'));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  return cwd;
}

// A PATH on which such a folder's commands come first.
export const pathIn = (cwd) => join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
