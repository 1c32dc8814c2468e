import { copyDraft, type Draft, GRID } from '../families/common/draft.js';
import { raise, repairDraft } from '../families/common/points.js';
import type { Allowance } from '../math/allowance.js';
import { range, subset, subsetChances, withItem } from '../math/arrays.js';
import type { Chances } from '../measure/chances.js';

const MOST_ITEMS = 9;
const STEPS = [1, 0.7, 0.4, 0.15];
const TINY = GRID / 1e6;

/** Shared by all calls, since allocating a typed array costs more than filling one this small. */
const setChances = new Float64Array(2 ** MOST_ITEMS);

/** The item's balancedness as a function of x in grid steps, with y(A) held fixed. */
function multilinearBalance(
  item: number,
  others: readonly number[],
  chances: Chances,
  allowance: Allowance,
): ((x: readonly number[]) => number) | undefined {
  const kept = new Float64Array(2 ** others.length);
  for (let mask = 0; mask < kept.length; mask++) {
    if (!chances.compute(withItem(subset(others, mask), item), allowance)) return undefined;
    kept[mask] = chances.kept[item];
  }
  const shares = new Float64Array(others.length);
  return (x) => {
    allowance.spend(30 + kept.length / 2);
    for (let position = 0; position < others.length; position++) shares[position] = x[others[position]] / GRID;
    subsetChances(shares, setChances);
    let balance = 0;
    for (let mask = 0; mask < kept.length; mask++) balance += setChances[mask] * kept[mask];
    return balance;
  };
}

/**
 * With y(A) held fixed, an item's balancedness is multilinear in the others' x, and does not depend on its own.
 * So its x is made tiny and the others' follow Frank–Wolfe steps, at no further calls of the scheme. That is exact
 * for a scheme that ignores x, and a good guess for any other.
 */
export function descendMultilinear(draft: Draft, item: number, chances: Chances, allowance: Allowance): boolean {
  const others = range(draft.x.length).filter((other) => other !== item && draft.x[other] > 0);
  if (others.length > MOST_ITEMS) return false;
  const balanceAt = multilinearBalance(item, others, chances, allowance);
  if (!balanceAt) return false;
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
