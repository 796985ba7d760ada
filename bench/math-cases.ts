/** The maths functions that are timed, each on 65,536 ordinary arguments. */
import { Rand48 } from 'glibc-random';

type Range = readonly [number, number];

/** How many calls a sample makes. */
export const COUNT = 65_536;

/** Each function, with the range of each argument. */
export const CASES: [string, ...Range[]][] = [
  ['exp', [-20, 20]],
  ['log', [0, 1]],
  ['log', [0, 100]],
  ['pow', [0, 10], [-10, 10]],
  ['sin', [-3.14, 3.14]],
  ['sin', [-1000, 1000]],
  ['cos', [-3.14, 3.14]],
  ['cos', [-1000, 1000]],
  ['expf', [-20, 20]],
  ['logf', [0, 100]],
  ['powf', [0, 10], [-10, 10]],
  ['sinf', [-3.14, 3.14]],
  ['cosf', [-3.14, 3.14]],
  ['exp2', [-20, 20]],
  ['expm1', [-3, 3]],
  ['log2', [0, 100]],
  ['log10', [0, 100]],
  ['log1p', [-1, 3]],
  ['tan', [-3.14, 3.14]],
  ['asin', [-1, 1]],
  ['acos', [-1, 1]],
  ['atan', [-10, 10]],
  ['atan2', [-10, 10], [-10, 10]],
  ['sinh', [-3, 3]],
  ['cosh', [-3, 3]],
  ['tanh', [-3, 3]],
  ['tanhf', [-3, 3]],
  ['erf', [-3, 3]],
  ['lgamma', [0, 10]],
  ['cbrt', [-100, 100]],
  ['hypot', [-10, 10], [-10, 10]],
  ['asinh', [-10, 10]],
  ['acosh', [1, 10]],
  ['atanh', [-1, 1]],
  ['tgamma', [0, 20]],
  ['tanf', [-3.14, 3.14]],
  ['asinf', [-1, 1]],
  ['acosf', [-1, 1]],
  ['atanf', [-10, 10]],
  ['atan2f', [-10, 10], [-10, 10]],
  ['log2f', [0, 100]],
  ['log10f', [0, 100]],
  ['exp2f', [-10, 10]],
  ['hypotf', [-10, 10], [-10, 10]],
  ['erff', [-3, 3]],
  ['fma', [-10, 10], [-10, 10], [-10, 10]],
  ['round', [-100, 100]],
];

/** A function, and the arguments that it is timed on. */
export interface MathCase {
  readonly name: string;
  /** The ranges, in words. */
  readonly ranges: string;
  readonly columns: Float64Array[];
  /** The arguments of call `i`, as code, and the names that this code needs. */
  readonly args: string[];
  readonly scope: Record<string, Float64Array>;
}

/** All of them. */
export function mathCases(): MathCase[] {
  const rng = new Rand48(1);
  const out = new Float64Array(COUNT);
  return CASES.map(([name, ...ranges]) => {
    const columns = ranges.map(([low, high]) =>
      rng.fillDouble(new Float64Array(COUNT)).map((u) => low + (high - low) * u),
    );
    const [x, y, z] = columns;
    return {
      name,
      ranges: [...new Set(ranges.map((range) => range.join(' to ')))].join(', '),
      columns,
      args: ['x[i]', 'y[i]', 'z[i]'].slice(0, columns.length),
      scope: { out, x, y, z },
    };
  });
}
