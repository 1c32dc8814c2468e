import { range, sum } from '../../../core/math/arrays.js';
import { poissonShare } from '../../../core/math/distributions.js';
import { PLANE_ORDERS } from '../../../core/math/projective-plane.js';
import { dot, ONE, ratio, ZERO } from '../../../core/math/rational.js';
import { enumerate } from '../../../core/random/enumerator.js';
import type { Random } from '../../../core/random/random.js';
import { correlationGap } from '../../../measure/bounds/correlation-gap.js';
import { integerOptimum, integralityGap } from '../../../measure/bounds/integrality-gap.js';
import { namedProblem } from '../../../model/families/named.js';
import type { Hypergraph } from '../../../model/instances/model.js';
import { lawOf } from '../../../model/law/law-of.js';
import { maxDegreeRule } from '../../../schemes/literature/bipartite-poisson.js';
import { directCounts } from '../../../schemes/parts/poisson-counts.js';
import { atLeast, atMost, type Claim, equal, whole } from '../../../schemes/plugin/claim.js';
import { defineScheme } from '../../../schemes/plugin/definition.js';
import type { Output } from '../../../schemes/plugin/scheme.js';
import { hypergraphPoisson, sharesOfCounts } from '../../../schemes/thesis/hypergraph-poisson.js';
import { gapFor, someValues, withValues } from './shared.js';

/** Whether the vertices split into three parts so that every edge has one vertex in each. */
function isTripartite({ edges }: Hypergraph): boolean {
  const part = new Map<number, number>();
  const extend = (edge: number): boolean => {
    if (edge === edges.length) return true;
    const free = edges[edge].find((vertex) => !part.has(vertex));
    if (free === undefined)
      return new Set(edges[edge].map((vertex) => part.get(vertex))).size === 3 && extend(edge + 1);
    const works = range(3).some((choice) => part.set(free, choice) && extend(edge));
    if (!works) part.delete(free);
    return works;
  };
  return edges.every(({ length }) => length === 3) && extend(0);
}

export const HYPERGRAPH_CLAIMS: readonly Claim[] = [
  {
    id: 'theorem-3.1',
    statement:
      'A hypergraph of rank k has correlation gap at least (1 − e^−k)/k; and the marginal gains of a matching satisfy the claim in the proof.',
    instances: { family: 'hypergraph', maxItems: 9, maxK: 6 },
    runs: 200,
    test({ random, ...problem }) {
      const { instance, exactX } = problem;
      const weights = someValues(instance, random);
      const present = range(instance.n).map(() => random.bernoulli(0.5));
      const matching = (edges: readonly boolean[]) =>
        integerOptimum(
          withValues(
            instance,
            weights.map((weight, edge) => (edges[edge] ? weight : ZERO)),
          ),
        ).exact ?? ZERO;
      const gains = present.map((_, edge) =>
        matching(present.with(edge, true)).sub(matching(present.with(edge, false))),
      );
      return [
        atLeast(gapFor(problem, weights), poissonShare(instance.k)),
        atLeast(dot(exactX, gains).add(matching(present).mul(ratio(instance.k))), dot(exactX, weights)),
      ];
    },
  },
  {
    id: 'algorithm-4',
    statement: 'Drawing the Poisson counts directly gives the same law of points as R(x) followed by Algorithm 3.',
    instances: { family: 'hypergraph', maxItems: 3, maxK: 3 },
    runs: 40,
    test(problem) {
      const instance = problem.instance as Hypergraph;
      const difference = new Map<string, number>();
      const tally = (sign: number, program: (random: Random) => Output): number =>
        enumerate(program, (point, chance) =>
          difference.set(String(point), (difference.get(String(point)) ?? 0) + sign * chance),
        ).unexplored;
      const resolve = hypergraphPoisson.prepare(instance, problem.x);
      const law = lawOf(problem);
      const unexplored =
        tally(1, (random) => resolve(law.draw(random), random)) +
        tally(-1, (random) => sharesOfCounts(instance, directCounts(problem.x, random)));
      const distance = sum([...difference.values()].map(Math.abs));
      return atMost({ lower: Math.max(0, distance - unexplored), upper: distance + unexplored }, 0);
    },
  },
  {
    id: 'projective-plane',
    statement:
      'A plane with k points a line has integrality gap k − 1 + 1/k, and correlation gap 1 − (1 − 1/k)^(k² − k + 1) over that.',
    parameters: { order: whole(2, 9) },
    runs: 30,
    test({ parameters: { order } }) {
      if (!PLANE_ORDERS.some((known) => known === order)) return undefined;
      const plane = namedProblem('projective-plane', { order });
      const k = order + 1;
      const gap = ratio(k - 1).add(ratio(1, k));
      return [
        equal(integralityGap(plane.instance), gap),
        equal(correlationGap(plane), ONE.sub(ratio(k - 1, k).pow(BigInt(k * k - k + 1))).div(gap)),
      ];
    },
  },
  {
    id: 'max-degree-rule',
    statement:
      "The bipartite rule, an edge's count over the largest total at its vertices, stays in the matching polytope of a 3-partite hypergraph.",
    expected: 'refuted',
    property: 'feasibility',
    limits: { maxItems: 6 },
    scheme: defineScheme({
      name: 'max-degree-rule',
      family: 'hypergraph',
      domain: { maxK: 3, accepts: isTripartite, description: 'a 3-partite hypergraph' },
      output: 'point',
      claims: {},
      prepare: maxDegreeRule,
    }),
  },
];
