/**
 * Finds where the port's values leave C's. A _stray_ is an operation of the port whose operands C had, and whose
 * result it never had. Many are harmless, since a compiler forms fewer values than the source has, and each place is
 * recorded only so often. So each is weighed by what becomes of its result, and by whether it has a _counterpart_: a step in
 * which C made something else of the same operands.
 */
import { type Evidence, once } from './evidence.js';
import type { Weight } from './finding.js';
import { functionAt, isMaths } from './operations.js';
import {
  type CStep,
  gapBetween,
  isTelling,
  type PortStep,
  type Site,
  sizeOf,
  sizesInC,
  type Value,
} from './values.js';

/** A stray, and what C did in its place. */
export interface Stray {
  readonly step: PortStep;
  readonly result: Value;
  readonly counterpart: CStep | undefined;
  /** Whether it differs from its counterpart by rounding alone. */
  readonly isSlight: boolean;
  readonly weight: Weight;
}

/** Results that are closer than this differ by rounding alone. */
export const ROUNDING = 1e-5;

/** How many results in a row make a value lasting, and how many steps after it are followed at most. */
const [LASTING, MAX_FOLLOWED] = [12, 300];

/** How many strays of one site are weighed in each window. */
const MAX_A_SITE = 40;

/** A value that C uses this often is a constant, and does not tie two steps together. */
const MAX_USES = 60;

/**
 * How a chain of results that C never had can end. It is `lasting` if it is long or is printed, `mended` in a value of
 * C's, `spent` in a comparison or a small integer, and `open` where the recording ends.
 */
type End = 'lasting' | 'mended' | 'spent' | 'open';

/** Whether a step makes an integer of its operand. */
function cuts({ site, operands }: PortStep): boolean {
  const isOnBits = /^([|&^]|<<|>>>?)$/.test(site.operator ?? '');
  return (
    /^(floor|ceil|trunc|round)$/.test(functionAt(site)) ||
    (isOnBits && typeof operands[0] === 'number' && !Number.isInteger(operands[0]))
  );
}

/** Whether a division is cut at once, or after further divisions, which is how a port divides integers. */
function isCutNext(evidence: Evidence, { result, index }: PortStep): boolean {
  const next = evidence.port.using(result as Value).find((user) => user.index > index);
  return next !== undefined && (cuts(next) || (next.site.operator === '/' && isCutNext(evidence, next)));
}

/** The ends of the chains that start at a step. */
function endsOf(evidence: Evidence, start: PortStep): ReadonlySet<End> {
  const pending = [{ step: start, depth: 0 }];
  const seen = new Set<PortStep>();
  const ends = new Set<End>();
  for (const { step, depth } of pending) {
    const value = step.result as Value;
    if (
      depth === LASTING ||
      pending.length > MAX_FOLLOWED ||
      evidence.recording.formatted.port.includes(value as number)
    )
      return ends.add('lasting');
    const users = evidence.port
      .using(value)
      .filter((user) => user.index > step.index && !evidence.callsOwn(user.site));
    // A store into a typed array rounds with no step of its own.
    const stored = typeof value === 'number' ? [Math.fround(value), value >>> 0].filter(isTelling) : [];
    if (users.length === 0) ends.add(stored.some((rounded) => evidence.c.has(rounded)) ? 'mended' : 'open');
    for (const user of users.slice(0, 20).filter((next) => !seen.has(next))) {
      seen.add(user);
      if (user.result === undefined) ends.add('spent');
      else if (!evidence.isKnown(user.result)) pending.push({ step: user, depth: depth + 1 });
      else ends.add(isTelling(user.result) ? 'mended' : 'spent');
    }
  }
  return ends;
}

/** What tells one instruction or call of C from another. */
const placeOf = (step: CStep): unknown => step.instruction ?? `${step.name} ${step.stack}`;

/** For each place of C, the counts of draws at which it was recorded, and the sites of the port that gave its results. */
const placesIn = once(({ c, port }) => {
  const places = new Map<unknown, { times: Set<number>; partners: Set<Site> }>();
  for (const step of c.steps) {
    const place = places.get(placeOf(step)) ?? { times: new Set(), partners: new Set() };
    places.set(placeOf(step), place);
    place.times.add(step.draws);
    const [partner] = step.result !== undefined && isTelling(step.result) ? port.making(step.result) : [];
    if (partner !== undefined) place.partners.add(partner.site);
  }
  return (step: CStep) => places.get(placeOf(step)) as { times: Set<number>; partners: Set<Site> };
});

