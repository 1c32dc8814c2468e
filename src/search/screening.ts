import { BUDGETS } from '../budgets.js';
import { confirm } from '../checks/confirm.js';
import type { JobSettings } from '../checks/trial.js';
import { discountFor, soleSettings } from '../checks/trial.js';
import type { Problem } from '../instances/problem.js';
import { Allowance, WORK_SECOND } from '../math/allowance.js';
import { range, sum } from '../math/arrays.js';
import { meanOf, standardError } from '../math/confidence.js';
import type { ClimbJob } from './directed.js';
import type { Score } from './objective.js';
import type { Target } from './target.js';

/** The least of many estimated drops is nearly always negative by chance, so a short climb spends less on screening it. */
const screeningWork = ({ witness }: Score, climbWork: number, items: number): number =>
  witness?.kind === 'pair' ? Math.min(WORK_SECOND, 4 * climbWork * discountFor(items)) : WORK_SECOND;

/** How far below its claim an estimate must lie for screening to have a chance of confirming it. */
export const leastScreenedGap = (score: Score, climbWork: number, items: number): number =>
  BUDGETS.screen.worthConfirming * (score.claim || 1) * Math.sqrt(WORK_SECOND / screeningWork(score, climbWork, items));

/** On few items, evenly spread runs often agree so closely that independent samples would add nothing. */
function rereadingsAgree(
  target: Target,
  problem: Problem,
  { witness, claim }: Score,
  { seed, deadline }: JobSettings,
): boolean {
  const { rereading, worthConfirming } = BUDGETS.screen;
  if (witness?.kind !== 'balance' || problem.instance.n > rereading.mostItems) return false;
  const readings = range(rereading.count).map((turn) =>
    target.score({ problem, witness }, `${seed}/reread/${turn}`, rereading.work, new Allowance(Infinity, deadline)),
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
  return meanOf(look) + rereading.errors * standardError(look) < claim * (1 - worthConfirming);
}

/** Whether an estimated violation is more than the luckiest reading of its climb. This accuses nobody. */
export function holdsUp(target: Target, problem: Problem, score: Score, climb: ClimbJob): boolean {
  const { witness, claim, value } = score;
  const { falseAlarm, enumerationShare, smallClaim } = BUDGETS.screen;
  const work = screeningWork(score, climb.work, problem.instance.n);
  if (!witness || !target.scheme || claim - value <= leastScreenedGap(score, climb.work, problem.instance.n))
    return false;
  if (rereadingsAgree(target, problem, score, climb)) return true;
  const rarity = climb.starts === 'many-items' ? Math.min(smallClaim.most, Math.max(1, smallClaim.below / claim)) : 1;
  const effort = {
    ...BUDGETS.examine.confirming,
    enumeration: enumerationShare * work,
    sampling: rarity * work,
    givesUpEarly: true,
  };
  const settings = soleSettings(effort, { ...climb, seed: `${climb.seed}/screen`, budget: falseAlarm });
  return confirm({ ...settings, scheme: target.scheme, problem }, witness) !== undefined;
}
