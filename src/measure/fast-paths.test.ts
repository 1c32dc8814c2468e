import { describe, expect, it } from 'vitest';
import { Allowance } from '../core/math/allowance.js';
import { range, subset, withItem } from '../core/math/arrays.js';
import { enumerate } from '../core/random/enumerator.js';
import { Sampler } from '../core/random/sampler.js';
import { schemeNamed } from '../run/engine/load-scheme.js';
import { problems, sampleCases } from '../search/generate/problems.js';
import { EnumeratedChances } from './chances.js';
import { leastDropOverAllSets } from './least-drop.js';
import { byClosedForm } from './methods/closed-form.js';
import { byEnumeration } from './methods/enumeration.js';
import { byEstimatedPair, byEstimatedSets, byFixedDraws } from './methods/estimates.js';
import { byStatesInOrder } from './methods/rule.js';
import { bySampling } from './methods/sampling.js';
import { byStructure } from './methods/structure.js';
import { byTable } from './methods/table.js';
import { Runner } from './runner.js';

const unlimited = () => new Allowance(Infinity);
const near = (truth) => ({ lower: expect.closeTo(truth, 9), upper: expect.closeTo(truth, 9) });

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
  ['algorithm-2', 5, [byStructure]],
  ['algorithm-3', 3, [byClosedForm, byStructure]],
  ['algorithm-5', 3, [byStructure]],
  ['algorithm-7', 7, [byStructure]],
  ['algorithm-8', 3, [byClosedForm, byStructure]],
  ['packing-bins', 3, []],
  ['knapsack-best-fit', 5, [byStatesInOrder]],
])('%s', (name, maxItems, shortcuts) => {
  const scheme = schemeNamed(name);
  const cases = sampleCases(problems(scheme, { maxItems, maxK: 2 }), 'fast', 25);
  const ask = (method, problem, more) =>
    method({
      ...{ runner: new Runner(scheme, problem), items: problem.support, work: 1e9, allowance: unlimited() },
      ...{ random: new Sampler(name), falseAlarm: 1e-9, ...more },
    });
  const balanceOf = (problem, item) =>
    plainChance(scheme, problem, item, (random) =>
      problem.support.filter((other) => other === item || random.bernoulli(problem.x[other])),
    );

  it('has the balancedness of the definition by every exact method that applies', () => {
    for (const problem of cases) {
      const measured = [byEnumeration, ...shortcuts].map((method) => ask(method, problem));
      for (const item of problem.support)
        expect([...measured, ask(byTable, problem, { items: [item] })].map((each) => each?.of(item).interval)).toEqual(
          range(measured.length + 1).map(() => near(balanceOf(problem, item))),
        );
    }
  });

  it('is sampled and estimated near that, with the other items or alone', () => {
    for (const problem of cases.slice(0, 10)) {
      const item = problem.support.at(-1);
      const truth = balanceOf(problem, item);
      for (const items of [problem.support, [item]]) {
        const samples = ask(bySampling, problem, { items });
        while (samples.of(item).look.samples < 2000) samples.refine(unlimited());
        const { lower, upper } = samples.of(item).interval;
        expect([lower <= truth + 1e-12, truth <= upper + 1e-12, upper - lower < 0.2]).toEqual([true, true, true]);
      }
      const estimates = [ask(byFixedDraws, problem, { items: [item], work: 3e4 })];
      if (problem.support.length > 1) estimates.push(ask(byEstimatedSets, problem, { work: 3e5 }));
      for (const { estimate, noise } of estimates.map((each) => each.of(item)))
        expect(Math.abs(estimate - truth)).toBeLessThan(Math.min(0.1, 5 * noise));
    }
  });

  it('has the drop of the definition from a set to a larger one, enumerated, sampled and estimated', () => {
    const withPairs = cases.filter(({ support }) => support.length > 1).slice(0, 8);
    expect(withPairs).not.toEqual([]);
    for (const problem of withPairs) {
      const [larger, active] = [problem.support, problem.support.slice(1)];
      const [item] = active;
      const truth = plainChance(scheme, problem, item, () => active) - plainChance(scheme, problem, item, () => larger);
      const pair = { items: active, active, larger };
      expect(ask(byEnumeration, problem, pair).of(item).interval).toEqual(near(truth));
      const samples = ask(bySampling, problem, pair);
      while (samples.of(item).look.samples < 8000) samples.refine(unlimited());
      const { lower, upper } = samples.of(item).interval;
      expect([lower <= truth, truth <= upper, upper - lower < 0.2]).toEqual([true, true, true]);
      const { estimate, noise } = ask(byEstimatedPair, problem, { ...pair, work: 3e5 }).of(item);
      expect(Math.abs(estimate - truth)).toBeLessThan(Math.min(0.1, 5 * noise));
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
      const { drop, pair } = leastDropOverAllSets(
        new EnumeratedChances(new Runner(scheme, problem)),
        problem,
        unlimited(),
      );
      expect([drop.lower <= Math.min(...drops), Math.min(...drops) <= drop.upper]).toEqual([true, true]);
      expect(dropOf(pair.item, pair.smaller, pair.larger)).toBeCloseTo(Math.min(...drops), 8);
    }
  });
});
