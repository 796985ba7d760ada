/** What came of a comparison. */
import type { Finding } from '../judge/finding.js';
import type { Place } from '../judge/places.js';
import type { Difference } from '../run/difference.js';

/** `notes` say what could not be seen, and what else the user should know. */
export type Outcome = { readonly runs: number; readonly notes: readonly string[] } & (
  | { readonly kind: 'equal'; readonly lines: number; readonly files: readonly string[] }
  | { readonly kind: 'failed'; readonly message: string; readonly busyAt: Place | undefined }
  | {
      readonly kind: 'different';
      readonly difference: Difference | undefined;
      readonly findings: readonly Finding[];
    }
);
