/** Starts the two commands side by side, each with its watcher and a plan. */
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Plan, VARIABLES, writePlan } from '../watch/protocol.js';
import { type AtEnd, Program } from './program.js';
import type { Shim } from './shim.js';

/** The two sides, in the order of every pair here. */
export const NAMES = ['the C program', 'the port'] as const;

/** What all runs share. */
export interface Setting {
  readonly commands: readonly string[];
  readonly input: string | undefined;
  readonly ignore: readonly RegExp[];
  /** The seed to force, or -1. */
  readonly forced: number;
  readonly isStrict: boolean;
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
  target: [],
  quotas: [],
  windows: [],
};

function added(name: string, separator: string, text: string): NodeJS.ProcessEnv {
  return { [name]: [text, process.env[name]].filter(Boolean).join(separator) };
}

function preloading(shim: Shim): NodeJS.ProcessEnv {
  return 'path' in shim
    ? { ...added('LD_PRELOAD', ':', shim.path), ...added('ASAN_OPTIONS', ':', 'verify_asan_link_order=0') }
    : {};
}

/** The runs of one comparison. */
export class Runner {
  /** How many there have been. */
  count = 0;

  /** @param shim the library that does not trace */
  constructor(
    readonly setting: Setting,
    readonly shim: Shim,
  ) {}

  /** The prefixes of a new run. */
  newPrefixes(): string[] {
    this.count++;
    return ['c', 'port'].map((side) => join(this.setting.folder, `${side}${this.count}`));
  }

  /** @param program the C program that is to be followed from its start */
  launch(prefixes: readonly string[], plans: readonly Plan[], shim = this.shim, program = ''): Program[] {
    const { commands, input, atEnd } = this.setting;
    const preload = JSON.stringify(fileURLToPath(new URL('./watch-preload.cjs', import.meta.url)));
    const watchers = [
      { ...preloading(shim), [`${VARIABLES}PROGRAM`]: program },
      {
        // The condition makes Node resolve the package to its watched entries, for import and require alike.
        ...added('NODE_OPTIONS', ' ', `--require ${preload} --conditions=glibc-random-compare`),
        // Programs that run after the port must find its private files.
        ...(/[;&|\n]/.test(commands[1]) && { ...preloading(this.shim), [`${VARIABLES}PORT`]: '1' }),
      },
    ];
    return prefixes.map((prefix, i) => {
      const env = { ...process.env, ...writePlan(prefix, plans[i]), ...watchers[i] };
      return new Program({
        command: commands[i],
        env,
        input,
        prefix,
        isRead: plans[i].quotas.length === 0,
        atEnd,
      });
    });
  }
}
