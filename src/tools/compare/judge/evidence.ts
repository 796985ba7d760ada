/** A recording, made ready for the detectors: its places, its values, and its counts of draws. */

import type { Difference } from '../run/difference.js';
import type { Pairing } from '../run/lockstep.js';
import type { Log, Word } from '../run/log.js';
import { type Both, both, SIDES, type Side } from '../run/sides.js';
import type { Recording } from '../run/watched-run.js';
import { functionAt } from './operations.js';
import { distinct, type Place, resolveFrames, sourceOf } from './places.js';
import {
  type CStep,
  Index,
  isTelling,
  type PortStep,
  readCSteps,
  readPortSteps,
  type Site,
  sizeOf,
  sizesInC,
  type Value,
} from './values.js';

/** A number that is written out in a source. */
export interface Literal extends Place {
  readonly value: number;
}

/** Comments and strings come first, so that the digits in them are passed over. */
const C_TOKENS =
  /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|#\s*include.*|\b[a-z_]\w*|(0x[\da-f']+|(?:\d[\d']*\.?\d*|\.\d+)(?:e[-+]?\d+)?)|'(\\?.)'/gi;

function literalsInC(file: string): Literal[] {
  const source = sourceOf(file);
  let [line, counted] = [1, 0];
  return Array.from(source.matchAll(C_TOKENS)).flatMap(({ 1: digits, 2: character, index }) => {
    line += source.slice(counted, index).split('\n').length - 1;
    counted = index;
    const value = digits === undefined ? character?.charCodeAt(0) : Number(digits.replaceAll("'", ''));
    return value === undefined ? [] : [{ file, line, value }];
  });
}

/** The headers of the user's own that a file includes. They may hold constants, and no code. */
function headersOf(file: string): string[] {
  return Array.from(sourceOf(file).matchAll(/^\s*#\s*include\s*"(.*?)"/gm), ([, name]) =>
    file.replace(/[^/]*$/, () => name),
  );
}

/** What is known of one watched run. */
export class Evidence {
  readonly difference: Difference | undefined;
  readonly logs: Both<Log>;
  readonly pairing: Pairing;
  readonly c: Index<CStep>;
  readonly port: Index<PortStep>;
  /** The port's steps up to the difference, or as far as C got if it was interrupted. */
  readonly earlySteps: readonly PortStep[];
  /** Whether C's instructions were followed, so that a value which is not among its own is one that it never had. */
  readonly isFollowed: boolean;
  /** Each side's literals. */
  readonly literals: Both<readonly Literal[]>;
  /** Each side's count of draws when it printed the difference, or else at its end; undefined if it was interrupted. */
  readonly drawsAtDifference: Both<number | undefined>;
  /** The count of draws at the last equal line, if both sides had the same. No slip in the draws that matters lies before it. */
  readonly inStepAt: number;
  private readonly sites = new Map<number, Site>();
  private readonly ownFunctions: ReadonlySet<string>;
  private readonly literalValues: Both<ReadonlySet<Value>>;
  private readonly frames: Map<string, Place[]>;

  constructor(readonly recording: Recording) {
    const { difference, logs, pairing, events, instructions, files, totals, interruptions } = recording;
    [this.difference, this.logs, this.pairing] = [difference, logs, pairing];
    for (const { firstSite, sites } of files)
      for (const [i, site] of sites.entries()) this.sites.set(firstSite + i, site);
    this.c = new Index(readCSteps(events.c, instructions), sizesInC);
    this.port = new Index(readPortSteps(events.port, this.sites));
    const reach =
      interruptions.c === undefined ? Number.POSITIVE_INFINITY : (this.c.steps.at(-1)?.draws ?? -1);
    this.earlySteps = this.port.steps
      .slice(0, logs.port.marks.differing?.events)
      .filter(({ draws }) => draws <= reach);
    this.isFollowed = instructions.length > 0;
    this.ownFunctions = new Set(files.flatMap(({ functions }) => functions));
    const ran = new Set(this.c.steps.map(({ instruction }) => instruction));
    const frames = instructions
      .filter((instruction) => ran.has(instruction))
      .map(({ address }) => this.frameAt(address));
    this.frames = resolveFrames([...frames, ...[...logs.c.stacks.values()].flat()], recording.userText);
    const sources = [
      ...new Set(
        [...this.frames.values()].flat().flatMap(({ file, line }) => (line === undefined ? [] : [file])),
      ),
    ];
    this.literals = {
      c: [...new Set([...sources, ...sources.flatMap(headersOf)])].flatMap(literalsInC),
      port: files.flatMap(({ literals }) => literals),
    };
    this.literalValues = both((side) => new Set(this.literals[side].map(({ value }) => value)));
    this.drawsAtDifference = both(
      (side) => logs[side].marks.differing?.draws ?? (interruptions[side] ? undefined : totals[side]),
    );
    const { c, port } = both((side) => logs[side].marks.equal?.draws);
    this.inStepAt = c === port ? (c ?? 0) : 0;
  }

  private frameAt(address: number): string {
    return `${address.toString(16)} ${this.logs.c.program}`;
  }

  /** Whether the C program has stacks, but none with a line. */
  get lacksLines(): boolean {
    const all = [...this.frames.values()].flat();
    return all.length > 0 && all.every(({ line }) => line === undefined);
  }

  /** Whether a side's log has this word. */
  hasWord(word: Word): boolean {
    return SIDES.some((side) => this.logs[side].words.has(word));
  }

  /** The calls of one of the port's stacks, the innermost first. */
  sitesOf(stack: number | undefined): Site[] {
    return (this.logs.port.stacks.get(stack ?? 0) ?? []).flatMap(
      (site) => this.sites.get(Number(site)) ?? [],
    );
  }

  /** The places of a stack on one side, the innermost first. */
  placesOf(side: Side, stack: number | undefined): Place[] {
    if (side === 'port') return distinct(this.sitesOf(stack));
    return distinct(
      (this.logs.c.stacks.get(stack ?? 0) ?? []).flatMap((frame) => this.frames.get(frame) ?? []),
    );
  }

  placesOfStep({ instruction, stack }: CStep): Place[] {
    return instruction === undefined
      ? this.placesOf('c', stack)
      : distinct(this.frames.get(this.frameAt(instruction.address)) ?? []);
  }

  /** Whether a call is of a function that the port defines. What that returns was made inside it. */
  callsOwn(site: Site): boolean {
    const { callee } = site;
    return callee !== undefined && !callee.startsWith('Math.') && this.ownFunctions.has(functionAt(site));
  }

  isLiteral(side: Side, value: Value): boolean {
    return this.literalValues[side].has(Number(sizeOf(value)));
  }

  /** Whether a value of the port gives no cause for doubt: C had it, or it is too plain to tell, or it is written out. */
  isKnown(value: Value): boolean {
    return (
      !isTelling(value) ||
      this.c.has(value) ||
      (typeof value === 'number' && (this.isLiteral('c', value) || this.isLiteral('port', value)))
    );
  }
}

/** A function that works something out once for each run, however many detectors ask. */
export function once<Result>(make: (evidence: Evidence) => Result): (evidence: Evidence) => Result {
  const made = new WeakMap<Evidence, Result>();
  return (evidence) =>
    (made.has(evidence) ? made : made.set(evidence, make(evidence))).get(evidence) as Result;
}
