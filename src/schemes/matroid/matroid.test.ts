import { expect, it } from 'vitest';
import { optimalBalance } from '../../bounds/optimal.js';
import { problems, sampleCases } from '../../generate/problems.js';
import { range, subset, subsetChances, sum } from '../../math/arrays.js';
import { evaluate } from '../../run/evaluate.js';
import { matroidOptimal } from './matroid-optimal.js';
import { spanChances } from './span-chances.js';

const cases = sampleCases(problems({ family: 'matroid' }, { maxItems: 7 }), 'schemes', 150);

it('finds the chance that an item is spanned, as a sum over all sets does', () => {
  for (const { instance, x, support } of cases) {
    // Some items are contracted, as in a level of the online scheme.
    const chances = x.map((share, item) => (share > 0 && item % 4 === 3 ? 1 : share / 2));
    const spanned = spanChances(instance, x)(chances);
    for (const item of support) {
      const spans = (mask) => instance.span(subset(range(instance.n), mask & ~(1 << item))).includes(item);
      expect(spanned[item]).toBeCloseTo(sum(subsetChances(chances).map((mass, mask) => mass * spans(mask))), 12);
    }
  }
});

it('matroid-optimal has the balance of the best scheme of any form', async () => {
  for (const problem of cases.slice(0, 30)) {
    const { items } = await evaluate(matroidOptimal, problem);
    expect(Math.min(...items.map(({ lower }) => lower))).toBeCloseTo(optimalBalance(problem).balance.lower, 9);
  }
});
