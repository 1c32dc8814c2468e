import type { Family, Instance } from '../instances/model.js';
import type { FamilyDefinition } from './family.js';
import { hypergraphFamily } from './hypergraph/family.js';
import { knapsackFamily } from './knapsack/family.js';
import { matroidFamily } from './matroid/family.js';
import { packingFamily } from './packing/family.js';

const DEFINITIONS: Readonly<Record<Family, FamilyDefinition>> = {
  knapsack: knapsackFamily,
  hypergraph: hypergraphFamily,
  packing: packingFamily,
  matroid: matroidFamily,
};

export const familyNamed = (name: Family): FamilyDefinition => DEFINITIONS[name];

/** The same system as a member of a family, or undefined when it is none. */
export const viewAs = (instance: Instance, family: Family): Instance | undefined =>
  instance.family === family ? instance : DEFINITIONS[family].viewOf(instance);
