/** What `conform` finds. */

/** How one family of functions stands against glibc's. */
export interface ConformancePart {
  readonly name: string;
  /** `absent` if nothing differs, but some function is missing or could not be asked. */
  readonly status: 'equal' | 'differs' | 'absent';
  /** How many cases were checked. */
  readonly cases: number;
  readonly differing: number;
  /** The first case that differs, as a line of C with both results. */
  readonly first: string | null;
  /** Why, if the answers show it. */
  readonly cause: string | null;
}

/** The result of `conform`. */
export interface Conformance {
  /** Whether every part is equal. */
  readonly ok: boolean;
  readonly parts: readonly ConformancePart[];
}

/** The report on these parts. */
export function reportOn(parts: readonly ConformancePart[]): Conformance {
  return { ok: parts.every(({ status }) => status === 'equal'), parts };
}

/** A line that a command printed, short and with nothing that a terminal would act on. */
export function shownLine(line: string | undefined, most = 60): string {
  if (line === undefined) return 'nothing';
  return /^[\w.,$-]{1,60}$/.test(line)
    ? line
    : JSON.stringify(line.slice(0, most)).replace(/[^ -~]|(?<=\*)\//g, '?');
}

/** The end of a line of C that differs. */
export function remarkOn(place: string, expected: string, found: string): string {
  return `/* ${place} should be ${expected}, and is ${found} */`;
}
