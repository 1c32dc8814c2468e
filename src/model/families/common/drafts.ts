import fc from 'fast-check';
import { repeat } from '../../../core/math/arrays.js';
import type { Problem } from '../../instances/problem.js';
import type { Structure } from '../family.js';
import { coins, integers, listsOf, orderings, shares, weightedOf } from './arbitraries.js';
import { batchings } from './batching.js';
import type { Draft } from './draft.js';
import { copyDraft, GRID, toProblem } from './draft.js';
import { equalise, inflate, raise, repairDraft } from './points.js';
import type { Space } from './space.js';

export const TINY_SHARES = [2, 2, 3, 3, 4, 6, 8].map((digits) => GRID / 10 ** digits);

const tinyShares = fc.constantFrom(...TINY_SHARES);

/** The points of a structure before any is scaled down. `items` are in a random order. */
function boldPoints(structure: Draft, items: readonly number[]): fc.Arbitrary<Draft> {
  const n = items.length;
  const from = (x: number[], finish: (draft: Draft) => void = () => {}): Draft => {
    const draft = copyDraft({ ...structure, x });
    repairDraft(draft);
    finish(draft);
    return draft;
  };
  const even = fc.constant(0).map(() => from(repeat(n, 0), (draft) => equalise(draft, items)));
  const vertex = fc
    .constantFrom(0, ...TINY_SHARES)
    .map((tiny) => from(repeat(n, tiny), (draft) => raise(draft, items)));
  const oneTiny = fc.tuple(fc.constantFrom(0, items[0]), tinyShares).map(([item, tiny]) =>
    from(repeat(n, 0).with(item, tiny), (draft) =>
      equalise(
        draft,
        items.filter((other) => other !== item),
      ),
    ),
  );
  const boundary = fc.tuple(listsOf(n, integers(1, GRID)), fc.boolean()).map(([x, isMaximal]) =>
    from(x, (draft) => {
      inflate(draft, items);
      if (isMaximal) raise(draft, items);
    }),
  );
  const simple = fc
    .constantFrom(2, 3, 4, 5, 10, 100)
    .chain((parts) =>
      listsOf(n, integers(1, parts)).map((counts) => from(counts.map((count) => (count * GRID) / parts))),
    );
  const common = weightedOf([2, even], [3, vertex], [2, oneTiny], [2, boundary], [1, simple]);
  const own = structure.family.points?.(structure).map((x) => from(x));
  return own ? fc.oneof(common, own) : common;
}

const scales = weightedOf(
  [24, fc.constant(1)],
  [5, fc.constantFrom(1 / 2, 1 / 4, 1 / 10, 1 / 20, 1 / 100)],
  [1, shares],
);

/** Points of the structure's relaxation, mostly on its boundary and often with entries that are tiny or 1. */
export const pointsOf = (structure: Draft): fc.Arbitrary<number[]> =>
  orderings(structure.x.length).chain((items) =>
    fc
      .tuple(boldPoints(structure, items), scales, coins(0.08))
      .map(([{ x }, scale, hasIdleItem]) =>
        x.map((steps, item) =>
          hasIdleItem && items.length > 2 && item === items.at(-1) ? 0 : Math.floor(steps * scale),
        ),
      ),
  );

/** Mostly small enough to enumerate, and sometimes as large as the space allows. */
function itemCounts({ maxItems }: Space): fc.Arbitrary<number> {
  const within = (least: number, most: number): fc.Arbitrary<number> =>
    integers(Math.min(least, maxItems), Math.min(most, maxItems));
  return weightedOf(
    [0.3, within(1, 1)],
    [4, within(2, 3)],
    [3.5, within(4, 6)],
    [1.5, within(7, 12)],
    [0.7, within(13, maxItems)],
  );
}

function structuresOf(space: Space, n: number): fc.Arbitrary<Structure> {
  const structures = space.family.structures(space, n);
  if (space.activation !== 'batches' && space.activation !== 'vertices') return structures;
  return structures.chain(({ draft, shape }) => batchings(draft).map((batched) => ({ draft: batched, shape })));
}

/** Drafts with about n items, or with any number. Family, sizes, k and x ∈ P hold by construction. */
const draftsOf = (space: Space, n?: number): fc.Arbitrary<Structure> =>
  (n === undefined ? itemCounts(space) : fc.constant(n))
    .chain((count) => structuresOf(space, count))
    .chain(({ draft, shape }) => {
      const count = draft.x.length;
      const values = weightedOf([1, listsOf(count, integers(1, 9))], [3, fc.constant(draft.values)]);
      const order = space.hasOrders ? orderings(count) : fc.constant(undefined);
      const plain = fc.record({ x: pointsOf(draft), values, order }).map((parts) => copyDraft({ ...draft, ...parts }));
      const valued = space.valuation ? plain.chain(space.valuation.generated) : plain;
      return valued.map((whole) => ({ draft: whole, shape }));
    });

export interface Generated extends Structure {
  readonly problem: Problem;
}

/** After this many rejections in a row, a scheme's own `accepts` is taken to admit nothing. */
const MOST_ATTEMPTS = 400;

/** Problems of the space, or undefined if it seems to be empty. `fc.filter` would loop for ever on an empty one. */
export function generated(space: Space, n?: number, attempt = 0): fc.Arbitrary<Generated | undefined> {
  if (attempt === MOST_ATTEMPTS) return fc.constant(undefined);
  return draftsOf(space, attempt < MOST_ATTEMPTS / 2 ? n : undefined).chain((structure) => {
    const problem = toProblem(structure.draft);
    return space.accepts(problem) ? fc.constant({ ...structure, problem }) : generated(space, n, attempt + 1);
  });
}
