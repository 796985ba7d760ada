// Tests whose C side calls libm, and so needs one that the library claims to match.
import { whyNoReference } from './libm.js';
import { testIf, which } from './tools.js';

const problem = ['exp', 'log', 'pow', 'sin', 'cos', 'atan2', 'expf', 'sinf']
  .map(whyNoReference)
  .find(Boolean);

export const testWithLibm = testIf(!problem && which('gcc') && which('g++'), problem ?? 'needs gcc and g++');
