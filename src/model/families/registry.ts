import type { Family, Instance } from '../instances/model.js';
import { viewIn } from './common/space.js';
import type { FamilyDefinition } from './family.js';
import { intersectionFamily } from './intersection/family.js';
import { SINGLE_FAMILIES } from './single-families.js';

const DEFINITIONS: Readonly<Record<Family, FamilyDefinition>> = {
  ...SINGLE_FAMILIES,
  intersection: intersectionFamily,
};

export const familyNamed = (name: Family): FamilyDefinition => DEFINITIONS[name];

/** The same system as a member of a family, or undefined when it is none. An intersection has these constraints. */
export const viewAs = (instance: Instance, family: Family, constraints?: readonly Family[]): Instance | undefined =>
  viewIn(DEFINITIONS[family], instance, constraints);
