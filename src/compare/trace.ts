/** Reads the events of one watched program from its pipe. */
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { EVENT_BYTES } from './protocol.js';

/** The fields are those of the event that {@link next} came to. */
export class Trace {
  code = 0;
  stack = 0;
  x = 0;
  y = 0;
  result = 0;
  hasEnded = false;
  private readonly socket: Socket;
  private readonly chunks: AsyncIterator<Buffer>;
  /** Held open until the program has ended, since a pipe with no writer yet looks as if it had. */
  private writer: number | undefined;
  private bytes: Buffer = Buffer.alloc(0);
  private view: DataView = new DataView(new ArrayBuffer(0));
  private at = 0;

  /** @throws Error if the system cannot make a named pipe */
  constructor(private readonly path: string) {
    execFileSync('mkfifo', ['-m', '600', path], { stdio: 'ignore' });
    this.socket = new Socket({
      fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
      writable: false,
    });
    this.writer = openSync(path, constants.O_WRONLY);
    this.chunks = this.socket[Symbol.asyncIterator]();
  }

  /** Moves to the next event, if one has been read already. */
  next(): boolean {
    const { view, at } = this;
    if (at + EVENT_BYTES > view.byteLength) return false;
    this.code = view.getInt32(at, true);
    this.stack = view.getInt32(at + 4, true);
    this.x = view.getFloat64(at + 8, true);
    this.y = view.getFloat64(at + 16, true);
    this.result = view.getFloat64(at + 24, true);
    this.at += EVENT_BYTES;
    return true;
  }

  /** Waits for more, or for the end. */
  async refill(): Promise<void> {
    const { done, value } = await this.chunks.next();
    this.hasEnded = done === true;
    if (done) return;
    this.bytes = this.at < this.bytes.length ? Buffer.concat([this.bytes.subarray(this.at), value]) : value;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.at = 0;
  }

  /** To call when the program has ended. */
  expectEnd(): void {
    if (this.writer !== undefined) closeSync(this.writer);
    this.writer = undefined;
  }

  /** Tells the program that no more events are wanted, and takes those that are on their way until `stopped`. */
  async close(stopped: Promise<unknown>): Promise<void> {
    rmSync(this.path, { force: true });
    const drain = async (): Promise<void> => {
      while (!(await this.chunks.next()).done);
    };
    await Promise.race([
      stopped,
      drain().then(
        () => stopped,
        () => stopped,
      ),
    ]);
    this.expectEnd();
    this.socket.destroy();
  }
}
