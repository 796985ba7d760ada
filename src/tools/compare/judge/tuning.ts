/**
 * Every number of the judging that was chosen by trial. "Costs N" says that with the number taken away, or changed as
 * said, N fewer slips were located of 243 that were planted in the test programs.
 */
export const TUNING = {
  /** Each place is recorded on this many of its first runs. More makes a run slower, since each costs a signal. */
  firstRuns: 200,
  /** A closer look opens this many windows, with these many runs before the first and in each. Without any, it costs 9. */
  closerLook: { windows: 16, opening: 20, runs: 50 },
  /** Whole numbers below this are everywhere, so that having one tells nothing. A float holds them all. */
  plainBelow: 2 ** 24,
  /** Results that are closer than this differ by rounding alone. It is about a hundred units of a float. */
  rounding: 1e-5,
  /** This many strange results in a row make a value lasting. A chain that is mended is shorter. 4 costs 2. */
  lasting: 12,
  /** At most this many steps after a value are followed, before it counts as lasting. 3000 costs 1. */
  followed: 300,
  /** Of the steps that take a value, this many are followed. A constant is taken by hundreds, so 300 costs 15. */
  users: 20,
  /** A value that C uses more often than this is a constant, and does not tie two steps together. No limit costs 2. */
  maxUses: 60,
  /** One site is tried this often in a run. It costs nothing, and bounds the time that judging takes. */
  tries: 1000,
  /** Two constants are near if they differ by this share at most. It costs nothing, and keeps unrelated ones apart. */
  nearConstant: 0.2,
  /** This many of each side's constants are compared. More come from a table, and would take long. */
  literals: 300,
  /** A call that prints more bytes than this may be handing on a buffer, long after the text was made. */
  promptBytes: 512,
} as const;
