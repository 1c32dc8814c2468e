// Copies that share nothing should not matter to each other. Under a scheme that lets them, the value falls a little with
// each copy, and goes on falling. A race would drop that as too slow, so it is looked for apart, on many copies at once.

import { BUDGETS } from '../../core/budgets.js';
import { ascending, groupBy, leastBy, subset, subsetChances, sum } from '../../core/math/arrays.js';
import type { Position } from '../climb.js';
import type { Grower } from './grower.js';
import { sideBySide } from './parts.js';
import type { Seed } from './seeds.js';
import { hasFallen, levelOf } from './series.js';

const { sideBySide: BUDGET } = BUDGETS.growth;

/** The chance that the active items do not fit. A copy that is never overfull gives a scheme nothing to react to. */
function overflowOf({ start: { problem } }: Seed): number {
  const { instance, support, x } = problem;
  const chances = subsetChances(support.map((item) => x[item]));
  return sum(chances.map((chance, mask) => (instance.fits(subset(support, mask)) ? 0 : chance)));
}

/** A scheme may treat each size in its own way. So for each set of sizes, this gives the seed that is overfull most often. */
function crowdedSeeds(seeds: readonly Seed[]): Seed[] {
  const sizesOf = ({ start: { draft } }: Seed): number[] => [...new Set(draft.rows.flatMap(({ sizes }) => sizes))];
  const small = seeds.filter(({ start }) => start.problem.instance.n <= BUDGET.mostSeedItems);
  return groupBy(small, (seed) => `${sizesOf(seed).sort(ascending)}`)
    .map((alike) => leastBy(alike, (seed) => -overflowOf(seed)) as Seed)
    .sort((left, right) => sizesOf(left).length - sizesOf(right).length);
}

/** The lowest of the seeds that fare clearly worse beside their copies, if there is one. */
export function worstBesideCopies(grower: Grower, seeds: readonly Seed[]): Position | undefined {
  const { climber } = grower;
  if (!climber.space.family.repeats) return undefined;
  const allowance = grower.allowance(BUDGET.total);
  const fallen: Position[] = [];
  for (const { start, weakest } of crowdedSeeds(seeds)) {
    if (allowance.exhausted || grower.isStopped) break;
    climber.work = BUDGET.work;
    const copies = grower.readAt(start, sideBySide(start.draft, weakest, 1), BUDGET.items, 1, allowance);
    if (copies && hasFallen(start, copies, 4)) fallen.push(copies);
  }
  return leastBy(fallen, (position) => levelOf(position).value);
}
