import { ROW_KEYS } from '../../instances/domain.js';
import type { FamilyDefinition } from '../family.js';
import { rowIncidence } from './row-incidence.js';

/** The parts of a family that is nothing but its rows. */
export const PLAIN_ROWS = {
  domainKeys: ROW_KEYS,
  usualK: 40,
  mostItems: Infinity,
  nests: false,
  points: undefined,
  detail: undefined,
  incidence: rowIncidence,
} satisfies Partial<FamilyDefinition>;
