// The integral polytope as a relaxation. Its inequalities are too many to list, so one that a point breaks is sought.

import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { range } from '../../core/math/arrays.js';
import { type Rational, ratio, toText } from '../../core/math/rational.js';
import type { StoredSets } from '../instances/constraint.js';
import { filterRow } from '../instances/exact-rows.js';
import { type ExactRow, hasUnitSizes, type Instance } from '../instances/model.js';
import { leastScale } from '../instances/outline.js';
import { inequalityText, liftedTo } from './inequality.js';
import { membership } from './membership.js';
import { overloadedOddSet } from './odd-sets.js';

type Verdict = ExactRow | 'inside' | 'undecided';

const isGraph = (instance: Instance): boolean =>
  instance.constraint.isListed && instance.k <= 2 && hasUnitSizes(instance);

function separated(instance: Instance, x: readonly Rational[]): Verdict {
  if (instance.constraint.isIntegral) return 'inside';
  if (isGraph(instance)) return overloadedOddSet(instance, x) ?? 'inside';
  const found = membership(instance, x, new Allowance(10 * WORK_SECOND));
  if (found.verdict !== 'outside') return found.verdict;
  const { coefficients, bound } = found.inequality;
  return filterRow({ items: range(instance.n), sizes: coefficients, capacity: bound }, (_, size) => size > 0n);
}

// A point that was just scaled into the polytope is asked about again before it is used.
const verdicts = new WeakMap<readonly Rational[], { instance: Instance; verdict: Verdict }>();

/** For an x in P: a row that every feasible set obeys and x overloads, if there is one. Exact. */
export function integralCut(instance: Instance, x: readonly Rational[]): Verdict {
  const known = verdicts.get(x);
  const verdict = known?.instance === instance ? known.verdict : separated(instance, x);
  verdicts.set(x, { instance, verdict });
  return verdict;
}

/** For an x in P. */
export function whyNoMixture(instance: Instance, x: readonly Rational[]): string | undefined {
  const cut = integralCut(instance, x);
  if (cut === 'inside') return undefined;
  if (cut === 'undecided')
    return `x on ${instance.n} items could not be shown to be a mixture of feasible sets within the budget; scale x down, or give fewer items`;
  const inequality = liftedTo(instance.n, cut.items, { coefficients: cut.sizes, bound: cut.capacity });
  return `x is outside the integral polytope: it breaks ${inequalityText(inequality)}, which every feasible set obeys; scale x down`;
}

/** The least b with x/b in the integral polytope, from that for P. Where it is not decided it is 1, which claims least. */
export function mixtureScale(instance: Instance, x: readonly number[], atLeast: number): number {
  let isDecided = true;
  const b = leastScale(x, atLeast, (amounts, unit) => {
    const cut = separated(
      instance,
      amounts.map((amount) => ratio(amount, unit)),
    );
    isDecided &&= cut !== 'undecided';
    return typeof cut === 'string' ? [] : [cut];
  });
  return isDecided ? b : 1;
}

/** Feasible sets of total weight 1 that cover x, or undefined if none were found. */
export function mixtureOf(instance: Instance, x: readonly Rational[]): StoredSets | undefined {
  const found = membership(instance, x);
  if (found.verdict !== 'inside') return undefined;
  return found.combination.map(({ weight, items }) => ({ weight: toText(weight), items }));
}
