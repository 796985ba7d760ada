/** Knows counters, constants, clocks and sums by how their values run. */
import { MAX_CHANCE } from './numbers.js';
import type { Slot } from './templates.js';

/** The reason that is given for a slot that counts. */
export const COUNTER = 'a counter';

const CLOCK = 'a clock or an offset';

/** A slot's numbers, without those that were lost. */
export function valuesIn({ fields }: Slot): number[] {
  return fields.map(({ value }) => value).filter(Number.isFinite);
}

/** The largest size among some numbers. */
export function topOf(values: readonly number[]): number {
  return values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
}

/** How many values their spread has room for. */
export function widthOf(values: readonly number[]): number {
  const least = values.reduce((a, b) => Math.min(a, b), values[0]);
  return topOf(values.map((value) => value - least)) * (values.every(Number.isInteger) ? 1 : 1e6) + 1;
}

/** Whether no value is below the one before. */
export function isRising(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || value >= values[i - 1]);
}

/** What a slot is, if it shows a pattern that draws from `range` values would not. */
export function patternOf(slot: Slot, range: number): string | undefined {
  const values = valuesIn(slot);
  const { length, 0: first, 1: second } = values;
  const width = widthOf(values);
  const isRare = (chance: number): boolean => chance * Math.ceil(slot.template.slots.length / 4) < MAX_CHANCE;
  if (length < 2) return length === 0 ? 'no number' : undefined;
  if (width === 1) return isRare(range ** (1 - length)) ? 'a constant' : undefined;
  if (values.every((value, i) => Math.abs(value - first - i * (second - first)) <= 1e-9 * Math.abs(value))) {
    const countsRows = slot.position === 0 && second === first + 1 && (first === 0 || first === 1);
    if (countsRows || isRare(range ** (2 - length))) return COUNTER;
  }
  const risingChance = values
    .slice(0, 50)
    .reduce((chance, _, i) => (chance * (width + i)) / (width * (i + 1)), 1);
  if (isRising(values) && isRare(risingChance)) return CLOCK;
  if (Number.isInteger(first) && (width / Math.abs(first)) ** (length - 1) < MAX_CHANCE ** 2) return CLOCK;
  for (let period = 2; period <= Math.min(length / 2, 1024); period++) {
    const repeats = values.every((value, i) => value === values[i % period]);
    if (repeats && isRare(width ** (period - length))) return 'a repeating counter';
  }
  const repeatsLast = (count: number): boolean =>
    slot.position >= count &&
    slot.fields.every(
      ({ value, row }) =>
        value ===
        row.fields.slice(slot.position - count, slot.position).reduce((sum, one) => sum + one.value, 0),
    );
  if (!isRare(width ** -length)) return undefined;
  return repeatsLast(1) ? 'a copy' : repeatsLast(2) ? 'a sum' : undefined;
}
