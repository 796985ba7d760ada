/** Finds Emscripten and g++, and checks that they can do the work. Each check is made once, and its answer cached. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cached, keyFor } from '../host/cache.js';
import { findProgram, identityOf } from '../host/programs.js';
import { KEEP_LIBCXX } from './arguments.js';

const [MIN_EMSCRIPTEN, MIN_BINARYEN] = [4, 121];

/** Later releases make their fractions in another way than include/cxx/random does. */
const MAX_GXX = 15;

const INSTALL =
  'Install Emscripten 4.0.9 with its SDK (https://emscripten.org), or with `micromamba create -p DIR -c conda-forge emscripten=4.0.9`, and put it on the PATH';

/** The path of one of the C files and headers that the build copies beside this code. */
export function ownFile(name: string): string {
  return fileURLToPath(new URL(`./emscripten/${name}`, import.meta.url));
}

/** What a program prints. @throws Error with its first complaint, if it fails */
export function outputOf(program: string, args: readonly string[], input = ''): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: 'utf8' });
  if (status === 0) return stdout;
  throw new Error(error?.message ?? /.*error.*/i.exec(stderr)?.[0] ?? stderr.trim());
}

function remembered(key: readonly unknown[], find: () => string): string {
  return String(cached(`emcc-${keyFor(...key)}`, () => Buffer.from(find())));
}

/** One of Emscripten's two compilers. */
export interface Compiler {
  readonly path: string;
  readonly version: string;
  /** What changes when it is replaced. */
  readonly identity: string;
}

/** @throws Error if it is missing or too old */
export function findCompiler(name: string): Compiler {
  const path = findProgram(name);
  if (path === undefined) throw new Error(`${name} was not found. ${INSTALL}`);
  const identity = identityOf(path) as string;
  const version = remembered(
    [identity],
    () => /\d+\.\d+\.\d+/.exec(outputOf(path, ['--version']))?.[0] ?? 'unknown',
  );
  if (Number.parseInt(version, 10) >= MIN_EMSCRIPTEN) return { path, version, identity };
  throw new Error(
    `${name} has the version ${version}, and ${MIN_EMSCRIPTEN}.0 or later is needed. ${INSTALL}`,
  );
}

/** @throws Error if the Binaryen that Emscripten uses cannot give a `long` 64 bits */
export function checkBinaryen({ path, identity }: Compiler): void {
  const { EM_BINARYEN_ROOT, EM_CONFIG = '' } = process.env;
  remembered([identity, EM_BINARYEN_ROOT, identityOf(EM_CONFIG), 'binaryen'], () => {
    const config = findProgram(join(path, '../em-config')) ?? findProgram('em-config');
    const root = EM_BINARYEN_ROOT ?? (config && outputOf(config, ['BINARYEN_ROOT']).trim());
    const version = root && Number(/\d+/.exec(outputOf(join(root, 'bin/wasm-opt'), ['--version']))?.[0]);
    if (!version || version >= MIN_BINARYEN) return 'fits';
    throw new Error(
      `a 64-bit long needs Binaryen ${MIN_BINARYEN} or later, and Emscripten has ${version}. Install it with \`micromamba create -p DIR -c conda-forge binaryen=${MIN_BINARYEN}\` and set EM_BINARYEN_ROOT=DIR, or give -sMEMORY64=0 for a long of 32 bits`,
    );
  });
}

/** The flags that lay the machine's libstdc++ over libc++. @throws Error if there is none, or the two do not fit */
export function libstdcxxFlags(compiler: Compiler, common: readonly string[]): string[] {
  const wayOut = `Give ${KEEP_LIBCXX} to go on with Emscripten's own distributions and sorts, whose values differ`;
  const gxx = findProgram('g++');
  if (gxx === undefined)
    throw new Error(`C++ needs the headers of g++, which was not found. Install it. ${wayOut}`);
  const flagsFor = (folder: string): string[] => ['-isystem', ownFile('include/cxx'), '-idirafter', folder];
  const probe = ownFile('c/probe.cc');
  const folder = remembered([compiler.identity, identityOf(gxx), identityOf(probe)], () => {
    const release = outputOf(gxx, ['-dumpfullversion', '-dumpversion']).trim();
    const pair = `the libstdc++ of g++ ${release} and Emscripten ${compiler.version}`;
    try {
      const found = /"(.*)\/bits\/stl_algo\.h"/.exec(
        outputOf(gxx, ['-E', '-xc++', '-'], '#include <algorithm>'),
      )?.[1];
      if (Number.parseInt(release, 10) > MAX_GXX)
        throw new Error(`g++ ${MAX_GXX} is the latest that is known`);
      if (found === undefined) throw new Error('that compiler has another library');
      outputOf(compiler.path, [...common, ...flagsFor(found), '-std=gnu++17', '-fsyntax-only', probe]);
      return found;
    } catch (error) {
      throw new Error(`${pair} do not fit together (${(error as Error).message}). ${wayOut}`);
    }
  });
  return flagsFor(folder);
}
