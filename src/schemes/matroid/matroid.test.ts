import { expect, it } from 'vitest';
import { range, repeat, subset, subsetChances, sum } from '../../core/math/arrays.js';
import { optimalBalance } from '../../measure/bounds/optimal.js';
import { matroid } from '../../model/families/matroid/view.js';
import { evaluate } from '../../run/commands/evaluate.js';
import { problems, sampleCases } from '../../search/generate/problems.js';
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

it('finds the chance to be spanned among thousands of items, as the binomial law gives it', () => {
  const [n, rank, chance] = [4000, 1010, 1 / 4];
  let [logMass, unspanned] = [(n - 1) * Math.log(1 - chance), 0];
  for (let count = 0; count < rank; count++) {
    unspanned += Math.exp(logMass);
    logMass += Math.log(((n - 1 - count) / (count + 1)) * (chance / (1 - chance)));
  }
  const x = repeat(n, chance);
  const spanned = spanChances(matroid({ kind: 'uniform', n, rank }), x)(x);
  for (const item of [0, 1234, n - 1]) expect(spanned[item]).toBeCloseTo(1 - unspanned, 9);
});
