/**
 * The maths functions for a caller in WebAssembly. It is given a kernel's own export, so that no call passes through
 * JavaScript. That also pays for functions whose kernels gain nothing when JavaScript calls them.
 */
import { type Run, startKernel } from './kernel-loader.js';
import { KERNELS } from './kernels.js';
import * as plain from './plain.js';
import { pairedSine } from './sin-cos.js';

/** The plain functions by their names. Of `sincos` it is the sine, since the cosine is that of `cos`. */
export const DIRECT: Readonly<Record<string, unknown>> = { ...plain, sincos: pairedSine };

/** The kernel of this name where it can run, and else the plain function. */
export function directly(name: string): Run {
  return (KERNELS[name] && startKernel(KERNELS[name])) ?? (DIRECT[name] as Run);
}
