/** Reads a format into its directives, once for each format. */
import { checkString, show } from '../core/checks.js';

/** A width or precision that the next argument gives. */
export const FROM_ARGUMENT = -2;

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
  /** The size of the C integer type. */
  readonly bits: number;
}

/** A format: its directives, and the plain text after the last. */
export interface Format {
  readonly directives: readonly Directive[];
  readonly end: string;
}

const DIRECTIVE = /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlzjtL]?)(.?)/gsu;

function refusal(length: string, letter: string): string | undefined {
  if (letter === '') return 'is cut short by the end of the format; write %% for a percent sign';
  if (letter === 'n' || letter === 'p') return 'is not supported, as JavaScript has no pointers';
  if (letter === '$') return 'is not supported; give the arguments in order';
  if (!'diuoxXfFeEgGaAcs%'.includes(letter)) return 'is no conversion that is supported';
  if (length === 'L') return 'is not supported, as JavaScript has no long double';
  const fits = length === '' || 'diuoxX'.includes(letter) || (length === 'l' && 'fFeEgGaA'.includes(letter));
  return fits ? undefined : `has a length, ${length}, that does not go with ${letter}`;
}

function readField(digits: string): number {
  return digits === '*' ? FROM_ARGUMENT : Number(digits);
}

function parse(format: string): Format {
  const directives: Directive[] = [];
  let [plain, done] = ['', 0];
  for (const match of format.matchAll(DIRECTIVE)) {
    const [text, flags, width, precision, length, letter] = match;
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
      width: readField(width),
      precision: precision === undefined ? -1 : readField(precision),
      bits: length === 'hh' ? 8 : length === 'h' ? 16 : length === '' ? 32 : 64,
    });
    plain = '';
  }
  return { directives, end: plain + format.slice(done) };
}

/** Programs use a few short formats again and again. One that builds them as it goes must not fill the memory. */
const [MAX_REMEMBERED, MAX_REMEMBERED_LENGTH] = [512, 4096];
const remembered = /* @__PURE__ */ new Map<string, Format>();

/** @throws TypeError unless `format` is a string; RangeError for a directive that is not supported */
export function readFormat(format: string): Format {
  let parsed = remembered.get(format);
  if (parsed === undefined) {
    checkString('format', format);
    parsed = parse(format);
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    if (format.length <= MAX_REMEMBERED_LENGTH) remembered.set(format, parsed);
  }
  return parsed;
}
