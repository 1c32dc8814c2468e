import type { Finding } from '../checks/certificate.js';
import { examine } from '../checks/examine.js';
import { EFFORTS, soleTrial } from '../checks/trial.js';
import { propertyOf, type Witness } from '../checks/witness.js';
import { InputError } from '../errors.js';
import type { WitnessRecord } from '../evidence/verifier/shapes.js';
import { demand, demandActiveSet, Invalid, readSystem } from '../evidence/verifier/system.js';
import { quantitiesOf } from '../evidence/verifier/witness.js';
import { fromInstanceFile, type InstanceFile } from '../families/instance-file.js';
import type { Problem } from '../instances/problem.js';
import { admits, problemFor } from '../plugin/domain.js';
import { confirmViolation, type JobSettings } from '../shrink/violation.js';
import { schemeJob } from '../workers/executor.js';
import type { Suspect } from './jobs.js';

export interface Replayed {
  readonly verdict: 'refuted' | 'passed' | 'undecided';
  readonly finding?: Finding;
  readonly reason?: string;
}

/** An edited witness must not be able to accuse a right scheme, so it meets the verifier's conditions first. */
function complaintAbout(witness: Witness, instance: InstanceFile): string | undefined {
  try {
    const system = readSystem(instance);
    const sets =
      witness.kind === 'output'
        ? [witness.active]
        : quantitiesOf(system, witness as WitnessRecord).map(({ active = [] }) => active);
    for (const set of sets) {
      demandActiveSet(system, set);
      demand(
        set.every((item, index) => index === 0 || item > set[index - 1]),
        `the active set [${set}] does not ascend`,
      );
    }
    return undefined;
  } catch (error) {
    if (error instanceof Invalid) return error.message;
    throw error;
  }
}

/** Tries the recorded witness against the scheme as it is now and, if that holds, the rest of the instance. */
export const replayFinding = schemeJob(
  import.meta.url,
  'replayFinding',
  (scheme, { instance, witness, ...settings }: Suspect & JobSettings): Replayed => {
    const recorded = fromInstanceFile(instance);
    const complaint = complaintAbout(witness, instance);
    if (complaint) throw new InputError(`witness: ${complaint}`);
    let problem: Problem;
    try {
      problem = problemFor(scheme, recorded);
    } catch (error) {
      if (error instanceof InputError) return { verdict: 'undecided', reason: `the instance is now ${error.message}` };
      throw error;
    }
    const { seed, deadline } = settings;
    const budget = settings.budget / 3;
    const finding = confirmViolation(scheme, problem, witness, { seed, budget, deadline });
    if (finding) return { verdict: 'refuted', finding };
    const outcome = examine(
      soleTrial(scheme, problem, EFFORTS.confirming, { seed, budget, deadline }),
      propertyOf(witness),
    );
    if (outcome.status === 'passed') return { verdict: 'passed' };
    const other =
      outcome.witness &&
      confirmViolation(scheme, problem, outcome.witness, { seed: `${seed}/again`, budget, deadline });
    return other
      ? { verdict: 'refuted', finding: other }
      : { verdict: 'undecided', reason: 'the samples neither confirm the finding nor clear the scheme' };
  },
);

/** The first of a scheme's saved findings that still holds. One whose witness is malformed is passed over. */
export const reconfirm = schemeJob(
  import.meta.url,
  'reconfirm',
  (scheme, { saved, seed, budget, deadline }: JobSettings & { saved: readonly Suspect[] }): Finding | undefined => {
    for (const { instance, witness } of saved) {
      const problem = fromInstanceFile(instance);
      const finding =
        !complaintAbout(witness, instance) &&
        admits(scheme, problem) &&
        confirmViolation(scheme, problem, witness, { seed, budget: budget / saved.length, deadline });
      if (finding) return finding;
    }
    return undefined;
  },
);
