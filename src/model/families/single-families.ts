import type { Family, SingleFamily } from '../instances/model.js';
import type { FamilyDefinition } from './family.js';
import { hypergraphFamily } from './hypergraph/family.js';
import { knapsackFamily } from './knapsack/family.js';
import { matroidFamily } from './matroid/family.js';
import { packingFamily } from './packing/family.js';

/** A family is registered here, and can then be a constraint of an intersection too. */
export const SINGLE_FAMILIES: Readonly<Record<SingleFamily, FamilyDefinition>> = {
  knapsack: knapsackFamily,
  hypergraph: hypergraphFamily,
  packing: packingFamily,
  matroid: matroidFamily,
};

/** The family of one constraint of an intersection. */
export const familyOfPart = ({ family }: { readonly family: Family }): FamilyDefinition =>
  SINGLE_FAMILIES[family as SingleFamily];
