/** Makes a WebAssembly module of each maths function, and lays out the one memory that they share. */
import { type Context, createContext, runInContext } from 'node:vm';
import binaryen from 'assemblyscript/binaryen';
import { MEMORY_PAGES } from '../../src/runtime/math/kernel-loader.js';
import { Instructions } from './instructions.js';
import { Translator } from './translate.js';

/** These drop what is unused and tidy the variables. Binaryen's other passes turn branches into slower selections. */
const PASSES = [
  'simplify-locals-nostructure',
  'vacuum',
  'simplify-locals-nostructure',
  'optimize-instructions',
  'vacuum',
  'coalesce-locals',
  'simplify-locals',
  'vacuum',
  'reorder-locals',
];

/** A module, and the place of each table that it reads, in doubles. */
export interface Compiled {
  readonly base64: string;
  readonly places: ReadonlyMap<string, number>;
}

function assemble(text: string): string {
  binaryen.setTrapsNeverHappen(true);
  const module = binaryen.parseText(text);
  module.setFeatures(binaryen.Features.SIMD128 | binaryen.Features.RelaxedSIMD);
  if (!module.validate()) throw new Error('a kernel is not valid WebAssembly');
  module.runPasses(PASSES);
  return Buffer.from(module.emitBinary()).toString('base64');
}

/** The kernels of one library. Its tables come first in memory, and then each kernel's constants. */
export class Compiler {
  private readonly context: Context = createContext();
  private readonly tables = new Map<unknown, { name: string; address: number }>();
  private end = 0;

  /** @param script declares the functions, `fused` among them, and all that they use */
  constructor(script: string, tableNames: readonly string[]) {
    runInContext(script, this.context);
    for (const name of tableNames) {
      const table = this.lookUp(name) as Float64Array;
      this.tables.set(table, { name, address: this.end });
      this.end += 16 * Math.ceil(table.length / 2);
    }
  }

  /** A module that exports the function as `run`, and its multiply-add as `fused` for the loader to check. */
  compile(name: string): Compiled {
    const constants: number[] = [];
    const places = new Map<string, number>();
    const addressOf = (data: number | Float64Array): number => {
      if (typeof data === 'number') {
        const index = constants.findIndex((constant) => Object.is(constant, data));
        return this.end + 16 * (index < 0 ? constants.push(data) - 1 : index);
      }
      const table = this.tables.get(data);
      if (table === undefined) throw new Error('only an exported table may have an index that varies');
      places.set(table.name, table.address / 8);
      return table.address;
    };
    const functions = Object.entries({ run: name, fused: 'fused' }).map(([exported, original]) => {
      const code = new Instructions(addressOf);
      const callee = this.lookUp(original) as () => number;
      return code.toFunction(exported, callee.length, (args) =>
        new Translator(code, this.lookUp).call(callee, args),
      );
    });
    const data = Buffer.alloc(16 * constants.length);
    for (let i = 0; i < 2 * constants.length; i++) data.writeDoubleLE(constants[i >> 1], 8 * i);
    const segment = `(data (i32.const ${this.end}) "${data.toString('hex').replace(/../g, '\\$&')}")`;
    this.end += data.length;
    if (this.end > 0x10000 * MEMORY_PAGES)
      throw new Error('the kernels need more memory: raise MEMORY_PAGES');
    const memory = `(import "shared" "memory" (memory ${MEMORY_PAGES}))`;
    return { base64: assemble(`(module ${memory} ${segment} ${functions.join('\n')})`), places };
  }

  private readonly lookUp = (name: string): unknown => runInContext(name, this.context);
}
