/** The two sides of a comparison: the original, and its port. */

/** The original comes first wherever there is an order. */
export const SIDES = ['c', 'port'] as const;

/** One of {@link SIDES}. */
export type Side = (typeof SIDES)[number];

/** One value for each side. */
export type Both<Value> = Readonly<Record<Side, Value>>;

/** What the sides are called in a report, and each one's counterpart. */
export const NAMES: Both<string> = { c: 'the C program', port: 'the port' };
export const OTHER: Both<Side> = { c: 'port', port: 'c' };

/** What `make` gives for each side. */
export function both<Value>(make: (side: Side) => Value): Both<Value> {
  return { c: make('c'), port: make('port') };
}
