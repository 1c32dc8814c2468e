import { type Hypergraph, type Scheme, schemeNamed } from 'crs-check';
import { greedy, planter, pointOn, total } from './fault.ts';

const plant = planter('hypergraph');
const share = (load: number) => -Math.expm1(-load) / load;
const poisson = schemeNamed('algorithm-3', 'hypergraph').prepare;
const activeRivals = ({ rivals }: Hypergraph, active: readonly number[], edge: number) =>
  rivals[edge].filter((rival) => active.includes(rival));

const firstAmongRivals: Scheme<'hypergraph'>['prepare'] = (instance) => (active) =>
  pointOn(instance.n, active, (edge) => 1 / (1 + activeRivals(instance, active, edge).length));

const firstInUniformOrder: Scheme<'hypergraph'>['prepare'] = (instance) => (active, random) => {
  const times = pointOn(instance.n, active, () => random.uniform());
  return active.filter((edge) => activeRivals(instance, active, edge).every((rival) => times[edge] < times[rival]));
};

export default [
  plant('poisson-claims-1%-more', 'balancedness', 1, {
    output: 'point',
    claims: { balance: ({ instance, b }) => Math.min(1, 1.01 * share(b * instance.k)), monotone: true },
    prepare: poisson,
  }),
  plant('bipartite-claims-1%-more', 'balancedness', 3, {
    domain: { bipartite: true },
    output: 'point',
    claims: { balance: 1.01 * 0.47622238, monotone: true },
    prepare: schemeNamed('bipartite-poisson', 'hypergraph').prepare,
  }),
  plant('poisson-without-thinning', 'balancedness', 2, {
    output: 'point',
    claims: { balance: ({ instance, b }) => share(b * instance.k), monotone: true },
    prepare: (instance, x) => (active, random) => {
      const counts = pointOn(instance.n, active, (edge) => random.positivePoisson(x[edge]));
      return pointOn(
        instance.n,
        active,
        (edge) => counts[edge] / (counts[edge] + total(instance.rivals[edge].map((rival) => counts[rival]))),
      );
    },
  }),
  plant('claim-stops-at-rank-8', 'balancedness', 10, {
    output: 'point',
    claims: { balance: ({ instance }) => 1 / (1 + Math.min(8, instance.k)), monotone: true },
    prepare: firstAmongRivals,
  }),
  plant('sees-only-twelve-vertices', 'feasibility', 2, {
    output: 'set',
    claims: { monotone: true },
    prepare:
      ({ edges }) =>
      (active) =>
        active.filter((edge) =>
          active.every(
            (other) => other === edge || !edges[edge].slice(0, 12).some((vertex) => edges[other].includes(vertex)),
          ),
        ),
  }),
  plant('uniform-order-claims-1%-more', 'balancedness', 2, {
    output: 'set',
    claims: { balance: ({ instance }) => 1.01 / (1 + instance.k), monotone: true },
    prepare: firstInUniformOrder,
  }),
  plant('uniform-order-stops-at-rank-5', 'balancedness', 7, {
    output: 'set',
    claims: { balance: ({ instance }) => 1 / (1 + Math.min(instance.k, 5)), monotone: true },
    prepare: firstInUniformOrder,
  }),
  plant('ties-keep-both', 'feasibility', 2, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active, random) => {
      const times = pointOn(instance.n, active, () => random.integer(1_000_000));
      return active.filter((edge) =>
        activeRivals(instance, active, edge).every((rival) => times[edge] <= times[rival]),
      );
    },
  }),
  plant('greedy-matching', 'monotonicity', 3, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active) => greedy(instance, active),
  }),
  plant('random-greedy-matching', 'monotonicity', 3, {
    output: 'set',
    claims: { monotone: true },
    prepare: (instance) => (active, random) => greedy(instance, random.shuffle(active)),
  }),
  plant('max-degree-beyond-bipartite', 'feasibility', 3, {
    domain: { maxK: 2 },
    output: 'point',
    claims: { monotone: true },
    prepare:
      ({ n, edges }) =>
      (active) =>
        pointOn(
          n,
          active,
          (edge) =>
            1 /
            Math.max(1, ...edges[edge].map((vertex) => active.filter((other) => edges[other].includes(vertex)).length)),
        ),
  }),
  plant('returns-a-share-of-x', 'feasibility', 1, {
    output: 'point',
    claims: {},
    prepare:
      ({ k }, x) =>
      () =>
        x.map((value) => value / k),
  }),
];
