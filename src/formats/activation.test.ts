import { expect, it } from 'vitest';
import { fromInstanceFile, toInstanceFile } from '../model/families/instance-file.js';
import { problemFrom } from './point-source.js';

const PATH = {
  family: 'hypergraph',
  edges: [
    [0, 1],
    [1, 2],
    [2, 3],
  ],
};
const halves = (one, other) => [one, other].map((active) => ({ active, chance: '1/2' }));

it.each([
  [
    {
      batches: [
        [0, 1],
        [1, 2],
      ],
    },
    'batches[0] and batches[1] overlap in item 1',
  ],
  [{ batches: [[0, 3]] }, 'batches[0] has item 3, but there are 3 items'],
  [{ batches: [[2, 2]] }, 'batches[0] lists item 2 twice'],
  [{ batches: [[0, 2]], x: [0.6, 0.1, 0.6] }, 'x sums to 6/5 on the batch [0, 2]'],
  [{ batches: [[0, 2]], order: [0, 1, 2] }, 'order splits the batch [0, 2]: item 1 comes between'],
  [{ batches: [], vertexOrder: [0, 1, 2, 3] }, 'not both'],
  [{ vertexOrder: [0, 1, 2] }, 'it must list each vertex from 0 to 3 once'],
  [{ vertexOrder: [0, 1, 2, 3], order: [1, 0, 2] }, 'vertexOrder brings edge 0 first'],
  [{ law: [{ active: [0], chance: '3/4' }] }, 'law: the chances sum to 3/4, not 1'],
  [{ law: halves([0], [7]) }, 'law[1].active has item 7'],
  [{ law: halves([0, 2], [1]), x: [0.5, 0.5, 0.25] }, 'x[2] is 1/4, but under law item 2 is active with chance 1/2'],
  [{ law: halves([0, 2], [1]), batches: [[0, 2]] }, 'law[0].active has items 0 and 2 of one batch'],
  [{ law: halves([0, 1], [1]) }, 'x is outside P'],
  [{ format: 4 }, 'format is 4'],
])('refuses %j', (fields, message) => {
  expect(() => problemFrom({ ...PATH, ...fields })).toThrow(message);
});

it('takes x from a law, and stores the law under format 2', () => {
  const law = halves([0, 2], [1]);
  const problem = problemFrom({ ...PATH, law });
  const file = toInstanceFile(problem);
  expect(file).toMatchObject({ format: 2, x: ['1/2', '1/2', '1/2'], law });
  expect(fromInstanceFile(file).statedLaw).toEqual(problem.statedLaw);
  expect(toInstanceFile(problemFrom(PATH)).format).toBe(1);
});

it('keeps the LP optimum and the uniform point within the batches', () => {
  const batched = { family: 'knapsack', sizes: [0.1, 0.1, 0.1], values: [3, 2, 1], batches: [[0, 1]] };
  expect(['lp', 'uniform'].map((x) => problemFrom(batched, { x }).x)).toEqual([
    [1, 0, 1],
    [0.5, 0.5, 0.5],
  ]);
});
