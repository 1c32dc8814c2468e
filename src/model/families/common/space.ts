import type { Space } from '../family.js';

export type { Space };

export interface Limits {
  readonly maxItems?: number;
  readonly maxK?: number;
}

/** Whether every item lies in exactly two rows. */
export const hasTwoEnds = ({ graph, bipartite }: Space): boolean => graph || bipartite;

export const hasFreeSizes = ({ family }: Space): boolean => family.leastSize !== undefined;
