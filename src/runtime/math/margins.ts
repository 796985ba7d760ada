/**
 * When a quick result may stand (Ziv's strategy). The busiest functions first work with no fused step, which
 * gives a value within a known margin of glibc's value before its last rounding. If both ends of the margin
 * round alike, glibc's value rounds that way too. Otherwise the function starts again, with every step fused.
 * A kernel has nothing to gain by a quick path, so there no result is safe, and the build drops those steps.
 */
import { IN_KERNEL } from '../../core/doubles.js';

/** Whether `head` + `tail` rounds alike for every tail within the margin. */
export function roundsSafely(head: number, tail: number, margin: number): boolean {
  return !IN_KERNEL && head + (tail + margin) === head + (tail - margin);
}

/** Whether every value within the margin rounds to the same float. */
export function roundsSafelyToFloat(value: number, margin: number): boolean {
  return !IN_KERNEL && Math.fround(value + margin) === Math.fround(value - margin);
}

/** {@link roundsSafely} for the inverse functions, whose two tails differ by under 11 roundings, and 2^-99 of the head. */
export function arcRoundsSafely(head: number, tail: number): boolean {
  return roundsSafely(head, tail, 2 ** -49 * Math.abs(tail) + 2 ** -96 * Math.abs(head));
}
