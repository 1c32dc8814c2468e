// Most constants are tight only as the items grow many and small. This splits the items of a few tight problems into
// alike parts, races the results, and follows the winner's trend in 1/n to the size that shows a violation, if any does.

import { BUDGETS } from '../budgets.js';
import type { Draft } from '../families/common/draft.js';
import { columnOf, copyDraft, leastShareOf, selectItems } from '../families/common/draft.js';
import { addCopies } from '../families/common/moves.js';
import { repairDraft } from '../families/common/points.js';
import { clampSize } from '../families/common/sizes.js';
import type { Space } from '../families/common/space.js';
import { hasFreeSizes } from '../families/common/space.js';
import { startFrom, startsIn } from '../families/common/starts.js';
import { fromInstanceFile } from '../families/instance-file.js';
import { Allowance } from '../math/allowance.js';
import { groupBy, leastBy, maximum, range } from '../math/arrays.js';
import type { Position } from './climb.js';
import type { ClimbJob, ClimbReport } from './directed.js';
import { climberFor, reportOf } from './directed.js';
import type { Objective, Score } from './objective.js';

/** The closest call at two sizes of one shape. */
export interface Trend {
  readonly items: readonly [number, number];
  readonly values: readonly [number, number];
  readonly claim: number;
  /** The value at infinitely many items, were it linear in 1/n. */
  readonly limit: number;
}

/** One shape at any number of items. */
type Series = (items: number) => Draft;

const RACED_ITEMS = 48;
const FEWER_ITEMS = 8;
const MOST_SEED_ITEMS = 4;
const MOST_SEEDS = 8;
const CLOSER_READINGS = 2;
/** An item below this share of the largest x is the one that the others crowd out, and stays whole. */
const STARVED = 0.05;

/** `x`: parts that share the item's x. `leaves`: the same, each with rows of its own but one. `size`: smaller parts. */
type Splitting = 'x' | 'leaves' | 'size';

function split(seed: Draft, space: Space, splitting: Splitting, items: number): Draft {
  const draft = copyDraft(seed);
  const focus = leastShareOf(seed);
  const crowd = range(seed.x.length).filter((item) => seed.x[item] > STARVED * maximum(seed.x));
  const parts = Math.max(1, Math.floor((items - seed.x.length) / crowd.length) + 1);
  const focusRows = new Set(columnOf(seed, focus).map(({ row }) => row));
  for (const item of crowd) {
    if (splitting === 'size')
      for (const row of draft.rows)
        row.sizes = row.sizes.map((size, place) => (row.items[place] === item ? clampSize(space, size / parts) : size));
    else draft.x[item] = Math.max(1, Math.floor(draft.x[item] / parts));
    const sharedEnd = Math.max(
      0,
      columnOf(seed, item).findIndex(({ row }) => focusRows.has(row)),
    );
    addCopies(draft, { ...space, graph: splitting === 'leaves' }, item, parts - 1, sharedEnd);
  }
  // Last is where an online scheme treats it worst.
  const others = range(draft.x.length).filter((item) => item !== focus);
  if (!crowd.includes(focus)) selectItems(draft, [...others, focus]);
  draft.order = undefined;
  repairDraft(draft);
  return draft;
}

function seriesOf(seed: Draft, space: Space): Series[] {
  const hasEnds = space.family.repeats && range(seed.x.length).every((item) => columnOf(seed, item).length === 2);
  const splittings: Splitting[] = [
    ...(space.graph ? [] : ['x' as const]),
    ...(hasEnds ? ['leaves' as const] : []),
    ...(hasFreeSizes(space) ? ['size' as const] : []),
  ];
  return splittings.map((splitting) => (items) => split(seed, space, splitting, items));
}

