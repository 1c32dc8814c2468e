import type { Family, Instance } from '../../instances/model.js';
import type { FamilyDefinition, Space } from '../family.js';

export type { Space };

export interface Limits {
  readonly maxItems?: number;
  readonly maxK?: number;
}

/** Whether every item lies in exactly two rows. */
export const hasTwoEnds = ({ graph, bipartite }: Space): boolean => graph || bipartite;

export const hasFreeSizes = ({ family }: Space): boolean => family.leastSize !== undefined;

/** The same system as a member of a family, or undefined when it is none. */
export const viewIn = (
  family: FamilyDefinition,
  instance: Instance,
  constraints?: readonly Family[],
): Instance | undefined =>
  instance.family === family.name && !constraints ? instance : family.viewOf(instance, constraints ?? []);
