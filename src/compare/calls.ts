/**
 * Matches the port's maths calls with those of C. A compiler folds, merges and moves such calls, so they are matched
 * as sets, by function and arguments, and a call that only one side makes is no fault in itself.
 */
import * as math from '../math/index.js';
import { CallTable, hashOf, isSame, type MathCall, MEMORY } from './call-table.js';
import { FLOAT, FUNCTIONS, NATIVE } from './protocol.js';
import type { Trace } from './trace.js';

/** A call that went wrong: it gave other bits, or it got another argument than its partner in C. */
export interface MathFault {
  readonly kind: 'result' | 'argument';
  readonly c: MathCall | undefined;
  readonly port: MathCall;
}

type CallPair = readonly [c: MathCall, port: MathCall];

/** How many distinct calls C is read ahead for a match. */
const LOOK_AHEAD = MEMORY / 2;

/** How far, in draws and in calls, a partner may be from where it is expected. */
const [NEAR_DRAWS, NEAR_CALLS] = [2, 512];

/** So many calls out of step are no chance. */
const SURE_SHIFTS = 3;

const [POW, ROUND] = [FUNCTIONS.indexOf('pow'), FUNCTIONS.indexOf('round')];

/** How far apart the arguments of two calls are, relatively. */
export function argumentGap(a: MathCall, b: MathCall): number {
  const gap = (u: number, v: number): number =>
    isSame(u, v) ? 0 : Math.abs(u - v) / Math.max(Math.abs(u), Math.abs(v)) || 2;
  return Math.max(gap(a.x, b.x), gap(a.y, b.y));
}

/** Whether gcc turns this call into arithmetic. */
export function isFolded({ code, y }: Pick<MathCall, 'code' | 'y'>): boolean {
  return (code & 0xff) === POW && (y === 2 || y === -1);
}

/** What C gives for a call that it does not make at run time. */
export function foldedResult(call: MathCall): number {
  const { code, x, y } = call;
  if (isFolded(call)) return y === 2 ? x * x : 1 / x;
  return (math as unknown as Record<string, (x: number, y: number) => number>)[FUNCTIONS[code & 0xff]](x, y);
}

/** Takes the calls of both sides, and keeps the first fault. */
export class CallMatcher {
  fault: MathFault | undefined;
  /** The first `pow` that C alone called and on which JavaScript's `**`, which cannot be watched, differs. */
  lonePow: MathCall | undefined;
  /** The latest count of draws at which both sides made the same new call. */
  inStepAt = 0;
  /** The first two calls of which C's takes floats and the port's doubles. */
  widened: CallPair | undefined;
  private readonly offsets = new Map<number, { readonly usual: Set<number>; count: number }>();
  private readonly shifts: CallPair[] = [];
  private readonly table = new CallTable();
  private lastMatched = -1;
  private checked = 0;
  private readonly ordinals = [0, 0];
  /** The port's calls that have no match yet, each with where C's was expected. */
  private readonly waiting: { call: MathCall; near: number }[] = [];
  private readonly harmless = new Set<number>();

  /** The first call that both sides made with one of them further on in the draws than it usually is there. */
  get shift(): CallPair | undefined {
    return this.shifts.length >= SURE_SHIFTS ? this.shifts[0] : undefined;
  }

  private find({ code }: Pick<MathCall, 'code'>, x: number, y: number): number {
    return this.table.find(code & 0xff, x, y, this.lastMatched + 1);
  }

  addC(trace: Trace, draws: number): void {
    this.table.add(trace, draws, this.ordinals[0]++);
  }

  /** Whether more of C should be read before this call of the port is taken. */
  wantsMore(trace: Trace): boolean {
    const lead = this.table.count - this.lastMatched;
    const reach = isFolded(trace) ? NEAR_CALLS : LOOK_AHEAD;
    return this.fault === undefined && lead < reach && this.find(trace, trace.x, trace.y) < 0;
  }

  addPort({ code, x, y, result, stack }: Trace, draws: number): void {
    const call = { code, x, y, result, stack, draws, ordinal: this.ordinals[1]++ };
    if (this.match(call) || this.harmless.has(hashOf(code & 0xff, x, y) + x)) return;
    this.waiting.push({ call, near: this.lastMatched });
    this.settle(draws);
  }

  /** C may make a call before or after a draw in the same expression, so only a change of the offset is a sign. */
  private noteOffset(c: MathCall, port: MathCall): void {
    const key = (c.stack * 0x20000 + port.stack) * 256 + (c.code & 0xff);
    const seen = this.offsets.get(key) ?? { usual: new Set(), count: 0 };
    const offset = (c.draws - port.draws) | 0;
    if (seen.count === 0) this.offsets.set(key, seen);
    if (seen.count++ < (port.stack === 0 ? 64 : 1)) seen.usual.add(offset);
    else if (!seen.usual.has(offset) && this.shifts.length < SURE_SHIFTS) this.shifts.push([c, port]);
  }

