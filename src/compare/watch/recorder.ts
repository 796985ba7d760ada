/** The port's side of protocol.ts. */
import { closeSync, constants, existsSync, openSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { writeAll } from '../../stdio/devices.js';
import { BURST, BURST_PERIOD, EVENT_BYTES, KINDS, MAX_SEEDS, OPENING, type Plan } from '../protocol.js';
import { callSites, keyOf, placeOf } from './stacks.js';

/** The function that the port called. Stacks start at its caller. */
export type Callee = (...args: never[]) => unknown;

const BUFFERED = 2048;
const MAX_STACKS = 0x8000;

/** Takes the events of one process. */
export class Recorder {
  /** Whether events are wanted at all, or only seeds. */
  readonly isTracing: boolean;
  private role: 'unknown' | 'watched' | 'other' | 'other, and told' = 'unknown';
  private logFile = -1;
  private traceFile = -1;
  private readonly doubles = new Float64Array((BUFFERED * EVENT_BYTES) / 8);
  private readonly words = new Int32Array(this.doubles.buffer);
  private count = 0;
  private readonly stacks = new Map<number, number>();
  private readonly counts = { draws: 0, calls: 0, seedings: 0, printed: 0 };

  /** @param library the folder of the package's own files */
  constructor(
    private readonly prefix: string,
    readonly plan: Plan,
    private library: string,
  ) {
    this.isTracing = existsSync(`${prefix}.trace`);
  }

  /** For an entry of the package to call as it loads, which is what tells the port from npm or tsx around it. */
  claim(library: string): void {
    this.library = library;
    if (this.role !== 'unknown') return;
    this.role = 'other';
    try {
      if (!isMainThread) return;
      closeSync(openSync(`${this.prefix}.claim`, 'wx'));
    } catch {
      return;
    }
    this.role = 'watched';
    this.logFile = openSync(`${this.prefix}.log`, 'a');
    if (!existsSync(`${this.prefix}.trace`)) return;
    this.traceFile = openSync(`${this.prefix}.trace`, constants.O_WRONLY);
    process.on('exit', () => this.flush());
  }

  private log(...fields: (string | number)[]): void {
    writeAll(this.logFile, Buffer.from(`${fields.join('\t')}\n`));
  }

  private flush(): void {
    if (this.traceFile < 0) return;
    writeAll(this.traceFile, new Uint8Array(this.doubles.buffer, 0, this.count * EVENT_BYTES));
    this.count = 0;
    // Once the pipe has lost its name, nothing more is wanted.
    if (!existsSync(`${this.prefix}.trace`)) this.traceFile = -1;
  }

  /** The number of the current stack, which is logged when it is new. */
  private stackNumber(callee: Callee): number {
    const sites = callSites(callee);
    const key = keyOf(sites);
    if (!this.stacks.has(key) && this.stacks.size < MAX_STACKS) {
      this.stacks.set(key, this.stacks.size + 1);
      this.log('stack', this.stacks.size, ...sites.flatMap((site) => placeOf(site, this.library) ?? []));
    }
    return this.stacks.get(key) ?? 0;
  }

  /** @param callee given if the event is to have a stack */
  event(code: number, callee: Callee | undefined, x: number, y = 0, result = 0): void {
    if (this.traceFile < 0) return;
    const stack = callee === undefined ? 0 : this.stackNumber(callee);
    const at = 4 * this.count++;
    this.words[2 * at] = code;
    this.words[2 * at + 1] = stack;
    this.doubles[at + 1] = x;
    this.doubles[at + 2] = y;
    this.doubles[at + 3] = result;
    if (this.count === BUFFERED) this.flush();
  }

  /** Whether the port's own code made the current call, and not Node or a package. */
  isCalledByPort(callee: Callee): boolean {
    return this.traceFile >= 0 && placeOf(callSites(callee)[0], this.library) !== undefined;
  }

  /** The seed to use in place of the port's. `stream` is 0 for `random()` and 1 for rand48. */
  seeded(stream: number, given: number, callee: Callee): number {
    const { plan, counts } = this;
    const wanted = plan.forced >= 0 ? plan.forced : given;
    if (this.role !== 'watched') return wanted;
    const seed = plan.seeds[counts.seedings] ?? wanted;
    if (counts.seedings < MAX_SEEDS) this.log('seed', seed);
    this.event(KINDS.SEED | stream, counts.seedings++ < OPENING ? callee : undefined, seed);
    return seed;
  }

  /** @param callee left out for one of many draws that a single call makes */
  drawn(kind: number, value: number, callee?: Callee): void {
    if (this.role === 'other') {
      this.role = 'other, and told';
      closeSync(openSync(`${this.prefix}.others`, 'w'));
    }
    const draws = this.counts.draws++;
    const hasStack =
      draws < OPENING || (draws >= this.plan.from && draws < this.plan.to) || draws % BURST_PERIOD < BURST;
    this.event(KINDS.DRAW | kind, hasStack ? callee : undefined, value);
  }

  jumped(draws: number): void {
    this.counts.draws += Math.max(0, draws);
    this.event(KINDS.JUMP, undefined, draws);
  }

  computed(code: number, x: number, y: number, result: number, callee: Callee): void {
    if (this.traceFile < 0) return;
    const calls = this.counts.calls++;
    this.event(
      KINDS.MATH | code,
      calls < OPENING || calls === this.plan.call ? callee : undefined,
      x,
      y,
      result,
    );
  }

  wrote(bytes: number, lines: number, callee: Callee): void {
    const { counts, plan } = this;
    const isWanted = counts.printed <= plan.byte && plan.byte < counts.printed + bytes;
    counts.printed += bytes;
    this.event(KINDS.OUTPUT, isWanted ? callee : undefined, counts.printed, lines);
    if (isWanted) this.flush();
  }
}
