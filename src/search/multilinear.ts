import { copyDraft, type Draft, GRID } from '../families/common/draft.js';
import { raise, repairDraft } from '../families/common/points.js';
import { lawOf } from '../law/law-of.js';
import type { Allowance } from '../math/allowance.js';
import { itemsWhere, subset, subsetChances, tabulate, withItem } from '../math/arrays.js';
import type { Chances } from '../measure/chances.js';

const MOST_ITEMS = 9;
const STEPS = [1, 0.7, 0.4, 0.15];
const TINY = GRID / 1e6;

/** Shared by all calls, since allocating a typed array costs more than filling one this small. */
const setChances = new Float64Array(2 ** MOST_ITEMS);

/** An item's balancedness as a function of x in grid steps, with y(A) held fixed. */
type Balance = (x: readonly number[]) => number;

function multilinearBalance(
  item: number,
  others: readonly number[],
  chances: Chances,
  allowance: Allowance,
): Balance | undefined {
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

/** The vertex of P that a greedy choice gives, by the harm that an item does for the room that it takes. */
function worstVertex(draft: Draft, others: readonly number[], room: readonly number[], balanceAt: Balance): number[] {
  const vertex = copyDraft(draft);
  const { x } = vertex;
  const harm = tabulate(x.length, () => 0);
  for (const other of others) {
    x[other] = 0;
    const without = balanceAt(x);
    x[other] = GRID;
    harm[other] = (without - balanceAt(x)) / room[other];
    x[other] = draft.x[other];
  }
  for (let item = 0; item < x.length; item++) x[item] = Math.min(x[item], TINY);
  raise(
    vertex,
    itemsWhere(x.length, (other) => harm[other] > 0).sort((left, right) => harm[right] - harm[left]),
  );
  return x;
}

/** The lowest of a few points on the way to the vertex, or `x` itself. */
function bestToward(x: number[], vertex: readonly number[], balanceAt: Balance): number[] {
  let best = x;
  let least = balanceAt(x);
  for (const step of STEPS) {
    const moved = tabulate(x.length, (other) => Math.floor(x[other] + step * (vertex[other] - x[other])));
    const balance = balanceAt(moved);
    if (balance >= least) continue;
    least = balance;
    best = moved;
  }
  return best;
}

/**
 * With y(A) held fixed and items independent, an item's balancedness is multilinear in the others' x, and does not depend on its own.
 * So its x is made tiny and the others' follow Frank–Wolfe steps, at no further calls of the scheme. That is exact
 * for a scheme that ignores x, and a good guess for any other.
 */
export function descendMultilinear(draft: Draft, item: number, chances: Chances, allowance: Allowance): boolean {
  const others = itemsWhere(draft.x.length, (other) => other !== item && draft.x[other] > 0);
  if (others.length > MOST_ITEMS || !lawOf(chances.problem).isIndependent) return false;
  const balanceAt = multilinearBalance(item, others, chances, allowance);
  if (!balanceAt) return false;
  const room = tabulate(draft.x.length, () => 1e-9);
  for (const { items, sizes } of draft.rows)
    for (let position = 0; position < items.length; position++) room[items[position]] += sizes[position] / GRID;

  draft.x[item] = Math.min(draft.x[item], TINY);
  for (let round = 0; round < 4; round++) {
    const { x } = draft;
    draft.x = bestToward(x, worstVertex(draft, others, room, balanceAt), balanceAt);
    if (draft.x === x) break;
  }
  repairDraft(draft);
  return true;
}
