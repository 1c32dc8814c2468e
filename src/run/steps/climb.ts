// Step 3: search toward the least slack.

import { drawOne } from '../../families/common/arbitraries.js';
import { fromInstanceFile } from '../../families/instance-file.js';
import { Allowance } from '../../math/allowance.js';
import type { Statement } from '../../plugin/claim.js';
import { Sampler } from '../../random/sampler.js';
import type { ClimbJob, ClimbReport } from '../../search/directed.js';
import { runClimb } from '../../search/directed.js';
import { climbToLimit } from '../../search/limit.js';
import { isVacuous } from '../../search/objective.js';
import { parameterValues } from '../../search/parameter-values.js';
import { climbParameters } from '../../search/parameters.js';
import { holdsUp } from '../../search/screening.js';
import type { Target } from '../../search/target.js';
import { forgivingRounding } from '../../targets/forgiving.js';
import { targetJob } from '../subject.js';

function climbOn(target: Target, job: ClimbJob): ClimbReport {
  const { statement } = target;
  const { seed, starts, guide } = job;
  const parameters = statement && drawOne(parameterValues(statement), new Sampler(`${seed}/parameters`));
  const isFocused = starts === 'many-items' || (starts === 'small-shapes' && !guide);
  const objective = target.objective({ ...job, near: { parameters }, isFocused });
  if (!objective)
    return climbParameters(
      statement as Statement,
      (given) => target.score(given, seed, 0, new Allowance(Infinity)),
      job,
    );
  const report = starts === 'many-items' ? climbToLimit(objective, job) : runClimb(objective, job);
  const { closest } = report;
  if (!statement) return report;
  return { ...report, closest: closest && !isVacuous(closest) ? { ...closest, parameters } : undefined };
}

/** The closest call is `violated` only if it is exact, or held up in screening. */
export const climb = targetJob(import.meta.url, 'climb', (written, job: ClimbJob): ClimbReport => {
  const target = forgivingRounding(written);
  const report = climbOn(target, job);
  const { closest } = report;
  if (!closest?.violated || closest.noise === 0 || !closest.instance) return report;
  return {
    ...report,
    closest: { ...closest, violated: holdsUp(target, fromInstanceFile(closest.instance), closest, job) },
  };
});
