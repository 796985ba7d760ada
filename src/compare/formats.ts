/** Tells whether two lines hold the same numbers, printed differently. */
import { type Printed, readNumber } from '../dumps/numbers.js';

const NUMBER =
  /[-+]?(?:0x[\da-f.]+(?:p[-+]?\d+)?|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\b(?:nan|inf(?:inity)?)\b)/gi;

function numbersIn(line: string): Printed[] {
  const special = (token: string): Printed => ({
    value: /nan/i.test(token) ? Number.NaN : Number(`${token[0] === '-' ? '-' : ''}Infinity`),
    margin: 0,
  });
  return (line.match(NUMBER) ?? []).map((token) => readNumber(token) ?? special(token));
}

function roundsTo(exact: number, { value, margin }: Printed): boolean {
  return Math.abs(exact - value) <= margin + Math.abs(value) * 2 ** -52;
}

/**
 * 'sure' if the lines differ only in how the same doubles are written, and 'likely' if that may be all.
 *
 * @param formatted the doubles that each side was seen to format for its line
 */
export function sameNumbers(
  lines: readonly string[],
  formatted: readonly (readonly number[])[],
): 'sure' | 'likely' | undefined {
  const [c, port] = lines.map(numbersIn);
  if (c.length !== port.length || lines.includes('')) return undefined;
  const verdicts = c.map((ours, i) => {
    const theirs = port[i];
    if (Object.is(ours.value + 0, theirs.value + 0)) return 'sure';
    const [exact, portExact] = [ours, theirs].map((number, side) =>
      formatted[side].filter((value) => roundsTo(value, number)),
    );
    if (exact.some((value) => value === theirs.value || portExact.includes(value))) return 'sure';
    if (exact.length > 0 && (portExact.length > 0 || theirs.margin < ours.margin)) return undefined;
    const [coarse, fine] = ours.margin > theirs.margin ? [ours, theirs] : [theirs, ours];
    return coarse.margin > 10 * fine.margin - fine.margin &&
      roundsTo(fine.value, coarse) &&
      coarse.margin > Math.abs(coarse.value) * 1e-14
      ? 'likely'
      : undefined;
  });
  if (verdicts.includes(undefined)) return undefined;
  const [cWords, portWords] = lines.map((line) => line.replace(NUMBER, '').replace(/\s/g, ''));
  if (cWords !== portWords) return c.length > 0 ? 'likely' : undefined;
  return verdicts.includes('likely') ? 'likely' : 'sure';
}
