/** What a compiled module imports. c/imported.c has the other end of each. Nothing here needs Node. */
import type { GlibcRandom } from '../../glibc/glibc-random.js';
import type * as Global from '../../glibc/global.js';
import type * as Rand48 from '../../glibc/rand48-functions.js';
import type { rand_r } from '../../glibc/reentrant.js';
import type { GlibcType } from '../../glibc/types.js';
import { DIRECT, directly } from '../../runtime/math/direct.js';

/** The package's main entry, as the module has loaded it. So it draws from the streams that the user's code has. */
export type Generators = Pick<
  typeof Global,
  'rand' | 'random' | 'srand' | 'srandom' | 'initstate' | 'setstate'
> &
  typeof Rand48 & { readonly rand_r: typeof rand_r; readonly GlibcRandom: typeof GlibcRandom };

type Import = (...args: number[]) => unknown;

/** The most bytes that a state of `random()` has. */
const STATE_BYTES = 256;

/**
 * Growing a memory detaches its buffer. So a global state that lies there is parked meanwhile, and then taken up again.
 * Parking writes the state's first word, which is put back if `lastGiven` is its address.
 */
function guardGrowth(memory: WebAssembly.Memory, { setstate }: Generators, lastGiven: () => number): void {
  if (Object.hasOwn(memory, 'grow')) return;
  memory.grow = (pages): number => {
    const header = new Uint8Array(memory.buffer, lastGiven(), 4).slice();
    const live = setstate(new Uint8Array(8)) as Uint8Array;
    const [isInside, { byteOffset, length }] = [live.buffer === memory.buffer, live];
    try {
      return WebAssembly.Memory.prototype.grow.call(memory, pages);
    } finally {
      setstate(isInside ? new Uint8Array(memory.buffer, byteOffset, length) : live);
      new Uint8Array(memory.buffer).set(header, lastGiven());
    }
  };
}

/** The imports that take an address. */
function onMemory(generators: Generators, memoryOf: () => WebAssembly.Memory): Record<string, Import> {
  let bytes = new Uint8Array(0);
  const heap = (): Uint8Array => {
    if (bytes.length === 0) bytes = new Uint8Array(memoryOf().buffer);
    return bytes;
  };
  const shortsAt = (address: number, count: number): Uint16Array =>
    new Uint16Array(heap().buffer, address, count);
  /** A view of the memory would cost more than the draw, so the state is copied out and back. */
  const drawingOn = <State extends Uint16Array | Uint32Array>(
    state: State,
    draw: (state: State) => number,
  ): Import => {
    const copy = new Uint8Array(state.buffer);
    return (address) => {
      const all = heap();
      for (let i = 0; i < copy.length; i++) copy[i] = all[address + i];
      const value = draw(state);
      for (let i = 0; i < copy.length; i++) all[address + i] = copy[i];
      return value;
    };
  };
  let lastGiven = 0;
  const switching = (
    address: number,
    spare: number,
    change: (buffer: Uint8Array) => Uint8Array | null,
  ): number => {
    guardGrowth(memoryOf(), generators, () => lastGiven);
    const previous = change(heap().subarray(address, address + STATE_BYTES));
    if (previous === null) return 0;
    lastGiven = address;
    if (previous.buffer === heap().buffer) return previous.byteOffset;
    heap().set(previous.subarray(0, STATE_BYTES), spare);
    return spare;
  };
  const { drand48 } = generators;
  let doubles = new Float64Array(0);
  return {
    // A double that is returned is first put on JavaScript's heap.
    drand48(index) {
      if (doubles.length === 0) doubles = new Float64Array(memoryOf().buffer);
      doubles[index] = drand48();
    },
    rand_r: drawingOn(new Uint32Array(1), generators.rand_r),
    erand48: drawingOn(new Uint16Array(3), generators.erand48),
    nrand48: drawingOn(new Uint16Array(3), generators.nrand48),
    jrand48: drawingOn(new Uint16Array(3), generators.jrand48),
    lcong48: (address) => generators.lcong48(shortsAt(address, 7)),
    seed48(address, previous) {
      shortsAt(previous, 3).set(generators.seed48(shortsAt(address, 3)));
      // As in glibc, an earlier result is overwritten before it is read.
      if (address === previous) generators.seed48(shortsAt(address, 3));
    },
    initstate: (seed, address, size, spare) =>
      switching(address, spare, (buffer) => generators.initstate(seed, buffer, size)),
    setstate: (address, spare) => switching(address, spare, generators.setstate),
    seed_ring: (seed, type, address) =>
      heap().set(
        new generators.GlibcRandom(seed, { type: type as GlibcType }).toBytes().subarray(4),
        address,
      ),
  };
}

/** The names of all imports. */
export const IMPORTS: readonly string[] = [
  ...'rand random srand srandom drand48 lrand48 mrand48 srand48'.split(' '),
  ...'rand_r erand48 nrand48 jrand48 lcong48 seed48 initstate setstate seed_ring'.split(' '),
  ...Object.keys(DIRECT).filter((name) => typeof DIRECT[name] === 'function'),
];

/** For the code that `glibc-random emcc` writes, and no other: it gives a module's import by its name. */
export function importsFor(
  generators: Generators,
  memoryOf: () => WebAssembly.Memory,
): (name: string) => Import {
  const own = onMemory(generators, memoryOf);
  return (name) => own[name] ?? (name in DIRECT ? directly(name) : Reflect.get(generators, name));
}
