import { addItem, blueprintOf } from '../common/draft.js';
import type { Matrix } from '../common/grid.js';
import { matrixBlueprint, pointsFor, sizeSteps, tuples } from '../common/grid.js';
import { ITEM_MOVES, POINT_MOVES } from '../common/moves.js';
import { PLAIN_ROWS } from '../common/plain-rows.js';
import { rowIncidence } from '../common/row-incidence.js';
import { addRival } from '../common/row-moves.js';
import { SIZE_MOVES } from '../common/size-moves.js';
import { oneRows } from '../common/sizes.js';
import { alikeItems, reversed, stars, withNamedStarts } from '../common/starts.js';
import { latexFraction, latexTuple, listText } from '../common/wording.js';
import type { FamilyDefinition, Grid, GridCase, GridScope } from '../family.js';
import { oddItems } from '../input/source.js';
import { byRow } from '../shown.js';
import { knapsackJson } from './json.js';
import { smallKnapsacks } from './small-shapes.js';
import { asKnapsack, KnapsackView } from './view.js';

/** A knapsack up to symmetry is a sorted list of (size, x). */
function* knapsacks(scope: GridScope, n: number): Generator<GridCase<Matrix>> {
  for (const sizes of tuples(sizeSteps(scope), n, !scope.allOrders)) {
    const tied = (item: number): boolean => !scope.allOrders && item > 0 && sizes[item] === sizes[item - 1];
    for (const x of pointsFor([sizes], scope, n, tied)) yield { structure: [sizes], x };
  }
}

const knapsackGrid: Grid<Matrix> = {
  defaultK: 1,
  cases: knapsacks,
  instanceOf: (rows, n, grid) => new KnapsackView(matrixBlueprint(rows, n, grid)),
  scopeWords: () => 'unit values, and sizes and x',
};

export const knapsackFamily: FamilyDefinition = {
  ...PLAIN_ROWS,
  name: 'knapsack',
  viewOf: asKnapsack,
  json: knapsackJson,
  wording: {
    structure: ({ sizes = [] }) => `sizes ${listText(sizes)}`,
    latex: ({ sizes = [] }) => `the knapsack of capacity $1$ with sizes $a = ${latexTuple(sizes.map(latexFraction))}$`,
    columns: ({ sizes = [] }) => ({
      structure: 'knapsack',
      latex: 'knapsack of capacity $1$',
      ...byRow(sizes.length, [{ items: [...sizes.keys()], sizes }]),
    }),
    overfull: (_row, total, _file, { fraction }) => `whose sizes total ${fraction(total)}, over the capacity 1`,
    synonyms: () => [],
    needs: ({ rows }) => `one row, not ${rows.length}`,
    oddities: (instance) => oddItems(instance, 'item', 'size 0'),
  },
  leastSize: 0,
  hasVertices: false,
  usualDomains: () => [{ sizeAbove: 1 / 2 }],
  repeats: false,
  structures: oneRows,
  incidence: {
    of: rowIncidence.of,
    // A part that is all of the items would give each of its copies a row of its own.
    assign(draft, { uses }) {
      draft.rows = [{ items: [...uses.keys()], sizes: uses.map((own) => [...own.values()][0] ?? 0) }];
    },
  },
  addApart: (draft, { leastSize }) => addItem(draft, [{ row: 0, size: leastSize }]),
  instanceOf: (draft, attributes) => new KnapsackView(blueprintOf(draft, attributes)),
  moves: [...SIZE_MOVES, ...POINT_MOVES, ...ITEM_MOVES, [1, addRival]],
  starts: {
    classical: (space) => withNamedStarts(space, stars(space, [1])),
    reversed: (space) => reversed(stars(space, [1])),
    chains: undefined,
    'small-shapes': smallKnapsacks,
    'many-items': alikeItems,
  },
  simpler: undefined,
  grid: knapsackGrid,
};
