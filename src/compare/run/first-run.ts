/** The run that compares the outputs. It watches only what costs little: seeds, the count of draws, and files. */
import { createReadStream, createWriteStream, readFileSync, writeFileSync } from 'node:fs';
import { PassThrough, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import type { Plan } from '../watch/protocol.js';
import type { Version } from './copy.js';
import { type Log, readLog } from './log.js';
import { type Comparison, compareOutputs, type Surplus } from './outputs.js';
import { changesOutside, undoOutside } from './outside.js';
import type { Ending, Program, Stderr } from './program.js';
import type { Runner } from './runner.js';
import { type Both, both, NAMES, OTHER, SIDES, type Side } from './sides.js';

/** How one side's first run went. */
export interface Trial {
  readonly prefix: string;
  readonly log: Log;
  /** Undefined if it had to be stopped. */
  readonly ending: Ending | undefined;
  /** Whether it came to its own end, with any status. */
  readonly isWhole: boolean;
  readonly stderr: Stderr;
  /** Why it cannot be watched, if it cannot. */
  readonly blindness: string | undefined;
  /** What it made, changed or removed; nothing as long as it runs. */
  readonly changes: readonly Version[];
}

/** What the first run gave. */
export interface FirstRun {
  /** Undefined if the time ran out. */
  readonly stdout: Comparison | undefined;
  readonly surplus: Surplus | undefined;
  /** How many lines were equal. */
  readonly lines: number;
  readonly trials: Both<Trial>;
  /** Whether the C program has one of C++'s engines, and was built without the flags that let it be watched. */
  readonly hidesEngines: boolean;
  /** How many milliseconds it took to know the answer. */
  readonly duration: number;
}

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

function blindnessOf(side: Side, { isWatched }: Log, { shim }: Runner): string | undefined {
  if (isWatched) return undefined;
  if (side === 'port')
    return 'it does not run on Node and load glibc-random by that name; if it is bundled, mark the package as external';
  return 'problem' in shim
    ? shim.problem
    : 'it is linked statically, or is a program of the system; build it without -static';
}

class Attempt {
  private readonly prefixes: Both<string>;
  private readonly programs: Partial<Record<Side, Program>> = {};
  private readonly changes: Partial<Record<Side, Version[]>> = {};
  /** For each side, what ends its program and its writing of PREFIX.out. */
  private readonly closers: Partial<Record<Side, (grace: number) => Promise<void>>> = {};
  private lines = 0;
  private lastNews = performance.now();
  private hasRoom = true;
  private isStopped = false;

  constructor(
    private readonly runner: Runner,
    private readonly plan: Plan,
  ) {
    this.prefixes = runner.newRun();
  }

  /** Once a side has ended well, the other is told where to stop, if their draws count alike. */
  private onEnd(side: Side, { status }: Ending): void {
    const { draws, words } = readLog(this.prefixes[side]);
    this.isStopped ||= words.has('outside') || words.has('unsaved');
    const isSure = (status === 0 || words.has('exited')) && !words.has('others') && !words.has('ahead');
    const isRunning = this.programs[OTHER[side]]?.ending === undefined;
    if (draws && isSure && isRunning && !hidesEngines(readLog(this.prefixes.c)))
      writeFileSync(`${this.prefixes[OTHER[side]]}.limit`, String(limitAfter(draws)));
  }

  /** Starts a side, and gives its stdout. If it `isKept`, that also goes to PREFIX.out. */
  private start(side: Side, isKept: boolean): Readable {
    const { runner } = this;
    const prefix = this.prefixes[side];
    const forget = runner.setting.atEnd(() => undoOutside(prefix));
    const program = runner.launch(side, prefix, this.plan);
    this.programs[side] = program;
    const limited = program.ended.then((ending) => this.onEnd(side, ending)).catch(() => undefined);
    const spool = new PassThrough();
    const kept =
      isKept &&
      pipeline(program.stdout.pipe(spool), createWriteStream(`${prefix}.out`)).catch(() => {
        this.hasRoom = false;
      });
    this.closers[side] = async (grace) => {
      this.closers[side] = undefined;
      program.stdout.unpipe().resume();
      await program.stop(grace);
      await Promise.all([limited, spool.end(), kept]);
      let isKeptInPlace = false;
      try {
        this.changes[side] = [...runner.copies[side].changes(prefix), ...changesOutside(prefix)];
        isKeptInPlace = side === 'c' && this.trial(side).isWhole;
      } finally {
        forget();
        if (!isKeptInPlace) undoOutside(prefix);
      }
    };
    return program.stdout;
  }

  private trial(side: Side): Trial {
    const [program, prefix] = [this.programs[side], this.prefixes[side]];
    const log = readLog(prefix);
    const ending = program?.wasCut ? undefined : program?.ending;
    const hasCrashed =
      ending === undefined ||
      (log.words.has('exited') ? ending.text.startsWith('SIG') : ending.status >= 126);
    return {
      prefix,
      log,
      ending,
      isWhole: !hasCrashed && !log.words.has('stopped'),
      stderr: {
        head: program?.stderr.head ?? '',
        tail: this.runner.reading.userText(program?.stderr.tail ?? ''),
      },
      blindness: blindnessOf(side, log, this.runner),
      changes: this.changes[side] ?? [],
    };
  }

  private describeWait(): string {
    const running = SIDES.filter((side) => this.programs[side] && !this.programs[side].ending);
    const state = running.length === 1 ? `only ${NAMES[running[0]]} is` : 'both are';
    return `${this.lines} lines are equal so far, and ${state} still running`;
  }

  /** What `task` gives; undefined if the time runs out, the disk fills, or a watcher stops its program first. */
  private async patiently<Result>(task: Promise<Result>): Promise<Result | undefined> {
    const { deadline, onWait } = this.runner.setting;
    let timer: NodeJS.Timeout | undefined;
    const interrupted = new Promise<undefined>((resolve) => {
      timer = setInterval(() => {
        this.hasRoom &&= this.runner.hasRoom();
        if (performance.now() > deadline || this.isStopped || !this.hasRoom) resolve(undefined);
        if (performance.now() - this.lastNews < PATIENCE) return;
        this.lastNews = Number.POSITIVE_INFINITY;
        onWait(
          `${this.describeWait()}. --timeout sets a limit. A filter such as grep holds lines back, which --ignore does not`,
        );
      }, 100);
    });
    task.catch(() => undefined);
    return Promise.race([task, interrupted]).finally(() => clearInterval(timer));
  }

  private async compare(streams: Both<Readable>): Promise<Comparison> {
    const comparison = await compareOutputs(streams, this.runner.reading, (equal) => {
      [this.lines, this.lastNews] = [equal, Math.max(this.lastNews, performance.now())];
    });
    // A program whose output has ended may yet fail.
    await Promise.all(SIDES.map((side) => comparison.spots[side].hasEnded && this.programs[side]?.ended));
    return comparison;
  }

  /** A port that outlasts the time limit gets a second to tell at which line it is. */
  private async askWhere(): Promise<void> {
    const prefix = this.prefixes.port;
    if (this.programs.port?.ending || performance.now() < this.runner.setting.deadline) return;
    writeFileSync(`${prefix}.where`, '');
    for (let tries = 20; tries > 0 && readLog(prefix).isWatched && !readLog(prefix).busyAt; tries--)
      await setTimeout(50);
  }

  /** The port runs to its end, and what it did outside its copy is undone, before the original starts. */
  private async portAlone(): Promise<Readable | undefined> {
    const drained = pipeline(this.start('port', true), new PassThrough().resume());
    const hasEnded = await this.patiently(drained.then(() => this.programs.port?.ended));
    await this.askWhere();
    await this.closers.port?.(0);
    return hasEnded && createReadStream(`${this.prefixes.port}.out`);
  }

  async run(onKnown: (run: FirstRun) => void): Promise<FirstRun> {
    const { runner, plan } = this;
    const start = performance.now();
    runner.setting.onStage(() => this.describeWait());
    const started = (side: Side): Readable =>
      this.start(side, runner.setting.isStrict).pipe(new PassThrough({ readableHighWaterMark: READ_AHEAD }));
    const port = plan.alone ? await this.portAlone() : started('port');
    const stdout = port && (await this.patiently(this.compare({ c: started('c'), port })));
    const duration = performance.now() - start;
    let surplus: Surplus | undefined;
    const asItStands = (): FirstRun => {
      const trials = both((side) => this.trial(side));
      return {
        stdout,
        surplus,
        lines: stdout?.lines ?? this.lines,
        trials,
        hidesEngines: hidesEngines(trials.c.log),
        duration,
      };
    };
    if (runner.hasRoom()) onKnown(asItStands());
    const graceEnd = performance.now() + (stdout && !this.isStopped ? GRACE : 0);
    const graceLeft = (): number => Math.max(0, graceEnd - performance.now());
    if (stdout === undefined) await this.askWhere();
    else
      surplus = await Promise.race([
        stdout.findSurplus().catch(() => undefined),
        setTimeout(graceLeft(), undefined, { ref: false }),
      ]);
    await Promise.all(SIDES.map((side) => this.closers[side]?.(graceLeft())));
    const { c, port: portCopy } = runner.copies;
    if (!this.hasRoom || !runner.hasRoom(c.replacedBytes + portCopy.replacedBytes)) throw runner.noRoom();
    const run = asItStands();
    if (SIDES.some((side) => run.trials[side].log.words.has('unsaved')))
      throw runner.noRoom('a file that was about to be changed could not be saved there');
    return run;
  }
}

/**
 * Runs both commands, side by side unless the plan says `alone`. With `--strict`, each stdout is also kept in PREFIX.out.
 *
 * @param onKnown is called as soon as the outputs are compared, before the programs are stopped
 */
export function runFirst(runner: Runner, plan: Plan, onKnown: (run: FirstRun) => void): Promise<FirstRun> {
  return new Attempt(runner, plan).run(onKnown);
}
