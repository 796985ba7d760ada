/** Reads from a compiler's arguments what they ask for. */
import { existsSync, readFileSync } from 'node:fs';

/** Our one flag: it keeps Emscripten's own C++ library. */
export const KEEP_LIBCXX = '--keep-libcxx';

/** Flags whose value is the next argument. */
const TAKES_VALUE =
  /^(-[oIDULlxuzT]|-M[FTQJ]|-(include|imacros|isystem|idirafter|iquote|isysroot|target|mllvm)|-X\w+|--(sysroot|param|(extern-)?(pre|post)-js|js-library|(preload|embed|exclude|shell)-file|closure|closure-args|emit-tsd|cache|em-config|source-map-base|use-port))$/;

const SOURCE = /\.(c|i|m|h|S|s)$/;
const CXX_SOURCE = /\.(cc|cpp|cxx|c\+\+|CPP|CXX|CC|C|ii|mm|hh|hpp|hxx|H|cppm)$/;

/** What a command line asks for. */
export interface Request {
  /** The arguments to pass on. */
  readonly args: readonly string[];
  /** Its flags, with those of response files, and without their separate values. */
  readonly flags: readonly string[];
  /** Emscripten's `-s` settings. */
  readonly settings: ReadonlyMap<string, string>;
  readonly compiles: boolean;
  readonly compilesCxx: boolean;
  /** The file that it links, if it links a whole program. */
  readonly program: string | undefined;
  /** Whether Emscripten takes it for a test of autoconf's, and makes the program a command itself. */
  readonly isForAutoconf: boolean;
}

/** A response file holds further arguments. */
function expanded(arg: string): string[] {
  if (!arg.startsWith('@') || !existsSync(arg.slice(1))) return [arg];
  const words = readFileSync(arg.slice(1), 'utf8').match(/("[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** These choose an x86 processor, which clang refuses for WebAssembly. `-lc` would put musl in front of our functions. */
export const LEFT_OUT = /^(-m(arch|tune|cpu|fpmath)=(?!generic$|mvp$|bleeding-edge$|lime).*|-mfma|-lc)$/;

/** @param isCxx whether the command is `em++`, which takes every source for C++ */
export function readArguments(given: readonly string[], isCxx: boolean): Request {
  const [flags, inputs, settings] = [[] as string[], [] as string[], new Map<string, string>()];
  const values = new Map<string, string>();
  for (const words = given.flatMap(expanded); words.length > 0; ) {
    const word = words.shift() as string;
    const isApart = word === '-s' && /^[A-Z][A-Z\d_]+(=|$)/.test(words[0] ?? '');
    const [, no, name, value] =
      /^-s(NO_)?([A-Z][A-Z\d_]+)(?:=(.*))?$/s.exec(isApart ? `-s${words.shift()}` : word) ?? [];
    if (name !== undefined) settings.set(name, no ? String(Number(value === '0')) : (value ?? '1'));
    else if (TAKES_VALUE.test(word)) values.set(word, words.shift() ?? '');
    else if (/^-[ox]./.test(word)) values.set(word.slice(0, 2), word.slice(2));
    else (/^-./.test(word) ? flags : inputs).push(word);
  }
  const language = values.get('-x') ?? '';
  const compiles = inputs.some(
    (input) => language !== '' || input === '-' || SOURCE.test(input) || CXX_SOURCE.test(input),
  );
  const stopsEarly = flags.some((flag) =>
    /^(-[cSEMr]|-MM|-fsyntax-only|-shared|--precompile|--version|--help)$/.test(flag),
  );
  const isForAutoconf =
    Boolean(process.env.EMMAKEN_JUST_CONFIGURE) || inputs.some((input) => /^conftest\.c(pp)?$/.test(input));
  const output = values.get('-o') ?? (isForAutoconf ? 'a.out' : 'a.out.js');
  const isPart =
    stopsEarly ||
    settings.has('SIDE_MODULE') ||
    /\.(o|bc|so|[gp]ch)$/.test(output) ||
    language.endsWith('header');
  return {
    // gcc too looks in the system's own folder last, whatever it is told.
    args: given
      .filter((arg) => arg !== KEEP_LIBCXX && !LEFT_OUT.test(arg))
      .map((arg) => arg.replace(/^-I(?=\/usr\/include\/?$)/, '-idirafter')),
    flags: [...flags, ...values.keys()],
    settings,
    compiles,
    compilesCxx:
      compiles &&
      (language ? language.includes('++') : isCxx || inputs.some((input) => CXX_SOURCE.test(input))),
    program: inputs.length === 0 || isPart ? undefined : output,
    isForAutoconf,
  };
}

/** Whether a setting has been turned on. */
export function isOn({ settings }: Request, name: string): boolean {
  return !/^(0|false)$/i.test(settings.get(name) ?? '0');
}
