// Code may treat an item by its number or by its place in the order, and tight examples are too small to have a tenth
// item. So a small one is read again behind more and more items that are never active, which cost an exact reading nothing.

import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { range, repeat } from '../core/math/arrays.js';
import { copyDraft, type Draft, selectItems, separateParallels } from '../model/families/common/draft.js';
import type { Space } from '../model/families/common/space.js';
import { type ClimbJob, type ClimbReport, climberFor, reportOf, startsOf } from './directed.js';
import type { Objective } from './objective.js';

function behindIdleItems(start: Draft, count: number, space: Space): Draft {
  const draft = copyDraft(start);
  const items = range(start.x.length);
  // The copies come last at first, so that in a graph it is they that give way.
  selectItems(draft, [...items, ...repeat(count, 0)]);
  if (space.graph) separateParallels(draft);
  selectItems(draft, [...range(count).map((copy) => items.length + copy), ...items]);
  draft.x.fill(0, 0, count);
  draft.order &&= [...range(count), ...draft.order.filter((item) => item >= count)];
  return draft;
}

/** It has a closest call only if that is a violation, since the others add nothing to their start. */
export function runRenumbering(objective: Objective, job: ClimbJob): ClimbReport {
  const climber = climberFor(objective, job, BUDGETS.climb.score);
  const allowance = new Allowance(job.work, job.deadline);
  for (const start of startsOf(objective.space, job))
    for (const count of range(objective.space.maxItems - start.x.length))
      if (!allowance.exhausted && !climber.hasArrived)
        climber.visit(behindIdleItems(start, count + 1, objective.space), allowance);
  return climber.hasArrived ? reportOf(climber) : { ...climber.readings };
}
