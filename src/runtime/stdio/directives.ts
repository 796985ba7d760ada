/** Reads a format into its directives, once for each format. */
import { checkString, show } from '../../core/checks.js';

/** One `%` conversion, with the plain text before it. */
export interface Directive {
  readonly before: string;
  /** As the format has it, for messages. */
  readonly text: string;
  /** The letter, in lower case. */
  readonly conversion: string;
  readonly isUpperCase: boolean;
  readonly isLeft: boolean;
  readonly padsWithZeros: boolean;
  readonly isAlternate: boolean;
  /** What stands before a number that is not negative: a plus, a space or nothing. */
  readonly plus: string;
  readonly width: number;
  /** -1 if there is none. */
  readonly precision: number;
  /** Which arguments give the value, the width and the precision, from 0; -1 for none. */
  readonly valueAt: number;
  readonly widthAt: number;
  readonly precisionAt: number;
  /** The size of the C integer type. */
  readonly bits: number;
}

/** A format: its directives, and the plain text after the last. */
export interface Format {
  readonly directives: readonly Directive[];
  readonly end: string;
}

const DIRECTIVE =
  /%([1-9]\d*\$|)([-+ #0']*)(\*(?:[1-9]\d*\$)?|\d*)(?:\.(\*(?:[1-9]\d*\$)?|\d*))?(hh|ll|[hlzjtL]?)(.?)/gsu;

function refusal(length: string, letter: string): string | undefined {
  if (letter === '') return 'is cut short by the end of the format; write %% for a percent sign';
  if (letter === 'n' || letter === 'p') return 'is not supported, as JavaScript has no pointers';
  if (!'diuoxXfFeEgGaAcs%'.includes(letter)) return 'is no conversion that is supported';
  if (length === 'L' && 'aA'.includes(letter)) return 'is not supported, as JavaScript has no long double';
  const fits =
    length === '' || 'diuoxX'.includes(letter) || (/^[lL]$/.test(length) && 'fFeEgGaA'.includes(letter));
  return fits ? undefined : `has a length, ${length}, that does not go with ${letter}`;
}

/** The size of the C integer type that a length such as `hh` or `l` names. */
export function bitsOf(length: string): 8 | 16 | 32 | 64 {
  return length === 'hh' ? 8 : length === 'h' ? 16 : length === '' ? 32 : 64;
}

function parse(format: string): Format {
  const directives: Directive[] = [];
  let [plain, done, used, hasNumbers] = ['', 0, 0, false];
  // An argument is named by its number, as in 2$, or else is the next.
  const placeOf = (number: string): number => {
    hasNumbers ||= number !== '';
    const place = number === '' ? used++ : Number.parseInt(number, 10) - 1;
    if (hasNumbers && used > 0)
      throw new RangeError(`${show(format)} must number all its arguments, or none`);
    return place;
  };
  for (const match of format.matchAll(DIRECTIVE)) {
    const [text, number, flags, width, precision, length, letter] = match;
    const problem = refusal(length, letter);
    if (problem !== undefined) throw new RangeError(`${show(text)} ${problem}`);
    plain += format.slice(done, match.index);
    done = match.index + text.length;
    if (letter === '%' && !text.includes('*')) {
      plain += '%';
      continue;
    }
    directives.push({
      before: plain,
      text,
      conversion: letter.toLowerCase(),
      isUpperCase: letter !== letter.toLowerCase(),
      isLeft: flags.includes('-'),
      padsWithZeros: flags.includes('0'),
      isAlternate: flags.includes('#'),
      plus: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      width: Number(width) || 0,
      precision: precision === undefined ? -1 : Number(precision) || 0,
      widthAt: width.startsWith('*') ? placeOf(width.slice(1)) : -1,
      precisionAt: precision?.startsWith('*') ? placeOf(precision.slice(1)) : -1,
      valueAt: letter === '%' ? -1 : placeOf(number),
      bits: bitsOf(length),
    });
    plain = '';
  }
  return { directives, end: plain + format.slice(done) };
}

/** Programs use a few short formats again and again. One that builds them as it goes must not fill the memory. */
const [MAX_REMEMBERED, MAX_REMEMBERED_LENGTH] = [512, 4096];

/** `read`, which is then called once for each format. */
export function remembering<T>(read: (format: string) => T): (format: string) => T {
  const remembered = new Map<string, T>();
  return (format) => {
    let parsed = remembered.get(format);
    if (parsed === undefined) {
      checkString('format', format);
      parsed = read(format);
      if (remembered.size === MAX_REMEMBERED) remembered.clear();
      if (format.length <= MAX_REMEMBERED_LENGTH) remembered.set(format, parsed);
    }
    return parsed;
  };
}

/** @throws TypeError unless `format` is a string; RangeError for a directive that is not supported */
export const readFormat: (format: string) => Format = /* @__PURE__ */ remembering(parse);
