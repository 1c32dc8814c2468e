// Simulated annealing over structures and orders. Each move is followed by a descent on x and the prices, so two
// structures are compared at their own hardest points.

import { itemsWhere, leastBy, range } from '../../core/math/arrays.js';
import type { Random } from '../../core/random/random.js';
import { LEAST_SHARE } from '../../measure/bounds/descent.js';
import { type Draft, GRID } from '../../model/families/common/draft.js';
import { anyNeighbour, type Neighbour, withItems } from './neighbours.js';
import { type BoundSearch, descended, type HardPoint, heightOf, PRICE_UNIT, QUICK } from './point.js';

/** Structures that are one move apart differ by about a hundredth, and the good ones by less. */
const TEMPERATURE = { first: 0.003, last: 0.0005 };
export const MOVE_WORK = 1500;
const MOST_DROPS_TRIED = 8;

/** The hardest point that is met until the allowance ends. */
export function anneal(
  start: HardPoint,
  search: BoundSearch,
  random: Random,
  neighbour: Neighbour = anyNeighbour,
): HardPoint {
  const { allowance } = search;
  const work = allowance.left;
  let [current, best] = [start, start];
  while (!allowance.exhausted) {
    allowance.spend(MOVE_WORK);
    const draft = neighbour(current.draft, search, random);
    if (!draft?.x.length) continue;
    const temperature = TEMPERATURE.last * (TEMPERATURE.first / TEMPERATURE.last) ** (allowance.left / work);
    const toBeat = heightOf(current) - temperature * Math.log(1 - random.uniform());
    const next = descended(draft, search, QUICK, { toBeat });
    if (!next || heightOf(next) > toBeat) continue;
    if (heightOf(next) < heightOf(best)) best = next;
    current = next;
  }
  return best;
}

/** Without the items that have neither a price nor an x to speak of. */
function withoutIdleItems(draft: Draft): Draft {
  const { x, values } = draft;
  const isBusy = (item: number): boolean => values[item] > 1e-4 * PRICE_UNIT || x[item] > 10 * LEAST_SHARE * GRID;
  return withItems(draft, itemsWhere(x.length, isBusy));
}

/** Drops the item that is missed least, while there is work left and `isTooLarge` says of the point and that smaller one. */
export function trimmed(
  start: HardPoint,
  search: BoundSearch,
  isTooLarge: (point: HardPoint, smaller: HardPoint) => boolean,
): HardPoint {
  let point = descended(withoutIdleItems(start.draft), search, QUICK) ?? start;
  if (!isTooLarge(start, point)) point = start;
  while (!search.allowance.exhausted) {
    const { draft } = point;
    const items = range(draft.x.length);
    const cheapest = items
      .toSorted((left, right) => draft.values[left] - draft.values[right])
      .slice(0, MOST_DROPS_TRIED);
    const fewer = cheapest.flatMap(
      (gone) => descended(withItems(draft, items.toSpliced(gone, 1)), search, QUICK) ?? [],
    );
    const smaller = leastBy(fewer, heightOf);
    if (!smaller || !isTooLarge(point, smaller)) break;
    point = smaller;
  }
  return point;
}
