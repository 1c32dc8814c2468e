import { repeat } from '../../../core/math/arrays.js';
import { chanceOfAtLeast } from '../../../core/math/distributions.js';
import { enumerate } from '../../../core/random/enumerator.js';
import type { Problem } from '../../../model/instances/problem.js';
import { lawOf } from '../../../model/law/law-of.js';
import { type ColoringOptions, coloringSetup } from '../../../schemes/parts/coloring-setup.js';
import { atLeast, atMost, type Claim, type ClaimCase, equal, whole } from '../../../schemes/plugin/claim.js';
import { coloringScheme } from '../../../schemes/thesis/packing-coloring.js';
import { anomalyBound, blockingBound, fatesOf } from './coloring-steps.js';

// Section 5 is asymptotic, and at its own α, ℓ and d its bounds say nothing on instances small enough to enumerate.
// The inequalities behind them hold for all α, ℓ and d, so these claims try values at which they do say something.
const ALPHA = { min: 0.01, max: 1 };
const ELL = { min: 2, max: 12 };
const PARAMETERS = { alpha: ALPHA, ell: ELL, d: whole(0, 3) };

const MOST_SAMPLED_ITEMS = 12;
const MOST_RESOLVED_ITEMS = 8;

/** The setup of a case and each item's fate; undefined when there are too many samples to run. */
function stepsOf(given: ClaimCase, mostItems: number) {
  if (given.support.length > mostItems) return undefined;
  const setup = coloringSetup(given.instance, given.parameters);
  return { setup, fates: fatesOf(given, setup) };
}

/** Each item's balancedness, and the number of outputs that do not fit, over all the scheme's draws. */
function runWhole(problem: Problem, options: ColoringOptions) {
  const { instance, x, support } = problem;
  const law = lawOf(problem);
  const resolve = coloringScheme(options).prepare(instance, x);
  const balance = repeat(instance.n, 0);
  let misfits = 0;
  // Forcing the item in keeps the digits of one whose x is tiny.
  for (const item of support) {
    enumerate(
      (random) => Array.from(resolve(law.draw(random, item), random)),
      (kept, chance) => {
        if (kept.includes(item)) balance[item] += chance;
        if (!instance.fits(kept)) misfits++;
      },
    );
  }
  return { balance, misfits };
}

export const COLORING_CLAIMS: readonly Claim[] = [
  {
    id: 'theorem-5.1',
    statement:
      'The finite form, for any α, ℓ and d: Algorithm 9 returns sets that fit, keeps an item of R₂ with chance exactly 1/(2d + 1), and has balance at least (α/k)(1 − B₁)(1 − B₂)/(2d + 1), with the bounds B of lemma-5.1 and lemma-5.2. The limit 1/(4k) is not checked.',
    instances: { family: 'packing', maxItems: 5, maxK: 3 },
    parameters: PARAMETERS,
    runs: 100,
    test(given) {
      const steps = stepsOf(given, MOST_RESOLVED_ITEMS);
      if (!steps || given.support.length === 0) return undefined;
      const { setup, fates } = steps;
      const { balance, misfits } = runWhole(given, given.parameters);
      const share = setup.rate / (2 * setup.d + 1);
      const checks = given.support.flatMap((item) => {
        const unblocked = 1 - blockingBound(given, setup, given.parameters.ell, item);
        const bound = share * unblocked * (1 - anomalyBound(given, setup, item));
        const name = `item ${item}'s balancedness`;
        return [
          equal(balance[item], share * fates[item].colored, [name, 'its chance to reach R₂ over 2d + 1']),
          ...(bound > 0 ? [atLeast(balance[item], bound, [name, 'the bound'])] : []),
        ];
      });
      return [...checks, equal(misfits, 0, ['the number of outputs that do not fit', 'the number allowed'])];
    },
  },
  {
    id: 'lemma-5.1',
    statement:
      "The finite form, for any α and ℓ: step 2 of Algorithm 9 drops a sampled item with chance at most B₁, the sum over its rows of Lemma C.2's bounds on the proof's three cases. That B₁ tends to 0 is not checked.",
    instances: { family: 'packing', maxItems: 9, maxK: 3 },
    parameters: { alpha: { ...ALPHA, max: 0.3 }, ell: ELL },
    runs: 400,
    test(given) {
      const steps = stepsOf(given, MOST_SAMPLED_ITEMS);
      if (!steps) return undefined;
      return given.support.flatMap((item) => {
        const { blocked } = steps.fates[item];
        const bound = blockingBound(given, steps.setup, given.parameters.ell, item);
        return blocked > 0 && bound < 1
          ? [atMost(blocked, bound, [`the chance that step 2 drops item ${item}`, 'the bound'])]
          : [];
      });
    },
  },
  {
    id: 'lemma-5.2',
    statement:
      "The finite form, for any α, ℓ and d: an item of R₁ has more than d arcs no more often than more than d of its big rivals are sampled, which has chance at most B₂, Lemma C.1's bound for a mean of 2α/k a row. That B₂ tends to 0 is not checked.",
    instances: { family: 'packing', maxItems: 9, maxK: 3 },
    parameters: PARAMETERS,
    runs: 400,
    test(given) {
      const steps = stepsOf(given, MOST_SAMPLED_ITEMS);
      if (!steps) return undefined;
      const { instance, x, support } = given;
      const { setup, fates } = steps;
      return support.flatMap((item) => {
        const { anomalous, colored } = fates[item];
        if (anomalous === 0) return [];
        const rivals = new Set(instance.columns[item].rows.flatMap((row) => setup.bigIn[row]));
        rivals.delete(item);
        const crowded = chanceOfAtLeast(
          setup.d + 1,
          Array.from(rivals, (rival) => setup.rate * x[rival]),
        );
        const bound = anomalyBound(given, setup, item);
        const name = `the chance that more than d big rivals of item ${item} are sampled`;
        return [
          atMost(anomalous / (anomalous + colored), crowded, [`the chance that item ${item} of R₁ is anomalous`, name]),
          ...(bound < 1 ? [atMost(crowded, bound, [name, 'the bound'])] : []),
        ];
      });
    },
  },
];
