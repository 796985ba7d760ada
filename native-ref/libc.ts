/** Loads the addon that calls the real libc, if it has been built. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** Every function returns a number; the C++ files list them and their arguments. */
export type Libc = Record<
  string,
  (...args: (number | bigint | string | null | ArrayBufferView)[]) => number
> & {
  readonly version: string;
  /** The memory that holds state buffers, which `initstate` and `setstate` name by offset. */
  readonly arena: Uint8Array;
  /** libc's own buffer, which they name as -1. */
  readonly builtIn: Uint8Array;
};

const path = fileURLToPath(new URL('../build/Release/native_ref.node', import.meta.url));

/** The addon, or null. */
export const libc: Libc | null = existsSync(path) ? createRequire(import.meta.url)(path) : null;

/** Why {@link libc} may be null. */
export const NO_LIBC = 'the libc addon is not built (it needs glibc, a C++ compiler, make and Python)';

/** The addon, for scripts that cannot do without it. */
export function requireLibc(): Libc {
  if (libc === null) throw new Error(NO_LIBC);
  return libc;
}
