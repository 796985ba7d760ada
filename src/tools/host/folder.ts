/** A temporary folder that does not outlive its command. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AtEnd } from './command.js';

/** Gives `use` a new folder, and removes that folder alone when `use` has settled or the process ends. */
export async function inTemporaryFolder<Result>(
  atEnd: AtEnd,
  use: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'glibc-random-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = atEnd(remove);
  try {
    return await use(folder);
  } finally {
    remove();
    forget();
  }
}
