import { isBig } from '../../model/instances/model.js';
import { coloringSetup } from '../parts/coloring-setup.js';
import { RowSums } from '../parts/row-sums.js';
import { thinned } from '../parts/thinned.js';
import { defineScheme } from '../plugin/definition.js';
import { alterationTest, knapsackAlteration } from './knapsack-alteration.js';
import { hasNoBigRival, packingAlteration } from './packing-alteration.js';
import { coloringResolver, packingColoring } from './packing-coloring.js';

// The three algorithms that are wrong as the thesis prints them, each with the claims of its repaired form.

export const algorithm1AsPrinted = defineScheme({
  name: 'algorithm-1-as-printed',
  summary: 'deletes from the active set, not from the sample',
  family: 'knapsack',
  output: 'set',
  claims: knapsackAlteration.claims,
  prepare(instance) {
    const mayStay = alterationTest(instance);
    return (active, random) => active.filter(mayStay(thinned(active, 1 / 4, random)));
  },
});

export const algorithm2AsPrinted = defineScheme({
  name: 'algorithm-2-as-printed',
  summary: "deletes an item when any row's small items overflow",
  family: 'packing',
  output: 'set',
  claims: packingAlteration.claims,
  prepare(instance) {
    const big = new RowSums(instance, isBig);
    const small = new RowSums(instance, (size, capacity) => !isBig(size, capacity));
    return (active, random) => {
      const sample = thinned(active, 1 / (4 * instance.k), random);
      small.load(sample);
      if (small.touched.some((row) => small.overflows(row))) return [];
      big.load(sample);
      return sample.filter((item) => hasNoBigRival(big, item, instance.columns[item].rows));
    };
  },
});

export const algorithm9AsPrinted = defineScheme({
  name: 'algorithm-9-as-printed',
  summary: "tests an item's own size, so a big item points at everything",
  family: 'packing',
  output: 'set',
  claims: packingColoring.claims,
  prepare(instance) {
    const setup = coloringSetup(instance, {});
    const bigSomewhere = new Set(setup.bigIn.flat());
    return coloringResolver(
      instance,
      setup,
      (survivors) => (item) =>
        bigSomewhere.has(item) ? survivors.slice(0, setup.d + 2).filter((other) => other !== item) : [],
    );
  },
});
