/** `emcc` and `em++`, with what is needed to give the results of gcc and glibc. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { FUNCTIONS } from '../../runtime/math/catalogue.js';
import { cached, keyFor } from '../host/cache.js';
import type { AtEnd } from '../host/command.js';
import { inTemporaryFolder } from '../host/folder.js';
import { isOn, KEEP_LIBCXX, type Request, readArguments } from './arguments.js';
import { frameFor, libraryFor, type Target } from './glue.js';
import {
  type Compiler,
  checkBinaryen,
  findCompiler,
  libstdcxxFlags,
  outputOf,
  ownFile,
} from './toolchain.js';
import { warningsOnFlags, warningsOnSymbols } from './warnings.js';

/** gcc only warns of these, and old programs are full of them. */
const LENIENCY =
  'implicit-function-declaration implicit-int int-conversion incompatible-function-pointer-types return-mismatch c++11-narrowing register reserved-user-defined-literal'
    .split(' ')
    .map((name) => `-Wno-error=${name}`);

/** libstdc++ still has these. */
const REMOVED_FROM_LIBCXX = ['AUTO_PTR', 'BINDERS', 'UNARY_BINARY_FUNCTION'].map(
  (name) => `-D_LIBCPP_ENABLE_CXX17_REMOVED_${name}`,
);

function checkRequest(request: Request): void {
  const threads =
    request.flags.find((flag) => /^-(pthreads?|fopenmp(=.*)?)$/.test(flag)) ??
    ['USE_PTHREADS', 'PTHREADS', 'WASM_WORKERS', 'SHARED_MEMORY'].find((name) => isOn(request, name));
  if (threads !== undefined)
    throw new Error(
      `${threads} is refused, since each thread would get a rand() of its own. Build without it, and split the work with seedParallelTotal`,
    );
  if (/\.(html|wasm)$/.test(request.program ?? '') || (request.program && isOn(request, 'STANDALONE_WASM')))
    throw new Error(
      'the output must be JavaScript, which imports glibc-random. For a page, give -o NAME.mjs -sENVIRONMENT=web, and bundle that',
    );
}

/** 0 for 32 bits, 1 for 64, and 2 for 64 that are lowered to what every runtime has. */
function memoryModelOf({ settings, flags }: Request): string {
  return settings.get('MEMORY64') ?? (flags.includes('-m32') ? '0' : '2');
}

/** What compiling and linking must agree on. */
function commonFlags(request: Request): string[] {
  const hasOwnExceptions = [...request.settings.keys()].some((name) =>
    /EXCEPTION_(CATCHING|THROWING)|LONGJMP|ASYNCIFY/.test(name),
  );
  return [`-sMEMORY64=${memoryModelOf(request)}`, ...(hasOwnExceptions ? [] : ['-fwasm-exceptions'])];
}

function compileFlags(request: Request, compiler: Compiler): string[] {
  const { flags, compilesCxx } = request;
  const builtIn =
    flags.findLast((flag) => /^-f(no-builtin(-pow)?|builtin|freestanding)$/.test(flag)) ?? '-fbuiltin';
  const own = ['-isystem', ownFile('include/c'), '-include', ownFile('include/c/glibc-random-pow.h')];
  return [
    ...['-ffp-contract=off', '-fno-builtin-pow', '-fno-builtin-powf', ...own, ...LENIENCY],
    // A real that an int cannot hold then becomes INT_MIN, as on x86-64.
    ...['-Xclang', '-target-feature', '-Xclang', '-nontrapping-fptoint'],
    ...(builtIn === '-fbuiltin' ? [] : ['-D__GLIBC_RANDOM_NO_BUILTIN']),
    ...(compilesCxx ? REMOVED_FROM_LIBCXX : []),
    ...(compilesCxx && !flags.includes(KEEP_LIBCXX) ? libstdcxxFlags(compiler, own) : []),
  ];
}

/** The object whose functions stand in for musl's. */
function bridgeObject(request: Request, folder: string): string {
  // Rounding is exact in any library, and lgamma also sets a sign.
  const maths = FUNCTIONS.filter(({ name }) => !/^(round|rint|lgamma)$/.test(name)).map(
    ({ name, isFloat, call }) => `MATHS_${call.length}(${isFloat ? 'float' : 'double'}, ${name})`,
  );
  const parts = ['imported', 'reentrant', 'qsort'].map((name) =>
    readFileSync(ownFile(`c/${name}.c`), 'utf8'),
  );
  const source = [`#define MATHS ${maths.join(' ')}\n`, ...parts].join('');
  const { path, identity } = findCompiler('emcc');
  const flags = [
    `-sMEMORY64=${memoryModelOf(request)}`,
    '-O2',
    '-fPIC',
    '-fno-builtin',
    '-isystem',
    ownFile('include/c'),
  ];
  const object = join(folder, 'glibc-random.o');
  const compile = (): Buffer => {
    outputOf(path, [...flags, '-c', '-xc', '-', '-o', object], source);
    return readFileSync(object);
  };
  writeFileSync(object, cached(`emcc-${keyFor(identity, flags, source)}.o`, compile));
  return object;
}

