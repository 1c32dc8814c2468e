import type { Look } from '../../core/math/confidence.js';

/** What the scheme does on one active set. Under values it has `shares`, and under a submodular function `outcomes`. */
export interface KeptRow {
  readonly active: readonly number[];
  readonly chance: string;
  /** Each active item's chance to be kept. */
  readonly shares?: readonly string[];
  readonly outcomes?: readonly { readonly probability: string; readonly kept: readonly number[] }[];
  readonly unexplored: string;
}

/** Why an expected value lies between `lower` and `upper`. Both are shares of Σ f({j}) x_j, which under values is v·x. */
export type ShareEvidence = {
  readonly lower: string;
  readonly upper: string;
} /** The verifier works it out from the instance. */ & (
  | { readonly kind: 'exact' }
  | { readonly kind: 'table'; readonly rows: readonly KeptRow[] }
  | ({ readonly kind: 'samples'; readonly errorBound: number } & Look)
);

/** The most that the scheme may keep, over the least that the benchmark may be, is below the claim. */
export interface RatioCertificate {
  readonly kind: 'ratio';
  readonly basis: 'enumerated' | 'statistical';
  /** For a statistical one, the most chance that it is a false alarm. */
  readonly errorBound?: number;
  readonly claim: string;
  readonly kept: ShareEvidence;
  readonly benchmark: ShareEvidence;
}
