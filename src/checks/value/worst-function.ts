// The monotone submodular f that makes E f(kept) / E f(active) least. Both means are linear in the values of f, and such
// functions form a polyhedral cone, so on few items this is an LP. A coverage function is a sum of functions that ask
// whether a set meets some T, and the ratio of a sum is at least that of one of its terms. So among coverage functions
// only T has to be chosen.

import type { Allowance } from '../../core/math/allowance.js';
import { ascending, leastBy, maximum, range, subset, sum } from '../../core/math/arrays.js';
import { TOLERANCE } from '../../core/math/interval.js';
import { solveLp } from '../../model/polytope/glpk.js';
import { type Condition, elementalConditions, evaluator, meetsAll, trimmed } from './submodular-function.js';
import type { SubmodularFunction } from './witness.js';

export interface WeightedSet {
  readonly set: readonly number[];
  readonly weight: number;
}

/** The laws of the kept set and of the active set, exact or sampled, on one scale. */
export interface SetLaws {
  readonly kept: readonly WeightedSet[];
  readonly active: readonly WeightedSet[];
}

export function meanUnder(f: SubmodularFunction, sets: readonly WeightedSet[]): number {
  const valueOn = evaluator(f);
  return sum(sets.map(({ set, weight }) => weight * valueOn(set)));
}

export const ratioUnder = (f: SubmodularFunction, { kept, active }: SetLaws): number =>
  meanUnder(f, kept) / meanUnder(f, active);

function byMask(sets: readonly WeightedSet[], items: readonly number[]): Float64Array {
  const bits = new Map(items.map((item, place) => [item, 1 << place]));
  const masses = new Float64Array(2 ** items.length);
  for (const { set, weight } of sets) masses[sum(set.map((item) => bits.get(item) ?? 0))] += weight;
  return masses;
}

/** By T, the weight of the sets that meet it. Nothing is subtracted, so that a rare item keeps its digits. */
function meetingWeights(masses: Float64Array): Float64Array {
  const [meets, misses] = [new Float64Array(masses.length), masses.slice()];
  for (let bit = 1; bit < masses.length; bit *= 2) {
    for (let low = 0; low < masses.length; low++) {
      if (low & bit) continue;
      const high = low + bit;
      [meets[low], meets[high]] = [meets[low] + meets[high], meets[low] + meets[high] + misses[high]];
      [misses[low], misses[high]] = [misses[low] + misses[high], misses[low]];
    }
  }
  return meets;
}

/** Up to this many items, every T is tried. */
const MOST_LISTED_ITEMS = 10;

function worstOfAllTargets(laws: SetLaws, items: readonly number[], allowance: Allowance): number[] {
  const [kept, active] = [laws.kept, laws.active].map((sets) => meetingWeights(byMask(sets, items)));
  allowance.spend(items.length * kept.length);
  const masks = range(kept.length).filter((mask) => active[mask] > 0);
  return subset(items, leastBy(masks, (mask) => kept[mask] / active[mask]) ?? 1);
}

/** Adds the item that leaves the ratio lowest, again and again, and takes the best T on the way. */
function worstGreedyTarget(laws: SetLaws, items: readonly number[], allowance: Allowance): number[] {
  const sides = [laws.kept, laws.active].map((unmet) => ({ unmet, met: 0 }));
  const target: number[] = [];
  let best = { size: 1, ratio: Infinity };
  do {
    const [kept, active] = sides.map(({ unmet, met }) => {
      const weights = new Float64Array(1 + maximum(items)).fill(met);
      for (const { set, weight } of unmet) for (const item of set) weights[item] += weight;
      allowance.spend(items.length + sum(unmet.map(({ set }) => set.length)));
      return weights;
    });
    const open = items.filter((item) => !target.includes(item) && active[item] > sides[1].met);
    const next = leastBy(open, (item) => kept[item] / active[item]);
    if (next === undefined) break;
    target.push(next);
    [sides[0].met, sides[1].met] = [kept[next], active[next]];
    for (const side of sides) side.unmet = side.unmet.filter(({ set }) => !set.includes(next));
    if (kept[next] / active[next] < best.ratio) best = { size: target.length, ratio: kept[next] / active[next] };
  } while (!allowance.exhausted);
  return target.length > 0 ? target.slice(0, best.size).sort(ascending) : [items[0]];
}

