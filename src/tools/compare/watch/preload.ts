/** Loaded into every Node process of the port's command. It makes the recorder, and watches what is no part of this package. */
import fs from 'node:fs';
import Module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { watchChanges } from './changes.js';
import { watchedModule, watchedSource } from './loading.js';
import { realPathOf } from './paths.js';
import { ANYWHERE, DRAWS } from './protocol.js';
import { Recorder } from './recorder.js';
import { telling } from './shared.js';

const recorder = new Recorder();

// As constants, these cost the rewritten code no look-up.
for (const [name, value] of Object.entries({
  $gr: recorder,
  $grLeft: recorder.left,
  $grStack: recorder.stack,
}))
  Object.defineProperty(globalThis, name, { value });

/** What Node's types do not have, or not for every release. */
interface Loaders {
  registerHooks?(hooks: {
    load(
      url: string,
      context: unknown,
      next: (url: string, context: unknown) => Module.LoadFnOutput,
    ): unknown;
  }): void;
  prototype: { _compile(source: string, path: string, format?: string): unknown };
}

function rewriteOwnFiles(): void {
  const { registerHooks, prototype } = Module as unknown as Loaders;
  const compile = prototype._compile;
  prototype._compile = function watchedCompile(source, path, format) {
    return compile.call(this, watchedSource(source, path), path, format);
  };
  if (registerHooks === undefined) Module.register('./watch-loading.js', import.meta.url);
  else registerHooks({ load: (url, context, next) => watchedModule(url, next(url, context)) });
  // Rewritten functions have larger frames, and a deep recursion must still fit.
  setFlagsFromString('--stack-size=3900');
}

function watchOutput(): void {
  const { stdout } = process;
  stdout.write = telling(stdout.write, () => recorder.wrote(1, 0));
  fs.writeSync = telling(fs.writeSync, (_count, [descriptor]) => recorder.wrote(descriptor, 0));
}

function watchFormatting(): void {
  for (const name of ['toFixed', 'toPrecision', 'toExponential'] as const)
    Number.prototype[name] = telling(Number.prototype[name], (_text, _digits, value) =>
      recorder.formatted(ANYWHERE, Number(value)),
    );
}

if (recorder.isTracing && isMainThread) {
  rewriteOwnFiles();
  watchOutput();
  const kind = DRAWS.indexOf('Math.random');
  // Loaders call it too, but never from inside a call of the port.
  Math.random = telling(
    Math.random,
    (value) => recorder.stack[0] > 0 && recorder.drawn(kind, value * 2 ** 32),
  );
}
if (recorder.plan.numbers) watchFormatting();
// Of the processes of a command, npm and the like run from node_modules.
const isUsers = !/node_modules/.test(realPathOf(process.argv[1] ?? '/'));
if (isUsers && isMainThread) recorder.tell('started', 1000 * performance.timeOrigin);
if (recorder.plan.eager && isUsers) recorder.claim();
watchChanges(recorder, isUsers);
