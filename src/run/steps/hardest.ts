// The steps of `hardest`. They read a scheme's model, and run none of its code but its `domain.accepts`.

import type { JobSettings } from '../../checks/trial.js';
import { Allowance, WORK_SECOND } from '../../core/math/allowance.js';
import { ZERO } from '../../core/math/rational.js';
import { Sampler } from '../../core/random/sampler.js';
import { type Impossibility, impossibilityInReach } from '../../evidence/impossibility.js';
import { boundModelOf } from '../../measure/bounds/model.js';
import { completed } from '../../model/families/common/completion.js';
import { toDraft, toProblem } from '../../model/families/common/draft.js';
import { repairDraft } from '../../model/families/common/points.js';
import type { Limits, Space } from '../../model/families/common/space.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../../model/families/instance-file.js';
import { type Problem, withInstance } from '../../model/instances/problem.js';
import { spaceOf } from '../../schemes/plugin/domain.js';
import type { Scheme } from '../../schemes/plugin/scheme.js';
import type { Benchmark } from '../../schemes/plugin/value-claim.js';
import type { ClimbReport } from '../../search/directed.js';
import { anneal, trimmed } from '../../search/hardest/anneal.js';
import { type BoundSearch, descended, type HardPoint, heightOf } from '../../search/hardest/point.js';
import { readable } from '../../search/hardest/readable.js';
import { certifiedStart, filledStart, generatedStart, grownStart } from '../../search/hardest/starts.js';
import { type Step, stepOf } from '../engine/step.js';
import { targetJob } from '../engine/subject.js';
import { absorbClimb } from './climb.js';

export interface AnnealingPlan {
  readonly limits: Limits & { readonly maxItems: number };
  readonly work: number;
  /** An instance that an earlier step reached. Without one, the step begins at a generated instance. */
  readonly from?: InstanceFile;
  /** What is done to it before the annealing. A `certified` one comes from a certificate, and so has values and not prices. */
  readonly start: 'plain' | 'filled' | 'grown' | 'certified';
}

/** A filled start has half as many items again as may stay, up to this many more. */
const MOST_SPARE_ITEMS = 6;
const READABLE_WORK = 3 * WORK_SECOND;

/** A neighbour is read by a short column generation, of about 3 ms. */
const NEIGHBOUR_WORK = WORK_SECOND / 300;

/** Enough to read each of a structure's n² or so neighbours. Past 16 items that would hold up the other workers. */
export const annealingWork = (items: number): number => NEIGHBOUR_WORK * Math.min(16, Math.max(4, items)) ** 2;

/** The search keeps the order in the numbering, and leaves a tight x to `tightened`. */
const spaceFor = (scheme: Scheme, limits: Limits): Space => ({
  ...spaceOf({ ...scheme, domain: { ...scheme.domain, tight: undefined } }, limits),
  hasOrders: false,
  activation: boundModelOf(scheme).activation,
});

const searchFor = (scheme: Scheme, limits: Limits, allowance: Allowance, against?: Benchmark): BoundSearch => ({
  space: spaceFor(scheme, limits),
  model: { ...boundModelOf(scheme), ...(against && { against }) },
  allowance,
  tally: { instances: 0 },
});

/** An instance that a step reached holds its prices as its values. */
function pointAt(instance: InstanceFile, search: BoundSearch): HardPoint | undefined {
  const draft = toDraft(fromInstanceFile(instance), search.space);
  repairDraft(draft);
  return descended(draft, search, [], { keepsX: true });
}

type AnnealingJob = AnnealingPlan & Pick<JobSettings, 'seed' | 'deadline'>;

/** The bound is on balancedness or, with `against`, on a ratio of values. */
export function annealedPoint(
  scheme: Scheme,
  job: AnnealingJob,
  against?: Benchmark,
): { best?: HardPoint; search: BoundSearch } {
  const { limits, work, start, seed, deadline } = job;
  const search = searchFor(scheme, limits, new Allowance(work, deadline), against);
  const random = new Sampler(seed);
  const wider = spaceFor(scheme, {
    ...limits,
    maxItems: limits.maxItems + Math.min(MOST_SPARE_ITEMS, Math.ceil(limits.maxItems / 2)),
  });
  const given =
    job.from &&
    (start === 'certified' ? certifiedStart(fromInstanceFile(job.from), search) : pointAt(job.from, search));
  const changed =
    start === 'filled'
      ? filledStart(search, wider, random, given)
      : start === 'grown' && given && grownStart(given, search, random);
  const first = changed || given || generatedStart(search, random);
  return { best: first && anneal(first, search, random), search };
}

export const annealBound = targetJob(import.meta.url, 'annealBound', (target, job: AnnealingJob): ClimbReport => {
  const scheme = target.scheme as Scheme;
  const { best, search } = annealedPoint(scheme, job, scheme.claims.value?.against);
  const closest = best && {
    slack: heightOf(best),
    value: best.bound,
    claim: 0,
    noise: 0,
    violated: false,
    instance: toInstanceFile(toProblem(best.draft)),
  };
  const mostItems = best?.draft.x.length ?? 0;
  return { closest, evaluated: search.tally.instances, undecided: 0, vacuous: 0, mostItems };
});

export const annealingStep = (plan: AnnealingPlan): Step =>
  stepOf(annealBound, plan, (state, report) => absorbClimb(state, report));

/** Items that are worth nothing change no bound, so those that make x tight get the value 0. */
function tightened(scheme: Scheme, problem: Problem): Problem | undefined {
  if (!scheme.domain?.tight) return problem;
  const space = spaceOf(
    { ...scheme, activation: boundModelOf(scheme).activation },
    { maxItems: Infinity, maxK: Infinity },
  );
  const whole = completed(space, problem);
  const exactValues = whole.exactX.map((_, item) => problem.instance.exactValues[item] ?? ZERO);
  return space.accepts(whole) ? withInstance(whole, whole.instance.with({ exactValues })) : undefined;
}

/**
 * An instance that is past the verifier's reach loses a quarter of its items, and so gives a weaker bound. Undefined if
 * there is no time for that, or if the instance is no longer in the scheme's domain.
 */
export const certifyHardest = targetJob(
  import.meta.url,
  'certifyHardest',
  (target, job: { instance: InstanceFile; limits: Limits; deadline: number }): Impossibility | undefined => {
    const scheme = target.scheme as Scheme;
    const freshSearch = (): BoundSearch =>
      searchFor(scheme, job.limits, new Allowance(READABLE_WORK, job.deadline), scheme.claims.value?.against);
    function certify(point: HardPoint, search: BoundSearch): Impossibility | undefined {
      const { problem: found } = readable(point, search);
      const problem = tightened(scheme, found);
      const proof = problem && impossibilityInReach(search.model, problem);
      if (proof || !problem) return proof;
      const most = 0.75 * found.instance.n;
      const smaller = trimmed(point, freshSearch(), ({ draft }) => draft.x.length > most);
      return smaller.draft.x.length <= most ? certify(smaller, freshSearch()) : undefined;
    }
    const search = freshSearch();
    const point = pointAt(job.instance, search);
    return point && certify(point, search);
  },
);
