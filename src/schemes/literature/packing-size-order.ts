import { exactColumns } from '../../instances/exact-rows.js';
import { compareBig, groupBy } from '../../math/arrays.js';
import { defineScheme } from '../../plugin/definition.js';

/** Bansal, Korula, Nagarajan and Srinivasan; Chekuri, Vondrák and Zenklusen. Monotone and (b, 1 − 2kb)-balanced. */
export const packingSizeOrder = defineScheme({
  name: 'packing-size-order',
  summary: 'keep an item if those at least as large fit (Bansal et al.; Chekuri et al.)',
  family: 'packing',
  output: 'set',
  claims: { balance: ({ instance, b }) => 1 - 2 * instance.k * b, formula: '1 − 2kb', monotone: true },
  structure: { local: true, symmetric: true },
  prepare({ n, exact }) {
    const columns = exactColumns(n, exact);
    return (active) => {
      // For each overfull row, the largest size at which the items at least that large no longer fit.
      const cutoffs = new Map<number, bigint>();
      for (const entries of groupBy(
        active.flatMap((item) => columns[item]),
        ({ row }) => row,
      )) {
        let room = exact[entries[0].row].capacity;
        for (const { row, size } of entries.sort((left, right) => compareBig(right.size, left.size))) {
          room -= size;
          if (room >= 0n) continue;
          cutoffs.set(row, size);
          break;
        }
      }
      return active.filter((item) => columns[item].every(({ row, size }) => size > (cutoffs.get(row) ?? 0n)));
    };
  },
});
