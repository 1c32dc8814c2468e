import { BUDGETS } from '../budgets.js';
import type { JobSettings } from '../checks/trial.js';
import { WORK_SECOND } from '../math/allowance.js';
import { limitPlan } from '../search/climb-plans.js';
import type { ClimbJob } from '../search/directed.js';
import { GUIDES } from '../search/headroom.js';
import type { Campaign } from './search-state.js';

/** Past this many items a climb reads estimates, and starts from a small instance repeated side by side. */
const MOST_EXACT_ITEMS = 14;
/** Half of the climbs prefer the lower of two equally tight values. */
const VALUE_WEIGHTS = [0.02, 1e-6];
/** Every so many steps, a search for balancedness leaves its usual climbs for each of three others. */
const SPECIAL = { period: 11, smallShapes: 1, guided: 3, limit: 5 };
/** The best few small shapes tend to be one shape with idle items, so climbs go down their ranking. */
const MOST_START_RANK = 24;

export type SearchPlan = Omit<ClimbJob, keyof JobSettings>;

/**
 * Step `index` of the whole campaign. Each is independent, so shards and workers may take them in any order.
 * `mayGrow` lets the search for a limit go past the campaign's items, when the user set no bound on them.
 */
export function searchPlanAt({ items, k, property }: Campaign, index: number, mayGrow: boolean): SearchPlan {
  const small = Math.min(items, MOST_EXACT_ITEMS);
  const sizes = [items, small, Math.min(items, 3), Math.min(small, 6), items, Math.min(items, 4), Math.min(small, 9)];
  const maxItems = sizes[index % sizes.length];
  const first = property === 'monotonicity' ? 'chains' : 'classical';
  const isLarge = maxItems > MOST_EXACT_ITEMS;
  const maxK = k ?? undefined;
  const usual: SearchPlan = {
    limits: { maxItems, maxK },
    starts: index === 0 ? first : index === 4 && (isLarge || first === 'chains') ? 'classical' : 'generated',
    repeats: isLarge && index > 0,
    work: (isLarge ? 0.2 + maxItems / 200 : 0.08 + 0.02 * maxItems) * WORK_SECOND,
    stopsEarly: false,
    usesDeclarations: index % 5 !== 2 || isLarge,
    valueWeight: VALUE_WEIGHTS[index % 2],
  };
  if (property !== 'balancedness') return usual;
  const [turn, round] = [index % SPECIAL.period, Math.floor(index / SPECIAL.period)];
  const special = {
    ...usual,
    repeats: false,
    limits: { maxItems: Math.min(items, BUDGETS.plain.smallShapes[0]), maxK },
    work: 0.2 * WORK_SECOND,
  };
  if (turn === SPECIAL.smallShapes) return { ...special, starts: 'small-shapes', startRank: round % MOST_START_RANK };
  if (turn === SPECIAL.guided)
    return {
      ...special,
      starts: round % 2 === 0 ? 'small-shapes' : 'generated',
      guide: GUIDES[round % GUIDES.length],
      work: BUDGETS.plain.guided[1],
    };
  // Each search for a limit reads more closely than the last, so they come ever more seldom.
  const isLimitTurn =
    turn === SPECIAL.limit && Number.isInteger(Math.log2(round + 1)) && (mayGrow || items > MOST_EXACT_ITEMS);
  if (!isLimitTurn) return usual;
  const limit = limitPlan({ maxItems: mayGrow ? undefined : items, maxK }, []);
  return { ...special, ...limit, work: limit.work * Math.min(16, round + 1), stopsEarly: true };
}
