/** Chooses between a function's WebAssembly kernel, which uses the processor's multiply-add, and its plain twin. */
import { fromBase64 } from '../../core/base64.js';
import { LITTLE_ENDIAN } from '../../core/byte-order.js';

/** A function of doubles. */
export type Run = (...args: number[]) => number;

/** The size of the memory that all kernels share, in pages of 64 KiB. */
export const MEMORY_PAGES = 2;

/** That memory, or null once a kernel has failed to start. */
let memory: WebAssembly.Memory | null | undefined;

/** A kernel's module in base 64, and the tables that it reads, each with its place in memory, in doubles. */
export type Kernel = readonly [base64: string, tables: readonly (readonly [Float64Array, number])[]];

/** The kernel's function, or nothing where it cannot run or its multiply-add is not fused. */
export function startKernel([base64, tables]: Kernel): Run | undefined {
  if (memory === null || !LITTLE_ENDIAN) return undefined;
  try {
    const module = new WebAssembly.Module(fromBase64(base64));
    memory ??= new WebAssembly.Memory({ initial: MEMORY_PAGES });
    const { run, fused } = new WebAssembly.Instance(module, { shared: { memory } }).exports as Record<
      string,
      Run
    >;
    // The standard lets a runtime round the product first, which here would give 0.
    if (fused(1 + 2 ** -30, 1 - 2 ** -30, -1) === -(2 ** -60)) {
      for (const [table, place] of tables) new Float64Array(memory.buffer).set(table, place);
      return run;
    }
  } catch {
    // WebAssembly, or its relaxed SIMD, is missing or forbidden.
  }
  memory = null;
  return undefined;
}

class Choice {
  constructor(private readonly choose: () => Run) {}

  /** The chosen function. It then takes this getter's place, as a constant that V8 folds into the caller. */
  get run(): Run {
    const value = this.choose();
    Object.defineProperty(this, 'run', { value });
    return value;
  }
}

/**
 * A function that runs the kernel where it can, and otherwise the twin. Nothing is compiled before its first call.
 *
 * Its shape makes it free. V8 inlines so small a function into every caller, and finds the choice there as a
 * constant. In the function's own code, `call` hides the twin: inlined there, it would make this too large to inline,
 * which measured up to 50% slower.
 */
export function withKernel(name: string, twin: Run, kernel: Kernel): Run {
  const choice = new Choice(() => startKernel(kernel) ?? twin);
  const byArity: Run[] = [
    (x) => choice.run.call(null, +x),
    (x, y) => choice.run.call(null, +x, +y),
    (x, y, z) => choice.run.call(null, +x, +y, +z),
  ];
  return Object.defineProperty(byArity[twin.length - 1], 'name', { value: name });
}
