import { range } from '../../../core/math/arrays.js';
import { ROW_KEYS } from '../../instances/domain.js';
import type { Instance } from '../../instances/model.js';
import { blueprintOf } from '../common/draft.js';
import { edgeStructures } from '../common/edges.js';
import { dropRows } from '../common/fewer-rows.js';
import type { Matrix } from '../common/grid.js';
import { matrixBlueprint, systems, tooManySystems } from '../common/grid.js';
import { ITEM_MOVES, POINT_MOVES } from '../common/moves.js';
import { PLAIN_ROWS } from '../common/plain-rows.js';
import { addRival, ROW_MOVES } from '../common/row-moves.js';
import { denseGraphs, smallShapes } from '../common/small-shapes.js';
import { alikeItems, armCounts, chainStarts, reversed, stars, withNamedStarts } from '../common/starts.js';
import { latexSet, listText, setText } from '../common/wording.js';
import type { FamilyDefinition, Grid } from '../family.js';
import { oddItems } from '../input/source.js';
import { byItem } from '../shown.js';
import { hypergraphJson } from './json.js';
import { asHypergraph, HypergraphView } from './view.js';

function repeatedEdges({ n, columns }: Instance): number[] {
  const seen = new Set<string>();
  return range(n).filter((edge) => seen.size === seen.add(columns[edge].rows.join()).size);
}

const hypergraphGrid: Grid<Matrix> = {
  defaultK: 3,
  pastLimit: tooManySystems,
  numbersRows: true,
  cases: systems,
  instanceOf: (rows, n, grid) => new HypergraphView(matrixBlueprint(rows, n, grid)),
  scopeWords: ({ maxK }) => `each in 1 to ${maxK} vertices, unit values, and x`,
};

export const hypergraphFamily: FamilyDefinition = {
  ...PLAIN_ROWS,
  name: 'hypergraph',
  viewOf: asHypergraph,
  json: hypergraphJson,
  wording: {
    structure: ({ edges = [] }) => `edges ${listText(edges.map(setText))}`,
    latex: ({ edges = [] }) =>
      `the hypergraph with edges ${edges.map((edge, item) => `$e_{${item}} = ${latexSet(edge)}$`).join(', ')}`,
    columns: ({ edges = [] }) => ({ structure: 'hypergraph', latex: 'hypergraph', ...byItem(edges) }),
    overfull: (row, total) => `in which ${total} edges meet at vertex ${row}`,
    synonyms: () => ['graph', 'matching', 'packing'],
    needs: () => 'every size equal to its capacity',
    oddities: (instance) =>
      oddItems(instance, 'edge', 'no vertices', [
        [repeatedEdges(instance), 'the same vertices as an earlier edge; kept as an item of its own'],
      ]),
  },
  leastSize: undefined,
  resized: undefined,
  domainKeys: ROW_KEYS,
  hasVertices: true,
  usualDomains: ({ k }) => [{ graph: true, bipartite: true }, { graph: true }, { maxK: k }],
  repeats: true,
  structures: edgeStructures,
  instanceOf: (draft, attributes) => new HypergraphView(blueprintOf(draft, attributes)),
  moves: [...POINT_MOVES, ...ITEM_MOVES, [1, addRival], ...ROW_MOVES],
  starts: {
    classical: (space) => withNamedStarts(space, stars(space, armCounts(space))),
    reversed: (space) => reversed(stars(space, armCounts(space))),
    chains: chainStarts,
    'small-shapes': smallShapes,
    'many-items': (space) => [...alikeItems(space), ...denseGraphs(space)],
  },
  simpler: dropRows,
  grid: hypergraphGrid,
};
