/** Starts the two commands, each in a fresh copy of the user's folder, with its watcher and a plan. */
import { realpathSync, statfsSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type AtEnd, Program } from '../../host/command.js';
import { type Plan, VARIABLES, writePlan } from '../watch/protocol.js';
import { Copy } from './copy.js';
import type { Reading } from './outputs.js';
import type { Shim } from './shim.js';
import { type Both, both, SIDES, type Side } from './sides.js';
import { type Survey, survey } from './survey.js';

/** What all runs share. */
export interface Setting {
  readonly commands: Both<string>;
  readonly input: string | undefined;
  /** The folder to copy, which is the working folder or holds it. */
  readonly dir: string;
  readonly ignore: readonly RegExp[];
  /** The seed to force, or -1. */
  readonly forced: number;
  readonly isStrict: boolean;
  /** Whether stderr must be equal too. */
  readonly withStderr: boolean;
  /** When all must be over, by `performance.now()`. */
  readonly deadline: number;
  /** How many milliseconds explaining a difference may take, if the user has said. */
  readonly explainTime: number | undefined;
  /** A private folder, which is removed at the end. */
  readonly folder: string;
  readonly atEnd: AtEnd;
  /** Takes a function that describes how far the current run is. */
  readonly onStage: (describe: () => string) => void;
  /** Takes a word on why the wait is long. */
  readonly onWait: (message: string) => void;
}

/** The plan of a run that only compares. */
export const PLAIN: Plan = {
  forced: -1,
  seeds: [],
  numbers: 0,
  engines: 1,
  eager: 0,
  alone: 0,
  timed: 0,
  target: [],
  quotas: [],
  windows: [],
};

/** A disk with fewer free bytes than this counts as full. */
const MIN_ROOM = 0x40000;

function added(name: string, separator: string, text: string): NodeJS.ProcessEnv {
  return { [name]: [text, process.env[name]].filter(Boolean).join(separator) };
}

/** The runs of one comparison. */
export class Runner {
  /** How many there have been. */
  count = 0;
  wasFull = false;
  readonly survey: Survey;
  readonly copies: Both<Copy>;
  readonly reading: Reading;
  private readonly cwd = realpathSync('.');
  private readonly preload = fileURLToPath(new URL('./watch-preload.cjs', import.meta.url));

  /** @param shim the library that does not trace */
  constructor(
    readonly setting: Setting,
    public shim: Shim,
  ) {
    this.survey = survey(setting.dir, this.cwd, [setting.folder, dirname(this.preload)]);
    this.copies = both((side) => new Copy(join(setting.folder, side), this.survey));
    const { c, port } = this.copies;
    this.reading = {
      ignore: setting.ignore,
      userText: (text) => text.replaceAll(c.root + sep, sep).replaceAll(port.root + sep, sep),
    };
  }

  /** The error for a temporary folder that cannot hold what the runs need. */
  noRoom(cause = 'it is full, or nearly so'): Error {
    return new Error(
      `cannot keep copies of your files in ${dirname(this.setting.folder)}: ${cause}. Name another folder in TMPDIR`,
    );
  }

  /** Whether the disk of the copies has always had room, and has it for this many bytes more. Only a write tells of a quota. */
  hasRoom(bytes = 0): boolean {
    const { folder } = this.setting;
    try {
      const { bavail, bsize } = statfsSync(folder);
      this.wasFull ||= bavail * bsize < bytes + MIN_ROOM;
      writeFileSync(join(folder, 'room'), 'x');
    } catch {
      this.wasFull = true;
    }
    return !this.wasFull;
  }

  /** Makes the copies for a new run, and gives its prefixes. */
  newRun(): Both<string> {
    this.count++;
    try {
      for (const side of SIDES) this.copies[side].renew();
    } catch (error) {
      throw this.noRoom(this.reading.userText((error as Error).message));
    }
    return both((side) => join(this.setting.folder, `${side}${this.count}`));
  }

  /** @param program the C program that is to be followed from its start */
  launch(side: Side, prefix: string, plan: Plan, shim = this.shim, program = ''): Program {
    const { commands, input, atEnd } = this.setting;
    const watcher =
      side === 'port'
        ? // The condition makes Node resolve the package to its watched entries, for import and require alike.
          added(
            'NODE_OPTIONS',
            ' ',
            `--require ${JSON.stringify(this.preload)} --conditions=glibc-random-compare`,
          )
        : shim.path && {
            ...added('LD_PRELOAD', ':', shim.path),
            ...added('ASAN_OPTIONS', ':', 'verify_asan_link_order=0'),
            [`${VARIABLES}PROGRAM`]: program,
          };
    const copy = this.copies[side];
    const cwd = copy.pathOf(this.cwd);
    const env = {
      ...process.env,
      PWD: cwd,
      ...writePlan({ ...plan, prefix, copy: copy.root + sep }),
      ...watcher,
    };
    return new Program({
      command: commands[side],
      cwd,
      env,
      input,
      prefix,
      isRead: plan.quotas.length === 0,
      atEnd,
    });
  }
}
