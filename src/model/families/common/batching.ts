// The ways to batch a draft's items, or to order its vertices: at random, by small moves, and for starts.

import fc from 'fast-check';
import { groupBy, range } from '../../../core/math/arrays.js';
import { choose } from '../../../core/random/random.js';
import { batchNumbers, partitions } from '../../instances/batches.js';
import type { Draft, Menu, Move, Space } from '../family.js';
import { integers, listsOf, orderings, weightedOf } from './arbitraries.js';
import { columnOf, copyDraft, leastShareOf, selectItems, vertexOrderOf } from './draft.js';
import { coloursOf } from './incidence.js';
import { equalise, raise, repairDraft } from './points.js';

const batchesBy = (items: readonly number[], keyOf: (item: number) => unknown): number[][] =>
  groupBy(items, keyOf).filter(({ length }) => length > 1);

/** The structure with random batches or a random order of its vertices, whichever it has. */
export function batchings(structure: Draft): fc.Arbitrary<Draft> {
  const n = structure.x.length;
  if (structure.vertexOrder)
    return orderings(structure.rows.length).map((vertexOrder) => ({ ...structure, vertexOrder }));
  const labelled = integers(1, n)
    .chain((count) => listsOf(n, integers(1, count)))
    .map((labels) => batchesBy(range(n), (item) => labels[item]));
  return weightedOf([6, labelled], [1, fc.constant<number[][]>([])]).map((batches) => ({ ...structure, batches }));
}

/** An item joins another's batch, or leaves its own. */
const changeBatch: Move = ({ draft, random }) => {
  const n = draft.x.length;
  const numbers = batchNumbers(n, draft.batches);
  const [item, host] = [random.integer(n), random.integer(n)];
  const moved = numbers.with(item, numbers[item] === numbers[host] ? -1 : numbers[host]);
  draft.batches = batchesBy(range(n), (other) => moved[other]);
  return true;
};

/** A second batch like an item's own. The two share its x, or each have it. */
const repeatBatch: Move = ({ draft, random, space }) => {
  const batch = draft.batches?.length ? choose(random, draft.batches) : [];
  if (batch.length === 0 || draft.x.length + batch.length > space.maxItems) return false;
  if (random.bernoulli(0.5)) for (const item of batch) draft.x[item] = Math.ceil(draft.x[item] / 2);
  const items = range(draft.x.length);
  selectItems(draft, items.toSpliced(batch[0], 0, ...batch));
  return true;
};

/** Shuffles the vertices, or moves one: often an end of the weakest edge, to the last place. */
export const reorderVertices: Move = ({ draft, random, focus }) => {
  const old = vertexOrderOf(draft);
  const ends = columnOf(draft, focus).map(({ row }) => row);
  if (ends.length === 0) return false;
  const isEnd = random.bernoulli(0.3);
  const moved = choose(random, isEnd ? ends : old);
  const place = isEnd ? old.length : random.integer(old.length);
  draft.vertexOrder = random.bernoulli(0.2)
    ? random.shuffle(old)
    : old.filter((vertex) => vertex !== moved).toSpliced(place, 0, moved);
  return true;
};

/** The moves that a draft has besides those of its family. */
export const batchMoves = ({ batches, vertexOrder }: Draft): Menu =>
  vertexOrder
    ? [[3, reorderVertices]]
    : batches
      ? [
          [3, changeBatch],
          [0.7, repeatBatch],
        ]
      : [];

/** Up to this many items besides the weakest, every partition is tried: 52 of them. */
const MOST_PARTITIONED_ITEMS = 5;

/** The c-th item of each kind shares a batch. Kinds differ in their sizes in the weakest item's rows. */
function acrossKinds(draft: Draft, weakest: number, others: readonly number[]): number[][] {
  const shared = new Set(columnOf(draft, weakest).map(({ row }) => row));
  const kinds = groupBy(others, (item) => JSON.stringify(columnOf(draft, item).filter(({ row }) => shared.has(row))));
  const places = new Map(kinds.flatMap((items) => items.map((item, place) => [item, place] as const)));
  return batchesBy(others, (item) => places.get(item));
}

/** The same for two batchings of a draft that one of its symmetries exchanges. */
function patternOf(draft: Draft, batches: readonly number[][]): string {
  const { uses, capacities } = draft.family.incidence.of(draft);
  const numbers = batchNumbers(uses.length, batches);
  const withBatch = uses.map((own, item) => new Map([...own, [-1 - numbers[item], -1]]));
  // Refinement alone cannot see whether an item meets its own batch-mates.
  const labels = uses.map((own, item) => {
    const mates = batches[numbers[item]] ?? [item];
    return `${draft.x[item]} ${mates.flatMap((mate) => [...uses[mate].keys()]).filter((used) => own.has(used)).length}`;
  });
  return coloursOf({ uses: withBatch, capacities }, labels).sort().join();
}

/** The weakest item stands alone, since a batch-mate is never active beside it and so never blocks it. */
function* inBatches(draft: Draft, isThorough: boolean): Generator<Draft> {
  yield draft;
  const weakest = leastShareOf(draft);
  const others = range(draft.x.length).toSpliced(weakest, 1);
  const options =
    isThorough && others.length <= MOST_PARTITIONED_ITEMS
      ? [...partitions(others)].map((parts) => parts.filter(({ length }) => length > 1))
      : [acrossKinds(draft, weakest, others)];
  for (const [batches] of groupBy(options, (option) => patternOf(draft, option))) {
    if (batches.length === 0) continue;
    const batched = copyDraft({ ...draft, batches });
    if (isThorough) equalise(batched, others);
    repairDraft(batched, weakest);
    raise(batched, others);
    yield batched;
  }
}

/** Each end of the weakest edge comes last in turn, and its other ends first or just before it. */
function* inVertexOrders(draft: Draft): Generator<Draft> {
  const ends = columnOf(draft, leastShareOf(draft)).map(({ row }) => row);
  if (ends.length === 0) yield draft;
  const rest = range(draft.rows.length).filter((vertex) => !ends.includes(vertex));
  for (const last of ends.slice(0, 2)) {
    const earlier = ends.filter((end) => end !== last);
    yield copyDraft({ ...draft, vertexOrder: [...rest, ...earlier, last] });
    if (rest.length > 0 && earlier.length > 0) yield copyDraft({ ...draft, vertexOrder: [...earlier, ...rest, last] });
  }
}

/** Each start in the ways that the space's activation adds. `isThorough` tries every way to batch a small one. */
export function* batchedStarts({ activation }: Space, starts: Iterable<Draft>, isThorough: boolean): Generator<Draft> {
  for (const draft of starts)
    yield* activation === 'batches'
      ? inBatches(draft, isThorough)
      : activation === 'vertices'
        ? inVertexOrders(draft)
        : [draft];
}
