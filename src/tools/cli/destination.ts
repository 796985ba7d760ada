/** What a path that the user gave leads to. Files are told apart by what they are, not by what they are called. */
import { type BigIntStats, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileError } from '../../runtime/stdio/devices.js';

/** A place to write to. */
export interface Destination {
  /** The user's own name for it, for messages. */
  readonly name: string;
  /** Equal for two names of one ordinary file, whether it exists yet or not. Pipes and devices have none. */
  readonly identity: string | undefined;
  /** An open descriptor that leads there. Such a file belongs to the shell, and must not be replaced. */
  readonly descriptor: number | undefined;
  /** The path with every link followed. */
  readonly path: string;
  readonly existing: BigIntStats | undefined;
}

const MAX_LINKS = 40;

function identityOf(stats: BigIntStats): string {
  return `${stats.dev}:${stats.ino}`;
}

/** A descriptor as a destination. */
export function atDescriptor(descriptor: number, name: string): Destination {
  const existing = fstatSync(descriptor, { bigint: true });
  return {
    name,
    identity: existing.isFile() ? identityOf(existing) : undefined,
    descriptor,
    path: name,
    existing,
  };
}

/** Follows links, also one that leads nowhere yet. It stops at a name for one of this process's descriptors. */
function follow(given: string): string | number {
  let path = given;
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = realpathSync.native(dirname(path));
    if (
      [`/proc/${process.pid}/fd`, `/proc/${process.pid}/task/${process.pid}/fd`, '/dev/fd'].includes(folder)
    ) {
      return Number(basename(path));
    }
    path = join(folder, basename(path));
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const target = readlinkSync(path);
    // Not `join`, which would take a ".." off by name, past a link.
    path = isAbsolute(target) ? target : `${folder}/${target}`;
  }
  return path;
}

/** Where `given` leads; "-" is stdout. @throws Error if its folder cannot be reached */
export function findDestination(given: string): Destination {
  const name = given === '-' ? 'stdout' : JSON.stringify(given);
  try {
    const existing = given === '-' ? undefined : statSync(given, { bigint: true, throwIfNoEntry: false });
    if (given === '' || (existing === undefined && given.endsWith('/'))) throw new Error('it names no file');
    const path = given === '-' ? 1 : follow(given);
    if (typeof path === 'number') return atDescriptor(path, name);
    const identity = existing === undefined ? path : existing.isFile() ? identityOf(existing) : undefined;
    const standard = [1, 2].map((descriptor) => atDescriptor(descriptor, name));
    return (
      standard.find((stream) => identity !== undefined && stream.identity === identity) ?? {
        name,
        identity,
        descriptor: undefined,
        path: identity === undefined ? given : path,
        existing,
      }
    );
  } catch (error) {
    throw fileError('write', name, error);
  }
}

/** Whether both are one ordinary file. */
export function isSameFile(a: Destination | undefined, b: Destination | undefined): boolean {
  return a?.identity !== undefined && a.identity === b?.identity;
}
