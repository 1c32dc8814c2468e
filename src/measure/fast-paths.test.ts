import { describe, expect, it } from 'vitest';
import { problems, sampleCases } from '../generate/problems.js';
import { Allowance } from '../math/allowance.js';
import { range, subset, withItem } from '../math/arrays.js';
import { enumerate } from '../random/enumerator.js';
import { Sampler } from '../random/sampler.js';
import { schemeNamed } from '../run/load-scheme.js';
import { closedFormOf, EnumeratedChances } from './chances.js';
import { sweepMonotonicity } from './monotonicity-sweep.js';
import { Runner } from './runner.js';
import { BalanceSampler, drawActive } from './sampling.js';
import { structuredBalance } from './structured-balance.js';
import { sweepBalance } from './sweep.js';

const unlimited = () => new Allowance(Infinity);

/** The definition, with nothing of the harness but the enumerator. */
function plainChance(scheme, problem, item, activeFrom) {
  const resolve = scheme.prepare(problem.instance, problem.x);
  let total = 0;
  enumerate(
    (random) => resolve(activeFrom(random), random),
    (output, chance) => {
      total += chance * (scheme.output === 'set' ? Number(output.includes(item)) : output[item]);
    },
  );
  return total;
}

describe.each([
  ['algorithm-2', 5],
  ['algorithm-3', 3],
  ['algorithm-5', 3],
  ['algorithm-7', 7],
  ['algorithm-8', 3],
  ['packing-bins', 3],
  ['knapsack-best-fit', 5],
])('%s', (name, maxItems) => {
  const scheme = schemeNamed(name);
  const cases = sampleCases(problems(scheme, { maxItems, maxK: 2 }), 'fast', 25);

  it('has the same balancedness by every path as by the definition', () => {
    for (const problem of cases) {
      const runner = new Runner(scheme, problem);
      const [code, closedForm] = [new EnumeratedChances(runner), closedFormOf(scheme, problem).chances];
      const sampler = new BalanceSampler(runner, new Sampler(name), 1e-9);
      for (const _ of range(6)) sampler.advance(problem.support, unlimited());
      const exact = [
        sweepBalance(code, problem, unlimited()),
        closedForm && sweepBalance(closedForm, problem, unlimited()),
        structuredBalance(code, problem, scheme.structure ?? {}, unlimited()),
      ];
      for (const item of problem.support) {
        const truth = plainChance(scheme, problem, item, (random) => drawActive(problem, random, item));
        for (const balance of exact.filter(Boolean))
          expect([balance[item].lower, balance[item].upper]).toEqual([
            expect.closeTo(truth, 9),
            expect.closeTo(truth, 9),
          ]);
        const { lower, upper } = sampler.item(item).interval;
        expect([lower <= truth + 1e-12, truth <= upper + 1e-12, upper - lower < 0.5]).toEqual([true, true, true]);
      }
    }
  });

  it('has the same least drop by the sweep as pair by pair', () => {
    for (const problem of cases.filter(({ support }) => support.length > 1)) {
      const { support } = problem;
      const dropOf = (item, smaller, larger) =>
        plainChance(scheme, problem, item, () => smaller) - plainChance(scheme, problem, item, () => larger);
      const drops = range(2 ** support.length)
        .map((mask) => subset(support, mask))
        .flatMap((set) =>
          support
            .filter((added) => !set.includes(added))
            .flatMap((added) => set.map((item) => dropOf(item, set, withItem(set, added)))),
        );
      const { drop, pair } = sweepMonotonicity(
        new EnumeratedChances(new Runner(scheme, problem)),
        problem,
        unlimited(),
      );
      expect([drop.lower <= Math.min(...drops), Math.min(...drops) <= drop.upper]).toEqual([true, true]);
      expect(dropOf(pair.item, pair.smaller, pair.larger)).toBeCloseTo(Math.min(...drops), 8);
    }
  });
});
