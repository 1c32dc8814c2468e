import type { Problem } from '../../instances/problem.js';
import { range } from '../../math/arrays.js';
import { between, type Random, weighted } from '../../random/random.js';
import { addItem, type Draft, emptyDraft, GRID, toProblem } from './draft.js';
import { edgesOf, someEdgeShape } from './edges.js';
import { placePoint } from './points.js';
import { rowSizes, someSizeShape } from './sizes.js';
import type { Space } from './space.js';

export interface Generated {
  readonly problem: Problem;
  readonly draft: Draft;
  /** Which kind of structure was asked for, such as `class-k` or `star`. */
  readonly shape: string;
}

/** Mostly small enough to enumerate, and sometimes as large as the space allows. */
function someItemCount({ maxItems }: Space, random: Random): number {
  const [least, most] = weighted(random, [
    [0.3, [1, 1]],
    [4, [2, 3]],
    [3.5, [4, 6]],
    [1.5, [7, 12]],
    [0.7, [13, Math.max(13, maxItems)]],
  ]);
  return between(random, Math.min(least, maxItems), Math.min(most, maxItems));
}

function generateDraft(
  space: Space,
  random: Random,
  n = someItemCount(space, random),
): { draft: Draft; shape: string } {
  const draft = emptyDraft(space.family, space.relaxation);
  const sizeShape = someSizeShape(random);
  const edgeShape = someEdgeShape(space, random);
  const isOneRow =
    space.family === 'knapsack' || (space.family === 'packing' && !space.bipartite && random.bernoulli(0.15));
  const edges = isOneRow ? range(n).map(() => [0]) : edgesOf(space, edgeShape, n, random);
  const hasValues = random.bernoulli(0.25);
  for (const edge of edges)
    addItem(
      draft,
      edge.map((row) => ({ row, size: GRID })),
      0,
      hasValues ? between(random, 1, 9) : 1,
    );
  if (space.family !== 'hypergraph') {
    const rowsDiffer = !isOneRow && random.bernoulli(0.6);
    for (const row of draft.rows) {
      if (row.items.length > 0)
        row.sizes = rowSizes(space, rowsDiffer ? someSizeShape(random) : sizeShape, row.items.length, random);
    }
  }
  placePoint(draft, random);
  return { draft, shape: space.family === 'knapsack' ? sizeShape : isOneRow ? 'one-row' : edgeShape };
}

const MOST_ATTEMPTS = 400;

/**
 * A problem of the space. Family, sizes, k and x ∈ P hold by construction; only a scheme's own `accepts` can
 * reject one, and if it rejects hundreds in a row the result is undefined.
 */
export function generate(space: Space, random: Random, n?: number): Generated | undefined {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { draft, shape } = generateDraft(space, random, attempt < MOST_ATTEMPTS / 2 ? n : undefined);
    const problem = toProblem(draft);
    if (space.accepts(problem)) return { problem, draft, shape };
  }
  return undefined;
}
