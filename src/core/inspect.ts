/** Lets `assert.deepEqual`, test runners and `console.log` see an engine's state, which is in private fields. */
import type { Engine, EngineState } from './engine.js';

type Saving = Pick<Engine, 'toJSON'>;
type Inspect = (value: unknown, options: object) => string;

/** One getter serves all engines, so that they keep one shape and a draw stays as fast. */
const SAVED_STATE: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Saving): EngineState {
    return this.toJSON();
  },
};

const HOOK = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

function describe(this: Saving, _depth: number, options: object, inspect: Inspect): string {
  const { version: _version, engine: _engine, ...fields } = this.toJSON();
  return `${this.constructor.name} ${inspect(fields, options)}`;
}

/** For a constructor to call. A class with a computed key or a static block could not be dropped by a bundler. */
export function exposeState(engine: object): void {
  Object.defineProperty(engine, 'savedState', SAVED_STATE);
  if ((engine as Record<symbol, unknown>)[HOOK] === undefined)
    Object.defineProperty(Object.getPrototypeOf(engine), HOOK, { value: describe, writable: true });
}
