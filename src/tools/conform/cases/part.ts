/** What a driver is asked. */

/** One question, and glibc's answer. */
export interface Case {
  readonly question: string;
  readonly answer: string;
  /** The function that it is about. */
  readonly subject: string;
  /** The question as a line of C. */
  inC(): string;
  /** Whether it must be the first question that a process gets. */
  readonly isUnseeded?: boolean;
}

/** A case, and what a driver said to it, if anything. */
export type Answered<Kind extends Case = Case> = readonly [asked: Kind, found: string | undefined];

/** A family of functions. */
export interface Part<Kind extends Case = Case> {
  /** The same on every run. */
  cases(): Kind[];
  /** Why some of these answers differ, if they show it. */
  explain?(answers: readonly Answered<Kind>[]): string | undefined;
}
