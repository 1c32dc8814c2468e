// A draft with the bound that it gives. Its `values` hold its items' prices, so the moves carry them along with the items.

import type { Allowance } from '../../core/math/allowance.js';
import { repeat, sum } from '../../core/math/arrays.js';
import { divide, ONE, ratio } from '../../core/math/rational.js';
import { arrivalGraph } from '../../measure/bounds/arrival-graph.js';
import { MOST_CERTIFIED_STATES } from '../../measure/bounds/ceiling.js';
import { Descent, LEAST_SHARE } from '../../measure/bounds/descent.js';
import { type Earnings, Induction } from '../../measure/bounds/induction.js';
import type { BoundModel } from '../../measure/bounds/model.js';
import { type Factor, OfflineEarnings } from '../../measure/bounds/offline-earnings.js';
import { scheduleOf } from '../../measure/bounds/online-policies.js';
import { ProphetShare } from '../../measure/bounds/prophet-share.js';
import { TooManyStates } from '../../measure/bounds/set-diagram.js';
import { copyDraft, type Draft, GRID, toProblem } from '../../model/families/common/draft.js';
import { repairDraft } from '../../model/families/common/points.js';
import type { Space } from '../../model/families/common/space.js';
import { batchesInOrder } from '../../model/instances/batches.js';
import { twinClasses } from '../../model/instances/likeness.js';
import type { ExactRow, Row } from '../../model/instances/model.js';
import { constraintsOf, createProblem, type Problem } from '../../model/instances/problem.js';
import { unlistedCuts } from '../../model/instances/repair.js';

export interface HardPoint {
  readonly draft: Draft;
  /** The share of v·x that the best policy earns, or of the prophet's value if the model is against that. */
  readonly bound: number;
}

/** Where the search looks, and the work that it may still do. */
export interface BoundSearch {
  readonly space: Space;
  readonly model: BoundModel;
  readonly allowance: Allowance;
  /** Counts the structures that were read. */
  readonly tally: { instances: number };
}

/** A descent's blurs, each with its number of steps. */
export type Stages = readonly (readonly [blur: number, steps: number])[];

export const QUICK: Stages = [
  [0.1, 40],
  [0.03, 40],
  [0.01, 40],
  [0.003, 40],
];

/** What prices sum to in a draft. */
export const PRICE_UNIT = 1e9;
/** Far past the error of a descent within its rows, and far below the digits of a bound. */
const CUT_MARGIN = 1e-7;
const SETUP_WORK_AN_ITEM = 400;
/** The later stages seldom gain more than this times the last blur. */
const HOPE = 0.12;

/** Each item must be worth this much of the bound, or the smaller instance is preferred. */
const ITEM_COST = 1e-6;

export const heightOf = ({ bound, draft }: HardPoint): number => bound + ITEM_COST * draft.x.length;

/** Offline, copies of a lone item are one factor, which keeps them alike. */
function factorsOf(problem: Problem): Factor[] {
  const { instance } = problem;
  const alike = createProblem(instance.with({ exactValues: undefined }), repeat(instance.n, ONE));
  const batches = (instance.batches ?? []).filter(({ length }) => length > 1);
  const copies = twinClasses(alike).filter(([first]) => !batches.some((batch) => batch.includes(first)));
  return [...batches.map((items) => ({ items, isBatch: true })), ...copies.map((items) => ({ items, isBatch: false }))];
}

