// Step 3: search toward the least slack.

import { BUDGETS } from '../../core/budgets.js';
import { Allowance } from '../../core/math/allowance.js';
import { Sampler } from '../../core/random/sampler.js';
import { drawOne } from '../../model/families/common/arbitraries.js';
import { fromInstanceFile } from '../../model/families/instance-file.js';
import type { Statement } from '../../schemes/plugin/claim.js';
import type { ClimbJob, ClimbReport } from '../../search/directed.js';
import { runClimb } from '../../search/directed.js';
import { runGrowth } from '../../search/growth/grow.js';
import { isVacuous } from '../../search/objective.js';
import { parameterValues } from '../../search/parameter-values.js';
import { climbParameters } from '../../search/parameters.js';
import { screened } from '../../search/screening.js';
import { climbShapes, runSweep } from '../../search/sweep.js';
import type { Target } from '../../search/target.js';
import { ignoringFloatError } from '../../search/targets/float-error.js';
import { targetJob } from '../engine/subject.js';

function climbOn(target: Target, job: ClimbJob): ClimbReport {
  const { statement } = target;
  const { seed, method, isGuided } = job;
  const isBalance = target.property === 'balancedness';
  const parameters = statement && drawOne(parameterValues(statement), new Sampler(`${seed}/parameters`));
  const isFocused = isBalance && (method === 'growth' || (method === 'sweep' && !isGuided));
  const objective = target.objective({ ...job, near: { parameters }, isFocused });
  if (!objective)
    return climbParameters(
      statement as Statement,
      (given) => target.score(given, seed, 0, new Allowance(Infinity)),
      job,
    );
  if (method === 'growth') return runGrowth(objective, job);
  const report =
    method === 'sweep' ? runSweep(objective, job, isBalance) : (method ? climbShapes : runClimb)(objective, job);
  const { closest } = report;
  if (!statement) return report;
  return { ...report, closest: closest && !isVacuous(closest) ? { ...closest, parameters } : undefined };
}

/** The closest call is `violated` only if it is exact, or held up in screening. */
export const climb = targetJob(import.meta.url, 'climb', (written, job: ClimbJob): ClimbReport => {
  const target = ignoringFloatError(written);
  const report = climbOn(target, job);
  const { closest } = report;
  // Growth screens as it goes.
  if (!closest?.violated || closest.noise === 0 || !closest.instance || job.method === 'growth') return report;
  const objective = target.objective({ ...job, seed: `${job.seed}/screen`, isGuided: false, isFocused: true });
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
