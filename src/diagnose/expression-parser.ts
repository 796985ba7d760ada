/** Reads the C expression that made each value of a dump. It is parsed, and never run as code. */
import { checkString, show } from '../core/checks.js';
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
} from './expression.js';

/** What differs between C libraries. */
export interface Dialect {
  readonly randMax: number;
  /** On Windows a `long` has 32 bits. */
  readonly hasShortLong?: boolean;
}

const MAX_LENGTH = 1000;

/** The operators, from the loosest to the tightest. */
const LEVELS: readonly (readonly string[])[] = [['&'], ['>>', '<<'], ['+', '-'], ['*', '/', '%']];

const TYPE_WORDS = ['int', 'unsigned', 'signed', 'long', 'float', 'double'];

class Parser {
  private readonly tokens: string[];
  private calls = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.tokens =
      text.replace(/\bstd::|;\s*$/g, '').match(/0x\w*|\.?\d(?:e[-+]|[\w.])*|\w+|>>|<<|\+\+|--|&&|\S/giu) ??
      [];
  }

  private fail(problem: string): never {
    throw new RangeError(`cannot read the expression ${show(this.text)}: ${problem}`);
  }

  private expect(token: string): void {
    const found = this.tokens.shift();
    if (found !== token)
      this.fail(`expected "${token}", got ${found === undefined ? 'its end' : show(found)}`);
  }

  whole(): Expression {
    const result = this.binary(0);
    if (this.tokens.length > 0)
      this.fail(`${show(this.tokens[0])} is not expected; the operators are + - * / % >> << &`);
    return 'value' in result
      ? this.fail(`it needs one call of ${CALLS.map((call) => `${call}()`).join(', ')}`)
      : result;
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
    if (!CALLS.includes(token as Call)) {
      this.fail(
        /^\w/.test(token)
          ? `${show(token)} is not known; write a constant's value in place of its name`
          : `${show(token)} is not expected`,
      );
    }
    if (++this.calls > 1) this.fail('it may hold only one call, since each value must come from one draw');
    this.expect('(');
    this.expect(')');
    return callOf(token as Call, this.dialect.randMax);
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

/** @throws TypeError unless `text` is a string; RangeError, with the reason, if it is no such expression */
export function parseExpression(text: string, dialect: Dialect): Expression {
  checkString('as', text);
  if (text.length > MAX_LENGTH)
    throw new RangeError(`an expression may have at most ${MAX_LENGTH} characters, got ${text.length}`);
  return new Parser(text, dialect).whole();
}
