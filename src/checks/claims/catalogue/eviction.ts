import { groupBy, leastBy, maximum, range, sum } from '../../../core/math/arrays.js';
import { poissonShare } from '../../../core/math/distributions.js';
import { type Problem, restrictProblem } from '../../../model/instances/problem.js';
import { atMost, type Claim } from '../../../schemes/plugin/claim.js';
import { removalsOf, runEvictionChain } from './eviction-chain.js';
import { leastGapAtLeast } from './shared.js';

/** The chain has a state for each feasible set. */
const MOST_CHAIN_ITEMS = 8;

const chainProblem = (given: Problem): Problem | undefined =>
  given.support.length > 0 && given.support.length <= MOST_CHAIN_ITEMS
    ? restrictProblem(given, given.support)
    : undefined;

/** The chain's rates are of order k, so its steps are too. They leave an error well below `ODE_TOLERANCE`. */
const STEPS_FOR_EACH_ROW = 16;
const ODE_TOLERANCE = 1e-5;

/** The best balance on k-column-sparse packings. The proofs are in docs/theory/packing-evict.md. */
export const EVICTION_CLAIMS: readonly Claim[] = [
  {
    id: 'packing-correlation-gap',
    statement: 'Every k-column-sparse packing has correlation gap at least (1 − e^−2k)/(2k) on its natural LP.',
    instances: { family: 'packing', maxItems: 7, maxK: 3 },
    runs: 100,
    test: (problem) => leastGapAtLeast(problem, poissonShare(2 * problem.instance.k), '(1 − e^−2k)/(2k)'),
  },
  {
    id: 'packing-evict',
    statement:
      'The eviction chain needs no chance above 1, and keeps each item with chance (1 − e^−2k)/(2k), both to 1e-5.',
    instances: { family: 'packing', maxItems: 5, maxK: 3 },
    runs: 60,
    test(given) {
      const problem = chainProblem(given);
      if (!problem) return undefined;
      const { k } = problem.instance;
      const { balances, shortfall } = runEvictionChain(problem.instance, problem.x, STEPS_FOR_EACH_ROW * k);
      const distance = maximum(balances.map((balance) => Math.abs(balance - poissonShare(2 * k))));
      return [
        atMost(shortfall, ODE_TOLERANCE, ['the greatest τ_j − ρ_j free_j', 'the tolerance']),
        atMost(distance, ODE_TOLERANCE, ['the greatest distance of a chance from (1 − e^−2k)/(2k)', 'the tolerance']),
      ];
    },
  },
  {
    id: 'packing-evict-blocking',
    statement:
      'After the removals, a feasible set blocks j with chance at most Σ min(1, 2a_ri) over its entries in the rows of j.',
    instances: { family: 'packing', maxItems: 6, maxK: 3 },
    runs: 100,
    test(given) {
      const instance = chainProblem(given)?.instance;
      if (!instance) return undefined;
      const bound = (j: number, mask: number): number =>
        sum(
          instance.columns[j].rows.flatMap((row) => {
            const { items, sizes } = instance.rows[row];
            return range(items.length).map((place) => (mask & (1 << items[place]) ? Math.min(1, 2 * sizes[place]) : 0));
          }),
        );
      const blockings = removalsOf(instance).flatMap((removals, j) =>
        groupBy(
          removals.filter(({ from, isFree }) => !isFree && !(from & (1 << j))),
          ({ from }) => from,
        ).map((blocked) => [sum(blocked.map(({ chance }) => chance)), bound(j, blocked[0].from)]),
      );
      const tightest = leastBy(blockings, ([chance, most]) => most - chance);
      return tightest && atMost(tightest[0], tightest[1], ['the chance to be blocked', 'the bound']);
    },
  },
];