/** Whether C made a telling value here that the port never had. */
function isOnlyInC({ port }: Evidence, { result, instruction }: CStep): boolean {
  if (result === undefined || !isTelling(result) || port.has(result)) return false;
  const type = instruction?.resultType;
  return typeof type !== 'number' || !port.has(BigInt.asUintN(8 * type, BigInt(result)));
}

/** Whether C cut a fraction off an operand here, and the port nowhere. */
function isCut({ port }: Evidence, { name, operands: [operand], instruction }: CStep): boolean {
  const isToInteger = (name === 'convert' && typeof instruction?.resultType === 'number') || name === 'round';
  return (
    isToInteger &&
    !Number.isInteger(operand) &&
    !port.using(operand).some(({ result }) => Number.isInteger(result))
  );
}

function sharesOperands({ operands }: PortStep, other: CStep): boolean {
  const sizes = other.operands.flatMap((operand) => sizesInC(operand, other, false));
  return operands.length > 1 && operands.every((operand) => sizes.includes(sizeOf(operand)));
}

/** Among the steps of C that took the same operands, or one that is no constant, the one with the nearest result. */
function counterpartOf(evidence: Evidence, step: PortStep, result: Value): CStep | undefined {
  const { c } = evidence;
  const sharesAll = (candidate: CStep): boolean => sharesOperands(step, candidate);
  const candidates = step.operands.filter(isTelling).flatMap((operand) => {
    const users = c.using(operand);
    return users.length <= MAX_USES
      ? users
      : users.filter((user) => user.draws === step.draws && sharesAll(user));
  });
  if (typeof result === 'number') candidates.push(...c.making(Math.fround(result)));
  const gapOf = (candidate: CStep): number => gapBetween(candidate.result ?? 0, result);
  // A place whose other results come from another site only lacks this one because that site's quota is used up.
  const isFree = (candidate: CStep): boolean =>
    [...placesIn(evidence)(candidate).partners].every((site) => site === step.site);
  const rank = (candidate: CStep): number => gapOf(candidate) - Number(sharesAll(candidate));
  return candidates
    .filter(
      (candidate) =>
        isCut(evidence, candidate) ||
        (isOnlyInC(evidence, candidate) &&
          (gapOf(candidate) < ROUNDING || sharesAll(candidate) || isFree(candidate))),
    )
    .sort((a, b) => rank(a) - rank(b))[0];
}

/** Whether the port divided two integers and kept the fraction. */
export function keepsFraction({ site, operands, result }: PortStep): boolean {
  return site.operator === '/' && operands.every(Number.isInteger) && !Number.isInteger(result);
}

/** Whether the port worked on integers in doubles, past where those hold them. */
export function losesBits({ site, operands, result }: PortStep): boolean {
  return (
    /^[-+*]$/.test(site.operator ?? '') &&
    operands.every(Number.isInteger) &&
    Math.abs(Number(result)) > 2 ** 53
  );
}

/** Whether C had a small integer between the same two draws. */
function hasNow({ c }: Evidence, value: Value, { draws }: PortStep): boolean {
  return [c.making(value), c.using(value)].some((steps) => steps.some((step) => step.draws === draws));
}

function weightOf(
  evidence: Evidence,
  { step, result, counterpart, isSlight }: Omit<Stray, 'weight'>,
  ends: ReadonlySet<End>,
): Weight {
  // A function of the port gives one only where its own steps were no longer recorded.
  if (evidence.callsOwn(step.site)) return 'fair';
  // A rounding error that only reaches a comparison changes nothing, nearly always.
  if (isSlight)
    return ends.has('lasting') || ends.has('open') ? 'strong' : ends.has('spent') ? 'weak' : 'fair';
  if (counterpart !== undefined && sharesOperands(step, counterpart)) return 'strong';
  if (!Number.isFinite(Number(result)) || keepsFraction(step) || losesBits(step)) return 'strong';
  // A maths call does as it is told, so C's call was not recorded.
  if (isMaths(step.site)) return 'weak';
  // A compiler rearranges integer arithmetic, and a small operand that C lacked just then was wrong already.
  const isWhole = (value: Value): boolean => typeof value === 'bigint' || Number.isInteger(value);
  const isSound = step.operands.every(
    (operand) => isTelling(operand) || evidence.isLiteral('port', operand) || hasNow(evidence, operand, step),
  );
  return isSound && (ends.has('lasting') || (counterpart !== undefined && !isWhole(result)))
    ? 'strong'
    : 'fair';
}

