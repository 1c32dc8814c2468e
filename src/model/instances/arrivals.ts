// What an adversary puts in order: the vertices, where those arrive, and else the batches. Without batches every item
// is one, so one search for the worst order serves every model. The adversary also orders the items inside each batch.

import { factorial, groupBy, oneOfEach, orderingsOf, range } from '../../core/math/arrays.js';
import { batchesInOrder, vertexBatches } from './batches.js';
import { type Attributes, type Batches, graphOf, type Instance } from './model.js';

const MOST_PERMUTED_ITEMS = 5;

/** In their order: the vertices, or the first item of each batch. */
export const arrivalsOf = (instance: Instance): readonly number[] =>
  instance.vertexOrder ?? batchesInOrder(instance).map(([first]) => first);

/** The arrivals that can bring an item: its vertices, or its batch. */
export const arrivalsWith = (instance: Instance, item: number): readonly number[] =>
  instance.vertexOrder
    ? graphOf(instance).columns[item].rows
    : batchesInOrder(instance).flatMap((batch) => (batch.includes(item) ? [batch[0]] : []));

/** The instance with those of `arrivalsOf` in another order. */
export function withArrivals<I extends Instance>(instance: I, arrivals: readonly number[]): I {
  if (instance.vertexOrder) {
    const moved = instance.with({ vertexOrder: arrivals });
    return instance.order ? moved.with({ order: batchesInOrder(moved).flat() }) : moved;
  }
  const batchOf = new Map(batchesInOrder(instance).map((batch) => [batch[0], batch]));
  return instance.with({ order: arrivals.flatMap((first) => batchOf.get(first) ?? []) });
}

/** The instance with the batch of these items dealt in this order. */
export const withBatchOrder = <I extends Instance>(instance: I, items: readonly number[]): I =>
  instance.with({ order: batchesInOrder(instance).flatMap((batch) => (batch.includes(items[0]) ? items : batch)) });

/** One order of the vertices for each sequence of batches on these edges. The last vertex brings all that it has. */
export function* vertexOrders(instance: Instance, edges: readonly number[], later: number[] = []): Generator<number[]> {
  const waiting = range(graphOf(instance).rows.length).filter((vertex) => !later.includes(vertex));
  const edgesAt = (vertex: number): number[] =>
    edges.filter((edge) => graphOf(instance).columns[edge].rows.includes(vertex));
  const bringers = waiting.filter((vertex) => edgesAt(vertex).length > 0);
  if (bringers.length === 0) yield [...waiting, ...later];
  for (const [last] of groupBy(bringers, (vertex) => edgesAt(vertex).join())) {
    const brought = edgesAt(last);
    yield* vertexOrders(
      instance,
      edges.filter((edge) => !brought.includes(edge)),
      [last, ...later],
    );
  }
}

/** An order of arrival, as the attributes that give it to an instance. */
export type Order = Pick<Attributes, 'order' | 'vertexOrder'>;

/**
 * One order for each sequence in which the support's batches can come. What is never active comes first. These are all
 * that matter to a scheme that sees only the active items, and neither their times nor the vertices that bring them.
 */
export function* sequencesOf(instance: Instance, support: readonly number[]): Generator<Order> {
  if (instance.vertexOrder) {
    for (const vertexOrder of vertexOrders(instance, support)) yield { vertexOrder, order: undefined };
    return;
  }
  const batches = batchesInOrder(instance).toSorted(([left], [right]) => left - right);
  const isLive = (batch: readonly number[]): boolean => batch.some((item) => support.includes(item));
  const idle = batches.filter((batch) => !isLive(batch)).flat();
  for (const live of orderingsOf(batches.filter(isLive))) yield { order: [...idle, ...live.flat()] };
}

export const insideOrderCount = (batches: Batches): number =>
  batches.reduce((count, { length }) => count * factorial(length), 1);

/** The orders in which an adversary who watches the run may deal a batch: all, or of a large one its own and the reverse. */
export const dealsOf = (batch: readonly number[]): (readonly number[])[] =>
  batch.length <= MOST_PERMUTED_ITEMS ? [...orderingsOf(batch)] : [batch, batch.toReversed()];

export const hasAllDeals = (batches: Batches): boolean => batches.every(({ length }) => length <= MOST_PERMUTED_ITEMS);

/** The batches in their order, with their items in every order. */
export const insideOrders = (batches: Batches): Generator<number[][]> =>
  oneOfEach(batches.map((items) => [...orderingsOf(items)]));

/**
 * Every order of the arrivals, idle or not, and with `insideBatches` of the items inside each batch too. Undefined if
 * they are more than `most`.
 */
export function everyOrder(instance: Instance, insideBatches: boolean, most: number): Order[] | undefined {
  const arrivals = arrivalsOf(instance);
  if (factorial(arrivals.length) > most) return undefined;
  const own = batchesInOrder(instance);
  const orders: Order[] = [];
  for (const places of orderingsOf(range(arrivals.length))) {
    const vertexOrder = instance.vertexOrder && places;
    const batches = vertexOrder
      ? vertexBatches(graphOf(instance).columns, vertexOrder)
      : places.map((place) => own[place]);
    if (orders.length + (insideBatches ? insideOrderCount(batches) : 1) > most) return undefined;
    if (!insideBatches) orders.push({ vertexOrder, order: vertexOrder ? undefined : batches.flat() });
    else for (const dealt of insideOrders(batches)) orders.push({ vertexOrder, order: dealt.flat() });
  }
  return orders;
}
