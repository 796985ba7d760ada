/** The envelope of a saved state. Every version that was ever written must stay readable. */
import { checkObject, MAX_BITS, show } from './checks.js';
import type { EngineState } from './engine.js';

const VERSION = 1;

/** Wraps an engine's fields with its name and the current version. */
export function saveState(engine: string, fields: Record<string, unknown>): EngineState {
  return { version: VERSION, engine, ...fields };
}

/** Checks the envelope, and the engine's name if one is given. The engine checks its own fields. */
export function openState(state: unknown, engine?: string): EngineState {
  checkObject('state', state);
  const saved = state as EngineState;
  if (saved.version !== VERSION) {
    const advice = Number(saved.version) > VERSION ? '; a newer glibc-random saved it' : '';
    throw new RangeError(`state.version must be ${VERSION}, got ${show(saved.version)}${advice}`);
  }
  if (engine !== undefined && saved.engine !== engine) {
    throw new RangeError(`state.engine must be "${engine}", got ${show(saved.engine)}`);
  }
  return saved;
}

/** Words as a saved state lists them: unsigned. */
export function listWords(words: Int32Array): number[] {
  return Array.from(words, (word) => word >>> 0);
}

/** A field that holds an integer of any size, which JSON carries as a string. */
export function savedBigInt(state: EngineState, field: string): bigint {
  const value = state[field];
  if (typeof value !== 'string' || !/^-?\d+$/.test(value)) {
    throw new TypeError(`state.${field} must be a string of digits, got ${show(value)}`);
  }
  // A digit is worth more than three bits.
  if (value.length > MAX_BITS / 3)
    throw new RangeError(`state.${field} is too large: the limit is 2^${MAX_BITS}`);
  return BigInt(value);
}
