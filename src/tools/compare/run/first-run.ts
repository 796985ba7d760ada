/** The run that compares the outputs. It watches only what costs little: seeds, the count of draws, and files. */
import { createReadStream, readFileSync, writeFileSync } from 'node:fs';
import { PassThrough, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import type { Plan } from '../watch/protocol.js';
import { type Log, readLog, type Word } from './log.js';
import { type Comparison, compareOutputs, type Surplus } from './outputs.js';
import type { Runner } from './runner.js';
import { type Both, both, NAMES, OTHER, SIDES, type Side } from './sides.js';
import { Trial } from './trial.js';

/** The faster program may get this many bytes ahead, so that it mostly ends, and then shows how far the other may go. */
const READ_AHEAD = 0x200000;

/** How long, in milliseconds, a program that is no longer needed may go on, to finish the files that it writes. */
const GRACE = 2000;

/** After this many milliseconds with no new equal line, the wait is explained. */
const PATIENCE = 5000;

/** The count of draws at which a side is stopped, once the other has ended after `draws`. */
export function limitAfter(draws: number): number {
  return 4 * draws + 20_000_000;
}

/** An engine leaves its name or its multiplier in a program, whatever is inlined or stripped. */
function hidesEngines({ program }: Log): boolean {
  try {
    const binary = readFileSync(program as string);
    const marks = [
      'mersenne_twister_engine',
      'linear_congruential_engine',
      Buffer.from('dfb00899', 'hex'),
      Buffer.from('e91966a95a6f02b5', 'hex'),
    ];
    return (
      binary.includes('libstdc++') &&
      !binary.includes('glibc_random_drawn') &&
      marks.some((mark) => binary.includes(mark))
    );
  } catch {
    return false;
  }
}

/** The two sides run side by side, unless the plan says `alone`. With `--strict`, each stdout is also kept in PREFIX.out. */
export class FirstRun {
  readonly trials: Both<Trial>;
  /** Undefined if the time ran out. */
  stdout: Comparison | undefined;
  surplus: Surplus | undefined;
  /** How many lines were equal. */
  lines = 0;
  /** Whether the C program has one of C++'s engines, and was built without the flags that let it be watched. */
  hidesEngines = false;
  /** How many milliseconds it took to know the answer. */
  duration = 0;
  private lastNews = performance.now();

  constructor(
    private readonly runner: Runner,
    private readonly plan: Plan,
  ) {
    const prefixes = runner.newRun();
    this.trials = both((side) => new Trial(runner, side, prefixes[side]));
  }

  /** The side whose log has this word, if any has. */
  sideWith(word: Word): Side | undefined {
    return SIDES.find((side) => this.trials[side].log.words.has(word));
  }

  private get isStopped(): boolean {
    return Boolean(this.sideWith('outside') ?? this.sideWith('unsaved'));
  }

  private readLogs(): void {
    for (const side of SIDES) this.trials[side].log = readLog(this.trials[side].prefix);
    this.hidesEngines = hidesEngines(this.trials.c.log);
  }

  /** Once a side has ended well, the other is told where to stop, if their draws count alike. */
  private async limitOther(side: Side): Promise<void> {
    const [own, other] = [this.trials[side], this.trials[OTHER[side]]];
    const ending = await own.program?.ended;
    if (other.ending !== undefined) return;
    this.readLogs();
    const { draws, words } = own.log;
    const isSure =
      (ending?.status === 0 || words.has('exited')) && !words.has('others') && !words.has('ahead');
    if (draws && isSure && !this.hidesEngines)
      writeFileSync(`${other.prefix}.limit`, String(limitAfter(draws)));
  }

  private start(side: Side, isKept = this.runner.setting.isStrict): Readable {
    const stdout = this.trials[side].start(this.plan, isKept);
    this.limitOther(side).catch(() => undefined);
    return stdout.pipe(new PassThrough({ readableHighWaterMark: READ_AHEAD }));
  }

  private describeWait(): string {
    const running = SIDES.filter((side) => this.trials[side].program && !this.trials[side].ending);
    const state = running.length === 1 ? `only ${NAMES[running[0]]} is` : 'both are';
    return `${this.lines} lines are equal so far, and ${state} still running`;
  }

  /** What `task` gives; undefined if the time runs out, the disk fills, or a watcher stops its program first. */
  private async patiently<Result>(task: Promise<Result>): Promise<Result | undefined> {
    const { deadline, onWait } = this.runner.setting;
    const advice = '--timeout sets a limit. A filter such as grep holds lines back, which --ignore does not';
    let timer: NodeJS.Timeout | undefined;
    const interrupted = new Promise<undefined>((resolve) => {
      timer = setInterval(() => {
        if (performance.now() > deadline || this.isStopped || !this.runner.hasRoom()) resolve(undefined);
        if (performance.now() - this.lastNews < PATIENCE) return;
        this.lastNews = Number.POSITIVE_INFINITY;
        onWait(`${this.describeWait()}. ${advice}`);
      }, 100);
    });
    task.catch(() => undefined);
    const result = await Promise.race([task, interrupted]).finally(() => clearInterval(timer));
    const { prefix, ending } = this.trials.port;
    // A port that outlasts the time limit gets a second to tell at which line it is.
    if (performance.now() < deadline || ending || !readLog(prefix).isWatched) return result;
    writeFileSync(`${prefix}.where`, '');
    for (let tries = 20; tries > 0 && !readLog(prefix).busyAt; tries--) await setTimeout(50);
    return result;
  }

  private async compare(streams: Both<Readable>): Promise<Comparison> {
    const comparison = await compareOutputs(streams, this.runner.reading, (equal) => {
      [this.lines, this.lastNews] = [equal, Math.max(this.lastNews, performance.now())];
    });
    this.lines = comparison.lines;
    // A program whose output has ended may yet fail.
    await Promise.all(
      SIDES.map((side) => comparison.spots[side].hasEnded && this.trials[side].program?.ended),
    );
    return comparison;
  }

  /** The port runs to its end, and what it did outside its copy is undone, before the original starts. */
  private async portAlone(): Promise<Readable | undefined> {
    const { port } = this.trials;
    const drained = pipeline(this.start('port', true), new PassThrough().resume());
    const hasEnded = await this.patiently(drained.then(() => port.program?.ended));
    await port.close(0);
    return hasEnded && createReadStream(`${port.prefix}.out`);
  }

  /** @param onKnown is called as soon as the outputs are compared, before the programs are stopped */
  async run(onKnown: () => void): Promise<void> {
    const { runner } = this;
    const start = performance.now();
    runner.setting.onStage(() => this.describeWait());
    const port = this.plan.alone ? await this.portAlone() : this.start('port');
    this.stdout = port && (await this.patiently(this.compare({ c: this.start('c'), port })));
    this.duration = performance.now() - start;
    this.readLogs();
    if (runner.hasRoom()) onKnown();
    const graceEnd = performance.now() + (this.stdout && !this.isStopped ? GRACE : 0);
    const graceLeft = (): number => Math.max(0, graceEnd - performance.now());
    const surplus = this.stdout?.findSurplus().catch(() => undefined);
    this.surplus = await Promise.race([surplus, setTimeout(graceLeft(), undefined, { ref: false })]);
    await Promise.all(SIDES.map((side) => this.trials[side].close(graceLeft())));
    if (!runner.hasRoom(runner.copies.c.replacedBytes + runner.copies.port.replacedBytes))
      throw runner.noRoom();
    if (this.sideWith('unsaved'))
      throw runner.noRoom('a file that was about to be changed could not be saved there');
  }
}
