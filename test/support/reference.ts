// Tests whose C side calls libm, and so needs one that the library claims to match.
import { whyNoReference } from './libm.js';
import { testIf, which } from './tools.js';

export const NO_LIBM = ['exp', 'log', 'pow', 'sin', 'cos', 'atan2', 'expf', 'sinf']
  .map(whyNoReference)
  .find(Boolean);

export const testWithLibm = testIf(!NO_LIBM && which('gcc') && which('g++'), NO_LIBM ?? 'needs gcc and g++');
