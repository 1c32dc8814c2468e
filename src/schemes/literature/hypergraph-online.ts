import type { Hypergraph } from '../../instances/model.js';
import { range } from '../../math/arrays.js';
import { defineScheme } from '../../plugin/scheme.js';
import { MOST_DOUBLINGS, massWhere, onlineScheme, supportSize } from '../parts/online.js';

/** For each edge, as bit sets: its vertices, and those that matter after its turn because a later edge has them. */
function vertexBits({ edges }: Hypergraph, x: readonly number[]): { own: bigint[]; later: bigint[] } {
  const own = edges.map((edge, item) =>
    x[item] > 0 ? edge.reduce((bits, vertex) => bits | (1n << BigInt(vertex)), 0n) : 0n,
  );
  const later = own.map(() => 0n);
  for (let item = own.length - 2; item >= 0; item--) later[item] = later[item + 1] | own[item + 1];
  return { own, later };
}

/** Whether few vertices at a time have both an earlier and a later edge. */
function hasNarrowFrontier({ n, exact }: Hypergraph, x: readonly number[]): boolean {
  const change = new Int32Array(n);
  for (const { items } of exact) {
    const live = items.filter((item) => x[item] > 0);
    if (live.length === 0) continue;
    change[live[0]]++;
    change[live[live.length - 1]]--;
  }
  let open = 0;
  return change.every((step) => {
    open += step;
    return open <= MOST_DOUBLINGS;
  });
}

/** Ezra, Feldman, Gravin and Tang: accept an unblocked edge with chance c/Pr[unblocked]. Online, with c = 1/(k + 1). */
export const hypergraphOnline = defineScheme({
  name: 'hypergraph-online',
  summary: 'online; accept an unblocked edge just often enough (Ezra et al.)',
  family: 'hypergraph',
  domain: {
    accepts: (instance, x) => supportSize(x) <= MOST_DOUBLINGS || hasNarrowFrontier(instance, x),
    description: `at most ${MOST_DOUBLINGS} edges with x > 0, or as few vertices shared by earlier and later edges, to track the covered vertices`,
  },
  output: 'set',
  claims: { balance: ({ instance }) => 1 / (instance.k + 1), formula: '1/(k + 1)' },
  prepare(instance, x) {
    const { own, later } = vertexBits(instance, x);
    return onlineScheme(x, {
      order: range(instance.n),
      ruleFor(edge, law) {
        const isUnblocked = (covered: bigint): boolean => (covered & own[edge]) === 0n;
        const chance = Math.min(1, 1 / (instance.k + 1) / massWhere(law, isUnblocked));
        return (covered) => (isUnblocked(covered) ? chance : 0);
      },
      step: (covered, edge, accepted) => (accepted ? covered | own[edge] : covered) & later[edge],
    });
  },
});
