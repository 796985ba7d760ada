/** Where a command's bytes go: a stream, a file that appears whole or not at all, or a stretch of a shared file. */
import { randomUUID } from 'node:crypto';
import { accessSync, type BigIntStats, constants, rmSync } from 'node:fs';
import { type FileHandle, open, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError, writeAll } from '../../runtime/stdio/devices.js';
import { atEnd } from './cleanup.js';
import type { Destination } from './destination.js';

/** Takes bytes in order. A write resolves once its buffer may be used again, which is the back-pressure. */
export interface Output {
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<void>;
}

/** `action`, with its errors in the user's terms. */
async function writing<T>({ name }: Destination, action: () => Promise<T> | T): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw fileError('write', name, error);
  }
}

function toHandle(
  to: Destination,
  handle: FileHandle,
  start: number | null,
  finish: () => Promise<void>,
): Output {
  let written = 0;
  return {
    write: (bytes) =>
      writing(to, async () => {
        for (let done = 0; done < bytes.length; ) {
          const { bytesWritten } = await handle.write(
            bytes,
            done,
            bytes.length - done,
            start === null ? null : start + written,
          );
          done += bytesWritten;
          written += bytesWritten;
        }
      }),
    finish: () => writing(to, finish),
  };
}

/** Renaming over a file needs no right to it, and root may write any, so this is asked for by hand. */
function checkWritable({ path, existing }: Destination): void {
  if (existing === undefined) return;
  if (existing.isDirectory()) throw new Error('it is a folder');
  if ((existing.mode & 0o222n) === 0n) throw new Error('it is read-only');
  accessSync(path, constants.W_OK);
}

/** Refuses a destination that cannot be written, before any work is spent on it. It leaves no file. */
export function checkDestination(to: Destination): Promise<void> {
  return writing(to, () => {
    if (to.descriptor !== undefined) return;
    checkWritable(to);
    if (to.identity !== undefined) accessSync(dirname(to.path), constants.W_OK);
  });
}

/** Gives a new file the owner and mode of the one that it replaces, and says whether that was allowed. */
async function inherit(handle: FileHandle, { uid, gid, mode }: BigIntStats): Promise<boolean> {
  const own = await handle.stat({ bigint: true });
  if (own.uid !== uid || own.gid !== gid) {
    const isRefused = await handle.chown(Number(uid), Number(gid)).then(
      () => false,
      () => true,
    );
    if (isRefused) return false;
  }
  await handle.chmod(Number(mode & 0o7777n));
  return true;
}

async function copyInto(path: string, source: FileHandle): Promise<void> {
  const target = await open(path, 'r+');
  await target.truncate();
  await writeFile(target, source.createReadStream({ start: 0, autoClose: false }));
  await target.close();
}

/** Renames a file, unless the target is a mount of its own. */
async function isRenamed(from: string, to: string): Promise<boolean> {
  try {
    await rename(from, to);
    return true;
  } catch (error) {
    if (['EBUSY', 'EXDEV'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

/** Writes beside the file, and renames at the end. */
async function openReplacement(to: Destination): Promise<Output> {
  const { path, existing } = to;
  const temporary = join(dirname(path), `.${basename(path).slice(0, 48)}.${randomUUID()}.tmp`);
  const remove = (): void => rmSync(temporary, { force: true });
  const forget = atEnd(remove);
  const handle = await open(temporary, 'wx+', existing === undefined ? 0o666 : 0o600);
  return toHandle(to, handle, null, async () => {
    const canReplace = existing === undefined || (await inherit(handle, existing));
    if (canReplace) await handle.sync();
    // Another user's file keeps its owner, and a mounted one its place, only if the finished content is copied into it.
    if (!canReplace || !(await isRenamed(temporary, path))) await copyInto(path, handle);
    await handle.close();
    remove();
    forget();
  });
}

/** An output that replaces an ordinary file as a whole. A descriptor, a device or a pipe is written directly. */
export async function openOutput(to: Destination): Promise<Output> {
  const { descriptor } = to;
  if (descriptor !== undefined) {
    return {
      write: (bytes) => writing(to, () => writeAll(descriptor, bytes)),
      finish: async () => undefined,
    };
  }
  await checkDestination(to);
  return writing(to, async () => {
    if (to.identity !== undefined) return openReplacement(to);
    const device = await open(to.path, 'w');
    return toHandle(to, device, null, () => device.close());
  });
}

/** Writes from byte `start` of a file that others write too. Each sets the same `size`, so the order is free. */
export function openShared(to: Destination, start: number, size: number): Promise<Output> {
  return writing(to, async () => {
    checkWritable(to);
    const handle = await open(to.path, constants.O_WRONLY | constants.O_CREAT);
    if (to.identity !== undefined) await handle.truncate(size);
    return toHandle(to, handle, start, () => handle.close());
  });
}

/** Writes all of a small file. */
export async function writeWhole(to: Destination, content: string | Uint8Array): Promise<void> {
  const output = await openOutput(to);
  await output.write(typeof content === 'string' ? Buffer.from(content) : content);
  await output.finish();
}
