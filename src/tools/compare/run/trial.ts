/** One side's first run, from its start until what it did outside its copy has been dealt with. */
import { createWriteStream } from 'node:fs';
import { PassThrough, type Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Ending, Program } from '../../host/command.js';
import type { Plan } from '../watch/protocol.js';
import type { Version } from './copy.js';
import { type Log, readLog } from './log.js';
import { changesOutside, undoOutside } from './outside.js';
import type { Runner } from './runner.js';
import type { Side } from './sides.js';

/** All but `log` is up to date at any time. */
export class Trial {
  /** Undefined until it has started. */
  program: Program | undefined;
  log: Log;
  /** What it made, changed or removed; nothing until it is closed. */
  changes: readonly Version[] = [];
  private readonly spool = new PassThrough();
  private spooled: Promise<void> | undefined;
  private forget: (() => void) | undefined;

  constructor(
    private readonly runner: Runner,
    private readonly side: Side,
    readonly prefix: string,
  ) {
    this.log = readLog(prefix);
  }

  /** Undefined while it runs, and if it had to be stopped. */
  get ending(): Ending | undefined {
    return this.program?.wasCut ? undefined : this.program?.ending;
  }

  /** Whether it came to its own end. A C `main` that is void does so with any status at all. */
  get isWhole(): boolean {
    const { ending, log } = this;
    if (ending === undefined || log.words.has('stopped')) return false;
    return log.words.has('exited') ? !ending.text.startsWith('SIG') : ending.status < 126;
  }

  /** Why it cannot be watched, if it cannot. */
  get blindness(): string | undefined {
    const { shim } = this.runner;
    if (this.log.isWatched) return undefined;
    if (this.side === 'port')
      return 'it does not run on Node and load glibc-random by that name; if it is bundled, mark the package as external';
    return shim.problem ?? 'it is linked statically, or is a program of the system; build it without -static';
  }

  /** Gives its stdout. If that `isKept`, it also goes to PREFIX.out. */
  start(plan: Plan, isKept: boolean): Readable {
    const { runner, prefix } = this;
    this.forget = runner.setting.atEnd(() => undoOutside(prefix));
    this.program = runner.launch(this.side, prefix, plan);
    const { stdout } = this.program;
    if (isKept)
      this.spooled = pipeline(stdout.pipe(this.spool), createWriteStream(`${prefix}.out`)).catch(() => {
        runner.wasFull = true;
      });
    return stdout;
  }

  /** Ends it after `grace` milliseconds at most. Outside its copy, only a whole run of the original leaves a trace. */
  async close(grace: number): Promise<void> {
    const { program, prefix, forget } = this;
    if (program === undefined || forget === undefined) return;
    this.forget = undefined;
    program.stdout.unpipe().resume();
    await program.stop(grace);
    await Promise.all([this.spool.end(), this.spooled]);
    this.log = readLog(prefix);
    try {
      this.changes = [...this.runner.copies[this.side].changes(prefix), ...changesOutside(prefix)];
    } finally {
      forget();
      if (this.side === 'port' || !this.isWhole) undoOutside(prefix);
    }
  }
}
