/** Reads the two traces side by side, with the draws as their common clock, and notes all that may be a slip. */
import { CallMatcher } from './calls.js';
import type { Spot } from './outputs.js';
import { KINDS } from './protocol.js';
import type { Trace } from './trace.js';

/** The first time that two stacks took the same draw. */
export interface Pair {
  /** From 0. */
  readonly draw: number;
  readonly stacks: readonly [c: number, port: number];
  /** The stacks of the draw before. */
  readonly before: readonly [c: number, port: number];
  /** The last draw that C's stack was seen to take before, or 0. */
  readonly lastAt: number;
}

/** A seeding call. */
export interface Seeding {
  readonly seed: number;
  readonly stack: number;
  readonly draws: number;
}

/** What is known of one side. */
export class Side {
  draws = 0;
  /** The last seeding of `random()`, and of rand48. */
  readonly seedings: (Seeding | undefined)[] = [];
  /** The draws made when the last equal line had been printed. */
  drawsAtLastLine = 0;
  /** The call that printed the byte that differs. */
  output: { readonly draws: number; readonly stack: number; readonly lines: number } | undefined;
  /** The last doubles that were formatted, up to that call. */
  readonly numbers: number[] = [];
  printedAt = -1;
  /** Whether the trace stands at a draw that the other side has yet to make. */
  isAtDraw = false;

  /** @param spot where its output differs, if its calls' counts of bytes can be held against that */
  constructor(
    readonly trace: Trace,
    private readonly spot: Spot | undefined,
  ) {}

  /** Takes an event that is no draw and no maths call. */
  note(): void {
    const { code, x, y, stack } = this.trace;
    const { draws, spot } = this;
    if ((code & ~0xfff) === KINDS.SEED) this.seedings[code & 0xff] = { seed: x, stack, draws };
    if (this.output !== undefined) return;
    if (code === KINDS.NUMBER && this.numbers.push(x) > 256) this.numbers.splice(0, 128);
    if (code !== KINDS.OUTPUT || spot === undefined) return;
    if (x > spot.byte) this.output = { draws, stack, lines: y };
    else if (x <= spot.start) [this.drawsAtLastLine, this.printedAt] = [draws, draws];
  }
}

/** The first draw that the two sides did not share. A side that has ended has no kind. */
export interface Parting {
  readonly draw: number;
  readonly kinds: readonly (number | undefined)[];
  readonly stacks: readonly [c: number, port: number];
  readonly before: readonly [c: number, port: number];
}

/** After this many new pairs of two known stacks, the sides have surely left each other. */
const MAX_CROSSINGS = 200;
const MAX_PAIRS = 20_000;

/** The stacks of this many of the latest draws are kept. */
const REMEMBERED = 0x40000;

/** How many draws are still read after a fault in a maths call, in case a slip in the draws caused it. */
export const AFTERMATH = 64;

/** One pass over two traces. */
export class Lockstep {
  readonly calls = new CallMatcher();
  readonly pairs: Pair[] = [];
  parting: Parting | undefined;
  /** The last count of draws at which both sides printed the same line. No slip that matters lies before it. */
  printedInStepAt = 0;
  private readonly seen = new Set<number>();
  private readonly known = [new Set<number>(), new Set<number>()];
  private crossings = 0;
  private readonly takenAt = new Float64Array(0x20000);
  private last: [number, number] = [0, 0];
  private readonly latest = new Int32Array(2 * REMEMBERED);
  /** A maths call of the port that waits for more of C, and draws of C that the port has jumped over. */
  private isCallHeld = false;
  private jumped = 0;

  /** @param end the draw at which to stop in any case */
  constructor(
    readonly c: Side,
    readonly port: Side,
    private readonly end: number,
  ) {}

  /** The last draw at which the two seemed to be in step. After a slip they can fall into step again by chance. */
  get inStepAt(): number {
    return Math.max(this.printedInStepAt, this.calls.inStepAt);
  }

  /** Takes C's next event, and says whether there was one. */
  private stepC(): boolean {
    const { c } = this;
    if (!c.trace.next()) return false;
    const kind = c.trace.code & ~0xfff;
    if (kind === KINDS.DRAW) c.isAtDraw = true;
    else if (kind === KINDS.MATH) this.calls.addC(c.trace, c.draws);
    else c.note();
    return true;
  }

