import type { Finding } from '../checks/certificate.js';
import { examine } from '../checks/examine.js';
import { DEFAULT_MARGIN, EFFORTS } from '../checks/trial.js';
import { propertyOf, sidesOf, type Witness } from '../checks/witness.js';
import { InputError } from '../errors.js';
import { fromInstanceFile } from '../instances/instance-file.js';
import type { Problem } from '../instances/problem.js';
import { Allowance } from '../math/allowance.js';
import { Sampler } from '../random/sampler.js';
import { problemFor } from '../schemes/domain.js';
import { schemeJob } from '../search/executor.js';
import type { Suspect } from '../search/jobs.js';
import { confirmSuspicion, type Settling } from '../search/settle.js';

export interface Replayed {
  readonly verdict: 'refuted' | 'passed' | 'undecided';
  readonly finding?: Finding;
  readonly reason?: string;
}

function checkWitness(witness: Witness, { x }: Problem): void {
  const sides = witness.kind === 'output' ? [{ items: [], active: witness.active }] : sidesOf(witness);
  for (const { items, active } of sides) {
    const stray = [...items, ...(active ?? [])].find((item) => !(x[item] > 0));
    if (stray !== undefined) throw new InputError(`the witness names item ${stray}, which is not in the support of x`);
    if (
      active?.some((item, index) => index > 0 && item <= active[index - 1]) ||
      (active && items.some((item) => !active.includes(item)))
    ) {
      throw new InputError(`the witness's active set [${active}] must ascend and hold its item`);
    }
  }
  if (witness.kind === 'pair' && !witness.smaller.every((item) => witness.larger.includes(item)))
    throw new InputError("the witness's smaller set is not within its larger");
}

/** Tries the recorded witness against the scheme as it is now and, if that holds, the rest of the instance. */
export const replayFinding = schemeJob(
  import.meta.url,
  'replayFinding',
  (scheme, { instance, witness, ...settling }: Suspect & Settling): Replayed => {
    const recorded = fromInstanceFile(instance);
    checkWitness(witness, recorded);
    let problem: Problem;
    try {
      problem = problemFor(scheme, recorded);
    } catch (error) {
      if (error instanceof InputError) return { verdict: 'undecided', reason: `the instance is now ${error.message}` };
      throw error;
    }
    const { seed, deadline } = settling;
    const budget = settling.budget / 3;
    const finding = confirmSuspicion(scheme, problem, witness, { seed, budget, deadline });
    if (finding) return { verdict: 'refuted', finding };
    const trial = {
      scheme,
      problem,
      random: new Sampler(seed),
      budget,
      margin: DEFAULT_MARGIN,
      effort: EFFORTS.confirming,
      allowance: new Allowance(Infinity, deadline),
    };
    const outcome = examine(trial, propertyOf(witness));
    if (outcome.status === 'passed') return { verdict: 'passed' };
    const other =
      outcome.witness &&
      confirmSuspicion(scheme, problem, outcome.witness, { seed: `${seed}/again`, budget, deadline });
    return other
      ? { verdict: 'refuted', finding: other }
      : { verdict: 'undecided', reason: 'the samples neither confirm the finding nor clear the scheme' };
  },
);
