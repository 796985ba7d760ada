/** Reads the draws of both sides side by side, and notes which two stacks take each. */
import { closeSync } from 'node:fs';
import { DRAWS, type DrawKind, JUMP } from '../watch/protocol.js';
import { makePipe, type Pipe } from './pipes.js';
import type { Both } from './sides.js';

/** The first time that two stacks took the same draw. */
export interface Pair {
  /** From 0. */
  readonly draw: number;
  readonly stacks: Both<number>;
  /** The stacks of the draw before. */
  readonly before: Both<number>;
}

/** What the two streams of draws have shown. */
export interface Pairing {
  readonly pairs: readonly Pair[];
  /** The first draw that had other values on the two sides. */
  readonly mismatch: (Pair & { readonly kinds: Both<DrawKind> }) | undefined;
}

const MAX_PAIRS = 20_000;

/** One side's draws, as they come through its pipe. */
export class DrawStream {
  words = new Int32Array(0);
  at = 0;
  /** How many draws it is still ahead by a jump. */
  jumped = 0;
  private readonly pipe: Pipe;
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(prefix: string) {
    this.pipe = makePipe(`${prefix}.draws`);
    this.chunks = this.pipe.reader[Symbol.asyncIterator]();
  }

  /** Waits until it stands at a draw, and tells whether it does. */
  async fill(): Promise<boolean> {
    while (this.at === this.words.length && this.jumped === 0) {
      const { done, value } = await this.chunks.next();
      if (done) return false;
      const bytes = Buffer.concat([this.rest, value]);
      const length = bytes.length & ~7;
      [this.words, this.at] = [new Int32Array(new Uint8Array(bytes.subarray(0, length)).buffer), 0];
      this.rest = bytes.subarray(length);
    }
    return true;
  }

  /** Lets the program go on, whatever it draws. */
  async drain(): Promise<void> {
    while (!(await this.chunks.next()).done);
  }

  /** To call when the program has ended. Until then, a pipe with no writer yet would look as if it had. */
  expectEnd(): void {
    closeSync(this.pipe.writer);
  }
}

/** One pass over two streams. */
export class Lockstep implements Pairing {
  readonly pairs: Pair[] = [];
  mismatch: Pairing['mismatch'];
  draws = 0;
  private readonly seen = new Set<number>();
  /** For each stack of C, the port's that it last met, which spares most look-ups. */
  private readonly partners = new Int32Array(0x20000);
  private readonly last = { c: 0, port: 0 };

  constructor(
    private readonly c: DrawStream,
    private readonly port: DrawStream,
  ) {}

  private pairAt(cWord: number, portWord: number): Pair {
    return { draw: this.draws, stacks: { c: cWord >> 8, port: portWord >> 8 }, before: { ...this.last } };
  }

  /** Takes the draws that both have at hand, up to a jump or a mismatch. */
  private advance(): void {
    const { c, port, partners, last } = this;
    const [left, right] = [c.words, port.words];
    for (; c.at < left.length && port.at < right.length; c.at += 2, port.at += 2, this.draws++) {
      const cWord = left[c.at];
      const portWord = right[port.at];
      if ((cWord & 255) === JUMP || (portWord & 255) === JUMP) return;
      if ((cWord ^ portWord) & 255 || left[c.at + 1] !== right[port.at + 1]) {
        this.mismatch = {
          ...this.pairAt(cWord, portWord),
          kinds: { c: DRAWS[cWord & 255], port: DRAWS[portWord & 255] },
        };
        return;
      }
      if (partners[cWord >> 8] !== portWord >> 8) {
        const key = (cWord >> 8) * 0x20000 + (portWord >> 8);
        if (!this.seen.has(key) && this.seen.size < MAX_PAIRS) this.pairs.push(this.pairAt(cWord, portWord));
        if (this.seen.size < MAX_PAIRS) this.seen.add(key);
        partners[cWord >> 8] = portWord >> 8;
      }
      last.c = cWord >> 8;
      last.port = portWord >> 8;
    }
  }

  /** A jump on one side stands for as many draws or jumps on the other. */
  private passJump(): void {
    const sides = [this.c, this.port];
    for (const side of sides) {
      if (side.jumped > 0) continue;
      side.jumped = (side.words[side.at] & 255) === JUMP ? side.words[side.at + 1] >>> 0 : 1;
      side.at += 2;
    }
    const common = Math.min(this.c.jumped, this.port.jumped);
    for (const side of sides) side.jumped -= common;
    this.draws += common;
  }

  /** Reads both to their ends. */
  async run(): Promise<void> {
    const sides = [this.c, this.port];
    const isJumping = (side: DrawStream): boolean => side.jumped > 0 || (side.words[side.at] & 255) === JUMP;
    const hasMore = (side: DrawStream): boolean => side.jumped > 0 || side.at < side.words.length;
    while (this.mismatch === undefined) {
      const goOn = await Promise.all(sides.map((side) => side.fill()));
      if (goOn.includes(false)) break;
      while (this.mismatch === undefined && sides.every(hasMore)) {
        if (sides.some(isJumping)) this.passJump();
        else this.advance();
      }
    }
    await Promise.all(sides.map((side) => side.drain()));
  }
}
