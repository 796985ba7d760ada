/** What a detector reports. */
import { type Both, both } from '../run/sides.js';
import type { Evidence } from './evidence.js';
import type { Place } from './places.js';
import type { CStep, PortStep } from './values.js';

/** Why two outputs differ. */
export type CauseName = 'seed' | 'call' | 'draws' | 'math' | 'argument' | 'arithmetic' | 'format' | 'unknown';

/**
 * How much speaks for a finding being where the port went wrong. Evidence is `whole` if it accounts for the difference
 * by itself, `strong` if it ties the place to the difference, and else `fair`. What is `weak` names no cause.
 */
export const WEIGHTS = ['whole', 'strong', 'fair', 'weak'] as const;

/** One of {@link WEIGHTS}. */
export type Weight = (typeof WEIGHTS)[number];

/** One moment in both sources. */
export interface Scene {
  readonly title: string;
  readonly places: Both<readonly Place[]>;
}

/** A cause, and where it is. */
export interface Finding {
  readonly cause: CauseName;
  /** Whether the message states two recorded facts that contradict each other. Anything else is a suspect. */
  readonly isSure: boolean;
  readonly weight: Weight;
  readonly message: string;
  readonly advice: string;
  /** The draw that it is about, from 1, or else how many draws came before it. */
  readonly draw: number | null;
  /** Its own place first. */
  readonly scenes: readonly Scene[];
}

/** A detector gives its findings in the order in which they happened. It knows nothing of the others. */
export type Detector = (evidence: Evidence) => Finding[];

/** What a message ends with, if what it states was worked out from values that may have been wrong already. */
export const MAY_BE_EFFECT = '; this may be the effect of an earlier slip';

/** A strong finding that is not sure, as most are. */
export function suspect(
  cause: CauseName,
  message: string,
  advice: string,
  draw: number | null,
  scenes: readonly Scene[],
): Finding {
  return { cause, isSure: false, weight: 'strong', message, advice, draw, scenes };
}

/** The places of a step of the port, and of one of C if there is one. */
export function stepScene(evidence: Evidence, title: string, c: CStep | undefined, port: PortStep): Scene {
  return { title, places: { c: c ? evidence.placesOfStep(c) : [], port: [port.site] } };
}

/** The places of two stacks. */
export function sceneOf(evidence: Evidence, title: string, stacks: Both<number | undefined>): Scene {
  return { title, places: both((side) => evidence.placesOf(side, stacks[side])) };
}

/** The calls that printed the difference. */
export function printingScene(evidence: Evidence): Scene {
  const stacks = both((side) => evidence.logs[side].marks.differing?.stack);
  return sceneOf(evidence, 'the line', stacks);
}
