import { discountFor } from '../checks/trial.js';
import type { Property } from '../checks/witness.js';
import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { range, sum } from '../math/arrays.js';
import { meanOf, standardError } from '../math/confidence.js';
import type { Scheme } from '../plugin/scheme.js';
import { confirmViolation, type JobSettings } from '../shrink/violation.js';
import type { Score } from './objective.js';
import { SchemeObjective } from './scheme-objective.js';

/** An estimate this far beyond its claim is worth a second of samples to confirm it. */
export const WORTH_CONFIRMING = 0.003;
/** Those samples only screen it, so they may be few; an accusation is confirmed afresh within the run's budget. */
const SCREENING_BUDGET = 1e-3;

/** Student's t passes this many standard errors, on this many readings, about once in 20,000 times. */
const REREADING = { count: 12, errors: 6, work: 3e5, mostItems: 3 };

/** The least of many estimated drops is nearly always negative by chance, so a short climb spends less on screening it. */
const screeningWork = (property: Property, climbWork: number, items: number): number =>
  property === 'monotonicity' ? Math.min(WORK_SECOND, 4 * climbWork * discountFor(items)) : WORK_SECOND;

/** On few items, evenly spread runs often agree so closely that independent samples would add nothing. */
function rereadingsAgree(
  scheme: Scheme,
  problem: Problem,
  { witness, claim }: Score,
  { seed, deadline }: JobSettings,
): boolean {
  if (witness?.kind !== 'balance' || problem.instance.n > REREADING.mostItems) return false;
  const readings = range(REREADING.count).map((turn) =>
    new SchemeObjective(scheme, 'balancedness', `${seed}/reread/${turn}`).score(
      problem,
      REREADING.work,
      new Allowance(Infinity, deadline),
      witness,
    ),
  );
  // A reading is of the weakest item, and the least of several tight ones would be low by chance.
  if (readings.some((reading) => reading.witness?.kind !== 'balance' || reading.witness.item !== witness.item))
    return false;
  const values = readings.map(({ value }) => value);
  const look = {
    look: 0,
    samples: values.length,
    sum: sum(values),
    squares: sum(values.map((value) => value * value)),
  };
  return meanOf(look) + REREADING.errors * standardError(look) < claim * (1 - WORTH_CONFIRMING);
}

/** Whether an estimated violation is more than the luckiest reading of its climb. This accuses nobody. */
export function holdsUp(
  scheme: Scheme,
  problem: Problem,
  score: Score,
  climb: JobSettings & { readonly property: Property; readonly work: number },
): boolean {
  const { witness, claim, value } = score;
  const work = screeningWork(climb.property, climb.work, problem.instance.n);
  if (!witness || claim - value <= WORTH_CONFIRMING * (claim || 1) * Math.sqrt(WORK_SECOND / work)) return false;
  if (rereadingsAgree(scheme, problem, score, climb)) return true;
  const screening = { ...climb, budget: SCREENING_BUDGET };
  return confirmViolation(scheme, problem, witness, screening, { enumeration: work / 4, sampling: work }) !== undefined;
}
