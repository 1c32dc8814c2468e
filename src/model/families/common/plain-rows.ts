import { range } from '../../../core/math/arrays.js';
import { ROW_KEYS } from '../../instances/domain.js';
import type { FamilyDefinition } from '../family.js';
import { withAllowedSizes, withSizes } from './completion.js';
import { addItem } from './draft.js';
import { withFullRows } from './filling.js';
import { rowIncidence } from './row-incidence.js';
import { hasTwoEnds } from './space.js';

/** The parts of a family that is nothing but its rows. */
export const PLAIN_ROWS = {
  domainKeys: [...ROW_KEYS, 'sizes'],
  usualK: 40,
  mostItems: Infinity,
  isIntegral: false,
  nests: false,
  points: undefined,
  detail: undefined,
  addApart(draft, space) {
    const rows = range(hasTwoEnds(space) ? 2 : 1).map((end) => draft.rows.length + end);
    addItem(
      draft,
      rows.map((row) => ({ row, size: space.mostSize })),
    );
  },
  resized: withSizes,
  conformed: withAllowedSizes,
  filled: withFullRows,
  incidence: rowIncidence,
} satisfies Partial<FamilyDefinition>;
