/** Where a command's bytes go: stdout, a file that appears whole or not at all, or a stretch of a shared file. */
import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError } from './file-error.js';

/** Takes bytes in order. A write resolves once its buffer may be used again, which is the back-pressure. */
export interface Output {
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
}

/** Standard output. Writes to it can finish at once, so each yields to the event loop, or no signal would be seen. */
export const STDOUT: Output = {
  write: (bytes) =>
    new Promise((resolve, reject) =>
      process.stdout.write(bytes, (error) => (error ? reject(error) : setImmediate(resolve))),
    ),
  finish: async () => undefined,
};

/** When stdout is redirected this leads to an ordinary file, which must not be replaced under the shell. */
export const STDOUT_PATH = '/dev/stdout';

function toHandle(
  path: string,
  handle: FileHandle,
  start: number | null,
  finish: () => Promise<void>,
): Output {
  let written = 0;
  return {
    async write(bytes) {
      for (let done = 0; done < bytes.length; ) {
        const position = start === null ? null : start + written;
        const { bytesWritten } = await handle
          .write(bytes, done, bytes.length - done, position)
          .catch(fileError('write', path));
        done += bytesWritten;
        written += bytesWritten;
      }
    },
    finish: () => finish().catch(fileError('write', path)),
  };
}

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Makes sure that `path` is gone when the process ends, by any way that it can notice. */
function removeAtExit(path: string): void {
  if (!process.listeners('exit').includes(removeUnfinished)) {
    process.on('exit', removeUnfinished);
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.once(signal, () => {
        removeUnfinished();
        process.kill(process.pid, signal);
      });
    }
  }
  unfinished.add(path);
}

/** Writes beside `path` and renames at the end. A device or a pipe cannot be replaced, and is written directly. */
export async function openAtomic(path: string): Promise<Output> {
  if (path === STDOUT_PATH) return STDOUT;
  const existing = await stat(path).catch(() => null);
  if (existing !== null && !existing.isFile()) {
    const device = await open(path, 'w').catch(fileError('write', path));
    return toHandle(path, device, null, () => device.close());
  }
  const target = existing === null ? path : await realpath(path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomUUID()}.tmp`);
  removeAtExit(temporary);
  const handle = await open(temporary, 'wx', existing?.mode).catch(fileError('write', path));
  return toHandle(path, handle, null, async () => {
    await handle.sync();
    await handle.close();
    await rename(temporary, target);
  });
}

/** Writes from byte `start` of a file that others write too. Each sets the same `size`, so the order is free. */
export async function openShared(path: string, start: number, size: number): Promise<Output> {
  const handle = await open(path, constants.O_WRONLY | constants.O_CREAT).catch(fileError('write', path));
  if ((await handle.stat()).isFile()) await handle.truncate(size).catch(fileError('write', path));
  return toHandle(path, handle, start, () => handle.close());
}

/** Writes all of a small file. */
export async function writeWhole(output: Output, content: string | Uint8Array): Promise<void> {
  await output.write(typeof content === 'string' ? Buffer.from(content) : content);
  await output.finish();
}
