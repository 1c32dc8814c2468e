// One small instance of each model. The items differ in x and in value, so that a slip in their numbering shows.

import { bestShare } from '../../src/evidence/verifier/impossibility.ts';
import { readSystem } from '../../src/evidence/verifier/system.ts';

const point = { x: ['1/4', '1/3', '1/2', '1/6'], values: [3, '1/2', 2, 7] };
const ordered = { ...point, order: [2, 0, 3, 1] };
const batched = { ...point, batches: [[0, 3]], order: [2, 0, 3, 1] };
const byVertex = { ...point, vertexOrder: [2, 0, 3, 1] };

const edges = (...texts) => texts.map((text) => [...text].map(Number));
const knapsack = { family: 'knapsack', sizes: ['3/5', '1/2', '1/3', 1] };
const paw = { family: 'hypergraph', edges: edges('01', '12', '20', '13') };
const square = { family: 'hypergraph', edges: edges('01', '12', '23', '30') };
const packing = {
  family: 'packing',
  rows: [
    { items: [0, 1, 2], sizes: [2, 3, 2], capacity: 4 },
    { items: [3, 1, 0], sizes: [0.75, 0.5, 0.25] },
  ],
};
const matroid = (definition) => ({ family: 'matroid', ...definition });
const laminar = matroid({
  laminar: [
    { items: [0, 1, 2, 3], capacity: 2 },
    { items: [0, 2], capacity: 1 },
  ],
});
const graphic = matroid({ graphic: edges('01', '12', '20', '21') });
const transversal = matroid({ transversal: [['-/ \n#exit'], ['a', 'b'], ['b'], ['b', 'a']] });
const linear = matroid({ linear: { prime: 3, vectors: edges('120', '210', '011', '101') } });

export function certificateOf(instance, { mixture, ...conditions } = {}) {
  const defaults = { domain: {}, relaxation: 'natural', activation: 'independent', arrival: 'known' };
  const model = { family: instance.family, ...defaults, ...conditions };
  const ratio = bestShare(readSystem(instance), instance, model).toFraction();
  return {
    format: 3,
    kind: 'impossibility',
    model,
    instance: { format: 3, ...instance },
    mixture,
    ratio,
    upper: ratio,
  };
}

const graph = { graph: true };
const both = { family: 'intersection', constraints: [graphic, knapsack] };
const partsOfBoth = (ofMatroid, ofKnapsack = {}) => ({
  constraints: [
    { family: 'matroid', domain: ofMatroid },
    { family: 'knapsack', domain: ofKnapsack },
  ],
});
const mixed = (sets) => ({
  relaxation: 'integral',
  mixture: Object.entries(sets).map(([items, weight]) => ({ weight, items: edges(items)[0] })),
});

/** Each bound is the true ratio itself, so that the least amount below it is false. */
export const MODELS = {
  offline: [
    { ...packing, ...point },
    { arrival: 'offline', relaxation: 'strengthened', domain: { maxK: 2, sizeAtMost: '3/4' } },
  ],
  'offline, in batches': [
    { ...linear, ...batched },
    { arrival: 'offline', activation: 'batches', domain: { kind: 'linear' } },
  ],
  'offline, by vertices': [
    { ...paw, ...byVertex },
    { arrival: 'offline', activation: 'vertices', domain: graph },
  ],
  'a known order': [{ ...knapsack, ...ordered }, { domain: { sizeAbove: '1/4' } }],
  'batches in a known order': [{ ...laminar, ...batched }, { activation: 'batches' }],
  'vertices in a known order': [
    { ...square, ...byVertex, x: ['1/4', '3/4', '1/4', '3/4'] },
    { activation: 'vertices', domain: { graph: true, bipartite: true, tight: true } },
  ],
  'a random order': [
    { ...graphic, ...point, x: ['3/4', '1/3', '3/4', '1/6'] },
    { arrival: 'random', domain: { tight: true } },
  ],
  'batches in a random order': [
    { ...transversal, ...batched },
    { arrival: 'random', activation: 'batches' },
  ],
  'vertices in a random order': [
    { ...paw, ...byVertex },
    { arrival: 'random', activation: 'vertices', domain: graph },
  ],
  'the prophet, in a known order': [
    { ...knapsack, ...batched },
    { against: 'prophet', activation: 'batches' },
  ],
  'the prophet, in a random order': [
    { ...matroid({ uniform: { n: 4, rank: 1 } }), ...point },
    { against: 'prophet', arrival: 'random', relaxation: 'none' },
  ],
  'the value of the LP, in the integral polytope': [
    { ...paw, ...ordered, x: ['1/4', '1/5', '1/2', '1/6'] },
    { against: 'lp', ...mixed({ 0: '1/4', 1: '1/4', 32: '1/2' }) },
  ],
  'an intersection': [
    { ...both, ...ordered },
    partsOfBoth({ kind: 'graphic', rank: [2, 2] }, { sizes: ['1/3', '1/2', '0.6', '1'] }),
  ],
};

const on = (constraint, conditions, more = {}) => [{ ...constraint, ...point, ...more }, conditions];
const large = { x: ['1/2', '1/2', '2/3', '1/2'] };

/** Each has a true bound, but is not in the model that it names. */
export const OUTSIDE = {
  'the natural LP': on(knapsack, {}, large),
  'a matroid polytope': on(graphic, {}, { x: ['3/4', '1/3', '3/4', '1/3'] }),
  'the strengthened LP': on({ ...knapsack, sizes: [0.6, 0.6, 0.6, 0.6] }, { relaxation: 'strengthened' }),
  graphs: on({ ...paw, edges: edges('01', '10', '23', '13') }, { domain: graph }),
  'bipartite graphs': on(paw, { domain: { bipartite: true } }),
  'one row an item': on(packing, { domain: { maxK: 1 } }),
  'sizes above 1/3': on(knapsack, { domain: { sizeAbove: '1/3' } }),
  'a list of sizes': on(knapsack, { domain: { sizes: ['1/3', '1/2', '1'] } }),
  'tight rows': on(square, { domain: { tight: true } }),
  'tight matroids': on(laminar, { domain: { tight: true } }),
  'ranks from 3': on(both, partsOfBoth({ rank: [3, null] })),
  'the integral polytope': on(paw, mixed({ 12: '1/2', 0: '1/2' }), { x: ['1/2', '1/2', '1/2', 0] }),
  'sizes of at most 0.99': on(knapsack, { domain: { sizeAtMost: '0.99' } }),
};
