/** The port's operations: done again on other operands, and put into words. */
import type { PortStep, Site, Value } from './values.js';

type Operator = (a: number, b: number) => number;

const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
};

/** The name of the function that a site calls, without what it belongs to. `**` stands for `pow`. */
export function functionAt({ callee, operator }: Site): string {
  return operator === '**' ? 'pow' : (/[\w$]*$/.exec(callee ?? '')?.[0] ?? '');
}

/** What an operator gives, if the type of its operands matters; NaN for anything else. */
export function operate(operator: string | undefined, [a, b]: readonly Value[]): number {
  return OPERATORS[operator ?? '']?.(Number(a), Number(b)) ?? Number.NaN;
}

/** A value with all its digits. */
export function showValue(value: Value): string {
  return Object.is(value, -0)
    ? '-0'
    : Number.isInteger(value) && Math.abs(Number(value)) < 1e21
      ? String(BigInt(value))
      : String(value);
}

/** Such as `0.5 * 3`, or `Math.log(2)`. */
export function showStep({ site, operands, lacksOperand }: PortStep): string {
  const shown = operands.map((value) =>
    lacksOperand && Number.isNaN(value) ? 'undefined' : showValue(value),
  );
  return site.callee === undefined ? shown.join(` ${site.operator} `) : `${site.callee}(${shown.join(', ')})`;
}
