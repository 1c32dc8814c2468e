import type { CappedSet, Family, Label } from '../instances/model.js';

/** An instance file as the product writes it: exact numbers as strings, and every capacity 1. */
export interface InstanceFile {
  readonly format?: number;
  readonly family: Family;
  readonly sizes?: readonly string[];
  readonly edges?: readonly (readonly number[])[];
  /** Present when the last vertices lie in no edge. */
  readonly vertexCount?: number;
  readonly rows?: readonly { readonly items: readonly number[]; readonly sizes: readonly string[] }[];
  /** A matroid has one of these five. */
  readonly uniform?: { readonly n: number; readonly rank: number };
  readonly laminar?: readonly CappedSet[];
  readonly graphic?: readonly (readonly Label[])[];
  readonly transversal?: readonly (readonly Label[])[];
  readonly linear?: { readonly prime: number; readonly vectors: readonly (readonly number[])[] };
  /** Of an intersection. Each has its family and that family's own fields. */
  readonly constraints?: readonly ConstraintFile[];
  readonly values?: readonly string[];
  readonly x: readonly string[];
  readonly names?: readonly string[];
  readonly rowNames?: readonly string[];
  /** The order of arrival, for an online scheme. */
  readonly order?: readonly number[];
  /** Of these three, each makes it a file of format 2. Items in no batch stand alone. */
  readonly batches?: readonly (readonly number[])[];
  readonly vertexOrder?: readonly number[];
  readonly law?: readonly { readonly active: readonly number[]; readonly chance: string }[];
}

export type ConstraintFile = Omit<InstanceFile, 'x'>;
