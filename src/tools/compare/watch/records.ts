/** A file of records of a fixed size, with those that are yet to be written. */
import { writeSync } from 'node:fs';

/** The real one, taken before preload.ts watches it. */
const write = writeSync;

/** Until the file is opened, records are kept, since the port's first files may run before it is known to be the port. */
export class Records {
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly longs: BigInt64Array;
  /** How many records there have been. */
  count = 0;
  private length = 0;
  private file = -1;
  private kept: Uint8Array[] = [];

  constructor(
    private readonly size: number,
    private readonly room: number,
  ) {
    const buffer = new ArrayBuffer(size * room);
    [this.words, this.doubles, this.longs] = [
      new Int32Array(buffer),
      new Float64Array(buffer),
      new BigInt64Array(buffer),
    ];
  }

  open(file: number): void {
    this.file = file;
  }

  /** Makes room for a record, and gives the index of its first double. */
  add(): number {
    if (this.length === this.room) this.flush();
    this.count++;
    return (this.length++ * this.size) >> 3;
  }

  flush(): void {
    const bytes = new Uint8Array(this.words.buffer, 0, this.length * this.size);
    this.length = 0;
    if (this.file < 0) {
      if (this.kept.length < 1000) this.kept.push(bytes.slice());
      return;
    }
    for (const part of [...this.kept.splice(0), bytes])
      for (let done = 0; done < part.length; ) done += write(this.file, part, done);
  }
}
