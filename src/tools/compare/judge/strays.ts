/**
 * Finds where the port's values leave C's. A _stray_ is an operation of the port whose operands C had, and whose result
 * it never had. Many are harmless, since a compiler forms fewer values than the source has, and each place is recorded
 * only so often. So one counts only if its result lasts, or if it has a _counterpart_: a step in which C made something
 * else of the same operands.
 */
import { FAMILIES } from '../../../runtime/math/catalogue.js';
import { type Evidence, once } from './evidence.js';
import { functionAt } from './operations.js';
import { TUNING } from './tuning.js';
import {
  type CStep,
  gapBetween,
  isTelling,
  isWhole,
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
}

/**
 * How a chain of results that C never had can end. It is `lasting` if it is long or is printed, `mended` in a value of
 * C's, `spent` in a comparison or a small integer, and `open` where the recording ends.
 */
type End = 'lasting' | 'mended' | 'spent' | 'open';

/** The ends of the chains that start at a step. */
function endsOf(evidence: Evidence, start: PortStep): ReadonlySet<End> {
  const depths = new Map([[start, 0]]);
  const ends = new Set<End>();
  for (const [step, depth] of depths) {
    const value = step.result as number;
    const isPrinted = evidence.recording.formatted.port.includes(value);
    if (depth === TUNING.lasting || depths.size > TUNING.followed || isPrinted) return ends.add('lasting');
    const users = evidence.port
      .using(value)
      .filter(({ index, site }) => index > step.index && !evidence.callsOwn(site));
    // A store into a typed array rounds with no step of its own.
    const stored = typeof value === 'number' ? [Math.fround(value), value >>> 0].filter(isTelling) : [];
    if (users.length === 0) ends.add(stored.some((rounded) => evidence.c.has(rounded)) ? 'mended' : 'open');
    for (const user of users.slice(0, TUNING.users)) {
      if (!evidence.isKnown(user.result ?? 0)) depths.set(user, depths.get(user) ?? depth + 1);
      else ends.add(isTelling(user.result ?? 0) ? 'mended' : 'spent');
    }
  }
  return ends;
}

/** Whether a step makes an integer of its operand. */
function cuts({ site, operands }: PortStep): boolean {
  const isOnBits = /^([|&^]|<<|>>>?)$/.test(site.operator ?? '');
  return /^(floor|ceil|trunc|round)$/.test(functionAt(site)) || (isOnBits && !isWhole(operands[0]));
}

/** Whether the port divided two integers and kept the fraction. */
export function keepsFraction({ site, operands, result }: PortStep): boolean {
  return site.operator === '/' && operands.every(Number.isInteger) && !Number.isInteger(result);
}

/** Whether the port worked on integers in doubles, past where those hold them. */
export function losesBits({ site, operands, result }: PortStep): boolean {
  const isLarge = Math.abs(Number(result)) > 2 ** 53;
  return isLarge && /^[-+*]$/.test(site.operator ?? '') && operands.every(Number.isInteger);
}

/** Among the steps of C that took an operand which is no constant, the one with the nearest result. */
function counterpartOf({ c, port }: Evidence, { operands }: PortStep, result: Value): CStep | undefined {
  const gapOf = (other: CStep): number => gapBetween(other.result ?? 0, result);
  const sharesAll = (other: CStep): boolean => {
    const sizes = other.operands.flatMap((operand) => sizesInC(operand, other, false));
    return operands.length > 1 && operands.every((operand) => sizes.includes(sizeOf(operand)));
  };
  const isOnlyInC = (other: CStep): boolean => isTelling(other.result ?? 0) && !port.has(other.result ?? 0);
  const isCutOnlyInC = ({ name, operands: [operand], instruction }: CStep): boolean =>
    ((name === 'convert' && typeof instruction?.resultType === 'number') || name === 'round') &&
    !Number.isInteger(operand) &&
    !port.using(operand).some((user) => Number.isInteger(user.result));
  return operands
    .filter((operand) => isTelling(operand) && c.using(operand).length <= TUNING.maxUses)
    .flatMap((operand) => c.using(operand))
    .filter(
      (other) =>
        isCutOnlyInC(other) || (isOnlyInC(other) && (gapOf(other) < TUNING.rounding || sharesAll(other))),
    )
    .sort((a, b) => gapOf(a) - Number(sharesAll(a)) - gapOf(b) + Number(sharesAll(b)))[0];
}

/**
 * Small integers are everywhere, but not at every moment. So one that a cut, a remainder or a shift takes from a telling
 * value is a stray if C did the like to that value, and had no such integer between the same two draws.
 */
function smallStray({ c }: Evidence, step: PortStep, result: Value): Stray | undefined {
  const {
    site,
    operands: [operand = 0],
  } = step;
  const shift = site.operator?.startsWith('>>') && /^s[ah]r/;
  const like =
    isTelling(operand) &&
    (cuts(step) ? /^(convert|round)$/ : site.operator === '%' ? /^(sub|i?div|and)$/ : shift);
  if (!like) return undefined;
  const isNow = ({ draws }: CStep): boolean => draws === step.draws;
  const counterpart = c
    .using(operand)
    .findLast((other) => isNow(other) && like.test(other.name) && !isTelling(other.result ?? 0));
  if (!counterpart || c.making(result).some(isNow) || c.using(result).some(isNow)) return undefined;
  return { step, result, counterpart, isSlight: false };
}

/** The stray at a step whose result C never had, if it counts. */
function strayAt(evidence: Evidence, step: PortStep, result: Value): Stray | undefined {
  const users = evidence.port.using(result);
  // That is how a port divides integers.
  const next = users.find(({ index }) => index > step.index);
  if (keepsFraction(step) && next && (cuts(next) || next.site.operator === '/')) return undefined;
  const ends = endsOf(evidence, step);
  const counterpart = counterpartOf(evidence, step, result);
  const isReal = typeof counterpart?.instruction?.resultType !== 'number';
  const isSlight = isReal && gapBetween(counterpart?.result ?? 0, result) < TUNING.rounding;
  const isGross = !Number.isFinite(Number(result)) || keepsFraction(step) || losesBits(step);
  // A maths call does as it is told, so C's call was not recorded.
  if (FAMILIES.has(functionAt(step.site)) && !isSlight && !isGross) return undefined;
  // What leads back to one of C's values was right, and a rounding error that only reaches a comparison changes nothing.
  const counts =
    ends.has('lasting') || (isSlight ? ends.has('open') : !ends.has('mended') && (isGross || counterpart));
  return counts ? { step, result, counterpart, isSlight } : undefined;
}

/** The strays before the difference, in order: for each site, the first. */
export const straysIn = once((evidence): readonly Stray[] => {
  const strays = new Map<Site, Stray>();
  const tries = new Map<Site, number>();
  for (const step of evidence.isFollowed ? evidence.earlySteps : []) {
    const { site, operands, result } = step;
    // A call with no number gives a draw, or something else from outside.
    if (result === undefined || operands.length === 0 || strays.has(site) || evidence.callsOwn(site))
      continue;
    let stray = isTelling(result) ? undefined : smallStray(evidence, step, result);
    if (
      !evidence.isKnown(result) &&
      (step.lacksOperand || operands.every((operand) => evidence.isKnown(operand)))
    ) {
      tries.set(site, (tries.get(site) ?? 0) + 1);
      if ((tries.get(site) as number) <= TUNING.tries) stray = strayAt(evidence, step, result);
    }
    if (stray !== undefined) strays.set(site, stray);
  }
  return [...strays.values()];
});
