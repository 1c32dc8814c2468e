import { compareBig } from '../../core/math/arrays.js';
import { largestSize } from '../parts/largest-size.js';
import { RowSums } from '../parts/row-sums.js';
import { defineScheme } from '../plugin/definition.js';

/** Bansal, Korula, Nagarajan and Srinivasan; Chekuri, Vondrák and Zenklusen. Monotone and (b, 1 − 2kb)-balanced. */
export const packingSizeOrder = defineScheme({
  name: 'packing-size-order',
  summary: 'keep an item if those at least as large fit (Bansal et al.; Chekuri et al.)',
  family: 'packing',
  output: 'set',
  claims: { balance: ({ instance, b }) => 1 - 2 * instance.k * b, formula: '1 − 2kb', monotone: true },
  structure: { local: true, symmetric: true },
  prepare(instance) {
    const { n, exact } = instance;
    const sums = new RowSums(instance, () => true);
    const largestFirst = exact.map(({ items, sizes }) =>
      items
        .map((item, position) => ({ item, size: sizes[position] }))
        .filter(({ size }) => size > 0n)
        .sort((left, right) => compareBig(right.size, left.size)),
    );
    const [isActive, isDropped] = [new Uint8Array(n), new Uint8Array(n)];
    /** From the largest size at which the items at least that large no longer fit, all are dropped. */
    const dropFrom = (row: number): void => {
      const entries = largestFirst[row].filter(({ item }) => isActive[item]);
      let room = exact[row].capacity;
      let last = -1;
      while (room >= 0n) room -= entries[++last].size;
      for (const { item, size } of entries) if (size <= entries[last].size) isDropped[item] = 1;
    };
    return (active) => {
      sums.load(active);
      for (const item of active) [isActive[item], isDropped[item]] = [1, 0];
      for (const row of sums.touched) if (sums.overflows(row)) dropFrom(row);
      for (const item of active) isActive[item] = 0;
      return active.filter((item) => !isDropped[item]);
    };
  },
});

/** The same rule where every size is at most 1/W, for a whole W ≥ 2: (b, 1 − k(2eb)^(W−1))-balanced (Chekuri et al.). */
export const packingWide = defineScheme({
  ...packingSizeOrder,
  name: 'packing-wide',
  summary: 'the rule of packing-size-order, for sizes at most 1/W (Chekuri et al.)',
  domain: { sizeAtMost: 1 / 2 },
  claims: {
    balance({ instance, x, b }) {
      const largest = largestSize(instance, x);
      if (largest.n === 0n) return 1;
      const W = Number(largest.d / largest.n);
      return Math.max(0, 1 - instance.k * (2 * Math.E * b) ** (W - 1));
    },
    formula: '1 − k(2eb)^(W−1)',
    monotone: true,
  },
});