  private match(port: MathCall): boolean {
    const { table } = this;
    const { x, y } = port;
    const exact = this.find(port, x, y);
    const place = exact >= 0 ? exact : this.find(port, Math.fround(x), Math.fround(y));
    if (place < 0) return false;
    const c = table.at(place);
    const isFloat = (c.code & FLOAT) !== 0;
    if (exact < 0 && !isFloat) return false;
    if (table.isOpen(place)) {
      if (c.draws === port.draws && this.waiting.length === 0) this.inStepAt = c.draws;
      this.lastMatched = Math.max(this.lastMatched, place);
      this.noteOffset(c, port);
      table.close(place);
    }
    if (isFloat && !(port.code & FLOAT)) this.widened ??= [c, port];
    // A port may round the result to float itself.
    if (this.fault === undefined && !isSame(isFloat ? Math.fround(port.result) : port.result, c.result)) {
      this.settle(Number.POSITIVE_INFINITY, port.ordinal);
      const hasOtherZero = (x === 0 && !Object.is(x, c.x)) || (y === 0 && !Object.is(y, c.y));
      this.fault ??= { kind: hasOtherZero ? 'argument' : 'result', c, port };
    }
    return true;
  }

  /** The call of C that has no match and is most like this one. */
  private partnerOf(port: MathCall, near: number, portDraws: number): MathCall | undefined {
    const { table, lastMatched } = this;
    const end = Math.min(table.count, near + LOOK_AHEAD);
    let best: MathCall | undefined;
    for (let place = near - NEAR_CALLS, seen = 0; place < end && seen < NEAR_CALLS; place++) {
      if (!table.isOpen(place)) continue;
      const c = table.at(place);
      if ((c.code & 0xff) !== (port.code & 0xff) || Math.abs(c.draws - port.draws) > NEAR_DRAWS) continue;
      seen++;
      const isPassed = place < lastMatched || c.draws < portDraws || lastMatched === near;
      if (isPassed && (best === undefined || argumentGap(c, port) < argumentGap(best, port))) best = c;
    }
    return best;
  }

  /** What is wrong with a call that C has not made, if anything. */
  private judge(port: MathCall, near: number, draws: number): MathFault | undefined {
    const isNative = (port.code & NATIVE) !== 0;
    const c = isFolded(port) ? undefined : this.partnerOf(port, near, draws);
    if (c !== undefined && (c.draws === port.draws || argumentGap(c, port) < 1e-3 || !isNative))
      return { kind: 'argument', c, port };
    const canBeChecked = (isFolded(port) || isNative) && (port.code & 0xff) !== ROUND && !(port.code & FLOAT);
    return canBeChecked && !isSame(port.result, foldedResult(port))
      ? { kind: 'result', c: undefined, port }
      : undefined;
  }

  /** Judges the waiting calls whose match can no longer come, now that the port has made `draws` draws. */
  settle(draws: number, before = Number.POSITIVE_INFINITY): void {
    const { waiting, harmless } = this;
    while (waiting.length > 0) {
      const { call: port, near } = waiting[0];
      const isDue =
        draws > port.draws + NEAR_DRAWS ||
        waiting.length > NEAR_CALLS ||
        this.lastMatched > near + NEAR_CALLS;
      if (!isDue || port.ordinal >= before) break;
      waiting.shift();
      if (this.match(port) || this.fault !== undefined) continue;
      this.fault = this.judge(port, near, draws);
      if (!isFolded(port) && harmless.size < MEMORY)
        harmless.add(hashOf(port.code & 0xff, port.x, port.y) + port.x);
    }
    this.findLonePow(draws);
  }

  private findLonePow(draws: number): void {
    const { table } = this;
    for (; this.lonePow === undefined && this.checked < table.count; this.checked++) {
      const place = this.checked;
      if (!table.isOpen(place)) continue;
      const c = table.at(place);
      const mayStillMatch = c.draws + NEAR_DRAWS >= draws && place + NEAR_CALLS > this.lastMatched;
      if (mayStillMatch && table.count - place < LOOK_AHEAD) return;
      if ((c.code & 0xff) !== POW) continue;
      if (!isSame(c.code & FLOAT ? Math.fround(c.x ** c.y) : c.x ** c.y, c.result)) this.lonePow = c;
    }
  }
}
