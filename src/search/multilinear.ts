import { copyDraft, type Draft, GRID } from '../families/common/draft.js';
import { raise, repairDraft } from '../families/common/points.js';
import type { Allowance } from '../math/allowance.js';
import { range, subset, subsetChances, withItem } from '../math/arrays.js';
import type { Chances } from '../measure/chances.js';

const MOST_ITEMS = 9;
const STEPS = [1, 0.7, 0.4, 0.15];
const TINY = GRID / 1e6;

/**
 * With y(A) held fixed, an item's balancedness is multilinear in the others' x, and does not depend on its own.
 * So its x is made tiny and the others' follow Frank–Wolfe steps, at no further calls of the scheme. That is exact
 * for a scheme that ignores x, and a good guess for any other.
 */
export function descendMultilinear(draft: Draft, item: number, chances: Chances, allowance: Allowance): boolean {
  const others = range(draft.x.length).filter((other) => other !== item && draft.x[other] > 0);
  if (others.length > MOST_ITEMS) return false;
  const table: number[] = [];
  for (let mask = 0; mask < 2 ** others.length; mask++) {
    if (!chances.compute(withItem(subset(others, mask), item), allowance)) return false;
    table.push(chances.kept[item]);
  }
  const balanceAt = (x: readonly number[]): number => {
    allowance.spend(30 + table.length / 2);
    return subsetChances(others.map((other) => x[other] / GRID)).reduce(
      (total, chance, mask) => total + chance * table[mask],
      0,
    );
  };
  const room = draft.x.map(() => 1e-9);
  for (const { items, sizes } of draft.rows)
    for (const [position, member] of items.entries()) room[member] += sizes[position] / GRID;

  draft.x[item] = Math.min(draft.x[item], TINY);
  for (let round = 0; round < 4; round++) {
    const { x } = draft;
    const harm = x.map((_, other) =>
      others.includes(other) ? (balanceAt(x.with(other, 0)) - balanceAt(x.with(other, GRID))) / room[other] : 0,
    );
    const vertex = { ...copyDraft(draft), x: x.map((steps) => Math.min(steps, TINY)) };
    raise(
      vertex,
      others.filter((other) => harm[other] > 0).sort((left, right) => harm[right] - harm[left]),
    );
    let least = balanceAt(x);
    for (const step of STEPS) {
      const moved = x.map((steps, other) => Math.floor(steps + step * (vertex.x[other] - steps)));
      const balance = balanceAt(moved);
      if (balance < least) [least, draft.x] = [balance, moved];
    }
    if (draft.x === x) break;
  }
  repairDraft(draft);
  return true;
}
