/** Lets a compiled program act in Node as a native process does, where Emscripten's own files and stack do not. */
import { BROKEN_PIPE_STATUS, descriptorDevice, patiently } from '../../runtime/stdio/devices.js';

/** What is used of Emscripten's `FS`. */
interface FileSystem {
  readonly streams: readonly Stream[];
  open(...args: unknown[]): Stream;
  llseek(stream: Stream, offset: number, whence: number): number;
}

interface Stream {
  readonly nfd: number;
  tty: boolean;
  /** Whether each call names its place in the file. */
  seekable: boolean;
}

/** Whether the compiled program is all that this process runs. */
let isWholeProcess = false;

/**
 * For the code that `glibc-random emcc` writes, and no other. Emscripten takes the standard streams for terminals and
 * all else for ordinary files, and loses what a full pipe does not take.
 *
 * @returns the `fs` for Emscripten to use, and whether stdout may keep whole lines back
 */
export function joinFiles(files: FileSystem): { fs: unknown; isBuffered: boolean } {
  const fs = process.getBuiltinModule('node:fs');
  const { open, llseek, streams } = files;
  const isFile = ({ nfd }: Stream): boolean => fs.fstatSync(nfd).isFile();
  for (const stream of streams.slice(0, 3)) stream.tty = descriptorDevice(stream.nfd).isTerminal;
  files.open = (...args): Stream => {
    const stream = open(...args);
    return Object.assign(stream, { seekable: isFile(stream) });
  };
  files.llseek = (stream, ...args): number => {
    if (stream.nfd === 0) stream.seekable ||= isFile(stream);
    return llseek(stream, ...args);
  };
  const waiting =
    (call: (...args: never[]) => number) =>
    (...args: never[]): number => {
      try {
        return patiently(() => call(...args));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(BROKEN_PIPE_STATUS);
        throw error;
      }
    };
  // Node, and a program that has imported this one, still need the standard streams.
  const closeSync = (descriptor: number): unknown => descriptor > 2 && fs.closeSync(descriptor);
  return {
    fs: { __proto__: fs, readSync: waiting(fs.readSync), writeSync: waiting(fs.writeSync), closeSync },
    isBuffered: isWholeProcess && !streams[1].tty,
  };
}

/** Calls lie on V8's stack, where one takes a few times its native size. Node's main thread has 1 MB. */
const STACK_MEGABYTES = 64;

/**
 * V8 never replaces a WebAssembly function that is running, so a loop in `main` would keep its first, slow code. A flag
 * that is set this late does not set those that it implies, and V8 may then crash, so only tested releases get any.
 */
const NO_SLOW_TIER = '--no-liftoff --no-wasm-dynamic-tiering';
const FLAGS_BY_RELEASE: Readonly<Record<number, string>> = {
  // The maths kernels need the last, which later releases have on.
  20: `${NO_SLOW_TIER} --experimental-wasm-relaxed-simd`,
  22: NO_SLOW_TIER,
  24: `${NO_SLOW_TIER} --no-wasm-deopt`,
  26: `${NO_SLOW_TIER} --no-wasm-deopt`,
};

function isMain(file: string): boolean {
  try {
    return process.getBuiltinModule('node:module').createRequire(file).resolve(process.argv[1]) === file;
  } catch {
    return false;
  }
}

/**
 * For the code that `glibc-random emcc` writes, and no other. If Node was started on this file, it starts the file
 * again, on a thread whose stack is deep enough for what a native program's 8 MB hold.
 *
 * @returns `moved` if it did so, `program` on that thread, and else `imported`
 */
export function placeOf(file: string): 'moved' | 'program' | 'imported' {
  const { Worker, isMainThread, parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  if (workerData?.glibcRandomProgram === file) {
    const { isDone } = workerData;
    // Only the main thread may change the folder.
    process.chdir = (folder): void => {
      const fs = process.getBuiltinModule('node:fs');
      fs.accessSync(`${folder}/.`, fs.constants.X_OK);
      parentPort?.postMessage(folder);
      Atomics.wait(isDone, 0, 0);
      isDone[0] = 0;
    };
    isWholeProcess = true;
    return 'program';
  }
  if (!isMainThread || !isMain(file)) return 'imported';
  const flags = FLAGS_BY_RELEASE[Number.parseInt(process.versions.node, 10)];
  if (flags) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  new Worker(file, {
    argv: process.argv.slice(2),
    workerData: { glibcRandomProgram: file, isDone },
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  })
    .on('message', (folder: string) => {
      process.chdir(folder);
      Atomics.store(isDone, 0, 1);
      Atomics.notify(isDone, 0);
    })
    .on('exit', (status) => {
      process.exitCode = status;
    });
  return 'moved';
}
