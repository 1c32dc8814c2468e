// Fu, Tang, Wu, Wu and Zhang: the vertices arrive in random order, and a free edge is taken with chance 3/(3 + 2x).
// That gives 8/15 where x sums to 1 at every vertex. Elsewhere it can give less, since an edge's rivals are then seldom
// blocked at their far ends. So the second scheme here first fills each vertex up, with edges that it only imagines.

import { range, sum } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import type { Hypergraph } from '../../model/instances/model.js';
import { onlineScheme } from '../plugin/online.js';
import { perPoint } from '../plugin/per-point.js';

const chanceToTake = (x: number): number => 3 / (3 + 2 * x);

const totalsAtVertices = ({ rows }: Hypergraph, weight: (edge: number) => number): number[] =>
  rows.map(({ items }) => sum(items.map(weight)));

/** Off that case, a union bound: a rival at the earlier end has come before the edge with chance 2/3. */
const boundsOf = perPoint((instance: Hypergraph, x): number[] => {
  if (totalsAtVertices(instance, (edge) => x[edge]).every((total) => total === 0 || total > 1 - 1e-12))
    return x.map(() => 8 / 15);
  const offered = x.map((share) => share * chanceToTake(share));
  const totals = totalsAtVertices(instance, (edge) => offered[edge]);
  return instance.edges.map(
    ([u, v], edge) => chanceToTake(x[edge]) * (1 - (totals[u] + totals[v] - 2 * offered[edge]) / 3),
  );
});

export const graphRandomVertices = onlineScheme({
  name: 'graph-random-vertices',
  summary: 'vertices in random order; take a free edge with chance 3/(3 + 2x) (Fu et al.)',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: {
    balance: ({ instance, x, item }) => boundsOf(instance, x)[item],
    formula: '8/15 if x sums to 1 at each vertex; else ≥ 1/3',
  },
  online: {
    arrival: 'random',
    rule:
      (_, x) =>
      ({ item }) =>
        chanceToTake(x[item]),
  },
});

/** What a run knows of a vertex's arrival. */
interface Arrived {
  readonly time: number;
  /** The chance that none of its real edges to earlier vertices is active, or 0 if one was. */
  idle: number;
}

/**
 * Two imagined vertices form a triangle with a real one, with x = slack/2 on its two edges and the rest between them.
 * This runs the rule there, and gives the time at which it matches the real vertex, if nothing else has.
 */
function timeMatchedInTriangle({ time, idle }: Arrived, slack: number, random: Random): number {
  const times = [time, random.uniform(), random.uniform()];
  const order = range(3).sort((left, right) => times[left] - times[right]);
  for (const [turn, vertex] of order.entries()) {
    if (vertex === 0 && idle <= 0) continue;
    // The real vertex has an imagined edge active only when it has no real one.
    let draw = random.uniform() * (vertex === 0 ? idle : 1);
    for (const earlier of order.slice(0, turn)) {
      const x = vertex === 0 || earlier === 0 ? slack / 2 : 1 - slack / 2;
      draw -= x * chanceToTake(x);
      if (draw < 0) return vertex === 0 || earlier === 0 ? times[vertex] : Infinity;
    }
  }
  return Infinity;
}

/** The rule on the graph with a triangle added at each vertex, so that x sums to 1 everywhere. 8/15-balanced on every graph. */
export const graphRandomVerticesFilled = onlineScheme({
  name: 'graph-random-vertices-filled',
  summary: 'graph-random-vertices, with imagined edges that fill each vertex up to 1',
  family: 'hypergraph',
  domain: { graph: true },
  activation: 'vertices',
  claims: { balance: 8 / 15 },
  online: {
    arrival: 'random',
    start(instance, x) {
      const slack = totalsAtVertices(instance, (edge) => x[edge]).map((total) => Math.max(0, 1 - total));
      return (random) => {
        const arrived: Arrived[] = [];
        const matchedAt: number[] = [];
        return ({ item, active, time, vertex }) => {
          const [u, v] = instance.edges[item];
          const [later, earlier] = vertex === u ? [u, v] : [v, u];
          arrived[later] ??= { time, idle: 1 };
          arrived[later].idle = active ? 0 : arrived[later].idle - x[item];
          // A vertex that brought no edge is first seen now, and came at a uniform time before.
          arrived[earlier] ??= { time: time * random.uniform(), idle: 1 };
          if (!active) return false;
          matchedAt[earlier] ??= timeMatchedInTriangle(arrived[earlier], slack[earlier], random);
          if (matchedAt[earlier] <= time || !random.bernoulli(chanceToTake(x[item]))) return false;
          matchedAt[earlier] = matchedAt[later] = time;
          return true;
        };
      };
    },
  },
});
