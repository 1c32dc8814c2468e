import type { Look } from '../core/math/confidence.js';
import type { BoundModel } from '../measure/bounds/model.js';
import type { TableRow } from '../measure/measurement.js';
import type { InstanceFile } from '../model/families/instance-file.js';
import type { Problem } from '../model/instances/problem.js';
import type { RatioCertificate } from './value/certificate.js';
import type { Witness } from './witness.js';

// Certificates are plain JSON, with exact numbers as strings. docs/reference/formats.md describes how to check each.

/** Why a quantity lies between `lower` and `upper`. */
export type Evidence = { readonly lower: string; readonly upper: string } & (
  | { readonly kind: 'stated' }
  | { readonly kind: 'table'; readonly rows: readonly TableRow[] }
  | ({ readonly kind: 'samples'; readonly errorBound: number } & Look)
);

export type Certificate =
  | RatioCertificate
  | { readonly kind: 'overfull-row'; readonly set: readonly number[]; readonly row: number; readonly total: string }
  | {
      readonly kind: 'inequality';
      readonly point: readonly string[];
      readonly coefficients: readonly string[];
      readonly bound: string;
    }
  | { readonly kind: 'inactive-item'; readonly item: number; readonly kept: string }
  | { readonly kind: 'fault'; readonly message: string }
  /** No feasible scheme keeps the witness's items with a mean chance above `ceiling`. */
  | { readonly kind: 'correlation-gap'; readonly rank: number; readonly ceiling: string; readonly claim: string }
  /** Under these values no policy earns more than `ceiling` times v·x, and each item of positive value is claimed more. */
  | ({
      readonly kind: 'ceiling';
      readonly values: readonly string[];
      readonly ceiling: string;
      readonly claim: string;
    } & Pick<BoundModel, 'activation' | 'arrival'>)
  | {
      readonly kind: 'comparison';
      readonly basis: 'enumerated' | 'statistical';
      /** For a statistical one, the most chance that it is a false alarm. */
      readonly errorBound?: number;
      readonly below: Evidence;
      readonly above: Evidence;
    };

/** A certificate with the witness that it is about, and the problem if that is not the one that was asked about. */
export interface Certified {
  readonly problem?: Problem;
  readonly witness: Witness;
  readonly certificate: Certificate;
}

/** A violation with its certificate. */
export interface CertifiedViolation {
  readonly instance: InstanceFile;
  readonly witness: Witness;
  readonly certificate: Certificate;
}
