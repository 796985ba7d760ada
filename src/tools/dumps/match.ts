/** Reads the values that the user's own pattern picks out of each line. Nothing is guessed. */
import { show } from '../../core/checks.js';
import { DumpError, failAt } from './errors.js';
import { type Printed, readNumber, toNumbers, WHOLE, whyNotRaw } from './numbers.js';
import type { Block, Summary } from './reader.js';

/** The most characters that a line may have. */
const MAX_LINE = 2 ** 26;

function toPattern(match: unknown): RegExp {
  if (typeof match !== 'string' && !(match instanceof RegExp))
    throw new TypeError(`match must be a regular expression, got ${show(match)}`);
  try {
    return new RegExp(match, `${match instanceof RegExp ? match.flags.replace(/[dgy]/g, '') : ''}dg`);
  } catch (error) {
    throw new RangeError(`match must be a regular expression: ${(error as Error).message}`);
  }
}

/** How the matches are read. */
export interface MatchOptions {
  readonly match?: string | RegExp | undefined;
  readonly format?: string | undefined;
  readonly largest: number;
  readonly onNote?: ((message: string) => void) | undefined;
}

/** Holds the place in the dump, and the line that a piece ends in the middle of. */
export class MatchReader {
  private readonly pattern: RegExp;
  private held = '';
  private line = 0;
  private hasValues = false;
  /** The lines that have digits outside the values. */
  private readonly others = { count: 0, first: 0 };

  constructor(private readonly options: MatchOptions) {
    this.pattern = toPattern(options.match);
  }

  /** The values of the lines that this piece completes. */
  push(piece: string, isLast: boolean): Block {
    const hasBreak = isLast || this.held.endsWith('\r') || /[\r\n]/.test(piece);
    this.held += piece;
    const lines = hasBreak ? this.held.split(isLast ? /\r\n?|\n/ : /\r\n|\r(?!$)|\n/) : [this.held];
    this.held = isLast ? '' : (lines.pop() as string);
    const numbers: Printed[] = [];
    let odd: Block['odd'];
    for (const text of lines) {
      this.line++;
      for (const token of this.tokensOf(text)) {
        const number = this.numberOf(token);
        const problem = odd ? undefined : whyNotRaw(number, token, this.options.largest);
        if (problem !== undefined) odd = { index: numbers.length, problem: `line ${this.line}: ${problem}` };
        numbers.push(number);
      }
    }
    if (this.held.length > MAX_LINE)
      failAt(this.line + 1, `it is longer than ${MAX_LINE} characters, which is the limit for a pattern`);
    this.hasValues ||= numbers.length > 0;
    if (isLast && !this.hasValues)
      throw new DumpError(`no values: ${show(this.pattern.source)} matches nothing`);
    return { ...toNumbers(numbers), odd };
  }

  /** Tells the listener of what the pattern has left out. The user meant that, so none counts as unchecked. */
  report(): Summary {
    const { count, first } = this.others;
    if (count > 0)
      this.options.onNote?.(
        `the pattern leaves out digits in ${count === 1 ? `line ${first}` : `${count} lines, from line ${first} on`}`,
      );
    return { unchecked: 0, isGuess: false };
  }

  private tokensOf(text: string): string[] {
    const tokens: string[] = [];
    let [at, hasOthers] = [0, false];
    for (const { indices = [] } of text.matchAll(this.pattern)) {
      // A group on a branch that was not taken has no place.
      for (const [start, end] of indices.slice(indices.length > 1 ? 1 : 0).filter(Boolean) as number[][]) {
        if (start === end && indices.length === 1) continue;
        hasOthers ||= /\d/.test(text.slice(at, start));
        at = Math.max(at, end);
        const token = text.slice(start, end);
        tokens.push(...(this.options.format === 'chars' ? token : [token.trim()]));
      }
    }
    if ((hasOthers || /\d/.test(text.slice(at))) && this.others.count++ === 0) this.others.first = this.line;
    return tokens;
  }

  private numberOf(token: string): Printed {
    const { format } = this.options;
    if (format === 'chars') return { value: token.codePointAt(0) as number, margin: WHOLE };
    const number = readNumber(
      format === 'hex' ? token.replace(/^(0x)?/i, '0x') : token.replace('\u2212', '-'),
    );
    if (number !== undefined && Number.isFinite(number.value)) return number;
    return failAt(
      this.line,
      `${show(token)} matches, and is no number${/^[\da-f]+$/i.test(token) ? '; if it is hex, give the format hex' : ''}`,
    );
  }
}
