/**
 * Finds the draw at which the port left C. Both sides get the same values whatever they do with them, so what gives a
 * slip away is who takes each one. Before it, a place in C keeps to its own places in the port.
 */
import type { Pair } from './lockstep.js';
import type { Places } from './places.js';

/** A pair of places that is new, and what was known of it. */
export interface Meeting extends Pair {
  /** How many of the two had taken draws before. */
  readonly known: number;
  /** How much more one of the two source texts is like another on the other side than like its partner. */
  readonly misfit: number;
  /** The two places, as texts that are equal for the same place. */
  readonly keys: readonly string[];
}

/** A misfit from here up is taken for a sign. */
const MISFIT = 0.2;

/** Words that a faithful port changes or adds. */
const NOISE =
  /^(const|let|var|int|long|double|float|unsigned|static|return|number|math|fround|std|rng|f|auto)$/;

/** The names and numbers of some source text, with camelCase and snake_case made alike. */
function wordsOf(text: string): Set<string> {
  const code = text
    .replace(/\/\/.*|\/\*.*?\*\//g, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase();
  return new Set(
    (code.match(/[a-z]+\d*|\d+\.?\d*/g) ?? [])
      .map((word) => (/^\d/.test(word) ? String(Number(word)) : word))
      .filter((word) => !NOISE.test(word)),
  );
}

/** The stacks of one side, by the places that they stand for. Unrolled code has many stacks for one. */
class Sites {
  private readonly words = new Map<string, Set<string>>();

  constructor(private readonly places: Places) {}

  keyOf(stack: number): string {
    const frames = this.places.of(stack);
    const key = frames.length === 0 ? String(stack) : JSON.stringify(frames);
    if (!this.words.has(key))
      this.words.set(key, wordsOf(frames.map((place) => this.places.textAt(place)).join('\n')));
    return key;
  }

  /** The words of each site, each with a weight that is lower the more sites have it. */
  weighted(): Map<string, Map<string, number>> {
    const uses = new Map<string, number>();
    for (const words of this.words.values())
      for (const word of words) uses.set(word, (uses.get(word) ?? 0) + 1);
    return new Map(
      Array.from(this.words, ([key, words]) => [
        key,
        new Map(Array.from(words, (word) => [word, 1 / (uses.get(word) as number)])),
      ]),
    );
  }
}

/** From 0 for two texts with no word in common to 1 for the same words. */
function likeness(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number {
  const total = (words: Iterable<number>): number => [...words].reduce((sum, weight) => sum + weight, 0);
  const shared = total(
    Array.from(a, ([word, weight]) => (b.has(word) ? weight + (b.get(word) as number) : 0)),
  );
  return shared / (total(a.values()) + total(b.values()) || 1);
}

/** Only this many of the first meetings are weighed by their text. */
const MAX_MEETINGS = 400;

/** The pairs that are new as places, in order. */
export function findMeetings(pairs: readonly Pair[], places: readonly Places[]): Meeting[] {
  const sites = places.map((side) => new Sites(side));
  const [seen, known] = [new Set<string>(), [new Set<string>(), new Set<string>()]];
  const fresh = pairs.flatMap((pair) => {
    if (seen.size >= MAX_MEETINGS) return [];
    const keys = pair.stacks.map((stack, side) => sites[side].keyOf(stack));
    if (seen.has(keys.join())) return [];
    seen.add(keys.join());
    const count = keys.filter((key, side) => known[side].has(key)).length;
    for (const [side, key] of keys.entries()) known[side].add(key);
    return [{ pair, keys, count }];
  });
  const texts = sites.map((side) => side.weighted());
  return fresh.map(({ pair, keys, count }) => {
    const own = keys.map((key, side) => texts[side].get(key) as Map<string, number>);
    const best = Math.max(
      ...own.flatMap((words, side) =>
        Array.from(texts[1 - side].values(), (other) => likeness(words, other)),
      ),
    );
    return { ...pair, keys, known: count, misfit: best - likeness(own[0], own[1]) };
  });
}

/** The first meeting of two places that both had other partners before. It is at the slip, or just after it. */
export function firstCrossing(meetings: readonly Meeting[]): Meeting | undefined {
  return meetings.find(({ known }) => known === 2);
}

/** The first meeting whose texts do not belong together. */
export function firstMisfit(meetings: readonly Meeting[]): Meeting | undefined {
  return meetings.find(({ misfit }) => misfit >= MISFIT);
}

/** Whether a place that had a partner was given another, whose text does not belong with it. */
export function hasStranger(meetings: readonly Meeting[]): boolean {
  return firstMisfit(meetings.filter(({ known }) => known > 0)) !== undefined;
}

/** The meeting that gives the C place of a slip the partner that suits it better, if it has one. */
export function usualMeeting(meetings: readonly Meeting[], slip: Meeting): Meeting | undefined {
  const others = meetings.filter(({ keys, misfit }) => keys[0] === slip.keys[0] && misfit <= slip.misfit);
  return others.filter(({ draw }) => draw !== slip.draw).sort((a, b) => a.misfit - b.misfit)[0];
}

/** Among the meetings up to a sure sign of a slip, the one that it most likely happened at. */
export function likeliestSlip(meetings: readonly Meeting[]): Meeting | undefined {
  const crossing = firstCrossing(meetings);
  const upTo = meetings.filter(({ draw }) => draw <= (crossing?.draw ?? draw));
  // Without a misfit, it is the first of the new meetings that follow each other up to the crossing.
  let first = upTo.length - 1;
  while (crossing !== undefined && first > 0 && upTo[first - 1].draw === upTo[first].draw - 1) first--;
  const run = crossing === undefined ? upTo : upTo.slice(first);
  return firstMisfit(upTo) ?? run.find(({ known }) => known > 0);
}

/** Whether a line passes two calls of one function as arguments of one call. */
function hasTwinArguments(text: string): boolean {
  return /\w\((?:[^();]|\([^()]*\))*?\b(\w+)\([^()]*\)(?:[^();]|\([^()]*\))*,[^;]*?\b\1\(/.test(text);
}

/** The first two draws that both sides make as the arguments of one call. gcc takes those from right to left. */
export function firstArgumentOrder(pairs: readonly Pair[], [c, port]: readonly Places[]): Pair | undefined {
  return pairs.slice(0, MAX_MEETINGS).find(({ stacks, before }) => {
    const level = port.of(stacks[1]).findIndex(({ column }, i) => column !== port.of(before[1])[i]?.column);
    const [now, earlier] = [stacks[1], before[1]].map((stack) => port.of(stack)[level]);
    const isLeftToRight =
      now !== undefined && now.line === earlier?.line && (now.column ?? 0) > (earlier.column ?? 0);
    const isShared = ({ file, line }: { file: string; line?: number | undefined }): boolean =>
      c.of(before[0]).some((place) => place.file === file && place.line === line);
    return (
      isLeftToRight &&
      hasTwinArguments(port.textAt(now)) &&
      c.of(stacks[0]).some((place) => isShared(place) && hasTwinArguments(c.textAt(place)))
    );
  });
}
