// What an adversary puts in order: the vertices, where those arrive, and else the batches. Without batches every item
// is one, so one search for the worst order serves every model.

import { groupBy, permutations, range } from '../../core/math/arrays.js';
import { batchesInOrder } from './batches.js';
import type { Instance } from './model.js';

/** In their order: the vertices, or the first item of each batch. */
export const arrivalsOf = (instance: Instance): readonly number[] =>
  instance.vertexOrder ?? batchesInOrder(instance).map(([first]) => first);

/** The arrivals that can bring an item: its vertices, or its batch. */
export const arrivalsWith = (instance: Instance, item: number): readonly number[] =>
  instance.vertexOrder
    ? instance.columns[item].rows
    : batchesInOrder(instance).flatMap((batch) => (batch.includes(item) ? [batch[0]] : []));

/** The instance with those of `arrivalsOf` in another order. */
export function withArrivals<I extends Instance>(instance: I, arrivals: readonly number[]): I {
  if (instance.vertexOrder) return instance.with({ vertexOrder: arrivals, order: undefined });
  const batchOf = new Map(batchesInOrder(instance).map((batch) => [batch[0], batch]));
  return instance.with({ order: arrivals.flatMap((first) => batchOf.get(first) ?? []) });
}

/** One order of the vertices for each sequence of batches on these edges. The last vertex brings all that it has. */
export function* vertexOrders(instance: Instance, edges: readonly number[], later: number[] = []): Generator<number[]> {
  const waiting = range(instance.rows.length).filter((vertex) => !later.includes(vertex));
  const edgesAt = (vertex: number): number[] => edges.filter((edge) => instance.columns[edge].rows.includes(vertex));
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

/** The instance in each order in which the support can arrive. What is never active comes first. */
export function* inEveryOrder<I extends Instance>(instance: I, support: readonly number[]): Generator<I> {
  if (instance.vertexOrder) {
    for (const vertices of vertexOrders(instance, support)) yield withArrivals(instance, vertices);
    return;
  }
  const batches = batchesInOrder(instance).toSorted(([left], [right]) => left - right);
  const isLive = (batch: readonly number[]): boolean => batch.some((item) => support.includes(item));
  const [live, idle] = [batches.filter(isLive), batches.filter((batch) => !isLive(batch)).flat()];
  for (const order of permutations(live.length))
    yield instance.with({ order: [...idle, ...order.flatMap((place) => live[place])] });
}
