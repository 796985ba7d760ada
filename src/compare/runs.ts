/** Runs the two commands side by side: once to compare their outputs, and then watched. */
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Observation } from './findings.js';
import { Lockstep, Side } from './lockstep.js';
import { type Comparison, compareOutputs, type Spot } from './outputs.js';
import { Places, readLog } from './places.js';
import { type AtEnd, Program } from './program.js';
import { PLAN_VARIABLE, type Plan, PREFIX_VARIABLE, writePlan } from './protocol.js';
import { buildShim, type Shim } from './shim.js';
import { findMeetings } from './slips.js';
import { Trace } from './trace.js';

/** The two sides, in the order of every pair here. */
const SIDES = ['c', 'port'] as const;

/** What all runs share. */
export interface Setting {
  readonly commands: readonly string[];
  readonly input: string | undefined;
  readonly ignore: readonly RegExp[];
  /** The seed to force, or -1. */
  readonly forced: number;
  /** A private folder, which is removed at the end. */
  readonly folder: string;
  readonly atEnd: AtEnd;
  /** Takes a function that describes how far the current run is. */
  readonly onStage: (describe: () => string) => void;
}

/** What the first run gave. */
export interface FirstRun extends Comparison {
  /** How each command failed, where it ended by itself, and the end of its stderr. */
  readonly failures: readonly (string | undefined)[];
  readonly stderr: readonly string[];
}

/** Which stacks a watched run is to take, and where it may stop. */
export interface Focus {
  readonly from: number;
  readonly to: number;
  readonly calls: readonly number[];
  readonly end: number;
}

function environmentOf(side: string, prefix: string, plan: Plan, shim: Shim): NodeJS.ProcessEnv {
  const env = { ...process.env, [PREFIX_VARIABLE]: prefix, [PLAN_VARIABLE]: writePlan(plan) };
  const added = (name: string, separator: string, text: string): NodeJS.ProcessEnv => ({
    [name]: [text, process.env[name]].filter(Boolean).join(separator),
  });
  if (side === 'port') {
    const preload = JSON.stringify(fileURLToPath(new URL('./watch-preload.cjs', import.meta.url)));
    // The condition makes Node resolve the package to its watched entries, for import and require alike.
    return {
      ...env,
      ...added(
        'NODE_OPTIONS',
        ' ',
        `--require ${preload} --conditions=glibc-random-compare --enable-source-maps`,
      ),
    };
  }
  return 'path' in shim
    ? {
        ...env,
        ...added('LD_PRELOAD', ':', shim.path),
        ...added('ASAN_OPTIONS', ':', 'verify_asan_link_order=0'),
      }
    : process.env;
}

/** The runs of one comparison. */
export class Runner {
  /** How many there have been, and whether a program had to be cut short in the last. */
  count = 0;
  wasCut = false;
  /** Why each side cannot be watched, where it cannot. */
  readonly blind: (string | undefined)[] = [];
  /** The sides on which a draw was made out of sight, in another thread or process. */
  readonly hasOthers = [false, false];
  private seeds: number[][] = [[], []];

  constructor(private readonly setting: Setting) {}

  private newPrefixes(): string[] {
    const folder = join(this.setting.folder, `run${++this.count}`);
    mkdirSync(folder);
    return SIDES.map((side) => join(folder, side));
  }

  private launch(prefixes: readonly string[], shim: Shim, focus?: Focus, spots?: readonly Spot[]): Program[] {
    const { commands, input, forced, atEnd } = this.setting;
    return SIDES.map((side, i) => {
      const plan = {
        from: focus?.from ?? 0,
        to: focus?.to ?? 0,
        call: focus?.calls[i] ?? -1,
        byte: spots?.[i].byte ?? -1,
        forced,
        seeds: this.seeds[i],
      };
      return new Program({
        command: commands[i],
        env: environmentOf(side, prefixes[i], plan, shim),
        input,
        isRead: focus === undefined,
        atEnd,
      });
    });
  }

  private async stop(programs: readonly Program[]): Promise<void> {
    this.wasCut = (await Promise.all(programs.map((program) => program.stop()))).includes(true);
  }

  /** Compares the outputs. Only the seeds are watched, so that later runs can be given the same. */
  async first(given?: Shim): Promise<FirstRun> {
    const { ignore, folder, onStage } = this.setting;
    const shim = given ?? (await buildShim(false, folder));
    const prefixes = this.newPrefixes();
    const programs = this.launch(prefixes, shim);
    let lines = 0;
    onStage(() => `${lines} lines are equal`);
    const comparison = await compareOutputs(
      programs.map(({ stdout }) => stdout),
      ignore,
      (equal) => {
        lines = equal;
      },
    );
    for (const { stdout } of programs) stdout.resume();
    const failures = await Promise.all(
      programs.map(({ ended }, i) => ((comparison.spots?.[i].hasEnded ?? true) ? ended : undefined)),
    );
    await this.stop(programs);
    // A program for another C library cannot start with ours in it.
    if ('path' in shim && failures[0] !== undefined && programs[0].stderr.includes(shim.path)) {
      return this.first({ problem: 'it is not built for this glibc' });
    }
    this.seeds = prefixes.map((prefix) => readLog(prefix, 'seed').map(([seed]) => Number(seed)));
    const [hasC, hasPort] = prefixes.map((prefix) => existsSync(`${prefix}.log`));
    this.blind[0] =
      'problem' in shim
        ? shim.problem
        : hasC
          ? undefined
          : 'it is linked statically, or is a program of the system; build it without -static';
    this.blind[1] = hasPort
      ? undefined
      : 'it does not run on Node and load glibc-random by that name; if it is bundled, mark the package as external';
    return { ...comparison, failures, stderr: programs.map(({ stderr }) => stderr) };
  }

  /** Runs both again, watched. It gives undefined, and notes why, if that cannot be done. */
  async watch(spots: readonly Spot[], focus: Focus): Promise<Observation | undefined> {
    const { commands, folder, onStage } = this.setting;
    const shim = await buildShim(true, folder);
    if ('problem' in shim) {
      this.blind[0] = shim.problem;
      return undefined;
    }
    const prefixes = this.newPrefixes();
    const traces = prefixes.map((prefix) => new Trace(`${prefix}.trace`));
    const programs = this.launch(prefixes, shim, focus, spots);
    for (const [i, { ended }] of programs.entries()) ended.then(() => traces[i].expectEnd());
    // After a filter, the bytes that a program counts are not those that were compared.
    const [c, port] = traces.map(
      (trace, i) => new Side(trace, /(?<!\|)\|(?!\|)/.test(commands[i]) ? undefined : spots[i]),
    );
    const lockstep = new Lockstep(c, port, focus.end);
    onStage(() => `watching run ${this.count}, at draw ${c.draws}`);
    await lockstep.run();
    const stopped = this.stop(programs);
    await Promise.all(traces.map((trace) => trace.close(stopped)));
    for (const [i, prefix] of prefixes.entries()) this.hasOthers[i] ||= existsSync(`${prefix}.others`);
    const places = SIDES.map((side, i) => new Places(prefixes[i], side));
    return { lockstep, spots, places, meetings: findMeetings(lockstep.pairs, places) };
  }
}
