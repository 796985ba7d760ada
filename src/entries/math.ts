/** `glibc-random/math`: the maths functions of glibc on x86-64 with FMA, bit for bit. Runs anywhere. */
export { acos, asin } from '../math/asin-acos.js';
export { atan, atan2 } from '../math/atan.js';
export * from '../math/basic.js';
export * from '../math/constants.js';
export { exp, exp2 } from '../math/exp.js';
export { expf, logf, powf } from '../math/float-exp-log.js';
export { cosf, sinf } from '../math/float-sin-cos.js';
export { fma } from '../math/fma.js';
export { cosh, sinh, tanh } from '../math/hyperbolic.js';
export { log, log10 } from '../math/log.js';
export { log2 } from '../math/log2.js';
export { expm1, log1p } from '../math/near-zero.js';
export { pow } from '../math/pow.js';
export { cbrt, hypot } from '../math/roots.js';
export { cos, sin, sincos } from '../math/sin-cos.js';
export { tan } from '../math/tan.js';
