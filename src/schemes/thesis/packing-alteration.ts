import { isBig } from '../../model/instances/model.js';
import { RowSums } from '../parts/row-sums.js';
import { thinned } from '../parts/thinned.js';
import { defineScheme } from '../plugin/definition.js';

/** Whether no row of the item holds another big item of the loaded sample. */
export const hasNoBigRival = (big: RowSums, item: number, rows: readonly number[]): boolean =>
  rows.every((row) => big.count(row) === 0 || (big.count(row) === 1 && big.rowsOf[item].includes(row)));

/** Algorithm 2, after Bansal, Korula, Nagarajan and Srinivasan. Monotone and 1/(8k)-balanced. */
export const packingAlteration = defineScheme({
  name: 'packing-alteration',
  aliases: ['algorithm-2'],
  summary: 'thin at rate 1/(4k), then drop what conflicts in its own rows (Bansal et al.)',
  family: 'packing',
  output: 'set',
  claims: { balance: ({ instance }) => 1 / (8 * instance.k), formula: '1/(8k)', monotone: true },
  structure: { local: true, symmetric: true },
  prepare(instance) {
    const big = new RowSums(instance, isBig);
    const small = new RowSums(instance, (size, capacity) => !isBig(size, capacity));
    return (active, random) => {
      const sample = thinned(active, 1 / (4 * instance.k), random);
      big.load(sample);
      small.load(sample);
      return sample.filter((item) => {
        const { rows } = instance.columns[item];
        return hasNoBigRival(big, item, rows) && !rows.some((row) => small.overflows(row));
      });
    };
  },
});
