import { compareBig, range } from '../../math/arrays.js';
import { defineScheme } from '../../plugin/scheme.js';
import { addLoad, FEW_LOADS, type Law, onlineScheme, type Rule } from '../parts/online.js';

const GAMMA = 1 / (3 + Math.exp(-2));

/** Marks mass γ among the loads up to `room`, highest first, splitting the last by a coin. */
function markHighest(law: Law, room: bigint): Rule {
  let [needed, lowest, coin] = [GAMMA, 0n, 1];
  for (const [load, mass] of [...law]
    .filter(([load]) => load <= room)
    .sort(([left], [right]) => compareBig(right, left))) {
    if (mass >= needed) {
      [lowest, coin] = [load, needed / mass];
      break;
    }
    needed -= mass;
  }
  return (load) => (load > room || load < lowest ? 0 : load === lowest ? coin : 1);
}

/** Jiang, Ma and Zhang's best-fit magician. Online, and 1/(3 + e⁻²)-balanced. */
export const knapsackBestFit = defineScheme({
  name: 'knapsack-best-fit',
  summary: 'online; accept at the highest loads that leave room (Jiang, Ma, Zhang)',
  family: 'knapsack',
  domain: FEW_LOADS,
  output: 'set',
  claims: { balance: GAMMA, formula: '1/(3 + e^−2)' },
  prepare(instance, x) {
    const [{ sizes, capacity }] = instance.exact;
    const ruleFor = (item: number, law: Law): Rule => markHighest(law, capacity - sizes[item]);
    return onlineScheme(x, { order: range(instance.n), ruleFor, step: addLoad(instance) });
  },
});
