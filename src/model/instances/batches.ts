// At most one item of a batch is active, and a batch arrives whole. Where vertices arrive, the edges from one vertex to
// those before it are a batch.

import { InputError, quote } from '../../core/errors.js';
import { ascending, groupBy, range, repeat } from '../../core/math/arrays.js';
import { unitRow } from './exact-rows.js';
import { type Activation, type Batches, type Column, type ExactRow, graphOf, type Instance } from './model.js';

/** By item, a number that it shares just with its batch. */
export function batchNumbers(n: number, batches: Batches = []): number[] {
  const numbers = range(n).map((item) => batches.length + item);
  for (const [number, items] of batches.entries()) for (const item of items) numbers[item] = number;
  return numbers;
}

/** With a batch of its own for each item that has none. Items ascend, and batches go by their first item. */
export function allBatches(n: number, batches: Batches): number[][] {
  const numbers = batchNumbers(n, batches);
  return groupBy(range(n), (item) => numbers[item]);
}

/** For each vertex in its order, the edges that arrive with it, if any. Edges with no vertex come first, each alone. */
export function vertexBatches(columns: readonly Column[], vertexOrder: readonly number[]): number[][] {
  const turnOf = repeat(vertexOrder.length, 0);
  for (const [turn, vertex] of vertexOrder.entries()) turnOf[vertex] = turn;
  const turns = columns.map(({ rows }, edge) =>
    rows.reduce((last, row) => Math.max(last, turnOf[row]), edge - columns.length),
  );
  return groupBy(
    range(columns.length).sort((left, right) => turns[left] - turns[right]),
    (edge) => turns[edge],
  );
}

/** The batches once item i stands for the old item `items[i]`. The second copies of a batch's items form a new batch. */
export function batchesAmong(n: number, batches: Batches, items: readonly number[]): number[][] {
  const numbers = batchNumbers(n, batches);
  const copies = repeat(n, 0);
  return groupBy(items.keys(), (item) => `${numbers[items[item]]} ${copies[items[item]]++}`);
}

/**
 * Every item's batch, in the order of arrival. With no `order`, a batch comes in the place of its first item. Where
 * vertices arrive, `order` settles only the order inside each batch.
 */
export function batchesInOrder({ n, order, batches = [], vertexOrder }: Instance): Batches {
  if (vertexOrder && !order) return batches;
  const numbers = batchNumbers(n, batches);
  const dealt = groupBy(order ?? range(n), (item) => numbers[item]);
  return vertexOrder ? dealt.sort(([left], [right]) => numbers[left] - numbers[right]) : dealt;
}

/** The rows x(batch) ≤ 1 that P does not already imply by a vertex. */
export const batchRows = ({ batches = [], vertexOrder }: Instance): ExactRow[] =>
  vertexOrder ? [] : batches.filter(({ length }) => length > 1).map(unitRow);

export function checkedBatches(given: Batches, n: number): number[][] {
  const owners = new Map<number, number>();
  for (const [batch, items] of given.entries()) {
    for (const item of items) {
      if (item >= n)
        throw new InputError(`batches[${batch}] has item ${item}, but there are ${n} items, counted from 0`);
      const owner = owners.get(item);
      if (owner === batch) throw new InputError(`batches[${batch}] lists item ${item} twice`);
      if (owner !== undefined)
        throw new InputError(
          `batches[${owner}] and batches[${batch}] overlap in item ${item}; an item is in at most one batch`,
        );
      owners.set(item, batch);
    }
  }
  return given.map((items) => items.toSorted(ascending));
}

/** Throws if the items, arriving in this order, would split a batch or overtake an earlier vertex. */
export function assertBatchesWhole(
  place: string,
  order: readonly number[],
  { n, batches, vertexOrder }: Instance,
): void {
  if (!batches) return;
  const numbers = batchNumbers(n, batches);
  const past = new Set<number>();
  for (let turn = 1; turn < order.length; turn++) {
    const [before, item] = [order[turn - 1], order[turn]];
    if (numbers[before] === numbers[item]) continue;
    past.add(numbers[before]);
    if (past.has(numbers[item])) {
      throw new InputError(
        `${place} splits the batch ${quote(batches[numbers[item]])}: item ${before} comes between its items, but a batch arrives whole`,
      );
    }
    if (vertexOrder && numbers[item] < numbers[before])
      throw new InputError(
        `${place} has edge ${before} before edge ${item}, but vertexOrder brings edge ${item} first; leave ${place} out`,
      );
  }
}

/**
 * The instance as a scheme of this activation reads it. Under `batches` it has batches, if only of one item each. Under
 * `vertices` it has a vertex order, which is the numbering unless it states one.
 */
export function underActivation<I extends Instance>(instance: I, activation: Activation = 'independent'): I {
  const { batches, vertexOrder, order } = instance;
  if (activation === 'batches' && (vertexOrder || !batches)) {
    const arriving = vertexOrder && { order: batchesInOrder(instance).flat() };
    return instance.with({ batches: batches ?? [], vertexOrder: undefined, ...arriving });
  }
  if (activation !== 'vertices' || vertexOrder) return instance;
  if (batches?.some(({ length }) => length > 1))
    throw new InputError(
      'the instance states batches, but where vertices arrive they follow from vertexOrder; leave them out',
    );
  const numbered = instance.with({ vertexOrder: range(graphOf(instance).rows.length) });
  if (order) assertBatchesWhole('order', order, numbered);
  return numbered;
}

/** Every way to put the items into batches. */
export function* partitions(items: readonly number[]): Generator<number[][]> {
  if (items.length === 0) {
    yield [];
    return;
  }
  const last = items[items.length - 1];
  for (const parts of partitions(items.slice(0, -1))) {
    yield [...parts, [last]];
    for (const [index, part] of parts.entries()) yield parts.with(index, [...part, last]);
  }
}
