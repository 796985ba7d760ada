/** Opens files by the modes of glibc's `fopen`: the real ones, or those of the program that `runProgram` runs. */
import { checkString, show } from '../../core/checks.js';
import { type Descriptor, type Device, descriptorDevice, fileError, hasFiles } from './devices.js';
import { type Host, type Mode, Stream } from './stream.js';

/** The host of the program that is running, if any. */
export const running: { host?: Host | undefined } = {};

/** As in glibc, only the six letters after the first count, and one that is not known is passed over. */
function toMode(mode: string): Mode {
  checkString('mode', mode);
  const [kind, more] = [mode[0], mode.slice(1, 7)];
  if (kind !== 'r' && kind !== 'w' && kind !== 'a')
    throw new RangeError(`mode must be one of r, w and a, with any of + and x after it, got ${show(mode)}`);
  if (mode.includes(',ccs=')) throw new RangeError(`mode must name no character set, got ${show(mode)}`);
  return { kind, isUpdate: more.includes('+'), isExclusive: kind !== 'r' && more.includes('x') };
}

/** C++ closes a stream where its variable ends, and a port seldom does. So only this many keep their descriptors. */
const MAX_HELD = 128;

/** For each of those, oldest first, what gives its descriptor up. */
const held = /* @__PURE__ */ new Set<() => void>();

/** A descriptor that may be given up, and is then opened again when it is needed. */
function lentDescriptor(first: number, path: string, flags: string, beforeClosing: () => void): Descriptor {
  const { closeSync, fstatSync, openSync, realpathSync } = process.getBuiltinModule('node:fs');
  const [place, { ino }] = [realpathSync(path), fstatSync(first)];
  let descriptor: number | undefined;
  const close = (): void => {
    held.delete(giveUp);
    if (descriptor !== undefined) closeSync(descriptor);
    descriptor = undefined;
  };
  const giveUp = (): void => {
    try {
      beforeClosing();
    } finally {
      close();
    }
  };
  const hold = (opened: number): number => {
    descriptor = opened;
    held.add(giveUp);
    if (held.size > MAX_HELD) [...held][0]();
    return opened;
  };
  const reopen = (): number => {
    const opened = openSync(place, flags === 'w' ? 'r+' : flags);
    if (fstatSync(opened).ino === ino) return hold(opened);
    closeSync(opened);
    throw new Error(
      `it was replaced while over ${MAX_HELD} streams were open; close those that are done with`,
    );
  };
  hold(first);
  return { get: () => descriptor ?? reopen(), close };
}

function openReal(path: string, { kind, isUpdate, isExclusive }: Mode, onRest?: () => void): Device {
  if (!hasFiles()) throw new Error('files need Node, Bun or Deno, or runProgram');
  const fs = process.getBuiltinModule('node:fs');
  const flags = `${kind}${isExclusive ? 'x' : ''}${isUpdate ? '+' : ''}`;
  const opened = fs.openSync(path, flags);
  const mayLend = onRest !== undefined && fs.fstatSync(opened).isFile() && !/^\/(dev|proc)\//.test(path);
  return descriptorDevice(mayLend ? lentDescriptor(opened, path, flags, onRest) : opened, kind === 'a');
}

/** @param isForCxx whether the stream may never be closed @throws Error, naming the cause */
export function openStream(path: string, given: string, isForCxx = false): Stream {
  checkString('path', path);
  const [mode, name] = [toMode(given), JSON.stringify(path)];
  let device: Device;
  const stream = new Stream(
    name,
    mode.isUpdate ? 'update' : mode.kind === 'r' ? 'read' : 'write',
    () => device,
  );
  try {
    device =
      running.host?.open(path, mode) ?? openReal(path, mode, isForCxx ? () => stream._rest() : undefined);
  } catch (error) {
    throw fileError('open', name, error);
  }
  if (mode.kind === 'a' && !mode.isUpdate) stream._seek((opened) => opened.size());
  return stream;
}
