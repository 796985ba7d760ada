/**
 * The values that both sides recorded. A double's bits are as good as a fingerprint, so no names need be paired: a
 * value of the port either is among those that C had, or is not. Signs are ignored, since a compiler moves them about.
 */

import { FUNCTIONS } from '../../../runtime/math/catalogue.js';
import type { Instruction, Type } from '../run/instructions.js';
import type { Listed } from '../watch/loading.js';
import { EVENT_BYTES, MATH, MISSING, NEGATIVE } from '../watch/protocol.js';
import { TUNING } from './tuning.js';

/** A number, or an integer that no double holds. */
export type Value = number | bigint;

/** A site of the port, with its file. */
export type Site = Listed['sites'][number];

interface Step {
  /** Its number among its side's steps, and how many draws and windows came before it. */
  readonly index: number;
  readonly draws: number;
  readonly window: number;
  readonly operands: readonly Value[];
  /** A comparison has none. */
  readonly result: Value | undefined;
}

/** One run of an instruction of the C program, or one of its maths calls. */
export interface CStep extends Step {
  readonly instruction?: Instruction;
  /** The name of the function or of the instruction. */
  readonly name: string;
  /** For a call. */
  readonly stack: number;
  readonly isFloat: boolean;
}

/** One operation, comparison or call of the port. */
export interface PortStep extends Step {
  readonly site: Site;
  /** Whether an operand was no number at all, such as `undefined`. It then counts as NaN. */
  readonly lacksOperand: boolean;
}

/** The value by which it is looked up: without its sign, and as a number wherever that is exact. */
export function sizeOf(value: Value): Value {
  if (typeof value === 'number') return Math.abs(value);
  const size = value < 0n ? -value : value;
  return BigInt(Number(size)) === size ? Number(size) : size;
}

/** Whether a value is an integer. */
export const isWhole = (value: Value): boolean => typeof value === 'bigint' || Number.isInteger(value);

/** Whether it says something that both sides had this value. */
export function isTelling(value: Value): boolean {
  return !isWhole(value) || value >= TUNING.plainBelow || value <= -TUNING.plainBelow;
}

/** How far apart two sizes are, as a share of the larger. */
export function gapBetween(a: Value, b: Value): number {
  const [x, y] = [a, b].map((value) => Math.abs(Number(value)));
  return x === y ? 0 : Math.abs(x - y) / Math.max(x, y) || 1;
}

function cellAt(events: Buffer, at: number, type: Type): Value {
  if (typeof type === 'string') return type === 'd' ? events.readDoubleLE(at) : events.readFloatLE(at);
  if (type < 8) return events.readIntLE(at, type);
  const value = events.readBigInt64LE(at);
  return BigInt(Number(value)) === value ? Number(value) : value;
}

function eachEvent<Read>(
  events: Buffer,
  read: (code: number, place: number, cells: number, step: Omit<Step, 'operands' | 'result'>) => Read,
): Read[] {
  return Array.from({ length: Math.floor(events.length / EVENT_BYTES) }, (_, index) => {
    const at = index * EVENT_BYTES;
    return read(events.readInt32LE(at), events.readInt32LE(at + 4), at + 16, {
      index,
      draws: events.readDoubleLE(at + 8),
      window: events.readDoubleLE(at + 40),
    });
  });
}

/** The steps in the C program's events. */
export function readCSteps(events: Buffer, instructions: readonly Instruction[]): CStep[] {
  return eachEvent(events, (code, place, cells, { index, draws, window }): CStep => {
    const called = FUNCTIONS[code - MATH];
    const instruction = called === undefined ? instructions[place] : undefined;
    const { type, resultType, arity } = instruction ?? {
      type: 'd',
      resultType: 'd',
      arity: called.call.length,
    };
    return {
      index,
      draws,
      window,
      instruction,
      name: instruction?.operation ?? called.name,
      stack: called === undefined ? 0 : place,
      isFloat: called?.isFloat ?? resultType === 's',
      operands: [0, 8].slice(0, arity).map((offset) => cellAt(events, cells + offset, type)),
      result: resultType && cellAt(events, cells + 16, resultType),
    };
  });
}

/** The steps in the port's events. */
export function readPortSteps(events: Buffer, sites: ReadonlyMap<number, Site>): PortStep[] {
  return eachEvent(events, (code, place, cells, { index, draws, window }): PortStep => {
    const site = sites.get(place) as Site;
    const [a, b, result] = [0, 1, 2].map((i) => {
      if (code & (1 << i))
        return code & (NEGATIVE << i)
          ? events.readBigInt64LE(cells + 8 * i)
          : events.readBigUInt64LE(cells + 8 * i);
      return code & (MISSING << i) ? undefined : events.readDoubleLE(cells + 8 * i);
    });
    const given = [a, b].slice(0, site.arity);
    const isCall = site.callee !== undefined;
    return {
      index,
      draws,
      window,
      site,
      operands: isCall
        ? given.filter((value) => value !== undefined)
        : given.map((value) => value ?? Number.NaN),
      result: /^([<>]=?|[=!]==?)$/.test(site.operator ?? '') ? undefined : result,
      lacksOperand: !isCall && given.includes(undefined),
    };
  });
}

/** Steps, by the sizes of their values. */
export class Index<Item extends Step> {
  private readonly makers = new Map<Value, Item[]>();
  private readonly users = new Map<Value, Item[]>();

  /** @param sizesOf the sizes that one of a step's values may stand for */
  constructor(
    readonly steps: readonly Item[],
    sizesOf: (value: Value, step: Item, isResult: boolean) => Value[] = (value) => [sizeOf(value)],
  ) {
    const add = (map: Map<Value, Item[]>, value: Value, step: Item): void => {
      for (const size of sizesOf(value, step, map === this.makers)) {
        const list = map.get(size);
        if (list === undefined) map.set(size, [step]);
        else if (list[list.length - 1] !== step) list.push(step);
      }
    };
    for (const step of steps) {
      for (const operand of step.operands) add(this.users, operand, step);
      if (step.result !== undefined) add(this.makers, step.result, step);
    }
  }

  /** The steps that gave this value, and those that took it, in order. */
  making(value: Value): readonly Item[] {
    return this.makers.get(sizeOf(value)) ?? [];
  }

  using(value: Value): readonly Item[] {
    return this.users.get(sizeOf(value)) ?? [];
  }

  has(value: Value): boolean {
    return this.making(value).length > 0 || this.using(value).length > 0;
  }
}

/** A register does not say whether it is signed, and the low half of a wide one may be all that counts. */
export function sizesInC(value: Value, { instruction }: CStep, isResult: boolean): Value[] {
  const type = isResult ? instruction?.resultType : instruction?.type;
  if (typeof type !== 'number' || (value >= 0 && value < 2 ** 31)) return [sizeOf(value)];
  if (type < 8) return [Math.abs(Number(value)), Number(value) >>> 0];
  const whole = BigInt(value);
  return [whole, BigInt.asUintN(64, whole), BigInt.asUintN(32, whole), BigInt.asIntN(32, whole)].map(sizeOf);
}
