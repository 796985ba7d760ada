/** Every distribution, for the entry and for the expressions of `--as`. */
export * from './counting.js';
export * from './inverted.js';
export * from './normal.js';
export * from './uniform.js';
export * from './weighted.js';
