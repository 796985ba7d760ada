/** What a detector reports. */
import { type Both, both } from '../run/sides.js';
import type { Evidence } from './evidence.js';
import type { Place } from './places.js';

/** Why two outputs differ. */
export type CauseName = 'seed' | 'call' | 'draws' | 'math' | 'argument' | 'arithmetic' | 'format' | 'unknown';

/**
 * How much speaks for a finding being where the port went wrong. Evidence is `whole` if it accounts for the difference
 * by itself, `strong` if both sides show it, `fair` if one side shows it and it has consequences, and else `weak`.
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

/** The places of two stacks. */
export function sceneOf(evidence: Evidence, title: string, stacks: Both<number | undefined>): Scene {
  return { title, places: both((side) => evidence.placesOf(side, stacks[side])) };
}

/** The calls that printed the difference. */
export function printingScene(evidence: Evidence): Scene {
  return sceneOf(
    evidence,
    'the line',
    both((side) => evidence.logs[side].marks.differing?.stack),
  );
}
