/** Finds the programs of this machine. */
import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** What changes when a file is replaced; undefined if there is no such file. */
export function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${path} ${stats.size} ${stats.mtimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

/** The path of a program, as a shell would find it. */
export function findProgram(name: string): string | undefined {
  const folders = name.includes('/') ? ['.'] : (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => resolve(folder, name)).find(identityOf);
}
