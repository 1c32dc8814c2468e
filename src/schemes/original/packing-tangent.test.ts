import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range, repeat } from '../../core/math/arrays.js';
import { enumerate } from '../../core/random/enumerator.js';
import { problemFrom } from '../../formats/point-source.js';
import { namedProblem } from '../../model/families/named.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { guardedRound } from '../../run/commands/round.js';
import { problemsIn } from '../../search/generate/problems.js';
import { spaceOf } from '../plugin/domain.js';
import { pointToSet } from '../plugin/point-to-set.js';
import { packingTangent } from './packing-tangent.js';
import { packingTangentSets } from './packing-tangent-sets.js';

const lessLoss = (epsilon) => (share, k) => Math.max(0, (1 - epsilon / 3) * share - (2 * epsilon) / 3 / (2 * k + 1));

it.each([
  ['the exact decomposition', pointToSet(packingTangent), (share) => share],
  ['the fast rule at ε = 0.1', packingTangentSets(0.1), lessLoss(0.1)],
  ['the fast rule at ε = 1', packingTangentSets(1), lessLoss(1)],
])('%s draws sets that fit, with the marginals that the point promises', (_, scheme, chanceFor) =>
  fc.assert(
    fc.property(problemsIn(spaceOf(packingTangent, { maxItems: 6, maxK: 3 })), ({ instance, x, support }) => {
      const [point, resolve] = [packingTangent.prepare(instance, x)(support), scheme.prepare(instance, x)];
      const kept = repeat(instance.n, 0);
      let fits = true;
      enumerate(
        (random) => resolve(support, random),
        (set, chance) => {
          fits &&= instance.fits(set);
          for (const item of set) kept[item] += chance;
        },
      );
      expect(fits).toBe(true);
      for (const item of support) expect(kept[item]).toBeCloseTo(chanceFor(point[item], instance.k), 8);
    }),
    { seed: 1, numRuns: 30 },
  ),
);

it.each([
  [problemFrom({ family: 'knapsack', sizes: [1, 0.1, 0.1], x: [0.5, 1, 1] }), [0.47185185, 0.27851852, 0.27851852]],
  [namedProblem('example-d.3', { k: 2 }), repeat(3, 0.25656)],
])('the fast rule gives its reference values, case %#', async (problem, values) => {
  const { items } = await evaluate(packingTangentSets(0.1), problem, { active: problem.support });
  for (const [item, value] of values.entries()) expect(items[item].lower).toBeCloseTo(value, 8);
});

const ring = (n) =>
  problemFrom({
    family: 'packing',
    rows: range(n).map((row) => ({ items: [row, (row + 1) % n], sizes: [0.6, 0.6] })),
    x: repeat(n, '5/6'),
  });

it.each([
  [64, undefined, undefined],
  [65, undefined, 0.1],
  [65, { epsilon: 0.5 }, 0.5],
])('round on %i items with the parameters %j reports a loss of %s', (n, parameters, loss) => {
  const { guarantee, mean } = guardedRound(packingTangent, ring(n), { trials: 150, parameters });
  expect(guarantee.loss).toBe(loss);
  expect(guarantee.balance).toBeCloseTo((1 - (loss ?? 0)) / 5, 12);
  // Two neighbours of size 0.6 make E[L] = 1, so the point's mean is 7/25.
  const balance = loss ? lessLoss(loss)(7 / 25, 2) : 7 / 25;
  expect(Math.abs(mean / (((n * 5) / 6) * balance) - 1)).toBeLessThan(0.05);
});
