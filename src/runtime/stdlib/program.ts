/** Runs a port's `main` as a new process would, without one. */
import { checkFunction, checkObject, show } from '../../core/checks.js';
import { globalRandom } from '../../glibc/global-engines.js';
import { toBytes } from '../stdio/bytes.js';
import { fflush, stdout } from '../stdio/functions.js';
import { Content, Files, fileDevice, Output } from './memory-files.js';

/** What a program is given. */
export interface ProgramOptions {
  /** Empty by default. */
  readonly stdin?: string | Uint8Array | undefined;
  /** The only files that it sees, by name. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined;
  /** Gets the text of stdout as it comes, a line or a flush at a time. It is then not kept. */
  readonly onStdout?: ((text: string) => void) | undefined;
  /** The same for stderr. */
  readonly onStderr?: ((text: string) => void) | undefined;
}

/** What a program has left. */
export interface ProgramResult {
  /** From 0 to 255. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Every file, also those that it was given. */
  readonly files: Record<string, Uint8Array>;
}

function toContent(name: string, given: unknown): Content {
  if (typeof given === 'string') return new Content(toBytes(given));
  if (ArrayBuffer.isView(given) && Reflect.get(given, 'BYTES_PER_ELEMENT') === 1)
    return new Content(new Uint8Array(given as Uint8Array));
  throw new TypeError(`${name} must be a string or a Uint8Array, got ${show(given)}`);
}

/** What `exit` throws where it cannot end a process. */
class Exit extends Error {
  constructor(status: number) {
    super(`the program has called exit(${status})`);
  }
}

/**
 * Ends the program, and flushes every stream. Under {@link runProgram} and in a page it does so by throwing, so no
 * `catch` may swallow that.
 *
 * @param status of which the low 8 bits count
 */
export function exit(status = 0): never {
  if (typeof status !== 'number') throw new TypeError(`status must be a number, got ${show(status)}`);
  stdout._system.exit(status & 255);
  throw new Exit(status & 255);
}

/** Checks and copies all that is given. The result runs the program. */
function prepare(main: () => unknown, options: ProgramOptions): () => Promise<ProgramResult> {
  checkFunction('main', main);
  checkObject('options', options);
  const { stdin = '', files: given = {}, onStdout, onStderr } = options;
  checkObject('files', given);
  for (const [name, listener] of Object.entries({ onStdout, onStderr }))
    if (listener !== undefined) checkFunction(name, listener);
  const [out, err] = [new Output(onStdout), new Output(onStderr)];
  const devices = [fileDevice(toContent('stdin', stdin)), out.device, err.device];
  const files = new Files(
    new Map(['stdin', 'stdout', 'stderr'].map((name, i) => [`/dev/${name}`, devices[i]])),
  );
  for (const [name, content] of Object.entries(given))
    files.add(name, toContent(`the file ${show(name)}`, content));
  return async () => {
    let result: ProgramResult | undefined;
    const finish = (status: number): ProgramResult => {
      if (result === undefined) fflush(null);
      result ??= { status, stdout: out.end(), stderr: err.end(), files: files.copies() };
      return result;
    };
    let onExit: (status: number) => void;
    const exited = new Promise<number>((resolve) => {
      onExit = resolve;
    });
    const end = (status: number): never => {
      onExit(finish(status).status);
      throw new Exit(status);
    };
    const restorers = [
      stdout._system.start(devices, { open: (path, mode) => files.open(path, mode), exit: end }),
      globalRandom._startAnew?.(),
    ];
    try {
      const returned = await Promise.race([exited, enter(main)]);
      return finish(typeof returned === 'number' ? returned & 255 : 0);
    } catch (error) {
      if (result !== undefined) return result;
      finish(1);
      throw error;
    } finally {
      for (const restore of restorers) restore?.();
    }
  };
}

/** Whether the first, synchronous part of a `main` is running. */
let isInMain = false;

async function enter(main: () => unknown): Promise<unknown> {
  isInMain = true;
  try {
    return main();
  } finally {
    isInMain = false;
  }
}

let lastTurn: Promise<unknown> | undefined;

/**
 * Runs `main` with unseeded generators, fresh standard streams and files of its own, and then puts back what was
 * there, also after an error, which it passes on. Calls take turns. A number that `main` returns is the status.
 *
 * @example
 * const { stdout } = await runProgram(() => void printf('%d\n', rand())); // '1804289383\n'
 */
export async function runProgram(main: () => unknown, options: ProgramOptions = {}): Promise<ProgramResult> {
  if (isInMain)
    throw new Error('runProgram cannot be called by a program that it runs, since calls take turns');
  const turn = Promise.resolve(lastTurn).then(prepare(main, options));
  lastTurn = turn.then(
    () => undefined,
    () => undefined,
  );
  return turn;
}