/** Undefined if the problem has too many states. The items of each group in `tied` must share their x and their price. */
export function earningsOf(
  problem: Problem,
  { model, allowance }: BoundSearch,
): { earnings: Earnings; tied: (readonly number[])[] } | undefined {
  if (!problem.instance.constraint.isListed) return undefined;
  try {
    if (model.arrival === 'offline') {
      const factors = factorsOf(problem);
      const earnings = new OfflineEarnings(problem.instance, factors, MOST_CERTIFIED_STATES);
      allowance.spend(20 * earnings.work);
      return { earnings, tied: factors.flatMap(({ items, isBatch }) => (isBatch ? [] : [items])) };
    }
    const graph = arrivalGraph(problem.instance, scheduleOf(problem, model.arrival), MOST_CERTIFIED_STATES);
    allowance.spend(graph.work);
    const online = new Induction(graph);
    if (model.against !== 'prophet') return { earnings: online, tied: [] };
    // In an order of arrival, copies need not be alike.
    const batches = batchesInOrder(problem.instance).map((items) => ({ items, isBatch: true }));
    const prophet = new OfflineEarnings(problem.instance, batches, MOST_CERTIFIED_STATES);
    allowance.spend(20 * prophet.work);
    return { earnings: new ProphetShare(online, prophet, problem.instance.n), tied: [] };
  } catch (error) {
    if (!(error instanceof TooManyStates)) throw error;
    allowance.spend(10 * MOST_CERTIFIED_STATES);
    return undefined;
  }
}

export const rowsOf = (
  { instance }: Problem,
  { relaxation }: Space,
  cuts: readonly ExactRow[] = [],
): Omit<Row, 'capacity'>[] =>
  [...constraintsOf(instance, relaxation), ...cuts]
    .map(({ items, sizes, capacity }) => ({ items, sizes: sizes.map((size) => divide(size, capacity)) }))
    .filter(({ sizes }) => sum(sizes) > 1);

/**
 * The draft after a descent on its prices, and on its x unless `keepsX`. Undefined if it lies outside the space, or
 * if the descent was given up since it would not get below `toBeat`.
 */
export function descended(
  start: Draft,
  search: BoundSearch,
  stages: Stages,
  { toBeat = Infinity, keepsX = false, cuts = [] as readonly ExactRow[] } = {},
): HardPoint | undefined {
  if (start.x.length === 0) return undefined;
  const { space, allowance } = search;
  allowance.spend(SETUP_WORK_AN_ITEM * start.x.length);
  const problem = toProblem(start);
  const found = problem.support.length === start.x.length && space.accepts(problem) && earningsOf(problem, search);
  if (!found) return undefined;
  search.tally.instances++;
  const total = sum(start.values);
  const x = Float64Array.from(problem.x, (share) => (keepsX ? share : Math.max(share, LEAST_SHARE)));
  const prices = Float64Array.from(start.values, (value) => (total > 0 ? value / total : 1 / x.length));
  for (const items of found.tied) {
    for (const numbers of [x, prices]) {
      const mean = sum(items.map((item) => numbers[item])) / items.length;
      for (const item of items) numbers[item] = mean;
    }
  }
  const descent = new Descent(found.earnings, x, prices, keepsX ? undefined : rowsOf(problem, space, cuts));
  let best = { bound: Infinity, x, prices };
  // A blur may lead away from a point that is already hard, so the start counts too.
  for (const [blur, steps] of [[0, 0], ...stages]) {
    const bound = descent.run(blur, steps);
    allowance.spend((steps * descent.work) / 2);
    if (bound < best.bound) best = { bound, x: x.slice(), prices: prices.slice() };
    if (steps > 0 && best.bound - HOPE * blur > toBeat) return undefined;
  }
  const draft = copyDraft(start);
  draft.x = Array.from(best.x, (share) => Math.max(1, Math.round(share * GRID)));
  draft.values = Array.from(best.prices, (price) => Math.round(price * PRICE_UNIT));
  repairDraft(draft);
  // A descent knows only the rows at hand. It is made again with each inequality of the integral polytope that it breaks.
  const within = draft.x.map((steps) => ratio(Math.floor(steps * (1 - CUT_MARGIN)), GRID));
  const broken = space.relaxation === 'integral' ? unlistedCuts(problem.instance, within, space.relaxation) : [];
  if (broken.length > 0)
    return keepsX
      ? undefined
      : descended(start, search, stages, { toBeat, keepsX: cuts.length >= x.length, cuts: [...cuts, ...broken] });
  if (space.accepts(toProblem(draft))) return { draft, bound: best.bound };
  // The scheme's own `accepts` may bound x.
  return keepsX ? undefined : descended(start, search, stages, { toBeat, keepsX: true });
}
