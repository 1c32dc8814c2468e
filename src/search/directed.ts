import { discountFor } from '../checks/trial.js';
import type { Property } from '../checks/witness.js';
import type { Draft } from '../families/common/draft.js';
import type { Limits, Space } from '../families/common/space.js';
import { startFrom, startsIn } from '../families/common/starts.js';
import { fromInstanceFile, type InstanceFile, toInstanceFile } from '../families/instance-file.js';
import { Allowance } from '../math/allowance.js';
import type { Scheme } from '../plugin/scheme.js';
import { Sampler } from '../random/sampler.js';
import type { JobSettings } from '../shrink/violation.js';
import { schemeJob } from '../workers/executor.js';
import { Climber, heightOf, type Position } from './climb.js';
import type { Objective, Score } from './objective.js';
import { SchemeObjective } from './scheme-objective.js';
import { holdsUp, WORTH_CONFIRMING } from './screening.js';

/** One seeded stretch of search. */
export interface ClimbJob extends JobSettings {
  readonly limits: Limits;
  readonly work: number;
  readonly starts: 'classical' | 'reversed' | 'chains' | 'generated' | readonly InstanceFile[];
  /** Whether to repeat small starts side by side, up to the limit on items. */
  readonly repeats?: boolean;
  /** Whether to stop at the first violation, or go on to the worst. */
  readonly stopsEarly: boolean;
  readonly valueWeight: number;
  /** Whether to climb on the scheme's code alone, and not on its closed form or its declared structure. */
  readonly byCodeOnly?: boolean;
}

/** The nearest that an job came to a violation, or the deepest that it went into one. */
export interface ClosestCall extends Score {
  readonly instance: InstanceFile;
}

export interface Report {
  readonly summit?: ClosestCall;
  readonly evaluated: number;
  readonly mostItems: number;
}

const SCORE_WORK = 5e4;
const MOST_REPEATED_ITEMS = 4;

/** Drops of 0 are everywhere, so only a clear one is promising; a balance is as soon as it nears its claim. */
const isPromising = ({ value, claim, noise }: Score): boolean =>
  claim > 0 ? value - noise < 1.03 * claim : value < -WORTH_CONFIRMING;

function startsOf(space: Space, { starts, repeats }: ClimbJob): Draft[] {
  if (starts === 'classical') return startsIn(repeats ? { ...space, maxItems: MOST_REPEATED_ITEMS } : space, starts);
  if (starts === 'reversed' || starts === 'chains') return startsIn(space, starts);
  return starts === 'generated' ? [] : starts.flatMap((file) => startFrom(space, fromInstanceFile(file)) ?? []);
}

export function runClimb(objective: Objective, job: ClimbJob): Report {
  const { seed, work, deadline, stopsEarly, valueWeight, repeats } = job;
  const { space } = objective;
  const isGoal = ({ violated, noise, value, claim }: Score): boolean =>
    stopsEarly && violated && claim - value >= 5 * noise;
  const scoreWork = SCORE_WORK * (space.maxItems > 6 ? 3 : 1);
  const climber = new Climber(objective, {
    random: new Sampler(seed),
    work: scoreWork,
    valueWeight,
    isGoal,
    repeats,
  });
  const allowance = new Allowance(work, deadline);
  const given = startsOf(space, job);
  const survey = new Allowance(3 * work, deadline);
  const surveyed: Position[] = [];
  for (const draft of given) {
    if (survey.exhausted || climber.hasArrived) break;
    const before = survey.spent;
    const position = climber.visit(
      draft,
      survey,
      repeats && draft.family.repeats ? Math.floor(space.maxItems / draft.x.length) : 1,
    );
    if (position && position.score.noise > 0) surveyed.push(position);
    survey.spend((survey.spent - before) * (1 / discountFor(draft.x.length) - 1));
  }
  if (climber.best) climber.climb(climber.best, allowance);
  else climber.explore(allowance);

  // The best of many noisy readings is a lucky one: read it again, more closely, and climb on from there.
  if (climber.best && climber.best.score.noise > 0 && !climber.hasArrived) {
    const closer = new Allowance(work, deadline);
    const start =
      climber.best.score.claim > 0 ? climber.sharpen(6, 4, closer, surveyed) : climber.sharpen(6, 2, closer);
    if (start && isPromising(start.score)) {
      climber.climb(start, closer);
      climber.sharpen(8, 1, closer);
    }
  }
  const { best, evaluated, mostItems } = climber;
  return { summit: best && { ...best.score, instance: toInstanceFile(best.problem) }, evaluated, mostItems };
}

const undeclared = (scheme: Scheme): Scheme =>
  Object.create(scheme, { marginals: { value: undefined }, structure: { value: undefined } });

/** Searches toward the least slack of a property. A summit is `violated` only if it is exact or held up in screening. */
export const climbProperty = schemeJob(
  import.meta.url,
  'climbProperty',
  (scheme, input: ClimbJob & { property: Property }): Report => {
    const subject = input.byCodeOnly ? undeclared(scheme) : scheme;
    const report = runClimb(new SchemeObjective(subject, input.property, input.seed, input.limits), input);
    const { summit } = report;
    if (!summit?.violated || summit.noise === 0) return report;
    return {
      ...report,
      summit: { ...summit, violated: holdsUp(scheme, fromInstanceFile(summit.instance), summit, input) },
    };
  },
);

/** How summits of different expeditions are ranked: violations first, then by slack, then by value. */
export const rankOf = (summit: Score): number => heightOf(summit, 0.02) - (summit.violated ? 1e3 : 0);
