/** Reads the C expression that made each value of a dump. It is parsed, and never run as code. */
import { checkString, show } from '../../core/checks.js';
import {
  type CType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  narrowed,
  type Operator,
  UNSIGNED,
  UNSIGNED_LONG,
} from './c-arithmetic.js';
import {
  CALLS,
  type Call,
  type Constant,
  callOf,
  cast,
  combined,
  type Expression,
  negated,
  type Operand,
  type Variate,
} from './expression.js';

/** What differs between C libraries. */
export interface Dialect {
  readonly randMax: number;
  /** The largest value of `gen()`, if it is not RAND_MAX. */
  readonly largest?: number;
  /** On Windows a `long` has 32 bits. */
  readonly hasShortLong?: boolean;
}

const MAX_LENGTH = 1000;

/** The operators, from the loosest to the tightest. */
const LEVELS: readonly (readonly string[])[] = [['&'], ['>>', '<<'], ['+', '-'], ['*', '/', '%']];

const WHOLE_VARIATES = /^(uniform_int|bernoulli|poisson|(negative_)?binomial|geometric|discrete)_/;

const TYPE_WORDS = ['int', 'unsigned', 'signed', 'long', 'float', 'double'];

class Parser {
  private readonly tokens: string[];
  private calls = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.tokens =
      text
        .replace(/\bstd::|;\s*$/g, '')
        .match(/'\\?.'|0x\w*|\.?\d(?:e[-+]|[\w.])*|\w+|>>|<<|\+\+|--|&&|\S/giu) ?? [];
  }

  private fail(problem: string): never {
    throw new RangeError(`cannot read the expression ${show(this.text)}: ${problem}`);
  }

  private expect(token: string): void {
    const found = this.tokens.shift();
    if (found !== token)
      this.fail(`expected "${token}", got ${found === undefined ? 'its end' : show(found)}`);
  }

  whole(): Expression[] {
    const results = this.separated(() => {
      this.calls = 0;
      return this.binary(0);
    });
    if (this.tokens.length > 0)
      this.fail(`${show(this.tokens[0])} is not expected; the operators are + - * / % >> << &`);
    const calls = CALLS.map((call) => `${call}()`).join(', ');
    return results.map((result) =>
      'value' in result ? this.fail(`it needs one call of ${calls}, or a distribution`) : result,
    );
  }

  private skips(token: string): boolean {
    return this.tokens[0] === token && this.tokens.shift() === token;
  }

  private separated<T>(read: () => T): T[] {
    const items = [read()];
    while (this.skips(',')) items.push(read());
    return items;
  }

  /** Constants, or lists of them, in round or curly brackets. */
  private parameters(): Variate['parameters'] {
    const close = this.skips('{') ? '}' : ')';
    if (close === ')') this.expect('(');
    if (this.skips(close)) return [];
    const items = this.separated(() => {
      if (this.tokens[0] === '{') return this.parameters().flat();
      const operand = this.binary(0);
      return 'value' in operand ? Number(operand.value) : this.fail('a parameter must be a constant');
    });
    this.expect(close);
    return items;
  }

  /** What follows the name in `normal_distribution<float> noise(0, 1)` or `normal_distribution(0, 1)(gen)`. */
  private distribution(name: string): Expression {
    const { tokens } = this;
    const types = this.skips('<') ? tokens.splice(0, tokens.indexOf('>') + 1).join(' ') : '';
    if (types === 'long double >') this.fail('the type "long double" is not supported');
    if (/^[a-z_]/i.test(tokens[0] ?? '')) tokens.shift();
    const variate = { name, isFloat: types === 'float >', parameters: this.parameters() };
    if (tokens[0] === '(' && tokens[2] === ')') tokens.splice(0, 3);
    const type = WHOLE_VARIATES.test(name) ? LONG : variate.isFloat ? FLOAT : DOUBLE;
    return { ...callOf('distribution', 0), type, ends: null, variate };
  }

  private binary(level: number): Operand {
    if (level === LEVELS.length) return this.unary();
    let left = this.binary(level + 1);
    while (LEVELS[level].includes(this.tokens[0])) {
      const result = combined(this.tokens.shift() as Operator, left, this.binary(level + 1));
      left = typeof result === 'string' ? this.fail(result) : result;
    }
    return left;
  }

  private unary(): Operand {
    const { tokens } = this;
    // C++ also writes a cast as a call: double(rand()).
    if (TYPE_WORDS.includes(tokens[0])) return this.castTo(this.type());
    const token = tokens.shift() ?? this.fail('it ends too early');
    if (token === '-') return negated(this.unary());
    if (token === '+') return this.unary();
    if (token !== '(') return this.primary(token);
    const end = tokens.findIndex((word) => !TYPE_WORDS.includes(word));
    const type = end > 0 && tokens[end] === ')' ? this.type() : undefined;
    const inner = type === undefined ? this.binary(0) : undefined;
    this.expect(')');
    return inner ?? this.castTo(type as CType);
  }

  private castTo(type: CType): Operand {
    return cast(this.unary(), type);
  }

  private type(): CType {
    const words: string[] = [];
    while (TYPE_WORDS.includes(this.tokens[0])) words.push(this.tokens.shift() as string);
    const name = words.join(' ');
    if (name === 'float' || name === 'double') return name === 'float' ? FLOAT : DOUBLE;
    if (!/^((un)?signed )?(long ){0,2}(int )?$/.test(`${name} `))
      this.fail(`the type ${show(name)} is not supported`);
    return this.integerTypes(words.filter((word) => word === 'long').length)[+(words[0] === 'unsigned')];
  }

  /** The integer types with at least this many `long`s, each signed one before its unsigned twin. */
  private integerTypes(longs: number): CType[] {
    return [INT, UNSIGNED, LONG, UNSIGNED_LONG].slice(longs > (this.dialect.hasShortLong ? 1 : 0) ? 2 : 0);
  }

  private primary(token: string): Operand {
    if (token === 'RAND_MAX') return { value: this.dialect.randMax, type: INT };
    if (/^\.?\d/.test(token)) return this.constant(token);
    if (/^'([ -&(-[\]-~]|\\['\\])'$/.test(token))
      return { value: token.charCodeAt(token.length - 2), type: INT };
    const isDistribution = token.endsWith('_distribution');
    if (!isDistribution && !CALLS.some((call) => call === token)) {
      this.fail(
        /^\w/.test(token)
          ? `${show(token)} is not known; write a constant's value in place of its name`
          : `${show(token)} is not expected`,
      );
    }
    if (++this.calls > 1) this.fail('it may hold only one call, since each value must come from one draw');
    if (isDistribution) return this.distribution(token);
    this.expect('(');
    if (token === 'rand_r') this.skips('&');
    if (token === 'rand_r' && /^[a-z_]/i.test(this.tokens[0] ?? '')) this.tokens.shift();
    this.expect(')');
    const { randMax, largest = randMax } = this.dialect;
    if (token === 'gen' && largest >= 2 ** 53 - 1)
      this.fail('gen() would need more than 53 bits with this engine');
    return callOf(token as Call, token === 'gen' ? largest : randMax);
  }

  private constant(token: string): Constant {
    const [, real, isFloat] = /^((?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?|\d+e[-+]?\d+)(f?)$/i.exec(token) ?? [];
    if (real !== undefined)
      return isFloat
        ? { value: Math.fround(Number(real)), type: FLOAT }
        : { value: Number(real), type: DOUBLE };
    const [, digits, suffix] =
      /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(token) ??
      this.fail(`${show(token)} is no constant that is supported`);
    const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
    // It has the first type that holds it. Without a `u`, only hex and octal may be unsigned.
    const isAllowed = ({ isSigned }: CType): boolean =>
      /u/i.test(suffix) ? !isSigned : isSigned || digits.startsWith('0');
    const type = this.integerTypes(suffix.replace(/u/i, '').length).find(
      (one) => isAllowed(one) && value < 2 ** (one.bits - +one.isSigned),
    );
    return { value: narrowed(value), type: type ?? this.fail(`${token} is too large for a long`) };
  }
}

/**
 * One expression, or several with commas between.
 *
 * @throws TypeError unless `text` is a string; RangeError, with the reason, if it is no such expression
 */
export function parseExpressions(text: string, dialect: Dialect): Expression[] {
  checkString('as', text);
  if (text.length > MAX_LENGTH)
    throw new RangeError(`an expression may have at most ${MAX_LENGTH} characters, got ${text.length}`);
  return new Parser(text, dialect).whole();
}
