/** Every public function and constant of this folder. */
export { acos, asin } from './asin-acos.js';
export { atan, atan2 } from './atan.js';
export * from './basic.js';
export * from './constants.js';
export { exp, exp2 } from './exp.js';
export { expf, logf, powf } from './float-exp-log.js';
export { cosf, sinf } from './float-sin-cos.js';
export { fma } from './fma.js';
export { cosh, sinh, tanh } from './hyperbolic.js';
export { lgamma } from './lgamma.js';
export { log, log10 } from './log.js';
export { log2 } from './log2.js';
export { expm1, log1p } from './near-zero.js';
export { pow } from './pow.js';
export { cbrt, hypot } from './roots.js';
export { cos, sin, sincos } from './sin-cos.js';
export { tan } from './tan.js';
