/** What `verify` can say of a difference. */
import type { GlibcType } from '../../glibc/types.js';
import type { Provenance } from './inquiry.js';

/** A likely cause: `kind` and the details for programs, `message` for people. */
export type Cause = {
  readonly message: string;
  /** The generator, expression and seed that do give the values, where they were found. */
  readonly source?: Provenance;
} & (
  | { readonly kind: 'skipped' | 'repeated'; readonly draws: bigint }
  | { readonly kind: 'swapped'; readonly values: number }
  | { readonly kind: 'type' | 'seeding' | 'unsigned-seed'; readonly type: GlibcType }
  | { readonly kind: 'seed'; readonly seed: number }
  | { readonly kind: 'generator' | 'expression' | 'altered' | 'inserted' | 'count' | 'unknown' }
);