/** The rays of the cone have small whole values. A solution that fits none up to this is rounded on a fine grid. */
const MOST_SMALL_VALUE = 60;
const FINE_VALUE = 1e9;

/** A solver's nearly submodular values, as whole numbers that are exactly so. */
function wholeTable(values: readonly number[], n: number, conditions: readonly Condition[]): number[] | undefined {
  const scaledTo = (top: number): number[] => values.map((value) => (top * value) / values[values.length - 1]);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
  const top = range(MOST_SMALL_VALUE + 1).find((each) => each > 0 && scaledTo(each).every(isWhole));
  const rounded = scaledTo(top ?? FINE_VALUE).map(Math.round);
  // Each condition holds for s(2n − s), at the size s of a set, with room to spare. So adding it makes up for rounding.
  const sizes = rounded.map((_, mask) => subset(range(n), mask).length);
  return [0, 2, 200]
    .map((times) => rounded.map((value, mask) => value + times * sizes[mask] * (2 * n - sizes[mask])))
    .find((table) => meetsAll(table, conditions));
}

/** On two items, every monotone submodular function is a coverage function. */
const MOST_ALL_COVERAGE = 2;
const MOST_LP_ITEMS = 8;
const LP_SECONDS = 30;

/** A call to the solver, and then in proportion to the size of its tableau. */
const lpWork = (n: number): number => 2e4 + 2 * n ** 2 * 4 ** n;

function worstByLp(laws: SetLaws, items: readonly number[], deadline: number): SubmodularFunction | undefined {
  // The empty set has no variable, so a set's column is its mask less 1.
  const [kept, active] = [laws.kept, laws.active].map((sets) => Array.from(byMask(sets, items).subarray(1)));
  const unit = sum(active);
  const conditions = elementalConditions(items.length);
  const solution = solveLp(
    {
      direction: 'min',
      objective: kept.map((mass) => mass / unit),
      rows: [
        { columns: range(active.length), coefficients: active.map((mass) => mass / unit), relation: '>=', bound: 1 },
        ...conditions.map(({ masks, signs }) => ({
          columns: masks.filter((mask) => mask > 0).map((mask) => mask - 1),
          coefficients: signs.filter((_, place) => masks[place] > 0),
          relation: '>=' as const,
          bound: 0,
        })),
      ],
    },
    { seconds: LP_SECONDS, deadline },
  );
  const table = solution && wholeTable([0, ...solution.primal], items.length, conditions);
  return table && trimmed({ items, table });
}

/** `isWorst` if no monotone submodular function does worse on these laws. */
export function worstFunction(
  laws: SetLaws,
  items: readonly number[],
  allowance: Allowance,
): { f: SubmodularFunction; isWorst: boolean } {
  const n = items.length;
  const canSolve = n > MOST_ALL_COVERAGE && n <= MOST_LP_ITEMS && lpWork(n) <= allowance.left;
  const coverage = { items: (n <= MOST_LISTED_ITEMS ? worstOfAllTargets : worstGreedyTarget)(laws, items, allowance) };
  if (canSolve) allowance.spend(lpWork(n));
  const solved = canSolve ? worstByLp(laws, items, allowance.deadline) : undefined;
  // The solver overlooks an item whose chance is below its tolerance, and a coverage function is easier to read.
  const isLower = solved && ratioUnder(solved, laws) < ratioUnder(coverage, laws) - TOLERANCE / 10;
  return { f: isLower ? solved : coverage, isWorst: n <= MOST_ALL_COVERAGE || solved !== undefined };
}
