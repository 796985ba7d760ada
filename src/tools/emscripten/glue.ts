/** The JavaScript that joins a module to this package, and that lets it run as a program. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { IMPORTS } from './imports.js';

/** What the output is to be. */
export interface Target {
  readonly path: string;
  readonly isEsModule: boolean;
  /** Whether it exports a function that starts it, and does not start when it is loaded. */
  readonly isFactory: boolean;
  readonly isForPage: boolean;
  readonly hasRealFiles: boolean;
  /** The name of that function. */
  readonly factory: string;
  /** Whether it is named as a native program is, and so should run by its name, wherever it is copied. */
  readonly isCommand: boolean;
}

/** For `--js-library`. */
export function libraryFor({ isForPage, hasRealFiles }: Target): string {
  const library: Record<string, unknown> = {
    $glibcRandomImport: "=glibcRandomBridge['importsFor'](glibcRandom, () => wasmMemory)",
    ...(!isForPage && { $ENV: '={ ...process.env }' }),
    __glibc_random_start: hasRealFiles
      ? "=() => { var joined = glibcRandomBridge['joinFiles'](FS); fs = joined['fs']; return joined['isBuffered']; }"
      : '=() => 0',
    __glibc_random_start__deps: hasRealFiles ? ['$FS'] : [],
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
 * Loads the package by its name, so that a bundler finds it. Where the output has no such package, as in a plain C
 * project, it falls back on the one that built it.
 */
function loading({ path, isEsModule, isForPage }: Target): string {
  const entries = Object.entries({
    glibcRandom: 'glibc-random',
    glibcRandomBridge: 'glibc-random/emscripten',
  });
  const isByName = isForPage || isInstalledAt(dirname(resolve(path)));
  const own = isEsModule ? requireAt('import.meta.url') : 'require';
  const builder = requireAt(JSON.stringify(fileURLToPath(import.meta.url)));
  const lineFor = ([name, entry]: string[]): string => {
    if (!isByName)
      return `try { var ${name} = ${own}('${entry}'); } catch { ${name} = ${builder}('${entry}'); }\n`;
    return isEsModule ? `import * as ${name} from '${entry}';\n` : `var ${name} = require('${entry}');\n`;
  };
  return entries.map(lineFor).join('');
}

function requireAt(place: string): string {
  return `process.getBuiltinModule('module').createRequire(${place})`;
}

function pathAt(url: string): string {
  return `process.getBuiltinModule('url').fileURLToPath(${url})`;
}

/** In a package of ES modules, Node takes a script for one too. It then has only a stack trace to tell where it lies. */
const COMMONJS_VARIABLES = `var __filename = __filename ?? ${pathAt('/file:.*(?=:\\d+:\\d+)/.exec(new Error().stack)[0]')};
var __dirname = __dirname ?? process.getBuiltinModule('path').dirname(__filename);
var require = require ?? ${requireAt('__filename')};
`;

/** What goes before Emscripten's output, and what after it. */
export function frameFor(target: Target): [before: string, after: string] {
  const { path, isEsModule, isFactory, isForPage, isCommand, factory } = target;
  const start = isCommand ? '#!/usr/bin/env node\n' : '';
  if (isForPage || (isFactory && !isEsModule)) return [start + loading(target), ''];
  if (!isEsModule)
    return [
      `${start}${COMMONJS_VARIABLES}${loading(target)}if (glibcRandomBridge.placeOf(__filename) !== 'moved') {\n`,
      '\n}\n',
    ];
  // A bundle that holds the module is another program, and has another name.
  const isItself = `decodeURIComponent(import.meta.url).endsWith(${JSON.stringify(`/${basename(path)}`)})`;
  return [
    start + loading(target),
    `if (${isItself} && glibcRandomBridge.placeOf(${pathAt('import.meta.url')}) === 'program') ${factory}();\n`,
  ];
}
