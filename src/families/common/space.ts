import type { Relaxation } from '../../instances/model.js';
import type { Problem } from '../../instances/problem.js';
import type { FamilyDefinition } from '../family.js';

/** The problems that may be generated. Sizes are in grid steps, both ends included. */
export interface Space {
  readonly family: FamilyDefinition;
  readonly relaxation: Relaxation;
  readonly maxItems: number;
  readonly maxK: number;
  readonly leastSize: number;
  readonly mostSize: number;
  readonly bipartite: boolean;
  readonly graph: boolean;
  readonly kind?: string;
  /** Whether a problem includes an order of arrival. */
  readonly hasOrders: boolean;
  /** The conditions that cannot be built in. */
  accepts(problem: Problem): boolean;
}

export interface Limits {
  readonly maxItems?: number;
  readonly maxK?: number;
}

/** Whether every item lies in exactly two rows. */
export const hasTwoEnds = ({ graph, bipartite }: Space): boolean => graph || bipartite;

export const hasFreeSizes = ({ family }: Space): boolean => family.leastSize !== undefined;
