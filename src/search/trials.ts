// Some faults need a dozen unlike items at once, and show no slope on the way there. A climb cannot find those, and a full
// examination is too dear to try many. So this reads very many such instances, each for a moment, and races the few that
// look worst.

import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { range } from '../core/math/arrays.js';
import { between, type Random } from '../core/random/random.js';
import { Sampler } from '../core/random/sampler.js';
import { drawOne } from '../model/families/common/arbitraries.js';
import { copyDraft, type Draft, GRID } from '../model/families/common/draft.js';
import { generated } from '../model/families/common/drafts.js';
import { mutate } from '../model/families/common/moves.js';
import { inflate, repairDraft } from '../model/families/common/points.js';
import { SIZE_MOVES } from '../model/families/common/size-moves.js';
import { hasFreeSizes, type Space } from '../model/families/common/space.js';
import type { Position } from './climb.js';
import { type ClimbJob, type ClimbReport, climberFor, raceEstimates, reportOf } from './directed.js';
import type { Objective } from './objective.js';

const { trials: BUDGET } = BUDGETS;

/** Moves are far cheaper than generating afresh. Every item gets an x of its own, so that any set of them can be active. */
function varied(start: Draft, space: Space, random: Random): Draft {
  const moved = copyDraft(start);
  const hasMoved = mutate(moved, space, random, random.integer(start.x.length), space.family.moves);
  const draft = hasMoved && moved.x.length >= start.x.length ? moved : copyDraft(start);
  draft.x = draft.x.map(() => between(random, GRID / 100, GRID));
  repairDraft(draft);
  inflate(draft, range(draft.x.length));
  return draft;
}

export function runTrials(objective: Objective, job: ClimbJob): ClimbReport {
  const { space } = objective;
  const climber = climberFor(objective, job, BUDGET.score);
  const allowance = new Allowance(job.work, job.deadline);
  const random = new Sampler(`${job.seed}/trials`);
  const estimates: Position[] = [];
  const goesOn = (): boolean => !allowance.exhausted && !climber.hasArrived;
  while (goesOn()) {
    let draft = drawOne(
      generated(space, between(random, Math.min(BUDGET.leastItems, space.maxItems), space.maxItems)),
      random,
    )?.draft;
    if (!draft || draft.x.length === 0) break;
    for (let variant = 0; variant < BUDGET.variants && goesOn(); variant++) {
      const position = climber.visit(draft, allowance);
      if (position?.score.noise) estimates.push(position);
      draft = varied(draft, space, random);
    }
  }
  // What is left to go wrong may lie in the last percent of several sizes, where only a climb gets.
  if (climber.best && hasFreeSizes(space)) {
    const rest = new Allowance(job.work, job.deadline);
    for (let here = climber.best; !rest.exhausted && !climber.hasArrived; )
      here = climber.climb(here, rest, SIZE_MOVES);
  }
  raceEstimates(climber, estimates, job, BUDGET.places);
  return reportOf(climber);
}
