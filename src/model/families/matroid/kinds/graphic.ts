import { ascending, range, repeat } from '../../../../core/math/arrays.js';
import type { IndependentSet, Label } from '../../../instances/model.js';
import { searchFlats } from './flat-search.js';
import type { Circuits, DefinitionOf, Kind } from './kind.js';
import { keysOf, numbered } from './labels.js';
import { SharedPlaces } from './shared-places.js';

type Graphic = DefinitionOf<'graphic'>;

export const graphic = (edges: Graphic['edges']): Graphic => ({ kind: 'graphic', edges });

/** Union by size with no path compression, so that a union can be undone. */
function emptyForest({ edges }: Graphic): IndependentSet {
  const { lists: ends, labels } = numbered(edges);
  const parent = range(labels.length);
  const size = repeat(labels.length, 1);
  const attached: number[] = [];
  const rootOf = (vertex: number): number => (parent[vertex] === vertex ? vertex : rootOf(parent[vertex]));
  return {
    add(edge) {
      const one = rootOf(ends[edge][0]);
      const other = rootOf(ends[edge][1]);
      if (one === other) return false;
      const smaller = size[one] < size[other] ? one : other;
      parent[smaller] = one + other - smaller;
      size[parent[smaller]] += size[smaller];
      attached.push(smaller);
      return true;
    },
    remove() {
      const root = attached.pop() as number;
      size[parent[root]] -= size[root];
      parent[root] = root;
    },
  };
}

/** Each tree is rooted, and an edge's two ends climb until they meet. */
function pathsIn({ edges }: Graphic, forest: readonly number[]): Circuits {
  const { lists: ends, labels } = numbered(edges);
  const across = (edge: number, vertex: number): number => ends[edge][0] + ends[edge][1] - vertex;
  const edgesAt = labels.map((): number[] => []);
  for (const edge of forest) for (const vertex of ends[edge]) edgesAt[vertex].push(edge);
  const [depth, upward] = [repeat(labels.length, 0), repeat(labels.length, -1)];
  const descend = (vertex: number, level: number, from: number): void => {
    [depth[vertex], upward[vertex]] = [level, from];
    for (const edge of edgesAt[vertex]) if (edge !== from) descend(across(edge, vertex), level + 1, edge);
  };
  for (const root of labels.keys()) if (depth[root] === 0) descend(root, 1, -1);
  const pathOf = (edge: number): number[] => {
    const path: number[] = [];
    for (let [one, other] = ends[edge]; one !== other; one = across(upward[one], one)) {
      if (depth[one] < depth[other]) [one, other] = [other, one];
      path.push(upward[one]);
    }
    return path;
  };
  return { of: pathOf };
}

/** Numbered vertices close ranks when some are left without an edge. Named ones keep their names. */
function withoutGaps(edges: Graphic['edges']): Graphic {
  const vertices = [...new Set(edges.flat())];
  if (!vertices.every((vertex) => typeof vertex === 'number')) return graphic(edges);
  const numbers = new Map<Label, number>(vertices.sort(ascending).map((vertex, number) => [vertex, number]));
  return graphic(edges.map((ends) => ends.map((vertex) => numbers.get(vertex) as number)));
}

/** The items are the edges of a graph, and a set is independent when it has no cycle. */
export const graphicKind: Kind<Graphic> = {
  itemCount: ({ edges }) => edges.length,
  emptySet: emptyForest,
  flats: (definition) => searchFlats(emptyForest(definition), keysOf(definition.edges)),
  unlisted: {
    copyKeys: ({ edges }) => keysOf(edges),
    circuitsIn: pathsIn,
    flow: ({ edges }, amounts, unit) => new SharedPlaces(numbered(edges), amounts, unit, unit),
  },
  select: ({ edges }, items) => withoutGaps(items.map((item) => edges[item])),
  contract({ edges }, item) {
    const [kept, gone] = edges[item];
    return graphic(edges.map((ends) => ends.map((vertex) => (vertex === gone ? kept : vertex))));
  },
};