function targetOf(request: Request, path: string): Target {
  const { flags, settings } = request;
  const isEsModule = path.endsWith('.mjs') || isOn(request, 'EXPORT_ES6');
  const isForPage = /web|worker|shell/.test(settings.get('ENVIRONMENT') ?? '');
  const hasOwnFiles =
    isForPage ||
    flags.some((flag) => /^--(preload|embed)-file/.test(flag)) ||
    hasAny(request, 'WASMFS', 'FILESYSTEM');
  return {
    path,
    isEsModule,
    isFactory: isEsModule || isOn(request, 'MODULARIZE'),
    factory: settings.get('EXPORT_NAME')?.replace(/['"]/g, '') ?? 'Module',
    isForPage,
    hasRealFiles: settings.has('NODERAWFS') ? isOn(request, 'NODERAWFS') : !hasOwnFiles,
    isCommand: !/\.[cm]?js$/.test(path) && !request.isForAutoconf,
  };
}

function hasAny({ settings }: Request, ...names: string[]): boolean {
  return names.some((name) => settings.has(name));
}

/** Those that go before the user's, whose own then win, and those that go after. */
function linkFlags(request: Request, target: Target, folder: string): [first: string[], last: string[]] {
  const file = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const [before, after] = frameFor(target);
  const first = [
    ...['-sALLOW_MEMORY_GROWTH', '-sMAXIMUM_MEMORY=4GB', '-sSTACK_SIZE=8MB', '-sEXIT_RUNTIME'],
    // With a maximum, Emscripten would otherwise give static arrays only 16 MB.
    ...(hasAny(request, 'INITIAL_MEMORY', 'TOTAL_MEMORY', 'IMPORTED_MEMORY', 'MAIN_MODULE')
      ? []
      : ['-sINITIAL_HEAP=16MB']),
    ...(target.isForPage ? [] : ['-sENVIRONMENT=node']),
    ...(target.hasRealFiles ? ['-sNODERAWFS'] : []),
    ...(target.isCommand ? ['-sSINGLE_FILE'] : []),
    ...['--js-library', file('library.js', libraryFor(target)), '--extern-pre-js', file('before.js', before)],
    `-Wl,--why-extract=${join(folder, 'extractions')}`,
  ];
  // A function in one of the user's archives wins only if our object comes after it. A Binaryen that is not
  // Emscripten's own gets a warning, which -Werror would make an error.
  return [
    first,
    [
      `-Wl,${bridgeObject(request, folder)}`,
      '--extern-post-js',
      file('after.js', after),
      '-Wno-version-check',
    ],
  ];
}

/**
 * Runs the compiler, and gives its status. Besides the compiler's own output, it writes only to a temporary folder and the cache.
 *
 * @throws Error if the arguments are refused, or a tool is missing or does not fit
 */
export async function runCompiler(
  name: 'emcc' | 'em++',
  args: readonly string[],
  warn: (message: string) => void,
  atEnd: AtEnd,
): Promise<number> {
  const request = readArguments(args, name === 'em++');
  checkRequest(request);
  const compiler = findCompiler(name);
  const target = request.program === undefined ? undefined : targetOf(request, request.program);
  if (target && memoryModelOf(request) === '2') checkBinaryen(compiler);
  return inTemporaryFolder(atEnd, async (folder) => {
    const [first, last] = target ? linkFlags(request, target, folder) : [[], []];
    const ours = [
      ...(request.compiles || target ? commonFlags(request) : []),
      ...(request.compiles ? compileFlags(request, compiler) : []),
      ...first,
    ];
    for (const warning of warningsOnFlags(request)) warn(warning);
    const child = spawn(compiler.path, [...ours, ...request.args, ...last], { stdio: 'inherit' });
    const release = atEnd(() => child.kill());
    const [status, signal] = (await once(child, 'exit').finally(release)) as [number | null, NodeJS.Signals];
    if (status !== 0 || !target || !existsSync(join(folder, 'extractions')))
      return status ?? 128 + constants.signals[signal];
    for (const warning of warningsOnSymbols(readFileSync(join(folder, 'extractions'), 'utf8'))) warn(warning);
    const stats = statSync(target.path, { throwIfNoEntry: false });
    if (target.isCommand && stats?.isFile()) chmodSync(target.path, stats.mode | ((stats.mode & 0o444) >> 2));
    return 0;
  });
}
