/** The functions that a kernel does not translate, but has instructions for: some of ours, of `Math` and of `Number`. */
import { INTEGER_SHIFT } from '../../src/runtime/math/fma.js';
import { type Instructions, type Operand, Unknown } from './instructions.js';

type Writer = (code: Instructions, ...operands: Operand[]) => Operand;

const instruction =
  (name: string): Writer =>
  (code, ...operands) =>
    code.onDoubles(`f64x2.${name}`, ...operands);

const [fused, floor, negate] = ['relaxed_madd', 'floor', 'neg'].map(instruction);

/** A sum with the shift has its integer in its low word, which spares a conversion. */
const unshift: Writer = (code, sum) =>
  new Unknown('double', code.binary('-', sum, INTEGER_SHIFT).text, code.word(sum, 0));

/** Each by its name. */
export const BUILT_IN: ReadonlyMap<string, Writer> = new Map(
  Object.entries<Writer>({
    fused,
    fusedInFull: fused,
    fusedExactly: fused,
    productError: (code, a, b, product) => fused(code, a, b, negate(code, product)),
    nearestInteger: (code, x) => unshift(code, code.binary('+', x, INTEGER_SHIFT)),
    nearestToProduct: (code, a, b) => unshift(code, fused(code, a, b, INTEGER_SHIFT)),
    lowWord: (code, x) => code.word(x, 0),
    highWord: (code, x) => code.word(x, 1),
    isWithin: (code, word, from, to) =>
      code.onIntegers('boolean', 'lt_u', code.binary('-', word, from), code.binary('-', to, from)),
    abs: instruction('abs'),
    floor,
    max: instruction('max'),
    min: instruction('min'),
    trunc: instruction('trunc'),
    sqrt: instruction('sqrt'),
    fround: (code, x) => code.fround(x),
    sign: (code, x) =>
      code.branch(
        code.binary('>', x, 0),
        () => 1,
        () =>
          code.branch(
            code.binary('<', x, 0),
            () => -1,
            () => x,
          ),
      ),
    isNaN: (code, x) => code.binary('!==', x, x),
    isFinite: (code, x) => code.binary('<', code.binary('&', code.word(x, 1), 0x7ff00000), 0x7ff00000),
    isInteger: (code, x) => code.binary('===', code.binary('-', x, floor(code, x)), 0),
  }),
);
