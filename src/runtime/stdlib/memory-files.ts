/** The files and the outputs of a program that `runProgram` runs. They lie in memory. */
import { decode } from '../stdio/bytes.js';
import { type Device, USUAL_BLOCK } from '../stdio/devices.js';
import type { Mode } from '../stdio/stream.js';

/** Bytes that can grow. */
export class Content {
  length: number;

  constructor(private room: Uint8Array = new Uint8Array(0)) {
    this.length = room.length;
  }

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.length);
  }

  put(bytes: Uint8Array, at = this.length): void {
    const end = at + bytes.length;
    if (end > this.room.length) {
      const grown = new Uint8Array(Math.max(end, 2 * this.room.length));
      grown.set(this.bytes);
      this.room = grown;
    }
    this.room.fill(0, this.length, at).set(bytes, at);
    this.length = Math.max(this.length, end);
  }
}

/** An open file. */
export function fileDevice(content: Content, isAppending = false): Device {
  const device = {
    isTerminal: false,
    isFile: true,
    isAppending,
    blockBytes: USUAL_BLOCK,
    offset: 0,
    write(bytes: Uint8Array): void {
      if (bytes.length === 0) return;
      if (isAppending) device.offset = content.length;
      content.put(bytes, device.offset);
      device.offset += bytes.length;
    },
    read(bytes: Uint8Array): number {
      const next = content.bytes.subarray(device.offset, device.offset + bytes.length);
      bytes.set(next);
      device.offset += next.length;
      return next.length;
    },
    seek(offset: number): void {
      device.offset = offset;
    },
    size: () => content.length,
    close: () => undefined,
  };
  return device;
}

/** How many bytes at the end may be the start of a character. */
function unfinished(bytes: Uint8Array): number {
  const back = [1, 2, 3].find((count) => (bytes[bytes.length - count] & 0xc0) !== 0x80) ?? 0;
  return Math.clz32(~bytes[bytes.length - back] << 24) > back && back <= bytes.length ? back : 0;
}

/** stdout or stderr. With a listener it is a terminal, which shows each line as it comes, and keeps nothing. */
export class Output {
  readonly device: Device;
  private waiting = new Content();
  private hasEnded = false;

  constructor(private readonly listener: ((text: string) => void) | undefined) {
    const write = (bytes: Uint8Array): void => {
      if (!this.hasEnded) this.waiting.put(bytes);
      if (listener !== undefined) this.tell(unfinished(this.waiting.bytes));
    };
    this.device = { ...fileDevice(new Content()), isFile: false, isTerminal: listener !== undefined, write };
  }

  private tell(kept: number): void {
    const { bytes } = this.waiting;
    if (bytes.length === kept) return;
    this.waiting = new Content(bytes.slice(bytes.length - kept));
    this.listener?.(decode(bytes.subarray(0, bytes.length - kept)));
  }

  /** Gives the text that was kept. Whatever is written later is dropped. */
  end(): string {
    this.hasEnded = true;
    if (this.listener !== undefined) this.tell(0);
    return decode(this.waiting.bytes);
  }
}

/** One spelling for each file: `./a`, `b/../a` and `a` are one. */
function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return (path.startsWith('/') ? '/' : '') + parts.join('/');
}

/** Files by name. There are no folders, so any name can be made. */
export class Files {
  private readonly all = new Map<string, { name: string; content: Content }>();

  /** @param devices those that are no files, by their names */
  constructor(private readonly devices: ReadonlyMap<string, Device>) {}

  add(name: string, content: Content): Content {
    this.all.set(normalised(name), { name, content });
    return content;
  }

  open(path: string, { kind, isExclusive }: Mode): Device {
    const name = normalised(path);
    if (name === '/dev/null') return fileDevice(new Content());
    const [device, found] = [this.devices.get(name), this.all.get(name)?.content];
    if (device !== undefined) return device;
    if (name === '' || (kind === 'r' && !found))
      throw Object.assign(new Error('no such file or directory'), { code: 'ENOENT' });
    if (isExclusive && found) throw Object.assign(new Error('file already exists'), { code: 'EEXIST' });
    const content = found ?? this.add(name, new Content());
    if (kind === 'w') content.length = 0;
    return fileDevice(content, kind === 'a');
  }

  /** A copy of each. */
  copies(): Record<string, Uint8Array> {
    return Object.fromEntries(
      Array.from(this.all.values(), ({ name, content }) => [name, content.bytes.slice()]),
    );
  }
}