  private stepPort(): boolean {
    const { port } = this;
    if (!port.trace.next()) return false;
    const kind = port.trace.code & ~0xfff;
    if (kind === KINDS.DRAW) port.isAtDraw = true;
    else if (kind === KINDS.MATH) this.isCallHeld = true;
    else if (kind === KINDS.JUMP) this.jumped += Math.max(0, port.trace.x);
    else port.note();
    return true;
  }

  private pair(cStack: number, portStack: number): void {
    const key = cStack * 0x20000 + portStack;
    if (cStack > 0 && portStack > 0 && !this.seen.has(key) && this.pairs.length < MAX_PAIRS) {
      this.seen.add(key);
      this.crossings += +(this.known[0].has(cStack) && this.known[1].has(portStack));
      this.known[0].add(cStack);
      this.known[1].add(portStack);
      this.pairs.push({
        draw: this.c.draws,
        stacks: [cStack, portStack],
        before: [...this.last],
        lastAt: this.takenAt[cStack],
      });
    }
    this.takenAt[cStack] = this.c.draws;
    const at = 2 * (this.c.draws % REMEMBERED);
    this.latest[at] = this.last[0] = cStack;
    this.latest[at + 1] = this.last[1] = portStack;
  }

  /** The two stacks of one of the latest draws. */
  stacksAt(draw: number): [number, number] {
    const at = 2 * (draw % REMEMBERED);
    const isKnown = draw >= 0 && draw < this.c.draws && draw >= this.c.draws - REMEMBERED;
    return isKnown ? [this.latest[at], this.latest[at + 1]] : [0, 0];
  }

  /** Both sides stand at a draw, or at their end. */
  private shareDraw(): void {
    const { c, port } = this;
    if (c.printedAt === c.draws && port.printedAt === c.draws) this.printedInStepAt = c.draws;
    if (this.jumped > 0 && c.isAtDraw) this.jumped--;
    else if (c.isAtDraw && port.isAtDraw && c.trace.code === port.trace.code && c.trace.x === port.trace.x) {
      this.pair(c.trace.stack, port.trace.stack);
      port.isAtDraw = false;
    } else {
      const [left, right] = [c, port].map(({ isAtDraw, trace }) => (isAtDraw ? trace : undefined));
      const kinds = [left, right].map((trace) => trace && trace.code & 0xff);
      this.parting = {
        draw: c.draws,
        kinds,
        stacks: [left?.stack ?? 0, right?.stack ?? 0],
        before: this.last,
      };
      return;
    }
    c.isAtDraw = false;
    port.draws = ++c.draws;
    this.calls.settle(c.draws);
  }

  private get isDone(): boolean {
    const { c, port, calls } = this;
    const faultAt = calls.fault?.port.draws ?? Number.POSITIVE_INFINITY;
    const havePrinted = c.output !== undefined && port.output !== undefined;
    return (
      this.parting !== undefined ||
      havePrinted ||
      this.crossings > MAX_CROSSINGS ||
      c.draws >= Math.min(this.end, faultAt + AFTERMATH + 1e5 * +(calls.fault?.kind === 'result'))
    );
  }

  /** Goes on until it needs more of one trace, which it gives, or is done. */
  private advance(): Trace | undefined {
    const { c, port, calls } = this;
    while (!this.isDone) {
      const canC = !c.isAtDraw && !c.trace.hasEnded;
      const canPort = !port.isAtDraw && !port.trace.hasEnded && (this.jumped === 0 || c.trace.hasEnded);
      if (this.isCallHeld && !(canC && calls.wantsMore(port.trace))) {
        this.isCallHeld = false;
        calls.addPort(port.trace, port.draws);
      } else if (canPort && !this.isCallHeld && (port.output === undefined || !canC)) {
        if (!this.stepPort()) return port.trace;
      } else if (canC) {
        if (!this.stepC()) return c.trace;
      } else if (c.isAtDraw || port.isAtDraw) this.shareDraw();
      else break;
    }
    calls.settle(Number.POSITIVE_INFINITY);
    return undefined;
  }

  async run(): Promise<void> {
    for (let trace = this.advance(); trace !== undefined; trace = this.advance()) await trace.refill();
  }
}
