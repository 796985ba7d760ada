/** The JavaScript that joins a module to this package, and that lets it run as a program. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IMPORTS } from './imports.js';

/** What the output is to be. */
export interface Target {
  readonly path: string;
  readonly isEsModule: boolean;
  /** Whether it exports a function that starts it, and does not start when it is loaded. */
  readonly isFactory: boolean;
  readonly isForPage: boolean;
  /** Whether it is named as a native program is, and so should run by its name, wherever it is copied. */
  readonly isCommand: boolean;
}

/** For `--js-library`. */
export function libraryFor({ isForPage }: Target): string {
  const library: Record<string, unknown> = {
    $glibcRandomImport: "=glibcRandomBridge['importsFor'](glibcRandom, () => wasmMemory)",
    ...(!isForPage && { $ENV: '={ ...process.env }' }),
  };
  for (const name of IMPORTS) {
    library[`__glibc_random_${name}`] = `=glibcRandomImport('${name}')`;
    library[`__glibc_random_${name}__deps`] = ['$glibcRandomImport'];
  }
  return `addToLibrary(${JSON.stringify(library, null, 1)});\n`;
}

function isInstalledAt(folder: string): boolean {
  return (
    existsSync(join(folder, 'node_modules/glibc-random')) ||
    (dirname(folder) !== folder && isInstalledAt(dirname(folder)))
  );
}

/**
 * For `--extern-pre-js`. It loads the package by its name, so that a bundler finds it. Where the output has no
 * such package, as in a plain C project, it falls back on the one that built it.
 */
export function preludeFor({ path, isEsModule, isFactory, isForPage, isCommand }: Target): string {
  const entries = Object.entries({
    glibcRandom: 'glibc-random',
    glibcRandomBridge: 'glibc-random/emscripten',
  });
  const isByName = isForPage || isInstalledAt(dirname(resolve(path)));
  if (isEsModule && isByName)
    return entries.map(([name, entry]) => `import * as ${name} from '${entry}';\n`).join('');
  const requireAt = (place: string): string => `process.getBuiltinModule('module').createRequire(${place})`;
  const builder = requireAt(JSON.stringify(fileURLToPath(import.meta.url)));
  const own = isEsModule ? requireAt('import.meta.url') : 'require';
  const load = (entry: string): string =>
    isByName
      ? `require('${entry}')`
      : `(() => { try { return ${own}('${entry}'); } catch { return ${builder}('${entry}'); } })()`;
  // In a package of ES modules, Node takes a script for one too, and gives it none of CommonJS's variables.
  // Calls lie on V8's stack, which by default has an eighth of the 8 MB that the system gives.
  const asScript = `var __filename = __filename ?? process.getBuiltinModule('fs').realpathSync(process.argv[1]);
var __dirname = __dirname ?? process.getBuiltinModule('path').dirname(__filename);
var require = require ?? ${requireAt('__filename')};
if (typeof module === 'undefined' || require.main === module) require('v8').setFlagsFromString('--stack-size=7000');
`;
  const isScript = !isEsModule && !isFactory && !isForPage;
  return (
    (isCommand ? '#!/usr/bin/env node\n' : '') +
    (isScript ? asScript : '') +
    entries.map(([name, entry]) => `var ${name} = ${load(entry)};\n`).join('')
  );
}
