// Each row of a packing is a knapsack, so whatever is hard for a knapsack is tried in a packing: as its only row, and in
// each row of the weakest item at once.
import { range } from '../../../core/math/arrays.js';
import { choose } from '../../../core/random/random.js';
import {
  addItem,
  columnOf,
  type Draft,
  emptyDraft,
  fewestItemsFirst,
  leastShareOf,
  selectItems,
} from '../common/draft.js';
import { type Move, mutate } from '../common/moves.js';
import { repairDraft } from '../common/points.js';
import { hasTwoEnds, type Space } from '../common/space.js';
import { startsIn } from '../common/starts.js';
import type { StartKind } from '../family.js';
import { knapsackFamily } from '../knapsack/family.js';

const asKnapsacks = (space: Space): Space => ({
  ...space,
  family: knapsackFamily,
  maxK: 1,
  graph: false,
  bipartite: false,
  activation: 'independent',
});

/** The weakest item lies in `rows` rows, each of which holds its own copies of the knapsack's other items. */
function inRows(knapsack: Draft, weakest: number, rows: number, space: Space): Draft {
  const draft = emptyDraft(space);
  for (const item of knapsack.order ?? range(knapsack.x.length)) {
    const size = Math.max(space.leastSize, columnOf(knapsack, item)[0]?.size ?? 0);
    const columns = item === weakest ? [range(rows)] : range(rows).map((row) => [row]);
    for (const own of columns) {
      const otherEnd = hasTwoEnds(space) && own.length === 1 ? [Math.max(rows, draft.rows.length)] : [];
      const column = [...own, ...otherEnd].map((row) => ({ row, size }));
      addItem(draft, column, knapsack.x[item], knapsack.values[item]);
    }
  }
  repairDraft(draft, weakest);
  return draft;
}

/** The knapsack's starts of this kind, with the weakest item in each of these numbers of rows. */
export const knapsackStarts = (space: Space, kind: StartKind, rowCounts: readonly number[]): Draft[] =>
  [...startsIn(asKnapsacks(space), kind)]
    .flatMap((knapsack) =>
      rowCounts
        .filter((rows) => 1 + rows * (knapsack.x.length - 1) <= space.maxItems)
        .map((rows) => inRows(knapsack, leastShareOf(knapsack), rows, space)),
    )
    .sort(fewestItemsFirst);

/** A move of the knapsack in one row of the focus, which then takes the place of all its rows. */
export const moveEachRow: Move = ({ draft, space, random, focus }) => {
  const column = columnOf(draft, focus);
  if (column.length === 0) return false;
  const row = draft.rows[choose(random, column).row];
  const knapsack = { ...draft, family: knapsackFamily, rows: [row] };
  selectItems(knapsack, row.items);
  const weakest = row.items.indexOf(focus);
  if (!mutate(knapsack, asKnapsacks(space), random, weakest)) return false;
  const stays = knapsack.x.length >= row.items.length;
  Object.assign(draft, inRows(knapsack, stays ? weakest : leastShareOf(knapsack), column.length, space));
  return true;
};
