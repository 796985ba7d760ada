/** Reads the draws of both sides side by side, and notes which two stacks take each. */
import { closeSync } from 'node:fs';
import { makePipe, type Pipe } from '../../host/pipes.js';
import { ALGORITHMS } from '../watch/calls.js';
import { CALL, DRAWS, type DrawKind, JUMP, PARAMETER } from '../watch/protocol.js';
import { type Call, CallMatcher, type CallMismatch } from './calls.js';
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
  readonly call: CallMismatch | undefined;
}

/** How many pairs are kept, and how many calls between two draws. */
const [MAX_PAIRS, MAX_CALLS] = [20_000, 100_000];

/** One side's draws, as they come through its pipe. */
export class DrawStream {
  words = new Int32Array(0);
  at = 0;
  /** How many draws it is still ahead by a jump. */
  jumped = 0;
  /** Those since its last draw. */
  readonly calls: Call[] = [];
  private readonly parameters = new Float64Array(2);
  private readonly parameterWords = new Int32Array(this.parameters.buffer);
  private readonly pipe: Pipe;
  private readonly chunks: AsyncIterator<Buffer>;
  private rest: Buffer = Buffer.alloc(0);

  constructor(prefix: string) {
    this.pipe = makePipe(`${prefix}.draws`);
    this.chunks = this.pipe.reader[Symbol.asyncIterator]();
  }

  /** Takes the calls that are at hand, and tells whether it then stands at a draw or in a jump. */
  isReady(): boolean {
    for (const { words, parameters } = this; this.jumped === 0 && this.at < words.length; this.at += 2) {
      const [kind, stack, word] = [words[this.at] & 255, words[this.at] >> 8, words[this.at + 1]];
      if (kind === PARAMETER) this.parameterWords[stack] = word;
      else if (kind !== CALL) return true;
      // Ordering fewer than two items changes nothing.
      else if (this.calls.length < MAX_CALLS && (word >= ALGORITHMS.length || parameters[0] > 1))
        this.calls.push({
          number: word & 255,
          first: parameters[0],
          second: parameters[1],
          holdsValue: word > 255,
          stack,
        });
    }
    return this.jumped > 0;
  }

  /** Waits until it stands at a draw, and tells whether it does. */
  async fill(): Promise<boolean> {
    while (!this.isReady()) {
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
export class Lockstep {
  private readonly pairs: Pair[] = [];
  private mismatch: Pairing['mismatch'];
  private readonly matcher = new CallMatcher();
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

  /** Takes the draws that both have at hand, up to a jump, a call or a mismatch. */
  private advance(): void {
    const { c, port, partners, last } = this;
    const [left, right] = [c.words, port.words];
    for (; c.at < left.length && port.at < right.length; c.at += 2, port.at += 2, this.draws++) {
      const cWord = left[c.at];
      const portWord = right[port.at];
      if ((cWord & 255) >= PARAMETER || (portWord & 255) >= PARAMETER) return;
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

  private matchCalls(): void {
    const { c, port } = this;
    if (c.calls.length > 0) this.matcher.match(this.draws, { c: c.calls, port: port.calls }, this.last);
    c.calls.length = 0;
    port.calls.length = 0;
  }

  /** What they have shown. The calls after the last draw count only if the port `hasArrived` at the difference. */
  pairing(hasArrived: boolean): Pairing {
    if (hasArrived && this.mismatch === undefined) this.matchCalls();
    return { pairs: this.pairs, mismatch: this.mismatch, call: this.matcher.mismatch };
  }

  /** Reads both to their ends. */
  async run(): Promise<void> {
    const sides = [this.c, this.port];
    const isJumping = (side: DrawStream): boolean => side.jumped > 0 || (side.words[side.at] & 255) === JUMP;
    while (this.mismatch === undefined) {
      const goOn = await Promise.all(sides.map((side) => side.fill()));
      if (goOn.includes(false)) break;
      while (this.mismatch === undefined && this.c.isReady() && this.port.isReady()) {
        this.matchCalls();
        if (sides.some(isJumping)) this.passJump();
        else this.advance();
      }
    }
    await Promise.all(sides.map((side) => side.drain()));
  }
}
