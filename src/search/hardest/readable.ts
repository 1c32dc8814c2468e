// From a hard point in doubles to an instance that fits in a paper: first the items that hardly matter go, and then the
// sizes, x and the values each move to the coarsest grid on which the bound stays within its share of the allowed loss.

import { leastBy, maximum, range, sum } from '../../core/math/arrays.js';
import { ratio } from '../../core/math/rational.js';
import { copyDraft, type Draft, GRID, toDraft, toProblem } from '../../model/families/common/draft.js';
import { repairDraft } from '../../model/families/common/points.js';
import type { Space } from '../../model/families/common/space.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import { type Problem, whyOutside, withInstance } from '../../model/instances/problem.js';
import { trimmed } from './anneal.js';
import { withItems } from './neighbours.js';
import { type BoundSearch, descended, earningsOf, type HardPoint, PRICE_UNIT, rowsOf, type Stages } from './point.js';

/** How far the bound may have risen after each part. */
const LOSS = { items: 3e-5, sizes: 1e-4, x: 1.8e-4, values: 2.2e-4 };
const THOROUGH: Stages = [0.01, 0.003, 0.001, 3e-4, 1e-4].map((blur) => [blur, 400]);
const NEARBY: Stages = [0.003, 0.001, 2e-4].map((blur) => [blur, 80]);
/** Each divides `GRID`. */
const DENOMINATORS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 50, 100, 1e3, 1e4, 1e5, 1e6, 1e8];
const TINY_DENOMINATORS = [1e3, 1e4, 1e5];
const MOST_TINY_STEPS = 8;
/** What v·x is to be, roughly. */
const WORTHS = [...range(100).map((worth) => worth + 1), 200, 500, 1e3, 1e4, 1e5, 1e6];

function* sizesNear(size: number): Generator<number> {
  for (const step of DENOMINATORS.map((denominator) => GRID / denominator))
    for (const whole of new Set([Math.ceil(size / step), Math.floor(size / step)])) yield whole * step;
}

/** Undefined if no size that is free to vary is that one. */
function resized(draft: Draft, from: number, to: number, space: Space): Draft | undefined {
  const [old, size] = [ratio(from, GRID), ratio(to, GRID)];
  const problem = space.family.resized?.(toProblem(draft), (own) => (own.equals(old) ? size : own));
  const changed = problem && toDraft(problem, space);
  if (!changed || JSON.stringify(changed.rows) === JSON.stringify(toDraft(toProblem(draft), space).rows))
    return undefined;
  repairDraft(changed);
  return changed;
}

function withReadableSizes(start: HardPoint, search: BoundSearch, limit: number): HardPoint {
  let point = start;
  for (const size of new Set(start.draft.rows.flatMap(({ sizes }) => sizes))) {
    for (const near of sizesNear(size)) {
      if (near === size || search.allowance.exhausted) break;
      const draft = near > 0 && resized(point.draft, size, near, search.space);
      const next = draft && descended(draft, search, NEARBY, { toBeat: limit });
      if (!next || next.bound > limit) continue;
      point = next;
      break;
    }
  }
  return point;
}

/** The nearest multiples of `step`, and `tiny` in place of 0. In a row that this overloads, the largest x gives way a little. */
function snapped(given: Draft, search: BoundSearch, step: number, tiny: number): Draft {
  const draft = copyDraft({ ...given, x: given.x.map((share) => Math.max(tiny, Math.round(share / step) * step)) });
  const { x } = draft;
  for (const { items, sizes } of rowsOf(toProblem(draft), search.space)) {
    const excess = sum(items.map((item, place) => sizes[place] * x[item])) - GRID;
    const most = maximum(items.map((item, place) => sizes[place] * x[item]));
    const largest = range(items.length).filter((place) => sizes[place] * x[items[place]] === most);
    const cut = Math.ceil(excess / sum(largest.map((place) => sizes[place])) / tiny - 1e-6) * tiny;
    for (const place of cut > 0 && cut <= MOST_TINY_STEPS * tiny ? largest : [])
      x[items[place]] = Math.max(tiny, x[items[place]] - cut);
  }
  return draft;
}

function withReadableX(point: HardPoint, search: BoundSearch, limit: number): HardPoint {
  for (const denominator of DENOMINATORS) {
    for (const tiny of new Set(TINY_DENOMINATORS.map((fine) => GRID / Math.max(fine, denominator)))) {
      const draft = snapped(point.draft, search, GRID / denominator, tiny);
      if (whyOutside(toProblem(draft), search.space.relaxation)) continue;
      // With no time left, the prices stay as they are, and a finer grid makes up for that.
      const stages: Stages = search.allowance.exhausted ? [] : NEARBY;
      const next = descended(draft, search, stages, { toBeat: limit, keepsX: true });
      if (next && next.bound <= limit) return next;
    }
  }
  return point;
}

function withReadableValues(
  { draft }: HardPoint,
  search: BoundSearch,
  limit: number,
): { problem: Problem; bound: number } {
  const problem = toProblem(draft);
  const x = Float64Array.from(problem.x);
  const earnings = earningsOf(problem, search)?.earnings;
  const tried: { values: number[]; bound: number }[] = [];
  for (const worth of WORTHS) {
    const digits = Math.max(2, String(worth).length);
    const values = draft.values.map((price, item) =>
      Math.round(Number(((worth * price) / PRICE_UNIT / x[item]).toPrecision(digits))),
    );
    const prices = x.map((share, item) => share * values[item]);
    const bound = earnings && sum(prices) > 0 ? earnings.at(x, prices, 0) / sum(prices) : Infinity;
    if (tried.push({ values, bound }) && bound <= limit) break;
  }
  const { values, bound } = leastBy(tried, (entry) => entry.bound) as (typeof tried)[number];
  const exactValues = values.map((value) => ratio(value));
  return { problem: withInstance(problem, problem.instance.with({ exactValues })), bound };
}

/** A problem whose values are values, and no longer prices, with the share of v·x that the best policy earns. */
export function readable(found: HardPoint, search: BoundSearch): { problem: Problem; bound: number } {
  const polished = (point: HardPoint): HardPoint => {
    const next = search.allowance.exhausted ? undefined : descended(point.draft, search, THOROUGH);
    return next && next.bound < point.bound ? next : point;
  };
  const best = polished(found);
  const trimming = { ...search, allowance: search.allowance.part(search.allowance.left / 4) };
  const kept = trimmed(found, trimming, (_, smaller) => smaller.bound < found.bound + LOSS.items);
  const fewer = kept.draft.x.length < found.draft.x.length ? polished(kept) : best;
  const { draft, bound } = fewer.bound <= best.bound + LOSS.items ? fewer : best;
  const small = { bound, draft: withItems(draft, batchesInOrder(toProblem(draft).instance).flat()) };
  const least = Math.min(best.bound, small.bound);
  const sized = search.space.family.resized ? withReadableSizes(small, search, least + LOSS.sizes) : small;
  return withReadableValues(withReadableX(sized, search, least + LOSS.x), search, least + LOSS.values);
}
