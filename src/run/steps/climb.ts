// Search toward the least slack.

import { lowestValueOf } from '../../checks/registry.js';
import { isVacuous } from '../../checks/score.js';
import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { Sampler } from '../../core/random/sampler.js';
import { drawOne } from '../../model/families/common/arbitraries.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Statement } from '../../schemes/plugin/claim.js';
import type { ClimbJob, ClimbPlan, ClimbReport } from '../../search/directed.js';
import { runClimb } from '../../search/directed.js';
import { runGrowth } from '../../search/growth/grow.js';
import { parameterValues } from '../../search/parameter-values.js';
import { climbParameters } from '../../search/parameters.js';
import { runRenumbering } from '../../search/renumbering.js';
import { screened } from '../../search/screening.js';
import { strategyOf } from '../../search/strategies.js';
import { climbShapes, runSweep } from '../../search/sweep.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { runTrials } from '../../search/trials.js';
import { absorbCall, nearestFew } from '../engine/closest-calls.js';
import type { RunState } from '../engine/state.js';
import { type Absorbed, type Step, stepOf } from '../engine/step.js';
import { targetJob } from '../engine/subject.js';
import { withLowest } from '../engine/weakest.js';

function climbOn(target: Target, job: ClimbJob): ClimbReport {
  const { statement } = target;
  const { seed, limits } = job;
  const { method, reads, follows } = strategyOf(job);
  const isBalance = lowestValueOf(target.property) !== undefined;
  const parameters = statement && drawOne(parameterValues(statement), new Sampler(`${seed}/parameters`));
  const isFocused = isBalance && (method === 'growth' || (method === 'sweep' && follows !== 'certainty'));
  const objective = target.objective({ seed, limits, reads, follows, near: { parameters }, isFocused });
  if (!objective)
    return climbParameters(
      statement as Statement,
      (given) => target.score(given, seed, 0, new Allowance(Infinity)),
      job,
    );
  if (method === 'growth') return runGrowth(objective, job);
  const report =
    method === 'sweep'
      ? runSweep(objective, job, isBalance)
      : { climb: runClimb, copies: runClimb, shapes: climbShapes, trials: runTrials, renumbering: runRenumbering }[
          method
        ](objective, job);
  const { closest } = report;
  if (!statement) return report;
  return { ...report, closest: closest && !isVacuous(closest) ? { ...closest, parameters } : undefined };
}

/** The closest call is `violated` only if it is exact, or held up in screening. */
export const climb = targetJob(import.meta.url, 'climb', (written, job: ClimbJob): ClimbReport => {
  const target = ignoringFloatError(written);
  const report = climbOn(target, job);
  const { closest } = report;
  const { method, reads } = strategyOf(job);
  // Growth screens as it goes.
  if (!closest?.violated || closest.noise === 0 || !closest.instance || method === 'growth') return report;
  const objective = target.objective({ seed: `${job.seed}/screen`, limits: job.limits, reads, isFocused: true });
  const score =
    objective &&
    screened(
      objective,
      fromInstanceFile(closest.instance),
      closest,
      BUDGETS.screen.work,
      new Allowance(Infinity, job.deadline),
    );
  return { ...report, closest: { ...closest, violated: false, ...(score && !isVacuous(score) && score) } };
});

export function absorbClimb(state: RunState, report: ClimbReport, reportedItems?: number): Absorbed {
  const { closest, evaluated, undecided, vacuous, mostItems, lowest, trend } = report;
  const { calls } = state;
  // An estimate that growth has followed needs no second look.
  const holds = closest && !closest.violated && !isVacuous(closest) && !(lowest && closest.noise > 0);
  const counted = {
    ...withLowest(state, lowest),
    steps: state.steps + 1,
    instances: state.instances + evaluated,
    undecided: state.undecided + undecided,
    vacuous: state.vacuous + vacuous,
    mostItems: Math.max(state.mostItems, mostItems),
    // A later growth reads more closely, so it may clear an earlier one's suspicion.
    trend: lowest ? trend : state.trend,
    calls: holds ? { ...calls, recent: nearestFew([...calls.recent, closest]) } : calls,
  };
  return closest ? absorbCall(counted, closest, reportedItems) : { state: counted };
}

/** A closest call of more than `reportedItems` is built on, but does not become the summit. */
export const climbStep = (plan: ClimbPlan, reportedItems?: number): Step =>
  stepOf(climb, plan, (state, report) => absorbClimb(state, report, reportedItems));
