/** An engine that refuses to draw outside its chunk's stretch of the stream. */
import { checkArray, checkOutput, toBigInt } from '../core/checks.js';
import type { Engine, EngineState, Integer, OutputArray, OutputRange } from '../core/engine.js';

/** Shared by an engine and its clones. The first breach is kept, in case the task catches the error. */
export interface Allowance {
  readonly draws: number;
  breach?: RangeError;
}

/** Counts the draws of the engine that it wraps. */
export class Metered implements Engine {
  constructor(
    private readonly engine: Engine,
    private readonly allowance: Allowance,
    private position = 0,
  ) {}

  get range(): OutputRange | undefined {
    return this.engine.range;
  }

  get randMax(): number | undefined {
    return this.engine.randMax;
  }

  get gcc(): number | undefined {
    return this.engine.gcc;
  }

  private spend(draws: number): Engine {
    const end = this.position + draws;
    if (draws > 0 && (this.position < 0 || end > this.allowance.draws)) this.refuse(end);
    this.position = end;
    return this.engine;
  }

  private refuse(end: number): never {
    const what = this.position < 0 ? 'drew from before its first draw' : `needs at least ${end} draws`;
    this.allowance.breach ??= new RangeError(
      `the task ${what}, but its grain allows ${this.allowance.draws}; streams would overlap, so raise grain`,
    );
    throw this.allowance.breach;
  }

  next(): number {
    return this.spend(1).next();
  }

  nextDouble(): number {
    return this.spend(1).nextDouble();
  }

  _nextHalves(halves: Int32Array): void {
    this.spend(1)._nextHalves?.(halves);
  }

  fill<T extends OutputArray>(out: T): T {
    checkOutput(out);
    return this.spend(out.length).fill(out);
  }

  fillDouble(out: Float64Array): Float64Array {
    checkArray('out', out, 'Float64Array');
    return this.spend(out.length).fillDouble(out);
  }

  jump(stride: Integer): this {
    const draws = toBigInt('stride', stride);
    this.engine.jump(draws);
    this.position += Number(draws);
    return this;
  }

  clone(): this {
    return new Metered(this.engine.clone(), this.allowance, this.position) as this;
  }

  toJSON(): EngineState {
    return this.engine.toJSON();
  }
}
