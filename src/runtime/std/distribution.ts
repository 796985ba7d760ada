/** What all distributions share. Their only state is the normal values that they have saved. */
import { show } from '../../core/checks.js';
import type { Generator } from './generator.js';
import { DOUBLE, type Real, type RealOptions, realOf } from './reals.js';
import { Normals } from './variates.js';

/** The largest `int`. */
export const INT_MAX = 0x7fffffff;

function describe(distribution: object): string {
  const { real, constructor: own } = distribution as { real: Real };
  return `a ${own.name}${real === DOUBLE ? '' : ' on float'}`;
}

/** One of C++'s distributions, whose values are of the type `Value`. */
export abstract class Distribution<Value> {
  /** @internal */
  declare protected readonly real: Real;

  /** @internal */
  protected constructor(options?: RealOptions) {
    this.real = realOf(options);
  }

  /**
   * C++'s `distribution(gen)`.
   *
   * @param other stands for a `param_type`: its parameters are used, with this distribution's saved values
   */
  abstract draw(gen: Generator, other?: this): Value;

  /** @internal The distribution whose parameters a draw uses. */
  protected parameters(other: this | undefined): this {
    return other === undefined ? this : this.alike(other);
  }

  private alike(other: this): this {
    if (other instanceof this.constructor && other.real === this.real) return other;
    const got = (other as unknown) instanceof Distribution ? describe(other) : show(other);
    throw new TypeError(`other must be ${describe(this)} too, got ${got}`);
  }

  /** Forgets any saved normal value. */
  reset(): void {
    for (const part of Object.values(this)) if (part instanceof Normals) part.saved = Number.NaN;
  }

  /** A copy, with any saved normal value, as C++ makes when it passes a distribution by value. */
  clone(): this {
    const copy = Object.create(Object.getPrototypeOf(this));
    for (const [name, part] of Object.entries(this))
      copy[name] = part instanceof Normals ? Object.assign(new Normals(), part) : part;
    return copy;
  }
}
