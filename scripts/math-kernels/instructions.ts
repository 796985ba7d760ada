/**
 * JavaScript's arithmetic as WebAssembly text. A double lives in both lanes of a vector from start to end, since
 * only vectors have a multiply-add, and constants are loaded from memory. That makes `log` a fifth quicker than
 * plain doubles with a vector for each fused step.
 */

/** From the narrowest to the widest. An integer has 32 bits. */
const TYPES = ['boolean', 'integer', 'double'] as const;
type Type = (typeof TYPES)[number];

/** A value that only the running kernel knows. */
export class Unknown {
  /** The same value in a vector of floats, where it is known to be one. */
  asFloat: string | undefined;
  /** The instruction on floats that gives this value rounded to float, if its operands are floats. */
  rounded: string | undefined;

  /** @param asInteger the same value, where it is at hand as an integer too */
  constructor(
    readonly type: Type,
    readonly text: string,
    readonly asInteger?: Unknown,
  ) {}
}

/** What an instruction works on. */
export type Operand = Unknown | number | boolean;

/** The instruction for each operator. A comparison has one for doubles, and one for integers. */
const ARITHMETIC: Record<string, string> = { '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' };
const BITWISE: Record<string, string> = { '&': 'and', '|': 'or', '<<': 'shl', '>>': 'shr_s' };
const COMPARISONS: Record<string, [string, string]> = {
  '===': ['eq', 'eq'],
  '!==': ['ne', 'ne'],
  '<': ['lt', 'lt_s'],
  '<=': ['le', 'le_s'],
  '>': ['gt', 'gt_s'],
  '>=': ['ge', 'ge_s'],
};

/** The narrowest type that holds all of these. */
function typeOf(...operands: Operand[]): Type {
  const ranks = operands.map((operand) => {
    if (operand instanceof Unknown) return TYPES.indexOf(operand.type);
    return typeof operand === 'boolean' ? 0 : Object.is(operand | 0, operand) ? 1 : 2;
  });
  return TYPES[Math.max(...ranks)];
}

/** Whether integers give what doubles would. A product may be -0, unless a factor is a positive constant. */
function staysInteger(operator: string, operands: Operand[]): boolean {
  if (operator === '/' || typeOf(...operands) === 'double') return false;
  return operator !== '*' || operands.some((operand) => typeof operand === 'number' && operand > 0);
}

/** The body of one function, as it is being written. */
export class Instructions {
  private readonly locals: string[] = [];
  private lines: string[] = [];

  /** @param addressOf where a table lies in memory, or a constant twice over */
  constructor(private readonly addressOf: (data: number | Float64Array) => number) {}

  /** A new variable. */
  declare(type: Type): Unknown {
    const name = `$${this.locals.length}`;
    this.locals.push(`(local ${name} ${type === 'double' ? 'v128' : 'i32'})`);
    return new Unknown(type, `(local.get ${name})`);
  }

  /** Sets a variable. */
  assign(variable: Unknown, operand: Operand): Unknown {
    const text = variable.type === 'double' ? this.vector(operand) : this.integer(operand);
    this.lines.push(`${variable.text.replace('.get', '.set').slice(0, -1)} ${text})`);
    return variable;
  }

  /** An instruction on doubles that gives a double. */
  onDoubles(instruction: string, ...operands: Operand[]): Unknown {
    const result = this.compute(
      'double',
      `(${instruction} ${operands.map((each) => this.vector(each)).join(' ')})`,
    );
    const [, name] = /^f64x2\.(add|sub|mul|div|sqrt|abs|neg)$/.exec(instruction) ?? [];
    const floats = name === undefined ? [undefined] : operands.map((each) => this.float(each));
    if (floats.includes(undefined)) return result;
    result.rounded = `(f32x4.${name} ${floats.map((text) => text?.()).join(' ')})`;
    if (name === 'abs' || name === 'neg') result.asFloat = result.rounded;
    return result;
  }

  /** `Math.fround`. One operation on floats that is then rounded is done in floats, and V8 drops the unused double. */
  fround(operand: Operand): Unknown {
    const { asFloat, rounded } = operand as Partial<Unknown>;
    const { text } = this.compute(
      'double',
      asFloat ?? rounded ?? `(f32x4.demote_f64x2_zero ${this.vector(operand)})`,
    );
    return Object.assign(this.compute('double', `(f64x2.promote_low_f32x4 ${text})`), { asFloat: text });
  }

  /** An instruction on two integers. */
  onIntegers(type: Type, instruction: string, left: Operand, right: Operand): Unknown {
    return this.compute(type, `(i32.${instruction} ${this.integer(left)} ${this.integer(right)})`);
  }

