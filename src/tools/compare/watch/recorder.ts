/** The port's side of protocol.ts. */
import fs from 'node:fs';
import { isMainThread, Worker } from 'node:worker_threads';
import * as protocol from './protocol.js';
import { Records } from './records.js';

/** The real ones, taken before preload.ts watches them. */
const { appendFileSync, closeSync, existsSync, fstatSync, openSync, readFileSync } = fs;

/** How many calls of a stack count, and how deep a stack may be. */
const [FRAMES, MAX_DEPTH] = [6, 0x20000];
const MAX_STACKS = 0x10000;

/** Whether a seed is the time in seconds, or in milliseconds, which 32 bits may have cut. */
function isClock(seed: bigint): boolean {
  const now = Date.now();
  const isMilliseconds =
    Math.abs(Number(BigInt.asIntN(32, seed - BigInt(now)))) < 60_000 + 1000 * process.uptime();
  return isMilliseconds || Math.abs(Number(seed) - now / 1000) < protocol.NEAR_CLOCK;
}

/** Takes the events of one process. */
export class Recorder {
  readonly plan = protocol.readPlan(process.env);
  /** Whether this run is to explain a difference. */
  readonly isTracing = this.plan.quotas.length > 0;
  /** For each site, how many more of its results are wanted. */
  readonly left = new Int32Array(this.isTracing ? protocol.MAX_SITES : 0).fill(
    isMainThread ? this.plan.quotas[0] : 0,
  );
  /** The depth, and the sites of the calls that are under way. */
  readonly stack = new Int32Array(this.isTracing ? MAX_DEPTH : 1);
  /** The key of the output that each descriptor leads to. */
  readonly outputs = new Map([[1, protocol.STDOUT]]);
  role: 'unknown' | 'watched' | 'other' = 'unknown';
  private readonly drawRecords = new Records(8, 8192);
  private readonly events = new Records(protocol.EVENT_BYTES, 64);
  private readonly numbers = new Records(16, 4096);
  private readonly stacks = new Map<number, number>();
  private readonly families = new Map<number, { first: bigint; count: bigint }>();
  private readonly told = new Set<string>();
  private readonly parameters = new Float64Array(2);
  private readonly words = new Int32Array(this.parameters.buffer);
  private readonly sent = new Int32Array(4);
  private draws = 0;
  /** The count of draws at which something is next to be done. */
  private alarm = 0;
  private seedings = 0;
  private planned = 0;
  private windows = 0;
  private printed = 0;

  /** For an entry of the package to call as it loads, which is what tells the port from npm or tsx around it. */
  claim(): void {
    const { prefix, numbers } = this.plan;
    if (this.role !== 'unknown') return;
    this.role = 'other';
    try {
      if (!isMainThread) return;
      closeSync(openSync(`${prefix}.claim`, 'wx'));
    } catch {
      return;
    }
    this.role = 'watched';
    this.tell('claimed', process.pid, 1000 * performance.timeOrigin);
    if (numbers) this.numbers.open(openSync(`${prefix}.numbers`, 'w'));
    if (this.isTracing) {
      this.drawRecords.open(openSync(`${prefix}.draws`, fs.constants.O_WRONLY));
      this.events.open(openSync(`${prefix}.events`, 'w'));
    }
    if (this.plan.timed)
      new Worker(new URL('./watch-where.js', import.meta.url), { workerData: prefix, env: {}, execArgv: [] })
        .on('error', () => undefined)
        .unref();
    process.on('exit', () => {
      this.flush();
      this.tell('end', this.draws);
    });
  }

  tell(...fields: (string | number | bigint)[]): void {
    appendFileSync(`${this.plan.prefix}.log`, `${fields.join('\t')}\n`);
  }

  tellOnce(word: string): void {
    if (!this.told.has(word)) this.tell(word);
    this.told.add(word);
  }

  private flush(): void {
    for (const records of [this.drawRecords, this.events, this.numbers]) records.flush();
  }

  /** The number of the current stack, which is logged when it is new. */
  private stackNumber(): number {
    const { stack } = this;
    let key = 0;
    for (let at = stack[0]; at > 0 && at > stack[0] - FRAMES; at--)
      key = Math.imul((key ^ (key >>> 15)) + stack[at], 0x9e3779b1);
    return this.stacks.get(key >> 2) ?? this.newStack(key >> 2);
  }

  private newStack(key: number): number {
    const { stack, stacks } = this;
    if (stacks.size === MAX_STACKS) return 0;
    stacks.set(key, stacks.size + 1);
    this.tell(
      'stack',
      stacks.size,
      ...stack.slice(Math.max(1, stack[0] + 1 - FRAMES), stack[0] + 1).reverse(),
    );
    return stacks.size;
  }

  /**
   * The seed that stands for `given` when one is forced. The first of a family becomes the forced one. So that a slip in
   * the later ones still shows, one that is near the first keeps its distance from it, and any other stays as it is.
   * Only those from the clock, whose distances no two runs share, count up from the forced one.
   */
  private forcedSeed(family: number, given: bigint): bigint {
    const { first, count } = this.families.get(family) ?? { first: given, count: 0n };
    this.families.set(family, { first, count: count + 1n });
    const distance = isClock(given) ? count : given - first;
    return Math.abs(Number(distance)) < protocol.NEAR_SEEDS
      ? BigInt.asUintN(64, BigInt(this.plan.forced) + distance)
      : given;
  }

