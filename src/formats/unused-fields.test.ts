import { expect, it } from 'vitest';
import { parseInstance } from './read.js';

const knapsack = { family: 'knapsack', sizes: [0.5, 0.5, 0.5] };
const links = [{ source: 0, target: 1 }];
const incidences = [{ edge: 0, node: 0 }];
const read = (document) => parseInstance(JSON.stringify(document));

it.each([
  ['budget', { ...knapsack, budget: 2 }],
  ['budget', { ...knapsack, budget: '1/2' }],
  ['conflicts', { ...knapsack, conflicts: [[0, 1]] }],
  ['sense', { ...knapsack, sense: 'min' }],
  ['unbounded', { ...knapsack, unbounded: true }],
  ['maximize', { ...knapsack, maximize: false }],
  ['type', { ...knapsack, type: 'unbounded knapsack' }],
  ['type', { ...knapsack, type: '2-knapsack' }],
  ['problem', { family: 'hypergraph', edges: [[0, 1]], problem: 'maximum independent set' }],
  ['copies', { ...knapsack, copies: [1, 2, 1] }],
  ['max_items', { ...knapsack, max_items: 3 }],
  ['num_items', { ...knapsack, num_items: 2 }],
  ['kind', { family: 'matroid', uniform: { n: 3, rank: 1 }, kind: 'graphic' }],
  ['order', { ...knapsack, order: 'random' }],
  ['k', { ...knapsack, k: 2 }],
  ['n', { ...knapsack, n: 4 }],
  ['x', { instance: knapsack, x: [1, 0, 0] }],
  ['b', { family: 'hypergraph', edges: [[0, 1]], b: 2 }],
  ['x', { links, x: [1] }],
  ['graph.budget', { links, graph: { budget: 3 } }],
  ['nodes[0].capacity', { links, nodes: [{ id: 0, capacity: 2 }] }],
  ['links[0].x', { links: [{ ...links[0], x: 0.5 }] }],
  ['nodes[0].attrs.b', { incidences, nodes: [{ node: 0, attrs: { b: 2 } }] }],
  ['incidences[0].attrs.size', { incidences: [{ ...incidences[0], attrs: { size: 0.5 } }] }],
])('refuses the field %s of %j', (field, document) => {
  expect(() => read(document)).toThrow(`the field "${field}" is `);
});

it.each([
  ['comment', 'from a paper'],
  ['why', 'it is tight'],
  ['known_optimum', 2],
  ['metadata', { year: 2020 }],
  ['n', 3],
  ['sense', 'max'],
  ['type', '0/1 knapsack'],
  ['activation', 'independent'],
  ['maximize', true],
  ['unbounded', false],
  ['copies', [1, 1, 1]],
  ['numItems', 3],
  ['order', 4],
])('passes over the remark %s, with a note', (key, value) => {
  expect(read({ ...knapsack, [key]: value }).notes).toEqual([`the field "${key}" is ignored`]);
});

it("says nothing of a field of the user's own, or of attributes that limit nothing", () => {
  expect(read({ ...knapsack, _capacities: [2] }).notes).toEqual([]);
  expect(read({ links, graph: { name: 'g' }, nodes: [{ id: 0, capacity: 1, x: 17, size: 4 }] }).notes).toEqual([]);
});

it('says where a remark goes, when it stands above the JSON', () => {
  expect(() => parseInstance(`// exported today\n${JSON.stringify(knapsack)}`)).toThrow(
    /JSON with comments.*"comment"/,
  );
});