/** The classical starts of fewest items that come nearest to the claim. */
function classicalSeeds(objective: Objective, job: ClimbJob): Draft[] {
  const climber = climberFor(objective, { ...job, stopsEarly: false }, BUDGETS.climb.score);
  const allowance = new Allowance(Infinity, job.deadline);
  const small = {
    ...objective.space,
    maxItems: Math.min(MOST_SEED_ITEMS, objective.space.maxItems),
    maxK: Math.min(3, objective.space.maxK),
  };
  const read = startsIn(small, 'classical').flatMap((draft) => climber.visit(draft, allowance) ?? []);
  // The worst with each number of items, and with and without a starved item, are different shapes.
  const kinds = groupBy(read, ({ draft }) => `${draft.x.length}/${new Set(draft.x).size > 1}/${draft.rows.length}`);
  const worst = kinds.map(
    (positions) => leastBy(positions, ({ score }) => score.slack + 0.02 * score.value) as Position,
  );
  return worst
    .sort((left, right) => left.score.value - right.score.value)
    .slice(0, MOST_SEEDS)
    .map(({ draft }) => draft);
}

function trendBetween(fewer: Position, more: Position): Trend | undefined {
  const [small, large] = [fewer.problem.instance.n, more.problem.instance.n];
  const fall = (fewer.score.slack - more.score.slack) * more.score.claim;
  if (large <= small || fall <= 3 * Math.hypot(fewer.score.noise, more.score.noise) + 1e-6) return undefined;
  const { value, claim } = more.score;
  return {
    items: [small, large],
    values: [fewer.score.value, value],
    claim,
    limit: value - (fall * small) / (large - small),
  };
}

export function climbToLimit(objective: Objective, job: ClimbJob): ClimbReport {
  const { space } = objective;
  const allowance = new Allowance(Infinity, job.deadline);
  const items = Math.min(RACED_ITEMS, space.maxItems);
  const given = (job.toSplit ?? [])
    .flatMap((file) => startFrom(space, fromInstanceFile(file)) ?? [])
    .filter(({ x }) => 2 * x.length <= items);
  const series = new Map(
    [...given, ...classicalSeeds(objective, job)].flatMap((seed) => seriesOf(seed, space)).map((at) => [at(items), at]),
  );
  const drafts = [...series.keys(), ...startsIn(space, 'many-items')];
  const climber = climberFor(objective, job, job.work / 50);
  const raced = drafts.flatMap((draft) =>
    climber.hasArrived || allowance.exhausted ? [] : (climber.visit(draft, allowance) ?? []),
  );
  climber.race(raced, BUDGETS.climb.race.growth.manyItems, BUDGETS.climb.promising, allowance);
  const winner = climber.best;
  const at = winner && series.get(winner.draft);
  if (!at || climber.hasArrived || winner.score.value > BUDGETS.climb.promising * winner.score.claim)
    return reportOf(climber);
  const read = (count: number): Position | undefined => climber.visit(at(count), allowance);
  const fewer = read(FEWER_ITEMS);
  const trend = fewer && trendBetween(fewer, winner);
  if (!fewer || !trend) return reportOf(climber);
  // Far enough for two thirds of the gap that the limit promises; where it promises none, as far as is allowed.
  const wanted =
    trend.limit < trend.claim
      ? (3 * trend.items[1] * (winner.score.value - trend.limit)) / (trend.claim - trend.limit)
      : Infinity;
  const count = Math.max(items, Math.min(space.maxItems, Math.ceil(wanted)));
  // It is read alone, so that a lucky reading of a smaller size cannot stand in for it.
  const closer = climberFor(objective, job, job.work);
  objective.reseed?.();
  let more = closer.visit(at(count), allowance);
  const isInDoubt = ({ value, claim, noise }: Score): boolean =>
    claim - value + noise > BUDGETS.screen.worthConfirming * claim && claim - value < 3 * noise;
  for (let round = 0; more && isInDoubt(more.score) && round < CLOSER_READINGS; round++)
    more = closer.sharpen(2, 1, allowance);
  const { closest } = reportOf(more?.score.violated ? closer : climber);
  return { ...reportOf(climber), closest, trend: (more && trendBetween(fewer, more)) ?? trend };
}
