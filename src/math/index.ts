/** Every public function and constant of this folder. */

// The build makes a kernel for each name in this list. They hide the plain functions of the same names.
export {
  acos,
  asin,
  atan,
  atan2,
  cosh,
  erf,
  erfc,
  exp,
  expm1,
  fma,
  log,
  log1p,
  log2,
  log10,
  pow,
  powf,
  sinh,
  tan,
  tanh,
} from './kernels.js';
export * from './plain.js';
