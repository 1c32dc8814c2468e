// Some claims fail on one small, odd shape, which neither chance nor a climb is likely to reach. The sweep reads every small
// structure of the family. Shapes that the scheme does not accept cost it no work, so a narrow domain is climbed on longer.

import { isVacuous } from '../checks/score.js';
import { BUDGETS } from '../core/budgets.js';
import { Allowance } from '../core/math/allowance.js';
import { Sampler } from '../core/random/sampler.js';
import type { Draft } from '../model/families/common/draft.js';
import { coloursOf, hasCycle } from '../model/families/common/incidence.js';
import { type Menu, POINT_MOVES, reorderItems } from '../model/families/common/moves.js';
import { SIZE_MOVES } from '../model/families/common/size-moves.js';
import { hasFreeSizes, type Space } from '../model/families/common/space.js';
import type { Climber, Position } from './climb.js';
import { type ClimbJob, type ClimbReport, climberFor, raceEstimates, reportOf, startsOf } from './directed.js';
import type { Objective } from './objective.js';
import { strategyOf } from './strategies.js';

const { sweep: BUDGET } = BUDGETS;

function shapeOf(draft: Draft): string {
  const { family, x, batches = [] } = draft;
  const labels = x.map((_, item) => batches.find((batch) => batch.includes(item))?.length ?? 1);
  return `${coloursOf(family.incidence.of(draft), labels).sort()}`;
}

function* oneOfEachShape(drafts: Iterable<Draft>): Generator<Draft> {
  const seen = new Set<string>();
  for (const draft of drafts) if (seen.size < seen.add(shapeOf(draft)).size) yield draft;
}

/** The moves that keep a shape. */
const movesWithin = (space: Space): Menu => [
  ...POINT_MOVES,
  ...(hasFreeSizes(space) ? SIZE_MOVES : []),
  [space.hasOrders ? 4 : 1, reorderItems],
];

function* read(climber: Climber, drafts: Iterable<Draft>, allowance: Allowance): Generator<Position> {
  for (const draft of drafts) {
    if (allowance.exhausted || climber.hasArrived) return;
    const position = climber.visit(draft, allowance);
    if (position && !isVacuous(position.score)) yield position;
  }
}

/** Reads every shape, and climbs from the best. Only a balance depends on which item has the tiny x. */
export function runSweep(objective: Objective, job: ClimbJob, isBalance: boolean): ClimbReport {
  const { work, deadline } = job;
  const climber = climberFor(objective, job, BUDGET.score);
  const starts = startsOf(objective.space, job);
  const drafts = isBalance ? starts : oneOfEachShape(starts);
  const visited = [...read(climber, drafts, new Allowance(BUDGET.readingFactor * work, deadline))];
  if (strategyOf(job).follows !== 'certainty')
    raceEstimates(climber, visited, job, isBalance ? BUDGET.places : BUDGET.places.slice(-1));
  // A race has read its winner closely, and steps at that cost would not get far.
  if (climber.best && climber.work === BUDGET.score) climber.climb(climber.best, new Allowance(work, deadline));
  return reportOf(climber);
}

/** Climbs on x, the sizes and the order within one shape after another, in a seeded order. */
export function climbShapes(objective: Objective, job: ClimbJob): ClimbReport {
  const { space } = objective;
  const climber = climberFor(objective, job, BUDGETS.climb.score);
  const allowance = new Allowance(job.work, job.deadline);
  const drafts = new Sampler(`${job.seed}/shapes`).shuffle([...startsOf(space, job)]);
  // Many a proof holds on trees alone, so shapes with a cycle take turns with all, however few of them are accepted.
  const queues = [drafts.filter((draft) => hasCycle(draft.family.incidence.of(draft))), drafts].map((list) =>
    read(climber, list, allowance),
  );
  for (let turn = 0; queues.length > 0; turn++) {
    const { value: start } = queues[turn % queues.length].next();
    if (start) climber.climb(start, allowance, movesWithin(space));
    else queues.splice(turn % queues.length, 1);
  }
  return reportOf(climber);
}
