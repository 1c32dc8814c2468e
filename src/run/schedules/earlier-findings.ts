// Earlier counterexamples, as starts.

import type { StoredCase } from '../../checks/case.js';
import { BUDGETS } from '../../core/budgets.js';
import { WORK_SECOND } from '../../core/math/allowance.js';
import { maximum } from '../../core/math/arrays.js';
import type { InstanceFile } from '../../model/families/instance-file.js';
import type { Known, Stage } from '../engine/step.js';
import { examineStep } from '../steps/examine.js';
import { reconfirmStep } from '../steps/replay.js';
import { climbs, planOf } from './climbs.js';

const examineSaved = ({ plan }: Known, instances: readonly InstanceFile[]): Stage => ({
  name: 'saved',
  steps: [examineStep({ kind: 'saved', instances }, plan.margin)],
});

/** For `check`: the scheme's own saved findings are confirmed again, and then those of its family are climbed from. */
export function* fromSaved(
  known: Known,
  own: readonly StoredCase[],
  instances: readonly InstanceFile[],
): Generator<Stage> {
  // A check must not pass a scheme for want of the time to confirm what is known against it.
  if (own.length > 0) yield { name: 'reconfirm', steps: [reconfirmStep(own)], timeShare: Infinity };
  if (instances.length === 0) return;
  yield examineSaved(known, instances);
  const plan = planOf(instances, known.plan.limits, [Infinity, BUDGETS.generate.saved.work]);
  yield* climbs(known, 'saved-climb', [plan]);
}

/** For `tune`: a counterexample at one value of a parameter mostly lies near those at higher values. */
export function* fromHigherValues(known: Known, instances: readonly InstanceFile[]): Generator<Stage> {
  if (instances.length === 0) return;
  yield examineSaved(known, instances);
  const items = 1 + maximum(instances.map(({ x }) => x.length));
  const plan = planOf(instances, known.plan.limits, [items, 0.3 * WORK_SECOND]);
  yield* climbs(known, 'following', [plan, { ...plan, strategy: 'guided climb' }]);
}
