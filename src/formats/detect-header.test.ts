import { expect, it } from 'vitest';
import { parseInstance } from './read.js';

it.each([
  ['PaToH with weights', '1 4 3 6 1\n1 2\n2 4\n1 4\n1 1 1 1\n'],
  ['vertices, edges and entries', '5 3 6\n1 2\n2 4\n1 4\n'],
  ['a uniform hypergraph under n, m and k', '6 4 3\n1 2 3\n3 4 5\n1 5 6\n2 4 6\n'],
  ['weighted edges under n, m and a code', '4 3 1\n1 2 0.5\n2 3 1.5\n3 4 2\n'],
  ['a knapsack in rows, with its capacity last', '4\n24 13 23 15\n4 7 3 8\n10\n'],
  ['a knapsack under its capacity alone', '50\n60 10\n100 20\n120 30\n'],
])('asks for --format on %s, and then obeys it', (_, text) => {
  expect(() => parseInstance(text)).toThrow(/:1: .* could be a header of counts; give --format/);
  expect(parseInstance(text, 'file', { format: 'edge-list' }).instance.n).toBe(text.trim().split('\n').length);
});

it.each(['1 2 3\n3 4\n4 5\n', '1 2 3\n1 2\n2 3\n', '0 3\n0 1\n1 2\n2 3\n', '2 3 4\n4 5 6\n2 5 6\n'])(
  'does not doubt %j, in which a count agrees by chance',
  (text) => {
    expect(parseInstance(text).format).toBe('edge-list');
  },
);

it("reads PACE's numbered edges", () => {
  const { instance } = parseInstance('c remark\np htd 4 2\n2 1 2 3\n1 3 4\n');
  expect([instance.edges, instance.names.items]).toEqual([
    [
      [0, 1, 2],
      [2, 3],
    ],
    ['2', '1'],
  ]);
  expect(() => parseInstance('p hs 3 3\n1 2\n2 3\n')).toThrow(/:1: the header promises 3 edges, but 2/);
  expect(() => parseInstance('p hs 3 1\n1 4\n')).toThrow(/:2: vertex 4 is outside 1 to 3/);
});