  /** The seed to use in place of the port's. A fixed one is a whole state, which is only told. */
  seeded(kind: protocol.DrawKind, given: bigint, isFixed = false): bigint {
    const family = protocol.DRAWS.indexOf(kind);
    let seed = this.plan.forced >= 0 && !isFixed ? this.forcedSeed(family, given) : given;
    if (this.role !== 'watched' || this.seedings === protocol.MAX_SEEDS) return seed;
    if (!isFixed) seed = this.plan.seeds[this.seedings] ?? seed;
    this.seedings++;
    this.tell('seed', family, given, seed, +isClock(given), this.draws, this.stackNumber());
    if (isFixed) this.tellOnce('own');
    return seed;
  }

  /** As {@link seeded}, for any argument. One that is no seed goes on as it is, to be refused or to stand for the default. */
  seedFor(kind: protocol.DrawKind, given: unknown, bits = 32): unknown {
    const whole = typeof given === 'number' ? Math.trunc(given) : given;
    if (typeof whole !== 'bigint' && !Number.isSafeInteger(whole)) return given;
    return this.seeded(kind, BigInt.asUintN(bits, BigInt(whole as number | bigint)));
  }

  private addDraw(kind: number, stack: number, word: number): void {
    const at = 2 * this.drawRecords.add();
    this.drawRecords.words[at] = kind + 256 * stack;
    this.drawRecords.words[at + 1] = word;
  }

  /** @param number an index into CALLS */
  called(number: number, first: number, second: number, holdsValue: boolean): void {
    if (this.role !== 'watched') return;
    const { parameters, words, sent } = this;
    parameters[0] = first;
    parameters[1] = second;
    for (let i = 0; i < 4; i++) if (words[i] !== sent[i]) this.addDraw(protocol.PARAMETER, i, words[i]);
    sent.set(words);
    this.addDraw(protocol.CALL, this.stackNumber(), number + 256 * Number(holdsValue));
  }

  /** @param kind an index into DRAWS, or JUMP */
  drawn(kind: number, word: number): void {
    if (this.draws >= this.alarm) this.wake();
    if (this.isTracing && this.role === 'watched') this.addDraw(kind, this.stackNumber(), word);
    this.draws += kind === protocol.JUMP ? word >>> 0 : 1;
  }

  /** A port that draws in blocks or jumps is not at the draw that C is at. */
  jumped(stride: number): void {
    if (stride < 0) this.tellOnce('ahead');
    else this.drawn(protocol.JUMP, stride);
  }

  private wake(): void {
    const { prefix, windows } = this.plan;
    if (this.role === 'other') this.tellOnce('others');
    if (this.draws >= windows[this.planned]) {
      this.planned++;
      this.openWindow();
    }
    this.alarm = Math.min(
      this.draws + protocol.LIMIT_PERIOD,
      windows[this.planned] ?? Number.POSITIVE_INFINITY,
    );
    if (this.role !== 'watched' || !existsSync(`${prefix}.limit`)) return;
    if (this.draws <= Number.parseInt(readFileSync(`${prefix}.limit`, 'utf8'), 10)) return;
    this.tell('stopped');
    process.exit(0);
  }

  private openWindow(): void {
    const { left, plan } = this;
    this.windows++;
    for (let site = 0; site < left.length; site++) left[site] = Math.max(left[site], plan.quotas[1]);
  }

  /** What a rewritten file calls. Only results that are numbers are kept, and comparisons of a number. */
  operation(site: number, a: unknown, b: unknown, result: unknown): void {
    const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
    if (this.left[site] > 0) this.left[site]--;
    if (!isNumber(result) && !(typeof result === 'boolean' && (isNumber(a) || isNumber(b)))) return;
    const { events } = this;
    const at = events.add();
    let code = 0;
    for (const [i, value] of [a, b, result].entries()) {
      if (typeof value === 'bigint') {
        events.longs[at + 2 + i] = value;
        code |= (value < 0n ? 1 + protocol.NEGATIVE : 1) << i;
      } else if (typeof value === 'number' || typeof value === 'boolean')
        events.doubles[at + 2 + i] = Number(value);
      else code |= protocol.MISSING << i;
    }
    events.words[2 * at] = code;
    events.words[2 * at + 1] = site;
    events.doubles[at + 1] = this.draws;
    events.doubles[at + 5] = this.windows;
  }

  formatted(output: number | undefined, value: number): void {
    if (!this.plan.numbers || output === undefined) return;
    const at = this.numbers.add();
    this.numbers.doubles[at] = output;
    this.numbers.doubles[at + 1] = value;
  }

  /** For a file that has been opened. `output` is its key, if it has one. */
  opened(descriptor: number, output: number): void {
    if (output > 0) this.outputs.set(descriptor, output);
    else this.outputs.delete(descriptor);
    // A file that is written anew passes its marks again.
    if (output === this.plan.target[0]) this.printed = Math.min(this.printed, fstatSync(descriptor).size);
  }

  /** For after each write. `backlog` bytes are still in a buffer. */
  wrote(descriptor: number, backlog: number): void {
    const [output, ...marks] = this.plan.target;
    if (
      this.role !== 'watched' ||
      this.outputs.get(descriptor) !== output ||
      (output === protocol.STDOUT && this.printed > marks[1])
    )
      return;
    const stats = fstatSync(descriptor);
    // Into a pipe, the bytes that are written are not those that were compared.
    if (!stats.isFile()) return;
    const now = stats.size + backlog;
    const before = this.printed;
    this.printed = Math.max(before, now);
    for (const [mark, byte] of marks.entries()) {
      if (byte < before || byte >= now) continue;
      this.flush();
      this.tell(
        'mark',
        mark,
        this.draws,
        this.stackNumber(),
        now - before,
        this.numbers.count,
        this.events.count,
      );
      if (mark === 0) this.openWindow();
    }
  }
}
