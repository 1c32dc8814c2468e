import type { Domain } from '../../model/instances/domain.js';
import type { Hypergraph, Knapsack } from '../../model/instances/model.js';
import { orderOf } from '../../model/online/adversary.js';

/** A law can double with each item, so the schemes that track one take only instances on which it stays small. */
const MOST_DOUBLINGS = 14;

const supportSize = (x: readonly number[]): number => x.filter((share) => share > 0).length;

export const FEW_LOADS: Domain<'knapsack'> = {
  accepts: ({ exact }, x) => supportSize(x) <= MOST_DOUBLINGS || exact[0].capacity <= 2n ** BigInt(MOST_DOUBLINGS),
  description: `at most ${MOST_DOUBLINGS} items with x > 0, or sizes with a common denominator up to ${2 ** MOST_DOUBLINGS}, to track the law of the load`,
};

/** Whether few vertices at a time have both an earlier and a later edge. */
function hasNarrowFrontier(instance: Hypergraph, x: readonly number[]): boolean {
  const edges = orderOf(instance)
    .filter((edge) => x[edge] > 0)
    .map((edge) => instance.edges[edge]);
  const lastTurn = new Map(edges.flatMap((ends, turn) => ends.map((vertex) => [vertex, turn])));
  const open = new Set<number>();
  return edges.every((ends, turn) => {
    for (const vertex of ends) lastTurn.get(vertex) === turn ? open.delete(vertex) : open.add(vertex);
    return open.size <= MOST_DOUBLINGS;
  });
}

export const FEW_COVERS: Domain<'hypergraph'> = {
  accepts: (instance, x) => supportSize(x) <= MOST_DOUBLINGS || hasNarrowFrontier(instance, x),
  description: `at most ${MOST_DOUBLINGS} edges with x > 0, or as few vertices shared by earlier and later edges, to track the covered vertices`,
};

export const EQUAL_SIZES: Domain<'knapsack'> = {
  accepts: ({ exact: [{ sizes, capacity }] }) =>
    sizes.every((size) => size > 0n && size === sizes[0] && capacity % size === 0n),
  description: 'every size to be the same 1/r',
};

/** The r of sizes 1/r. */
export const placesIn = ({ exact: [{ sizes, capacity }] }: Knapsack): number => Number(capacity / sizes[0]);
