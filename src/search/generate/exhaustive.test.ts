import { expect, it } from 'vitest';
import { permutations, range } from '../../core/math/arrays.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import { gridCases } from './exhaustive.js';

const words = (options, length) =>
  length === 0 ? [[]] : words(options, length - 1).flatMap((word) => options.map((option) => [...word, option]));

/** The least spelling over every renumbering of the items and order of the rows. */
const classOf = ({ structure: rows, x }) =>
  [...permutations(x.length)]
    .map((order) =>
      JSON.stringify([rows.map((row) => String(order.map((item) => row[item]))).sort(), order.map((item) => x[item])]),
    )
    .sort()[0];

/** Every labelled instance, by trying every matrix. */
function naiveClasses(family, maxItems, maxK, grid) {
  const positive = range(grid).map((step) => step + 1);
  const entries = { knapsack: positive, hypergraph: [0, grid], packing: [0, ...positive] }[family];
  const classes = new Set();
  for (const n of range(maxItems).map((index) => index + 1)) {
    for (const matrix of words(words(entries, n), family === 'knapsack' ? 1 : n * maxK)) {
      const rows = matrix.filter((row) => row.some(Boolean));
      if (
        !range(n)
          .map((item) => rows.filter((row) => row[item] > 0).length)
          .every((degree) => degree >= 1 && degree <= maxK)
      )
        continue;
      for (const x of words(positive, n)) {
        if (rows.every((row) => row.reduce((load, size, item) => load + size * x[item], 0) <= grid * grid))
          classes.add(classOf({ structure: rows, x }));
      }
    }
  }
  return classes;
}

it.each([
  ['knapsack', 3, 1, 4],
  ['hypergraph', 3, 2, 2],
  ['hypergraph', 2, 3, 3],
  ['packing', 2, 2, 2],
  ['packing', 3, 1, 2],
])('lists each %s of up to %i items, k = %i, grid %i exactly once up to symmetry', (family, maxItems, maxK, grid) => {
  const scope = { space: spaceOf({ family }, { maxItems, maxK }), grid };
  const expected = naiveClasses(family, maxItems, maxK, grid);
  expect([...gridCases(scope)].map(classOf).sort()).toEqual([...expected].sort());
  expect(new Set([...gridCases({ ...scope, allOrders: true })].map(classOf))).toEqual(expected);
});
