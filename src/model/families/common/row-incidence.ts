import { range } from '../../../core/math/arrays.js';
import type { IncidenceForm } from '../family.js';
import { usersOf } from './incidence.js';

/** For a family that is nothing but its rows. */
export const rowIncidence: IncidenceForm = {
  of({ rows, x, family }) {
    const uses = range(x.length).map(() => new Map<number, number>());
    for (const [row, { items, sizes }] of rows.entries())
      for (const [position, item] of items.entries()) uses[item].set(row, sizes[position]);
    return { uses, isWidthFree: family.repeats, nesting: 'chain' };
  },
  assign(draft, incidence) {
    draft.rows = [...usersOf(incidence)]
      .sort(([left], [right]) => left - right)
      .map(([row, items]) => ({ items, sizes: items.map((item) => incidence.uses[item].get(row) as number) }));
  },
};
