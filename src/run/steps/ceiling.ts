import { lowestValueOf } from '../../checks/registry.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { maximum } from '../../core/math/arrays.js';
import type { Counterexample } from '../../evidence/counterexample.js';
import { claimedBalance } from '../../measure/claimed-balance.js';
import { toProblem } from '../../model/families/common/draft.js';
import type { Limits } from '../../model/families/common/space.js';
import { fromInstanceFile, type InstanceFile } from '../../model/families/instance-file.js';
import type { Problem } from '../../model/instances/problem.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import { readable } from '../../search/hardest/readable.js';
import { type Step, stepOf } from '../engine/step.js';
import { targetJob } from '../engine/subject.js';
import { confirmViolation } from './confirm.js';
import { absorbFinding } from './findings.js';
import { annealedPoint, annealingWork } from './hardest.js';

/** Together these take about a second, and mostly come within a hundredth of what `hardest` finds. */
const SIZES = [3, 6, 9, 9];
const READABLE_WORK = WORK_SECOND / 2;

interface Input {
  readonly instances: readonly InstanceFile[];
  readonly searches: boolean;
  readonly limits: Limits;
}

/** A counterexample whose certificate is a ceiling below the claim. */
export const refuteByCeiling = targetJob<Input, Counterexample | undefined>(
  import.meta.url,
  'refuteByCeiling',
  (target, input) => {
    const { instances, searches, limits, seed, deadline } = input;
    const scheme = target.scheme as Scheme;
    function* places(): Generator<Problem> {
      yield* instances.map(fromInstanceFile);
      for (const [step, size] of searches ? SIZES.entries() : []) {
        const maxItems = Math.min(size, limits.maxItems ?? Infinity);
        const plan = { limits: { ...limits, maxItems }, work: annealingWork(maxItems), start: 'filled' } as const;
        const { best, search } = annealedPoint(scheme, { ...plan, seed: `${seed}/${step}`, deadline });
        const found = best && toProblem(best.draft);
        if (!found || best.bound >= maximum(claimedBalance(scheme, found))) continue;
        yield readable(best, { ...search, allowance: new Allowance(READABLE_WORK, deadline) }).problem;
        yield found;
      }
    }
    for (const problem of places()) {
      const witness = lowestValueOf(target.property)?.ceilingWitness?.(problem);
      const { counterexample } = target.admits(problem) ? confirmViolation(target, { problem, witness }, input) : {};
      if (counterexample) return counterexample;
    }
    return undefined;
  },
);

export const ceilingStep = (input: Input): Step => stepOf(refuteByCeiling, input, absorbFinding);