  /** One of the two words of a double: 0 for the low one, 1 for the high one. */
  word(operand: Operand, lane: number): Unknown {
    return this.compute('integer', `(i32x4.extract_lane ${lane} ${this.vector(operand)})`);
  }

  /** `table[index]`. */
  load(table: Float64Array, index: Unknown): Unknown {
    const address = this.binary('+', this.binary('<<', index, 3), this.addressOf(table));
    return this.compute('double', `(v128.load64_splat ${address.text})`);
  }

  /** `left operator right`. */
  binary(operator: string, left: Operand, right: Operand): Unknown {
    if (operator in BITWISE) return this.onIntegers('integer', BITWISE[operator], left, right);
    if (operator in COMPARISONS) {
      const [ofDoubles, ofIntegers] = COMPARISONS[operator];
      if (typeOf(left, right) !== 'double') return this.onIntegers('boolean', ofIntegers, left, right);
      return this.compute('boolean', `(f64.${ofDoubles} ${this.scalar(left)} ${this.scalar(right)})`);
    }
    if (!(operator in ARITHMETIC)) throw new Error(`a kernel has no operator ${operator}`);
    if (staysInteger(operator, [left, right]))
      return this.onIntegers('integer', ARITHMETIC[operator], left, right);
    if (operator === '+' && left instanceof Unknown && Object.is(right, -0)) return left;
    // A power of two has an exact reciprocal.
    if (operator === '/' && typeof right === 'number' && right === 2 ** Math.round(Math.log2(right)))
      return this.onDoubles('f64x2.mul', left, 1 / right);
    return this.onDoubles(`f64x2.${ARITHMETIC[operator]}`, left, right);
  }

  /** `test ? first() : second()`, where each of the two writes its own instructions. */
  branch(test: Operand, first: () => Operand, second: () => Operand): Operand {
    if (typeOf(test) !== 'boolean') throw new Error('a condition must be a boolean');
    if (!(test instanceof Unknown)) return test ? first() : second();
    const outer = this.lines;
    const arms = [first, second].map((arm) => {
      this.lines = [];
      return { result: arm(), lines: this.lines };
    });
    const variable = this.declare(typeOf(...arms.map(({ result }) => result)));
    for (const { result, lines } of arms) {
      this.lines = lines;
      this.assign(variable, result);
    }
    this.lines = outer;
    outer.push(`(if ${test.text} (then ${arms[0].lines.join('\n')}) (else ${arms[1].lines.join('\n')}))`);
    return variable;
  }

  /** The whole of an exported function from doubles to a double. */
  toFunction(name: string, arity: number, body: (args: Unknown[]) => Operand): string {
    const names = Array.from({ length: arity }, (_, i) => `$argument${i}`);
    const result = body(names.map((each) => this.compute('double', `(f64x2.splat (local.get ${each}))`)));
    const head = `func (export "${name}") ${names.map((each) => `(param ${each} f64)`).join(' ')} (result f64)`;
    return `(${[head, ...this.locals, ...this.lines, this.scalar(result)].join('\n')})`;
  }

  private compute(type: Type, text: string): Unknown {
    return this.assign(this.declare(type), new Unknown(type, text));
  }

  private vector(operand: Operand): string {
    if (!(operand instanceof Unknown)) return `(v128.load (i32.const ${this.addressOf(+operand)}))`;
    return operand.type === 'double' ? operand.text : `(f64x2.splat ${this.scalar(operand)})`;
  }

  /** It is a function, so that a constant takes memory only if it is used. */
  private float(operand: Operand): (() => string) | undefined {
    if (operand instanceof Unknown)
      return operand.asFloat === undefined ? undefined : () => operand.asFloat as string;
    if (!(Math.abs(+operand) < 2 ** 100 && Math.fround(+operand) === operand)) return undefined;
    return () => this.vector(new Float64Array(Float32Array.of(operand, operand).buffer)[0]);
  }

  private scalar(operand: Operand): string {
    if (!(operand instanceof Unknown)) return `(f64.load (i32.const ${this.addressOf(+operand)}))`;
    return `(${operand.type === 'double' ? 'f64x2.extract_lane 0' : 'f64.convert_i32_s'} ${operand.text})`;
  }

  private integer(operand: Operand): string {
    if (!(operand instanceof Unknown)) return `(i32.const ${+operand | 0})`;
    if (operand.type !== 'double') return operand.text;
    return (
      operand.asInteger?.text ?? `(i32x4.extract_lane 0 (i32x4.relaxed_trunc_f64x2_s_zero ${operand.text}))`
    );
  }
}