/** The instructions that end a remainder, a shift or a cut, whichever way the compiler has chosen. */
function instructionsLike(step: PortStep): RegExp | undefined {
  if (cuts(step)) return /^(convert|round)$/;
  return step.site.operator === '%'
    ? /^(sub|i?div|and)$/
    : /^>>/.test(step.site.operator ?? '')
      ? /^s[ah]r/
      : undefined;
}

/**
 * Small integers are everywhere, but not at every moment. So one that is taken from a telling value is a stray if C did the
 * like to that value, and had no such integer between the same two draws. This gives that step of C.
 */
function counterpartOfSmall(evidence: Evidence, step: PortStep): CStep | undefined {
  const [operand = 0] = step.operands;
  const like = isTelling(operand) ? instructionsLike(step) : undefined;
  const counterpart =
    like &&
    evidence.c
      .using(operand)
      .findLast(
        ({ name, draws, result = 0 }) => draws === step.draws && like.test(name) && !isTelling(result),
      );
  if (counterpart === undefined || hasNow(evidence, step.result as Value, step)) return undefined;
  // C need not form one that goes straight into a value which it has.
  const next = evidence.port.steps
    .slice(step.index + 1, step.index + 3)
    .filter(({ operands }) => operands.includes(step.result as Value));
  return next.some(({ result = 0 }) => isTelling(result) && evidence.c.has(result)) ? undefined : counterpart;
}

/** What is known of one site so far. */
interface Tally {
  window: number;
  tries: number;
  readonly weights: Set<Weight>;
  /** The step of C that last had its result, after as many draws. */
  partner?: CStep | undefined;
}

/** The strays before the difference, in order: for each site, the first of each weight. */
export const straysIn = once((evidence): readonly Stray[] => {
  const strays: Stray[] = [];
  const tallies = new Map<Site, Tally>();
  for (const step of evidence.isFollowed ? evidence.earlySteps : []) {
    const { site, operands, result, window, draws } = step;
    // Another call with no argument gives a draw, or something else from outside.
    const isOwn = evidence.callsOwn(site);
    if (result === undefined || (site.arity === 0 && !isOwn)) continue;
    const tally = tallies.get(site) ?? { window, tries: 0, weights: new Set() };
    tallies.set(site, tally);
    if (tally.window !== window) [tally.window, tally.tries] = [window, 0];
    if (tally.weights.has('strong') || tally.tries === MAX_A_SITE) continue;
    const add = (stray: Stray): void => {
      if (!tally.weights.has(stray.weight)) strays.push(stray);
      tally.weights.add(stray.weight);
    };
    const smallCounterpart = isTelling(result) || isOwn ? undefined : counterpartOfSmall(evidence, step);
    if (smallCounterpart !== undefined)
      add({ step, result, counterpart: smallCounterpart, isSlight: false, weight: 'strong' });
    if (evidence.isKnown(result)) {
      if (isTelling(result))
        tally.partner = evidence.c.making(result).find((made) => made.draws === draws) ?? tally.partner;
      continue;
    }
    // A value that is only handed on is no new one.
    const isNew =
      operands.every((operand) => evidence.isKnown(operand)) && evidence.port.making(result)[0].site === site;
    const isWatched = tally.partner === undefined || placesIn(evidence)(tally.partner).times.has(draws);
    if (!step.lacksOperand && (!isNew || !isWatched || (keepsFraction(step) && isCutNext(evidence, step))))
      continue;
    tally.tries++;
    const ends = endsOf(evidence, step);
    const counterpart = counterpartOf(evidence, step, result);
    const isSlight =
      typeof counterpart?.instruction?.resultType !== 'number' &&
      gapBetween(counterpart?.result ?? 0, result) < ROUNDING;
    // Only a rounding error can be lost on the way. Anything else that leads to one of C's values was right.
    const isRight =
      ends.has('mended') &&
      !ends.has('lasting') &&
      (!isSlight ||
        (ends.size === 1 && evidence.port.using(result).every(({ site }) => site.callee !== undefined)));
    if (!isRight)
      add({
        step,
        result,
        counterpart,
        isSlight,
        weight: weightOf(evidence, { step, result, counterpart, isSlight }, ends),
      });
  }
  return strays;
});
