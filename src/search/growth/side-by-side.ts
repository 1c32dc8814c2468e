// Copies that share nothing should not matter to each other. Under a scheme that lets them, the value falls a little with
// each copy, and goes on falling. A race would drop that as too slow, so it is looked for apart, on many copies at once.

import { BUDGETS } from '../../core/budgets.js';
import { leastBy } from '../../core/math/arrays.js';
import type { Position } from '../climb.js';
import type { Grower } from './grower.js';
import { sideBySide } from './parts.js';
import type { Seed } from './seeds.js';
import { hasFallen, levelOf } from './series.js';

const { sideBySide: BUDGET } = BUDGETS.growth;

/** The lowest of the seeds that fare clearly worse beside their copies, if there is one. */
export function worstBesideCopies(grower: Grower, seeds: readonly Seed[]): Position | undefined {
  const { climber } = grower;
  if (!climber.space.family.repeats) return undefined;
  const allowance = grower.allowance(BUDGET.total);
  const fallen: Position[] = [];
  for (const [tried, { start, weakest }] of seeds
    .filter(({ start }) => start.draft.x.length <= BUDGET.mostSeedItems)
    .entries()) {
    if (allowance.exhausted || grower.isStopped || (fallen.length === 0 && tried >= BUDGET.leastTried)) break;
    climber.work = BUDGET.work;
    const copies = grower.readAt(start, sideBySide(start.draft, weakest, 1), BUDGET.items, 1, allowance);
    if (copies && hasFallen(start, copies, 4)) fallen.push(copies);
  }
  return leastBy(fallen, (position) => levelOf(position).value);
}
