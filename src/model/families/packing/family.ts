import fc from 'fast-check';
import { PackingSystem } from '../../instances/packing-system.js';
import { coins, weightedOf } from '../common/arbitraries.js';
import type { Draft } from '../common/draft.js';
import { blueprintOf, fewestItemsFirst } from '../common/draft.js';
import { edgeStructures } from '../common/edges.js';
import { dropRows } from '../common/fewer-rows.js';
import type { Matrix } from '../common/grid.js';
import { matrixBlueprint, systems, tooManySystems } from '../common/grid.js';
import { ITEM_MOVES, POINT_MOVES } from '../common/moves.js';
import { PLAIN_ROWS } from '../common/plain-rows.js';
import { addRival, ROW_MOVES } from '../common/row-moves.js';
import { SIZE_MOVES } from '../common/size-moves.js';
import { oneRows, rowSizes, sizeShapes } from '../common/sizes.js';
import { denseGraphs, smallShapes } from '../common/small-shapes.js';
import type { Space } from '../common/space.js';
import { hasTwoEnds } from '../common/space.js';
import { alikeItems, armCounts, chainStarts, reversed, stars, withNamedStarts } from '../common/starts.js';
import { latexFraction, listText } from '../common/wording.js';
import type { FamilyDefinition, Grid, Structure } from '../family.js';
import type { InstanceFile } from '../file-fields.js';
import { oddItems } from '../input/source.js';
import { byRow } from '../shown.js';
import { packingJson } from './json.js';
import { knapsackStarts, moveEachRow } from './knapsack-rows.js';
import { asPacking } from './view.js';

const FEW_ROWS_WEIGHT = 4;

/** A hypergraph's edges, with sizes for each row: of one shape throughout, or of a shape for each. */
const sizedRows = (space: Space, n: number): fc.Arbitrary<Structure> =>
  fc
    .tuple(edgeStructures(space, n, FEW_ROWS_WEIGHT), sizeShapes, coins(0.6))
    .chain(([{ draft, shape }, common, rowsDiffer]) => {
      const rows = draft.rows.map(({ items }) =>
        (rowsDiffer ? sizeShapes : fc.constant(common))
          .chain((sizeShape) =>
            items.length > 0 ? rowSizes(space, sizeShape, items.length) : fc.constant<number[]>([]),
          )
          .map((sizes) => ({ items, sizes })),
      );
      return fc.tuple(...rows).map((sized) => ({ draft: { ...draft, rows: sized }, shape }));
    });

/** The numbers of rows in which every start of a knapsack is tried. Growth adds more. */
const fewRows = (space: Space): number[] => armCounts(space).filter((rows) => rows <= 2);
const wideStars = (space: Space): Iterable<Draft> =>
  stars(
    space,
    armCounts(space).filter((rows) => rows > 2),
  );

function latexRow({ items, sizes }: NonNullable<InstanceFile['rows']>[number]): string {
  const terms = items.map((item, position) =>
    `${sizes[position] === '1' ? '' : latexFraction(sizes[position])} y_{${item}}`.trim(),
  );
  return `$${terms.join(' + ') || '0'} \\le 1$`;
}

const packingGrid: Grid<Matrix> = {
  defaultK: 2,
  pastLimit: tooManySystems,
  numbersRows: true,
  cases: systems,
  instanceOf: (rows, n, grid) => new PackingSystem(matrixBlueprint(rows, n, grid)),
  scopeWords: ({ maxK }) => `each in 1 to ${maxK} rows, unit values, and sizes and x`,
};

export const packingFamily: FamilyDefinition = {
  ...PLAIN_ROWS,
  name: 'packing',
  viewOf: asPacking,
  json: packingJson,
  wording: {
    structure: ({ rows = [] }) =>
      `rows ${listText(rows.map(({ items, sizes }) => `{${listText(items.map((item, position) => `${item}: ${sizes[position]}`))}}`))}`,
    latex: ({ rows = [] }) => `the packing problem with rows ${rows.map(latexRow).join(', ')}`,
    columns: ({ x, rows = [] }) => ({
      structure: 'packing',
      latex: 'packing problem with rows of capacity $1$',
      ...byRow(x.length, rows),
    }),
    overfull: (row, total, _, { fraction }) =>
      `whose sizes in row ${row} total ${fraction(total)}, over the capacity 1`,
    synonyms: () => [],
    needs: () => 'rows of sizes',
    oddities: (instance) => oddItems(instance, 'item', 'in no row'),
  },
  leastSize: 1,
  hasVertices: false,
  usualDomains: ({ k }) => [{ maxK: k }],
  repeats: true,
  structures: (space, n) =>
    hasTwoEnds(space)
      ? sizedRows(space, n)
      : weightedOf(
          [0.85, sizedRows(space, n)],
          [0.15, oneRows(space, n).map(({ draft }) => ({ draft, shape: 'one-row' }))],
        ),
  instanceOf: (draft, attributes) => new PackingSystem(blueprintOf(draft, attributes)),
  moves: [...SIZE_MOVES, ...POINT_MOVES, ...ITEM_MOVES, [1, addRival], ...ROW_MOVES, [2, moveEachRow]],
  starts: {
    classical: (space) => withNamedStarts(space, knapsackStarts(space, 'classical', fewRows(space)), wideStars(space)),
    reversed: (space) =>
      [...knapsackStarts(space, 'reversed', fewRows(space)), ...reversed(wideStars(space))].sort(fewestItemsFirst),
    chains: chainStarts,
    'small-shapes': (space) =>
      [...knapsackStarts(space, 'small-shapes', fewRows(space)), ...smallShapes(space)].sort(fewestItemsFirst),
    'many-items': (space) => [...alikeItems(space), ...denseGraphs(space)],
  },
  simpler: dropRows,
  grid: packingGrid,
};
